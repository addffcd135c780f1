// The rank, and the block from which the local search starts.
import { badIndex, checkList, isIndex, isList } from '../../core/checks';
import { GinvError, misuse } from '../../core/errors';
import { isSparse, type RealOperand } from '../../core/operand';
import type { Tolerance } from '../../direct/decomposition/tolerance';
import { lu } from '../../direct/dense/lu';
import { guessRank } from '../../direct/dense/rank-probe';
import { svdRank } from '../../direct/dense/svd';
import { analyse, consume } from '../../solve/analyse';
import { greedyStart } from './greedy-start';
import type { LineReader } from './lines';
import type { GivenStart, SparseInverseOptions } from './options';
import { crossing, type ErrorMeter, flipped, type Form, type Skeleton } from './skeleton';
import { dominantColumns, independentColumns, withRows } from './sketch-start';

/** A scaled matrix, as the search sees it: transposed for `ha-symmetric`. */
export interface Subject {
  readonly matrix: RealOperand;
  readonly A: LineReader;
  readonly isTransposed: boolean;
  readonly form: Form;
  readonly tolerance: Tolerance;
  readonly meter: ErrorMeter;
}

const FIRST_GUESS = 32;

export function startingSkeleton(subject: Subject, options: SparseInverseOptions): Skeleton {
  const { A, form, matrix, tolerance } = subject;
  const { start = 'fast' } = options;
  const order = Math.min(A.rows, A.cols);
  if (options.rank !== undefined && options.rank > order) {
    throw misuse('ERR_OPTION', 'options.rank', `at most ${order}`, `${options.rank}`);
  }
  const found = options.rank === undefined ? provenSkeleton(subject) : undefined;
  const rank =
    options.rank ??
    found?.T.length ??
    consume(analyse(matrix, { ...tolerance.choice, singleSolve: true }), ({ D }) => D.rank);

  if (typeof start !== 'string') return givenSkeleton(subject, start, rank);
  if (rank === 0) return { S: new Int32Array(0), T: new Int32Array(0) };
  if (start !== 'fast') return greedyStart(A, rank, start, form);
  return found ?? withRows(A, dominantColumns(A, rank), form);
}

/**
 * A block whose singular values clear the tolerance shows that the rank is no smaller than its size,
 * and a residual within the tolerance that it is no larger. Gives nothing without a clear gap.
 */
function provenSkeleton({ A, matrix, form, tolerance, meter }: Subject): Skeleton | undefined {
  if (tolerance.frobeniusNorm === 0) return undefined;
  // Without a low guess, the sketch grows by doubling, so that it stays in proportion to the rank.
  const order = Math.min(A.rows, A.cols);
  const guess = isSparse(matrix) ? order : guessRank(matrix);
  const T = independentColumns(A, guess < order ? Math.min(guess, order >> 2) : FIRST_GUESS);
  const skeleton = withRows(A, T, form);
  const inverse = lu(crossing(A, skeleton), tolerance);
  if (!inverse || !tolerance.isClearedBy(inverse)) return undefined;
  if (T.length === order) return skeleton;
  const limit = tolerance.at(tolerance.norm) / 2;
  const isSpanned =
    meter.estimateAround(skeleton, inverse) <= limit || meter.estimateOutside(T) <= limit;
  return isSpanned ? skeleton : undefined;
}

function givenSkeleton(
  subject: Subject,
  start: GivenStart | ArrayLike<number>,
  rank: number,
): Skeleton {
  const { A, isTransposed, form, matrix } = subject;
  const given = (
    isList(start) ? { [isTransposed ? 'rowIndices' : 'colIndices']: start } : start
  ) as GivenStart;
  const rows = given.rowIndices && toIndices('rowIndices', given.rowIndices, matrix.rows, rank);
  const cols = given.colIndices && toIndices('colIndices', given.colIndices, matrix.cols, rank);
  if (form === 'symmetric' && rows && cols && rows.toSorted().join() !== cols.toSorted().join()) {
    throw misuse(
      'ERR_OPTION',
      'options.start',
      'the same rows as columns for a symmetric inverse',
      'others',
    );
  }
  const [S, T] = isTransposed ? [cols, rows] : [rows, cols];
  let skeleton: Skeleton;
  if (S && T && form !== 'symmetric') skeleton = { S, T };
  else if (T) skeleton = withRows(A, T, form);
  else skeleton = flipped(withRows(A.adjoint, S ?? new Int32Array(0), form));
  requireNonsingular(subject, skeleton, 'options.start picks a singular block of A');
  return skeleton;
}

function toIndices(field: string, list: unknown, size: number, rank: number): Int32Array {
  const name = `options.start.${field}`;
  checkList(name, list);
  if (list.length !== rank) {
    throw misuse('ERR_OPTION', name, `${rank} indices, as the rank is ${rank}`, `${list.length}`);
  }
  return Int32Array.from(list, (index, k) => {
    if (!isIndex(index, size)) throw badIndex(`${name}[${k}]`, index, size);
    return index;
  });
}

export function requireNonsingular(
  { A, tolerance }: Subject,
  skeleton: Skeleton,
  complaint: string,
): void {
  const size = skeleton.T.length;
  const rank = size && svdRank(crossing(A, skeleton), () => tolerance.least);
  if (rank < size)
    throw new GinvError('ERR_SINGULAR', `${complaint}: ${size}×${size} of rank ${rank}`);
}
