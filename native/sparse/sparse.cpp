// Loops over compressed columns that SuiteSparse does not offer on 32-bit arrays in place.
#include "binding/binding.h"

namespace ginv {
namespace {

double dotColumn(const Sparse& A, int first, int last, const double* x) {
  // Two chains, as one would wait on each addition.
  double even = 0, odd = 0;
  int p = first;
  for (; p + 1 < last; p += 2) {
    even += A.values[p] * x[A.row(p)];
    odd += A.values[p + 1] * x[A.row(p + 1)];
  }
  if (p < last) even += A.values[p] * x[A.row(p)];
  return even + odd;
}

void addColumn(const Sparse& A, int first, int last, double weight, double* y) {
  if (weight == 0) return;
  for (int p = first; p < last; p++) y[A.row(p)] += weight * A.values[p];
}

// Y ← Y + α·op(A)·X in `width` columns from the k-th, which share the reading of A.
template <int width>
void addProduct(double alpha, const Sparse& A, bool transposed, const Dense& X, const Dense& Y,
                int k) {
  const double* x = X.column(k);
  double* y = Y.column(k);
  const size_t xStride = X.stride, yStride = Y.stride;
  for (int j = 0; j < A.cols; j++) {
    const int first = A.colPtr[j], last = A.colPtr[j + 1];
    double held[width] = {};
    if (transposed) {
      for (int p = first; p < last; p++) {
        const int i = A.row(p);
        for (int c = 0; c < width; c++) held[c] += A.values[p] * x[i + c * xStride];
      }
      for (int c = 0; c < width; c++) y[j + c * yStride] += alpha * held[c];
    } else {
      for (int c = 0; c < width; c++) held[c] = alpha * x[j + c * xStride];
      if (std::all_of(held, held + width, [](double weight) { return weight == 0; })) continue;
      for (int p = first; p < last; p++) {
        const int i = A.row(p);
        const double value = A.values[p];
        for (int c = 0; c < width; c++) y[i + c * yStride] += held[c] * value;
      }
    }
  }
}

Napi::Value sparseProduct(Args& args) {
  const double alpha = args.number();
  const Sparse A = args.sparse();
  const bool transposed = args.isAdjoint();
  const Dense X = args.dense();
  const Dense Y = args.dense();
  require(X.rows == (transposed ? A.rows : A.cols) && Y.rows == (transposed ? A.cols : A.rows) &&
              X.cols == Y.cols,
          "shapes that can be multiplied");
  int k = 0;
  for (; k + 4 <= X.cols; k += 4) addProduct<4>(alpha, A, transposed, X, Y, k);
  for (; k < X.cols; k++) {
    for (int j = 0; j < A.cols; j++) {
      if (transposed) {
        Y(j, k) += alpha * dotColumn(A, A.colPtr[j], A.colPtr[j + 1], X.column(k));
      } else {
        addColumn(A, A.colPtr[j], A.colPtr[j + 1], alpha * X(j, k), Y.column(k));
      }
    }
  }
  return args.none();
}

// In an upper triangular matrix with sorted rows, the diagonal ends its column.
int diagonalPlace(const Sparse& R, int j) {
  const int last = R.colPtr[j + 1] - 1;
  require(last >= R.colPtr[j] && R.rowIndex[last] == j, "a stored diagonal");
  return last;
}

Napi::Value sparseUpperSolve(Args& args) {
  const Sparse R = args.sparse();
  const bool transposed = args.isAdjoint();
  const Dense X = args.dense();
  require(X.rows == R.rows && R.rows <= R.cols, "as many rows as the triangle has");
  for (int k = 0; k < X.cols; k++) {
    double* x = X.column(k);
    for (int step = 0; step < R.rows; step++) {
      const int j = transposed ? step : R.rows - 1 - step;
      const int diagonal = diagonalPlace(R, j);
      if (transposed) x[j] -= dotColumn(R, R.colPtr[j], diagonal, x);
      x[j] /= R.values[diagonal];
      if (!transposed) addColumn(R, R.colPtr[j], diagonal, -x[j], x);
    }
  }
  return args.none();
}

Napi::Value sparseReflect(Args& args) {
  const Sparse H = args.sparse();
  const auto tau = args.doubles(H.cols);
  const bool transposed = args.isAdjoint();
  const Dense X = args.dense();
  require(X.rows == H.rows, "reflectors that fit X");
  // A few columns at a time, so that each reflector is read from memory once for all of them.
  constexpr int group = 8;
  for (int first = 0; first < X.cols; first += group) {
    for (int step = 0; step < H.cols; step++) {
      const int h = transposed ? step : H.cols - 1 - step;
      for (int k = first; k < std::min(first + group, X.cols); k++) {
        const double along = dotColumn(H, H.colPtr[h], H.colPtr[h + 1], X.column(k));
        addColumn(H, H.colPtr[h], H.colPtr[h + 1], -tau[h] * along, X.column(k));
      }
    }
  }
  return args.none();
}

const Exports exports{{"sparseProduct", sparseProduct},
                      {"sparseUpperSolve", sparseUpperSolve},
                      {"sparseReflect", sparseReflect}};

}  // namespace
}  // namespace ginv
