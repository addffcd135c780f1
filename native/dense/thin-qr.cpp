// QR of a thin matrix in one pass through the cache: see lib/kernels/dense/thin-qr.ts.
//
// A block of rows is folded into the triangle by reflectors I − τ·[eⱼ; v][eⱼ; v]ᵀ, four at a time
// in compact WY form. A stored block is its vectors v, and then its 4×4 factors T side by side.
#include "dense/fused.h"
// The order matters: what follows may fuse its products.
#include <memory>

#include "binding/binding.h"
#include "runtime/parallel.h"
#include "small/packs.h"

namespace ginv {
namespace {

using Block = Panel<double>;

// The sums of four vectors' lanes.
inline Vector totals(const Vector (&x)[4]) {
  const auto pair = [](Vector a, Vector b) {
    return Vector{a[0], b[0], a[2], b[2]} + Vector{a[1], b[1], a[3], b[3]};
  };
  const Vector low = pair(x[0], x[1]), high = pair(x[2], x[3]);
  return Vector{low[0], low[1], high[0], high[1]} + Vector{low[2], low[3], high[2], high[3]};
}

// [top; X] ← (I − Y·M·Yᵀ)·[top; X] from column c on, for the reflectors j to j + 3. M is by
// columns.
inline void reflect(const Block& V, int j, const Vector (&M)[4], const Block& top, const Block& X,
                    int c) {
  const int count = X.packCount();
  const Vector* const v[4] = {V.packs(j), V.packs(j + 1), V.packs(j + 2), V.packs(j + 3)};
  for (; c < X.cols; c += 2) {
    Vector* const x[2] = {X.packs(c), X.packs(c + 1)};
    Vector dots[2][4]{}, steps[2];
    for (int p = 0; p < count; p++) {
      for (int k = 0; k < 4; k++) {
        for (int w = 0; w < 2; w++) dots[w][k] += v[k][p] * x[w][p];
      }
    }
    for (int w = 0; w < 2; w++) {
      Vector& head = top.packs(c + w)[j / 4];
      const Vector y = head + totals(dots[w]);
      steps[w] = (M[0] * y[0] + M[1] * y[1]) + (M[2] * y[2] + M[3] * y[3]);
      head -= steps[w];
    }
    for (int p = 0; p < count; p++) {
      Vector moved[2] = {x[0][p], x[1][p]};
      for (int k = 0; k < 4; k++) {
        for (int w = 0; w < 2; w++) moved[w] -= v[k][p] * steps[w][k];
      }
      for (int w = 0; w < 2; w++) x[w][p] = moved[w];
    }
  }
}

inline void reflectForward(const Block& V, const Block& T, int j, const Block& top, const Block& X,
                           int c) {
  const auto row = [&](int k) { return Vector{T(k, j), T(k, j + 1), T(k, j + 2), T(k, j + 3)}; };
  reflect(V, j, {row(0), row(1), row(2), row(3)}, top, X, c);
}

// Finds reflector j + k, applies it to the rest of its four columns, and gives T its column.
template <int k>
inline void eliminate(const Block& R, const Block& X, const Block& T, int j) {
  const int count = X.packCount();
  Vector* const x[4] = {X.packs(j), X.packs(j + 1), X.packs(j + 2), X.packs(j + 3)};
  Vector sums[4]{};
  for (int p = 0; p < count; p++) {
    for (int c = 0; c < 4; c++) sums[c] += x[k][p] * x[c][p];
  }
  const Vector dots = totals(sums);
  T.packs(j + k)[0] = Vector{};
  // Such a remainder is far below rounding, and its square may have lost digits. NaN goes on.
  if (dots[k] <= 1e-280) return;
  const double head = R(j + k, j + k), length = std::sqrt(square(head) + dots[k]);
  const double factor = 1 / (head + phase(head) * length), tau = 1 + std::fabs(head) / length;
  R(j + k, j + k) = -phase(head) * length;
  double steps[4];
  for (int c = k + 1; c < 4; c++) {
    steps[c] = tau * (R(j + k, j + c) + factor * dots[c]);
    R(j + k, j + c) -= steps[c];
  }
  for (int p = 0; p < count; p++) {
    const Vector v = x[k][p] *= factor;
    for (int c = k + 1; c < 4; c++) x[c][p] -= v * steps[c];
  }
  Vector column{};
  for (int c = 0; c < k; c++) column -= T.packs(j + c)[0] * (tau * factor * dots[c]);
  column[k] = tau;
  T.packs(j + k)[0] = column;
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
  template <class Work>
  void forEachSegment(int width, const Work& work) const {
    const size_t size =
        static_cast<size_t>(height + 4 + padded(cols)) * (padded(cols) + padded(width)) + height +
        64;
    const int threads = threadsFor(segments);
    const std::unique_ptr<double[]> buffer(new double[threads * size]);
    inParallel(segments, threads,
               [&](size_t segment, int thread) { work(segment, Arena(&buffer[thread * size])); });
  }
};

// Rows from `first` on of op(A) go to the columns of X from c on, with zeros below the last.
inline void loadRows(const Dense& A, bool isAdjoint, size_t first, int count, const Block& X,
                     int c) {
  for (int j = 0; j < (isAdjoint ? A.rows : A.cols); j++) {
    double* const x = X.column(c + j);
    if (isAdjoint)
      for (int i = 0; i < count; i++) x[i] = A(j, first + i);
    else
      std::copy_n(A.column(j) + first, count, x);
    std::fill(x + count, x + X.rows, 0.0);
  }
}

// Four columns of the next block. They are too short, and too many, for the processor to foresee.
inline void prefetchRows(const Dense& A, size_t first, int count, int j) {
  const size_t end = std::min<size_t>(first + count, A.rows);
  for (int c = j; c < std::min(j + 4, A.cols); c++) {
    for (size_t i = first; i < end; i += 8) __builtin_prefetch(A.column(c) + i, 0, 2);
  }
}

// Lowers and raises `extent` to the peaks of the rows, in X's first columns, that are not zero.
inline void noteRowPeaks(const Block& X, int cols, Vector (&extent)[2]) {
  for (int p = 0; p < X.packCount(); p++) {
    Vector peak{};
    for (int j = 0; j < cols; j++) {
      const Vector x = X.packs(j)[p], size = x < 0 ? -x : x;
      peak = size > peak ? size : peak;
    }
    const Vector positive = peak > 0 ? peak : extent[0];
    extent[0] = positive < extent[0] ? positive : extent[0];
    extent[1] = peak > extent[1] ? peak : extent[1];
  }
}

struct Factoring {
  Layout layout;
  Dense A;
  bool isAdjoint;
  Dense B, stack;
  double* peaks;
  double* stored;
};

GINV_FUSED void factorSegment(const Factoring& job, size_t segment, Arena arena) {
  const Layout& layout = job.layout;
  const int n = layout.cols, wide = padded(n);
  const Block R = arena.zeros<double>(wide, wide), T = arena.zeros<double>(4, wide);
  Block X = arena.zeros<double>(layout.height, wide);
  X.cols = n;
  Vector extent[2] = {Vector{} + INFINITY, Vector{}};
  for (size_t block = layout.firstBlock(segment); block < layout.firstBlock(segment + 1); block++) {
    loadRows(job.A, job.isAdjoint, block * layout.height, layout.rowsIn(block), X, 0);
    loadRows(job.B, false, block * layout.height, layout.rowsIn(block), X, n - job.B.cols);
    noteRowPeaks(X, n - job.B.cols, extent);
    for (int j = 0; j < n; j += 4) {
      if (!job.isAdjoint) prefetchRows(job.A, (block + 1) * layout.height, layout.height, j);
      eliminate<0>(R, X, T, j);
      eliminate<1>(R, X, T, j);
      eliminate<2>(R, X, T, j);
      eliminate<3>(R, X, T, j);
      reflectForward(X, T, j, R, X, j + 4);
    }
    if (!job.stored) continue;
    double* const to =
        std::copy_n(X.data, X.stride * wide, job.stored + block * layout.blockSize());
    std::copy_n(T.data, 4 * wide, to);
  }
  for (int j = 0; j < n; j++) std::copy_n(R.column(j), n, job.stack.column(j) + segment * n);
  job.peaks[2 * segment] = std::min({extent[0][0], extent[0][1], extent[0][2], extent[0][3]});
  job.peaks[2 * segment + 1] = std::max({extent[1][0], extent[1][1], extent[1][2], extent[1][3]});
}

Napi::Value thinQr(Args& args) {
  Factoring job{Layout(args), args.dense(), args.isAdjoint(), args.dense(),
                args.dense(), nullptr,      nullptr};
  const auto& [layout, A, isAdjoint, B, stack, peaks, stored] = job;
  require((isAdjoint ? A.cols : A.rows) == layout.rows && (B.cols == 0 || B.rows == layout.rows) &&
              (isAdjoint ? A.rows : A.cols) + static_cast<int64_t>(B.cols) == layout.cols &&
              size_t(stack.rows) == layout.stackedRows() && stack.cols == layout.cols,
          "matrices that fit the layout");
  job.peaks = args.doubles(2 * static_cast<size_t>(layout.segments)).data;
  const auto room = args.doubles();
  require(room.size == 0 || room.size >= layout.blocks() * layout.blockSize(),
          "room for the reflectors");
  job.stored = room.size > 0 ? room.data : nullptr;
  layout.forEachSegment(0,
                        [&](size_t segment, Arena arena) { factorSegment(job, segment, arena); });
  return args.none();
}

// `tall` has the rows of A, or with `isAdjoint` as many columns. `stacked` has those of the
// triangles.
struct Product {
  Layout layout;
  const double* stored;
  bool expands;
  Dense stacked, tall;
  bool isAdjoint;
};

// So many columns are multiplied in one sweep over the stored blocks.
constexpr int sweepWidth = 256;

GINV_FUSED void multiplySegment(const Product& job, size_t segment, Arena arena) {
  const auto& [layout, stored, expands, stacked, tall, isAdjoint] = job;
  const int n = layout.cols, wide = padded(n), room = padded(std::min(stacked.cols, sweepWidth));
  const Block V = arena.zeros<double>(layout.height, wide), T = arena.zeros<double>(4, wide);
  Block top = arena.zeros<double>(wide, room), X = arena.zeros<double>(layout.height, room);
  const size_t first = layout.firstBlock(segment), end = layout.firstBlock(segment + 1);
  for (int left = 0; left < stacked.cols; left += sweepWidth) {
    const int width = X.cols = std::min(sweepWidth, stacked.cols - left);
    top.clear();
    for (int c = 0; expands && c < width; c++)
      std::copy_n(stacked.column(left + c) + segment * n, n, top.column(c));
    for (size_t step = first; step < end; step++) {
      const size_t block = expands ? first + end - 1 - step : step, row = block * layout.height;
      const int count = layout.rowsIn(block);
      const double* const from = stored + block * layout.blockSize();
      std::copy_n(from, V.stride * wide, V.data);
      std::copy_n(from + V.stride * wide, 4 * wide, T.data);
      if (!expands) {
        loadRows({tall.column(left), tall.rows, width, tall.stride}, false, row, count, X, 0);
        for (int j = 0; j < n; j += 4) reflectForward(V, T, j, top, X, 0);
        continue;
      }
      X.clear();
      for (int j = wide - 4; j >= 0; j -= 4) {
        reflect(V, j, {T.packs(j)[0], T.packs(j + 1)[0], T.packs(j + 2)[0], T.packs(j + 3)[0]}, top,
                X, 0);
      }
      for (int c = 0; !isAdjoint && c < width; c++)
        std::copy_n(X.column(c), count, tall.column(left + c) + row);
      for (int i = 0; isAdjoint && i < count; i++) {
        for (int c = 0; c < width; c++) tall(left + c, row + i) = X(i, c);
      }
    }
    for (int c = 0; !expands && c < width; c++)
      std::copy_n(top.column(c), n, stacked.column(left + c) + segment * n);
  }
}

Napi::Value thinProduct(Args& args) {
  const Layout layout(args);
  const Product job{layout,
                    args.doubles(layout.blocks() * layout.blockSize()).data,
                    args.letter("er") == 'e',
                    args.dense(),
                    args.dense(),
                    args.isAdjoint()};
  const Dense& tall = job.tall;
  require(size_t(job.stacked.rows) == layout.stackedRows() && (job.expands || !job.isAdjoint) &&
              (job.isAdjoint ? tall.cols : tall.rows) == layout.rows &&
              (job.isAdjoint ? tall.rows : tall.cols) == job.stacked.cols,
          "matrices that fit the layout");
  layout.forEachSegment(std::min(job.stacked.cols, sweepWidth),
                        [&](size_t segment, Arena arena) { multiplySegment(job, segment, arena); });
  return args.none();
}

const Exports exports{{"thinQr", thinQr}, {"thinProduct", thinProduct}};

}  // namespace
}  // namespace ginv
