// Left-looking supernodal Cholesky, after Ng and Peyton. Most updates of a sparse factor are too
// small to repay a BLAS call, so they are summed in registers and subtracted where they belong.
#include <cmath>
#include <numeric>

#include "lapack/fortran.h"
#include "sparse/entry-lanes.h"
#include "sparse/supernodal.h"

namespace ginv {
namespace {

constexpr int tileCols = 4;
// The BLAS takes an update that is this wide, this deep and this tall.
constexpr int leastBlasSide = 48, leastBlasRows = 384;

// In all of these, C(at[i], at[j]) −= Σₖ S(i, k)·conj S(j, k) for i ≥ j, and `at` rises.

// Columns j … j + N − 1.
template <int N, class T>
[[gnu::always_inline]] inline void subtractStrip(DenseOf<T> S, int j, const int* at, DenseOf<T> C) {
  constexpr int lanes = EntryLanes<T>::count, tileRows = 2 * lanes;
  static_assert(tileRows <= PanelLayout::overrun);
  T* targets[N];
  for (int c = 0; c < N; c++) targets[c] = C.column(at[j + c]);
  for (int i = j; i < S.rows; i += tileRows) {
    EntryLanes<T> sums[N][2], top, bottom;
    const T* column = S.data;
    for (int k = 0; k < S.cols; k++, column += S.stride) {
      top.load(column + i);
      bottom.load(column + i + lanes);
      for (int c = 0; c < N; c++) {
        sums[c][0].v += top.times(conjugate(column[j + c])).v;
        sums[c][1].v += bottom.times(conjugate(column[j + c])).v;
      }
    }
#pragma GCC unroll 2
    for (int half = 0; half < 2; half++) {
      const int* place = at + i + half * lanes;
      const int left = S.rows - i - half * lanes;
      if (left >= lanes && place[lanes - 1] - place[0] == lanes - 1) {
        const int first = place[0];
        for (int c = 0; c < N; c++) {
          top.load(targets[c] + first);
          top.v -= sums[c][half].v;
          top.store(targets[c] + first);
        }
        continue;
      }
#pragma GCC unroll 4
      for (int lane = 0; lane < lanes; lane++) {
        if (lane >= left) break;
        for (int c = 0; c < N; c++) targets[c][place[lane]] -= sums[c][half][lane];
      }
    }
  }
}

// Columns [begin, end).
template <class T>
[[gnu::always_inline]] inline void subtractByTiles(DenseOf<T> S, int begin, int end, const int* at,
                                                   DenseOf<T> C) {
  int j = begin;
  for (; j + tileCols <= end; j += tileCols) subtractStrip<tileCols>(S, j, at, C);
  if (end - j == 3) subtractStrip<3>(S, j, at, C);
  if (end - j == 2) subtractStrip<2>(S, j, at, C);
  if (end - j == 1) subtractStrip<1>(S, j, at, C);
}

// The first `count` columns.
template <class T>
void subtractByBlas(DenseOf<T> S, int count, const int* at, DenseOf<T> C, T* work) {
  const auto gemm = pick<T>(dgemm_, zgemm_);
  if (at[S.rows - 1] - at[0] == S.rows - 1) {
    const DenseOf<T> block{&C(at[0], at[0]), S.rows, count, C.stride};
    return fortran(gemm, 'N', operation<T>(true), S.rows, count, S.cols, T{-1}, S, S, T{1}, block);
  }
  const DenseOf<T> product{work, S.rows, count, S.rows};
  fortran(gemm, 'N', operation<T>(true), S.rows, count, S.cols, T{1}, S, S, T{0}, product);
  for (int j = 0; j < count; j++) {
    T* target = C.column(at[j]);
    for (int i = j; i < S.rows; i++) target[at[i]] -= product(i, j);
  }
}

// Column j, which lacks only the updates of the N columns before it.
template <int N, class T>
[[gnu::always_inline]] inline double finishColumn(DenseOf<T> C, int j, double floor) {
  T* __restrict column = C.column(j);
  const T* __restrict before = C.column(j - N);
  const size_t stride = C.stride;
  T weights[N + 1];
  double pivot = std::real(column[j]);
  for (int k = 0; k < N; k++) {
    weights[k] = conjugate(before[k * stride + j]);
    pivot -= square(weights[k]);
  }
  const double inverse = pivot > floor ? 1 / std::sqrt(pivot) : 0;
  for (int i = j + 1; i < C.rows; i++) {
    T entry = column[i];
    for (int k = 0; k < N; k++) entry -= times(weights[k], before[k * stride + i]);
    column[i] = entry * inverse;
  }
  return inverse;
}

template <class T>
GINV_WIDE void factor(SupernodalOf<T>& L, size_t s, const double* floors) {
  const Panel& panel = L.panels[s];
  const DenseOf<T> C{&L.values[panel.values], panel.height, panel.width, panel.height};
  int* at = L.relative.data();
  for (size_t u = s ? L.panels[s - 1].updatesEnd : 0; u < panel.updatesEnd; u++) {
    const auto [index, begin, end] = L.updates[u];
    const Panel& source = L.panels[index];
    const DenseOf<T> S{&L.values[source.values + begin], source.height - begin, source.width,
                       source.height};
    const int* rows = &L.rows[source.rows + begin];
    const int count = end - begin;
    for (int i = 0; i < S.rows; i++) at[i] = L.places[rows[i]];
    if (std::min(count, S.cols) >= leastBlasSide && S.rows >= leastBlasRows) {
      subtractByBlas(S, count, at, C, L.work.data());
    } else {
      subtractByTiles(S, 0, count, at, C);
    }
  }

  if (C.cols > tileCols) std::iota(at, at + C.rows, 0);
  double* inverses = &L.inverses[panel.first];
  for (int j = 0; j < C.cols; j += tileCols) {
    const int end = std::min(j + tileCols, C.cols);
    if (j > 0) subtractByTiles<T>({C.data, C.rows, j, C.stride}, j, end, at, C);
    inverses[j] = finishColumn<0>(C, j, floors[j]);
    if (j + 1 < end) inverses[j + 1] = finishColumn<1>(C, j + 1, floors[j + 1]);
    if (j + 2 < end) inverses[j + 2] = finishColumn<2>(C, j + 2, floors[j + 2]);
    if (j + 3 < end) inverses[j + 3] = finishColumn<3>(C, j + 3, floors[j + 3]);
  }
}

}  // namespace

template <class T>
void factorPanel(SupernodalOf<T>& L, size_t s, const double* floors) {
  factor(L, s, floors);
}

template void factorPanel(SupernodalOf<double>&, size_t, const double*);
template void factorPanel(SupernodalOf<Complex>&, size_t, const double*);

}  // namespace ginv
