// How a kernel meets JavaScript: checked views of its arguments, and its registration.
#pragma once

#include <napi.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <vector>

#include "binding/scalar.h"

namespace ginv {

// A broken precondition. It reaches JavaScript as an error with the code ERR_NATIVE.
inline void require(bool condition, const char* expectation) {
  if (!condition) throw std::invalid_argument(expectation);
}

template <class T>
struct Span {
  T* data;
  size_t size;

  T& operator[](size_t k) const { return data[k]; }
  T* begin() const { return data; }
  T* end() const { return data + size; }
};

// A column-major block. Its columns start `stride` apart, and stride ≥ max(rows, 1).
template <class T>
struct DenseOf {
  T* data;
  int rows, cols, stride;

  T* column(int j) const { return data + static_cast<size_t>(j) * stride; }
  T& operator()(int i, int j) const { return column(j)[i]; }
  bool empty() const { return rows == 0 || cols == 0; }
};
using Dense = DenseOf<double>;

// Compressed columns. The offsets are checked on arrival, a row index whenever it is read.
template <class T>
struct SparseOf {
  int rows, cols;
  const int32_t* colPtr;
  const int32_t* rowIndex;
  const T* values;

  int nnz() const { return colPtr[cols]; }
  int row(int p) const {
    const int i = rowIndex[p];
    require(static_cast<unsigned>(i) < static_cast<unsigned>(rows), "a row index within range");
    return i;
  }
};
using Sparse = SparseOf<double>;

// Reads the arguments of a call from left to right.
class Args {
 public:
  explicit Args(const Napi::CallbackInfo& info) : info_(info) {}

  Napi::Env env() const { return info_.Env(); }
  Napi::Value next() { return info_[position_++]; }
  bool flag();
  double number();
  int count();
  // The first letter of a string, which must be one of `allowed`.
  char letter(const char* allowed);
  // An Op: 'plain' or 'adjoint'.
  bool isAdjoint() { return letter("pa") == 'a'; }
  std::string text();
  Span<double> doubles(size_t atLeast = 0);
  Span<int32_t> integers(size_t atLeast = 0);
  // A Float64Array as entries of type T, and counted in those.
  template <class T>
  Span<T> entries(size_t atLeast = 0) {
    const auto all = doubles(widthOf<T> * atLeast);
    return {reinterpret_cast<T*>(all.data), all.size / widthOf<T>};
  }
  // A matrix whose scalar is not T is refused.
  template <class T = double>
  DenseOf<T> dense();
  template <class T = double>
  DenseOf<T> square() {
    const auto A = dense<T>();
    require(A.rows == A.cols, "a square matrix");
    return A;
  }
  template <class T = double>
  SparseOf<T> sparse();

  Napi::Value none() const { return env().Undefined(); }
  Napi::Value result(double value) const { return Napi::Number::New(env(), value); }

 private:
  const Napi::CallbackInfo& info_;
  size_t position_ = 0;
};

// A new typed array with the values of [first, first + size).
template <class T, class Source>
Napi::TypedArrayOf<T> toTypedArray(Napi::Env env, const Source* first, size_t size) {
  // Through the constructor, which throws when memory runs out; Node-API would abort.
  const char* name = std::is_same_v<T, double> ? "Float64Array" : "Int32Array";
  auto array = env.Global()
                   .Get(name)
                   .template As<Napi::Function>()
                   .New({Napi::Number::New(env, static_cast<double>(size))})
                   .template As<Napi::TypedArrayOf<T>>();
  std::transform(first, first + size, array.Data(), [](Source x) { return static_cast<T>(x); });
  return array;
}

// A copy of compressed columns as { rows, cols, colPtr, rowIndex, values }, with a scalar
// if they are complex.
template <class Index, class T>
Napi::Object toCompressedColumns(Napi::Env env, size_t rows, size_t cols, const Index* colPtr,
                                 const Index* rowIndex, const T* values) {
  const size_t nnz = colPtr[cols];
  if (nnz > INT32_MAX) throw std::bad_alloc();
  auto matrix = Napi::Object::New(env);
  matrix["rows"] = static_cast<double>(rows);
  matrix["cols"] = static_cast<double>(cols);
  matrix["colPtr"] = toTypedArray<int32_t>(env, colPtr, cols + 1);
  matrix["rowIndex"] = toTypedArray<int32_t>(env, rowIndex, nnz);
  matrix["values"] = toTypedArray<double>(env, doublesOf(values), widthOf<T> * nnz);
  if constexpr (isComplex<T>) {
    auto scalar = Napi::Object::New(env);
    scalar["width"] = widthOf<T>;
    matrix["scalar"] = scalar;
  }
  return matrix;
}

struct Kernel {
  const char* name;
  Napi::Value (*run)(Args&);
  // The same on complex entries. It is exported under the same name in the addon's `complex`.
  Napi::Value (*runComplex)(Args&) = nullptr;
};

// One static instance in a source file adds that file's kernels to the addon's exports.
struct Exports {
  Exports(std::initializer_list<Kernel> kernels);
};

}  // namespace ginv
