// A tall sparse A through the Cholesky factor of AᵀA, where its singular values are either null or
// well above √eps once the columns are scaled. That is far cheaper than QR, and keeps nothing that
// grows with the rows. The rank is proven on A itself, and otherwise there is no result.
import { Matrix } from '../../core/matrix';
import { memoryLimit } from '../../core/memory';
import { greedyQr } from '../../kernels/dense/qr';
import { divideRows } from '../../kernels/diagonal';
import { extremesOf } from '../../kernels/equilibration';
import type { Decomposition } from '../decomposition/decomposition';
import { BLOCK_FLOP, qrTime, type SparseTask, STAGE } from './budget';
import { withNullBasis } from './null-basis';
import { byFiltering, countNullity, PROBES, sound, type Sounding } from './null-filter';
import type { Shape, ShiftedGram } from './shifted-gram';

/** Columns whose squared lengths are within this factor are first tried with one shift for all. */
const EVEN = 1e6;
/** Up to this nullity a basis costs less than one more factorization and sounding. */
const FEW = 32;

export function throughGram(K: ShiftedGram, task: SparseTask): Decomposition | undefined {
  const { least, most } = extremesOf(K.diagonal);
  task.budget.solveTime = 6 * K.stepTime;
  task.budget.spend('regular', K.factorTime + 6 * K.stepTime);
  if (most > EVEN * least) return withShape(K, 'scaled', task);
  const D = withShape(K, most, task);
  // Scaling the columns can gain no more than their spread.
  if (D || most < Math.sqrt(EVEN) * least) return D;
  task.budget.spend('singular', K.factorTime);
  return withShape(K, 'scaled', task);
}

function withShape(K: ShiftedGram, shape: Shape, task: SparseTask): Decomposition | undefined {
  const { tolerance, budget } = task;
  if (!K.factorize(K.leastShift, shape)) return undefined;
  const regular = withNullBasis(K, new Matrix(K.A.cols, 0), tolerance);
  if (regular) return regular;

  task.report('null space');
  budget.spend('singular', soundingTime(K));
  const probes = sound(K, PROBES, tolerance);
  if (!probes) return undefined;
  const spanned = probes.nullity < 1.5 * PROBES && spanOf(K, probes);
  if (spanned) return withNullBasis(K, spanned, tolerance);

  if (shape === 'scaled' && probes.nullity > FEW) {
    const D = withLevelNullSpace(K, probes, task);
    if (D || !K.factorize(K.leastShift, shape)) return D;
  }
  budget.spend('singular', K.factorTime);
  const count = countNullity(K, probes);
  return (
    count && (byFiltering(K, probes, count, tolerance) ?? byWholeBasis(K, count.nullity, task))
  );
}

function soundingTime(K: ShiftedGram): number {
  return 2 * STAGE + 1.5 * PROBES * K.stepTime;
}

/** A basis of the null space, if the probes are more than enough to span it. */
function spanOf(K: ShiftedGram, { scaled }: Sounding): Matrix | undefined {
  const R = scaled.clone();
  const { Q } = greedyQr(R);
  let width = 0;
  while (width < Math.min(R.rows, PROBES) && Math.abs(R.get(width, width)) > 1e-4) width++;
  if (width === PROBES) return undefined;
  return divideRows(Q.apply(Matrix.identity(R.rows, width), 'plain'), K.lengths);
}

/** The shift need only cover the rounding in columns that have a part in the null space. */
function withLevelNullSpace(
  K: ShiftedGram,
  { scaled }: Sounding,
  task: SparseTask,
): Decomposition | undefined {
  const isInvolved = (j: number): boolean =>
    Math.abs(scaled.data[j]) + Math.abs(scaled.data[j + scaled.rows]) > 1e-9;
  const level = K.diagonal.reduce(
    (most, square, j) => (isInvolved(j) ? Math.max(most, square) : most),
    0,
  );
  task.budget.spend('singular', 2 * K.factorTime + soundingTime(K));
  const probes = K.factorize(K.leastShift, level) ? sound(K, PROBES, task.tolerance) : undefined;
  const count = probes && countNullity(K, probes);
  return count && byFiltering(K, probes, count, task.tolerance);
}

/** Nothing where SPQR's sparse basis is likely to cost less than a dense one. */
function byWholeBasis(
  K: ShiftedGram,
  nullity: number,
  task: SparseTask,
): Decomposition | undefined {
  const { rows: m, cols: n } = K.A;
  const time = nullity * (2 * K.stepTime + 16 * BLOCK_FLOP * n * nullity);
  const fits = 8 * nullity * (3 * m + 12 * n) <= memoryLimit() / 2;
  if (!fits || (nullity > FEW && time > 2 * qrTime(K.A, K.size))) return undefined;
  task.budget.spend('singular', time);
  const basis = sound(K, nullity, task.tolerance);
  return basis && withNullBasis(K, basis.Z, task.tolerance);
}
