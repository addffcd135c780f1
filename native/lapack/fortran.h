// Calls into BLAS and LAPACK by the Fortran convention, which every build of OpenBLAS exports.
#pragma once

#include <memory>
#include <tuple>
#include <type_traits>
#include <vector>

#include "binding/binding.h"
#include "lapack/routines.h"

namespace ginv {

using namespace routines;

namespace detail {

// Scalars travel by address, and a block as its data followed by its leading dimension.
template <class T>
auto addresses(const T& argument) {
  if constexpr (std::is_same_v<T, Dense> || std::is_same_v<T, DenseOf<Complex>>) {
    return std::tuple(argument.data, &argument.stride);
  } else if constexpr (std::is_pointer_v<T>) {
    return std::tuple(argument);
  } else {
    return std::tuple(&argument);
  }
}

// Each character argument has a hidden length, passed after all the others.
template <class T>
auto hiddenLength(const T&) {
  if constexpr (std::is_same_v<T, char>) {
    return std::tuple<Length>(1);
  } else {
    return std::tuple<>();
  }
}

}  // namespace detail

// The routine that serves T, of a real one and its complex counterpart.
template <class T, class RealRoutine, class ComplexRoutine>
constexpr auto pick(RealRoutine* real, ComplexRoutine* complex) {
  if constexpr (isComplex<T>) {
    return complex;
  } else {
    return real;
  }
}

// The letter of op(A). Complex routines take 'T' for a transpose that does not conjugate.
template <class T>
constexpr char operation(bool isAdjoint) {
  return !isAdjoint ? 'N' : isComplex<T> ? 'C' : 'T';
}

// Nothing is converted on the way: an argument of the wrong type, or one too few, does not compile.
template <class Routine, class... Arguments>
auto fortran(Routine* routine, const Arguments&... arguments) {
  return std::apply(
      routine, std::tuple_cat(detail::addresses(arguments)..., detail::hiddenLength(arguments)...));
}

// A routine that ends in INFO. Returns it: 0 for success, positive for a numerical event.
template <class Routine, class... Arguments>
int lapack(Routine* routine, const Arguments&... arguments) {
  int info = 0;
  fortran(routine, arguments..., &info);
  require(info >= 0, "arguments that LAPACK accepts");
  return info;
}

// Runs call(WORK, LWORK) with the workspace that it asks for, and returns its INFO.
// `spare` more entries follow, of which it is not told: see spare-column.h.
template <class T, class Call>
int withWorkspace(const Call& call, size_t spare = 1) {
  T wanted = 1;
  call(&wanted, -1);
  if (std::real(wanted) >= INT32_MAX) throw std::bad_alloc();
  const int size = std::max(1, static_cast<int>(std::real(wanted)));
  std::vector<T> work(size + spare);
  return call(work.data(), size);
}

// The same for a routine that ends in WORK, LWORK, INFO.
template <class T = double, class Routine, class... Arguments>
int lapackWithWorkspace(Routine* routine, const Arguments&... arguments) {
  return withWorkspace<T>(
      [&](T* work, int size) { return lapack(routine, arguments..., work, size); });
}

// Entries that are not set beforehand, which for complex ones std::vector and new[] would do.
template <class T>
class Workspace {
 public:
  explicit Workspace(size_t size) : doubles_(new double[widthOf<T> * size]) {}
  T* data() const { return reinterpret_cast<T*>(doubles_.get()); }

 private:
  std::unique_ptr<double[]> doubles_;
};

// LWORK for a routine that needs `least` entries, and for blocks of b columns b more for each line
// of A. Its own query would ask for many times a thin A, and overflow on a long one.
template <class T>
int sizeForBlocks(const DenseOf<T>& A, double least) {
  const int order = std::min(A.rows, A.cols);
  // Below this order LAPACK takes no blocks.
  const double size = least + (order < 128 ? 0 : 32 * (1.0 + A.rows + A.cols));
  if (size >= INT32_MAX) throw std::bad_alloc();
  return static_cast<int>(size);
}

}  // namespace ginv
