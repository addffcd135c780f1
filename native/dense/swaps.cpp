// The inner loops of the local searches. Column ℓ of the tableau X holds the coefficients v of
// candidate ℓ in the chosen lines; a swap puts the candidate in place j, and tᵢ = vᵢ/vⱼ.
#include <cmath>

#include "binding/binding.h"
#include "dense/simd.h"

namespace ginv {
namespace {

// x ← x + a·y; returns the largest magnitude in the result.
GINV_WIDE double updateAndPeak(int n, double* x, double a, const double* y) {
  // Several running peaks, since each has to wait for its last value.
  constexpr int chains = 4;
  Lanes peaks[chains], term, other;
  int k = 0;
  const auto step = [&](Lanes & peak) __attribute__((always_inline)) {
    term.load(x + k);
    other.load(y + k);
    term.v += a * other.v;
    term.store(x + k);
    term.clearSigns();
    peak.v = term.v > peak.v ? term.v : peak.v;
    k += Lanes::count;
  };
  while (k + chains * Lanes::count <= n) {
#pragma GCC unroll 4
    for (Lanes& peak : peaks) step(peak);
  }
  Lanes& all = peaks[0];
  while (k + Lanes::count <= n) step(all);
#pragma GCC unroll 4
  for (const Lanes& peak : peaks) all.v = peak.v > all.v ? peak.v : all.v;
  double peak = std::max({all.v[0], all.v[1], all.v[2], all.v[3]});
  for (; k < n; k++) peak = std::max(peak, std::abs(x[k] += a * y[k]));
  return peak;
}

Napi::Value eliminateWithPeaks(Args& args) {
  const Dense X = args.dense();
  const auto u = args.doubles(X.rows);
  const int j = args.count();
  const auto peaks = args.doubles(X.cols);
  require(j < X.rows, "a row within range");
  for (int c = 0; c < X.cols; c++) peaks[c] = updateAndPeak(X.rows, X.column(c), X(j, c), u.data);
  return args.none();
}

// The change of a norm is its linearisation, which the caller gives as a lower bound, plus terms
// that convexity makes nonnegative. So a candidate is given up once the sum passes the best so far.
struct Search {
  Dense H, X;
  int j;
  Span<double> changes;

  explicit Search(Args& args)
      : H(args.dense()), X(args.dense()), j(args.count()), changes(args.doubles(X.cols)) {
    require(H.cols == X.rows && j < X.rows, "a block and a tableau of one rank");
  }
};

// Column i of H becomes hᵢ − tᵢhⱼ, whose norm is at least norms[i] − tᵢ·slopes[i].
GINV_WIDE void completeOneSided(const Search& search, const double* norms, const double* slopes) {
  const auto& [H, X, j, changes] = search;
  double best = 0;
  for (int c = 0; c < X.cols; c++) {
    double change = changes[c];
    for (int i = 0; i < X.rows && change < best; i++) {
      const double t = X(i, c) / X(j, c);
      if (i == j || t == 0) continue;
      change += norm1OfSum(H.rows, H.column(i), -t, H.column(j)) - (norms[i] - t * slopes[i]);
    }
    changes[c] = change < best ? best = change : 0;
  }
}

Napi::Value normChanges(Args& args) {
  const Search search(args);
  const auto norms = args.doubles(search.X.rows);
  const auto slopes = args.doubles(search.X.rows);
  completeOneSided(search, norms.data, slopes.data);
  return args.none();
}

// Away from line j, H becomes H − t·uᵀ − u·tᵀ with u = hⱼ − ½Hⱼⱼt. With S = sign(H), the norm of
// column i is at least norms[i] − tᵢ(Su)ᵢ − uᵢ(St)ᵢ. Both t and u are taken as zero at j.
GINV_WIDE void completeSymmetric(const Search& search, const double* norms, const double* slopes,
                                 const Dense& S, const Dense& SX, double* t, double* u) {
  const auto& [H, X, j, changes] = search;
  const int r = H.cols;
  const double corner = H(j, j);
  double best = 0;
  for (int c = 0; c < X.cols; c++) {
    double change = changes[c];
    const double inverse = 1 / X(j, c);
    if (change < best) {
      for (int i = 0; i < r; i++) t[i] = X(i, c) * inverse;
      for (int i = 0; i < r; i++) u[i] = H(i, j) - corner / 2 * t[i];
      t[j] = u[j] = 0;
      // Line j becomes (hⱼ − Hⱼⱼt)/vⱼ; the bound counted it as nothing.
      change += 2 * std::abs(inverse) * (norm1OfSum(r, H.column(j), -corner, t) - std::abs(corner));
    }
    for (int i = 0; i < r && change < best; i++) {
      if (i == j) continue;
      const double St = SX(i, c) * inverse - S(i, j);
      const double Su = slopes[i] - S(i, j) * corner - corner / 2 * St;
      change += norm1OfSum(r, H.column(i), -t[i], u, -u[i], t) - (norms[i] - t[i] * Su - u[i] * St);
    }
    changes[c] = change < best ? best = change : 0;
  }
}

Napi::Value symmetricNormChanges(Args& args) {
  const Search search(args);
  const int r = search.X.rows;
  const auto norms = args.doubles(r);
  const auto slopes = args.doubles(r);
  const Dense S = args.square();
  const Dense SX = args.dense();
  require(search.H.rows == r && S.rows == r && SX.rows == r && SX.cols == search.X.cols,
          "signs that fit the block and the tableau");
  std::vector<double> t(r), u(r);
  completeSymmetric(search, norms.data, slopes.data, S, SX, t.data(), u.data());
  return args.none();
}

Napi::Value signsAndNorms(Args& args) {
  const Dense H = args.dense();
  const Dense S = args.dense();
  const auto norms = args.doubles(H.cols);
  require(S.rows == H.rows && S.cols == H.cols, "equal shapes");
  for (int j = 0; j < H.cols; j++) {
    const double* h = H.column(j);
    std::transform(h, h + H.rows, S.column(j), [](double x) { return std::copysign(x != 0, x); });
    norms[j] = norm1OfSum(H.rows, h, 0, h);
  }
  return args.none();
}

const Exports exports{{"eliminateWithPeaks", eliminateWithPeaks},
                      {"normChanges", normChanges},
                      {"symmetricNormChanges", symmetricNormChanges},
                      {"signsAndNorms", signsAndNorms}};

}  // namespace
}  // namespace ginv
