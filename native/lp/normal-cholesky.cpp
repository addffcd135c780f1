// P·AΘAᵀ·Pᵀ = LLᵀ for one A and many diagonal Θ. CHOLMOD finds P and the supernodes once; after
// that, each panel of the product is summed straight into L.
#include <cmath>
#include <numeric>

#include "binding/handle.h"
#include "dense/simd.h"
#include "sparse/supernodal.h"
#include "suitesparse/suitesparse.h"

namespace ginv {
namespace {

// More entries than this, in adjacent places, are added as a vector.
constexpr int leastRun = 6;

// An entry of PA, and the end of its column: it multiplies the entries [entry, end).
struct Term {
  int column, entry, end;
};

struct Normal {
  static constexpr napi_type_tag tag{0x67696e762d6e6f72, 0x6d616c2d63686f6c};

  size_t cols = 0;
  std::vector<int> order;
  // PA by columns, with rising rows; and its entries again, by rows.
  std::vector<int> rowIndex, termPtr;
  std::vector<double> values;
  std::vector<Term> terms;
  Supernodal L;
  std::vector<double> permuted;
};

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
  auto normal = std::make_unique<Normal>();
  normal->cols = A.cols;
  normal->order = layOut(*view.get(), normal->L);
  normal->permuted.resize(A.rows);
  listTerms(*view.get(), *normal);
  const double entries = normal->L.entries;
  auto analysis = Napi::Object::New(args.env());
  analysis["entries"] = entries;
  analysis["handle"] = Handle<Normal>::wrap(args.env(), std::move(normal), 8 * entries);
  return analysis;
}

// Adds the lower part of column i of P·AΘAᵀ·Pᵀ to a column of the current panel.
GINV_WIDE void assemble(const Normal& normal, int i, const double* theta,
                        double* __restrict column) {
  const int *places = normal.L.places.data(), *rowIndex = normal.rowIndex.data();
  const double* values = normal.values.data();
  double diagonal = 0;
  for (int t = normal.termPtr[i]; t < normal.termPtr[i + 1]; t++) {
    const auto [j, entry, end] = normal.terms[t];
    const double weight = theta[j] * values[entry];
    diagonal += weight * values[entry];
    const int length = end - entry;
    if (length > leastRun && places[rowIndex[end - 1]] - places[i] == length - 1) {
      double* run = column + places[i];
      for (int k = 1; k < length; k++) run[k] += weight * values[entry + k];
      continue;
    }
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
  if (L.values.empty()) allocate(L);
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
