// LAPACK's drivers for a whole SVD and a whole eigendecomposition. They consume A.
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

// Eigenvectors are wanted unless their matrix is empty.
template <class T>
char jobFor(const DenseOf<T>& vectors, int n) {
  if (vectors.empty()) return 'N';
  require(vectors.rows == n && vectors.cols == n, "eigenvectors that fit A");
  return 'V';
}

// The real routines give the parts of the eigenvalues in two lists.
template <class Call>
int withSplitValues(const Span<Complex>& values, int n, const Call& call) {
  std::vector<double> re(n), im(n);
  const int info = call(re.data(), im.data());
  for (int k = 0; k < n; k++) values[k] = {re[k], im[k]};
  return info;
}

template <class T>
Napi::Value geevx(Args& args) {
  const auto A = args.square<T>();
  const int n = A.rows;
  const char balance = args.letter("bn") == 'b' ? 'B' : 'N';
  const auto values = args.entries<Complex>(n);
  const auto W = args.dense<T>();
  const auto V = args.dense<T>();
  if (A.empty()) return args.result(0);
  requireFinite(A);
  const char left = jobFor(W, n), right = jobFor(V, n);
  // What was balanced, and the condition numbers that are not asked for.
  int low = 0, high = 0;
  double norm = 0;
  std::vector<double> scales(n), ofValues(n), ofVectors(n);
  if constexpr (isComplex<T>) {
    std::vector<double> reals(size_t{2} * n);
    const WithSpareColumn a(A), w(W), v(V);
    return args.result(withWorkspace<T>(
        [&](T* work, int size) {
          return lapack(zgeevx_, balance, left, right, 'N', n, a.block(), values.data, w.block(),
                        v.block(), &low, &high, scales.data(), &norm, ofValues.data(),
                        ofVectors.data(), work, size, reals.data());
        },
        spareEntries(A)));
  } else {
    std::vector<int> indices(size_t{2} * n);
    return args.result(withSplitValues(values, n, [&](double* re, double* im) {
      return withWorkspace<T>([&](T* work, int size) {
        return lapack(dgeevx_, balance, left, right, 'N', n, A, re, im, W, V, &low, &high,
                      scales.data(), &norm, ofValues.data(), ofVectors.data(), work, size,
                      indices.data());
      });
    }));
  }
}

template <class T>
Napi::Value ggev(Args& args) {
  const auto A = args.square<T>();
  const auto B = args.square<T>();
  const int n = A.rows;
  const auto alpha = args.entries<Complex>(n);
  const auto beta = args.entries<T>(n);
  const auto W = args.dense<T>();
  const auto V = args.dense<T>();
  require(B.rows == n, "matrices of one size");
  if (A.empty()) return args.result(0);
  requireFinite(A);
  requireFinite(B);
  const char left = jobFor(W, n), right = jobFor(V, n);
  if constexpr (isComplex<T>) {
    std::vector<double> reals(size_t{8} * n);
    const WithSpareColumn a(A), b(B), w(W), v(V);
    return args.result(withWorkspace<T>(
        [&](T* work, int size) {
          return lapack(zggev_, left, right, n, a.block(), b.block(), alpha.data, beta.data,
                        w.block(), v.block(), work, size, reals.data());
        },
        spareEntries(A)));
  } else {
    return args.result(withSplitValues(alpha, n, [&](double* re, double* im) {
      return lapackWithWorkspace(dggev_, left, right, n, A, B, re, im, beta.data, W, V);
    }));
  }
}

const Exports exports{{"gesdd", gesdd<double>, gesdd<Complex>},
                      {"syevd", syevd<double>, syevd<Complex>},
                      {"geevx", geevx<double>, geevx<Complex>},
                      {"ggev", ggev<double>, ggev<Complex>}};

}  // namespace
}  // namespace ginv
