// One small problem, from the caller's arrays to the answer.
#pragma once

#include "small/truncated.h"

namespace ginv {

// What is found of one problem. lib/kernels/dense/small.ts reads the fields in this order.
struct Findings {
  double steps, rank, condition, rowSpread, columnSpread, residualNorm;
};

struct SmallShape {
  int rows, cols;
  int rightHandSides;  // 0 asks for the pseudoinverse.

  int longer() const { return std::max(rows, cols); }
  int shorter() const { return std::min(rows, cols); }
  int width() const { return rightHandSides > 0 ? rightHandSides : shorter(); }
  size_t sizeOfB() const { return static_cast<size_t>(rows) * rightHandSides; }
  size_t sizeOfX() const {
    return static_cast<size_t>(cols) * (rightHandSides > 0 ? rightHandSides : rows);
  }

  template <class T>
  size_t workspace() const {
    const size_t columns = (width() + 3 + 2 * shorter()) * widthOf<T>;
    return Truncated<T>::workspace(longer(), shorter()) + padded(longer()) * columns;
  }
};

// Within this range no square or product of squares leaves the range of doubles. NaN is outside.
inline bool isOrdinary(double peak) { return peak == 0 || (peak > 1e-50 && peak < 1e50); }

// The smallest size that is not zero, and the largest.
struct Extent {
  double least = INFINITY, most = 0;

  void add(double size) {
    most = size > most ? size : most;
    least = size < least && size > 0 ? size : least;
  }
  double spread() const { return most / least; }
};

// Copies A, or Aᴴ if it is wide. False if an entry is not finite or the scale is not ordinary.
template <class T>
bool load(const SmallShape& shape, const T* A, const Panel<T>& tall, Arena arena, Findings& found) {
  const auto [m, n, _] = shape;
  double* const rowPeaks = arena.take<double>(m);
  std::fill_n(rowPeaks, m, 0.0);
  Extent rows, columns;
  for (int j = 0; j < n; j++, A += m) {
    double peak = 0;
    for (int i = 0; i < m; i++) {
      const double size = modulus(A[i]);
      peak = size > peak ? size : peak;
      rowPeaks[i] = size > rowPeaks[i] ? size : rowPeaks[i];
      if (m >= n)
        tall(i, j) = A[i];
      else
        tall(j, i) = conjugate(A[i]);
    }
    columns.add(peak);
  }
  for (int i = 0; i < m; i++) rows.add(rowPeaks[i]);
  found.rowSpread = rows.spread();
  found.columnSpread = columns.spread();
  double squares = 0;
  for (int j = 0; j < tall.cols; j++) squares += tall.squaredNorm(j);
  return isOrdinary(columns.most) && !std::isnan(squares);
}

template <class T>
double residualNorm(const SmallShape& shape, const T* A, const T* B, const T* X, T* r) {
  const auto [m, n, count] = shape;
  double squares = 0;
  for (int c = 0; c < count; c++, B += m, X += n) {
    std::copy_n(B, m, r);
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < m; i++) r[i] -= A[i + j * m] * X[j];
    }
    for (int i = 0; i < m; i++) squares += square(r[i]);
  }
  return std::sqrt(squares);
}

// X ← A†B, or A†. Leaves X alone, and `steps` at `none`, where the general routes must take over.
template <class T>
void solveMember(const SmallShape& shape, const ToleranceRule& rule, const T* A, const T* B, T* X,
                 Arena arena, Findings& found) {
  const auto [m, n, count] = shape;
  const bool isWide = m < n;
  found.steps = static_cast<int>(Steps::none);
  for (int c = 0; c < count; c++) {
    double sum = 0;
    for (int i = 0; i < m; i++) sum += modulus(B[i + c * m]);
    if (!isOrdinary(sum)) return;
  }
  const Panel<T> tall = arena.zeros<T>(shape.longer(), shape.shorter());
  if (!load(shape, A, tall, arena, found)) return;
  const Truncated<T> factors(tall, rule, arena);
  if (factors.steps == Steps::none) return;

  const Panel<T> Y = arena.zeros<T>(tall.rows, shape.width());
  if (count > 0 && !isWide) {
    for (int c = 0; c < count; c++) std::copy_n(B + c * m, m, Y.column(c));
    factors.solve(Y);
    for (int c = 0; c < count; c++) {
      for (int j = 0; j < n; j++) X[factors.place(j) + c * n] = Y(j, c);
    }
  } else {
    for (int c = 0; c < Y.cols; c++) {
      if (count == 0)
        Y(c, c) = 1;
      else
        for (int i = 0; i < m; i++) Y(i, c) = B[factors.place(i) + c * m];
    }
    factors.solveAdjoint(Y, count == 0);
    for (int c = 0; c < Y.cols; c++) {
      const int place = count == 0 ? factors.place(c) : c;
      if (isWide)
        std::copy_n(Y.column(c), n, X + place * n);
      else
        for (int i = 0; i < m; i++) X[place + i * n] = conjugate(Y(i, c));
    }
  }
  found.steps = static_cast<int>(factors.steps);
  found.rank = factors.rank;
  found.condition = factors.condition;
  found.residualNorm = residualNorm(shape, A, B, X, Y.data);
}

}  // namespace ginv
