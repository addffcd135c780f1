// `scale` and `weights` change the units of the equations and of the unknowns. With diagonal R and C,
// the methods see S = R⁻¹·A·C⁻¹ and R⁻¹b, and the caller gets x = C⁻¹·S†·R⁻¹b.
import { type DenseMatrix, matrixOf, view } from '../core/block';
import { toDoubles } from '../core/checks';
import { scalarOf } from '../core/complex/scalar';
import { GinvError, misuse } from '../core/errors';
import { EPS } from '../core/floating-point';
import type { VectorLike } from '../core/matrix';
import { requireDenseRoom } from '../core/memory';
import { isSparse, type Operand, withOwnEntries } from '../core/operand';
import { nonNegative } from '../core/options';
import type { Decomposition } from '../direct/decomposition/decomposition';
import type { Inverse } from '../direct/decomposition/power-iteration';
import { solveUpper } from '../kernels/blas';
import { greedyQr, householderQr } from '../kernels/dense/qr';
import { divideRows, scaleColumns, scaleRows } from '../kernels/diagonal';
import {
  equalize,
  equalizeExactly,
  extremesOf,
  peaksOf,
  type Side,
} from '../kernels/equilibration';
import { adjoint, copyUpper, gatherRows, scatterRows } from '../kernels/rearrange';
import { requireFinite, unscaled } from '../kernels/scaling';

/** Which lines of A are scaled to one length. `true` means the columns. */
export type Scale = boolean | 'columns' | 'rows' | 'both';

/** The diagonals of R and C. One that is missing is the identity. */
export interface Units {
  readonly rows?: Float64Array;
  readonly columns?: Float64Array;
}

export interface UnitOptions {
  readonly scale?: Scale;
  readonly weights?: VectorLike;
}

/** Scaling one side unsettles the other. For a dense A one round settles both; a sparse A takes more. */
const BALANCING_ROUNDS = 8;

export function scalesLines(scale: Scale | undefined, side: Side): boolean {
  return scale === 'both' || scale === side || (scale === true && side === 'columns');
}

/** S, which is A itself if nothing is asked for. Weights apply to rows that have been scaled. */
export function inUnits<Kind extends Operand>(
  A: Kind,
  { scale, weights }: UnitOptions,
  equalizeColumns: typeof equalize = equalize,
): { S: Kind; units: Units } {
  if (!scale && !weights) return { S: A, units: {} };
  requireFinite('A', A);
  if (!isSparse(A)) requireDenseRoom(A.rows, A.cols, 2, scalarOf(A)); // A and S.
  const S = withOwnEntries(A);
  let rows = scalesLines(scale, 'rows') ? equalize(S, 'rows') : undefined;
  let columns: Float64Array | undefined;
  for (let round = 1; scale === 'both' && round < BALANCING_ROUNDS; round++) {
    columns = compounded(columns, equalizeColumns(S, 'columns'));
    rows = compounded(rows, equalize(S, 'rows'));
  }
  if (weights) rows = compounded(rows, weigh(S, weights));
  if (scalesLines(scale, 'columns')) columns = compounded(columns, equalizeColumns(S, 'columns'));
  return { S, units: { rows, columns } };
}

function compounded(first: Float64Array | undefined, second: Float64Array): Float64Array {
  return first?.map((divisor, k) => divisor * second[k]) ?? second;
}

/** Multiplies row i by √wᵢ in place, and gives the divisors that do so. A weight of 0 has ∞. */
function weigh(S: Operand, given: VectorLike): Float64Array {
  const weights = toDoubles('options.weights', given);
  if (weights.length !== S.rows) {
    const expected = `${S.rows} entries, as A has ${S.rows} rows`;
    throw misuse('ERR_SHAPE', 'options.weights', expected, `${weights.length}`);
  }
  const divisors = weights.map((weight, i) => {
    if (weight >= 0 && weight < Infinity) return 1 / Math.sqrt(Math.abs(weight));
    const code = Number.isFinite(weight) ? 'ERR_OPTION' : 'ERR_NOT_FINITE';
    throw misuse(code, `options.weights[${i}]`, nonNegative.expected, `${weight}`);
  });
  divideWithinRange('A', S, divisors);
  return divisors;
}

/** Below this, entries that still matter beside the largest would lose digits to underflow. */
const LEAST_FULL_PRECISION = 2 ** -1022 / EPS;

function divideWithinRange(name: string, X: Operand, divisors: Float64Array): void {
  const { rows: peaks } = peaksOf(X);
  let [before, after] = [0, 0];
  for (let i = 0; i < X.rows; i++) {
    if (divisors[i] < Infinity) before = Math.max(before, peaks[i]);
    after = Math.max(after, peaks[i] / divisors[i]);
  }
  if (after === Infinity || (after < LEAST_FULL_PRECISION && before >= LEAST_FULL_PRECISION)) {
    const message = `weighting the rows takes ${name} beyond the range of doubles; rescale ${name} or the weights`;
    throw new GinvError('ERR_OVERFLOW', message);
  }
  divideRows(X, divisors);
}

/** R⁻¹B, which is B itself if the rows keep their units. */
export function toEquationUnits(B: DenseMatrix, { rows }: Units): DenseMatrix {
  if (!rows) return B;
  requireFinite('b', B);
  const C = B.clone();
  divideWithinRange('b', C, rows);
  return C;
}

/** X ← C⁻¹X */
export function toCallerUnits(what: string, X: DenseMatrix, { columns }: Units): DenseMatrix {
  return columns ? unscaled(what, divideRows(X, columns), () => 0) : X;
}

const PREFERENCE = 1e6;

/**
 * Columns that span the null space of S·C, from the decomposition of S. Dividing by C would magnify
 * the rounding in the entries of short columns until it hid which long columns depend on each other.
 * So the basis is first brought to echelon form, where that rounding stands alone and can be dropped.
 */
export function nullVectorsInCallerUnits(
  D: Decomposition,
  rounding: number,
  columns: Float64Array,
): DenseMatrix {
  const Nt = adjoint(D.rowSpace.complement());
  const nullity = Nt.rows;
  if (nullity === 0) return matrixOf(D.scalar, D.cols, 0);
  // Short columns are preferred as the free ones, but not so much that rounding could be a pivot.
  const { least, most } = extremesOf(columns);
  const power = Math.log(PREFERENCE) / Math.log(Math.max(most / least, PREFERENCE));
  const { order } = greedyQr(
    scaleColumns(
      Nt.clone(),
      columns.map((length) => (least / length) ** power),
    ),
  );
  const R = adjoint(gatherRows(adjoint(Nt), order));
  householderQr(R);
  const echelon = solveUpper(view(R, 0, 0, nullity, nullity), copyUpper(R));
  echelon.data.forEach((value, k) => Math.abs(value) <= 4 * rounding && (echelon.data[k] = 0));
  const Z = divideRows(scatterRows(adjoint(echelon), order, D.cols), columns);
  equalizeExactly(Z, 'columns');
  return Z;
}

/** diag(factors)·A†, from the decomposition of A. */
export function withScaledUnknowns(D: Decomposition, factors: Float64Array): Inverse {
  return {
    rows: D.rows,
    scalar: D.scalar,
    rank: D.rank,
    solve: (B, op) =>
      op === 'adjoint'
        ? D.solve(scaleRows(B.clone(), factors), op)
        : scaleRows(D.solve(B), factors),
  };
}
