// LAPACK's drivers for a whole SVD and a whole symmetric eigendecomposition. They consume A.
#include <cmath>

#include "lapack/fortran.h"
#include "lapack/spare-column.h"

namespace ginv {
namespace {

// The iterations can loop for ever on Inf or NaN.
template <class T>
void requireFinite(const DenseOf<T>& A) {
  const auto finite = [](double x) { return std::isfinite(x); };
  for (int j = 0; j < A.cols; j++) {
    require(std::all_of(doublesOf(A.column(j)), doublesOf(A.column(j) + A.rows), finite),
            "finite entries");
  }
}

// LAPACK works out its workspace in 32 bits, and does not notice when that overflows.
void requireCountable(double entries) {
  if (entries >= INT32_MAX) throw std::bad_alloc();
}

template <class T>
int iterate(char job, const DenseOf<T>& A, double* values, const DenseOf<T>& U,
            const DenseOf<T>& Vt) {
  return withWorkspace<T>(
      [&](T* work, int size) {
        if constexpr (isComplex<T>) {
          const Workspace<double> reals(size_t{5} * std::min(A.rows, A.cols));
          return lapack(zgesvd_, job, job, A.rows, A.cols, A, values, U, Vt, work, size,
                        reals.data());
        } else {
          return lapack(dgesvd_, job, job, A.rows, A.cols, A, values, U, Vt, work, size);
        }
      },
      spareEntries(A));
}

template <class T>
int divideAndConquer(char job, const DenseOf<T>& A, double* values, const DenseOf<T>& U,
                     const DenseOf<T>& Vt) {
  const size_t k = std::min(A.rows, A.cols);
  std::vector<int> indices(8 * k);
  return withWorkspace<T>(
      [&](T* work, int size) {
        if constexpr (isComplex<T>) {
          const size_t longer = std::max(A.rows, A.cols);
          const size_t count = k * (job == 'N' ? 7 : std::max(5 * k + 7, 2 * (longer + k) + 1));
          requireCountable(count);
          const Workspace<double> reals(count);
          return lapack(zgesdd_, job, A.rows, A.cols, A, values, U, Vt, work, size, reals.data(),
                        indices.data());
        } else {
          return lapack(dgesdd_, job, A.rows, A.cols, A, values, U, Vt, work, size, indices.data());
        }
      },
      spareEntries(A));
}

// The shapes of U and Vt say which vectors are wanted: none, min(m, n) of each, or all.
template <class T>
Napi::Value gesdd(Args& args) {
  const auto A = args.dense<T>();
  const int m = A.rows, n = A.cols, k = std::min(m, n);
  const auto values = args.doubles(k);
  const auto U = args.dense<T>();
  const auto Vt = args.dense<T>();
  const bool byQrIteration = args.flag();
  require(k > 0, "a matrix");
  requireFinite(A);
  const char job = U.empty() ? 'N' : U.cols == k && Vt.rows == k ? 'S' : 'A';
  if (job != 'N') {
    require(U.rows == m && Vt.cols == n && (job == 'S' || (U.cols == m && Vt.rows == n)),
            "singular vectors that fit A");
    requireCountable(4.0 * k * (k + 2) + 64.0 * std::max(U.cols, Vt.rows));
  }
  const auto driver = byQrIteration ? iterate<T> : divideAndConquer<T>;
  return args.result(driver(job, WithSpareColumn(A).block(), values.data,
                            WithSpareColumn(U).block(), WithSpareColumn(Vt).block()));
}

template <class T>
Napi::Value syevd(Args& args) {
  const auto A = args.square<T>();
  const int n = A.rows;
  const auto values = args.doubles(n);
  const char job = args.flag() ? 'V' : 'N';
  if (A.empty()) return args.result(0);
  requireFinite(A);
  if (job == 'V') requireCountable(2.0 * n * (n + 4));
  // The least sizes that the manual gives for RWORK and IWORK.
  const int realCount = job == 'V' ? 2 * n * n + 5 * n + 1 : n;
  const int indexCount = 5 * n + 3;
  std::vector<double> reals(isComplex<T> ? realCount : 0);
  std::vector<int> indices(indexCount);
  const WithSpareColumn roomy(A);
  return args.result(withWorkspace<T>(
      [&](T* work, int size) {
        if constexpr (isComplex<T>) {
          return lapack(zheevd_, job, 'U', n, roomy.block(), values.data, work, size, reals.data(),
                        realCount, indices.data(), indexCount);
        } else {
          return lapack(dsyevd_, job, 'U', n, roomy.block(), values.data, work, size,
                        indices.data(), indexCount);
        }
      },
      spareEntries(A)));
}

const Exports exports{{"gesdd", gesdd<double>, gesdd<Complex>},
                      {"syevd", syevd<double>, syevd<Complex>}};

}  // namespace
}  // namespace ginv
