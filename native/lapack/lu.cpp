// LAPACK's LU factorization and triangular inverse. Pivots stay in LAPACK's 1-based form.
#include "lapack/fortran.h"
#include "runtime/large-stack.h"

namespace ginv {
namespace {

const int32_t* readPivots(Args& args, int n) {
  const int32_t* pivots = args.integers(n).data;
  require(std::all_of(pivots, pivots + n, [n](int p) { return p >= 1 && p <= n; }),
          "pivots within range");
  return pivots;
}

Napi::Value getrf(Args& args) {
  const Dense A = args.dense();
  const int steps = std::min(A.rows, A.cols);
  const auto pivots = args.integers(steps);
  if (A.empty()) return args.result(0);
  // On a panel, LAPACK's recursive form is quicker than starting a thread, and needs little stack.
  if (A.cols <= 256) return args.result(lapack(dgetrf2_, A.rows, A.cols, A, pivots.data));
  return args.result(withLargeStack(
      std::max(A.rows, A.cols), [&] { return lapack(dgetrf_, A.rows, A.cols, A, pivots.data); }));
}

Napi::Value getrs(Args& args) {
  const Dense LU = args.square();
  const int32_t* pivots = readPivots(args, LU.rows);
  const char op = args.isAdjoint() ? 'T' : 'N';
  const Dense X = args.dense();
  require(X.rows == LU.rows, "as many rows as the factors have");
  if (!X.empty()) lapack(dgetrs_, op, LU.rows, X.cols, LU, pivots, X);
  return args.none();
}

Napi::Value getri(Args& args) {
  const Dense LU = args.square();
  const int32_t* pivots = readPivots(args, LU.rows);
  if (LU.empty()) return args.result(0);
  return args.result(
      withLargeStack(LU.rows, [&] { return lapackWithWorkspace(dgetri_, LU.rows, LU, pivots); }));
}

Napi::Value trtri(Args& args) {
  const Dense T = args.square();
  const char triangle = args.letter("UL");
  if (T.empty()) return args.result(0);
  return args.result(
      withLargeStack(T.rows, [&] { return lapack(dtrtri_, triangle, 'N', T.rows, T); }));
}

const Exports exports{{"getrf", getrf}, {"getrs", getrs}, {"getri", getri}, {"trtri", trtri}};

}  // namespace
}  // namespace ginv
