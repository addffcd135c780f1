// Complex arithmetic for the kernels that keep their entries far inside the range of doubles.
#pragma once

#include <cmath>

#include "binding/scalar.h"
#include "dense/simd.h"

namespace ginv {

using Vector = Lanes::Vector;

// These take precedence over the library's templates, which guard against overflow at each step.
inline Complex operator*(const Complex& x, const Complex& y) { return times(x, y); }
inline Complex operator/(const Complex& x, const Complex& y) {
  return times(x, conjugate(y) * (1 / square(y)));
}

inline double modulus(double x) { return std::fabs(x); }
inline double modulus(Complex z) {
  const double squares = square(z);
  return squares > 1e-290 || z == 0.0 ? std::sqrt(squares) : std::abs(z);
}

// Four entries as they lie in memory, two in each half.
struct [[gnu::may_alias]] ComplexPack {
  Vector low{}, high{};

  ComplexPack() = default;
  ComplexPack(Vector low, Vector high) : low(low), high(high) {}
  ComplexPack(Complex a, Complex b, Complex c, Complex d)
      : low{a.real(), a.imag(), b.real(), b.imag()}, high{c.real(), c.imag(), d.real(), d.imag()} {}

  Complex operator[](int k) const {
    const Vector& half = k < 2 ? low : high;
    return {half[2 * (k & 1)], half[2 * (k & 1) + 1]};
  }
};

inline Vector swapParts(Vector x) { return Vector{x[1], x[0], x[3], x[2]}; }

inline ComplexPack operator+(ComplexPack x, ComplexPack y) {
  return {x.low + y.low, x.high + y.high};
}
inline ComplexPack operator-(ComplexPack x, ComplexPack y) {
  return {x.low - y.low, x.high - y.high};
}
inline ComplexPack& operator-=(ComplexPack& x, ComplexPack y) { return x = x - y; }
inline ComplexPack operator*(ComplexPack x, double y) { return {x.low * y, x.high * y}; }
inline ComplexPack timesI(ComplexPack x) {
  constexpr Vector signs{-1, 1, -1, 1};
  return {swapParts(x.low) * signs, swapParts(x.high) * signs};
}
inline ComplexPack operator*(ComplexPack x, Complex y) {
  return x * y.real() + timesI(x) * y.imag();
}

// y − x·factor, in steps that each fuse.
inline Vector lessMultiple(Vector y, Vector x, double factor) { return y - x * factor; }
inline ComplexPack lessMultiple(ComplexPack y, ComplexPack x, Complex factor) {
  return y - x * factor.real() - timesI(x) * factor.imag();
}

// sum ← sum + conj(x)·y, entry by entry.
inline void addInner(Vector& sum, Vector x, Vector y) { sum += x * y; }
inline void addInner(ComplexPack& sum, ComplexPack x, ComplexPack y) {
  const auto half = [](Vector& to, Vector a, Vector b) {
    to += Vector{a[0], a[0], a[2], a[2]} * b;
    to += Vector{a[1], a[1], a[3], a[3]} * Vector{1, -1, 1, -1} * swapParts(b);
  };
  half(sum.low, x.low, y.low);
  half(sum.high, x.high, y.high);
}

}  // namespace ginv
