// The sizes of a matrix's rows and columns, and factors that even them: see
// lib/kernels/interior-point.ts.
#include <cmath>
#include <cstring>

#include "binding/binding.h"

namespace ginv {
namespace {

// Without their signs, doubles order as their bits do, and integers compare without branches. One
// is taken off the least so that zero comes last.
class Extremes {
 public:
  void add(double value) {
    uint64_t bits;
    std::memcpy(&bits, &value, sizeof bits);
    bits &= INT64_MAX;
    belowLeast = std::min(belowLeast, bits - 1);
    greatest = std::max(greatest, bits);
  }

  double least() const { return toDouble(belowLeast + 1); }
  double most() const { return toDouble(greatest); }
  // Here and below, 1 for an empty line.
  double inverseMean() const { return greatest ? 1 / (std::sqrt(least()) * std::sqrt(most())) : 1; }
  double inverseMost() const { return greatest ? 1 / most() : 1; }

 private:
  static double toDouble(uint64_t bits) {
    double value;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }

  uint64_t belowLeast = UINT64_MAX, greatest = 0;
};

Napi::Value lineSizes(Args& args) {
  const Sparse A = args.sparse();
  const auto rowMost = args.doubles(A.rows), columnMost = args.doubles(A.cols);
  std::vector<Extremes> rows(A.rows);
  for (int j = 0; j < A.cols; j++) {
    Extremes column;
    for (int p = A.colPtr[j], end = A.colPtr[j + 1]; p < end; p++) {
      rows[A.row(p)].add(A.values[p]);
      column.add(A.values[p]);
    }
    columnMost[j] = column.most();
  }
  double share = 1;
  for (int i = 0; i < A.rows; i++) {
    rowMost[i] = rows[i].most();
    if (rowMost[i] > 0) share = std::min(share, rows[i].least() / rowMost[i]);
  }
  return args.result(share);
}

double nearestPowerOfTwo(double factor) {
  uint64_t bits;
  factor *= std::sqrt(2.0);
  std::memcpy(&bits, &factor, sizeof bits);
  bits &= 0x7ffull << 52;
  std::memcpy(&factor, &bits, sizeof factor);
  return std::isnormal(factor) ? factor : 1;
}

// A column's factor is found and passed on to its rows while the column is at hand.
Napi::Value geometricFactors(Args& args) {
  const Sparse A = args.sparse();
  const int passes = args.count();
  const auto row = args.doubles(A.rows), column = args.doubles(A.cols);
  std::vector<Extremes> rows(A.rows);
  for (int p = 0; p < A.nnz(); p++) rows[A.row(p)].add(A.values[p]);
  for (int pass = 1; pass <= passes; pass++) {
    const bool isLast = pass == passes;
    for (int i = 0; i < A.rows; i++) {
      row[i] = isLast ? nearestPowerOfTwo(rows[i].inverseMean()) : rows[i].inverseMean();
      rows[i] = {};
    }
    for (int j = 0; j < A.cols; j++) {
      const int begin = A.colPtr[j], end = A.colPtr[j + 1];
      Extremes line;
      for (int p = begin; p < end; p++) line.add(A.values[p] * row[A.row(p)]);
      const double factor = isLast ? nearestPowerOfTwo(line.inverseMost()) : line.inverseMean();
      for (int p = begin; p < end && !isLast; p++) rows[A.row(p)].add(A.values[p] * factor);
      column[j] = factor;
    }
  }
  return args.none();
}

const Exports exports{{"lineSizes", lineSizes}, {"geometricFactors", geometricFactors}};

}  // namespace
}  // namespace ginv
