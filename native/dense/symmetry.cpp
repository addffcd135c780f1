// The test for symmetry. A complex matrix must equal its conjugate transpose, part by part.
#include <cmath>

#include "binding/binding.h"
#include "dense/passes.h"
#include "dense/simd.h"

namespace ginv {
namespace {

constexpr int tile = 64;

// The offset of an entry above `slack` in A − Aᵀ, within a strip of columns and from its top down
// to the diagonal, or −1. Tiles are copied so that A is only ever read down its columns.
template <class T>
GINV_WIDE int64_t searchStrip(const DenseOf<T>& A, int left, double slack) {
  const int width = std::min(tile, A.cols - left);
  constexpr int parts = widthOf<T>;
  double mirror[tile][parts * tile];
  for (int top = 0; top <= left; top += tile) {
    const int height = std::min(tile, A.rows - top);
    for (int i = 0; i < height; i++) {
      const T* from = A.column(top + i) + left;
      for (int j = 0; j < width; j++) {
        mirror[j][parts * i] = std::real(from[j]);
        if constexpr (isComplex<T>) mirror[j][2 * i + 1] = -from[j].imag();
      }
    }
    for (int j = 0; j < width; j++) {
      const double* column = doublesOf(A.column(left + j) + top);
      Lanes::Bits differs{};
      Lanes gap, other;
      int i = 0;
      for (; i + Lanes::count <= parts * height; i += Lanes::count) {
        gap.load(column + i);
        other.load(mirror[j] + i);
        gap.v -= other.v;
        gap.clearSigns();
        differs |= gap.v > slack;
      }
      if (differs[0] | differs[1] | differs[2] | differs[3]) i = 0;
      for (; i < parts * height; i++) {
        if (std::fabs(column[i] - mirror[j][i]) > slack)
          return (column + i - doublesOf(A.data)) / parts;
      }
    }
  }
  return -1;
}

template <class T>
Napi::Value findAsymmetry(Args& args) {
  const auto A = args.square<T>();
  const double slack = args.number();
  if (A.empty()) return args.result(-1);
  const int strips = (A.cols - 1) / tile + 1;
  std::vector<int64_t> places(strips, -1);
  std::atomic<int> firstFound = strips;
  const auto search = [&](int strip) {
    if (strip > firstFound) return;
    places[strip] = searchStrip(A, strip * tile, slack);
    if (places[strip] >= 0) firstFound = strip;
  };
  // Most matrices fail at once, and need no threads.
  search(0);
  if (places[0] < 0) {
    inParallel(strips - 1, threadsForPass(A.rows, A.cols), [&](size_t k, int) { search(k + 1); });
  }
  for (const int64_t place : places) {
    if (place >= 0) return args.result(place % A.stride + place / A.stride * A.rows);
  }
  return args.result(-1);
}

const Exports exports{{"findAsymmetry", findAsymmetry<double>, findAsymmetry<Complex>}};

}  // namespace
}  // namespace ginv
