// Gilbert and Peierls, "Sparse partial pivoting in time proportional to arithmetic operations":
// column k of L and U is a triangular solve that visits only the entries that column k of A
// reaches.
#include <cmath>

#include "lapack/fortran.h"
#include "runtime/large-stack.h"
#include "sparse/growing-columns.h"

namespace ginv {
namespace {

// Until the end, L's rows have A's numbering. Each of its columns starts with the 1 of its pivot.
class Elimination {
 public:
  Columns L, U;
  std::vector<int32_t> rowOrder;

  Elimination(const Sparse& A, const int32_t* columnOrder)
      : A_(A), columnOrder_(columnOrder), stepOf_(A.rows, -1), reachedBy_(A.rows, -1), x_(A.rows) {}

  double entries() const { return static_cast<double>(L.values.size() + U.values.size()); }

  // Returns the number of rows that were candidates for the pivot.
  int step(int k, double threshold) {
    solve(k, U);
    if (k < A_.rows) {
      const int pivot = choosePivot(k, threshold);
      startPivot(pivot);
      U.add(k, x_[pivot]);
      for (const int i : candidates_) {
        if (i != pivot && x_[i] != 0) L.add(i, x_[i] / x_[pivot]);
      }
      L.endColumn();
    }
    U.endColumn();
    return static_cast<int>(candidates_.size());
  }

  // Forms the Schur complement that is left after `first` steps, and gives it to LAPACK.
  void finishDensely(int first) {
    const int m = A_.rows - first, n = A_.cols - first;
    std::vector<int> rows, pivots(std::min(m, n));
    for (int i = 0; i < A_.rows; i++) {
      if (stepOf_[i] < 0) rows.push_back(i);
    }
    std::vector<double> storage(static_cast<size_t>(m) * n);
    const Dense S{storage.data(), m, n, m};
    Columns above;
    for (int j = 0; j < n; j++) {
      solve(first + j, above);
      above.endColumn();
      for (int i = 0; i < m; i++) S(i, j) = reachedBy_[rows[i]] == first + j ? x_[rows[i]] : 0;
    }
    withLargeStack(std::max(m, n), [&] { return lapack(dgetrf_, m, n, S, pivots.data()); });
    for (size_t j = 0; j < pivots.size(); j++) std::swap(rows[j], rows[pivots[j] - 1]);
    for (int j = 0; j < n; j++) {
      for (int p = above.colPtr[j]; p < above.colPtr[j + 1]; p++) {
        U.add(above.rowIndex[p], above.values[p]);
      }
      for (int i = 0; i <= j && i < m; i++) U.add(first + i, S(i, j));
      U.endColumn();
      if (j >= m) continue;
      startPivot(rows[j]);
      for (int i = j + 1; i < m; i++) L.add(rows[i], S(i, j));
      L.endColumn();
    }
  }

  void numberRowsByStep() {
    for (int i = 0; i < A_.rows; i++) {
      if (stepOf_[i] < 0) takeRow(i);
    }
    for (auto& i : L.rowIndex) i = stepOf_[i];
  }

 private:
  // x ← L⁻¹aₖ. Its entries in pivot rows go to `upper`; the other rows are the candidates.
  void solve(int k, Columns& upper) {
    candidates_.clear();
    const auto subtract = [&](int i, double value) {
      if (reachedBy_[i] != k) reach(i, k);
      x_[i] -= value;
    };
    const int j = columnOrder_[k];
    for (int p = A_.colPtr[j]; p < A_.colPtr[j + 1]; p++) subtract(A_.row(p), -A_.values[p]);
    while (!pending_.empty()) {
      const int s = pending_.top();
      pending_.pop();
      const double u = x_[rowOrder[s]];
      if (u == 0) continue;
      upper.add(s, u);
      for (int p = L.colPtr[s] + 1, end = L.colPtr[s + 1]; p < end; p++) {
        subtract(L.rowIndex[p], u * L.values[p]);
      }
    }
  }

  void reach(int i, int k) {
    reachedBy_[i] = k;
    x_[i] = 0;
    if (stepOf_[i] < 0) {
      candidates_.push_back(i);
    } else {
      pending_.push(stepOf_[i]);
    }
  }

  // The diagonal entry if it is at least `threshold` times the largest, and otherwise the largest.
  int choosePivot(int k, double threshold) {
    if (candidates_.empty()) {
      while (stepOf_[firstFree_] >= 0) firstFree_++;
      reach(firstFree_, k);
    }
    const auto isSmaller = [&](int a, int b) { return std::abs(x_[a]) < std::abs(x_[b]); };
    const int largest = *std::max_element(candidates_.begin(), candidates_.end(), isSmaller);
    const int d = columnOrder_[k];
    const bool isCandidate = d < A_.rows && stepOf_[d] < 0 && reachedBy_[d] == k && x_[d] != 0;
    return isCandidate && std::abs(x_[d]) >= threshold * std::abs(x_[largest]) ? d : largest;
  }

  void takeRow(int i) {
    stepOf_[i] = static_cast<int>(rowOrder.size());
    rowOrder.push_back(i);
  }

  void startPivot(int i) {
    takeRow(i);
    L.add(i, 1);
  }

  const Sparse& A_;
  const int32_t* columnOrder_;
  std::vector<int> stepOf_, reachedBy_, candidates_;
  std::vector<double> x_;
  RisingQueue pending_;
  int firstFree_ = 0;
};

Napi::Value sparseLu(Args& args) {
  const Sparse A = args.sparse();
  const int32_t* order = args.integers(A.cols).data;
  const double threshold = args.number();
  const bool mayEndDensely = args.flag();
  const double mostEntries = std::min<double>(args.number(), INT32_MAX - 2.0 - A.rows);
  require(std::all_of(order, order + A.cols, [&](int j) { return j >= 0 && j < A.cols; }),
          "columns within range");
  // After this many columns in a row that are a quarter full, the rest will fill up too.
  constexpr int longRun = 16;
  Elimination elimination(A, order);
  for (int k = 0, run = 0; k < A.cols; k++) {
    const double rest = static_cast<double>(A.rows - k) * (A.cols - k);
    if (mayEndDensely && run >= longRun && rest > 0 &&
        elimination.entries() + rest <= mostEntries) {
      elimination.finishDensely(k);
      break;
    }
    run = elimination.step(k, threshold) > (A.rows - k) / 4 ? run + 1 : 0;
    if (elimination.entries() > mostEntries) return args.none();
  }
  elimination.numberRowsByStep();
  const auto env = args.env();
  auto factors = Napi::Object::New(env);
  factors["L"] = elimination.L.toJs(env, A.rows);
  factors["U"] = elimination.U.toJs(env, std::min(A.rows, A.cols));
  factors["rowOrder"] = toTypedArray<int32_t>(env, elimination.rowOrder.data(), A.rows);
  return factors;
}

const Exports exports{{"sparseLu", sparseLu}};

}  // namespace
}  // namespace ginv
