// Dense products, triangular solves and norms.
#include <cmath>

#include "lapack/fortran.h"
#include "lapack/spare-column.h"

namespace ginv {
namespace {

template <class T>
Napi::Value gemm(Args& args) {
  const T alpha = args.number();
  const auto A = args.dense<T>();
  const bool transposeA = args.isAdjoint();
  const auto B = args.dense<T>();
  const bool transposeB = args.isAdjoint();
  const T beta = args.number();
  const auto C = args.dense<T>();
  const int inner = transposeA ? A.rows : A.cols;
  require(C.rows == (transposeA ? A.cols : A.rows) && C.cols == (transposeB ? B.rows : B.cols) &&
              inner == (transposeB ? B.cols : B.rows),
          "shapes that can be multiplied");
  if (C.empty()) return args.none();
  // gemv cannot conjugate its vector.
  if (C.cols == 1 && inner > 0 && !(isComplex<T> && transposeB)) {
    fortran(pick<T>(dgemv_, zgemv_), operation<T>(transposeA), A.rows, A.cols, alpha, A,
            WithSpareEntry(B.data, inner).data(), transposeB ? B.stride : 1, beta, C.data, 1);
  } else {
    fortran(pick<T>(dgemm_, zgemm_), operation<T>(transposeA), operation<T>(transposeB), C.rows,
            C.cols, inner, alpha, A, B, beta, C);
  }
  return args.none();
}

template <class T>
Napi::Value syrk(Args& args) {
  const double alpha = args.number();
  const auto A = args.dense<T>();
  const bool transposed = args.isAdjoint();
  const auto C = args.square<T>();
  require(C.rows == (transposed ? A.cols : A.rows), "shapes that can be multiplied");
  if (A.empty()) return args.none();
  fortran(pick<T>(dsyrk_, zherk_), 'U', operation<T>(transposed), C.rows,
          transposed ? A.rows : A.cols, alpha, A, 1.0, C);
  return args.none();
}

// dtrsv keeps to one thread. Halving a large triangle leaves most of it to dgemv, which does not.
template <class T>
void solveByHalves(const DenseOf<T>& R, char triangle, char op, char diagonal, T* x) {
  if (R.rows <= 512)
    return fortran(pick<T>(dtrsv_, ztrsv_), triangle, op, diagonal, R.rows, R, x, 1);
  const int top = R.rows / 2, bottom = R.rows - top;
  const auto corner = triangle == 'U' ? DenseOf<T>{&R(0, top), top, bottom, R.stride}
                                      : DenseOf<T>{&R(top, 0), bottom, top, R.stride};
  DenseOf<T> first{R.data, top, top, R.stride}, second{&R(top, top), bottom, bottom, R.stride};
  T *known = x, *rest = x + top;
  if ((triangle == 'U') == (op == 'N')) {
    std::swap(first, second);
    std::swap(known, rest);
  }
  solveByHalves(first, triangle, op, diagonal, known);
  fortran(pick<T>(dgemv_, zgemv_), op, corner.rows, corner.cols, T{-1}, corner, known, 1, T{1},
          rest, 1);
  solveByHalves(second, triangle, op, diagonal, rest);
}

template <class T>
Napi::Value trsm(Args& args) {
  const auto R = args.square<T>();
  const char triangle = args.letter("UL");
  const char diagonal = triangle == 'L' ? 'U' : 'N';
  const char op = operation<T>(args.isAdjoint());
  const auto X = args.dense<T>();
  require(X.rows == R.rows, "as many rows as the triangle has");
  if (X.empty()) return args.none();
  if (X.cols == 1) {
    solveByHalves(R, triangle, op, diagonal, WithSpareColumn(X).block().data);
  } else {
    fortran(pick<T>(dtrsm_, ztrsm_), 'L', triangle, op, diagonal, X.rows, X.cols, T{1}, R, X);
  }
  return args.none();
}

template <class T>
Napi::Value axpy(Args& args) {
  const double alpha = args.number();
  const auto X = args.dense<T>();
  const auto Y = args.dense<T>();
  require(X.rows == Y.rows && X.cols == Y.cols, "equal shapes");
  for (int j = 0; j < X.cols; j++) {
    fortran(daxpy_, widthOf<T> * X.rows, alpha, doublesOf(X.column(j)), 1, doublesOf(Y.column(j)),
            1);
  }
  return args.none();
}

// dnrm2 is safe at any scale but several times slower than a dot product, so it comes second.
template <class T>
double norm2(const T* entries, int count) {
  const double* x = doublesOf(entries);
  const int n = widthOf<T> * count;
  const double squares = fortran(ddot_, n, x, 1, x, 1);
  if (std::isnan(squares) || (squares > 1e-280 && squares < 1e280)) return std::sqrt(squares);
  return fortran(dnrm2_, n, x, 1);
}

template <class T>
Napi::Value columnNorms(Args& args) {
  const auto A = args.dense<T>();
  const auto norms = args.doubles(A.cols);
  for (int j = 0; j < A.cols; j++) norms[j] = norm2(A.column(j), A.rows);
  return args.none();
}

template <class T>
Napi::Value frobenius(Args& args) {
  const auto A = args.dense<T>();
  const bool upperOnly = args.letter("wu") == 'u';
  // One long sum runs on all threads, where a call for each short column would not.
  const int64_t entries = int64_t{A.rows} * A.cols;
  if (!upperOnly && A.stride == A.rows && widthOf<T> * entries < INT32_MAX) {
    return args.result(norm2(A.data, static_cast<int>(entries)));
  }
  std::vector<double> norms(A.cols);
  for (int j = 0; j < A.cols; j++) {
    norms[j] = norm2(A.column(j), upperOnly ? std::min(j + 1, A.rows) : A.rows);
  }
  return args.result(norm2(norms.data(), A.cols));
}

const Exports exports{{"gemm", gemm<double>, gemm<Complex>},
                      {"syrk", syrk<double>, syrk<Complex>},
                      {"trsm", trsm<double>, trsm<Complex>},
                      {"axpy", axpy<double>, axpy<Complex>},
                      {"columnNorms", columnNorms<double>, columnNorms<Complex>},
                      {"frobenius", frobenius<double>, frobenius<Complex>}};

}  // namespace
}  // namespace ginv
