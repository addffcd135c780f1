// LAPACK's Householder QR in compact WY form.
#include "lapack/fortran.h"

namespace ginv {
namespace {

// The triangular factors F have one column per reflector; their height is the block size.
template <class T>
int blockSize(const DenseOf<T>& F, int reflectors) {
  require(F.rows >= 1 && F.cols >= reflectors, "a column of F for each reflector");
  return std::min(F.rows, reflectors);
}

template <class T>
Workspace<T> workspace(int rows, int cols) {
  return Workspace<T>(static_cast<size_t>(rows) * cols);
}

template <class T>
Napi::Value geqrt(Args& args) {
  const auto A = args.dense<T>();
  const auto F = args.dense<T>();
  if (A.empty()) return args.none();
  const int block = blockSize(F, std::min(A.rows, A.cols));
  lapack(pick<T>(dgeqrt_, zgeqrt_), A.rows, A.cols, block, A, F,
         workspace<T>(block, A.cols).data());
  return args.none();
}

// Businger and Golub's pivoting: the longest remaining column comes next.
template <class T>
Napi::Value geqp3(Args& args) {
  const auto A = args.dense<T>();
  const auto order = args.integers(A.cols);
  const auto tau = args.entries<T>(std::min(A.rows, A.cols));
  require(!A.empty(), "a matrix");
  // A column whose entry is not zero would be kept in front.
  std::fill_n(order.data, A.cols, 0);
  const int size = sizeForBlocks(A, 3.0 * A.cols + 1);
  const Workspace<T> work(size);
  if constexpr (isComplex<T>) {
    std::vector<double> norms(2 * static_cast<size_t>(A.cols));
    lapack(zgeqp3_, A.rows, A.cols, A, order.data, tau.data, work.data(), size, norms.data());
  } else {
    lapack(dgeqp3_, A.rows, A.cols, A, order.data, tau.data, work.data(), size);
  }
  for (int j = 0; j < A.cols; j++) order[j]--;
  return args.none();
}

// The triangular factors for reflectors that LAPACK left with their scalars τ alone.
template <class T>
Napi::Value larft(Args& args) {
  const auto V = args.dense<T>();
  const auto tau = args.entries<T>(V.cols);
  const auto F = args.dense<T>();
  require(V.cols <= V.rows, "no more reflectors than rows");
  if (V.empty()) return args.none();
  const int block = blockSize(F, V.cols);
  for (int j = 0; j < V.cols; j += block) {
    const int width = std::min(block, V.cols - j);
    fortran(pick<T>(dlarft_, zlarft_), 'F', 'C', V.rows - j, width, &V(j, j), V.stride, &tau[j],
            F.column(j), F.stride);
  }
  return args.none();
}

// x ← Qx or Qᵀx by level-2 calls. For one vector, dgemqrt spends its time packing V for dgemm.
template <class T>
void reflectVector(const DenseOf<T>& V, const DenseOf<T>& F, int block, char op, T* x) {
  const auto trmv = pick<T>(dtrmv_, ztrmv_);
  const auto gemv = pick<T>(dgemv_, zgemv_);
  constexpr char adjoint = operation<T>(true);
  std::vector<T> w(block + 1);  // One to spare: see spare-column.h.
  const int last = (V.cols - 1) / block * block;
  for (int step = 0; step <= last; step += block) {
    // One block is I − Y·F·Yᵀ, where Y is a unit lower triangle over a rectangle.
    const int j = op == adjoint ? step : last - step;
    const int width = std::min(block, V.cols - j);
    const DenseOf<T> top{&V(j, j), width, width, V.stride};
    const DenseOf<T> rest{top.data + width, V.rows - j - width, width, V.stride};
    T* const below = x + j + width;
    std::copy_n(x + j, width, w.data());
    fortran(trmv, 'L', adjoint, 'U', width, top, w.data(), 1);
    fortran(gemv, adjoint, rest.rows, width, T{1}, rest, below, 1, T{1}, w.data(), 1);
    fortran(trmv, 'U', op, 'N', width, F.column(j), F.stride, w.data(), 1);
    fortran(gemv, 'N', rest.rows, width, T{-1}, rest, w.data(), 1, T{1}, below, 1);
    fortran(trmv, 'L', 'N', 'U', width, top, w.data(), 1);
    for (int k = 0; k < width; k++) x[j + k] -= w[k];
  }
}

template <class T>
Napi::Value gemqrt(Args& args) {
  const auto V = args.dense<T>();
  const auto F = args.dense<T>();
  const char side = args.letter("LR");
  const char op = operation<T>(args.isAdjoint());
  const auto X = args.dense<T>();
  require(V.rows == (side == 'L' ? X.rows : X.cols) && V.cols <= V.rows, "reflectors that fit X");
  if (V.empty() || X.empty()) return args.none();
  const int block = blockSize(F, V.cols);
  if (side == 'L' && X.cols == 1) {
    reflectVector(V, F, block, op, X.data);
    return args.none();
  }
  const auto work = workspace<T>(block, side == 'L' ? X.cols : X.rows);
  lapack(pick<T>(dgemqrt_, zgemqrt_), side, op, X.rows, X.cols, V.cols, block, V, F, X,
         work.data());
  return args.none();
}

template <class T>
Napi::Value tpqrt(Args& args) {
  const auto R = args.square<T>();
  const auto B = args.dense<T>();
  const auto F = args.dense<T>();
  require(B.cols == R.cols, "equal widths");
  if (B.empty()) return args.none();
  const int block = blockSize(F, R.cols);
  lapack(pick<T>(dtpqrt_, ztpqrt_), B.rows, B.cols, 0, block, R, B, F,
         workspace<T>(block, R.cols).data());
  return args.none();
}

template <class T>
Napi::Value tpmqrt(Args& args) {
  const auto V = args.dense<T>();
  const auto F = args.dense<T>();
  const char side = args.letter("LR");
  const char op = operation<T>(args.isAdjoint());
  const auto X = args.dense<T>();
  const bool left = side == 'L';
  require((left ? X.rows : X.cols) - V.cols == V.rows, "reflectors that fit X");
  if (V.empty() || X.empty()) return args.none();
  const int block = blockSize(F, V.cols);
  const auto rest = left ? DenseOf<T>{&X(V.cols, 0), V.rows, X.cols, X.stride}
                         : DenseOf<T>{&X(0, V.cols), X.rows, V.rows, X.stride};
  const auto work = workspace<T>(block, left ? X.cols : X.rows);
  lapack(pick<T>(dtpmqrt_, ztpmqrt_), side, op, rest.rows, rest.cols, V.cols, 0, block, V, F, X,
         rest, work.data());
  return args.none();
}

const Exports exports{
    {"geqrt", geqrt<double>, geqrt<Complex>}, {"geqp3", geqp3<double>, geqp3<Complex>},
    {"larft", larft<double>, larft<Complex>}, {"gemqrt", gemqrt<double>, gemqrt<Complex>},
    {"tpqrt", tpqrt<double>, tpqrt<Complex>}, {"tpmqrt", tpmqrt<double>, tpmqrt<Complex>}};

}  // namespace
}  // namespace ginv
