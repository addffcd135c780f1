// Compressed columns from the entries of a file, in one scattering pass.
#include <numeric>
#include <tuple>
#include <utility>

#include "binding/binding.h"

namespace ginv {
namespace {

// Stable, so that duplicates add up in the order of the file.
template <class T>
void sortColumn(int32_t* rows, T* values, int count) {
  if (count <= 32) {
    for (int p = 1; p < count; p++) {
      const std::pair entry(rows[p], values[p]);
      int q = p;
      for (; q > 0 && rows[q - 1] > entry.first; q--) {
        rows[q] = rows[q - 1];
        values[q] = values[q - 1];
      }
      std::tie(rows[q], values[q]) = entry;
    }
  } else if (!std::is_sorted(rows, rows + count)) {
    std::vector<std::pair<int32_t, T>> entries(count);
    for (int p = 0; p < count; p++) entries[p] = {rows[p], values[p]};
    std::stable_sort(entries.begin(), entries.end(),
                     [](auto a, auto b) { return a.first < b.first; });
    for (int p = 0; p < count; p++) std::tie(rows[p], values[p]) = entries[p];
  }
}

// Duplicates add and zeros are left out. Returns the number of entries that remain.
template <class T>
Napi::Value compressTriplets(Args& args) {
  const int count = args.count();
  const int cols = args.count();
  const auto i = args.integers(count);
  const auto j = args.integers(count);
  const auto entries = args.entries<T>(count);
  const auto colPtr = args.integers(cols + 1);
  const auto rowIndex = args.integers(count);
  const auto values = args.entries<T>(count);

  std::vector<int32_t> next(cols + 1);
  for (int k = 0; k < count; k++) {
    require(j[k] >= 0 && j[k] < cols, "a column index within range");
    next[j[k] + 1]++;
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (int k = 0; k < count; k++) {
    const int p = next[j[k]]++;
    rowIndex[p] = i[k];
    values[p] = entries[k];
  }

  int kept = colPtr[0] = 0;
  for (int c = 0, p = 0; c < cols; colPtr[++c] = kept) {
    const int end = next[c];
    sortColumn(rowIndex.data + p, values.data + p, end - p);
    while (p < end) {
      const int32_t row = rowIndex[p];
      T sum = values[p++];
      while (p < end && rowIndex[p] == row) sum += values[p++];
      if (sum == 0.0) continue;
      rowIndex[kept] = row;
      values[kept++] = sum;
    }
  }
  return args.result(kept);
}

const Exports exports{{"compressTriplets", compressTriplets<double>, compressTriplets<Complex>}};

}  // namespace
}  // namespace ginv
