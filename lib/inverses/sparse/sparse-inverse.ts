import { asReal } from '../../core/complex/parts';
import { GinvError } from '../../core/errors';
import type { Matrix, MatrixLike, VectorLike } from '../../core/matrix';
import { toOperand } from '../../core/operand';
import { checkOptions } from '../../core/options';
import { shielded } from '../../core/shielding';
import { SparseMatrix } from '../../core/sparse-matrix';
import { toleranceFor } from '../../direct/decomposition/tolerance';
import { multiply } from '../../kernels/blas';
import { adjoint, gatherRows, scatterRows } from '../../kernels/rearrange';
import { scaled, unscaled } from '../../kernels/scaling';
import { requireSymmetric } from '../../kernels/symmetry';
import { refuseTwoTolerances } from '../../solve/options';
import { toRightHandSide, toSolution } from '../../solve/right-hand-side';
import { linesOf } from './lines';
import { type InverseKind, type SparseInverseOptions, sparseInverseRules } from './options';
import { type BlockInverse, blockInverse, ErrorMeter, flipped, logVolume, norm1 } from './skeleton';
import { requireNonsingular, startingSkeleton, type Subject } from './start';
import { type Found, localSearch } from './swap-search';
import { inSearchUnits, leaveSearchUnits, warningsOfRank } from './units';

/** A generalized inverse H that is zero outside one block. */
export interface SparseInverse {
  readonly kind: InverseKind;
  readonly rank: number;
  /** The chosen rows and columns of A, rising. They cross in a nonsingular block. */
  readonly rowIndices: Int32Array;
  readonly colIndices: Int32Array;
  /** The sum of the magnitudes of H's entries. */
  readonly norm1: number;
  /** The swaps that led to H. */
  readonly swaps: number;
  /** ‖A − AHA‖_F / ‖A‖_F, after any `scale`. For a large A it is estimated, to about a quarter. */
  readonly error: number;
  /** Of a rank that is an accident of A's units or precision, or an `error` above 1e-8 unasked. */
  readonly warnings: string[];
  /** H·b, at the cost of the block. */
  apply(b: VectorLike): Float64Array;
  apply(B: MatrixLike): Matrix;
  /** H itself. */
  toSparse(): SparseMatrix;
}

/** A `SparseInverse` as plain data, which can pass between threads. */
export interface SparseInverseData extends Omit<SparseInverse, 'apply' | 'toSparse'> {
  readonly block: BlockInverse;
  /** Of A. */
  readonly shape: readonly [rows: number, cols: number];
}

/** A reflexive generalized inverse of A with few nonzeros and a small 1-norm, by local search. */
export function sparseInverse(A: MatrixLike, options: SparseInverseOptions = {}): SparseInverse {
  return toSparseInverse(findSparseInverse(A, options));
}

export function toSparseInverse({
  block,
  shape: [m, n],
  ...fields
}: SparseInverseData): SparseInverse {
  const { G, rows, cols } = block;
  const apply = (b: VectorLike | MatrixLike): Float64Array | Matrix => {
    const rhs = toRightHandSide(b, m);
    return toSolution(
      scatterRows(multiply(G, gatherRows(asReal(rhs.matrix), cols)), rows, n),
      rhs,
      0,
    );
  };
  return { ...fields, apply: apply as SparseInverse['apply'], toSparse: () => spread(block, n, m) };
}

export function findSparseInverse(
  A: MatrixLike,
  options: SparseInverseOptions = {},
): SparseInverseData {
  checkOptions(options, sparseInverseRules);
  const { kind = 'ah-symmetric', onProgress } = options;
  refuseTwoTolerances(options);
  const operand = shielded(toOperand('A', A), onProgress);
  const given = scaled('A', operand);
  if (kind === 'symmetric') requireSymmetric('A', given.matrix);
  const { S: inUnits, units } = inSearchUnits(operand, options);
  const input = inUnits === operand ? given : scaled('A', inUnits);
  const isTransposed = kind === 'ha-symmetric';
  const lines = isTransposed ? linesOf(input.matrix).adjoint : linesOf(input.matrix);
  const form = isTransposed ? 'ah-symmetric' : kind;
  const subject: Subject = {
    matrix: input.matrix,
    A: lines,
    isTransposed,
    form,
    tolerance: toleranceFor(input, options),
    meter: new ErrorMeter(lines),
  };

  onProgress?.({ stage: 'start', done: 0 });
  const { skeleton, swaps } = bestSkeleton(subject, options);
  const H = blockInverse(lines, skeleton, form);
  const error = relativeError(subject, H);
  const { tolerance } = subject;
  const warnings = warningsOfRank(operand, inUnits, { H, tolerance }, options);
  const isExactAsked =
    options.rank === undefined && !tolerance.isGiven && options.precision !== 'single';
  if (isExactAsked && error > 1e-8)
    warnings.push(
      `A is ill-conditioned: AHA differs from it by ${error.toExponential(0)} of its norm`,
    );

  const { G, rows, cols } = isTransposed
    ? { G: adjoint(H.G), rows: H.cols.slice(), cols: H.rows.slice() }
    : { G: H.G, rows: H.rows.slice(), cols: H.cols.slice() };
  leaveSearchUnits({ G, rows, cols }, units);
  unscaled('the inverse', G, () => -input.exponent);
  const { S, T } = isTransposed ? flipped(skeleton) : skeleton;
  return {
    kind,
    rank: T.length,
    rowIndices: S,
    colIndices: T,
    norm1: norm1(G),
    swaps,
    error,
    warnings,
    block: { G, rows, cols },
    shape: [input.matrix.rows, input.matrix.cols],
  };
}

function bestSkeleton(subject: Subject, options: SparseInverseOptions): Found {
  const { search = 'best', epsilon = 0, refine = false, onProgress } = options;
  const start = startingSkeleton(subject, options);
  const rank = start.T.length;
  if (rank === 0) return { skeleton: start, swaps: 0 };
  const complaint = `found no nonsingular block for rank ${rank}; A's own may be lower. The best was`;
  if (!Number.isFinite(logVolume(subject.A, start)))
    throw new GinvError('ERR_SINGULAR', `${complaint} exactly singular`);

  const { skeleton, swaps } = localSearch(subject.A, start, subject.form, {
    search,
    epsilon,
    refine,
    onProgress,
  });
  if (options.rank !== undefined) requireNonsingular(subject, skeleton, complaint);
  return { skeleton: { S: skeleton.S.toSorted(), T: skeleton.T.toSorted() }, swaps };
}

/** Exact where that is cheap, or where the error is real and not just rounding. */
function relativeError({ A, meter, tolerance }: Subject, H: BlockInverse): number {
  const norm = tolerance.frobeniusNorm;
  if (H.G.rows === 0) return norm > 0 ? 1 : 0;
  const work = A.rows * A.cols * H.G.rows;
  const estimate = work > 1e7 ? meter.estimate(H) / norm : Infinity;
  return estimate > 1e-10 && work <= 1e10 ? meter.exact(H) / norm : estimate;
}

function spread({ G, rows, cols }: BlockInverse, height: number, width: number): SparseMatrix {
  const i = new Int32Array(G.data.length);
  const j = new Int32Array(G.data.length);
  cols.forEach((column, k) => {
    i.set(rows, k * G.rows);
    j.fill(column, k * G.rows, (k + 1) * G.rows);
  });
  return SparseMatrix.fromTriplets(height, width, i, j, G.data);
}
