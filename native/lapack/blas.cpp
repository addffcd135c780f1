// Dense products, triangular solves and norms.
#include <cmath>

#include "lapack/fortran.h"

namespace ginv {
namespace {

char operation(bool transposed) { return transposed ? 'T' : 'N'; }

Napi::Value gemm(Args& args) {
  const double alpha = args.number();
  const Dense A = args.dense();
  const bool transposeA = args.isAdjoint();
  const Dense B = args.dense();
  const bool transposeB = args.isAdjoint();
  const double beta = args.number();
  const Dense C = args.dense();
  const int inner = transposeA ? A.rows : A.cols;
  require(C.rows == (transposeA ? A.cols : A.rows) && C.cols == (transposeB ? B.rows : B.cols) &&
              inner == (transposeB ? B.cols : B.rows),
          "shapes that can be multiplied");
  if (C.empty()) return args.none();
  if (C.cols == 1 && inner > 0) {
    fortran(dgemv_, operation(transposeA), A.rows, A.cols, alpha, A, B.data,
            transposeB ? B.stride : 1, beta, C.data, 1);
  } else {
    fortran(dgemm_, operation(transposeA), operation(transposeB), C.rows, C.cols, inner, alpha, A,
            B, beta, C);
  }
  return args.none();
}

Napi::Value syrk(Args& args) {
  const double alpha = args.number();
  const Dense A = args.dense();
  const bool transposed = args.isAdjoint();
  const Dense C = args.square();
  require(C.rows == (transposed ? A.cols : A.rows), "shapes that can be multiplied");
  if (A.empty()) return args.none();
  fortran(dsyrk_, 'U', operation(transposed), C.rows, transposed ? A.rows : A.cols, alpha, A, 1.0,
          C);
  return args.none();
}

// dtrsv keeps to one thread. Halving a large triangle leaves most of it to dgemv, which does not.
void solveByHalves(const Dense& T, char triangle, char op, char diagonal, double* x) {
  if (T.rows <= 512) return fortran(dtrsv_, triangle, op, diagonal, T.rows, T, x, 1);
  const int top = T.rows / 2, bottom = T.rows - top;
  const Dense corner = triangle == 'U' ? Dense{&T(0, top), top, bottom, T.stride}
                                       : Dense{&T(top, 0), bottom, top, T.stride};
  Dense first{T.data, top, top, T.stride}, second{&T(top, top), bottom, bottom, T.stride};
  double *known = x, *rest = x + top;
  if ((triangle == 'U') == (op == 'N')) {
    std::swap(first, second);
    std::swap(known, rest);
  }
  solveByHalves(first, triangle, op, diagonal, known);
  fortran(dgemv_, op, corner.rows, corner.cols, -1.0, corner, known, 1, 1.0, rest, 1);
  solveByHalves(second, triangle, op, diagonal, rest);
}

Napi::Value trsm(Args& args) {
  const Dense T = args.square();
  const char triangle = args.letter("UL");
  const char diagonal = triangle == 'L' ? 'U' : 'N';
  const char op = operation(args.isAdjoint());
  const Dense X = args.dense();
  require(X.rows == T.rows, "as many rows as the triangle has");
  if (X.empty()) return args.none();
  if (X.cols == 1) {
    solveByHalves(T, triangle, op, diagonal, X.data);
  } else {
    fortran(dtrsm_, 'L', triangle, op, diagonal, X.rows, X.cols, 1.0, T, X);
  }
  return args.none();
}

Napi::Value axpy(Args& args) {
  const double alpha = args.number();
  const Dense X = args.dense();
  const Dense Y = args.dense();
  require(X.rows == Y.rows && X.cols == Y.cols, "equal shapes");
  for (int j = 0; j < X.cols; j++) fortran(daxpy_, X.rows, alpha, X.column(j), 1, Y.column(j), 1);
  return args.none();
}

// dnrm2 is safe at any scale but several times slower than a dot product, so it comes second.
double norm2(const double* x, int n) {
  const double squares = fortran(ddot_, n, x, 1, x, 1);
  if (std::isnan(squares) || (squares > 1e-280 && squares < 1e280)) return std::sqrt(squares);
  return fortran(dnrm2_, n, x, 1);
}

Napi::Value columnNorms(Args& args) {
  const Dense A = args.dense();
  const auto norms = args.doubles(A.cols);
  for (int j = 0; j < A.cols; j++) norms[j] = norm2(A.column(j), A.rows);
  return args.none();
}

Napi::Value frobenius(Args& args) {
  const Dense A = args.dense();
  const bool upperOnly = args.letter("wu") == 'u';
  // One long sum runs on all threads, where a call for each short column would not.
  const int64_t entries = int64_t{A.rows} * A.cols;
  if (!upperOnly && A.stride == A.rows && entries < INT32_MAX) {
    return args.result(norm2(A.data, static_cast<int>(entries)));
  }
  std::vector<double> norms(A.cols);
  for (int j = 0; j < A.cols; j++) {
    norms[j] = norm2(A.column(j), upperOnly ? std::min(j + 1, A.rows) : A.rows);
  }
  return args.result(norm2(norms.data(), A.cols));
}

const Exports exports{{"gemm", gemm},
                      {"syrk", syrk},
                      {"trsm", trsm},
                      {"axpy", axpy},
                      {"columnNorms", columnNorms},
                      {"frobenius", frobenius}};

}  // namespace
}  // namespace ginv
