// The largest magnitude in each row and each column, in one pass.
#include <cmath>

#include "binding/binding.h"
#include "dense/passes.h"
#include "dense/simd.h"

namespace ginv {
namespace {

// Raises each of `peaks` to |x| beside it, and gives the largest |x|.
GINV_WIDE double raise(int n, const double* x, double* peaks) {
  Lanes largest, size, peak;
  int i = 0;
  for (; i + Lanes::count <= n; i += Lanes::count) {
    size.load(x + i);
    size.clearSigns();
    peak.load(peaks + i);
    peak.v = size.v > peak.v ? size.v : peak.v;
    peak.store(peaks + i);
    largest.v = size.v > largest.v ? size.v : largest.v;
  }
  double most = std::max({largest.v[0], largest.v[1], largest.v[2], largest.v[3]});
  for (; i < n; i++) {
    peaks[i] = std::max(peaks[i], std::fabs(x[i]));
    most = std::max(most, std::fabs(x[i]));
  }
  return most;
}

Napi::Value densePeaks(Args& args) {
  const Dense A = args.dense();
  const auto rows = args.doubles(A.rows), columns = args.doubles(A.cols);
  // Each further thread keeps peaks of its own, which must stay small beside A.
  const int threads = std::min(threadsForPass(A.rows, A.cols), 1 + A.cols / 64);
  std::vector<double> others(static_cast<size_t>(threads - 1) * A.rows);
  const auto peaksOf = [&](size_t thread) {
    return thread == 0 ? rows.data : &others[(thread - 1) * A.rows];
  };
  forColumns(A.cols, threads,
             [&](int j, int thread) { columns[j] = raise(A.rows, A.column(j), peaksOf(thread)); });
  for (int thread = 1; thread < threads; thread++) raise(A.rows, peaksOf(thread), rows.data);
  return args.none();
}

const Exports exports{{"densePeaks", densePeaks}};

}  // namespace
}  // namespace ginv
