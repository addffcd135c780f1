// LAPACK's dense Cholesky factorization, on the upper triangle.
#include <numeric>

#include "lapack/fortran.h"
#include "runtime/large-stack.h"

namespace ginv {
namespace {

template <class T>
Napi::Value potrf(Args& args) {
  const auto A = args.square<T>();
  if (A.empty()) return args.result(0);
  return args.result(
      withLargeStack(A.rows, [&] { return lapack(pick<T>(dpotrf_, zpotrf_), 'U', A.rows, A); }));
}

template <class T>
Napi::Value pstrf(Args& args) {
  const auto A = args.square<T>();
  const double small = args.number();
  const auto order = args.integers(A.rows);
  require(!A.empty() && small >= 0, "a matrix and a tolerance");
  // A matrix with no positive diagonal entry returns before these are set.
  std::iota(order.data, order.data + A.rows, 1);
  int rank = 0;
  std::vector<double> work(2 * static_cast<size_t>(A.rows));
  lapack(pick<T>(dpstrf_, zpstrf_), 'U', A.rows, A, order.data, &rank, small, work.data());
  for (int j = 0; j < A.rows; j++) order[j]--;
  return args.result(rank);
}

const Exports exports{{"potrf", potrf<double>, potrf<Complex>},
                      {"pstrf", pstrf<double>, pstrf<Complex>}};

}  // namespace
}  // namespace ginv
