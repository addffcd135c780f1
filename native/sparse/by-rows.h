#pragma once

#include <numeric>

#include "binding/binding.h"

namespace ginv {

// Aᵀ in compressed columns, by a counting sort. They come out sorted whether or not A's are.
template <class T>
void sortByRows(const SparseOf<T>& A, int32_t* start, int32_t* index, T* values) {
  std::fill_n(start, A.rows + size_t{1}, 0);
  for (int p = 0, nnz = A.nnz(); p < nnz; p++) start[A.row(p)]++;
  std::partial_sum(start, start + A.rows + 1, start);
  for (int j = A.cols - 1; j >= 0; j--) {
    for (int p = A.colPtr[j + 1] - 1, first = A.colPtr[j]; p >= first; p--) {
      const int to = --start[A.rowIndex[p]];
      index[to] = j;
      values[to] = A.values[p];
    }
  }
}

}  // namespace ginv
