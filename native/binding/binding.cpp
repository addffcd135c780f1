#include "binding/binding.h"

#include <cmath>
#include <cstring>
#include <string>

namespace ginv {
namespace {

int toCount(Napi::Value value) {
  double number = -1;
  napi_get_value_double(value.Env(), value, &number);
  require(number >= 0 && number < INT32_MAX && number == std::floor(number), "a count");
  return static_cast<int>(number);
}

template <class T>
Span<T> toSpan(Napi::Value value, size_t atLeast) {
  constexpr auto wanted = std::is_same_v<T, double> ? napi_float64_array : napi_int32_array;
  napi_typedarray_type type;
  size_t size;
  void* data;
  const auto status =
      napi_get_typedarray_info(value.Env(), value, &type, &size, &data, nullptr, nullptr);
  require(status == napi_ok && type == wanted, "a typed array of the right kind");
  require(size >= atLeast, "a longer array");
  return {static_cast<T*>(data), size};
}

Napi::Object toObject(Napi::Value value) {
  require(value.IsObject(), "a matrix");
  return value.As<Napi::Object>();
}

// Reading a property is slow, so the scalar is not asked of an array too short to be complex.
template <class T>
T* entriesOf(Napi::Object matrix, const char* field, size_t count) {
  const auto doubles = toSpan<double>(matrix.Get(field), widthOf<T> * count);
  if (count > 0 && doubles.size >= 2 * count) {
    const auto scalar = matrix.Get("scalar");
    const int width = scalar.IsObject() ? toCount(toObject(scalar).Get("width")) : 1;
    require(width == widthOf<T>, isComplex<T> ? "complex entries" : "real entries");
  }
  return reinterpret_cast<T*>(doubles.data);
}

}  // namespace

bool Args::flag() {
  const auto value = next();
  require(value.IsBoolean(), "a boolean");
  return value.As<Napi::Boolean>();
}

double Args::number() {
  double number;
  require(napi_get_value_double(env(), next(), &number) == napi_ok, "a number");
  return number;
}

int Args::count() { return toCount(next()); }

char Args::letter(const char* allowed) {
  char text[2] = "";
  napi_get_value_string_latin1(env(), next(), text, sizeof text, nullptr);
  require(text[0] != '\0' && std::strchr(allowed, text[0]), "a known mode");
  return text[0];
}

std::string Args::text() {
  const auto value = next();
  require(value.IsString(), "a string");
  return value.As<Napi::String>();
}

Span<double> Args::doubles(size_t atLeast) { return toSpan<double>(next(), atLeast); }

Span<int32_t> Args::integers(size_t atLeast) { return toSpan<int32_t>(next(), atLeast); }

template <class T>
DenseOf<T> Args::dense() {
  const auto block = toObject(next());
  const int rows = toCount(block.Get("rows"));
  const int cols = toCount(block.Get("cols"));
  const auto given = block.Get("stride");
  const int stride = given.IsUndefined() ? rows : toCount(given);
  require(stride >= rows, "a stride of at least the number of rows");
  const size_t extent = rows && cols ? static_cast<size_t>(cols - 1) * stride + rows : 0;
  return {entriesOf<T>(block, "data", extent), rows, cols, std::max(stride, 1)};
}

template <class T>
SparseOf<T> Args::sparse() {
  const auto matrix = toObject(next());
  const int rows = toCount(matrix.Get("rows"));
  const int cols = toCount(matrix.Get("cols"));
  const int32_t* colPtr = toSpan<int32_t>(matrix.Get("colPtr"), cols + 1).data;
  require(colPtr[0] == 0 && std::is_sorted(colPtr, colPtr + cols + 1), "rising column offsets");
  return {rows, cols, colPtr, toSpan<int32_t>(matrix.Get("rowIndex"), colPtr[cols]).data,
          entriesOf<T>(matrix, "values", colPtr[cols])};
}

template DenseOf<double> Args::dense();
template DenseOf<Complex> Args::dense();
template SparseOf<double> Args::sparse();
template SparseOf<Complex> Args::sparse();

}  // namespace ginv
