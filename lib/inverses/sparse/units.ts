// The units in which a block is sought, and the warnings that other units would give another rank.
import { EPS, exponentOf, SINGLE_EPS, timesPowerOfTwo } from '../../core/floating-point';
import { type RealOperand, withOwnEntries } from '../../core/operand';
import type { Tolerance } from '../../direct/decomposition/tolerance';
import { frobenius } from '../../kernels/blas';
import { divideColumns, divideRows } from '../../kernels/diagonal';
import { peaksOf, spreadsOf } from '../../kernels/equilibration';
import { requireFinite } from '../../kernels/scaling';
import { analyse, consume } from '../../solve/analyse';
import { sourceOf } from '../../solve/examine';
import { rankWarnings, type Source, wideSpread } from '../../solve/rank-warnings';
import { inUnits, type Units } from '../../solve/units';
import type { SparseInverseOptions } from './options';
import type { BlockInverse } from './skeleton';

/** Each round halves the exponents that are left, which start below 2¹¹. */
const MOST_ROUNDS = 12;

/** S = R⁻¹·A·C⁻¹, with R = C where H must be symmetric. */
export function inSearchUnits(
  A: RealOperand,
  { kind, scale }: SparseInverseOptions,
): { S: RealOperand; units: Units } {
  if (!scale || kind !== 'symmetric') return inUnits(A, { scale });
  // Ruiz's iteration, in powers of two so that S stays symmetric to the last bit.
  requireFinite('A', A);
  const S = withOwnEntries(A);
  let divisors = new Float64Array(A.cols).fill(1);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const roots = peaksOf(S).columns.map((peak) =>
      peak > 0 ? timesPowerOfTwo(1, Math.trunc(exponentOf(peak) / 2)) : 1,
    );
    if (roots.every((root) => root === 1)) break;
    divideColumns(divideRows(S, roots), roots);
    divisors = divisors.map((divisor, k) => divisor * roots[k]);
  }
  return { S, units: { rows: divisors, columns: divisors } };
}

/** H ← C⁻¹·H·R⁻¹, which turns an inverse of S into one of A. */
export function leaveSearchUnits({ G, rows, cols }: BlockInverse, units: Units): void {
  const at = (divisors: Float64Array, indices: Int32Array): Float64Array =>
    Float64Array.from(indices, (k) => divisors[k]);
  if (units.columns) divideRows(G, at(units.columns, rows));
  if (units.rows) divideColumns(G, at(units.rows, cols));
}

/**
 * The warnings of `lstsq` about the rank of S, whose inverse is H. They take a factorization, so
 * that is made only when a pass over A shows cause.
 */
export function warningsOfRank(
  A: RealOperand,
  S: RealOperand,
  found: { readonly H: BlockInverse; readonly tolerance: Tolerance },
  options: SparseInverseOptions,
): string[] {
  const { tol, rtol, precision, scale, kind, rank } = options;
  if (rank !== undefined || tol !== undefined) return [];
  const { G } = found.H;
  const isDeficient = G.rows < Math.min(A.rows, A.cols);
  const source: Source = {
    ...sourceOf(A, isDeficient ? spreadsOf(S) : { rows: 1, columns: 1 }, { scale }),
    scaled: (sides) => inSearchUnits(A, { kind, scale: sides }).S,
  };
  const mayHideRank =
    isDeficient &&
    (Math.max(source.spreads.rows, source.spreads.columns) >=
      wideSpread(Math.max(A.rows, A.cols), options) ||
      source.variations().some((variation) => variation > EPS && variation < Infinity));
  const singleCut = Math.max(A.rows, A.cols) * SINGLE_EPS * found.tolerance.frobeniusNorm;
  const mayInvertRounding = singleCut * frobenius(G) >= 1 && source.digits() === 'rounded';
  if (!mayHideRank && !mayInvertRounding) return [];
  const context = { rtol, precision, scale };
  return consume(analyse(S, { rtol, precision, singleSolve: true }), (analysis) =>
    rankWarnings(analysis, source, context),
  );
}
