import type { Matrix } from '../../core/matrix';
import { checkOptions, type Rules } from '../../core/options';
import { symmetricOrder } from '../../kernels/sparse/ordering';
import { asSparse } from '../arrays/entries';
import { refuseMore } from '../surplus';
import { isSkipped, type Numeric, type Skipped, toNumeric } from '../values';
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
export function amd(A: Numeric, opts?: AmdOptions | Skipped): Matrix {
  refuseMore('amd', arguments, 2);
  const options = isSkipped(opts) ? {} : opts;
  checkOptions(options, rules);
  const matrix = requireSquare('A', toNumeric('A', A));
  return oneBased(
    symmetricOrder(asSparse(matrix), options.dense, Boolean(options.aggressive ?? true)),
  );
}
