// CHOLMOD's factor as a matrix, in the order in which A comes.
#include "suitesparse/memory-limit.h"
#include "suitesparse/suitesparse.h"

namespace ginv {
namespace {

using OwnedFactor = Owned<cholmod_factor, cholmod_l_free_factor>;

cholmod_factor* analyzeInOrder(cholmod_sparse* A, Common& common) {
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_NATURAL;
  common.postorder = false;
  cholmod_factor* L = cholmod_l_analyze(A, &common);
  common.check();
  if (!L) throw std::bad_alloc();
  return L;
}

template <class T>
Napi::Value cholmodCount(Args& args) {
  const auto A = args.sparse<T>();
  const bool symmetric = args.letter("sg") == 's';
  require(A.rows > 0 && (!symmetric || A.rows == A.cols), "a matrix of the right shape");
  SparseView view(A);
  view.get()->stype = symmetric ? 1 : 0;
  Common common;
  common.supernodal = CHOLMOD_SIMPLICIAL;
  const OwnedFactor L(common, analyzeInOrder(view.get(), common));
  return args.result(common.lnz);
}

// Supernodes are padded with zeros. CHOLMOD's own way to drop them takes no complex matrix.
template <class T>
void dropZeros(cholmod_sparse& A) {
  Long *colPtr = static_cast<Long*>(A.p), *rowIndex = static_cast<Long*>(A.i);
  T* values = static_cast<T*>(A.x);
  Long p = 0, kept = 0;
  for (size_t j = 0; j < A.ncol; colPtr[++j] = kept) {
    for (; p < colPtr[j + 1]; p++) {
      if (values[p] == 0.0) continue;
      rowIndex[kept] = rowIndex[p];
      values[kept++] = values[p];
    }
  }
}

template <class T>
Napi::Value cholmodFactor(Args& args) {
  const auto A = args.sparse<T>();
  require(A.rows > 0 && A.rows == A.cols, "a square matrix");
  SparseView view(A);
  view.get()->stype = 1;
  Common common;
  // Only the supernodal method finishes the columns that come before a failing pivot.
  common.supernodal = CHOLMOD_SUPERNODAL;
  OwnedFactor L(common, analyzeInOrder(view.get(), common));
  cholmod_l_factorize(view.get(), L.pointer, &common);
  common.check();
  const size_t finished = L->minor;
  const OwnedSparse columns(common, cholmod_l_factor_to_sparse(L.pointer, &common));
  common.check();
  cholmod_sparse leading = *columns.pointer;
  leading.ncol = finished;
  dropZeros<T>(leading);
  return toCompressedColumns<T>(args.env(), A.rows, leading);
}

const Exports exports{
    {"cholmodCount", withinLimit<cholmodCount<double>>, withinLimit<cholmodCount<Complex>>},
    {"cholmodFactor", cholmodFactor<double>, cholmodFactor<Complex>}};

}  // namespace
}  // namespace ginv
