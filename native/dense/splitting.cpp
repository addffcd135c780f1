// The part of a splitting step for a least-norm inverse that is not a matrix product.
#include <cmath>

#include "binding/binding.h"

namespace ginv {
namespace {

// z ← (1 − β)·(z + 2(w − x)) + β·anchor, where w = shrink(i, 2x − z) in row i. Returns ‖w − x‖_F.
template <class Shrink>
double advance(Dense Z, Dense X, Dense anchor, double beta, Shrink shrink) {
  // A sum for each row lets the loop vectorise without reordering any.
  std::vector<double> squares(Z.rows);
  for (int j = 0; j < Z.cols; j++) {
    double* z = Z.column(j);
    const double *x = X.column(j), *a = anchor.column(j);
    for (int i = 0; i < Z.rows; i++) {
      const double move = shrink(i, 2 * x[i] - z[i]) - x[i];
      squares[i] += move * move;
      z[i] = (1 - beta) * (z[i] + 2 * move) + beta * a[i];
    }
  }
  double sum = 0;
  for (double square : squares) sum += square;
  return std::sqrt(sum);
}

// What shortens each row of 2X − Z by t, or to zero.
std::vector<double> rowFactors(Dense Z, Dense X, double t) {
  std::vector<double> factors(Z.rows);
  for (int j = 0; j < Z.cols; j++) {
    for (int i = 0; i < Z.rows; i++) {
      const double reflected = 2 * X(i, j) - Z(i, j);
      factors[i] += reflected * reflected;
    }
  }
  for (double& factor : factors) factor = factor > t * t ? 1 - t / std::sqrt(factor) : 0;
  return factors;
}

Napi::Value halpernStep(Args& args) {
  const Dense Z = args.dense();
  const Dense X = args.dense();
  const Dense anchor = args.dense();
  const double beta = args.number();
  const double t = args.number();
  const bool byRows = args.letter("re") == 'r';
  for (const Dense& M : {X, anchor}) require(M.rows == Z.rows && M.cols == Z.cols, "equal shapes");
  if (byRows) {
    const auto factors = rowFactors(Z, X, t);
    return args.result(
        advance(Z, X, anchor, beta, [&](int i, double v) { return factors[i] * v; }));
  }
  const auto softThreshold = [t](int, double v) { return v - std::min(std::max(v, -t), t); };
  return args.result(advance(Z, X, anchor, beta, softThreshold));
}

const Exports exports{{"halpernStep", halpernStep}};

}  // namespace
}  // namespace ginv
