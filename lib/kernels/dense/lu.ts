import type { Block, DenseMatrix } from '../../core/block';
import { indexRange } from '../../core/indices';
import type { Op } from '../../core/op';
import { nativeFor } from '../addon';
import { copy, copyUpper } from '../rearrange';

/** PA = LU with partial pivoting, in the storage of A. */
export class PivotedLu {
  readonly hasZeroPivot: boolean;
  private readonly pivots: Int32Array;

  constructor(readonly factors: DenseMatrix) {
    this.pivots = new Int32Array(Math.min(factors.rows, factors.cols));
    this.hasZeroPivot = nativeFor(factors).getrf(factors, this.pivots) > 0;
  }

  /** Step k exchanged row k with row `swaps()[k]`. */
  swaps(): Int32Array {
    return this.pivots.map((row) => row - 1);
  }

  /** The rows of A in the order in which they became pivots. */
  pivotRows(): Int32Array {
    return this.rowOrder().slice(0, this.pivots.length);
  }

  /** All the rows of A, in the order of L's. */
  rowOrder(): Int32Array {
    return orderAfterSwaps(this.pivots, this.factors.rows);
  }

  /** X ← op(A)⁻¹X */
  solve(X: DenseMatrix, op: Op): DenseMatrix {
    nativeFor(this.factors).getrs(this.factors, this.pivots, op, X);
    return X;
  }

  inverse(): DenseMatrix {
    const inverse = copy(this.factors);
    nativeFor(inverse).getri(inverse, this.pivots);
    return inverse;
  }
}

/** R⁻¹, reading only the upper triangle of the nonsingular R. */
export function invertUpper(R: Block): DenseMatrix {
  const inverse = copyUpper(R);
  nativeFor(R).trtri(inverse, 'U');
  return inverse;
}

/** The rows of a matrix after LAPACK's 1-based list of exchanges. */
export function orderAfterSwaps(pivots: Int32Array, rows: number): Int32Array {
  const order = indexRange(rows);
  pivots.forEach((row, k) => ([order[k], order[row - 1]] = [order[row - 1], order[k]]));
  return order;
}
