// The stages of LAPACK's SVD: reduction to a bidiagonal matrix, and that matrix's own SVD.
// The bidiagonal matrix is real, also for complex input.
#include <cmath>

#include "lapack/fortran.h"
#include "lapack/spare-column.h"

namespace ginv {
namespace {

// A private copy of a bidiagonal matrix, since LAPACK overwrites it.
struct Bidiagonal {
  std::vector<double> d, e;
  int n;

  explicit Bidiagonal(Args& args) {
    const auto diagonal = args.doubles(1);
    const auto beside = args.doubles(diagonal.size - 1);
    d.assign(diagonal.begin(), diagonal.end());
    e.assign(beside.data, beside.data + d.size() - 1);
    e.push_back(0);
    n = static_cast<int>(d.size());
    // The iterations below can loop for ever on Inf or NaN.
    const auto finite = [](double x) { return std::isfinite(x); };
    require(std::all_of(d.begin(), d.end(), finite) && std::all_of(e.begin(), e.end(), finite),
            "finite entries");
  }
};

template <class T>
Napi::Value gebrd(Args& args) {
  const auto A = args.dense<T>();
  require(A.rows >= A.cols && A.cols > 0, "a tall or square matrix");
  const auto d = args.doubles(A.cols);
  const auto e = args.doubles(A.cols - 1);
  const auto tauQ = args.entries<T>(A.cols);
  const auto tauP = args.entries<T>(A.cols);
  const int size = sizeForBlocks(A, A.rows);
  const Workspace<T> work(size + spareEntries(A));
  lapack(pick<T>(dgebrd_, zgebrd_), A.rows, A.cols, WithSpareColumn(A).block(), d.data, e.data,
         tauQ.data, tauP.data, work.data(), size);
  return args.none();
}

// Without vectors dbdsqr runs dqds, which finds even the smallest values to full relative accuracy.
Napi::Value bdsqr(Args& args) {
  Bidiagonal B(args);
  const auto values = args.doubles(B.n);
  const Dense U = args.square();
  const Dense Vt = args.square();
  require(U.rows == Vt.rows && (U.rows == B.n || U.empty()), "n×n or empty singular vectors");
  std::vector<double> work(4 * B.d.size());
  const int info = lapack(dbdsqr_, 'U', B.n, Vt.cols, U.rows, 0, B.d.data(), B.e.data(), Vt, U,
                          work.data(), 1, work.data());
  std::copy(B.d.begin(), B.d.end(), values.data);
  return args.result(info);
}

Napi::Value bdsdc(Args& args) {
  Bidiagonal B(args);
  const Dense U = args.square();
  const Dense Vt = args.square();
  require(U.rows == B.n && Vt.rows == B.n, "n×n singular vectors");
  const size_t n = B.n;
  if (3 * n * n + 4 * n >= INT32_MAX) throw std::bad_alloc();
  std::vector<double> work(3 * n * n + 4 * n);
  std::vector<int> indices(8 * n);
  return args.result(lapack(dbdsdc_, 'U', 'I', B.n, B.d.data(), B.e.data(), U, Vt, work.data(),
                            indices.data(), work.data(), indices.data()));
}

Napi::Value lalsd(Args& args) {
  Bidiagonal B(args);
  const char triangle = args.isAdjoint() ? 'L' : 'U';
  const double relativeCut = args.number();
  const Dense X = args.dense();
  require(X.rows == B.n && X.cols > 0, "right-hand sides that fit");
  constexpr int leaf = 25;
  const size_t n = B.n;
  const size_t levels = 2 + std::max(0, std::ilogb(B.n / (leaf + 1.0)));
  const size_t size = n * (9 + 2 * leaf + 8 * levels + X.cols) + (leaf + 1) * (leaf + 1);
  if (size >= INT32_MAX) throw std::bad_alloc();
  std::vector<double> work(size);
  std::vector<int> indices(n * (3 * levels + 11));
  int rank = 0;
  const int info = lapack(dlalsd_, triangle, leaf, B.n, X.cols, B.d.data(), B.e.data(), X,
                          relativeCut, &rank, work.data(), indices.data());
  return args.result(info == 0 ? rank : -1);
}

const Exports exports{
    {"gebrd", gebrd<double>, gebrd<Complex>}, {"bdsqr", bdsqr}, {"bdsdc", bdsdc}, {"lalsd", lalsd}};

}  // namespace
}  // namespace ginv
