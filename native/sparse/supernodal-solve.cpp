// Triangular solves with a factor in panels, up to four columns at a time. A narrow panel reaches
// into x through its rows; a wide one works on a gathered copy, with vector instructions.
#include "sparse/entry-lanes.h"
#include "sparse/supernodal.h"

namespace ginv {
namespace {

constexpr int strip = 4;

// Some columns of a panel, from their diagonal down.
template <class T>
struct Strip {
  const T* values;
  size_t stride;
  int height;
  const int* rows;
  const double* inverses;

  T operator()(int i, int j) const { return values[j * stride + i]; }
};

template <class T>
[[gnu::always_inline]] inline Strip<T> stripOf(const SupernodalOf<T>& L, const Panel& panel,
                                               int j) {
  const size_t stride = panel.height;
  return {&L.values[panel.values + j * (stride + 1)], stride, panel.height - j,
          &L.rows[panel.rows + j], &L.inverses[panel.first + j]};
}

template <int N, bool isGathered, class T>
[[gnu::always_inline]] inline void forward(Strip<T> S, T* __restrict x) {
  T* own = isGathered ? x : x + S.rows[0];
  T solved[N];
  for (int j = 0; j < N; j++) {
    T value = own[j];
    for (int k = 0; k < j; k++) value -= times(S(j, k), solved[k]);
    own[j] = solved[j] = value * S.inverses[j];
  }
  for (int i = N; i < S.height; i++) {
    T sum = times(S(i, 0), solved[0]);
    for (int k = 1; k < N; k++) sum += times(S(i, k), solved[k]);
    x[isGathered ? i : S.rows[i]] -= sum;
  }
}

template <int N, bool isGathered, class T>
[[gnu::always_inline]] inline void backward(Strip<T> S, T* __restrict x) {
  T* own = isGathered ? x : x + S.rows[0];
  T sums[N] = {};
  int i = N;
  if constexpr (isGathered && !isComplex<T>) {
    Lanes partial[N], known, entries;
    for (; i + Lanes::count <= S.height; i += Lanes::count) {
      known.load(x + i);
      for (int k = 0; k < N; k++) {
        entries.load(S.values + k * S.stride + i);
        partial[k].v += entries.v * known.v;
      }
    }
    for (int k = 0; k < N; k++) sums[k] = partial[k].sum();
  }
  // Upwards, since the nearest rows are the last to have been solved for.
  for (int last = S.height - 1; last >= i; last--) {
    const T known = x[isGathered ? last : S.rows[last]];
    for (int k = 0; k < N; k++) sums[k] += times(conjugate(S(last, k)), known);
  }
  for (int j = N - 1; j >= 0; j--) {
    own[j] = (own[j] - sums[j]) * S.inverses[j];
    for (int k = 0; k < j; k++) sums[k] += times(conjugate(S(j, k)), own[j]);
  }
}

template <bool isForward, int N, bool isGathered, class T>
[[gnu::always_inline]] inline void substitute(Strip<T> S, T* x) {
  isForward ? forward<N, isGathered>(S, x) : backward<N, isGathered>(S, x);
}

template <bool isForward, bool isGathered, class T>
[[gnu::always_inline]] inline void substitute(Strip<T> S, int width, T* x) {
  if (width == 1) return substitute<isForward, 1, isGathered>(S, x);
  if (width == 2) return substitute<isForward, 2, isGathered>(S, x);
  if (width == 3) return substitute<isForward, 3, isGathered>(S, x);
  substitute<isForward, strip, isGathered>(S, x);
}

template <bool isForward, class T>
[[gnu::always_inline]] inline void sweep(SupernodalOf<T>& L, T* x) {
  T* copy = L.work.data();
  for (size_t s = 0, count = L.panels.size(); s < count; s++) {
    const Panel& panel = L.panels[isForward ? s : count - 1 - s];
    if (panel.width <= strip) {
      substitute<isForward, false>(stripOf(L, panel, 0), panel.width, x);
      continue;
    }
    const int* rows = &L.rows[panel.rows];
    for (int i = 0; i < panel.height; i++) copy[i] = x[rows[i]];
    for (int k = 0, last = (panel.width - 1) / strip; k <= last; k++) {
      const int j = strip * (isForward ? k : last - k);
      substitute<isForward, true>(stripOf(L, panel, j), panel.width - j, copy + j);
    }
    for (int i = 0; i < (isForward ? panel.height : panel.width); i++) x[rows[i]] = copy[i];
  }
}

template <class T>
GINV_WIDE void sweepDown(SupernodalOf<T>& L, T* x) {
  sweep<true>(L, x);
}
template <class T>
GINV_WIDE void sweepUp(SupernodalOf<T>& L, T* x) {
  sweep<false>(L, x);
}

// One row of a bundle.
template <class T>
struct Row {
  EntryLanes<T> left, right;
  static_assert(bundle<T> == 2 * EntryLanes<T>::count);

  [[gnu::always_inline]] void load(const T* X, size_t i) {
    left.load(X + i * bundle<T>);
    right.load(X + i * bundle<T> + left.count);
  }
  [[gnu::always_inline]] void store(T* X, size_t i) const {
    left.store(X + i * bundle<T>);
    right.store(X + i * bundle<T> + left.count);
  }
  [[gnu::always_inline]] void subtract(T weight, const Row& other) {
    left.v -= other.left.times(weight).v;
    right.v -= other.right.times(weight).v;
  }
  [[gnu::always_inline]] void scale(double factor) {
    left.v *= factor;
    right.v *= factor;
  }
};

template <bool isForward, int N, class T>
[[gnu::always_inline]] inline void substituteBundle(Strip<T> S, T* X) {
  Row<T> own[N], other;
  for (int j = 0; j < N; j++) own[j].load(X, S.rows[j]);
  for (int j = 0; isForward && j < N; j++) {
    for (int k = 0; k < j; k++) own[j].subtract(S(j, k), own[k]);
    own[j].scale(S.inverses[j]);
  }
  for (int i = N; i < S.height; i++) {
    other.load(X, S.rows[i]);
    for (int k = 0; k < N; k++) {
      isForward ? other.subtract(S(i, k), own[k]) : own[k].subtract(conjugate(S(i, k)), other);
    }
    if (isForward) other.store(X, S.rows[i]);
  }
  for (int j = N - 1; !isForward && j >= 0; j--) {
    own[j].scale(S.inverses[j]);
    for (int k = 0; k < j; k++) own[k].subtract(conjugate(S(j, k)), own[j]);
  }
  for (int j = 0; j < N; j++) own[j].store(X, S.rows[j]);
}

template <bool isForward, class T>
[[gnu::always_inline]] inline void sweepBundle(const SupernodalOf<T>& L, T* X) {
  for (size_t s = 0, count = L.panels.size(); s < count; s++) {
    const Panel& panel = L.panels[isForward ? s : count - 1 - s];
    for (int k = 0, last = (panel.width - 1) / strip; k <= last; k++) {
      const int j = strip * (isForward ? k : last - k), width = panel.width - j;
      const Strip<T> S = stripOf(L, panel, j);
      if (width == 1) substituteBundle<isForward, 1>(S, X);
      if (width == 2) substituteBundle<isForward, 2>(S, X);
      if (width == 3) substituteBundle<isForward, 3>(S, X);
      if (width >= strip) substituteBundle<isForward, strip>(S, X);
    }
  }
}

template <class T>
GINV_WIDE void sweepBundleBothWays(const SupernodalOf<T>& L, T* X) {
  sweepBundle<true>(L, X);
  sweepBundle<false>(L, X);
}

}  // namespace

template <class T>
void solveBundle(const SupernodalOf<T>& L, T* X) {
  sweepBundleBothWays(L, X);
}
template <class T>
void solveLower(SupernodalOf<T>& L, T* x) {
  sweepDown(L, x);
}
template <class T>
void solveUpper(SupernodalOf<T>& L, T* x) {
  sweepUp(L, x);
}

template void solveBundle(const SupernodalOf<double>&, double*);
template void solveBundle(const SupernodalOf<Complex>&, Complex*);
template void solveLower(SupernodalOf<double>&, double*);
template void solveLower(SupernodalOf<Complex>&, Complex*);
template void solveUpper(SupernodalOf<double>&, double*);
template void solveUpper(SupernodalOf<Complex>&, Complex*);

}  // namespace ginv
