// UMFPACK's sparse LU. The factors are copied into typed arrays, so nothing native outlives the
// call.
#include <umfpack.h>

#include <array>
#include <memory>

#include "sparse/growing-columns.h"
#include "suitesparse/memory-limit.h"
#include "suitesparse/suitesparse.h"

namespace ginv {
namespace {

using Control = std::array<double, UMFPACK_CONTROL>;
using Object = std::unique_ptr<void, void (*)(void*)>;

// False when memory ran out. A singular matrix is only a warning.
bool hadRoom(Long status) {
  if (status == UMFPACK_ERROR_out_of_memory) return false;
  require(status >= UMFPACK_OK, "a matrix that UMFPACK accepts");
  return true;
}

// UMFPACK leaves out the zeros on U's diagonal.
template <class T>
GrowingColumns<T> withDiagonal(Long rows, Long cols, const Long* Up, const Long* Ui, const T* Ux) {
  GrowingColumns<T> U;
  for (Long j = 0; j < cols; j++) {
    for (Long p = Up[j]; p < Up[j + 1]; p++) U.add(Ui[p], Ux[p]);
    if (j < rows && (Up[j] == Up[j + 1] || Ui[Up[j + 1] - 1] != j)) U.add(j, 0);
    U.endColumn();
  }
  return U;
}

// Null when memory ran out. Without an array of imaginary parts, UMFPACK takes them interleaved.
template <class T>
Object factor(const SparseOf<T>& A, const Control& control) {
  SparseView view(A);
  const auto* colPtr = static_cast<const Long*>(view.get()->p);
  const auto* rowIndex = static_cast<const Long*>(view.get()->i);
  const auto* values = static_cast<const double*>(view.get()->x);
  const double* settings = control.data();
  void *symbolic = nullptr, *numeric = nullptr;
  if (hadRoom(isComplex<T> ? umfpack_zl_symbolic(A.rows, A.cols, colPtr, rowIndex, values, nullptr,
                                                 &symbolic, settings, nullptr)
                           : umfpack_dl_symbolic(A.rows, A.cols, colPtr, rowIndex, values,
                                                 &symbolic, settings, nullptr))) {
    const Object owner(symbolic, [](void* object) {
      (isComplex<T> ? umfpack_zl_free_symbolic : umfpack_dl_free_symbolic)(&object);
    });
    hadRoom(isComplex<T> ? umfpack_zl_numeric(colPtr, rowIndex, values, nullptr, symbolic, &numeric,
                                              settings, nullptr)
                         : umfpack_dl_numeric(colPtr, rowIndex, values, symbolic, &numeric,
                                              settings, nullptr));
  }
  return {numeric, [](void* object) {
            (isComplex<T> ? umfpack_zl_free_numeric : umfpack_dl_free_numeric)(&object);
          }};
}

template <class T>
Napi::Value toJs(Napi::Env env, Object numeric, double mostEntries) {
  Long lnz, unz, m, n, pivots;
  (isComplex<T> ? umfpack_zl_get_lunz : umfpack_dl_get_lunz)(&lnz, &unz, &m, &n, &pivots,
                                                             numeric.get());
  if (lnz + unz > mostEntries) return env.Undefined();
  const Long steps = std::min(m, n);
  // UMFPACK takes a null array as not wanted, so none is empty.
  std::vector<Long> Lp(m + 1), Lj(lnz + 1), Up(n + 1), Ui(unz + 1), P(m), Q(n);
  std::vector<T> Lx(lnz + 1), Ux(unz + 1);
  double *lower = doublesOf(Lx.data()), *upper = doublesOf(Ux.data());
  const Long status =
      isComplex<T>
          ? umfpack_zl_get_numeric(Lp.data(), Lj.data(), lower, nullptr, Up.data(), Ui.data(),
                                   upper, nullptr, P.data(), Q.data(), nullptr, nullptr, nullptr,
                                   nullptr, numeric.get())
          : umfpack_dl_get_numeric(Lp.data(), Lj.data(), lower, Up.data(), Ui.data(), upper,
                                   P.data(), Q.data(), nullptr, nullptr, nullptr, numeric.get());
  if (!hadRoom(status)) throw std::bad_alloc();
  numeric.reset();
  auto factors = Napi::Object::New(env);
  factors["Lt"] = toCompressedColumns(env, steps, m, Lp.data(), Lj.data(), Lx.data());
  factors["U"] = pivots == steps
                     ? toCompressedColumns(env, steps, n, Up.data(), Ui.data(), Ux.data())
                     : withDiagonal(steps, n, Up.data(), Ui.data(), Ux.data()).toJs(env, steps);
  factors["rowOrder"] = toTypedArray<int32_t>(env, P.data(), m);
  factors["columnOrder"] = toTypedArray<int32_t>(env, Q.data(), n);
  return factors;
}

template <class T>
Napi::Value umfpack(Args& args) {
  const auto A = args.sparse<T>();
  const char ordering = args.letter("acf");
  const double threshold = args.number();
  const double mostEntries = args.number();
  require(A.rows > 0 && A.cols > 0 && threshold >= 0 && threshold <= 1, "a matrix and a threshold");
  Control control;
  (isComplex<T> ? umfpack_zl_defaults : umfpack_dl_defaults)(control.data());
  control[UMFPACK_STRATEGY] =
      ordering == 'c' ? UMFPACK_STRATEGY_UNSYMMETRIC : UMFPACK_STRATEGY_SYMMETRIC;
  control[UMFPACK_SYM_PIVOT_TOLERANCE] = threshold;
  control[UMFPACK_PIVOT_TOLERANCE] = 1;
  control[UMFPACK_SCALE] = UMFPACK_SCALE_NONE;
  // A row with a single entry would give its pivot, however small.
  control[UMFPACK_SINGLETONS] = 0;
  if (ordering == 'f') {
    control[UMFPACK_ORDERING] = UMFPACK_ORDERING_NONE;
    control[UMFPACK_FIXQ] = 1;
    // The forecast of a front's size means nothing in this order, so fronts start small.
    control[UMFPACK_FRONT_ALLOC_INIT] = -1;
  }
  // Room for the factors, at 8 to 16 bytes a real entry, as much again for the fronts, and the
  // rest.
  const MemoryLimit limit(40 * widthOf<T> * mostEntries);
  Object numeric = factor(A, control);
  return numeric ? toJs<T>(args.env(), std::move(numeric), mostEntries) : args.none();
}

const Exports exports{{"umfpack", umfpack<double>, umfpack<Complex>}};

}  // namespace
}  // namespace ginv
