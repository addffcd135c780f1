import type { Matrix } from '../../core/matrix';
import { isSparse } from '../../core/operand';
import { checkOptions, type Rules } from '../../core/options';
import { SparseMatrix } from '../../core/sparse-matrix';
import { symmetricOrder } from '../../kernels/sparse/ordering';
import { isSkipped, type Skipped, toMatrix, type Value } from '../values';
import { logical, oneBased, requireSquare } from './arguments';

/** The options of `amd`. */
export interface AmdOptions {
  /** Rows with more than `max(16, dense * sqrt(n))` entries go last; none if negative. Default 10. */
  readonly dense?: number;
  /** Aggressive absorption, on by default. */
  readonly aggressive?: boolean | 0 | 1;
}

const rules: Rules<AmdOptions> = {
  dense: {
    expected: 'a number',
    accepts: (value) => typeof value === 'number' && !Number.isNaN(value),
  },
  aggressive: logical,
};

/** Indices p from 1, such that the Cholesky factor of `A(p, p)` tends to be sparser than A's. */
export function amd(A: Value, opts?: AmdOptions | Skipped): Matrix {
  const options = isSkipped(opts) ? {} : opts;
  checkOptions(options, rules);
  const matrix = requireSquare('A', toMatrix('A', A));
  const pattern = isSparse(matrix) ? matrix : SparseMatrix.from(matrix);
  return oneBased(symmetricOrder(pattern, options.dense, Boolean(options.aggressive ?? true)));
}
