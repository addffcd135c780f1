// LAPACK's estimates of the reciprocal condition number in the 1-norm, from a factorization.
#include <cmath>

#include "lapack/fortran.h"

namespace ginv {
namespace {

// Each routine ends in RCOND, WORK, IWORK, INFO.
template <class Routine, class... Arguments>
double estimate(Routine* routine, size_t order, const Arguments&... arguments) {
  std::vector<double> work(4 * order);
  std::vector<int> indices(order);
  double rcond = 0;
  lapack(routine, arguments..., &rcond, work.data(), indices.data());
  return rcond;
}

double readNorm(Args& args) {
  const double norm = args.number();
  require(norm >= 0 && std::isfinite(norm), "a finite norm");
  return norm;
}

Napi::Value gecon(Args& args) {
  const Dense LU = args.square();
  return args.result(estimate(dgecon_, LU.rows, '1', LU.rows, LU, readNorm(args)));
}

Napi::Value pocon(Args& args) {
  const Dense R = args.square();
  return args.result(estimate(dpocon_, R.rows, 'U', R.rows, R, readNorm(args)));
}

Napi::Value trcon(Args& args) {
  const Dense R = args.square();
  const char norm = args.isAdjoint() ? 'I' : '1';
  return args.result(estimate(dtrcon_, R.rows, norm, 'U', 'N', R.rows, R));
}

const Exports exports{{"gecon", gecon}, {"pocon", pocon}, {"trcon", trcon}};

}  // namespace
}  // namespace ginv
