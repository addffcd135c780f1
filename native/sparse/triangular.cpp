// Substitution with sparse right-hand sides, which visits only the rows that each of them reaches.
#include <utility>

#include "sparse/growing-columns.h"

namespace ginv {
namespace {

// The diagonal of T ends each column of an upper triangle, and starts a lower.
Napi::Value sparseTriangularSolve(Args& args) {
  const Sparse T = args.sparse();
  const bool isUpper = args.letter("UL") == 'U';
  const Sparse B = args.sparse();
  const double mostEntries = std::min<double>(args.number(), INT32_MAX - T.rows);
  require(T.rows == T.cols && B.rows == T.rows, "as many rows as the triangle has");
  const int direction = isUpper ? -1 : 1;
  std::vector<double> x(T.rows);
  std::vector<int> reachedBy(T.rows, -1);
  RisingQueue pending;
  Columns X;
  for (int k = 0; k < B.cols; k++) {
    const auto addColumn = [&](const Sparse& M, int j, double weight) {
      for (int p = M.colPtr[j]; p < M.colPtr[j + 1]; p++) {
        const int i = M.row(p);
        if (std::exchange(reachedBy[i], k) != k) {
          x[i] = 0;
          pending.push(direction * i);
        }
        x[i] += weight * M.values[p];
      }
    };
    addColumn(B, k, 1);
    while (!pending.empty()) {
      const int j = direction * pending.top();
      pending.pop();
      const int diagonal = isUpper ? T.colPtr[j + 1] - 1 : T.colPtr[j];
      require(T.colPtr[j] < T.colPtr[j + 1] && T.rowIndex[diagonal] == j, "a stored diagonal");
      if (x[j] == 0) continue;
      X.add(j, x[j] / T.values[diagonal]);
      addColumn(T, j, -X.values.back());
    }
    if (X.values.size() > mostEntries) return args.none();
    if (isUpper) {
      std::reverse(X.rowIndex.begin() + X.colPtr.back(), X.rowIndex.end());
      std::reverse(X.values.begin() + X.colPtr.back(), X.values.end());
    }
    X.endColumn();
  }
  return X.toJs(args.env(), T.rows);
}

const Exports exports{{"sparseTriangularSolve", sparseTriangularSolve}};

}  // namespace
}  // namespace ginv
