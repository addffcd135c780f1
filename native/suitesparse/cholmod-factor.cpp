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

Napi::Value cholmodCount(Args& args) {
  const Sparse A = args.sparse();
  const bool symmetric = args.letter("sg") == 's';
  require(A.rows > 0 && (!symmetric || A.rows == A.cols), "a matrix of the right shape");
  SparseView view(A);
  view.get()->stype = symmetric ? 1 : 0;
  Common common;
  common.supernodal = CHOLMOD_SIMPLICIAL;
  const OwnedFactor L(common, analyzeInOrder(view.get(), common));
  return args.result(common.lnz);
}

Napi::Value cholmodFactor(Args& args) {
  const Sparse A = args.sparse();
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
  // Supernodes are padded with zeros.
  cholmod_l_drop(0, columns.pointer, &common);
  common.check();
  cholmod_sparse leading = *columns.pointer;
  leading.ncol = finished;
  return toCompressedColumns(args.env(), A.rows, leading);
}

const Exports exports{{"cholmodCount", withinLimit<cholmodCount>},
                      {"cholmodFactor", cholmodFactor}};

}  // namespace
}  // namespace ginv
