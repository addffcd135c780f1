// P·A·Pᵀ = L·T·Lᵀ for a sparse symmetric A, as in section 7.2 of Hartmann and Hartwig, "Least
// squares for dense or sparse semi-definite matrices". Only the front is held, as a dense matrix:
// the variables that an eliminated one touches. Each step picks the next variable p among the large
// entries of the current column, clears the others against it, and p's column becomes the current.
#include <cmath>
#include <numeric>

#include "lapack/fortran.h"

namespace ginv {
namespace {

class Front {
 public:
  explicit Front(const Sparse& A) : A_(A), slot_(A.cols, unseen), newcomers_(A.cols) {
    for (int p = 0; p < A.nnz(); p++) newcomers_[A.row(p)]++;
  }

  int size() const { return static_cast<int>(members_.size()); }
  int member(int k) const { return members_[k]; }
  bool hasSeen(int v) const { return slot_[v] != unseen; }
  // How many variables would join the front if v were eliminated.
  int newcomers(int v) const { return newcomers_[v]; }

  int admit(int v) {
    if (hasSeen(v)) return slot_[v];
    if (size() == capacity_) grow();
    const int k = slot_[v] = size();
    members_.push_back(v);
    std::fill_n(&at(0, k), k + 1, 0.0);
    for (int p = A_.colPtr[v]; p < A_.colPtr[v + 1]; p++) newcomers_[A_.row(p)]--;
    return k;
  }

  // Adds in the entries of A that v still shares with variables not yet eliminated.
  void assemble(int v) {
    for (int p = A_.colPtr[v]; p < A_.colPtr[v + 1]; p++) {
      if (slot_[A_.row(p)] == eliminated) continue;
      const int k = admit(A_.row(p));
      at(k, slot_[v]) += A_.values[p];
    }
  }

  // Subtracts l times row and column k from the others, and takes k out. Its diagonal entry is
  // returned, and the rest of its column is left in `column`.
  double eliminate(int k, const std::vector<double>& l, std::vector<double>& column) {
    const int f = size();
    const double diagonal = at(k, k);
    column.resize(f);
    for (int i = 0; i < f; i++) column[i] = at(i, k) - diagonal / 2 * l[i];
    fortran(dsyr2_, 'U', f, -1.0, l.data(), 1, column.data(), 1, values_.data(), capacity_);
    for (int i = 0; i < f; i++) column[i] -= diagonal / 2 * l[i];

    const int last = f - 1;
    for (int i = 0; i < last; i++) at(i, k) = at(i == k ? last : i, last);
    slot_[members_[last]] = k;
    slot_[members_[k]] = eliminated;
    members_[k] = members_[last];
    column[k] = column[last];
    members_.pop_back();
    column.pop_back();
    return diagonal;
  }

 private:
  static constexpr int unseen = -1, eliminated = -2;
  // A front this large takes 2 GB, and hours.
  static constexpr int largest = 16384;

  double& at(int i, int j) {
    return values_[std::min(i, j) + static_cast<size_t>(std::max(i, j)) * capacity_];
  }

  void grow() {
    const int wider = std::max(16, 2 * capacity_);
    if (wider > largest) throw std::bad_alloc();
    std::vector<double> values(static_cast<size_t>(wider) * wider);
    for (int j = 0; j < size(); j++) {
      std::copy_n(&at(0, j), j + 1, &values[static_cast<size_t>(j) * wider]);
    }
    values_.swap(values);
    capacity_ = wider;
  }

  const Sparse& A_;
  std::vector<int> slot_, newcomers_, members_;
  std::vector<double> values_;
  int capacity_ = 0;
};

Napi::Value frontalAasen(Args& args) {
  const Sparse A = args.sparse();
  const int n = A.cols;
  const auto level = args.integers(n);
  const double threshold = args.number();
  const double noise = args.number();
  const auto order = args.integers(n);
  const auto d = args.doubles(n);
  const auto e = args.doubles(n);
  require(A.rows == n && threshold > 0 && threshold <= 1, "a square matrix and a threshold");

  std::vector<int> starts(n);
  std::iota(starts.begin(), starts.end(), 0);
  std::stable_sort(starts.begin(), starts.end(), [&](int a, int b) { return level[a] < level[b]; });
  auto start = starts.begin();

  Front front(A);
  std::vector<int64_t> colPtr{0}, rowIndex;
  std::vector<double> values, column, l;
  for (int step = 0; step < n; step++) {
    if (front.size() == 0) {
      while (front.hasSeen(*start)) ++start;
      front.admit(*start);
      column.assign(1, 0.0);
    }
    double largest = 0;
    for (double& entry : column) {
      if (!(std::abs(entry) > noise)) entry = 0;
      largest = std::max(largest, std::abs(entry));
    }
    // Among the entries large enough to be stable, Sloan's priority: little fill, and early.
    int pivot = -1;
    int64_t lowest = 0;
    for (int k = 0; k < front.size(); k++) {
      const int64_t cost = 2LL * front.newcomers(front.member(k)) + level[front.member(k)];
      if (std::abs(column[k]) >= threshold * largest && (pivot < 0 || cost < lowest)) {
        pivot = k;
        lowest = cost;
      }
    }
    const int v = order[step] = front.member(pivot);
    e[step] = column[pivot];
    front.assemble(v);

    l.assign(front.size(), 0.0);
    for (size_t k = 0; k < column.size(); k++) {
      if (column[k] == 0 || front.member(k) == v) continue;
      rowIndex.push_back(front.member(k));
      values.push_back(l[k] = column[k] / e[step]);
    }
    rowIndex.push_back(v);
    values.push_back(1);
    colPtr.push_back(values.size());
    d[step] = front.eliminate(pivot, l, column);
  }
  return toCompressedColumns(args.env(), n, n, colPtr.data(), rowIndex.data(), values.data());
}

const Exports exports{{"frontalAasen", frontalAasen}};

}  // namespace
}  // namespace ginv
