// CHOLMOD's sparse Cholesky factorization, analysed once and factored any number of times.
#include <array>
#include <memory>
#include <utility>

#include "binding/handle.h"
#include "suitesparse/memory-limit.h"
#include "suitesparse/suitesparse.h"

namespace ginv {
namespace {

using OwnedFactor = Owned<cholmod_factor, cholmod_l_free_factor>;

// It keeps its own copy of the pattern: factoring any other one would write out of bounds.
template <class T>
struct Cholesky {
  static constexpr napi_type_tag tag{0x67696e762d63686f, 0x6c6d6f642d666163 + isComplex<T>};

  explicit Cholesky(const SparseOf<T>& A) : matrix(A), nnz(A.nnz()) {}

  Common common;
  SparseView matrix;
  size_t nnz;
  OwnedFactor L{common};
  OwnedDense X{common}, Y{common}, E{common};
  bool isFactored = false;
};

template <class T>
Napi::Value cholmodAnalyze(Args& args) {
  const auto A = args.sparse<T>();
  const bool symmetric = args.letter("sg") == 's';
  require(A.rows > 0 && (!symmetric || A.rows == A.cols), "a matrix of the right shape");
  auto cholesky = std::make_unique<Cholesky<T>>(A);
  Common& common = cholesky->common;
  common.nmethods = 1;
  // Each supernode costs several BLAS calls, so these are made fewer, and used later, than by
  // default.
  common.supernodal_switch = 150;
  for (int k = 0; k < 3; k++) common.nrelax[k] = std::array{8, 32, 64}[k];
  common.method[0].ordering = CHOLMOD_AMD;
  // LLᵀ throughout: the simplicial LDLᵀ would accept negative pivots.
  common.final_ll = true;
  common.quick_return_if_not_posdef = true;
  cholesky->matrix.get()->stype = symmetric ? 1 : 0;
  cholesky->L.pointer = cholmod_l_analyze(cholesky->matrix.get(), &common);
  common.check();
  if (!cholesky->L.pointer) throw std::bad_alloc();

  const auto env = args.env();
  auto analysis = Napi::Object::New(env);
  const double entries = cholesky->L->is_super ? cholesky->L->xsize : common.lnz;
  analysis["entries"] = entries;
  analysis["order"] = toTypedArray<int32_t>(env, static_cast<Long*>(cholesky->L->Perm), A.rows);
  analysis["handle"] = Handle<Cholesky<T>>::wrap(env, std::move(cholesky), sizeof(T) * entries);
  return analysis;
}

template <class T>
Napi::Value cholmodFactorize(Args& args) {
  auto& cholesky = Handle<Cholesky<T>>::read(args);
  const auto values = args.entries<T>(cholesky.nnz);
  double shift[2] = {args.number(), 0};
  cholmod_sparse A = *cholesky.matrix.get();
  if (cholesky.nnz > 0) A.x = values.data;
  cholesky.isFactored = false;
  cholmod_l_factorize_p(&A, shift, nullptr, 0, cholesky.L.pointer, &cholesky.common);
  cholesky.common.check();
  // The call itself reports success on a matrix that is not positive definite.
  cholesky.isFactored = cholesky.L->minor == cholesky.L->n;
  return Napi::Boolean::New(args.env(), cholesky.isFactored);
}

template <class T>
Napi::Value cholmodSolve(Args& args) {
  auto& cholesky = Handle<Cholesky<T>>::read(args);
  const auto B = args.dense<T>();
  require(cholesky.isFactored && static_cast<size_t>(B.rows) == cholesky.L->n,
          "a finished factor of the same order");
  if (B.empty()) return args.none();
  cholmod_dense given{};
  given.nrow = B.rows;
  given.ncol = B.cols;
  given.d = B.stride;
  given.nzmax = given.d * given.ncol;
  given.x = B.data;
  given.xtype = xtypeOf<T>;
  given.dtype = CHOLMOD_DOUBLE;
  cholmod_l_solve2(CHOLMOD_A, cholesky.L.pointer, &given, nullptr, &cholesky.X.pointer, nullptr,
                   &cholesky.Y.pointer, &cholesky.E.pointer, &cholesky.common);
  cholesky.common.check();
  const auto* X = static_cast<const T*>(cholesky.X->x);
  for (int j = 0; j < B.cols; j++) std::copy_n(X + j * cholesky.X->d, B.rows, B.column(j));
  // The workspace of a single column is worth keeping for the next; a wide one is not.
  if (B.cols > 1) {
    for (auto* workspace : {&cholesky.X, &cholesky.Y, &cholesky.E}) workspace->reset();
  }
  return args.none();
}

template <class T>
Napi::Value cholmodPivots(Args& args) {
  const auto& cholesky = Handle<Cholesky<T>>::read(args);
  require(cholesky.isFactored, "a finished factor");
  const cholmod_factor& L = *cholesky.L.pointer;
  const auto pivots = args.doubles(L.n);
  const auto indices = [](const void* array) { return static_cast<const Long*>(array); };
  const auto record = [&](Long j, Long place) {
    const double diagonal = std::real(static_cast<const T*>(L.x)[place]);
    pivots[indices(L.Perm)[j]] = diagonal * diagonal;
  };
  for (size_t j = 0; j < L.n && !L.is_super; j++) record(j, indices(L.p)[j]);
  // A supernode is a dense block of columns, with its diagonal at the top.
  for (size_t s = 0; L.is_super && s < L.nsuper; s++) {
    const Long first = indices(L.super)[s], height = indices(L.pi)[s + 1] - indices(L.pi)[s];
    for (Long j = first; j < indices(L.super)[s + 1]; j++) {
      record(j, indices(L.px)[s] + (j - first) * (height + 1));
    }
  }
  return args.none();
}

const Exports exports{
    {"cholmodAnalyze", withinLimit<cholmodAnalyze<double>>, withinLimit<cholmodAnalyze<Complex>>},
    {"cholmodFactorize", cholmodFactorize<double>, cholmodFactorize<Complex>},
    {"cholmodSolve", cholmodSolve<double>, cholmodSolve<Complex>},
    {"cholmodPivots", cholmodPivots<double>, cholmodPivots<Complex>},
    {"cholmodRelease", Handle<Cholesky<double>>::release, Handle<Cholesky<Complex>>::release}};

}  // namespace
}  // namespace ginv
