// QR of a thin matrix in one pass through the cache: see lib/kernels/dense/thin-qr.ts.
//
// A block of rows is folded into the triangle by reflectors I − τ·[eⱼ; v][eⱼ; v]ᴴ, four at a time
// in compact WY form. A stored block is its vectors v, and then its 4×4 factors W side by side.
#include "dense/fused.h"
// The order matters: what follows may fuse its products.
#include <memory>

#include "binding/binding.h"
#include "runtime/parallel.h"
#include "small/packs.h"

namespace ginv {
namespace {

// The sums of four vectors' lanes.
inline Vector totals(const Vector (&x)[4]) {
  const auto pair = [](Vector a, Vector b) {
    return Vector{a[0], b[0], a[2], b[2]} + Vector{a[1], b[1], a[3], b[3]};
  };
  const Vector low = pair(x[0], x[1]), high = pair(x[2], x[3]);
  return Vector{low[0], low[1], high[0], high[1]} + Vector{low[2], low[3], high[2], high[3]};
}

inline ComplexPack totals(const ComplexPack (&x)[4]) {
  return {total(x[0]), total(x[1]), total(x[2]), total(x[3])};
}

// [top; X] ← (I − Y·M·Yᴴ)·[top; X] from column c on, for the reflectors j to j + 3. M is by
// columns.
template <class T>
inline void reflect(const Panel<T>& V, int j, const PackOf<T> (&M)[4], const Panel<T>& top,
                    const Panel<T>& X, int c) {
  const int count = X.packCount();
  const PackOf<T>* const v[4] = {V.packs(j), V.packs(j + 1), V.packs(j + 2), V.packs(j + 3)};
  // As many columns as have room in the registers.
  constexpr int width = 2 / widthOf<T>;
  for (; c < X.cols; c += width) {
    PackOf<T>* x[width];
    for (int w = 0; w < width; w++) x[w] = X.packs(c + w);
    PackOf<T> dots[width][4]{}, steps[width];
    for (int p = 0; p < count; p++) {
      for (int k = 0; k < 4; k++) {
        for (int w = 0; w < width; w++) addInner(dots[w][k], v[k][p], x[w][p]);
      }
    }
    for (int w = 0; w < width; w++) {
      PackOf<T>& head = top.packs(c + w)[j / 4];
      const PackOf<T> y = head + totals(dots[w]);
      steps[w] = (M[0] * y[0] + M[1] * y[1]) + (M[2] * y[2] + M[3] * y[3]);
      head -= steps[w];
    }
    for (int p = 0; p < count; p++) {
      PackOf<T> moved[width];
      for (int w = 0; w < width; w++) moved[w] = x[w][p];
      for (int k = 0; k < 4; k++) {
        for (int w = 0; w < width; w++) moved[w] = lessMultiple(moved[w], v[k][p], steps[w][k]);
      }
      for (int w = 0; w < width; w++) x[w][p] = moved[w];
    }
  }
}

template <class T>
inline void reflectForward(const Panel<T>& V, const Panel<T>& W, int j, const Panel<T>& top,
                           const Panel<T>& X, int c) {
  const auto row = [&](int k) {
    return PackOf<T>{conjugate(W(k, j)), conjugate(W(k, j + 1)), conjugate(W(k, j + 2)),
                     conjugate(W(k, j + 3))};
  };
  reflect(V, j, {row(0), row(1), row(2), row(3)}, top, X, c);
}

// Finds reflector j + k, applies it to the rest of its four columns, and gives W its column.
template <int k, class T>
inline void eliminate(const Panel<T>& R, const Panel<T>& X, const Panel<T>& W, int j) {
  const int count = X.packCount();
  PackOf<T>* const x[4] = {X.packs(j), X.packs(j + 1), X.packs(j + 2), X.packs(j + 3)};
  PackOf<T> sums[4]{};
  for (int p = 0; p < count; p++) {
    for (int c = 0; c < 4; c++) addInner(sums[c], x[k][p], x[c][p]);
  }
  const PackOf<T> dots = totals(sums);
  W.packs(j + k)[0] = PackOf<T>{};
  // Such a remainder is far below rounding, and its square may have lost digits. NaN goes on.
  const double below = std::real(dots[k]);
  if (below <= 1e-280) return;
  const T head = R(j + k, j + k);
  const double length = std::sqrt(square(head) + below), tau = 1 + modulus(head) / length;
  const T factor = conjugate(phase(head)) / (modulus(head) + length);
  R(j + k, j + k) = -phase(head) * length;
  T steps[4];
  for (int c = k + 1; c < 4; c++) {
    steps[c] = tau * (R(j + k, j + c) + conjugate(factor) * dots[c]);
    R(j + k, j + c) -= steps[c];
  }
  for (int p = 0; p < count; p++) {
    const PackOf<T> v = x[k][p] = x[k][p] * factor;
    for (int c = k + 1; c < 4; c++) x[c][p] = lessMultiple(x[c][p], v, steps[c]);
  }
  PackOf<T> column{};
  for (int c = 0; c < k; c++) column -= W.packs(j + c)[0] * (tau * factor * conjugate(dots[c]));
  W.packs(j + k)[0] = column;
  W(k, j + k) = tau;
}

// How the rows are cut into blocks, and the blocks into segments with a triangle each.
struct Layout {
  int rows, cols, height, segments;

  explicit Layout(Args& args)
      : rows(args.count()), cols(args.count()), height(args.count()), segments(args.count()) {
    require(
        cols > 0 && cols <= 4096 && height > 0 && height <= 4096 && height % 4 == 0 && segments > 0,
        "a layout");
  }
  size_t blocks() const { return (static_cast<size_t>(rows) + height - 1) / height; }
  size_t firstBlock(size_t segment) const { return blocks() * segment / segments; }
  int rowsIn(size_t block) const { return std::min<size_t>(height, rows - block * height); }
  size_t blockSize() const { return static_cast<size_t>(height + 4) * padded(cols); }
  size_t stackedRows() const { return static_cast<size_t>(segments) * cols; }

  // Runs work(segment, arena), with room for a block, a triangle, and both for `width` columns
  // more.
  template <class T, class Work>
  void forEachSegment(int width, const Work& work) const {
    const size_t size = widthOf<T> * static_cast<size_t>(height + 4 + padded(cols)) *
                            (padded(cols) + padded(width)) +
                        height + 64;
    const int threads = threadsFor(segments);
    const std::unique_ptr<double[]> buffer(new double[threads * size]);
    inParallel(segments, threads,
               [&](size_t segment, int thread) { work(segment, Arena(&buffer[thread * size])); });
  }
};

// Rows from `first` on of op(A) go to the columns of X from c on, with zeros below the last.
template <class T>
inline void loadRows(const DenseOf<T>& A, bool isAdjoint, size_t first, int count,
                     const Panel<T>& X, int c) {
  for (int j = 0; j < (isAdjoint ? A.rows : A.cols); j++) {
    T* const x = X.column(c + j);
    if (isAdjoint)
      for (int i = 0; i < count; i++) x[i] = conjugate(A(j, first + i));
    else
      std::copy_n(A.column(j) + first, count, x);
    std::fill(x + count, x + X.rows, 0.0);
  }
}

// Four columns of the next block. They are too short, and too many, for the processor to foresee.
template <class T>
inline void prefetchRows(const DenseOf<T>& A, size_t first, int count, int j) {
  const size_t end = std::min<size_t>(first + count, A.rows);
  for (int c = j; c < std::min(j + 4, A.cols); c++) {
    for (size_t i = first; i < end; i += 8 / widthOf<T>) __builtin_prefetch(A.column(c) + i, 0, 2);
  }
}

inline Vector larger(Vector x, Vector y) { return x > y ? x : y; }
inline Vector sizesOf(Vector x) { return x < 0 ? -x : x; }
// The larger part stands for the modulus, which is at most √2 times that.
inline Vector sizesOf(ComplexPack z) {
  const Vector a = sizesOf(z.low), b = sizesOf(z.high);
  return larger(Vector{a[0], b[0], a[2], b[2]}, Vector{a[1], b[1], a[3], b[3]});
}

// Lowers and raises `extent` to the peaks of the rows, in X's first columns, that are not zero.
template <class T>
inline void noteRowPeaks(const Panel<T>& X, int cols, Vector (&extent)[2]) {
  for (int p = 0; p < X.packCount(); p++) {
    Vector peak{};
    for (int j = 0; j < cols; j++) peak = larger(sizesOf(X.packs(j)[p]), peak);
    const Vector positive = peak > 0 ? peak : extent[0];
    extent[0] = positive < extent[0] ? positive : extent[0];
    extent[1] = larger(peak, extent[1]);
  }
}

template <class T>
struct Factoring {
  Layout layout;
  DenseOf<T> A;
  bool isAdjoint;
  DenseOf<T> B, stack;
  double* peaks;
  T* stored;
};

template <class T>
GINV_FUSED void factorSegment(const Factoring<T>& job, size_t segment, Arena arena) {
  const Layout& layout = job.layout;
  const int n = layout.cols, wide = padded(n);
  const Panel<T> R = arena.zeros<T>(wide, wide), W = arena.zeros<T>(4, wide);
  Panel<T> X = arena.zeros<T>(layout.height, wide);
  X.cols = n;
  Vector extent[2] = {Vector{} + INFINITY, Vector{}};
  for (size_t block = layout.firstBlock(segment); block < layout.firstBlock(segment + 1); block++) {
    loadRows(job.A, job.isAdjoint, block * layout.height, layout.rowsIn(block), X, 0);
    loadRows(job.B, false, block * layout.height, layout.rowsIn(block), X, n - job.B.cols);
    noteRowPeaks(X, n - job.B.cols, extent);
    for (int j = 0; j < n; j += 4) {
      if (!job.isAdjoint) prefetchRows(job.A, (block + 1) * layout.height, layout.height, j);
      eliminate<0>(R, X, W, j);
      eliminate<1>(R, X, W, j);
      eliminate<2>(R, X, W, j);
      eliminate<3>(R, X, W, j);
      reflectForward(X, W, j, R, X, j + 4);
    }
    if (!job.stored) continue;
    T* const to = std::copy_n(X.data, X.stride * wide, job.stored + block * layout.blockSize());
    std::copy_n(W.data, 4 * wide, to);
  }
  for (int j = 0; j < n; j++) std::copy_n(R.column(j), n, job.stack.column(j) + segment * n);
  job.peaks[2 * segment] = std::min({extent[0][0], extent[0][1], extent[0][2], extent[0][3]});
  job.peaks[2 * segment + 1] = std::max({extent[1][0], extent[1][1], extent[1][2], extent[1][3]});
}

template <class T>
Napi::Value thinQr(Args& args) {
  Factoring<T> job{Layout(args),    args.dense<T>(), args.isAdjoint(), args.dense<T>(),
                   args.dense<T>(), nullptr,         nullptr};
  const auto& [layout, A, isAdjoint, B, stack, peaks, stored] = job;
  require((isAdjoint ? A.cols : A.rows) == layout.rows && (B.cols == 0 || B.rows == layout.rows) &&
              (isAdjoint ? A.rows : A.cols) + static_cast<int64_t>(B.cols) == layout.cols &&
              size_t(stack.rows) == layout.stackedRows() && stack.cols == layout.cols,
          "matrices that fit the layout");
  job.peaks = args.doubles(2 * static_cast<size_t>(layout.segments)).data;
  const auto room = args.entries<T>();
  require(room.size == 0 || room.size >= layout.blocks() * layout.blockSize(),
          "room for the reflectors");
  job.stored = room.size > 0 ? room.data : nullptr;
  layout.template forEachSegment<T>(
      0, [&](size_t segment, Arena arena) { factorSegment(job, segment, arena); });
  return args.none();
}

// `tall` has the rows of A, or with `isAdjoint` as many columns. `stacked` has those of the
// triangles.
template <class T>
struct Product {
  Layout layout;
  const T* stored;
  bool expands;
  DenseOf<T> stacked, tall;
  bool isAdjoint;
};

// So many columns are multiplied in one sweep over the stored blocks.
constexpr int sweepWidth = 256;

template <class T>
GINV_FUSED void multiplySegment(const Product<T>& job, size_t segment, Arena arena) {
  const auto& [layout, stored, expands, stacked, tall, isAdjoint] = job;
  const int n = layout.cols, wide = padded(n), room = padded(std::min(stacked.cols, sweepWidth));
  const Panel<T> V = arena.zeros<T>(layout.height, wide), W = arena.zeros<T>(4, wide);
  Panel<T> top = arena.zeros<T>(wide, room), X = arena.zeros<T>(layout.height, room);
  const size_t first = layout.firstBlock(segment), end = layout.firstBlock(segment + 1);
  for (int left = 0; left < stacked.cols; left += sweepWidth) {
    const int width = X.cols = std::min(sweepWidth, stacked.cols - left);
    top.clear();
    for (int c = 0; expands && c < width; c++)
      std::copy_n(stacked.column(left + c) + segment * n, n, top.column(c));
    for (size_t step = first; step < end; step++) {
      const size_t block = expands ? first + end - 1 - step : step, row = block * layout.height;
      const int count = layout.rowsIn(block);
      const T* const from = stored + block * layout.blockSize();
      std::copy_n(from, V.stride * wide, V.data);
      std::copy_n(from + V.stride * wide, 4 * wide, W.data);
      if (!expands) {
        loadRows<T>({tall.column(left), tall.rows, width, tall.stride}, false, row, count, X, 0);
        for (int j = 0; j < n; j += 4) reflectForward(V, W, j, top, X, 0);
        continue;
      }
      X.clear();
      for (int j = wide - 4; j >= 0; j -= 4) {
        reflect(V, j, {W.packs(j)[0], W.packs(j + 1)[0], W.packs(j + 2)[0], W.packs(j + 3)[0]}, top,
                X, 0);
      }
      for (int c = 0; !isAdjoint && c < width; c++)
        std::copy_n(X.column(c), count, tall.column(left + c) + row);
      for (int i = 0; isAdjoint && i < count; i++) {
        for (int c = 0; c < width; c++) tall(left + c, row + i) = conjugate(X(i, c));
      }
    }
    for (int c = 0; !expands && c < width; c++)
      std::copy_n(top.column(c), n, stacked.column(left + c) + segment * n);
  }
}

template <class T>
Napi::Value thinProduct(Args& args) {
  const Layout layout(args);
  const Product<T> job{layout,
                       args.entries<T>(layout.blocks() * layout.blockSize()).data,
                       args.letter("er") == 'e',
                       args.dense<T>(),
                       args.dense<T>(),
                       args.isAdjoint()};
  const DenseOf<T>& tall = job.tall;
  require(size_t(job.stacked.rows) == layout.stackedRows() && (job.expands || !job.isAdjoint) &&
              (job.isAdjoint ? tall.cols : tall.rows) == layout.rows &&
              (job.isAdjoint ? tall.rows : tall.cols) == job.stacked.cols,
          "matrices that fit the layout");
  layout.forEachSegment<T>(
      std::min(job.stacked.cols, sweepWidth),
      [&](size_t segment, Arena arena) { multiplySegment(job, segment, arena); });
  return args.none();
}

const Exports exports{{"thinQr", thinQr<double>, thinQr<Complex>},
                      {"thinProduct", thinProduct<double>, thinProduct<Complex>}};

}  // namespace
}  // namespace ginv
