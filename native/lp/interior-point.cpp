// The entry-by-entry work of an interior-point step: see lib/kernels/interior-point.ts.
#include <cmath>

#include "binding/binding.h"
#include "dense/simd.h"

namespace ginv {
namespace {

constexpr int width = Lanes::count;

double* sized(Args& args, size_t size) {
  const auto x = args.doubles();
  require(x.size == size, "equal lengths");
  return x.data;
}

// Without their signs, doubles order as their bits do, and NaN comes last.
GINV_WIDE double largest(size_t n, const double* x) {
  int64_t most = 0, bits;
  for (size_t k = 0; k < n; k++) {
    std::memcpy(&bits, x + k, sizeof bits);
    most = std::max(most, bits & INT64_MAX);
  }
  double value;
  std::memcpy(&value, &most, sizeof value);
  return value;
}

Napi::Value largestMagnitude(Args& args) {
  const auto x = args.doubles();
  return args.result(largest(x.size, x.data));
}

GINV_WIDE void multiply(size_t n, double shift, double alpha, const double* x, const double* y,
                        double beta, double* z) {
  for (size_t k = 0; k < n; k++) z[k] = shift + alpha * x[k] * y[k] + (beta == 0 ? 0 : beta * z[k]);
}

Napi::Value entryProducts(Args& args) {
  const double shift = args.number(), alpha = args.number();
  const auto x = args.doubles();
  const double* y = sized(args, x.size);
  const double beta = args.number();
  multiply(x.size, shift, alpha, x.data, y, beta, sized(args, x.size));
  return args.none();
}

GINV_WIDE void divide(size_t n, double alpha, const double* x, const double* y, double* z) {
  for (size_t k = 0; k < n; k++) z[k] += alpha * x[k] / y[k];
}

Napi::Value addQuotients(Args& args) {
  const double alpha = args.number();
  const auto x = args.doubles();
  const double* y = sized(args, x.size);
  divide(x.size, alpha, x.data, y, sized(args, x.size));
  return args.none();
}

GINV_WIDE void complement(size_t n, const double* targets, const double* x, const double* z,
                          const double* dx, double* dz) {
  for (size_t k = 0; k < n; k++) dz[k] = (targets[k] - z[k] * dx[k]) / x[k];
}

Napi::Value complementaryStep(Args& args) {
  const auto targets = args.doubles();
  const size_t n = targets.size;
  const double *x = sized(args, n), *z = sized(args, n), *dx = sized(args, n);
  complement(n, targets.data, x, z, dx, sized(args, n));
  return args.none();
}

GINV_WIDE double steepestFall(size_t n, const double* x, const double* dx) {
  Lanes least, at, rate;
  size_t k = 0;
  for (; k + width <= n; k += width) {
    at.load(x + k);
    rate.load(dx + k);
    rate.v /= at.v;
    least.v = rate.v < least.v ? rate.v : least.v;
  }
  double fall = 0;
  for (int lane = 0; lane < width; lane++) fall = std::max(fall, -least.v[lane]);
  for (; k < n; k++) fall = std::max(fall, -dx[k] / x[k]);
  return fall;
}

Napi::Value stepToBoundary(Args& args) {
  const auto x = args.doubles();
  return args.result(1 / steepestFall(x.size, x.data, sized(args, x.size)));
}

struct Ray {
  const double *from, *along;
  double step;
};

GINV_WIDE void pull(size_t n, Ray x, Ray z, double low, double high, double* targets) {
  for (size_t k = 0; k < n; k++) {
    const double product = (x.from[k] + x.step * x.along[k]) * (z.from[k] + z.step * z.along[k]);
    const double raised = product < low ? low : product;
    const double change = (raised > high ? high : raised) - product;
    targets[k] += change < -high ? -high : change;
  }
}

Napi::Value pullProducts(Args& args) {
  const auto targets = args.doubles();
  const size_t n = targets.size;
  const Ray x{sized(args, n), sized(args, n), args.number()};
  const Ray z{sized(args, n), sized(args, n), args.number()};
  const double low = args.number(), high = args.number();
  pull(n, x, z, low, high, targets.data);
  return args.none();
}

GINV_WIDE void invertWeights(size_t n, const double* x, double proximal, double* weights) {
  for (size_t k = 0; k < n; k++) weights[k] = 1 / (weights[k] + proximal / (1 + std::abs(x[k])));
}

Napi::Value proximalInverse(Args& args) {
  const auto x = args.doubles();
  const double proximal = args.number();
  invertWeights(x.size, x.data, proximal, sized(args, x.size));
  return args.none();
}

const Exports exports{
    {"largestMagnitude", largestMagnitude}, {"entryProducts", entryProducts},
    {"addQuotients", addQuotients},         {"complementaryStep", complementaryStep},
    {"stepToBoundary", stepToBoundary},     {"pullProducts", pullProducts},
    {"proximalInverse", proximalInverse}};

}  // namespace
}  // namespace ginv
