// LAPACK's LU factorization and triangular inverse. Pivots stay in LAPACK's 1-based form.
#include "lapack/fortran.h"
#include "lapack/spare-column.h"
#include "runtime/large-stack.h"

namespace ginv {
namespace {

const int32_t* readPivots(Args& args, int n) {
  const int32_t* pivots = args.integers(n).data;
  require(std::all_of(pivots, pivots + n, [n](int p) { return p >= 1 && p <= n; }),
          "pivots within range");
  return pivots;
}

template <class T>
Napi::Value getrf(Args& args) {
  const auto A = args.dense<T>();
  const int steps = std::min(A.rows, A.cols);
  const auto pivots = args.integers(steps);
  if (A.empty()) return args.result(0);
  // On a panel, LAPACK's recursive form is quicker than starting a thread, and needs little stack.
  if (A.cols <= 256)
    return args.result(lapack(pick<T>(dgetrf2_, zgetrf2_), A.rows, A.cols, A, pivots.data));
  return args.result(withLargeStack(std::max(A.rows, A.cols), [&] {
    return lapack(pick<T>(dgetrf_, zgetrf_), A.rows, A.cols, A, pivots.data);
  }));
}

template <class T>
Napi::Value getrs(Args& args) {
  const auto LU = args.square<T>();
  const int32_t* pivots = readPivots(args, LU.rows);
  const char op = operation<T>(args.isAdjoint());
  const auto X = args.dense<T>();
  require(X.rows == LU.rows, "as many rows as the factors have");
  if (X.empty()) return args.none();
  const auto solve = [&](const DenseOf<T>& B) {
    lapack(pick<T>(dgetrs_, zgetrs_), op, LU.rows, B.cols, LU, pivots, B);
  };
  // A single column goes to ztrsv.
  if (X.cols == 1) {
    solve(WithSpareColumn(X).block());
  } else {
    solve(X);
  }
  return args.none();
}

template <class T>
Napi::Value getri(Args& args) {
  const auto LU = args.square<T>();
  const int32_t* pivots = readPivots(args, LU.rows);
  if (LU.empty()) return args.result(0);
  return args.result(withLargeStack(LU.rows, [&] {
    return lapackWithWorkspace<T>(pick<T>(dgetri_, zgetri_), LU.rows, LU, pivots);
  }));
}

template <class T>
Napi::Value trtri(Args& args) {
  const auto R = args.square<T>();
  const char triangle = args.letter("UL");
  if (R.empty()) return args.result(0);
  return args.result(withLargeStack(
      R.rows, [&] { return lapack(pick<T>(dtrtri_, ztrtri_), triangle, 'N', R.rows, R); }));
}

const Exports exports{{"getrf", getrf<double>, getrf<Complex>},
                      {"getrs", getrs<double>, getrs<Complex>},
                      {"getri", getri<double>, getri<Complex>},
                      {"trtri", trtri<double>, trtri<Complex>}};

}  // namespace
}  // namespace ginv
