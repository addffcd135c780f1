// P·AΘAᵀ·Pᵀ = LLᵀ for one A and many diagonal Θ. CHOLMOD finds P and the supernodes once; after
// that, each panel of the product is summed straight into L.
#include <cmath>
#include <numeric>

#include "binding/handle.h"
#include "lp/supernodal.h"
#include "suitesparse/suitesparse.h"

namespace ginv {
namespace {

// An entry of PA, and the end of its column: it multiplies the entries [entry, end).
struct Term {
  int column, entry, end;
};

struct Normal {
  static constexpr napi_type_tag tag{0x67696e762d6e6f72, 0x6d616c2d63686f6c};

  size_t cols = 0, entries = 0;
  std::vector<int> order;
  // PA by columns, with rising rows; and its entries again, by rows.
  std::vector<int> rowIndex, termPtr;
  std::vector<double> values;
  std::vector<Term> terms;
  Supernodal L;
  std::vector<double> permuted;
};

void cutIntoPanels(const cholmod_factor& symbolic, Normal& normal) {
  const auto indices = [](const void* array) { return static_cast<const Long*>(array); };
  const Long *super = indices(symbolic.super), *starts = indices(symbolic.pi);
  Supernodal& L = normal.L;
  normal.order.assign(indices(symbolic.Perm), indices(symbolic.Perm) + symbolic.n);
  L.rows.assign(indices(symbolic.s), indices(symbolic.s) + starts[symbolic.nsuper]);
  for (size_t s = 0; s < symbolic.nsuper; s++) {
    for (Long first = super[s]; first < super[s + 1]; first += Supernodal::mostWidth) {
      const size_t rows = starts[s] + first - super[s];
      const int width = std::min<Long>(Supernodal::mostWidth, super[s + 1] - first);
      const int height = starts[s + 1] - rows;
      L.panels.push_back({static_cast<int>(first), width, height, rows, normal.entries, 0});
      normal.entries += static_cast<size_t>(width) * height;
    }
  }
}

void listUpdates(Supernodal& L, size_t n) {
  std::vector<int> panelOf(n);
  for (size_t s = 0; s < L.panels.size(); s++) {
    std::fill_n(&panelOf[L.panels[s].first], L.panels[s].width, s);
  }
  const auto eachUpdate = [&](auto visit) {
    for (size_t s = 0; s < L.panels.size(); s++) {
      const int* rows = &L.rows[L.panels[s].rows];
      for (int begin = L.panels[s].width, end = begin; begin < L.panels[s].height; begin = end) {
        const int target = panelOf[rows[begin]];
        while (end < L.panels[s].height && panelOf[rows[end]] == target) end++;
        visit(target, Update{static_cast<int>(s), begin, end});
      }
    }
  };
  std::vector<size_t> next(L.panels.size() + 1);
  eachUpdate([&](int target, Update) { next[target + 1]++; });
  std::partial_sum(next.begin(), next.end(), next.begin());
  L.updates.resize(next.back());
  eachUpdate([&](int target, Update update) { L.updates[next[target]++] = update; });
  for (size_t s = 0; s < L.panels.size(); s++) L.panels[s].updatesEnd = next[s];
}

// Two counting sorts: into the rows of PA, and from those back into columns.
void listTerms(const cholmod_sparse& A, Normal& normal) {
  const auto *colPtr = static_cast<const Long*>(A.p), *rowIndex = static_cast<const Long*>(A.i);
  const int rows = A.nrow, cols = A.ncol, nnz = colPtr[cols];
  std::vector<int> next(rows);
  for (int p = 0; p < nnz; p++) next[rowIndex[p]]++;
  normal.termPtr.resize(rows + 1);
  for (int i = 0; i < rows; i++) {
    normal.termPtr[i + 1] =
        normal.termPtr[i] + std::exchange(next[normal.order[i]], normal.termPtr[i]);
  }
  normal.terms.resize(nnz);
  for (int j = 0; j < cols; j++) {
    for (int p = colPtr[j], end = colPtr[j + 1]; p < end; p++) {
      normal.terms[next[rowIndex[p]]++] = {j, p, end};
    }
  }
  next.assign(colPtr, colPtr + cols);
  normal.rowIndex.resize(nnz);
  normal.values.resize(nnz);
  for (int i = 0; i < rows; i++) {
    for (int t = normal.termPtr[i]; t < normal.termPtr[i + 1]; t++) {
      Term& term = normal.terms[t];
      const int entry = next[term.column]++;
      normal.rowIndex[entry] = i;
      normal.values[entry] = static_cast<const double*>(A.x)[std::exchange(term.entry, entry)];
    }
  }
}

Napi::Value normalAnalyze(Args& args) {
  const Sparse A = args.sparse();
  require(A.rows > 0, "a matrix with rows");
  SparseView view(A);
  Common common;
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_AMD;
  common.supernodal = CHOLMOD_SUPERNODAL;
  const Owned<cholmod_factor, cholmod_l_free_factor> symbolic(
      common, cholmod_l_analyze(view.get(), &common));
  common.check();
  require(symbolic->is_super, "a CHOLMOD that has supernodes");

  auto normal = std::make_unique<Normal>();
  normal->cols = A.cols;
  cutIntoPanels(*symbolic.pointer, *normal);
  listTerms(*view.get(), *normal);
  const double entries = normal->entries;
  auto analysis = Napi::Object::New(args.env());
  analysis["entries"] = entries;
  analysis["handle"] = Handle<Normal>::wrap(args.env(), std::move(normal), 8 * entries);
  return analysis;
}

// Put off until the caller has seen the size. `values` comes last, as it marks the work as done.
void allocate(Normal& normal) {
  Supernodal& L = normal.L;
  const size_t n = normal.order.size();
  size_t tallest = 0, largest = 0;
  for (const Panel& panel : L.panels) {
    tallest = std::max<size_t>(tallest, panel.height);
    largest = std::max(largest, static_cast<size_t>(panel.height) * panel.width);
  }
  listUpdates(L, n);
  normal.permuted.resize(n);
  L.inverses.resize(n);
  L.places.resize(n);
  L.relative.resize(tallest + Supernodal::overrun);
  L.work.resize(largest);
  L.values.resize(normal.entries + Supernodal::overrun);
}

// Adds the lower part of column i of P·AΘAᵀ·Pᵀ to a column of the current panel.
void assemble(const Normal& normal, int i, const double* theta, double* __restrict column) {
  const int *places = normal.L.places.data(), *rowIndex = normal.rowIndex.data();
  const double* values = normal.values.data();
  double diagonal = 0;
  for (int t = normal.termPtr[i]; t < normal.termPtr[i + 1]; t++) {
    const auto [j, entry, end] = normal.terms[t];
    const double weight = theta[j] * values[entry];
    diagonal += weight * values[entry];
    for (int p = entry + 1; p < end; p++) column[places[rowIndex[p]]] += weight * values[p];
  }
  column[places[i]] = diagonal;
}

Napi::Value normalFactorize(Args& args) {
  Normal& normal = Handle<Normal>::read(args);
  const auto theta = args.doubles(normal.cols);
  const auto omitted = args.doubles(normal.order.size());
  const double shift = args.number(), floor = args.number();
  Supernodal& L = normal.L;
  if (L.values.empty()) allocate(normal);
  for (size_t s = 0; s < L.panels.size(); s++) {
    const Panel& panel = L.panels[s];
    const Dense block{&L.values[panel.values], panel.height, panel.width, panel.height};
    std::fill(block.data, block.column(block.cols), 0.0);
    for (int i = 0; i < panel.height; i++) L.places[L.rows[panel.rows + i]] = i;
    double floors[Supernodal::mostWidth];
    for (int j = 0; j < panel.width; j++) {
      assemble(normal, panel.first + j, theta.data, block.column(j));
      const double diagonal = block(j, j) + omitted[normal.order[panel.first + j]];
      block(j, j) += shift * diagonal;
      floors[j] = floor * diagonal;
    }
    factorPanel(L, s, floors);
  }
  return args.result(std::count(L.inverses.begin(), L.inverses.end(), 0.0));
}

// 'L' is x ← L⁻¹Px, 'U' is x ← PᵀL⁻ᵀx, and 'B' is both in turn.
Napi::Value normalSolve(Args& args) {
  Normal& normal = Handle<Normal>::read(args);
  const char part = args.letter("LUB");
  const auto b = args.doubles(), x = args.doubles();
  const size_t n = normal.order.size();
  require(!normal.L.values.empty() && b.size == n && x.size == n, "a factor of the same order");
  double* y = normal.permuted.data();
  for (size_t i = 0; i < n; i++) y[i] = b[part == 'U' ? i : normal.order[i]];
  if (part != 'U') solveLower(normal.L, y);
  if (part != 'L') solveUpper(normal.L, y);
  for (size_t i = 0; i < n; i++) x[part == 'L' ? i : normal.order[i]] = y[i];
  return args.none();
}

const Exports exports{{"normalAnalyze", normalAnalyze},
                      {"normalFactorize", normalFactorize},
                      {"normalSolve", normalSolve},
                      {"normalRelease", Handle<Normal>::release}};

}  // namespace
}  // namespace ginv
