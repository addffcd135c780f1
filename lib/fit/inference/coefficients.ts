// The coefficients of the caller's terms, in the table's units.
import { asColumn } from '../../core/block';
import { GinvError } from '../../core/errors';
import { exponentOf, timesPowerOfTwo } from '../../core/floating-point';
import { addProduct, multiply } from '../../kernels/blas';
import { adjoint, stackRows } from '../../kernels/rearrange';
import { lstsq } from '../../solve/lstsq';
import { type Entries, entriesIn, fromEntries, productOf } from '../design/sparse';
import type { Terms } from '../design/terms';
import { NEGLIGIBLE } from '../summary/crossings';
import { circuitsOf, type CollinearGroup, groupsOf } from './circuits';
import {
  asRows,
  assess,
  type Assessment,
  deadColumns,
  type Estimates,
  type Uncertainty,
} from './estimates';

export interface TermEstimates {
  /** The shortest of all that fit best. */
  readonly x: Float64Array;
  readonly collinear: CollinearGroup[];
}

/** One of the solutions, and the only one if the rank is full. */
export function someSolution({ basis, gamma, beta }: Estimates, terms: Terms): Float64Array {
  const x = multiply(terms.C, stackRows([gamma, beta]), 'adjoint').data.map((value, k) =>
    timesPowerOfTwo(value, terms.exponents[k]),
  );
  for (const k of terms.constant) x[k] += basis.frame.shift[basis.model.target];
  const k = x.findIndex((value) => !Number.isFinite(value));
  if (k < 0) return x;
  const message = `the coefficient of ${JSON.stringify(terms.names[k])} is beyond the range of doubles; rescale its columns`;
  throw new GinvError('ERR_OVERFLOW', message);
}

export function estimateTerms(
  estimates: Estimates,
  uncertainty: Uncertainty,
  terms: Terms,
): TermEstimates & Pick<Assessment, 'spreads'> {
  const rows = asRows(estimates, terms.C);
  const { spreads, drift, allowance } = assess(uncertainty, rows);
  const ofG = productOf(adjoint(rows.Dt), uncertainty.N);
  const circuits = [
    ...Array.from({ length: ofG.cols }, (_, k) =>
      entriesIn(ofG, k).filter(([, value]) => Math.abs(value) > NEGLIGIBLE),
    ),
    ...deadColumns(uncertainty).map((j) =>
      [...rows.Z.column(j).entries()].filter(([, value]) => value !== 0),
    ),
    ...circuitsOf(drift, allowance),
  ];
  const nullVectors = circuits.map((entries) => rescaled(entries, terms.exponents).entries);
  return {
    x: shortest(someSolution(estimates, terms), nullVectors),
    collinear: groupsOf(circuits),
    spreads,
  };
}

/** Entries times 2^exponents[index], as one power of two times entries of which the largest is about 1. */
export function rescaled(
  entries: Entries,
  exponents: readonly number[],
): { entries: Entries; exponent: number } {
  const exponent = entries.reduce(
    (most, [k, value]) => Math.max(most, exponentOf(Math.abs(value)) + exponents[k]),
    -1e5,
  );
  return {
    entries: entries.map(([k, value]) => [k, timesPowerOfTwo(value, exponents[k] - exponent)]),
    exponent,
  };
}

/** Takes from x its part in the span of these null vectors. */
function shortest(x: Float64Array, nullVectors: readonly Entries[]): Float64Array {
  if (nullVectors.length === 0) return x;
  const N = fromEntries(x.length, nullVectors);
  return addProduct(asColumn(x), -1, N, asColumn(lstsq(N, x, { scale: true }).x)).data;
}
