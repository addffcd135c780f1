// LAPACK's Householder QR in compact WY form.
#include <memory>

#include "lapack/fortran.h"

namespace ginv {
namespace {

// T has one column per reflector; its height is the block size.
int blockSize(const Dense& T, int reflectors) {
  require(T.rows >= 1 && T.cols >= reflectors, "a column of T for each reflector");
  return std::min(T.rows, reflectors);
}

std::unique_ptr<double[]> workspace(int rows, int cols) {
  return std::unique_ptr<double[]>(new double[static_cast<size_t>(rows) * cols]);
}

Napi::Value geqrt(Args& args) {
  const Dense A = args.dense();
  const Dense T = args.dense();
  if (A.empty()) return args.none();
  const int block = blockSize(T, std::min(A.rows, A.cols));
  lapack(dgeqrt_, A.rows, A.cols, block, A, T, workspace(block, A.cols).get());
  return args.none();
}

// Businger and Golub's pivoting: the longest remaining column comes next.
Napi::Value geqp3(Args& args) {
  const Dense A = args.dense();
  const auto order = args.integers(A.cols);
  const auto tau = args.doubles(std::min(A.rows, A.cols));
  require(!A.empty(), "a matrix");
  // A column whose entry is not zero would be kept in front.
  std::fill_n(order.data, A.cols, 0);
  lapackInBlocks(dgeqp3_, A, 3.0 * A.cols + 1, order.data, tau.data);
  for (int j = 0; j < A.cols; j++) order[j]--;
  return args.none();
}

// The triangular factors for reflectors that LAPACK left with their scalars τ alone.
Napi::Value larft(Args& args) {
  const Dense V = args.dense();
  const auto tau = args.doubles(V.cols);
  const Dense T = args.dense();
  require(V.cols <= V.rows, "no more reflectors than rows");
  if (V.empty()) return args.none();
  const int block = blockSize(T, V.cols);
  for (int j = 0; j < V.cols; j += block) {
    const int width = std::min(block, V.cols - j);
    fortran(dlarft_, 'F', 'C', V.rows - j, width, &V(j, j), V.stride, &tau[j], T.column(j),
            T.stride);
  }
  return args.none();
}

// x ← Qx or Qᵀx by level-2 calls. For one vector, dgemqrt spends its time packing V for dgemm.
void reflectVector(const Dense& V, const Dense& T, int block, char op, double* x) {
  std::vector<double> w(block);
  const int last = (V.cols - 1) / block * block;
  for (int step = 0; step <= last; step += block) {
    // One block is I − Y·T·Yᵀ, where Y is a unit lower triangle over a rectangle.
    const int j = op == 'T' ? step : last - step;
    const int width = std::min(block, V.cols - j);
    const Dense top{&V(j, j), width, width, V.stride};
    const Dense rest{top.data + width, V.rows - j - width, width, V.stride};
    double* const below = x + j + width;
    std::copy_n(x + j, width, w.data());
    fortran(dtrmv_, 'L', 'T', 'U', width, top, w.data(), 1);
    fortran(dgemv_, 'T', rest.rows, width, 1.0, rest, below, 1, 1.0, w.data(), 1);
    fortran(dtrmv_, 'U', op, 'N', width, T.column(j), T.stride, w.data(), 1);
    fortran(dgemv_, 'N', rest.rows, width, -1.0, rest, w.data(), 1, 1.0, below, 1);
    fortran(dtrmv_, 'L', 'N', 'U', width, top, w.data(), 1);
    for (int k = 0; k < width; k++) x[j + k] -= w[k];
  }
}

Napi::Value gemqrt(Args& args) {
  const Dense V = args.dense();
  const Dense T = args.dense();
  const char side = args.letter("LR");
  const char op = args.isAdjoint() ? 'T' : 'N';
  const Dense X = args.dense();
  require(V.rows == (side == 'L' ? X.rows : X.cols) && V.cols <= V.rows, "reflectors that fit X");
  if (V.empty() || X.empty()) return args.none();
  const int block = blockSize(T, V.cols);
  if (side == 'L' && X.cols == 1) {
    reflectVector(V, T, block, op, X.data);
    return args.none();
  }
  const auto work = workspace(block, side == 'L' ? X.cols : X.rows);
  lapack(dgemqrt_, side, op, X.rows, X.cols, V.cols, block, V, T, X, work.get());
  return args.none();
}

Napi::Value tpqrt(Args& args) {
  const Dense R = args.square();
  const Dense B = args.dense();
  const Dense T = args.dense();
  require(B.cols == R.cols, "equal widths");
  if (B.empty()) return args.none();
  const int block = blockSize(T, R.cols);
  lapack(dtpqrt_, B.rows, B.cols, 0, block, R, B, T, workspace(block, R.cols).get());
  return args.none();
}

Napi::Value tpmqrt(Args& args) {
  const Dense V = args.dense();
  const Dense T = args.dense();
  const char side = args.letter("LR");
  const char op = args.isAdjoint() ? 'T' : 'N';
  const Dense X = args.dense();
  const bool left = side == 'L';
  require((left ? X.rows : X.cols) - V.cols == V.rows, "reflectors that fit X");
  if (V.empty() || X.empty()) return args.none();
  const int block = blockSize(T, V.cols);
  const Dense rest = left ? Dense{&X(V.cols, 0), V.rows, X.cols, X.stride}
                          : Dense{&X(0, V.cols), X.rows, V.rows, X.stride};
  const auto work = workspace(block, left ? X.cols : X.rows);
  lapack(dtpmqrt_, side, op, rest.rows, rest.cols, V.cols, 0, block, V, T, X, rest, work.get());
  return args.none();
}

const Exports exports{{"geqrt", geqrt},   {"geqp3", geqp3}, {"larft", larft},
                      {"gemqrt", gemqrt}, {"tpqrt", tpqrt}, {"tpmqrt", tpmqrt}};

}  // namespace
}  // namespace ginv
