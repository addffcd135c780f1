// Hestenes's one-sided Jacobi method: plane rotations from the right, until the columns are
// orthogonal. Their lengths are then the singular values.
#pragma once

#include <limits>

#include "small/packs.h"

namespace ginv {

// Rotates the columns of W, and those of V alike. Two columns count as orthogonal once a change of
// `slack` would make them so. False if that takes too many sweeps.
template <class T>
bool orthogonalize(const Panel<T>& W, const Panel<T>& V, double slack) {
  using Pack = PackOf<T>;
  const double rounding = W.rows * square(std::numeric_limits<double>::epsilon());
  for (int sweep = 0; sweep < 40; sweep++) {
    bool hasRotated = false;
    // Neighbours first, as they are the most entangled. Pairs in a row then rarely share a column.
    for (int gap = 1; gap < W.cols; gap++) {
      for (int i = 0, j = gap; j < W.cols; i++, j++) {
        Pack product{};
        Vector left{}, right{};
        for (int p = 0; p < W.packCount(); p++) {
          const Pack x = W.packs(i)[p], y = W.packs(j)[p];
          addInner(product, x, y);
          left += square(x);
          right += square(y);
        }
        const T gamma = total(product);
        const double alpha = total(left), beta = total(right), coupling = square(gamma);
        if (coupling <= std::max(rounding * alpha * beta, square(slack) * std::max(alpha, beta))) {
          continue;
        }
        hasRotated = true;
        // The smaller of the two angles that do it, with tangent γ/root.
        const double half = (beta - alpha) / 2;
        const double root = half + std::copysign(std::sqrt(square(half) + coupling), half);
        const double unit = std::copysign(1 / std::sqrt(square(root) + coupling), half);
        const double cosine = root * unit;
        const T sine = gamma * unit;
        for (const Panel<T>* X : {&W, &V}) {
          for (int p = 0; p < X->packCount(); p++) {
            const Pack x = X->packs(i)[p], y = X->packs(j)[p];
            X->packs(i)[p] = x * cosine - y * conjugate(sine);
            X->packs(j)[p] = x * sine + y * cosine;
          }
        }
      }
    }
    if (!hasRotated) return true;
  }
  return false;
}

}  // namespace ginv
