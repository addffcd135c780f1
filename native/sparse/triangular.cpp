// Substitution with sparse right-hand sides, which visits only the rows that each of them reaches.
#include <queue>
#include <utility>

#include "sparse/growing-columns.h"

namespace ginv {
namespace {

// The triangle is the leading square of M. Its diagonal ends each column of an upper triangle, and
// starts each of a lower.
template <class T>
class Substitution {
 public:
  Substitution(const SparseOf<T>& M, char triangle)
      : M_(M), isUpper_(triangle == 'U'), x_(M.rows), reachedBy_(M.rows, -1) {}

  // Adds the entries of weight·M⁻¹bₖ to the open column of X, in rising rows. Each k comes once.
  void solve(const SparseOf<T>& B, int k, double weight, GrowingColumns<T>& X) {
    const int direction = isUpper_ ? 1 : -1;
    const auto addRange = [&](const SparseOf<T>& C, int first, int last, T factor) {
      for (int p = first; p < last; p++) {
        const int i = C.row(p);
        if (std::exchange(reachedBy_[i], k) != k) {
          x_[i] = 0;
          pending_.push(direction * i);
        }
        x_[i] += times(factor, C.values[p]);
      }
    };
    addRange(B, B.colPtr[k], B.colPtr[k + 1], weight);
    while (!pending_.empty()) {
      const int j = direction * pending_.top();
      pending_.pop();
      const int first = M_.colPtr[j], last = M_.colPtr[j + 1];
      const int diagonal = isUpper_ ? last - 1 : first;
      require(first < last && M_.rowIndex[diagonal] == j, "a stored diagonal");
      if (x_[j] == 0.0) continue;
      X.add(j, x_[j] / M_.values[diagonal]);
      addRange(M_, first + !isUpper_, last - isUpper_, -X.values.back());
    }
    if (isUpper_) {
      std::reverse(X.rowIndex.begin() + X.colPtr.back(), X.rowIndex.end());
      std::reverse(X.values.begin() + X.colPtr.back(), X.values.end());
    }
  }

 private:
  const SparseOf<T>& M_;
  const bool isUpper_;
  std::vector<T> x_;
  std::vector<int> reachedBy_;
  std::priority_queue<int> pending_;
};

template <class T>
Napi::Value sparseTriangularSolve(Args& args) {
  const auto M = args.sparse<T>();
  Substitution<T> substitution(M, args.letter("UL"));
  const auto B = args.sparse<T>();
  const double mostEntries = std::min<double>(args.number(), INT32_MAX - M.rows);
  require(M.rows == M.cols && B.rows == M.rows, "as many rows as the triangle has");
  GrowingColumns<T> X;
  for (int k = 0; k < B.cols; k++) {
    substitution.solve(B, k, 1, X);
    if (X.values.size() > mostEntries) return args.none();
    X.endColumn();
  }
  return X.toJs(args.env(), M.rows);
}

// [−R₁₁⁻¹R₁₂; I] for R = [R₁₁ R₁₂].
template <class T>
Napi::Value sparseNullBasis(Args& args) {
  const auto R = args.sparse<T>();
  const double mostEntries = std::min<double>(args.number(), INT32_MAX - R.cols);
  require(R.rows <= R.cols, "an upper trapezoidal matrix");
  Substitution<T> substitution(R, 'U');
  GrowingColumns<T> N;
  for (int free = R.rows; free < R.cols; free++) {
    substitution.solve(R, free, -1, N);
    N.add(free, 1);
    if (N.values.size() > mostEntries) return args.none();
    N.endColumn();
  }
  return N.toJs(args.env(), R.cols);
}

const Exports exports{
    {"sparseTriangularSolve", sparseTriangularSolve<double>, sparseTriangularSolve<Complex>},
    {"sparseNullBasis", sparseNullBasis<double>, sparseNullBasis<Complex>}};

}  // namespace
}  // namespace ginv
