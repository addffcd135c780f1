// Substitution with sparse right-hand sides, which visits only the rows that each of them reaches.
#include <queue>
#include <utility>

#include "sparse/growing-columns.h"

namespace ginv {
namespace {

// The triangle is the leading square of T. Its diagonal ends each column of an upper triangle, and
// starts each of a lower.
class Substitution {
 public:
  Substitution(const Sparse& T, char triangle)
      : T_(T), isUpper_(triangle == 'U'), x_(T.rows), reachedBy_(T.rows, -1) {}

  // Adds the entries of weight·T⁻¹bₖ to the open column of X, in rising rows. Each k comes once.
  void solve(const Sparse& B, int k, double weight, GrowingColumns& X) {
    const int direction = isUpper_ ? 1 : -1;
    const auto addRange = [&](const Sparse& M, int first, int last, double factor) {
      for (int p = first; p < last; p++) {
        const int i = M.row(p);
        if (std::exchange(reachedBy_[i], k) != k) {
          x_[i] = 0;
          pending_.push(direction * i);
        }
        x_[i] += factor * M.values[p];
      }
    };
    addRange(B, B.colPtr[k], B.colPtr[k + 1], weight);
    while (!pending_.empty()) {
      const int j = direction * pending_.top();
      pending_.pop();
      const int first = T_.colPtr[j], last = T_.colPtr[j + 1];
      const int diagonal = isUpper_ ? last - 1 : first;
      require(first < last && T_.rowIndex[diagonal] == j, "a stored diagonal");
      if (x_[j] == 0) continue;
      X.add(j, x_[j] / T_.values[diagonal]);
      addRange(T_, first + !isUpper_, last - isUpper_, -X.values.back());
    }
    if (isUpper_) {
      std::reverse(X.rowIndex.begin() + X.colPtr.back(), X.rowIndex.end());
      std::reverse(X.values.begin() + X.colPtr.back(), X.values.end());
    }
  }

 private:
  const Sparse& T_;
  const bool isUpper_;
  std::vector<double> x_;
  std::vector<int> reachedBy_;
  std::priority_queue<int> pending_;
};

Napi::Value sparseTriangularSolve(Args& args) {
  const Sparse T = args.sparse();
  Substitution substitution(T, args.letter("UL"));
  const Sparse B = args.sparse();
  const double mostEntries = std::min<double>(args.number(), INT32_MAX - T.rows);
  require(T.rows == T.cols && B.rows == T.rows, "as many rows as the triangle has");
  GrowingColumns X;
  for (int k = 0; k < B.cols; k++) {
    substitution.solve(B, k, 1, X);
    if (X.values.size() > mostEntries) return args.none();
    X.endColumn();
  }
  return X.toJs(args.env(), T.rows);
}

// [−R₁₁⁻¹R₁₂; I] for R = [R₁₁ R₁₂].
Napi::Value sparseNullBasis(Args& args) {
  const Sparse R = args.sparse();
  const double mostEntries = std::min<double>(args.number(), INT32_MAX - R.cols);
  require(R.rows <= R.cols, "an upper trapezoidal matrix");
  Substitution substitution(R, 'U');
  GrowingColumns N;
  for (int free = R.rows; free < R.cols; free++) {
    substitution.solve(R, free, -1, N);
    N.add(free, 1);
    if (N.values.size() > mostEntries) return args.none();
    N.endColumn();
  }
  return N.toJs(args.env(), R.cols);
}

const Exports exports{{"sparseTriangularSolve", sparseTriangularSolve},
                      {"sparseNullBasis", sparseNullBasis}};

}  // namespace
}  // namespace ginv
