// SuiteSparse's fill-reducing orders.
#include <amd.h>

#include "suitesparse/suitesparse.h"

namespace ginv {
namespace {

template <class T>
Napi::Value amd(Args& args) {
  const auto A = args.sparse<T>();
  double control[AMD_CONTROL];
  amd_l_defaults(control);
  control[AMD_DENSE] = args.number();
  control[AMD_AGGRESSIVE] = args.flag();
  require(A.rows == A.cols && A.rows > 0, "a square matrix");
  // AMD casts the length of a dense row to an integer.
  control[AMD_DENSE] = std::min<double>(A.rows, control[AMD_DENSE]);
  SparseView view(A);
  std::vector<Long> order(A.rows);
  const auto status =
      amd_l_order(A.rows, static_cast<const Long*>(view.get()->p),
                  static_cast<const Long*>(view.get()->i), order.data(), control, nullptr);
  if (status == AMD_OUT_OF_MEMORY) throw std::bad_alloc();
  require(status >= AMD_OK, "a matrix that AMD accepts");
  return toTypedArray<int32_t>(args.env(), order.data(), order.size());
}

// CHOLMOD's COLAMD orders the rows of what it is given, so that must be Aᵀ.
template <class T>
Napi::Value colamd(Args& args) {
  const auto At = args.sparse<T>();
  require(At.rows > 0 && At.cols > 0, "a matrix");
  SparseView view(At);
  Common common;
  // Rows of A with more than 10√n entries are ignored, as by COLAMD itself.
  common.method[0].prune_dense2 = 10;
  std::vector<Long> order(At.rows);
  const bool isDone = cholmod_l_colamd(view.get(), nullptr, 0, true, order.data(), &common);
  common.check();
  require(isDone, "a matrix that COLAMD accepts");
  return toTypedArray<int32_t>(args.env(), order.data(), order.size());
}

const Exports exports{{"amd", amd<double>, amd<Complex>},
                      {"colamd", colamd<double>, colamd<Complex>}};

}  // namespace
}  // namespace ginv
