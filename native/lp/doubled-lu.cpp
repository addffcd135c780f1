// Sparse LU in doubled precision, a column at a time: Gilbert and Peierls, "Sparse partial pivoting
// in time proportional to arithmetic operations", with the pruning of Eisenstat and Liu.
#include <numeric>

#include "binding/handle.h"
#include "lp/doubled.h"

namespace ginv::lp {
namespace {

// A pivot off the diagonal has at least this share of the largest entry on offer.
constexpr double leastShare = 0.01;
constexpr int none = -1;

struct Columns {
  std::vector<size_t> starts{0};
  std::vector<int> rows;
  std::vector<Doubled> values;

  void add(int row, Doubled value) {
    rows.push_back(row);
    values.push_back(value);
  }
};

// Step k solves for unknown `columns[k]` from equation `pivotRows[k]`. L and U lack their
// diagonals, and name rows as A does.
struct Lu {
  static constexpr napi_type_tag tag{0x67696e762d646f75, 0x626c65642d6c7521};

  int rows = 0, cols = 0;
  Columns L, U;
  std::vector<int> columns, pivotRows;
  std::vector<Doubled> inverses;
};

// An entry of the column in the making, and the largest term that went into it.
struct Entry {
  Doubled value;
  double largest = 0;
};

class Elimination {
 public:
  double work = 0;

  Elimination(const Sparse& A, Lu& lu, double diagonalShare, double negligible)
      : A(A),
        lu(lu),
        diagonalShare(diagonalShare),
        negligible(negligible),
        x(A.rows),
        stepOf(A.rows, none),
        seenIn(A.rows, none),
        counts(A.rows),
        diagonalOf(std::max(A.rows, A.cols)) {
    for (int p = 0; p < A.nnz(); p++) counts[A.row(p)]++;
    std::iota(diagonalOf.begin(), diagonalOf.end(), 0);
    ownerOf = diagonalOf;
  }

  // False if nothing of the column is left to pivot on.
  bool eliminate(int j) {
    reach.clear();
    for (int p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      search(A.rowIndex[p], j);
      x[A.rowIndex[p]] = {{A.values[p]}, std::abs(A.values[p])};
    }
    subtractEarlierColumns();
    const int pivot = choosePivot(j);
    if (pivot != none) store(j, pivot);
    for (const int i : reach) x[i] = {};
    return pivot != none;
  }

 private:
  // Lists the rows that an entry in row `root` fills, each after all those that it fills.
  void search(int root, int j) {
    const auto enter = [&](int i) {
      if (std::exchange(seenIn[i], j) == j) return;
      if (stepOf[i] == none) return reach.push_back(i);
      path.emplace_back(i, lu.L.starts[stepOf[i]]);
    };
    for (enter(root); !path.empty();) {
      auto& [i, next] = path.back();
      if (next < searchEnds[stepOf[i]]) {
        enter(lu.L.rows[next++]);
      } else {
        reach.push_back(i);
        path.pop_back();
      }
    }
  }

  GINV_DOUBLED void subtractEarlierColumns() {
    const int* rows = lu.L.rows.data();
    const Doubled* values = lu.L.values.data();
    for (auto i = reach.rbegin(); i != reach.rend(); ++i) {
      if (std::abs(x[*i].value.high) <= negligible * x[*i].largest) x[*i].value = {};
      const int k = stepOf[*i];
      const Doubled weight = -x[*i].value;
      if (k == none || weight.high == 0) continue;
      for (size_t p = lu.L.starts[k], end = lu.L.starts[k + 1]; p < end; p++) {
        Entry& entry = x[rows[p]];
        entry.largest = std::max(entry.largest, std::abs(values[p].high * weight.high));
        entry.value.addProduct(values[p], weight);
      }
      work += lu.L.starts[k + 1] - lu.L.starts[k];
    }
    work += reach.size();
  }

  // The diagonal keeps the fill that the order was chosen for. Next best is a short row.
  int choosePivot(int j) const {
    const auto size = [&](int i) { return stepOf[i] == none ? std::abs(x[i].value.high) : 0; };
    double largest = 0;
    for (const int i : reach) largest = std::max(largest, size(i));
    if (!std::isnormal(largest)) return none;
    const int diagonal = diagonalOf[j];
    if (diagonal < A.rows && size(diagonal) / largest >= diagonalShare) return diagonal;
    int best = none;
    for (const int i : reach) {
      if (!(size(i) >= leastShare * largest)) continue;
      if (best == none || std::pair(counts[i], -size(i)) < std::pair(counts[best], -size(best)))
        best = i;
    }
    return best;
  }

  void store(int j, int pivot) {
    const size_t first = lu.L.rows.size();
    for (const int i : reach) {
      if (i != pivot) (stepOf[i] == none ? lu.L : lu.U).add(i, x[i].value);
    }
    divide(first, x[pivot].value, lu.inverses.emplace_back());
    stepOf[pivot] = lu.columns.size();
    lu.columns.push_back(j);
    lu.pivotRows.push_back(pivot);
    for (size_t p = lu.U.starts.back(); p < lu.U.rows.size(); p++)
      prune(stepOf[lu.U.rows[p]], pivot);
    lu.L.starts.push_back(lu.L.rows.size());
    lu.U.starts.push_back(lu.U.rows.size());
    searchEnds.push_back(lu.L.rows.size());
    isPruned.push_back(false);
    // The column whose diagonal was taken gets the one that was left.
    const int other = ownerOf[pivot];
    std::swap(ownerOf[pivot], ownerOf[diagonalOf[j]]);
    std::swap(diagonalOf[j], diagonalOf[other]);
  }

  GINV_DOUBLED void divide(size_t first, Doubled pivot, Doubled& inverse) {
    inverse = pivot.inverse();
    for (size_t p = first; p < lu.L.values.size(); p++) lu.L.values[p] = lu.L.values[p] * inverse;
  }

  // If column k of L holds the new pivot's row, a search reaches its open rows by way of that.
  void prune(int k, int pivot) {
    auto& [starts, rows, values] = lu.L;
    size_t kept = starts[k];
    const auto end = rows.begin() + searchEnds[k];
    if (isPruned[k] || std::find(rows.begin() + kept, end, pivot) == end) return;
    for (size_t p = kept; p < searchEnds[k]; p++) {
      if (stepOf[rows[p]] == none) continue;
      std::swap(rows[p], rows[kept]);
      std::swap(values[p], values[kept++]);
    }
    searchEnds[k] = kept;
    isPruned[k] = true;
  }

  const Sparse& A;
  Lu& lu;
  const double diagonalShare, negligible;
  std::vector<Entry> x;
  std::vector<int> stepOf, seenIn, counts, diagonalOf, ownerOf, reach;
  std::vector<std::pair<int, size_t>> path;
  std::vector<size_t> searchEnds;
  std::vector<bool> isPruned;
};

Napi::Value doubledLu(Args& args) {
  const Sparse A = args.sparse();
  const auto order = args.integers(A.cols);
  const double diagonalShare = args.number(), negligible = args.number();
  const double mostWork = args.number(), mostBytes = args.number();
  require(diagonalShare > 0, "a positive share");
  auto lu = std::make_unique<Lu>();
  lu->rows = A.rows;
  lu->cols = A.cols;
  Elimination elimination(A, *lu, diagonalShare, negligible);
  std::vector<int> skipped;
  std::vector<bool> isDone(A.cols);
  double bytes = 0;
  for (int k = 0; k < A.cols; k++) {
    const int j = order[k];
    require(j >= 0 && j < A.cols && !isDone[j], "a permutation");
    isDone[j] = true;
    if (!elimination.eliminate(j)) skipped.push_back(j);
    bytes = (sizeof(int) + sizeof(Doubled)) * (lu->L.rows.capacity() + lu->U.rows.capacity());
    if (elimination.work > mostWork || bytes > mostBytes) return args.none();
  }
  auto result = Napi::Object::New(args.env());
  result["skipped"] = toTypedArray<int32_t>(args.env(), skipped.data(), skipped.size());
  result["handle"] = Handle<Lu>::wrap(args.env(), std::move(lu), bytes);
  return result;
}

GINV_DOUBLED void substitute(const Lu& lu, Doubled* b, DoubledSpan x) {
  const auto subtract = [b](const Columns& T, size_t k, Doubled known) {
    if (known.high == 0) return;
    for (size_t p = T.starts[k]; p < T.starts[k + 1]; p++)
      b[T.rows[p]].addProduct(T.values[p], -known);
  };
  for (size_t k = 0; k < lu.columns.size(); k++) subtract(lu.L, k, b[lu.pivotRows[k]]);
  for (size_t k = lu.columns.size(); k-- > 0;) {
    const Doubled known = b[lu.pivotRows[k]] * lu.inverses[k];
    subtract(lu.U, k, known);
    Doubled sum = x[lu.columns[k]];
    sum.addProduct({1}, known);
    x.set(lu.columns[k], sum);
  }
}

Napi::Value doubledLuSolve(Args& args) {
  const Lu& lu = Handle<Lu>::read(args);
  const DoubledSpan b(args, lu.rows), x(args, lu.cols);
  std::vector<Doubled> copy(lu.rows);
  for (int i = 0; i < lu.rows; i++) copy[i] = b[i];
  substitute(lu, copy.data(), x);
  return args.none();
}

const Exports exports{{"doubledLu", doubledLu},
                      {"doubledLuSolve", doubledLuSolve},
                      {"doubledLuRelease", Handle<Lu>::release}};

}  // namespace
}  // namespace ginv::lp
