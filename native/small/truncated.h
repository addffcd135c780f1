// The truncated SVD's pseudoinverse of a small, tall or square matrix, by as few of these steps as
// prove the rank:
//
//     qr     A·P = Q·R                 pivoted, and stopped where the rest is negligible
//     cod    Rᴴ = Z·T                  if R has fewer rows than columns
//     svd    Tᴴ·diag(I, V) = G·S       V: the kept singular vectors of Tᴴ's trailing block
//
// A triangle is accepted when 1/‖its inverse‖_F clears the tolerance. The last step is the one of
// lib/direct/dense/band-svd.ts, which gives its reasons.
#pragma once

#include <cstring>

#include "small/householder.h"
#include "small/jacobi.h"

namespace ginv {

constexpr double eps = std::numeric_limits<double>::epsilon();

// The caller's tolerance, as in lib/direct/decomposition/tolerance.ts. NaN means not given.
struct ToleranceRule {
  double tol, rtol;
  double size;       // max(m, n)
  double precision;  // The data's epsilon, in units of the doubles'.

  double usual(double norm) const { return size * std::ldexp(eps, std::ilogb(norm)); }
  double at(double norm) const {
    return tol >= 0 ? tol : rtol >= 0 ? rtol * norm : usual(norm) * precision;
  }
};

enum class Steps { none = -1, qr, cod, svd };

template <class T>
class Truncated {
 public:
  Steps steps = Steps::none;  // `none` leaves the matrix to the general routes.
  int rank = 0;
  double condition = 0;  // From above.

  // An upper bound on the doubles that a matrix of this shape takes from its arena.
  static size_t workspace(int rows, int cols) {
    const size_t n = padded(cols);
    return (padded(rows) * n + 12 * n * n + 16 * n) * widthOf<T> + 128;
  }

  // A is consumed. Its largest entry must be zero or far inside the range of doubles.
  Truncated(Panel<T> A, const ToleranceRule& rule, Arena& arena)
      : Q_(A, arena), order_(arena.take<int>(A.cols)), squares_(arena.take<double>(A.cols)) {
    double longest = 0;
    for (int j = 0; j < A.cols; j++) {
      order_[j] = j;
      squares_[j] = A.squaredNorm(j);
      norm_ += squares_[j];
      longest = std::max(longest, squares_[j]);
    }
    norm_ = std::sqrt(norm_);
    longest = std::sqrt(longest);
    if (norm_ == 0) {
      steps = Steps::cod;
      Z_ = Householder<T>(arena.zeros<T>(A.cols, 0), arena);
      return;
    }
    const double usual = rule.usual(longest), least = rule.at(longest);
    const double negligible = std::min({least, usual, 32 * eps * norm_});
    const double safelyAbove = 2 * std::max(rule.at(norm_), usual);

    pivot(negligible);
    const bool isFull = Q_.done == A.cols;
    if (Q_.done > 0 && modulus(A(Q_.done - 1, Q_.done - 1)) > safelyAbove) {
      if (!isFull) transposeAndFactor(arena);
      if (clearRows(isFull ? Q_ : Z_, safelyAbove, arena) == Q_.done) {
        steps = isFull ? Steps::qr : Steps::cod;
        rank = Q_.done;
        condition = norm_ / leastValue_;
        return;
      }
    }
    // Singular values below the usual tolerance take a relative accuracy that these steps lack.
    if (least < usual / 2) return;
    // So little is discarded that singular values next to the tolerance, and their vectors, stay
    // put.
    pivot(negligible / 16);
    transposeAndFactor(arena);
    cutBand(rule, arena);
  }

  // The first n rows of X become Pᵀ·A†·X. Row j belongs at `place(j)`.
  void solve(const Panel<T>& X) const {
    Q_.reduce(X);
    if (steps == Steps::qr) return Q_.solve(X);
    if (steps == Steps::cod) {
      Z_.solveAdjoint(X);
    } else {
      G_.reduce(X);
      G_.solve(X);
      mixBand<false>(X);
    }
    Z_.expand(X);
  }

  // X ← (A†)ᴴ·P·(its first n rows). With `isIdentity`, those are I.
  void solveAdjoint(const Panel<T>& X, bool isIdentity) const {
    if (steps == Steps::qr) {
      if (isIdentity)
        Q_.template solveAdjoint<true>(X);
      else
        Q_.solveAdjoint(X);
    } else if (Z_.reduce(X); steps == Steps::cod) {
      Z_.solve(X);
    } else {
      mixBand<true>(X);
      G_.solveAdjoint(X);
      G_.expand(X);
    }
    Q_.expand(X);
  }

  int place(int j) const { return order_[j]; }

 private:
  // Up to this order Jacobi's method takes all of T. Beyond the second, LAPACK's SVD is faster.
  static constexpr int wholeBand = 12, widestBand = 144;

  // Businger and Golub's pivoting, until what is left has at most this norm.
  void pivot(double negligible) {
    const Panel<T>& A = Q_.R;
    for (int j = Q_.done; j < A.cols; j++) {
      int longest = j;
      double rest = 0;
      for (int c = j; c < A.cols; c++) {
        rest += squares_[c];
        if (squares_[c] > squares_[longest]) longest = c;
      }
      if (rest <= square(negligible)) return;
      if (longest != j) {
        for (int p = 0; p < A.packCount(); p++) std::swap(A.packs(j)[p], A.packs(longest)[p]);
        std::swap(order_[j], order_[longest]);
      }
      Q_.template step<true>(squares_);
    }
  }

  void transposeAndFactor(Arena& arena) {
    const Panel<T> Rh = arena.zeros<T>(Q_.R.cols, Q_.done);
    for (int i = 0; i < Rh.cols; i++) {
      for (int j = i; j < Rh.rows; j++) Rh(j, i) = conjugate(Q_.R(i, j));
    }
    Z_ = Householder<T>(Rh, arena);
    Z_.finish();
  }

  // The order of the largest leading triangle whose singular values are shown to exceed `bound`.
  int clearRows(const Householder<T>& factors, double bound, Arena arena) {
    const int k = factors.done;
    const Panel<T> inverse = arena.zeros<T>(k, k);
    for (int j = 0; j < k; j++) inverse(j, j) = 1;
    factors.template solveAdjoint<true>(inverse);
    double* const rowSquares = arena.take<double>(k);
    std::fill_n(rowSquares, k, 0.0);
    for (int j = 0; j < k; j++) {
      for (int i = j; i < k; i++) rowSquares[i] += square(inverse(i, j));
    }
    int order = 0;
    double sum = 0;
    while (order < k && (sum + rowSquares[order]) * square(bound) < 1) sum += rowSquares[order++];
    leastValue_ = 1 / std::sqrt(sum);
    return order;
  }

  // ‖T‖₂ by the power method, as closely as the tolerance depends on it.
  double spectralNorm(const ToleranceRule& rule, Arena arena) const {
    const Panel<T>& R = Z_.R;
    const int k = Z_.done;
    T* const x = arena.take<T>(k);
    for (int j = 0; j < k; j++) x[j] = (1 + std::fmod(0.618 * j, 1.0)) / (1 + j);
    double norm = 0;
    for (int step = 0; step < 200; step++) {
      // x ← T·x and then x ← Tᴴ·x, each in place.
      double before = 0, after = 0;
      for (int j = 0; j < k; j++) {
        const T factor = x[j];
        for (int i = 0; i < j; i++) x[i] += R(i, j) * factor;
        x[j] = x[j] * R(j, j);
      }
      for (int j = k - 1; j >= 0; j--) {
        before += square(x[j]);
        T sum = 0;
        for (int i = 0; i <= j; i++) sum += conjugate(R(i, j)) * x[i];
        after += square(x[j] = sum);
      }
      for (int j = 0; j < k; j++) x[j] /= std::sqrt(after);
      const double gain = std::sqrt(after / before) - norm;
      norm += gain;
      const bool isSettled =
          step >= 4 && gain < 1e-4 * norm && rule.at(1.05 * norm) == rule.at(norm);
      if (isSettled || gain < 1e-14 * norm) break;
    }
    return norm * (1 + 1e-13);
  }

  void cutBand(const ToleranceRule& rule, Arena& arena) {
    const int k = Z_.done;
    if (k > wholeBand) {
      const double norm = spectralNorm(rule, arena), tol = rule.at(norm);
      const int lead = clearRows(Z_, tol * std::max(100.0, 4 * tol / (eps * norm)), arena);
      Arena attempt = arena;
      if (lead > 0 && cutBandAfter(lead, rule, norm, attempt)) return void(arena = attempt);
    }
    cutBandAfter(0, rule, 0, arena);
  }

  // Tᴴ = [L 0; C W], with L of order `lead`. False if W does not stand for the small singular
  // values.
  bool cutBandAfter(int lead, const ToleranceRule& rule, double norm, Arena& arena) {
    const Panel<T>& R = Z_.R;
    const int k = Z_.done, width = k - lead;
    if (width > widestBand) return false;
    const Panel<T> W = arena.zeros<T>(width, width);
    V_ = arena.zeros<T>(width, width);
    for (int j = 0; j < width; j++) {
      V_(j, j) = 1;
      for (int i = j; i < width; i++) W(i, j) = conjugate(R(lead + j, lead + i));
    }
    if (!orthogonalize(W, V_, eps * norm_ / (16 * k))) return false;
    for (int j = 0; j < width; j++) norm = std::max(norm, std::sqrt(W.squaredNorm(j)));
    const double tol = rule.at(norm);

    // With w = σu, a dropped column overlaps the kept ones by at most ‖Cᴴw‖/σ_min(L).
    const double inverseOfL = lead > 0 ? 1 / square(leastValue_) : 0;
    double overlap = 0, excess = inverseOfL, least = INFINITY;
    int kept = 0;
    T* const image = arena.take<T>(k);
    for (int j = 0; j < width; j++) {
      std::fill_n(image, lead, T{});
      for (int i = 0; i < width; i++) {
        for (int c = 0; c < lead; c++) image[c] += R(c, lead + i) * W(i, j);
      }
      double coupling = 0;
      for (int c = 0; c < lead; c++) coupling += square(image[c]) * inverseOfL;
      const double sigma = std::sqrt(W.squaredNorm(j));
      if (sigma <= tol) {
        overlap += coupling;
        continue;
      }
      excess += coupling / square(square(sigma));
      least = std::min(least, sigma);
      for (const Panel<T>& X : {W, V_})
        std::memmove(X.column(kept), X.column(j), sizeof(T) * width);
      kept++;
    }
    const double proven = 1 / std::sqrt(1 / square(least) + excess);
    if (!(overlap <= square(2 * eps * norm) && proven >= std::min(tol, least - eps * norm)))
      return false;

    V_.cols = kept;
    rank = lead + kept;
    const Panel<T> M = arena.zeros<T>(k, rank);
    for (int j = 0; j < lead; j++) {
      for (int i = j; i < k; i++) M(i, j) = conjugate(R(j, i));
    }
    for (int j = 0; j < kept; j++) std::copy_n(W.column(j), width, &M(lead, lead + j));
    G_ = Householder<T>(M, arena);
    G_.finish();
    mixed_ = image;
    condition = norm_ / proven;
    steps = Steps::svd;
    return true;
  }

  // X ← diag(I, V)·X, or the adjoint's product.
  template <bool isAdjoint>
  void mixBand(const Panel<T>& X) const {
    const int count = isAdjoint ? V_.cols : V_.rows;
    for (int c = 0; c < X.cols; c++) {
      T* const x = X.column(c) + rank - V_.cols;
      std::fill_n(mixed_, count, T{});
      for (int i = 0; i < V_.rows; i++) {
        for (int j = 0; j < V_.cols; j++) {
          if (isAdjoint)
            mixed_[j] += conjugate(V_(i, j)) * x[i];
          else
            mixed_[i] += V_(i, j) * x[j];
        }
      }
      std::copy_n(mixed_, count, x);
    }
  }

  Householder<T> Q_, Z_, G_;
  Panel<T> V_{};
  int* order_;
  double* squares_;
  T* mixed_ = nullptr;
  double norm_ = 0;        // ‖A‖_F
  double leastValue_ = 0;  // From the last `clearRows`: a lower bound on that triangle's σ_min.
};

}  // namespace ginv
