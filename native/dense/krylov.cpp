// The vector work of Krylov methods. Arguments are bare typed arrays, which are cheapest to pass.
#include "dense/simd.h"
#include "lapack/fortran.h"
#include "lapack/spare-column.h"

namespace ginv {
namespace {

constexpr int width = Lanes::count;

template <class T = double>
Span<T> vector(Args& args) {
  const auto x = args.entries<T>();
  require(x.size < INT32_MAX, "a length that BLAS can count");
  return x;
}

Span<double> vectorLike(Args& args, Span<double> other) {
  const auto x = args.doubles();
  require(x.size == other.size, "equal lengths");
  return x;
}

// Columns in groups of four with their entries interleaved: see lib/kernels/sparse/sliced.ts.
template <class T>
struct Slices {
  Span<int32_t> columns, starts, rowIndex;
  Span<T> values;
};

// sums ← sums + a·x, for four entries a and x. Complex sums have a vector for each part.
[[gnu::always_inline]] inline void addProducts(Lanes* sums, const double* a, const double* x) {
  Lanes entries;
  entries.load(a);
  sums[0].v += entries.v * Lanes::Vector{x[0], x[1], x[2], x[3]};
}

[[gnu::always_inline]] inline void addProducts(Lanes* sums, const Complex* a, const Complex* x) {
  const Lanes::Vector aRe{a[0].real(), a[1].real(), a[2].real(), a[3].real()};
  const Lanes::Vector aIm{a[0].imag(), a[1].imag(), a[2].imag(), a[3].imag()};
  const Lanes::Vector xRe{x[0].real(), x[1].real(), x[2].real(), x[3].real()};
  const Lanes::Vector xIm{x[0].imag(), x[1].imag(), x[2].imag(), x[3].imag()};
  sums[0].v += aRe * xRe - aIm * xIm;
  sums[1].v += aRe * xIm + aIm * xRe;
}

// Returns ‖y‖², or −1 at an index out of range.
template <class T>
GINV_WIDE double gather(Slices<T> A, double alpha, Span<T> x, double beta, Span<T> y) {
  double squares = 0;
  for (size_t s = 0; s + 1 < A.starts.size; s++) {
    const size_t first = A.starts[s], last = A.starts[s + 1];
    if (first > last || last > A.values.size / width) return -1;
    Lanes sums[widthOf<T>];
    for (size_t p = width * first; p < width * last; p += width) {
      T gathered[width];
      for (int lane = 0; lane < width; lane++) {
        const size_t i = A.rowIndex[p + lane];
        if (__builtin_expect(i >= x.size, 0)) return -1;
        gathered[lane] = x[i];
      }
      addProducts(sums, &A.values[p], gathered);
    }
    for (Lanes& part : sums) part.v *= alpha;
    double sliceSquares = 0;
    for (size_t lane = 0; lane < width; lane++) {
      if (width * s + lane == y.size) break;
      const size_t j = A.columns[width * s + lane];
      if (j >= y.size) return -1;
      for (int part = 0; part < widthOf<T>; part++) {
        double& target = doublesOf(&y[j])[part];
        const double value = beta == 0 ? sums[part].v[lane] : sums[part].v[lane] + beta * target;
        target = value;
        sliceSquares += value * value;
      }
    }
    squares += sliceSquares;
  }
  return squares;
}

template <class T>
Napi::Value slicedProduct(Args& args) {
  const Slices<T> A{args.integers(), args.integers(), args.integers(), args.entries<T>()};
  const double alpha = args.number();
  const auto x = vector<T>(args);
  const double beta = args.number();
  const auto y = vector<T>(args);
  require(A.columns.size == y.size && A.starts.size == (y.size + width - 1) / width + 1 &&
              A.rowIndex.size == A.values.size,
          "slices that fit y");
  const double squares = gather(A, alpha, x, beta, y);
  require(squares != -1, "indices within range");
  return args.result(squares);
}

GINV_WIDE double sumOfProducts(size_t n, const double* x, const double* y) {
  Lanes sums[2], left, right;
  size_t k = 0;
  for (; k + 2 * width <= n; k += 2 * width) {
    for (int half = 0; half < 2; half++) {
      left.load(x + k + half * width);
      right.load(y + k + half * width);
      sums[half].v += left.v * right.v;
    }
  }
  double sum = sums[0].sum() + sums[1].sum();
  for (; k < n; k++) sum += x[k] * y[k];
  return sum;
}

Napi::Value innerProduct(Args& args) {
  const auto x = vector(args);
  const auto y = vectorLike(args, x);
  return args.result(sumOfProducts(x.size, x.data, y.data));
}

GINV_WIDE void combine(size_t n, double alpha, const double* x, double beta, double* y) {
  for (size_t k = 0; k < n; k++) y[k] = alpha * x[k] + (beta == 0 ? 0 : beta * y[k]);
}

Napi::Value axpby(Args& args) {
  const double alpha = args.number();
  const auto x = vector(args);
  const double beta = args.number();
  const auto y = vectorLike(args, x);
  combine(x.size, alpha, x.data, beta, y.data);
  return args.none();
}

GINV_WIDE void recur(size_t n, double a, const double* u, double b, const double* v, double c,
                     double* w, double step, double* x) {
  for (size_t k = 0; k < n; k++) {
    const double direction = a * u[k] + b * v[k] + c * w[k];
    w[k] = direction;
    x[k] += step * direction;
  }
}

Napi::Value recurAndStep(Args& args) {
  const double a = args.number();
  const auto u = vector(args);
  const double b = args.number();
  const auto v = vectorLike(args, u);
  const double c = args.number();
  const auto w = vectorLike(args, u);
  const double step = args.number();
  const auto x = vectorLike(args, u);
  recur(u.size, a, u.data, b, v.data, c, w.data, step, x.data);
  return args.none();
}

template <class T>
Napi::Value panelProduct(Args& args) {
  const auto panel = args.entries<T>();
  const int cols = args.count();
  const bool transposed = args.isAdjoint();
  const T alpha = args.number();
  const auto coefficients = args.entries<T>();
  const size_t first = args.count();
  const auto w = vector<T>(args);
  require(w.size * cols <= panel.size && first + cols <= coefficients.size, "a panel that fits");
  if (w.size == 0 || cols == 0) return args.none();
  const DenseOf<T> V{panel.data, static_cast<int>(w.size), cols, static_cast<int>(w.size)};
  const auto gemv = pick<T>(dgemv_, zgemv_);
  T* h = coefficients.data + first;
  if (transposed) {
    fortran(gemv, operation<T>(true), V.rows, V.cols, alpha, V, w.data, 1, T(0), h, 1);
  } else {
    fortran(gemv, 'N', V.rows, V.cols, alpha, V, WithSpareEntry(h, cols).data(), 1, T(1), w.data,
            1);
  }
  return args.none();
}

template <class T>
Napi::Value tpsv(Args& args) {
  const int order = args.count();
  const auto R = args.entries<T>(static_cast<size_t>(order) * (order + 1) / 2);
  const auto x = args.entries<T>(order);
  fortran(pick<T>(dtpsv_, ztpsv_), 'U', 'N', 'N', order, R.data, x.data, 1);
  return args.none();
}

const Exports exports{{"slicedProduct", slicedProduct<double>, slicedProduct<Complex>},
                      {"innerProduct", innerProduct},
                      {"axpby", axpby},
                      {"recurAndStep", recurAndStep},
                      {"panelProduct", panelProduct<double>, panelProduct<Complex>},
                      {"tpsv", tpsv<double>, tpsv<Complex>}};

}  // namespace
}  // namespace ginv
