// Single passes over a sparse matrix, which in JavaScript would cost as much as a dense QR of it.
#include <cmath>

#include "sparse/by-rows.h"

namespace ginv {
namespace {

template <class T>
Napi::Value sparseRowCounts(Args& args) {
  const auto A = args.sparse<T>();
  const auto counts = args.integers(A.rows);
  for (int p = 0, nnz = A.nnz(); p < nnz; p++) counts[A.row(p)]++;
  return args.none();
}

template <class T>
Napi::Value sparsePeaks(Args& args) {
  const auto A = args.sparse<T>();
  const auto rows = args.doubles(A.rows), columns = args.doubles(A.cols);
  for (int j = 0; j < A.cols; j++) {
    double most = 0;
    for (int p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      const double size = std::abs(A.values[p]);
      double& peak = rows[A.row(p)];
      peak = std::max(peak, size);
      most = std::max(most, size);
    }
    columns[j] = most;
  }
  return args.none();
}

template <class T>
Napi::Value sparseScatter(Args& args) {
  const auto A = args.sparse<T>();
  const auto X = args.dense<T>();
  require(X.rows == A.rows && X.cols == A.cols, "equal shapes");
  for (int j = 0; j < A.cols; j++) {
    for (int p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) X(A.row(p), j) = A.values[p];
  }
  return args.none();
}

template <class T>
Napi::Value sparseTranspose(Args& args) {
  const auto A = args.sparse<T>();
  const auto start = args.integers(A.rows + size_t{1}), index = args.integers(A.nnz());
  const auto values = args.entries<T>(A.nnz());
  sortByRows(A, start.data, index.data, values.data);
  return args.none();
}

const Exports exports{{"sparseRowCounts", sparseRowCounts<double>, sparseRowCounts<Complex>},
                      {"sparsePeaks", sparsePeaks<double>, sparsePeaks<Complex>},
                      {"sparseScatter", sparseScatter<double>, sparseScatter<Complex>},
                      {"sparseTranspose", sparseTranspose<double>, sparseTranspose<Complex>}};

}  // namespace
}  // namespace ginv
