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

struct Supernodal {
  // Wider supernodes are cut, so that nearly all of their work is updates.
  static constexpr int mostWidth = 96;
  // Tiles read up to this far past the end of a column, and discard what they find there.
  static constexpr int overrun = 8;

  size_t entries = 0;
  std::vector<Panel> panels;
  std::vector<Update> updates;
  std::vector<int> rows;
  std::vector<double> values;
  // 1/Lⱼⱼ, or zero for a row that was set aside.
  std::vector<double> inverses;
  // The place of each row in the panel that is being computed.
  std::vector<int> places;
  // Workspace for the tallest panel: one index a row, and `mostWidth` values.
  std::vector<int> relative;
  std::vector<double> work;
};

// Sets the panels for a symmetric A, or else for AAᵀ, and returns AMD's order. Rows with more than
// `denseDegree` entries go last; 0 leaves that to AMD.
std::vector<int> layOut(cholmod_sparse_struct& A, Supernodal& L, double denseDegree = 0);
// The same for a full matrix of order n.
std::vector<int> layOutFull(int n, Supernodal& L);
// Takes the storage, which is put off until the caller has seen its size.
void allocate(Supernodal& L);

// Turns panel s of the matrix into that of L, given the earlier ones and `places`. The row of a
// pivot that does not exceed its entry in `floors` is set aside: its column of L is zero.
void factorPanel(Supernodal& L, size_t s, const double* floors);

// x ← L⁻¹x and x ← L⁻ᵀx
void solveLower(Supernodal& L, double* x);
void solveUpper(Supernodal& L, double* x);

// X ← (LLᵀ)⁻¹X for `bundle` right-hand sides, stored row after row.
constexpr int bundle = 8;
void solveBundle(const Supernodal& L, double* X);

}  // namespace ginv
