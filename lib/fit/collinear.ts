// Which columns depend on each other. With N an orthonormal basis of the null space, the projector
// P = NNᵀ is the same for every basis, and its diagonal blocks are the finest groups of columns
// such that each dependence lies within one group.
import type { Matrix } from '../core/matrix';
import { columnNorms } from '../kernels/blas';
import { transpose } from '../kernels/rearrange';
import type { Factorization } from '../solve/factorize';

export interface CollinearGroup {
  /** Rising. One column alone is a column of zeros. */
  readonly columns: number[];
  /** How many of them could go with no loss to the fit. */
  readonly redundant: number;
}

/** `factors` are those of A, or of any QᵀA such as its triangular factor, with this tolerance. */
export function collinearGroups(factors: Factorization, tol: number): CollinearGroup[] {
  if (factors.rank === factors.cols) return [];
  const rows = transpose(factors.nullSpace());
  const length = columnNorms(rows);
  // A change E in A moves N by −A⁺EN, so row j of N means nothing below tol·‖row j of A⁺‖.
  // The ceiling lets the largest entry of a unit vector through, however near the cut a value lies.
  const ceiling = 0.1 / Math.sqrt(factors.cols);
  const noise = columnNorms(transpose(factors.pinv())).map((norm) => Math.min(tol * norm, ceiling));
  const areLinked = (i: number, j: number): boolean =>
    Math.abs(dot(rows, i, j)) > Math.max(noise[i] * length[j], noise[j] * length[i]);

  const ungrouped = new Set([...length.keys()].filter((j) => length[j] > noise[j]));
  const groups: CollinearGroup[] = [];
  for (const first of ungrouped) {
    const columns = [first];
    ungrouped.delete(first);
    for (const i of columns) {
      for (const j of ungrouped) if (areLinked(i, j) && ungrouped.delete(j)) columns.push(j);
    }
    // The trace of a projector is its rank.
    const redundant = Math.round(columns.reduce((trace, j) => trace + length[j] ** 2, 0));
    if (redundant > 0) groups.push({ columns: columns.sort((a, b) => a - b), redundant });
  }
  return groups;
}

function dot(X: Matrix, i: number, j: number): number {
  const other = X.column(j);
  return X.column(i).reduce((sum, value, k) => sum + value * other[k], 0);
}
