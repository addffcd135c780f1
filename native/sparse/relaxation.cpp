// SOR sweeps on the normal equations, which are never formed.
#include "binding/binding.h"

namespace ginv {
namespace {

// NR-SOR, on AᵀAz = Aᵀc. It keeps r = c − Az.
template <class T>
Napi::Value sweepColumns(Args& args) {
  const auto A = args.sparse<T>();
  const auto weights = args.doubles(A.cols);
  const double omega = args.number();
  const int sweeps = args.count();
  const auto r = args.entries<T>(A.rows);
  const auto z = args.entries<T>(A.cols);
  for (int sweep = 0; sweep < sweeps; sweep++) {
    for (int j = 0; j < A.cols; j++) {
      const int first = A.colPtr[j], last = A.colPtr[j + 1];
      T along = 0;
      for (int p = first; p < last; p++) along += times(conjugate(A.values[p]), r[A.row(p)]);
      const T step = omega * weights[j] * along;
      z[j] += step;
      for (int p = first; p < last; p++) r[A.row(p)] -= times(step, A.values[p]);
    }
  }
  return args.none();
}

// Reads compressed columns row by row without a transposed copy. Each column waits in the list of
// the row that holds its next entry.
template <class T>
class RowReader {
 public:
  explicit RowReader(const SparseOf<T>& A) : A_(A), head_(A.rows), next_(A.cols), place_(A.cols) {}

  void rewind() {
    std::fill(head_.begin(), head_.end(), none);
    for (int j = 0; j < A_.cols; j++) wait(j, A_.colPtr[j], -1);
  }

  // Calls visit(j, aᵢⱼ) along row i. Every row above must have been consumed.
  template <class Visit>
  void peek(int i, Visit visit) const {
    for (int j = head_[i]; j != none; j = next_[j]) visit(j, A_.values[place_[j]]);
  }

  // Like `peek`, and moves on to the next row.
  template <class Visit>
  void consume(int i, Visit visit) {
    for (int j = head_[i], following; j != none; j = following) {
      following = next_[j];
      visit(j, A_.values[place_[j]]);
      wait(j, place_[j] + 1, i);
    }
  }

 private:
  static constexpr int32_t none = -1;

  void wait(int j, int p, int rowAbove) {
    if (p == A_.colPtr[j + 1]) return;
    const int i = A_.row(p);
    require(i > rowAbove, "rows that rise within a column");
    place_[j] = p;
    next_[j] = head_[i];
    head_[i] = j;
  }

  const SparseOf<T> A_;
  std::vector<int32_t> head_, next_, place_;
};

// NE-SOR, on AAᵀu = c. It keeps only z = Aᵀu.
template <class T>
Napi::Value sweepRows(Args& args) {
  const auto A = args.sparse<T>();
  const auto weights = args.doubles(A.rows);
  const double omega = args.number();
  const int sweeps = args.count();
  const auto c = args.entries<T>(A.rows);
  const auto z = args.entries<T>(A.cols);
  RowReader<T> rows(A);
  for (int sweep = 0; sweep < sweeps; sweep++) {
    rows.rewind();
    for (int i = 0; i < A.rows; i++) {
      T residual = c[i];
      rows.peek(i, [&](int j, T a) { residual -= times(a, z[j]); });
      const T step = omega * weights[i] * residual;
      rows.consume(i, [&](int j, T a) { z[j] += times(step, conjugate(a)); });
    }
  }
  return args.none();
}

const Exports exports{{"sweepColumns", sweepColumns<double>, sweepColumns<Complex>},
                      {"sweepRows", sweepRows<double>, sweepRows<Complex>}};

}  // namespace
}  // namespace ginv
