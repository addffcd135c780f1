// Four doubles at a time, for reductions that the compiler may not reorder by itself.
#pragma once

#include <cstring>

// Also compiles a function for AVX2, chosen at load time. Such a function must not throw.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define GINV_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define GINV_WIDE
#endif

namespace ginv {

// Wrapped in a struct, so that passing it does not depend on the instruction set.
struct Lanes {
  using Vector = double __attribute__((vector_size(32)));
  using Bits = long long __attribute__((vector_size(32)));
  static constexpr int count = 4;

  Vector v{};

  [[gnu::always_inline]] void load(const double* from) { std::memcpy(&v, from, sizeof v); }
  [[gnu::always_inline]] void store(double* to) const { std::memcpy(to, &v, sizeof v); }
  [[gnu::always_inline]] void clearSigns() { v = Vector(Bits(v) & 0x7fffffffffffffffLL); }
  [[gnu::always_inline]] double sum() const { return (v[0] + v[1]) + (v[2] + v[3]); }
};

// Σₖ |x[k] + a·y[k] + b·z[k]|, leaving out z when it is null.
[[gnu::always_inline]] inline double norm1OfSum(int n, const double* x, double a, const double* y,
                                                double b = 0, const double* z = nullptr) {
  Lanes sums[2], term, other;
  int k = 0;
  for (; k + 2 * Lanes::count <= n; k += 2 * Lanes::count) {
    for (int half = 0; half < 2; half++) {
      const int at = k + half * Lanes::count;
      term.load(x + at);
      other.load(y + at);
      term.v += a * other.v;
      if (z) {
        other.load(z + at);
        term.v += b * other.v;
      }
      term.clearSigns();
      sums[half].v += term.v;
    }
  }
  double sum = sums[0].sum() + sums[1].sum();
  for (; k < n; k++) sum += __builtin_fabs(x[k] + a * y[k] + (z ? b * z[k] : 0));
  return sum;
}

}  // namespace ginv
