// The two kinds of entry. A kernel that is a template over T serves both with these functions.
#pragma once

#include <complex>
#include <type_traits>

namespace ginv {

using Complex = std::complex<double>;

template <class T>
constexpr bool isComplex = std::is_same_v<T, Complex>;

// The doubles in one entry.
template <class T>
constexpr int widthOf = isComplex<T> ? 2 : 1;

// std::conj would make a double complex.
inline double conjugate(double x) { return x; }
inline Complex conjugate(Complex z) { return {z.real(), 0 - z.imag()}; }

// |x|². std::norm goes through a square root.
inline double square(double x) { return x * x; }
inline double square(Complex z) { return z.real() * z.real() + z.imag() * z.imag(); }

// x·y for inner loops. The operator looks at each complex product for NaN, which stops vectorising.
inline double times(double x, double y) { return x * y; }
inline Complex times(Complex x, Complex y) {
  return {x.real() * y.real() - x.imag() * y.imag(), x.real() * y.imag() + x.imag() * y.real()};
}

// Entries as plain doubles, for sums of squares and other work that treats the parts alike.
inline double* doublesOf(double* x) { return x; }
inline double* doublesOf(Complex* z) { return reinterpret_cast<double*>(z); }
inline const double* doublesOf(const double* x) { return x; }
inline const double* doublesOf(const Complex* z) { return reinterpret_cast<const double*>(z); }

}  // namespace ginv
