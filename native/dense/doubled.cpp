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

  double rounded() const { return high + low; }
};

struct DoubledComplex {
  Doubled re, im;

  void add(Complex z) {
    re.add(z.real());
    im.add(z.imag());
  }

  void subtractProduct(Complex a, Complex x) {
    re.subtractProduct(a.real(), x.real());
    re.subtractProduct(-a.imag(), x.imag());
    im.subtractProduct(a.real(), x.imag());
    im.subtractProduct(a.imag(), x.real());
  }

  Complex rounded() const { return {re.rounded(), im.rounded()}; }
};

// out = b − r − op(A)·x. `forEachEntry` calls its argument with every (i, j, aᵢⱼ).
template <class T, class ForEachEntry>
Napi::Value residual(Args& args, int rows, int cols, ForEachEntry forEachEntry) {
  const bool transposed = args.isAdjoint();
  if (transposed) std::swap(rows, cols);
  const auto x = args.entries<T>(cols);
  const auto b = args.entries<T>(rows);
  const auto r = args.entries<T>(rows);
  const auto out = args.entries<T>(rows);
  std::vector<std::conditional_t<isComplex<T>, DoubledComplex, Doubled>> sums(rows);
  for (int i = 0; i < rows; i++) {
    sums[i].add(b[i]);
    sums[i].add(-r[i]);
  }
  if (transposed) {
    forEachEntry([&](int i, int j, T a) { sums[j].subtractProduct(conjugate(a), x[i]); });
  } else {
    forEachEntry([&](int i, int j, T a) { sums[i].subtractProduct(a, x[j]); });
  }
  for (int i = 0; i < rows; i++) out[i] = sums[i].rounded();
  return args.none();
}

template <class T>
Napi::Value denseResidual(Args& args) {
  const auto A = args.dense<T>();
  return residual<T>(args, A.rows, A.cols, [&](auto visit) {
    for (int j = 0; j < A.cols; j++) {
      for (int i = 0; i < A.rows; i++) visit(i, j, A(i, j));
    }
  });
}

template <class T>
Napi::Value sparseResidual(Args& args) {
  const auto A = args.sparse<T>();
  return residual<T>(args, A.rows, A.cols, [&](auto visit) {
    for (int j = 0; j < A.cols; j++) {
      for (int p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) visit(A.row(p), j, A.values[p]);
    }
  });
}

const Exports exports{{"denseResidual", denseResidual<double>, denseResidual<Complex>},
                      {"sparseResidual", sparseResidual<double>, sparseResidual<Complex>}};

}  // namespace
}  // namespace ginv
