// Scales rows and columns so that A's entries straddle 1, and then b and c to about unit size, so that
// the solver's small constants mean the same in every problem. Factors are powers of two.
import { exponentOf, timesPowerOfTwo } from '../core/floating-point';
import type { CompressedColumns } from '../core/sparse-matrix';
import { entryProducts, type Factors, geometricFactors } from '../kernels/interior-point';
import type { StandardForm, Transformed } from './model';
import { withoutTinyEntries } from './neighbours';

const PASSES = 4;
/** A smaller entry, such as the far tail of a kernel, would pull a geometric mean down by orders. */
const TINY = 1e-9;

export const nearestPowerOfTwo = (factor: number): number =>
  factor > 0 && factor < Infinity ? timesPowerOfTwo(1, exponentOf(factor * Math.SQRT2)) : 1;

/** Scales the form in place. Its new objective times `unit` is the old one. */
export function equilibrate(form: StandardForm): Transformed<StandardForm> & { unit: number } {
  const { c, A, b, upper } = form;
  const { row, column } = scalingFactors(A, c);
  scaleEntries(A, row, column);
  entryProducts(1, b, row, 0, b);
  entryProducts(1, c, column, 0, c);
  for (let j = 0; j < upper.length; j++) upper[j] /= column[j];
  const primalUnit = nearestPowerOfTwo(typicalSize(b) || typicalSize(upper));
  const dualUnit = nearestPowerOfTwo(typicalSize(c));
  divide(c, dualUnit);
  divide(b, primalUnit);
  divide(upper, primalUnit);
  return {
    problem: form,
    offset: 0,
    unit: primalUnit * dualUnit,
    restore: ({ x, y }) => ({ x: unscaled(x, column, primalUnit), y: unscaled(y, row, dualUnit) }),
  };
}

export function scaleEntries(
  { cols, colPtr, rowIndex, values }: CompressedColumns,
  row: Float64Array,
  column: Float64Array,
): void {
  for (let j = 0; j < cols; j++) {
    for (let p = colPtr[j], end = colPtr[j + 1]; p < end; p++)
      values[p] = row[rowIndex[p]] * values[p] * column[j];
  }
}

function divide(values: Float64Array, divisor: number): void {
  for (let k = 0; k < values.length; k++) values[k] /= divisor;
}

function unscaled(values: Float64Array, factors: Float64Array, unit: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) result[k] = values[k] * factors[k] * unit;
  return result;
}

/** The mean magnitude of the finite entries that are not zero. */
function typicalSize(values: Float64Array): number {
  let sum = 0;
  let count = 0;
  for (let k = 0; k < values.length; k++) {
    if (values[k] === 0 || !Number.isFinite(values[k])) continue;
    sum += Math.abs(values[k]);
    count++;
  }
  return count && sum / count;
}

/** The factors for the rows and the columns of A, whose costs are c. */
export function scalingFactors(A: CompressedColumns, c: Float64Array): Factors {
  return geometricFactors(withoutTinyEntries(A, c, TINY), PASSES);
}
