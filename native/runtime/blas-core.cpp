#include "runtime/blas-core.h"

#include <algorithm>
#include <cstdlib>
#include <random>
#include <vector>

#include "lapack/fortran.h"
#include "runtime/symbols.h"

namespace ginv {
namespace {

using Vector = std::vector<double>;

// Small nonzero whole numbers: sums of their products are exact in any order, fused or not.
Vector wholeNumbers(int size, std::minstd_rand& random) {
  Vector numbers(size);
  for (double& number : numbers) number = 2.0 * (random() % 16) - 15;
  return numbers;
}

// op(A)·x by plain loops, where op(A) has `rows` rows.
Vector times(char trans, int rows, const Vector& A, const Vector& x) {
  const int cols = static_cast<int>(x.size());
  Vector y(rows);
  for (int j = 0; j < cols; j++) {
    for (int i = 0; i < rows; i++) y[i] += A[trans == 'N' ? i + j * rows : j + i * cols] * x[j];
  }
  return y;
}

// Freivalds' test, (AB)x = A(Bx), which costs far less than the product.
bool multiplies(char transA, char transB, int m, int n, int k, std::minstd_rand& random) {
  const Vector A = wholeNumbers(m * k, random), B = wholeNumbers(k * n, random);
  const Vector x = wholeNumbers(n, random), Bx = times(transB, k, B, x);
  const Vector ABx = times(transA, m, A, Bx);
  const int lda = transA == 'N' ? m : k, ldb = transB == 'N' ? k : n, colsA = m + k - lda;
  Vector C(m * n), y(m);
  fortran(dgemm_, transA, transB, m, n, k, 1.0, A.data(), lda, B.data(), ldb, 0.0, C.data(), m);
  fortran(dgemv_, transA, lda, colsA, 1.0, A.data(), lda, Bx.data(), 1, 0.0, y.data(), 1);
  return times('N', m, C, x) == ABx && y == ABx;
}

// Solves op(L)·X = op(L)·X₀ for a unit lower triangle L, which involves no division.
bool solves(char trans, int m, int n, std::minstd_rand& random) {
  Vector L = wholeNumbers(m * m, random);
  for (int j = 0; j < m; j++) {
    std::fill_n(&L[j * m], j, 0);
    L[j + j * m] = 1;
  }
  const Vector X = wholeNumbers(m * n, random);
  Vector B(m * n);
  fortran(dgemm_, trans, 'N', m, n, m, 1.0, L.data(), m, X.data(), m, 0.0, B.data(), m);
  fortran(dtrsm_, 'L', 'L', trans, 'U', m, n, 1.0, L.data(), m, B.data(), m);
  return B == X;
}

}  // namespace

bool coreIsSound() {
  // Odd sizes reach the code for a tile's edges. The larger ones are past the special path for
  // small matrices, are shared among threads, and span more than one cache block.
  constexpr int kShapes[][3] = {{7, 5, 3}, {47, 31, 23}, {263, 211, 53}, {63, 47, 401}};
  std::minstd_rand random;
  for (const auto& [m, n, k] : kShapes) {
    for (const char trans : {'N', 'T'}) {
      const bool isRight = multiplies(trans, 'N', m, n, k, random) &&
                           multiplies(trans, 'T', m, n, k, random) && solves(trans, m, n, random);
      if (!isRight) return false;
    }
  }
  return true;
}

void switchCore(const std::string& core) {
  // Internal to OpenBLAS, and absent from a build for one CPU. Only the environment can steer them.
  const auto forget = findFunction<void()>("gotoblas_dynamic_quit");
  const auto choose = findFunction<void()>("gotoblas_dynamic_init");
  if (!forget || !choose || std::getenv("OPENBLAS_CORETYPE")) return;
  setenv("OPENBLAS_CORETYPE", core.c_str(), 1);
  forget();
  choose();
  unsetenv("OPENBLAS_CORETYPE");
  if (coreIsSound()) return;
  forget();
  choose();
}

}  // namespace ginv
