// A Cholesky factor L in panels: runs of columns that share their rows, each a dense block.
// CHOLMOD's own factorization will not do: near an optimum AΘAᵀ is singular to rounding, and
// CHOLMOD cannot set a tiny pivot aside and go on. It is also slower where supernodes are small.
//
//        first ┐
//   rows[0]    │ x · ·     The top `width` rows are the panel's own columns. What lies above
//   rows[1]    │ x x ·     the diagonal means nothing.
//   rows[2]    │ x x x
//   rows[3]    │ x x x
#pragma once

#include <cstddef>
#include <vector>

#include "binding/scalar.h"

struct cholmod_sparse_struct;

namespace ginv {

struct Panel {
  int first, width, height;
  // Where it starts in `rows` and in `values`, and where its list in `updates` ends.
  size_t rows, values, updatesEnd;
};

// Rows [begin, end) of an earlier panel are columns of the one that it updates.
struct Update {
  int source, begin, end;
};

struct PanelLayout {
  // Wider supernodes are cut, so that nearly all of their work is updates.
  static constexpr int mostWidth = 96;
  // Tiles read up to this far past the end of a column, and discard what they find there.
  static constexpr int overrun = 8;

  size_t entries = 0;
  std::vector<Panel> panels;
  std::vector<Update> updates;
  std::vector<int> rows;
};

template <class T>
struct SupernodalOf : PanelLayout {
  std::vector<T> values;
  // 1/Lⱼⱼ, or zero for a row that was set aside.
  std::vector<double> inverses;
  // The place of each row in the panel that is being computed.
  std::vector<int> places;
  // Workspace for the tallest panel: one index a row, and `mostWidth` values.
  std::vector<int> relative;
  std::vector<T> work;
};
using Supernodal = SupernodalOf<double>;

// Sets the panels for a symmetric A, or else for AAᵀ, and returns AMD's order. Rows with more than
// `denseDegree` entries go last; 0 leaves that to AMD.
std::vector<int> layOut(cholmod_sparse_struct& A, PanelLayout& L, double denseDegree = 0);
// The same for a full matrix of order n.
std::vector<int> layOutFull(int n, PanelLayout& L);
// Takes the storage, which is put off until the caller has seen its size.
template <class T>
void allocate(SupernodalOf<T>& L);

// Turns panel s of the matrix into that of L, given the earlier ones and `places`. The row of a
// pivot that does not exceed its entry in `floors` is set aside: its column of L is zero.
template <class T>
void factorPanel(SupernodalOf<T>& L, size_t s, const double* floors);

// x ← L⁻¹x and x ← L⁻ᵀx
template <class T>
void solveLower(SupernodalOf<T>& L, T* x);
template <class T>
void solveUpper(SupernodalOf<T>& L, T* x);

// X ← (LLᵀ)⁻¹X for `bundle` right-hand sides, stored row after row.
template <class T>
constexpr int bundle = 8 / widthOf<T>;
template <class T>
void solveBundle(const SupernodalOf<T>& L, T* X);

}  // namespace ginv
