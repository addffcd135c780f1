// The test for symmetry, and LAPACK's reductions to tridiagonal form from the lower triangle.
#include <cmath>

#include "lapack/fortran.h"

namespace ginv {
namespace {

// Tiles keep the strided side in cache, and each cache line is used whole.
Napi::Value findAsymmetry(Args& args) {
  const Dense A = args.square();
  const double slack = args.number();
  constexpr int strip = 128, line = 8;
  for (int top = 0; top < A.rows; top += strip) {
    for (int left = top; left < A.cols; left += line) {
      const int bottom = std::min(top + strip, A.rows), right = std::min(left + line, A.cols);
      for (int i = top; i < bottom; i++) {
        for (int j = left; j < right; j++) {
          if (std::fabs(A(i, j) - A(j, i)) > slack) return args.result(j + double(i) * A.rows);
        }
      }
    }
  }
  return args.result(-1);
}

Napi::Value sytrfAa(Args& args) {
  const Dense A = args.square();
  const auto pivots = args.integers(A.rows);
  if (!A.empty()) lapackWithWorkspace(dsytrf_aa_, 'L', A.rows, A, pivots.data);
  return args.none();
}

Napi::Value sytrd(Args& args) {
  const Dense A = args.square();
  const auto tau = args.doubles(A.rows);
  std::vector<double> d(A.rows), e(A.rows);
  if (!A.empty()) lapackWithWorkspace(dsytrd_, 'L', A.rows, A, d.data(), e.data(), tau.data);
  return args.none();
}

const Exports exports{{"findAsymmetry", findAsymmetry}, {"sytrfAa", sytrfAa}, {"sytrd", sytrd}};

}  // namespace
}  // namespace ginv
