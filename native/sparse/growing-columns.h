#pragma once

#include "binding/binding.h"

namespace ginv {

// Compressed columns that are written in turn.
template <class T>
struct GrowingColumns {
  std::vector<int32_t> colPtr{0}, rowIndex;
  std::vector<T> values;

  void add(int i, T value) {
    rowIndex.push_back(i);
    values.push_back(value);
  }
  void endColumn() {
    if (values.size() > INT32_MAX) throw std::bad_alloc();
    colPtr.push_back(static_cast<int32_t>(values.size()));
  }
  Napi::Object toJs(Napi::Env env, int rows) const {
    return toCompressedColumns(env, rows, colPtr.size() - 1, colPtr.data(), rowIndex.data(),
                               values.data());
  }
};

}  // namespace ginv
