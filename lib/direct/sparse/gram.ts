// A tall sparse A through the Cholesky factor of AᵀA, where its singular values are either null or
// well above √eps once the columns are scaled. That is far cheaper than QR, and keeps nothing that
// grows with the rows. The rank is proven on A itself, and otherwise there is no result.
import { type DenseMatrix, entrySize, identityOf, matrixOf } from '../../core/block';
import { scalarOf, widthOf } from '../../core/complex/scalar';
import { memoryLimit } from '../../core/memory';
import { greedyQr } from '../../kernels/dense/qr';
import { divideRows } from '../../kernels/diagonal';
import { extremesOf } from '../../kernels/equilibration';
import type { Decomposition } from '../decomposition/decomposition';
import { BLOCK_FLOP, qrTime, type SparseTask, STAGE } from './budget';
import { withNullBasis } from './null-basis';
import {
  byFiltering,
  countingShift,
  countNullity,
  PROBES,
  sound,
  type Sounding,
} from './null-filter';
import { LEAST_SHIFT, type Shape, type ShiftedGram } from './shifted-gram';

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
  if (!K.factorize(K.safeShift, shape)) return undefined;
  const regular = withNullBasis(K, matrixOf(scalarOf(K.A), K.A.cols, 0), tolerance);
  if (regular) return regular;

  task.report('null space');
  budget.spend('singular', soundingTime(K));
  const probes = sound(K, PROBES, tolerance);
  if (!probes) return undefined;
  const spanned = probes.nullity < 1.5 * PROBES && spanOf(K, probes);
  if (spanned) return withNullBasis(K, spanned, tolerance);

  if (probes.nullity > FEW && (shape === 'scaled' || countingShift(K, probes) < K.delta / 2)) {
    const D = withOwnShift(K, probes, task);
    if (D || !K.factorize(K.safeShift, shape)) return D;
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
function spanOf(K: ShiftedGram, { scaled }: Sounding): DenseMatrix | undefined {
  const R = scaled.clone();
  const { Q } = greedyQr(R);
  let width = 0;
  while (width < Math.min(R.rows, PROBES) && entrySize(R, width, width) > 1e-4) width++;
  if (width === PROBES) return undefined;
  return divideRows(Q.apply(identityOf(Q.scalar, R.rows, width), 'plain'), K.lengths);
}

/** Filtering, with a shift that is the same for all columns and small enough to count by. */
function withOwnShift(
  K: ShiftedGram,
  first: Sounding,
  task: SparseTask,
): Decomposition | undefined {
  const again = (delta: number, level: number): Sounding | undefined => {
    task.budget.spend('singular', K.factorTime + soundingTime(K));
    return K.factorize(delta, level) ? sound(K, PROBES, task.tolerance) : undefined;
  };
  // It need only cover the rounding in columns that have a part in the null space.
  const level = K.shape === 'scaled' ? longestInvolved(K, first) : K.shape;
  let probes = K.shape === level ? first : again(K.delta, level);
  const delta = probes ? countingShift(K, probes) : Math.max(K.delta / 256, LEAST_SHIFT);
  if (delta < K.delta / 2) probes = again(delta, level);
  if (!probes) return undefined;
  task.budget.spend('singular', K.factorTime);
  const count = countNullity(K, probes);
  return count && byFiltering(K, probes, count, task.tolerance);
}

function longestInvolved({ diagonal }: ShiftedGram, { scaled }: Sounding): number {
  const isInvolved = (j: number): boolean =>
    entrySize(scaled, j, 0) + entrySize(scaled, j, 1) > 1e-9;
  return diagonal.reduce((most, square, j) => (isInvolved(j) ? Math.max(most, square) : most), 0);
}

/** Nothing where SPQR's sparse basis is likely to cost less than a dense one. */
function byWholeBasis(
  K: ShiftedGram,
  nullity: number,
  task: SparseTask,
): Decomposition | undefined {
  const { rows: m, cols: n } = K.A;
  const time = nullity * (2 * K.stepTime + 16 * BLOCK_FLOP * n * nullity);
  const fits = 8 * widthOf(K.A) * nullity * (3 * m + 12 * n) <= memoryLimit() / 2;
  if (!fits || (nullity > FEW && time > 2 * qrTime(K.A, K.size))) return undefined;
  task.budget.spend('singular', time);
  const basis = sound(K, nullity, task.tolerance);
  return basis && withNullBasis(K, basis.Z, task.tolerance);
}
