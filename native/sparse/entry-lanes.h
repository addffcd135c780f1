// Lanes that hold whole entries: four real ones, or two complex.
#pragma once

#include "binding/scalar.h"
#include "dense/simd.h"

namespace ginv {

template <class T>
struct EntryLanes : Lanes {
  static constexpr int count = Lanes::count / widthOf<T>;

  [[gnu::always_inline]] void load(const T* from) { Lanes::load(doublesOf(from)); }
  [[gnu::always_inline]] void store(T* to) const { Lanes::store(doublesOf(to)); }

  [[gnu::always_inline]] T operator[](int k) const {
    if constexpr (isComplex<T>) {
      return {v[2 * k], v[2 * k + 1]};
    } else {
      return v[k];
    }
  }

  [[gnu::always_inline]] Lanes times(T weight) const {
    if constexpr (isComplex<T>) {
      return {v * weight.real() +
              Vector{v[1], v[0], v[3], v[2]} * Vector{-1, 1, -1, 1} * weight.imag()};
    } else {
      return {v * weight};
    }
  }
};

}  // namespace ginv
