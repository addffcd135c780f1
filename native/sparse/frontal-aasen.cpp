// P·A·Pᵀ = L·T·Lᵀ for a sparse symmetric A, as in section 7.2 of Hartmann and Hartwig, "Least
// squares for dense or sparse semi-definite matrices". Only the front is held, as a dense matrix:
// the variables that an eliminated one touches. Each step picks the next variable p among the large
// entries of the current column, clears the others against it, and p's column becomes the current.
#include <cmath>
#include <numeric>

#include "lapack/fortran.h"

namespace ginv {
namespace {

template <class T>
class Front {
 public:
  explicit Front(const SparseOf<T>& A) : A_(A), slot_(A.cols, unseen), newcomers_(A.cols) {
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
      set(k, slot_[v], get(k, slot_[v]) + A_.values[p]);
    }
  }

  // Subtracts l times row and column k from the others, and takes k out. Its diagonal entry is
  // returned, and the rest of its column is left in `column`.
  double eliminate(int k, const std::vector<T>& l, std::vector<T>& column) {
    const int f = size();
    const double diagonal = std::real(at(k, k));
    column.resize(f);
    for (int i = 0; i < f; i++) column[i] = get(i, k) - diagonal / 2 * l[i];
    fortran(pick<T>(dsyr2_, zher2_), 'U', f, T{-1}, l.data(), 1, column.data(), 1, values_.data(),
            capacity_);
    for (int i = 0; i < f; i++) column[i] -= diagonal / 2 * l[i];

    const int last = f - 1;
    for (int i = 0; i < last; i++) set(i, k, get(i == k ? last : i, last));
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
  // A front this large takes 1 or 2 GB, and hours.
  static constexpr int largest = 16384 / widthOf<T>;

  // Only the upper triangle is held.
  T& at(int i, int j) { return values_[i + static_cast<size_t>(j) * capacity_]; }
  T get(int i, int j) { return i <= j ? at(i, j) : conjugate(at(j, i)); }
  void set(int i, int j, T value) {
    at(std::min(i, j), std::max(i, j)) = i <= j ? value : conjugate(value);
  }

  void grow() {
    const int wider = std::max(16, 2 * capacity_);
    if (wider > largest) throw std::bad_alloc();
    std::vector<T> values(static_cast<size_t>(wider) * wider);
    for (int j = 0; j < size(); j++) {
      std::copy_n(&at(0, j), j + 1, &values[static_cast<size_t>(j) * wider]);
    }
    values_.swap(values);
    capacity_ = wider;
  }

  const SparseOf<T>& A_;
  std::vector<int> slot_, newcomers_, members_;
  std::vector<T> values_;
  int capacity_ = 0;
};

template <class T>
Napi::Value frontalAasen(Args& args) {
  const auto A = args.sparse<T>();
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

  Front<T> front(A);
  std::vector<int64_t> colPtr{0}, rowIndex;
  std::vector<T> values, column, l;
  for (int step = 0; step < n; step++) {
    if (front.size() == 0) {
      while (front.hasSeen(*start)) ++start;
      front.admit(*start);
      column.assign(1, 0.0);
    }
    double largest = 0;
    for (T& entry : column) {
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
    const T link = column[pivot];
    // The phase of a complex link goes into L, which leaves the tridiagonal matrix real.
    e[step] = isComplex<T> ? std::abs(link) : std::real(link);
    const T phase = link == 0.0 ? T{1} : link / e[step];
    front.assemble(v);

    l.assign(front.size(), 0.0);
    for (size_t k = 0; k < column.size(); k++) {
      if (column[k] == 0.0 || front.member(k) == v) continue;
      rowIndex.push_back(front.member(k));
      values.push_back(column[k] / e[step]);
      l[k] = times(values.back(), conjugate(phase));
    }
    rowIndex.push_back(v);
    values.push_back(phase);
    colPtr.push_back(values.size());
    d[step] = front.eliminate(pivot, l, column);
    for (T& entry : column) entry = times(entry, phase);
  }
  return toCompressedColumns(args.env(), n, n, colPtr.data(), rowIndex.data(), values.data());
}

const Exports exports{{"frontalAasen", frontalAasen<double>, frontalAasen<Complex>}};

}  // namespace
}  // namespace ginv
