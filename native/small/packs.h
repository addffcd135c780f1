// The scalars of the small kernels, and how many of them one instruction takes. Everything here is
// inlined into a GINV_FUSED function, which is compiled once for each instruction set.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "small/complex-pack.h"

namespace ginv {

// Four entries, which one or two instructions take.
template <class T>
using PackOf = std::conditional_t<isComplex<T>, ComplexPack, Lanes::Vector>;
constexpr int lanes = Lanes::count;

// Lanes that add up to the pack's sum of squares.
inline Vector square(Vector x) { return x * x; }
inline Vector square(ComplexPack x) { return square(x.low) + square(x.high); }

// x/|x|, and 1 for 0.
inline double phase(double x) { return x < 0 ? -1 : 1; }
inline Complex phase(Complex x) {
  return square(x) > 1e-290 ? x / modulus(x) : std::polar(1.0, std::arg(x));
}

inline double total(Vector x) { return (x[0] + x[2]) + (x[1] + x[3]); }
inline Complex total(ComplexPack x) {
  const Vector sum = x.low + x.high;
  return {sum[0] + sum[2], sum[1] + sum[3]};
}

// The pack with zeros in the lanes before `lane`.
inline Vector fromLane(Vector x, int lane) {
  static constexpr Vector masks[] = {{1, 1, 1, 1}, {0, 1, 1, 1}, {0, 0, 1, 1}, {0, 0, 0, 1}};
  return x * masks[lane];
}
inline ComplexPack fromLane(ComplexPack x, int lane) {
  static constexpr Vector masks[] = {{1, 1, 1, 1}, {1, 1, 1, 1}, {1, 1, 1, 1},
                                     {0, 0, 1, 1}, {},           {}};
  return {x.low * masks[lane + 2], x.high * masks[lane]};
}

constexpr int padded(int count) { return (count + 3) & ~3; }

// A column-major block whose columns are aligned and padded to whole packs, so no loop has a tail.
template <class T>
struct Panel {
  using Pack = PackOf<T>;

  T* data;
  int rows, cols, stride;

  T* column(int j) const { return data + j * stride; }
  Pack* packs(int j) const { return reinterpret_cast<Pack*>(column(j)); }
  T& operator()(int i, int j) const { return column(j)[i]; }
  int packCount() const { return padded(rows) / lanes; }

  void clear() const { std::fill_n(data, cols * stride, T{}); }
  void clearRows(int first, int end) const {
    for (int j = 0; first < end && j < cols; j++)
      std::fill(column(j) + first, column(j) + end, T{});
  }
  double squaredNorm(int j) const {
    Vector sum{};
    for (int p = 0; p < packCount(); p++) sum += square(packs(j)[p]);
    return total(sum);
  }
};

// Hands out aligned pieces of one buffer, which its owner has made large enough.
class Arena {
 public:
  explicit Arena(double* buffer)
      : next_(
            reinterpret_cast<char*>((reinterpret_cast<uintptr_t>(buffer) + 31) & ~uintptr_t{31})) {}

  template <class T>
  T* take(size_t count) {
    T* piece = reinterpret_cast<T*>(next_);
    next_ += (count * sizeof(T) + 31) & ~size_t{31};
    return piece;
  }

  template <class T>
  Panel<T> zeros(int rows, int cols) {
    const Panel<T> panel{take<T>(static_cast<size_t>(padded(rows)) * cols), rows, cols,
                         padded(rows)};
    panel.clear();
    return panel;
  }

 private:
  char* next_;
};

}  // namespace ginv
