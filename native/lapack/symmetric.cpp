// LAPACK's reductions to tridiagonal form from the lower triangle. A complex A is Hermitian.
#include "lapack/fortran.h"

namespace ginv {
namespace {

template <class T>
Napi::Value sytrfAa(Args& args) {
  const auto A = args.square<T>();
  const auto pivots = args.integers(A.rows);
  if (!A.empty())
    lapackWithWorkspace<T>(pick<T>(dsytrf_aa_, zhetrf_aa_), 'L', A.rows, A, pivots.data);
  return args.none();
}

template <class T>
Napi::Value sytrd(Args& args) {
  const auto A = args.square<T>();
  const auto tau = args.entries<T>(A.rows);
  std::vector<double> d(A.rows), e(A.rows);
  if (!A.empty())
    lapackWithWorkspace<T>(pick<T>(dsytrd_, zhetrd_), 'L', A.rows, A, d.data(), e.data(), tau.data);
  return args.none();
}

const Exports exports{{"sytrfAa", sytrfAa<double>, sytrfAa<Complex>},
                      {"sytrd", sytrd<double>, sytrd<Complex>}};

}  // namespace
}  // namespace ginv
