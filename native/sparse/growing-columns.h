// What a sparse substitution needs: columns that are written in turn, and the rows still to visit.
#pragma once

#include <functional>
#include <queue>

#include "binding/binding.h"

namespace ginv {

struct Columns {
  std::vector<int32_t> colPtr{0}, rowIndex;
  std::vector<double> values;

  void add(int i, double value) {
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

using RisingQueue = std::priority_queue<int, std::vector<int>, std::greater<int>>;

}  // namespace ginv
