// The fast way through a text file: lines that hold plain numbers and nothing to decide. It stops
// at the first other line, which the reader in lib/io then parses, skips or explains.
#include <array>
#include <string>
#include <string_view>

#include "binding/binding.h"
#include "text/decimal.h"

namespace ginv {
namespace {

// What a cell is for, where it is not a column of the result.
constexpr int32_t anyText = -1;
constexpr int32_t nothing = -2;
constexpr int32_t keptText = -3;

bool isLetter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
bool isLineEnd(char c) { return c == '\n' || c == '\r'; }

// Words in lower case, or single signs, with spaces between.
class StopWords {
 public:
  explicit StopWords(const std::string& words) : list_(' ' + words + ' ') {
    for (size_t start = 1; start < list_.size();) {
      const size_t length = list_.find(' ', start) - start;
      if (length < maxLength) lengths_[slotOf(list_[start])] |= 1u << length;
      start += length + 1;
    }
  }

  // Whether the first word of the text is one of them.
  bool begin(const char* text) const {
    size_t length = 1;
    while (length < maxLength && isLetter(text[0]) && isLetter(text[length])) length++;
    if (length == maxLength || !(lengths_[slotOf(*text)] >> length & 1)) return false;
    std::string word(length + 2, ' ');
    std::transform(text, text + length, word.begin() + 1, [](char c) { return c | 0x20; });
    return list_.find(word) != std::string::npos;
  }

 private:
  static constexpr size_t maxLength = 16;
  static size_t slotOf(char c) { return (c | 0x20) & 0x7f; }

  std::string list_;
  // By first letter, a bit for each length that occurs. It rules out most text without a search.
  std::array<uint16_t, 128> lengths_{};
};

// Every loop here stops at a line end, and the text ends in one.
struct RowScanner {
  const char* p;
  // A space stands for any run of spaces and tabs.
  char delimiter;
  NumberSyntax numbers;
  bool allowsQuotes;
  bool refusesLeadingZeros;
  bool allowsMissing;
  // A first cell of text may not begin with one, or be empty.
  StopWords stopWords;
  const char* text;
  // Where the next offsets into the text are written, if any are wanted.
  int32_t* spans;

  bool isBlank(char c) const { return c == ' ' || (c == '\t' && delimiter != '\t'); }
  bool endsCell(char c) const {
    return isLineEnd(c) || (delimiter == ' ' ? isBlank(c) : c == delimiter);
  }

  void skipBlanks() {
    while (isBlank(*p)) p++;
  }

  bool opensWithStopWord() const {
    const char* cell = p + (*p == '"');
    return endsCell(*cell) || *cell == '"' || stopWords.begin(cell);
  }

  bool skipText() {
    if (*p != '"') {
      const char* first = p;
      while (!endsCell(*p)) p++;
      return p > first || delimiter != ' ';
    }
    const char* first = p;
    do {
      for (p++; *p != '"'; p++) {
        if (isLineEnd(*p)) return false;
      }
    } while (*++p == '"');
    return endsCell(*p) && (p > first + 2 || delimiter != ' ');
  }

  [[gnu::always_inline]] bool readValue(NumberSyntax syntax, double& value) {
    return readNumber(p, syntax, value);
  }

  // 1.5, 2i, 1.5+2i or 1.5 + 2i, with i or j, and perhaps in parentheses.
  bool readValue(NumberSyntax syntax, Complex& value) {
    const auto takeUnit = [&] { return (*p == 'i' || *p == 'j') && p++; };
    const bool isEnclosed = *p == '(';
    p += isEnclosed;
    double first, second;
    // Between blanks, +2i may belong to the number before it.
    if (*p == '+' || !readNumber(p, syntax, first)) return false;
    if (takeUnit()) {
      value = {0, first};
      return !isEnclosed || *p++ == ')';
    }
    const bool isSpaced = *p == ' ' && (p[1] == '+' || p[1] == '-') && p[2] == ' ';
    if (!isSpaced && *p != '+' && *p != '-') {
      value = first;
      // (12.50) is a loss.
      return !isEnclosed;
    }
    const bool isNegative = p[isSpaced] == '-';
    p += isSpaced ? 3 : 1;
    if (!isDigit(*p) || !readNumber(p, syntax, second) || !takeUnit()) return false;
    value = {first, isNegative ? -second : second};
    return !isEnclosed || *p++ == ')';
  }

  template <class T>
  bool readCell(T& value) {
    if (*p != '"') {
      if (refusesLeadingZeros && *p == '0' && isDigit(p[1])) return false;
      const auto bare = [&](char mark) { return mark == delimiter ? '\0' : mark; };
      return readValue({bare(numbers.decimal), bare(numbers.thousands)}, value);
    }
    p++;
    return allowsQuotes && readValue(numbers, value) && *p++ == '"';
  }

  // An empty cell, NA or NaN. A first cell is left alone, as it may begin a footer.
  template <class T>
  bool readMissing(const char* cell, T& value) {
    p = cell;
    if (p[0] == 'N' && p[1] == 'A') {
      p += 2;
    } else if ((p[0] | 0x20) == 'n' && p[1] == 'a' && (p[2] | 0x20) == 'n') {
      p += 3;
    }
    value = NAN;
    return allowsMissing && endsCell(*p) && (p > cell || delimiter != ' ');
  }

  void keepPlace(const char* place) { *spans++ = static_cast<int32_t>(place - text); }

  // Reads cells from k on while each is a bare number just after its delimiter, as most are, and
  // returns the first that is not. It works on copies, which stay in registers.
  size_t readBareNumbers(Span<int32_t> slots, size_t k, const Dense& block, int i) {
    const char separator = delimiter, point = numbers.decimal;
    if (refusesLeadingZeros || point == separator) return k;
    const char* q = p;
    for (; k < slots.size && slots[k] >= 0 && *q == separator; k++) {
      const char* end = q + 1;
      if (!readNumber(end, {point, '\0'}, block(i, slots[k]))) break;
      if (*end != separator && !isLineEnd(*end)) break;
      q = end;
    }
    p = q;
    return k;
  }

  size_t readBareNumbers(Span<int32_t>, size_t k, const DenseOf<Complex>&, int) { return k; }

  template <class T>
  bool readRow(Span<int32_t> slots, const DenseOf<T>& block, int i) {
    if (spans) keepPlace(p);
    for (size_t k = 0; k < slots.size; k = readBareNumbers(slots, k + 1, block, i)) {
      if (k > 0 && (delimiter == ' ' ? !isBlank(*p) : *p != delimiter)) return false;
      const char* first = p += k > 0;
      skipBlanks();
      if (delimiter == '\t' && *p == '"' && p > first) return false;
      const char* cell = p;
      if (slots[k] >= 0) {
        T& value = block(i, slots[k]);
        if (!readCell(value) && (k == 0 || !readMissing(cell, value))) return false;
      } else if (slots[k] != nothing) {
        if ((k == 0 && opensWithStopWord()) || !skipText()) return false;
        if (slots[k] == keptText) keepPlace(cell), keepPlace(p);
      }
      if (delimiter != ' ') skipBlanks();
    }
    while (isBlank(*p) || *p == delimiter) p++;
    return isLineEnd(*p);
  }

  // LF, CR, CRLF, or the CRCRLF of a CSV writer on a text stream.
  void passLineEnd(const char* end) {
    const std::string_view rest(p, std::min<size_t>(end - p, 3));
    p += *p == '\n' ? 1 : rest == "\r\r\n" ? 3 : rest.substr(0, 2) == "\r\n" ? 2 : 1;
  }
};

std::string_view wholeLines(Napi::Value value) {
  require(value.IsBuffer(), "a buffer");
  const auto buffer = value.As<Napi::Buffer<char>>();
  const std::string_view text(buffer.Data(), buffer.Length());
  require(!text.empty() && text.size() < INT32_MAX && isLineEnd(text.back()), "whole lines");
  return text;
}

char mark(Args& args) {
  const std::string text = args.text();
  require(text.size() <= 1 && !isLineEnd(text[0]), "at most one character, and no line end");
  return text[0];
}

// Fills rows of the block from the lines at cursor[0], and moves that past them. Cell k of a line
// goes to column slots[k]. Unless `spans` is empty, each row adds to it the offset of its line, and
// those of the start and end of each kept text. Returns the number of rows.
template <class T>
Napi::Value scanRows(Args& args) {
  const auto text = wholeLines(args.next());
  const auto cursor = args.integers(1);
  const auto slots = args.integers(1);
  const auto block = args.dense<T>();
  const auto spans = args.integers();
  require(cursor[0] >= 0 && static_cast<size_t>(cursor[0]) <= text.size(), "a place in the text");
  for (const int32_t slot : slots) require(slot >= keptText && slot < block.cols, "known slots");
  const size_t kept = std::count(slots.begin(), slots.end(), keptText);
  require(spans.size + kept == 0 || spans.size / (1 + 2 * kept) >= static_cast<size_t>(block.rows),
          "room for the spans");
  RowScanner scanner{text.data() + cursor[0],
                     mark(args),
                     {mark(args), mark(args)},
                     args.flag(),
                     args.flag(),
                     args.flag(),
                     StopWords(args.text()),
                     text.data(),
                     spans.size > 0 ? spans.data : nullptr};

  const char* end = text.data() + text.size();
  int rows = 0;
  for (; rows < block.rows && scanner.p < end && scanner.readRow(slots, block, rows); rows++) {
    scanner.passLineEnd(end);
    cursor[0] = static_cast<int32_t>(scanner.p - text.data());
  }
  return args.result(rows);
}

const Exports exports{{"scanRows", scanRows<double>, scanRows<Complex>}};

}  // namespace
}  // namespace ginv
