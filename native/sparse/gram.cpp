// The Cholesky factor of AᵀA with another diagonal, in three steps whose cost the caller sees
// coming: the product, its order, and any number of factorizations.
#include <cmath>
#include <numeric>

#include "binding/handle.h"
#include "sparse/by-rows.h"
#include "sparse/growing-columns.h"
#include "sparse/supernodal.h"
#include "suitesparse/memory-limit.h"
#include "suitesparse/suitesparse.h"

namespace ginv {
namespace {

template <class T>
struct Gram {
  static constexpr napi_type_tag tag{0x67696e762d677261, 0x6d2d63686f6c6573 + isComplex<T>};

  // The lower triangle, which moves into the order of L once that is known.
  GrowingColumns<T> lower;
  std::vector<int> order;
  SupernodalOf<T> L;
  std::vector<T> permuted;

  int size() const { return lower.colPtr.size() - 1; }
};

// Gustavson's method. Each column begins with its diagonal, and is otherwise unsorted.
// False if out of room.
template <class T>
bool lowerTriangle(const SparseOf<T>& A, double mostEntries, GrowingColumns<T>& lower) {
  std::vector<int32_t> start(A.rows + size_t{1}), index(A.nnz());
  std::vector<T> values(A.nnz());
  sortByRows(A, start.data(), index.data(), values.data());
  // Where each row reaches the present column.
  std::vector<int32_t> next(start.begin(), start.end() - 1);
  std::vector<int32_t> lastSeen(A.cols, -1), reached(A.cols + 1);
  std::vector<T> sum(A.cols);
  for (int j = 0; j < A.cols; j++) {
    int count = 1;
    lastSeen[j] = reached[0] = j;
    for (int p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      const int i = A.rowIndex[p], end = start[i + 1];
      const T weight = A.values[p];
      for (int q = next[i]++; q < end; q++) {
        const int k = index[q];
        sum[k] += times(conjugate(values[q]), weight);
        reached[count] = k;
        count += lastSeen[k] != j;
        lastSeen[k] = j;
      }
    }
    if (lower.values.size() + count > mostEntries) return false;
    for (int k = 0; k < count; k++) {
      if (k == 0 || sum[reached[k]] != 0.0) lower.add(reached[k], sum[reached[k]]);
      sum[reached[k]] = 0;
    }
    lower.endColumn();
  }
  return true;
}

template <class T>
Napi::Value gramForm(Args& args) {
  const auto A = args.sparse<T>();
  const double mostEntries = args.number();
  const auto diagonal = args.doubles(A.cols);
  require(A.cols > 0, "a matrix with columns");
  auto gram = std::make_unique<Gram<T>>();
  const GrowingColumns<T>& G = gram->lower;
  if (!lowerTriangle(A, mostEntries, gram->lower)) return args.none();
  for (int j = 0; j < A.cols; j++) diagonal[j] = std::real(G.values[G.colPtr[j]]);
  const double entries = G.values.size();
  auto product = Napi::Object::New(args.env());
  product["entries"] = entries;
  product["handle"] = Handle<Gram<T>>::wrap(args.env(), std::move(gram), 24 * widthOf<T> * entries);
  return product;
}

// AMD takes time in the square of each degree, and would put the far largest last in any case. This
// is the degree above which factoring the rows as one full block is cheaper; 0 if there is none.
template <class T>
double denseDegree(const GrowingColumns<T>& G, int n) {
  constexpr double flopsPerStep = 100;
  std::vector<int> degrees(n);
  for (int j = 0; j < n; j++) degrees[j] = G.colPtr[j + 1] - G.colPtr[j];
  for (const int i : G.rowIndex) degrees[i]++;
  const auto middle = degrees.begin() + n / 2;
  std::nth_element(degrees.begin(), middle, degrees.end());
  const int least = std::max(64, 4 * *middle);
  degrees.erase(std::remove_if(degrees.begin(), degrees.end(), [&](int d) { return d <= least; }),
                degrees.end());
  std::sort(degrees.rbegin(), degrees.rend());
  double saved = 0, best = 0, degree = 0;
  for (size_t k = 0; k < degrees.size(); k++) {
    saved += flopsPerStep * degrees[k] * degrees[k];
    const double gain = saved - std::pow(k + 1.0, 3);
    if (gain > best) best = gain, degree = degrees[k] - 3;
  }
  return std::min(degree, 10 * std::sqrt(n));
}

template <class T>
std::vector<int> layOutSparse(const GrowingColumns<T>& G, int n, PanelLayout& L) {
  std::vector<Long> colPtr(G.colPtr.begin(), G.colPtr.end());
  std::vector<Long> rowIndex(G.rowIndex.begin(), G.rowIndex.end());
  cholmod_sparse pattern{};
  pattern.nrow = pattern.ncol = n;
  pattern.nzmax = rowIndex.size();
  pattern.p = colPtr.data();
  pattern.i = rowIndex.data();
  pattern.stype = -1;
  pattern.itype = CHOLMOD_LONG;
  pattern.xtype = CHOLMOD_PATTERN;
  pattern.dtype = CHOLMOD_DOUBLE;
  pattern.packed = true;
  return layOut(pattern, L, denseDegree(G, n));
}

// The lower triangle of G[order, order].
template <class T>
GrowingColumns<T> reordered(const GrowingColumns<T>& G, const std::vector<int>& order) {
  const int n = order.size();
  std::vector<int> place(n);
  for (int k = 0; k < n; k++) place[order[k]] = k;
  const auto eachEntry = [&](auto visit) {
    for (int j = 0; j < n; j++) {
      for (int p = G.colPtr[j]; p < G.colPtr[j + 1]; p++) {
        const int a = place[G.rowIndex[p]], b = place[j];
        visit(std::max(a, b), std::min(a, b), a < b ? conjugate(G.values[p]) : G.values[p]);
      }
    }
  };
  GrowingColumns<T> P{std::vector<int32_t>(n + 1), std::vector<int32_t>(G.values.size()),
                      std::vector<T>(G.values.size())};
  eachEntry([&](int, int j, T) { P.colPtr[j]++; });
  std::partial_sum(P.colPtr.begin(), P.colPtr.end(), P.colPtr.begin());
  eachEntry([&](int i, int j, T value) {
    const int to = --P.colPtr[j];
    P.rowIndex[to] = i;
    P.values[to] = value;
  });
  return P;
}

template <class T>
Napi::Value gramOrder(Args& args) {
  Gram<T>& gram = Handle<Gram<T>>::read(args);
  const bool isFull = args.letter("fs") == 'f';
  require(gram.L.panels.empty(), "a product without an order");
  const int n = gram.size();
  auto order = isFull ? layOutFull(n, gram.L) : layOutSparse(gram.lower, n, gram.L);
  if (!isFull) gram.lower = reordered(gram.lower, order);
  gram.order = std::move(order);
  double flops = 0;
  for (const Panel& panel : gram.L.panels) {
    flops += panel.width * std::pow(panel.height - panel.width / 2.0, 2);
  }
  auto size = Napi::Object::New(args.env());
  size["entries"] = static_cast<double>(gram.L.entries);
  size["flops"] = flops;
  return size;
}

template <class T>
Napi::Value gramFactorize(Args& args) {
  Gram<T>& gram = Handle<Gram<T>>::read(args);
  const auto diagonal = args.doubles(gram.size());
  require(!gram.order.empty(), "a product with an order");
  const GrowingColumns<T>& G = gram.lower;
  SupernodalOf<T>& L = gram.L;
  if (L.values.empty()) allocate(L);
  const double floors[PanelLayout::mostWidth] = {};
  double logDeterminant = 0;
  for (size_t s = 0; s < L.panels.size(); s++) {
    const Panel& panel = L.panels[s];
    const DenseOf<T> block{&L.values[panel.values], panel.height, panel.width, panel.height};
    std::fill(block.data, block.column(block.cols), 0.0);
    for (int i = 0; i < panel.height; i++) L.places[L.rows[panel.rows + i]] = i;
    for (int k = 0, j = panel.first; k < panel.width; k++, j++) {
      for (int p = G.colPtr[j]; p < G.colPtr[j + 1]; p++)
        block(L.places[G.rowIndex[p]], k) = G.values[p];
      block(k, k) = diagonal[gram.order[j]];
    }
    factorPanel(L, s, floors);
    for (int k = 0; k < panel.width; k++)
      logDeterminant -= 2 * std::log2(L.inverses[panel.first + k]);
    if (!std::isfinite(logDeterminant)) return args.result(NAN);
  }
  return args.result(logDeterminant);
}

template <class T>
Napi::Value gramSolve(Args& args) {
  Gram<T>& gram = Handle<Gram<T>>::read(args);
  const auto X = args.dense<T>();
  require(!gram.L.values.empty() && X.rows == gram.size(), "a factor of the same order");
  for (int first = 0, count; first < X.cols; first += count) {
    const size_t width = X.cols - first < 3 ? 1 : bundle<T>;
    count = std::min<int>(width, X.cols - first);
    gram.permuted.assign(width * X.rows, 0);
    T* Y = gram.permuted.data();
    for (int i = 0; i < X.rows; i++) {
      for (int k = 0; k < count; k++) Y[i * width + k] = X(gram.order[i], first + k);
    }
    if (width == 1) {
      solveLower(gram.L, Y);
      solveUpper(gram.L, Y);
    } else {
      solveBundle(gram.L, Y);
    }
    for (int i = 0; i < X.rows; i++) {
      for (int k = 0; k < count; k++) X(gram.order[i], first + k) = Y[i * width + k];
    }
  }
  return args.none();
}

const Exports exports{
    {"gramForm", gramForm<double>, gramForm<Complex>},
    {"gramOrder", withinLimit<gramOrder<double>>, withinLimit<gramOrder<Complex>>},
    {"gramFactorize", gramFactorize<double>, gramFactorize<Complex>},
    {"gramSolve", gramSolve<double>, gramSolve<Complex>},
    {"gramRelease", Handle<Gram<double>>::release, Handle<Gram<Complex>>::release}};

}  // namespace
}  // namespace ginv
