// Products and sums whose result is sparse too. Each gives up past a given number of entries.
#include <cmath>

#include "sparse/growing-columns.h"

namespace ginv {
namespace {

// Sums one column at a time in a dense vector, and appends it to compressed columns.
template <class T>
class ColumnSums {
 public:
  ColumnSums(int rows, double mostEntries)
      : rows_(rows),
        mostEntries_(std::min<double>(mostEntries, INT32_MAX)),
        sum_(rows),
        isReached_(rows) {}

  // sum ← sum + weight·aⱼ
  void add(const SparseOf<T>& A, int j, T weight) {
    if (weight == 0.0) return;
    for (int p = A.colPtr[j], last = A.colPtr[j + 1]; p < last; p++) {
      const int i = A.row(p);
      if (!isReached_[i]) {
        isReached_[i] = true;
        reached_.push_back(i);
      }
      sum_[i] += times(weight, A.values[p]);
    }
  }

  // Appends the sum without its zeros and its entries under dropTol·‖sum‖₂. False if out of room.
  bool finishColumn(double dropTol) {
    double squares = 0;
    for (const int i : reached_) squares += square(sum_[i]);
    const double least = dropTol * std::sqrt(squares);
    sortReached();
    for (const int i : reached_) {
      if (sum_[i] != 0.0 && !(least > 0 && std::abs(sum_[i]) < least)) {
        columns_.add(i, sum_[i]);
      }
      sum_[i] = 0;
      isReached_[i] = false;
    }
    reached_.clear();
    if (columns_.values.size() > mostEntries_) return false;
    columns_.endColumn();
    return true;
  }

  Napi::Value matrix(Napi::Env env) const { return columns_.toJs(env, rows_); }

 private:
  void sortReached() {
    if (32 * reached_.size() < sum_.size()) return std::sort(reached_.begin(), reached_.end());
    // For a column this full, a scan is cheaper.
    for (size_t i = 0, count = 0; count < reached_.size(); i++) {
      reached_[count] = static_cast<int32_t>(i);
      count += isReached_[i];
    }
  }

  const int rows_;
  const double mostEntries_;
  std::vector<T> sum_;
  std::vector<uint8_t> isReached_;
  std::vector<int32_t> reached_;
  GrowingColumns<T> columns_;
};

// Gustavson's method: column j of AB is Σₖ bₖⱼ·aₖ.
template <class T>
Napi::Value multiplySparse(Args& args) {
  const auto A = args.sparse<T>();
  const auto B = args.sparse<T>();
  const double dropTol = args.number();
  require(A.cols == B.rows, "shapes that can be multiplied");
  ColumnSums<T> sums(A.rows, args.number());
  for (int j = 0; j < B.cols; j++) {
    for (int p = B.colPtr[j]; p < B.colPtr[j + 1]; p++) sums.add(A, B.row(p), B.values[p]);
    if (!sums.finishColumn(dropTol)) return args.none();
  }
  return sums.matrix(args.env());
}

template <class T>
Napi::Value addSparse(Args& args) {
  const auto A = args.sparse<T>();
  const auto B = args.sparse<T>();
  const auto weights = args.doubles(B.cols);
  require(A.rows == B.rows && A.cols == B.cols, "matrices of one shape");
  ColumnSums<T> sums(A.rows, args.number());
  for (int j = 0; j < A.cols; j++) {
    sums.add(A, j, 1);
    sums.add(B, j, weights[j]);
    if (!sums.finishColumn(0)) return args.none();
  }
  return sums.matrix(args.env());
}

const Exports exports{{"multiplySparse", multiplySparse<double>, multiplySparse<Complex>},
                      {"addSparse", addSparse<double>, addSparse<Complex>}};

}  // namespace
}  // namespace ginv
