// Correctly rounded decimal numbers, straight from bytes and whatever the locale.
//
// A number is w·10^e with w whole. Where w and 10^|e| are both exact doubles, one operation rounds
// correctly (Clinger). Up to 19 digits with up to 27 decimals, one division of integers does, in
// two thirds of the time that std::from_chars would take. The rest goes to the standard library.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <utility>

namespace ginv {

inline bool isDigit(char c) { return c >= '0' && c <= '9'; }

// How numbers are written. A mark of 0 is not allowed.
struct NumberSyntax {
  char decimal;
  char thousands;
};

namespace decimal {

constexpr int maxLength = 64;
constexpr double exactPowers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// Appends a run of digits to w, which wraps around if there are more than 19 in all.
inline int appendDigits(const char*& p, uint64_t& w) {
  // On copies, which the compiler can keep in registers: a char might alias either argument.
  const char* q = p;
  uint64_t sum = w;
  for (; isDigit(*q); q++) sum = 10 * sum + (*q - '0');
  w = sum;
  return static_cast<int>(q - std::exchange(p, q));
}

// Moves past an exponent such as e-7 or Fortran's D+03, if one follows.
inline int readExponent(const char*& p) {
  if ((*p | 0x20) != 'e' && (*p | 0x20) != 'd') return 0;
  const bool isNegative = p[1] == '-';
  const char* q = p + 1 + (isNegative || p[1] == '+');
  uint64_t e = 0;
  const int digits = appendDigits(q, e);
  if (digits == 0 || digits > 4) return 0;
  p = q;
  return isNegative ? -static_cast<int>(e) : static_cast<int>(e);
}

#ifdef __SIZEOF_INT128__
constexpr int maxDecimals = 27;

// w / 10^k = (w·2^s / 5^k) / 2^(s+k), with s such that the quotient has 62 or 63 bits. Its last bit
// then stands for the remainder, so that the conversion to a double is the only rounding.
inline double divideExactly(uint64_t w, int k) {
  static constexpr auto fives = [] {
    std::array<uint64_t, maxDecimals + 1> powers{1};
    for (int n = 1; n <= maxDecimals; n++) powers[n] = 5 * powers[n - 1];
    return powers;
  }();
  const int s = 62 + __builtin_clzll(w) - __builtin_clzll(fives[k]);
  const auto shifted = static_cast<__uint128_t>(w) << s;
  const auto quotient = static_cast<uint64_t>(shifted / fives[k]);
  const bool isInexact = static_cast<uint64_t>(shifted) != quotient * fives[k];
  const uint64_t bits = static_cast<uint64_t>(1023 - s - k) << 52;
  double scale;
  std::memcpy(&scale, &bits, sizeof scale);
  return static_cast<double>(static_cast<int64_t>(quotient | isInexact)) * scale;
}
#endif

// The digits of [first, last) times 10^e. Written without a point, it suits strtod in any locale.
inline double convertDigits(const char* first, const char* last, int e) {
  char text[maxLength + 16];
  char* end = text;
  for (; first < last; first++) {
    if (isDigit(*first)) *end++ = *first;
  }
  *end++ = 'e';
  end = std::to_chars(end, end + 8, e).ptr;
#ifdef __cpp_lib_to_chars
  double value = NAN;
  std::from_chars(text, end, value);
  return value;
#else
  *end = '\0';
  return std::strtod(text, nullptr);
#endif
}

}  // namespace decimal

// Reads the number at p and moves past it. False if there is none, or it is very long or out of
// range. The text must end in a line end.
[[gnu::always_inline]] inline bool readNumber(const char*& cursor, NumberSyntax syntax,
                                              double& value) {
  using namespace decimal;
  const char* p = cursor;
  const bool isNegative = *p == '-';
  p += isNegative | (*p == '+');

  const char* first = p;
  uint64_t w = 0;
  int digits = appendDigits(p, w);
  bool isGrouped = false;
  if (syntax.thousands && digits <= 3 && w > 0 && *first != '0') {
    for (; *p == syntax.thousands; digits += 3, isGrouped = true) {
      if (appendDigits(++p, w) != 3) return false;
    }
  }
  int decimals = 0;
  if (syntax.decimal && *p == syntax.decimal) decimals = appendDigits(++p, w);
  digits += decimals;
  const char* last = p;
  if (digits == 0 || digits > maxLength) return false;
  const int e = (isGrouped ? 0 : readExponent(p)) - decimals;

  if (digits <= 19 && w <= uint64_t{1} << 53 && std::abs(e) <= 22) {
    const auto whole = static_cast<double>(static_cast<int64_t>(w));
    value = e < 0 ? whole / exactPowers[-e] : whole * exactPowers[e];
#ifdef __SIZEOF_INT128__
  } else if (digits <= 19 && w > 0 && e < 0 && e >= -maxDecimals) {
    value = divideExactly(w, -e);
#endif
#ifdef __cpp_lib_to_chars
  } else if (!isGrouped && syntax.decimal != ',' && (*last | 0x20) != 'd') {
    if (std::from_chars(first, p, value).ec != std::errc()) return false;
#endif
  } else {
    value = convertDigits(first, last, e);
  }
  // Signs are often random, and a branch on one costs as much as the rest of a short number.
  value *= 1 - 2 * isNegative;
  cursor = p;
  return std::isfinite(value);
}

}  // namespace ginv
