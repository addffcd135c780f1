// Residuals in twice the working precision, by the compensated dot product of Ogita, Rump and
// Oishi, "Accurate Sum and Dot Product". The build forbids the contraction that would undo it.
#include <cmath>

#include "binding/binding.h"

namespace ginv {
namespace {

// An unevaluated sum high + low.
struct Doubled {
  double high = 0, low = 0;

  void add(double x) {
    const double sum = high + x;
    const double fromX = sum - high;
    low += (high - (sum - fromX)) + (x - fromX);
    high = sum;
  }

  void subtractProduct(double a, double x) {
    const double product = a * x;
    low -= std::fma(a, x, -product);
    add(-product);
  }
};

// out = b − r − op(A)·x. `forEachEntry` calls its argument with every (i, j, aᵢⱼ).
template <class ForEachEntry>
Napi::Value residual(Args& args, int rows, int cols, ForEachEntry forEachEntry) {
  const bool transposed = args.isAdjoint();
  if (transposed) std::swap(rows, cols);
  const auto x = args.doubles(cols);
  const auto b = args.doubles(rows);
  const auto r = args.doubles(rows);
  const auto out = args.doubles(rows);
  std::vector<Doubled> sums(rows);
  for (int i = 0; i < rows; i++) {
    sums[i].add(b[i]);
    sums[i].add(-r[i]);
  }
  if (transposed) {
    forEachEntry([&](int i, int j, double a) { sums[j].subtractProduct(a, x[i]); });
  } else {
    forEachEntry([&](int i, int j, double a) { sums[i].subtractProduct(a, x[j]); });
  }
  for (int i = 0; i < rows; i++) out[i] = sums[i].high + sums[i].low;
  return args.none();
}

Napi::Value denseResidual(Args& args) {
  const Dense A = args.dense();
  return residual(args, A.rows, A.cols, [&](auto visit) {
    for (int j = 0; j < A.cols; j++) {
      for (int i = 0; i < A.rows; i++) visit(i, j, A(i, j));
    }
  });
}

Napi::Value sparseResidual(Args& args) {
  const Sparse A = args.sparse();
  return residual(args, A.rows, A.cols, [&](auto visit) {
    for (int j = 0; j < A.cols; j++) {
      for (int p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) visit(A.row(p), j, A.values[p]);
    }
  });
}

const Exports exports{{"denseResidual", denseResidual}, {"sparseResidual", sparseResidual}};

}  // namespace
}  // namespace ginv
