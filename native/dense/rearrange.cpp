// Loops that move the entries of dense blocks about.
#include <cstring>

#include "binding/binding.h"
#include "dense/passes.h"

namespace ginv {
namespace {

template <class T>
Napi::Value copy(Args& args) {
  const auto from = args.dense<T>();
  const auto to = args.dense<T>();
  const bool upperOnly = args.letter("wu") == 'u';
  require(from.rows == to.rows && from.cols == to.cols, "equal shapes");
  if (from.empty()) return args.none();
  // Blocks that overlap are copied in order.
  const auto end = [](const DenseOf<T>& A) { return A.column(A.cols - 1) + A.rows; };
  const bool areApart = end(from) <= to.data || end(to) <= from.data;
  forColumns(from.cols, areApart ? threadsForPass(from.rows, from.cols) : 1, [&](int j, int) {
    const int kept = upperOnly ? std::min(j + 1, from.rows) : from.rows;
    std::memmove(to.column(j), from.column(j), sizeof(T) * kept);
    std::fill(to.column(j) + kept, to.column(j) + to.rows, 0.0);
  });
  return args.none();
}

template <class T>
Napi::Value transpose(Args& args) {
  const auto from = args.dense<T>();
  const auto to = args.dense<T>();
  // 'transpose' only moves entries. 'adjoint' conjugates them, and so does 'reversed'.
  const char kind = args.letter("tar");
  const bool reversed = kind == 'r';
  require(from.rows == to.cols && from.cols == to.rows, "transposed shapes");
  // Strips keep the strided side in cache.
  constexpr int strip = 64;
  for (int first = 0, last; first < to.rows; first = last) {
    last = first + std::min(strip, to.rows - first);
    for (int j = 0; j < to.cols; j++) {
      for (int i = first; i < last; i++) {
        const T x = reversed ? from(from.rows - 1 - j, from.cols - 1 - i) : from(j, i);
        to(i, j) = kind == 't' ? x : conjugate(x);
      }
    }
  }
  return args.none();
}

template <class T>
Napi::Value antitransposeUpper(Args& args) {
  const auto R = args.square<T>();
  const int last = R.rows - 1;
  for (int j = 0; j < last; j++) {
    for (int i = 0; i <= j && i + j < last; i++) std::swap(R(i, j), R(last - j, last - i));
  }
  if constexpr (isComplex<T>) {
    for (int j = 0; j <= last; j++)
      for (int i = 0; i <= j; i++) R(i, j) = conjugate(R(i, j));
  }
  return args.none();
}

template <class T>
Napi::Value symmetrize(Args& args) {
  const auto A = args.square<T>();
  const double upper = args.number();
  constexpr int strip = 64;
  for (int first = 0; first < A.rows; first += strip) {
    for (int j = first + 1; j < A.cols; j++) {
      for (int i = first; i < std::min(first + strip, j); i++) {
        A(i, j) = upper * A(i, j) + (1 - upper) * conjugate(A(j, i));
        A(j, i) = conjugate(A(i, j));
      }
    }
  }
  for (int j = 0; j < A.cols; j++) A(j, j) = std::real(A(j, j));
  return args.none();
}

const int32_t* readIndices(Args& args, int count, int size) {
  const int32_t* indices = args.integers(count).data;
  require(std::all_of(indices, indices + count, [size](int i) { return i >= 0 && i < size; }),
          "indices within range");
  return indices;
}

template <class T>
Napi::Value gatherRows(Args& args) {
  const auto from = args.dense<T>();
  const auto to = args.dense<T>();
  require(from.cols == to.cols, "equal widths");
  const int32_t* rows = readIndices(args, to.rows, from.rows);
  // Each entry costs a cache line of eight.
  const size_t read = std::min<size_t>(from.rows, size_t{8} * to.rows);
  forColumns(to.cols, threadsForPass(read, to.cols), [&](int j, int) {
    for (int i = 0; i < to.rows; i++) to(i, j) = from(rows[i], j);
  });
  return args.none();
}

template <class T>
Napi::Value scatterRows(Args& args) {
  const auto from = args.dense<T>();
  const auto to = args.dense<T>();
  require(from.cols == to.cols, "equal widths");
  const int32_t* rows = readIndices(args, from.rows, to.rows);
  for (int j = 0; j < from.cols; j++) {
    for (int i = 0; i < from.rows; i++) to(rows[i], j) = from(i, j);
  }
  return args.none();
}

template <class T>
Napi::Value swapColumns(Args& args) {
  const auto A = args.dense<T>();
  const int j = args.count();
  const int k = args.count();
  require(j < A.cols && k < A.cols, "columns within range");
  if (j != k) std::swap_ranges(A.column(j), A.column(j) + A.rows, A.column(k));
  return args.none();
}

template <class T>
Napi::Value swapRows(Args& args) {
  const auto A = args.dense<T>();
  const int i = args.count();
  const int k = args.count();
  require(i < A.rows && k < A.rows, "rows within range");
  for (int j = 0; j < A.cols; j++) std::swap(A(i, j), A(k, j));
  return args.none();
}

template <class T>
Napi::Value fold(Args& args) {
  const auto A = args.dense<T>();
  const double* u = args.doubles(A.rows).data;
  const double* v = args.doubles(A.cols).data;
  const auto S = args.dense<T>();
  require(!S.empty(), "room for the sketch");
  forColumns(S.cols, threadsForPass(A.rows, A.cols), [&](int k, int) {
    T* sum = S.column(k);
    for (int64_t j = k; j < A.cols; j += S.cols) {
      const double weight = v[j];
      for (int first = 0, length; first < A.rows; first += length) {
        length = std::min(S.rows, A.rows - first);
        const T* a = A.column(static_cast<int>(j)) + first;
        for (int i = 0; i < length; i++) sum[i] += weight * u[first + i] * a[i];
      }
    }
  });
  return args.none();
}

const Exports exports{
    {"copy", copy<double>, copy<Complex>},
    {"transpose", transpose<double>, transpose<Complex>},
    {"antitransposeUpper", antitransposeUpper<double>, antitransposeUpper<Complex>},
    {"symmetrize", symmetrize<double>, symmetrize<Complex>},
    {"gatherRows", gatherRows<double>, gatherRows<Complex>},
    {"scatterRows", scatterRows<double>, scatterRows<Complex>},
    {"swapColumns", swapColumns<double>, swapColumns<Complex>},
    {"swapRows", swapRows<double>, swapRows<Complex>},
    {"fold", fold<double>, fold<Complex>}};

}  // namespace
}  // namespace ginv
