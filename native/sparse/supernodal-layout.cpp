// The panels of a Cholesky factor, from CHOLMOD's supernodes, and who updates whom.
#include <cmath>
#include <numeric>

#include "sparse/supernodal.h"
#include "suitesparse/suitesparse.h"

namespace ginv {
namespace {

// Columns [first, end), whose rows are `L.rows[start … stop)`.
void addSupernode(PanelLayout& L, int first, int end, size_t start, size_t stop) {
  for (; first < end; first += PanelLayout::mostWidth, start += PanelLayout::mostWidth) {
    const int width = std::min(PanelLayout::mostWidth, end - first), height = stop - start;
    L.panels.push_back({first, width, height, start, L.entries, 0});
    L.entries += static_cast<size_t>(width) * height;
  }
}

void listUpdates(PanelLayout& L, size_t n) {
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

}  // namespace

std::vector<int> layOut(cholmod_sparse_struct& A, PanelLayout& L, double denseDegree) {
  Common common;
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_AMD;
  if (denseDegree > 0) common.method[0].prune_dense = denseDegree / std::sqrt(A.nrow);
  common.supernodal = CHOLMOD_SUPERNODAL;
  const Owned<cholmod_factor, cholmod_l_free_factor> symbolic(common,
                                                              cholmod_l_analyze(&A, &common));
  common.check();
  if (!symbolic.pointer) throw std::bad_alloc();
  require(symbolic->is_super, "a CHOLMOD that has supernodes");

  const auto indices = [](const void* array) { return static_cast<const Long*>(array); };
  const Long *super = indices(symbolic->super), *starts = indices(symbolic->pi);
  L.rows.assign(indices(symbolic->s), indices(symbolic->s) + starts[symbolic->nsuper]);
  for (size_t s = 0; s < symbolic->nsuper; s++) {
    addSupernode(L, super[s], super[s + 1], starts[s], starts[s + 1]);
  }
  return {indices(symbolic->Perm), indices(symbolic->Perm) + symbolic->n};
}

std::vector<int> layOutFull(int n, PanelLayout& L) {
  L.rows.resize(n);
  std::iota(L.rows.begin(), L.rows.end(), 0);
  addSupernode(L, 0, n, 0, n);
  return L.rows;
}

// `values` comes last, as it marks the work as done.
template <class T>
void allocate(SupernodalOf<T>& L) {
  const size_t n = L.panels.back().first + L.panels.back().width;
  size_t tallest = 0, largest = 0;
  for (const Panel& panel : L.panels) {
    tallest = std::max<size_t>(tallest, panel.height);
    largest = std::max(largest, static_cast<size_t>(panel.height) * panel.width);
  }
  listUpdates(L, n);
  L.inverses.resize(n);
  L.places.resize(n);
  L.relative.resize(tallest + PanelLayout::overrun);
  L.work.resize(largest);
  L.values.resize(L.entries + PanelLayout::overrun);
}

template void allocate(SupernodalOf<double>&);
template void allocate(SupernodalOf<Complex>&);

}  // namespace ginv
