// Householder QR of a panel, and solves with its triangle. Reflector j is the Hermitian
// I − τ·(eⱼ + v)(eⱼ + v)ᴴ, where v is zero down to row j.
#pragma once

#include "small/packs.h"

namespace ginv {

template <class T>
class Householder {
  using Pack = PackOf<T>;

 public:
  Panel<T> R{};  // The matrix, and in the end its triangle. Below the diagonal nothing is read.
  int done = 0;

  Householder() = default;
  Householder(Panel<T> A, Arena& arena)
      : R(A), V_(arena.zeros<T>(A.rows, A.cols)), tau_(arena.take<double>(A.cols)) {}

  // Eliminates the next column. `squares` gets what is left of each later one, summed afresh.
  template <bool measures>
  void step(double* squares = nullptr) {
    const int j = done++;
    Pack* const v = V_.packs(j);
    const int first = (j + 1) / lanes, end = R.packCount();
    Vector sum{};
    for (int p = first; p < end; p++) {
      v[p] = p == first ? fromLane(R.packs(j)[p], (j + 1) % lanes) : R.packs(j)[p];
      sum += square(v[p]);
    }
    const T head = R(j, j);
    const double below = total(sum), length = std::sqrt(square(head) + below);
    tau_[j] = 0;
    if (below > 0) {
      R(j, j) = -phase(head) * length;
      const T factor = conjugate(phase(head)) / (modulus(head) + length);
      for (int p = first; p < end; p++) v[p] = v[p] * factor;
      tau_[j] = 1 + modulus(head) / length;
    }
    reflect<measures>(j, R, j + 1, squares);
  }

  void finish() {
    while (done < R.cols) step<false>();
  }

  // X ← QᴴX
  void reduce(const Panel<T>& X) const {
    for (int j = 0; j < done; j++) reflect<false>(j, X, 0, nullptr);
  }

  // X ← Q·[the first `done` rows of X; 0]
  void expand(const Panel<T>& X) const {
    X.clearRows(done, R.rows);
    for (int j = done - 1; j >= 0; j--) reflect<false>(j, X, 0, nullptr);
  }

  // X ← R⁻¹X, four rows at a time.
  void solve(const Panel<T>& X) const {
    for (int top = padded(done) - 4; top >= 0; top -= 4) {
      const int end = std::min(top + 4, done);
      for (int c = 0; c < X.cols; c++) {
        T* const x = X.column(c);
        for (int i = end - 1; i >= top; i--) {
          for (int k = i + 1; k < end; k++) x[i] -= R(i, k) * x[k];
          const T solved = x[i] = x[i] / R(i, i);
          for (int p = 0; p < top / lanes; p++) {
            X.packs(c)[p] = lessMultiple(X.packs(c)[p], R.packs(i)[p], solved);
          }
        }
      }
    }
  }

  // X ← R⁻ᴴX. With `isLower`, X is known to be zero above its diagonal.
  template <bool isLower = false>
  void solveAdjoint(const Panel<T>& X) const {
    for (int top = 0; top < done; top += 4) {
      const int height = std::min(4, done - top);
      const Pack* r[4];
      for (int i = 0; i < 4; i++) r[i] = R.packs(top + std::min(i, height - 1));
      for (int c = 0; c < (isLower ? top + height : X.cols); c++) {
        Pack dots[4]{};
        for (int p = isLower ? c / lanes : 0; p < top / lanes; p++) {
          for (int i = 0; i < 4; i++) addInner(dots[i], r[i][p], X.packs(c)[p]);
        }
        T* const x = X.column(c) + top;
        T solved[4];
        for (int i = 0; i < 4 && i < height; i++) {
          T rest = x[i] - total(dots[i]);
          for (int k = 0; k < i; k++) rest -= conjugate(R(top + k, top + i)) * solved[k];
          x[i] = solved[i] = rest / conjugate(R(top + i, top + i));
        }
      }
    }
  }

 private:
  template <bool measures>
  void reflect(int j, const Panel<T>& X, int c, double* squares) const {
    for (; c + 4 <= X.cols; c += 4) reflectColumns<4, measures>(j, X, c, squares);
    for (; c < X.cols; c++) reflectColumns<1, measures>(j, X, c, squares);
  }

  template <int width, bool measures>
  void reflectColumns(int j, const Panel<T>& X, int c, double* squares) const {
    const Pack* const v = V_.packs(j);
    const int first = (j + 1) / lanes, end = R.packCount();
    Pack* x[width];
    Pack dots[width]{};
    for (int w = 0; w < width; w++) x[w] = X.packs(c + w);
    for (int p = first; p < end; p++) {
      for (int w = 0; w < width; w++) addInner(dots[w], v[p], x[w][p]);
    }
    T steps[width], heads[width];
    for (int w = 0; w < width; w++) {
      steps[w] = tau_[j] * (X(j, c + w) + total(dots[w]));
      heads[w] = X(j, c + w) - steps[w];
    }
    Vector sums[width]{};
    for (int p = first; p < end; p++) {
      const Pack along = v[p];
      for (int w = 0; w < width; w++) {
        const Pack moved = lessMultiple(x[w][p], along, steps[w]);
        x[w][p] = moved;
        if (measures) sums[w] += square(p == first ? fromLane(moved, (j + 1) % lanes) : moved);
      }
    }
    for (int w = 0; w < width; w++) {
      X(j, c + w) = heads[w];
      if (measures) squares[c + w] = total(sums[w]);
    }
  }

  Panel<T> V_{};
  double* tau_ = nullptr;
};

}  // namespace ginv
