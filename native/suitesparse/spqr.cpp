// SuiteSparseQR. The factors are copied into typed arrays, so nothing native outlives the call.
#include <SuiteSparseQR.hpp>
#include <numeric>

#include "suitesparse/memory-limit.h"
#include "suitesparse/suitesparse.h"

namespace ginv {
namespace {

// A permutation that SPQR allocated. It leaves the pointer null for the identity.
struct Permutation {
  Common& common;
  size_t size;
  Long* indices = nullptr;

  ~Permutation() { cholmod_l_free(size, sizeof(Long), indices, &common); }

  Napi::Value toJs(Napi::Env env) const {
    if (indices) return toTypedArray<int32_t>(env, indices, size);
    std::vector<int32_t> identity(size);
    std::iota(identity.begin(), identity.end(), 0);
    return toTypedArray<int32_t>(env, identity.data(), size);
  }
};

template <class T>
Napi::Value spqr(Args& args) {
  const auto A = args.sparse<T>();
  const double dropTolerance = args.number();
  const char letter = args.letter("anf");
  const int ordering = letter == 'a'   ? SPQR_ORDERING_AMD
                       : letter == 'n' ? SPQR_ORDERING_NATURAL
                                       : SPQR_ORDERING_FIXED;
  require(A.rows > 0 && A.cols > 0 && dropTolerance >= 0, "a matrix and a tolerance");
  SparseView view(A);
  Common common;
  OwnedSparse R(common), H(common);
  OwnedDense tau(common);
  Permutation columnOrder{common, static_cast<size_t>(A.cols)};
  Permutation rowPlaces{common, static_cast<size_t>(A.rows)};
  const Long rank = SuiteSparseQR<T>(ordering, dropTolerance, Long{0}, 0, view.get(), nullptr,
                                     nullptr, nullptr, nullptr, &R.pointer, &columnOrder.indices,
                                     &H.pointer, &rowPlaces.indices, &tau.pointer, &common);
  if (rank < 0) throw std::bad_alloc();
  common.check();

  const auto env = args.env();
  auto factors = Napi::Object::New(env);
  factors["dropped"] = common.SPQR_norm_E_fro;
  factors["R"] = toCompressedColumns<T>(env, rank, *R.pointer);
  R.reset();
  factors["H"] = toCompressedColumns<T>(env, A.rows, *H.pointer);
  factors["tau"] =
      toTypedArray<double>(env, static_cast<const double*>(tau->x), widthOf<T> * H->ncol);
  factors["columnOrder"] = columnOrder.toJs(env);
  factors["rowPlaces"] = rowPlaces.toJs(env);
  return factors;
}

const Exports exports{{"spqr", withinLimit<spqr<double>>, withinLimit<spqr<Complex>>}};

}  // namespace
}  // namespace ginv
