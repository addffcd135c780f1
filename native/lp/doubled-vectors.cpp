// Sums and products of vectors in doubled precision: see lib/kernels/doubled.ts.
#include "lp/doubled.h"

namespace ginv::lp {
namespace {

GINV_DOUBLED void addScaled(size_t n, DoubledSpan y, double alpha, DoubledSpan x) {
  for (size_t k = 0; k < n; k++) {
    Doubled sum = y[k];
    sum.addProduct({alpha}, x[k]);
    y.set(k, sum);
  }
}

Napi::Value doubledAddScaled(Args& args) {
  const size_t n = args.count();
  const DoubledSpan y(args, n);
  const double alpha = args.number();
  addScaled(n, y, alpha, DoubledSpan(args, n));
  return args.none();
}

GINV_DOUBLED void addProduct(DoubledSpan y, double sign, const Sparse& A, bool isAdjoint,
                             DoubledSpan x, double* terms) {
  for (int j = 0; j < A.cols; j++) {
    for (int p = A.colPtr[j], end = A.colPtr[j + 1]; p < end; p++) {
      const int to = isAdjoint ? j : A.rowIndex[p], from = isAdjoint ? A.rowIndex[p] : j;
      if (x.high[from] == 0) continue;
      Doubled sum = y[to];
      sum.addProduct({sign * A.values[p]}, x[from]);
      y.set(to, sum);
      terms[to] += std::abs(A.values[p] * x.high[from]);
    }
  }
}

Napi::Value doubledAddProduct(Args& args) {
  const Sparse A = args.sparse();
  const bool isAdjoint = args.isAdjoint();
  const double sign = args.number();
  const DoubledSpan x(args, isAdjoint ? A.rows : A.cols), y(args, isAdjoint ? A.cols : A.rows);
  const auto terms = args.doubles(isAdjoint ? A.cols : A.rows);
  for (int p = 0; p < A.nnz(); p++) A.row(p);
  for (int k = 0; k < (isAdjoint ? A.cols : A.rows); k++) terms[k] = std::abs(y.high[k]);
  addProduct(y, sign, A, isAdjoint, x, terms.data);
  return args.none();
}

GINV_DOUBLED double sumOfProducts(Span<double> c, DoubledSpan x) {
  Doubled sum;
  for (size_t k = 0; k < c.size; k++) sum.addProduct({c[k]}, x[k]);
  return sum.high;
}

Napi::Value doubledDot(Args& args) {
  const auto c = args.doubles();
  return args.result(sumOfProducts(c, DoubledSpan(args, c.size)));
}

const Exports exports{{"doubledAddScaled", doubledAddScaled},
                      {"doubledAddProduct", doubledAddProduct},
                      {"doubledDot", doubledDot}};

}  // namespace
}  // namespace ginv::lp
