// LAPACK's estimates of the reciprocal condition number in the 1-norm, from a factorization.
#include <cmath>

#include "lapack/fortran.h"

namespace ginv {
namespace {

// Each routine ends in RCOND, WORK, IWORK (RWORK if complex), INFO.
template <class T, class Routine, class... Arguments>
double estimate(Routine* routine, size_t order, const Arguments&... arguments) {
  std::vector<T> work(4 * order);
  std::vector<std::conditional_t<isComplex<T>, double, int>> more(2 * order);
  double rcond = 0;
  lapack(routine, arguments..., &rcond, work.data(), more.data());
  return rcond;
}

double readNorm(Args& args) {
  const double norm = args.number();
  require(norm >= 0 && std::isfinite(norm), "a finite norm");
  return norm;
}

template <class T>
Napi::Value gecon(Args& args) {
  const auto LU = args.square<T>();
  return args.result(
      estimate<T>(pick<T>(dgecon_, zgecon_), LU.rows, '1', LU.rows, LU, readNorm(args)));
}

template <class T>
Napi::Value pocon(Args& args) {
  const auto R = args.square<T>();
  return args.result(
      estimate<T>(pick<T>(dpocon_, zpocon_), R.rows, 'U', R.rows, R, readNorm(args)));
}

template <class T>
Napi::Value trcon(Args& args) {
  const auto R = args.square<T>();
  const char norm = args.isAdjoint() ? 'I' : '1';
  return args.result(estimate<T>(pick<T>(dtrcon_, ztrcon_), R.rows, norm, 'U', 'N', R.rows, R));
}

const Exports exports{{"gecon", gecon<double>, gecon<Complex>},
                      {"pocon", pocon<double>, pocon<Complex>},
                      {"trcon", trcon<double>, trcon<Complex>}};

}  // namespace
}  // namespace ginv
