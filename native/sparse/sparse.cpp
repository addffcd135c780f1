// Loops over compressed columns that SuiteSparse does not offer on 32-bit arrays in place.
#include "binding/binding.h"

namespace ginv {
namespace {

// aᵀx for the entries a from `first` to `last`.
template <class T>
T dotColumn(const SparseOf<T>& A, int first, int last, const T* x) {
  // Two chains, as one would wait on each addition.
  T even = 0, odd = 0;
  int p = first;
  for (; p + 1 < last; p += 2) {
    even += times(conjugate(A.values[p]), x[A.row(p)]);
    odd += times(conjugate(A.values[p + 1]), x[A.row(p + 1)]);
  }
  if (p < last) even += times(conjugate(A.values[p]), x[A.row(p)]);
  return even + odd;
}

template <class T>
void addColumn(const SparseOf<T>& A, int first, int last, T weight, T* y) {
  if (weight == 0.0) return;
  for (int p = first; p < last; p++) y[A.row(p)] += times(weight, A.values[p]);
}

// Y ← Y + α·op(A)·X in `width` columns from the k-th, which share the reading of A.
template <int width, class T>
void addProduct(double alpha, const SparseOf<T>& A, bool transposed, const DenseOf<T>& X,
                const DenseOf<T>& Y, int k) {
  const T* x = X.column(k);
  T* y = Y.column(k);
  const size_t xStride = X.stride, yStride = Y.stride;
  for (int j = 0; j < A.cols; j++) {
    const int first = A.colPtr[j], last = A.colPtr[j + 1];
    T held[width] = {};
    if (transposed) {
      for (int p = first; p < last; p++) {
        const int i = A.row(p);
        for (int c = 0; c < width; c++)
          held[c] += times(conjugate(A.values[p]), x[i + c * xStride]);
      }
      for (int c = 0; c < width; c++) y[j + c * yStride] += alpha * held[c];
    } else {
      for (int c = 0; c < width; c++) held[c] = alpha * x[j + c * xStride];
      if (std::all_of(held, held + width, [](T weight) { return weight == 0.0; })) continue;
      for (int p = first; p < last; p++) {
        const int i = A.row(p);
        const T value = A.values[p];
        for (int c = 0; c < width; c++) y[i + c * yStride] += times(held[c], value);
      }
    }
  }
}

template <class T>
Napi::Value sparseProduct(Args& args) {
  const double alpha = args.number();
  const auto A = args.sparse<T>();
  const bool transposed = args.isAdjoint();
  const auto X = args.dense<T>();
  const auto Y = args.dense<T>();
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
template <class T>
int diagonalPlace(const SparseOf<T>& R, int j) {
  const int last = R.colPtr[j + 1] - 1;
  require(last >= R.colPtr[j] && R.rowIndex[last] == j, "a stored diagonal");
  return last;
}

template <class T>
Napi::Value sparseUpperSolve(Args& args) {
  const auto R = args.sparse<T>();
  const bool transposed = args.isAdjoint();
  const auto X = args.dense<T>();
  require(X.rows == R.rows && R.rows <= R.cols, "as many rows as the triangle has");
  for (int k = 0; k < X.cols; k++) {
    T* x = X.column(k);
    for (int step = 0; step < R.rows; step++) {
      const int j = transposed ? step : R.rows - 1 - step;
      const int diagonal = diagonalPlace(R, j);
      if (transposed) x[j] -= dotColumn(R, R.colPtr[j], diagonal, x);
      x[j] /= transposed ? conjugate(R.values[diagonal]) : R.values[diagonal];
      if (!transposed) addColumn(R, R.colPtr[j], diagonal, -x[j], x);
    }
  }
  return args.none();
}

template <class T>
Napi::Value sparseReflect(Args& args) {
  const auto H = args.sparse<T>();
  const auto tau = args.entries<T>(H.cols);
  const bool transposed = args.isAdjoint();
  const auto X = args.dense<T>();
  require(X.rows == H.rows, "reflectors that fit X");
  // A few columns at a time, so that each reflector is read from memory once for all of them.
  constexpr int group = 8;
  for (int first = 0; first < X.cols; first += group) {
    for (int step = 0; step < H.cols; step++) {
      const int h = transposed ? step : H.cols - 1 - step;
      for (int k = first; k < std::min(first + group, X.cols); k++) {
        const T along = dotColumn(H, H.colPtr[h], H.colPtr[h + 1], X.column(k));
        addColumn(H, H.colPtr[h], H.colPtr[h + 1],
                  -(transposed ? conjugate(tau[h]) : tau[h]) * along, X.column(k));
      }
    }
  }
  return args.none();
}

const Exports exports{{"sparseProduct", sparseProduct<double>, sparseProduct<Complex>},
                      {"sparseUpperSolve", sparseUpperSolve<double>, sparseUpperSolve<Complex>},
                      {"sparseReflect", sparseReflect<double>, sparseReflect<Complex>}};

}  // namespace
}  // namespace ginv
