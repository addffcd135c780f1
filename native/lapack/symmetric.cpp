// LAPACK's reductions to tridiagonal form from the lower triangle.
#include "lapack/fortran.h"

namespace ginv {
namespace {

Napi::Value sytrfAa(Args& args) {
  const Dense A = args.square();
  const auto pivots = args.integers(A.rows);
  if (!A.empty()) lapackWithWorkspace(dsytrf_aa_, 'L', A.rows, A, pivots.data);
  return args.none();
}

Napi::Value sytrd(Args& args) {
  const Dense A = args.square();
  const auto tau = args.doubles(A.rows);
  std::vector<double> d(A.rows), e(A.rows);
  if (!A.empty()) lapackWithWorkspace(dsytrd_, 'L', A.rows, A, d.data(), e.data(), tau.data);
  return args.none();
}

const Exports exports{{"sytrfAa", sytrfAa}, {"sytrd", sytrd}};

}  // namespace
}  // namespace ginv
