// Calls into BLAS and LAPACK by the Fortran convention, which every build of OpenBLAS exports.
#pragma once

#include <tuple>
#include <type_traits>
#include <vector>

#include "binding/binding.h"

namespace ginv {
namespace detail {

// Scalars travel by address, and a block as its data followed by its leading dimension.
template <class T>
auto addresses(const T& argument) {
  using Address = const void*;
  if constexpr (std::is_same_v<T, Dense>) {
    return std::tuple<Address, Address>(argument.data, &argument.stride);
  } else if constexpr (std::is_pointer_v<T>) {
    return std::tuple<Address>(argument);
  } else {
    static_assert(std::is_same_v<T, int> || std::is_same_v<T, double> || std::is_same_v<T, char>);
    return std::tuple<Address>(&argument);
  }
}

// Each character argument has a hidden length, passed after all the others.
template <class T>
auto hiddenLength(const T&) {
  if constexpr (std::is_same_v<T, char>) {
    return std::tuple<size_t>(1);
  } else {
    return std::tuple<>();
  }
}

}  // namespace detail

// Routines are declared without parameters; the call supplies their signature.
template <class Result, class... Arguments>
Result fortran(Result (*routine)(), const Arguments&... arguments) {
  return std::apply(
      [routine](auto... passed) {
        // Volatile, or GCC trusts the empty declaration and drops the arguments.
        const volatile auto untyped = reinterpret_cast<void (*)()>(routine);
        return reinterpret_cast<Result (*)(decltype(passed)...)>(untyped)(passed...);
      },
      std::tuple_cat(detail::addresses(arguments)..., detail::hiddenLength(arguments)...));
}

// A routine that ends in INFO. Returns it: 0 for success, positive for a numerical event.
template <class... Arguments>
int lapack(void (*routine)(), const Arguments&... arguments) {
  int info = 0;
  fortran(routine, arguments..., &info);
  require(info >= 0, "arguments that LAPACK accepts");
  return info;
}

// A routine that ends in WORK, LWORK, INFO, run with the workspace it asks for.
template <class... Arguments>
int lapackWithWorkspace(void (*routine)(), const Arguments&... arguments) {
  double wanted = 1;
  lapack(routine, arguments..., &wanted, -1);
  if (wanted >= INT32_MAX) throw std::bad_alloc();
  std::vector<double> work(std::max<size_t>(1, wanted));
  return lapack(routine, arguments..., work.data(), static_cast<int>(work.size()));
}

}  // namespace ginv
