// LAPACK's dense Cholesky factorization, on the upper triangle.
#include <numeric>

#include "lapack/fortran.h"
#include "runtime/large-stack.h"

namespace ginv {
namespace {

Napi::Value potrf(Args& args) {
  const Dense A = args.square();
  if (A.empty()) return args.result(0);
  return args.result(withLargeStack(A.rows, [&] { return lapack(dpotrf_, 'U', A.rows, A); }));
}

Napi::Value pstrf(Args& args) {
  const Dense A = args.square();
  const double small = args.number();
  const auto order = args.integers(A.rows);
  require(!A.empty() && small >= 0, "a matrix and a tolerance");
  // A matrix with no positive diagonal entry returns before these are set.
  std::iota(order.data, order.data + A.rows, 1);
  int rank = 0;
  std::vector<double> work(2 * static_cast<size_t>(A.rows));
  lapack(dpstrf_, 'U', A.rows, A, order.data, &rank, small, work.data());
  for (int j = 0; j < A.rows; j++) order[j]--;
  return args.result(rank);
}

const Exports exports{{"potrf", potrf}, {"pstrf", pstrf}};

}  // namespace
}  // namespace ginv
