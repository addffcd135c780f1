// LAPACK's drivers for a whole SVD and a whole symmetric eigendecomposition. They consume A.
#include <cmath>

#include "lapack/fortran.h"

namespace ginv {
namespace {

// The iterations can loop for ever on Inf or NaN.
void requireFinite(const Dense& A) {
  const auto finite = [](double x) { return std::isfinite(x); };
  for (int j = 0; j < A.cols; j++) {
    require(std::all_of(A.column(j), A.column(j) + A.rows, finite), "finite entries");
  }
}

// LAPACK works out its workspace in 32 bits, and does not notice when that overflows.
void requireCountable(double entries) {
  if (entries >= INT32_MAX) throw std::bad_alloc();
}

// The shapes of U and Vt say which vectors are wanted: none, min(m, n) of each, or all.
Napi::Value gesdd(Args& args) {
  const Dense A = args.dense();
  const int m = A.rows, n = A.cols, k = std::min(m, n);
  const auto values = args.doubles(k);
  const Dense U = args.dense();
  const Dense Vt = args.dense();
  const bool byQrIteration = args.flag();
  require(k > 0, "a matrix");
  requireFinite(A);
  const char job = U.empty() ? 'N' : U.cols == k && Vt.rows == k ? 'S' : 'A';
  if (job != 'N') {
    require(U.rows == m && Vt.cols == n && (job == 'S' || (U.cols == m && Vt.rows == n)),
            "singular vectors that fit A");
    requireCountable(4.0 * k * (k + 2) + 64.0 * std::max(U.cols, Vt.rows));
  }
  if (byQrIteration) {
    return args.result(lapackWithWorkspace(dgesvd_, job, job, m, n, A, values.data, U, Vt));
  }
  std::vector<int> indices(8 * static_cast<size_t>(k));
  double wanted = 1;
  lapack(dgesdd_, job, m, n, A, values.data, U, Vt, &wanted, -1, indices.data());
  requireCountable(wanted);
  std::vector<double> work(std::max(1.0, wanted));
  return args.result(lapack(dgesdd_, job, m, n, A, values.data, U, Vt, work.data(),
                            static_cast<int>(work.size()), indices.data()));
}

Napi::Value syevd(Args& args) {
  const Dense A = args.square();
  const int n = A.rows;
  const auto values = args.doubles(n);
  const char job = args.flag() ? 'V' : 'N';
  if (A.empty()) return args.result(0);
  requireFinite(A);
  if (job == 'V') requireCountable(2.0 * n * (n + 4));
  double wanted = 1;
  int indexCount = 1;
  lapack(dsyevd_, job, 'U', n, A, values.data, &wanted, -1, &indexCount, -1);
  std::vector<double> work(wanted);
  std::vector<int> indices(indexCount);
  return args.result(lapack(dsyevd_, job, 'U', n, A, values.data, work.data(),
                            static_cast<int>(work.size()), indices.data(), indexCount));
}

const Exports exports{{"gesdd", gesdd}, {"syevd", syevd}};

}  // namespace
}  // namespace ginv
