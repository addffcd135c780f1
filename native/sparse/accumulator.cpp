// Sparse linear combinations, at a cost in proportion to the entries touched. Offsets are checked
// column by column here, since a call reads only a few of them.
#include "binding/binding.h"

namespace ginv {
namespace {

// Column j is index and value from start[j], for length[j] entries.
template <class T>
struct Columns {
  Span<int32_t> start, length, index;
  Span<T> value;

  explicit Columns(Args& args)
      : start(args.integers()),
        length(args.integers(start.size)),
        index(args.integers()),
        value(args.entries<T>(index.size)) {}

  std::pair<size_t, size_t> range(int j) const {
    require(static_cast<size_t>(j) < start.size && start[j] >= 0 && length[j] >= 0 &&
                static_cast<size_t>(start[j]) + length[j] <= index.size,
            "a column within range");
    return {start[j], static_cast<size_t>(start[j]) + length[j]};
  }
};

// A dense vector with the list of the places that have been written.
template <class T>
struct Scattered {
  Span<T> dense;
  Span<int32_t> list, isListed;
  size_t count;

  explicit Scattered(Args& args)
      : dense(args.entries<T>()),
        list(args.integers(dense.size)),
        isListed(args.integers(dense.size)),
        count(args.count()) {
    require(count <= dense.size, "a count within range");
  }

  int checked(int i) const {
    require(static_cast<size_t>(i) < dense.size, "an index within range");
    return i;
  }

  void add(const Columns<T>& columns, int j, T weight) {
    const auto [first, last] = columns.range(j);
    for (size_t p = first; p < last; p++) {
      const int i = checked(columns.index[p]);
      dense[i] += times(weight, columns.value[p]);
      if (isListed[i]) continue;
      require(count < list.size, "a list that agrees with its marks");
      isListed[i] = 1;
      list[count++] = i;
    }
  }
};

template <class T>
Napi::Value combineColumns(Args& args) {
  const double alpha = args.number();
  const Columns<T> columns(args);
  const Scattered<T> x(args);
  Scattered<T> y(args);
  for (size_t k = 0; k < x.count; k++) {
    const int j = x.checked(x.list[k]);
    if (x.dense[j] != 0.0) y.add(columns, j, alpha * x.dense[j]);
  }
  return args.result(y.count);
}

// Modified Gram–Schmidt: each coefficient sees the remainder that the ones before it left.
template <class T>
Napi::Value projectInTurn(Args& args) {
  const Columns<T> U(args);
  const auto order = args.integers();
  const auto inverseSquares = args.doubles(U.start.size);
  Scattered<T> u(args);
  const auto coefficients = args.entries<T>(order.size);
  for (size_t k = 0; k < order.size; k++) {
    const auto [first, last] = U.range(order[k]);
    T along = 0;
    for (size_t p = first; p < last; p++)
      along += times(conjugate(U.value[p]), u.dense[u.checked(U.index[p])]);
    coefficients[k] = along;
    if (along != 0.0) u.add(U, order[k], -along * inverseSquares[order[k]]);
  }
  return args.result(u.count);
}

const Exports exports{{"combineColumns", combineColumns<double>, combineColumns<Complex>},
                      {"projectInTurn", projectInTurn<double>, projectInTurn<Complex>}};

}  // namespace
}  // namespace ginv
