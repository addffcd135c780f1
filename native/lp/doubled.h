// Numbers of twice the working precision, after Dekker, "A floating-point technique for extending
// the available precision". The build forbids the contraction that would undo them.
#pragma once

#include <cmath>

#include "binding/binding.h"

// Also compiles a function with the FMA instruction, chosen at load time. It must not throw.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define GINV_DOUBLED __attribute__((flatten, target_clones("fma", "default")))
#else
#define GINV_DOUBLED
#endif

namespace ginv::lp {

// The sum high + low, where high is that sum rounded.
struct Doubled {
  double high = 0, low = 0;

  Doubled operator-() const { return {-high, -low}; }

  // Its error is about 2⁻¹⁰⁴ of the larger term.
  void addProduct(Doubled a, Doubled b) {
    const double product = a.high * b.high;
    const double rest =
        std::fma(a.low, b.high, std::fma(a.high, b.low, std::fma(a.high, b.high, -product)));
    const double sum = high + product, fromProduct = sum - high;
    const double error = ((high - (sum - fromProduct)) + (product - fromProduct)) + (low + rest);
    high = sum + error;
    low = error - (high - sum);
  }

  Doubled operator*(Doubled other) const {
    Doubled product;
    product.addProduct(*this, other);
    return product;
  }

  Doubled inverse() const {
    Doubled guess{1 / high}, miss{1};
    miss.addProduct(-*this, guess);
    guess.addProduct(guess, miss);
    return guess;
  }
};

// Two arguments: the high parts of a vector, and its low parts.
struct DoubledSpan {
  Span<double> high, low;

  DoubledSpan(Args& args, size_t size) : high(args.doubles(size)), low(args.doubles(size)) {}
  Doubled operator[](size_t k) const { return {high[k], low[k]}; }
  void set(size_t k, Doubled value) const {
    high[k] = value.high;
    low[k] = value.low;
  }
};

}  // namespace ginv::lp
