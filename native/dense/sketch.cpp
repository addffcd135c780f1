// op(A)·Wᵀ for a dense A and a W with a few entries in each column, in one pass over A.
#include <algorithm>

#include "binding/binding.h"
#include "dense/passes.h"
#include "dense/simd.h"

namespace ginv {
namespace {

// This many rows of op(A) are packed side by side, so that each weight acts on whole vectors.
constexpr int vectors = 4, height = vectors * Lanes::count;
// The columns of op(A) that are packed at once. With `height` they fill the nearest cache.
constexpr int depth = 128;

// Y[first …, :] ← op(A)[first …, :]·Wᵀ
GINV_WIDE void sketchStrip(const Dense& A, bool transposed, const Sparse& W, const Dense& Y,
                           int first, double* sums) {
  const int rows = std::min(height, Y.rows - first);
  std::fill_n(sums, static_cast<size_t>(height) * Y.cols, 0.0);
  alignas(32) double packed[depth][height] = {};
  for (int left = 0, width; left < W.cols; left += width) {
    width = std::min(depth, W.cols - left);
    if (transposed) {
      for (int i = 0; i < rows; i++) {
        const double* from = A.column(first + i) + left;
        for (int j = 0; j < width; j++) packed[j][i] = from[j];
      }
    } else {
      for (int j = 0; j < width; j++) std::copy_n(A.column(left + j) + first, rows, packed[j]);
    }
    for (int j = 0; j < width; j++) {
      Lanes line[vectors], sum;
      for (int k = 0; k < vectors; k++) line[k].load(packed[j] + k * Lanes::count);
      for (int p = W.colPtr[left + j], end = W.colPtr[left + j + 1]; p < end; p++) {
        double* target = sums + static_cast<size_t>(height) * W.rowIndex[p];
        const double weight = W.values[p];
#pragma GCC unroll 4
        for (int k = 0; k < vectors; k++) {
          sum.load(target + k * Lanes::count);
          sum.v += weight * line[k].v;
          sum.store(target + k * Lanes::count);
        }
      }
    }
  }
  for (int j = 0; j < Y.cols; j++) {
    std::copy_n(sums + static_cast<size_t>(height) * j, rows, Y.column(j) + first);
  }
}

Napi::Value sparseSketch(Args& args) {
  const Dense A = args.dense();
  const bool transposed = args.isAdjoint();
  const Sparse W = args.sparse();
  const Dense Y = args.dense();
  require(Y.rows == (transposed ? A.cols : A.rows) && W.cols == (transposed ? A.rows : A.cols) &&
              Y.cols == W.rows,
          "shapes that can be multiplied");
  for (int p = 0; p < W.nnz(); p++) W.row(p);
  const size_t strips = (static_cast<size_t>(Y.rows) + height - 1) / height;
  const int threads = threadsForPass(A.rows, A.cols);
  // Each thread's sums start on a cache line.
  struct alignas(64) Line {
    double entries[height];
  };
  std::vector<Line> sums(static_cast<size_t>(threads) * Y.cols);
  if (Y.empty()) return args.none();
  inParallel(strips, threads, [&](size_t strip, int thread) {
    sketchStrip(A, transposed, W, Y, static_cast<int>(strip) * height,
                reinterpret_cast<double*>(&sums[static_cast<size_t>(thread) * Y.cols]));
  });
  return args.none();
}

const Exports exports{{"sparseSketch", sparseSketch}};

}  // namespace
}  // namespace ginv
