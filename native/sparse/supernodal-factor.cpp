// Left-looking supernodal Cholesky, after Ng and Peyton. Most updates of a sparse factor are too
// small to repay a BLAS call, so they are summed in registers and subtracted where they belong.
#include <cmath>
#include <numeric>

#include "dense/simd.h"
#include "lapack/fortran.h"
#include "sparse/supernodal.h"

namespace ginv {
namespace {

constexpr int tileRows = 2 * Lanes::count, tileCols = 4;
static_assert(tileRows <= Supernodal::overrun);
// The BLAS takes an update that is this wide, this deep and this tall.
constexpr int leastBlasSide = 48, leastBlasRows = 384;

// In all of these, T(at[i], at[j]) −= Σₖ S(i, k)·S(j, k) for i ≥ j, and `at` rises.

// Columns j … j + N − 1.
template <int N>
[[gnu::always_inline]] inline void subtractStrip(Dense S, int j, const int* at, Dense T) {
  double* targets[N];
  for (int c = 0; c < N; c++) targets[c] = T.column(at[j + c]);
  for (int i = j; i < S.rows; i += tileRows) {
    Lanes sums[N][2], top, bottom;
    const double* column = S.data;
    for (int k = 0; k < S.cols; k++, column += S.stride) {
      top.load(column + i);
      bottom.load(column + i + Lanes::count);
      for (int c = 0; c < N; c++) {
        sums[c][0].v += top.v * column[j + c];
        sums[c][1].v += bottom.v * column[j + c];
      }
    }
#pragma GCC unroll 2
    for (int half = 0; half < 2; half++) {
      const int* place = at + i + half * Lanes::count;
      const int left = S.rows - i - half * Lanes::count;
      if (left >= Lanes::count && place[Lanes::count - 1] - place[0] == Lanes::count - 1) {
        const int first = place[0];
        for (int c = 0; c < N; c++) {
          top.load(targets[c] + first);
          top.v -= sums[c][half].v;
          top.store(targets[c] + first);
        }
        continue;
      }
#pragma GCC unroll 4
      for (int lane = 0; lane < Lanes::count; lane++) {
        if (lane >= left) break;
        for (int c = 0; c < N; c++) targets[c][place[lane]] -= sums[c][half].v[lane];
      }
    }
  }
}

// Columns [begin, end).
[[gnu::always_inline]] inline void subtractByTiles(Dense S, int begin, int end, const int* at,
                                                   Dense T) {
  int j = begin;
  for (; j + tileCols <= end; j += tileCols) subtractStrip<tileCols>(S, j, at, T);
  if (end - j == 3) subtractStrip<3>(S, j, at, T);
  if (end - j == 2) subtractStrip<2>(S, j, at, T);
  if (end - j == 1) subtractStrip<1>(S, j, at, T);
}

// The first `count` columns.
void subtractByBlas(Dense S, int count, const int* at, Dense T, double* work) {
  if (at[S.rows - 1] - at[0] == S.rows - 1) {
    const Dense block{&T(at[0], at[0]), S.rows, count, T.stride};
    return fortran(dgemm_, 'N', 'T', S.rows, count, S.cols, -1.0, S, S, 1.0, block);
  }
  const Dense product{work, S.rows, count, S.rows};
  fortran(dgemm_, 'N', 'T', S.rows, count, S.cols, 1.0, S, S, 0.0, product);
  for (int j = 0; j < count; j++) {
    double* target = T.column(at[j]);
    for (int i = j; i < S.rows; i++) target[at[i]] -= product(i, j);
  }
}

// Column j, which lacks only the updates of the N columns before it.
template <int N>
[[gnu::always_inline]] inline double finishColumn(Dense T, int j, double floor) {
  double* __restrict column = T.column(j);
  const double* __restrict before = T.column(j - N);
  const size_t stride = T.stride;
  double weights[N + 1], pivot = column[j];
  for (int k = 0; k < N; k++) {
    weights[k] = before[k * stride + j];
    pivot -= weights[k] * weights[k];
  }
  const double inverse = pivot > floor ? 1 / std::sqrt(pivot) : 0;
  for (int i = j + 1; i < T.rows; i++) {
    double entry = column[i];
    for (int k = 0; k < N; k++) entry -= weights[k] * before[k * stride + i];
    column[i] = entry * inverse;
  }
  return inverse;
}

GINV_WIDE void factor(Supernodal& L, size_t s, const double* floors) {
  const Panel& panel = L.panels[s];
  const Dense T{&L.values[panel.values], panel.height, panel.width, panel.height};
  int* at = L.relative.data();
  for (size_t u = s ? L.panels[s - 1].updatesEnd : 0; u < panel.updatesEnd; u++) {
    const auto [index, begin, end] = L.updates[u];
    const Panel& source = L.panels[index];
    const Dense S{&L.values[source.values + begin], source.height - begin, source.width,
                  source.height};
    const int* rows = &L.rows[source.rows + begin];
    const int count = end - begin;
    for (int i = 0; i < S.rows; i++) at[i] = L.places[rows[i]];
    if (std::min(count, S.cols) >= leastBlasSide && S.rows >= leastBlasRows) {
      subtractByBlas(S, count, at, T, L.work.data());
    } else {
      subtractByTiles(S, 0, count, at, T);
    }
  }

  if (T.cols > tileCols) std::iota(at, at + T.rows, 0);
  double* inverses = &L.inverses[panel.first];
  for (int j = 0; j < T.cols; j += tileCols) {
    const int end = std::min(j + tileCols, T.cols);
    if (j > 0) subtractByTiles({T.data, T.rows, j, T.stride}, j, end, at, T);
    inverses[j] = finishColumn<0>(T, j, floors[j]);
    if (j + 1 < end) inverses[j + 1] = finishColumn<1>(T, j + 1, floors[j + 1]);
    if (j + 2 < end) inverses[j + 2] = finishColumn<2>(T, j + 2, floors[j + 2]);
    if (j + 3 < end) inverses[j + 3] = finishColumn<3>(T, j + 3, floors[j + 3]);
  }
}

}  // namespace

void factorPanel(Supernodal& L, size_t s, const double* floors) { factor(L, s, floors); }

}  // namespace ginv
