// Ridge regression as an ordinary problem, which avoids squaring the condition number:
//
//     tall A:  min ‖[λI; A]·x − [0; b]‖        wide A:  the shortest [s; x] with [λI A]·[s; x] = b
//
// Singular values that count as zero stay zero: under a small λ they would act as noise over λ². So b
// is first projected on the column space, and x afterwards on the row space.
import { type DenseMatrix, setEntry, view } from '../core/block';
import { EPS, exponentOf, timesPowerOfTwo } from '../core/floating-point';
import { indexRange } from '../core/indices';
import { isSparse, type Operand } from '../core/operand';
import { belowDiagonal } from '../core/sparse-structure';
import { solveByDoubledRefinement } from '../direct/decomposition/doubled-refinement';
import { addProduct, multiply } from '../kernels/blas';
import { greedyQr } from '../kernels/dense/qr';
import { divideRows } from '../kernels/diagonal';
import { equalizeExactly, extremesOf, peaksOf } from '../kernels/equilibration';
import { adjoint, copy, copyUpper, gatherRows, placed, scatterRows } from '../kernels/rearrange';
import { rescale } from '../kernels/scaling';
import { analyse, type AnalyseOptions, type Analysis, consume } from './analyse';
import { type Examination, losesDigits } from './examine';
import { isSemidefiniteMethod } from './options';
import { wideSpread } from './rank-warnings';
import { inUnits, nullVectorsInCallerUnits } from './units';

/** Solves a decomposed system, for the scaled matrix of its analysis. */
export type Solver = (system: Analysis, B: DenseMatrix) => DenseMatrix;

/** X·2^−exponent is the solution. */
interface Solution {
  readonly X: DenseMatrix;
  readonly exponent: number;
}

interface Problem {
  readonly damp: number;
  readonly options: AnalyseOptions;
  readonly solve: Solver;
  warn(message: string): void;
}

export function ridge(
  plain: Examination,
  B: DenseMatrix,
  damp: number,
  given: AnalyseOptions,
  solve: Solver,
): Solution {
  const { S: A, D, tolerance, spreads } = plain;
  // Once ‖A‖² is lost against λ², x = Aᵀb/λ²; stacked under λI, A might even underflow.
  if (timesPowerOfTwo(plain.A.norm, plain.A.exponent) < EPS * damp) {
    const power = exponentOf(damp);
    const isCut = tolerance.isGiven || tolerance.choice.precision === 'single';
    const X = multiply(plain.A.matrix, isCut ? D.columnSpace.project(B) : B, 'adjoint');
    const square = timesPowerOfTwo(damp, -power) ** 2;
    X.data.forEach((value, k) => (X.data[k] = value / square));
    return { X, exponent: 2 * power - plain.A.exponent };
  }
  const { method, onProgress, precision, sourceRows } = given;
  const options = {
    method: method === 'lu' || isSemidefiniteMethod(method) ? 'auto' : method,
    onProgress,
  } as const;
  const problem = { damp, options, solve, warn: (message: string) => plain.warnings.push(message) };
  const isDeficient = D.rank < Math.min(A.rows, A.cols);

  const mayHaveLost = isDeficient || losesDigits(plain);
  if (
    !tolerance.isGiven &&
    spreads.columns >= wideSpread(Math.max(tolerance.rows, A.cols), given) &&
    mayHaveLost
  ) {
    const { S, units } = inUnits(A, { scale: true }, equalizeExactly);
    return consume(analyse(S, { onProgress, precision, sourceRows }), (equal) =>
      withUnequalColumns(A, equal, units.columns as Float64Array, B, problem),
    );
  }

  // No singular value of the augmented matrix is below A's, or below λ.
  const toCallerScale = (x: number): number => timesPowerOfTwo(x, plain.A.exponent);
  const isFull = !isDeficient || damp > toCallerScale(tolerance.atMostDefault().safelyAbove);
  const tol = isFull ? 0 : toCallerScale(tolerance.least);
  const { rows: m, cols: n } = A;
  const augmented = m >= n ? stacked(damp, A) : adjoint(stacked(damp, adjoint(A)));
  const C = isDeficient ? D.columnSpace.project(B) : B;
  return consume(analyse(augmented, { ...options, tol }), (system) => {
    const X =
      m >= n ? solve(system, placed(C, n + m, C.cols, n)) : copy(view(solve(system, C), m, 0));
    return { X: isDeficient ? D.rowSpace.project(X) : X, exponent: system.A.exponent };
  });
}

/** Up to this many columns, a dense wide A is solved as a tall one is, and its null space is formed. */
const FEW_COLUMNS = 512;
/** In entries. */
const LARGEST_NULL_SPACE = 2 ** 22;

/**
 * Where the units of the columns hide rank or cost digits. `equal` is the analysis of A with its
 * columns divided by `lengths`, which tells what is truly null. The augmented problem has one solution
 * in any units, so it too is solved with columns of equal length.
 */
function withUnequalColumns(
  A: Operand,
  equal: Analysis,
  lengths: Float64Array,
  B: DenseMatrix,
  problem: Problem,
): Solution {
  const { D, tolerance } = equal;
  const C = D.rank < Math.min(A.rows, A.cols) ? D.columnSpace.project(B) : B;
  if (!isSparse(A) && A.cols > Math.max(A.rows, FEW_COLUMNS))
    return onRowSpace(A, D.rank, C, problem);

  const nullity = A.cols - D.rank;
  const { X, exponent, rank } = inEqualUnits(A, C, nullity, problem);
  if (nullity === 0) return { X, exponent };
  if (A.cols * nullity <= LARGEST_NULL_SPACE) {
    // Through Z itself: an orthonormal basis would spill rounding on the entries of long columns.
    const Z = nullVectorsInCallerUnits(D, tolerance.least, lengths);
    addProduct(
      X,
      -1,
      Z,
      consume(analyse(Z, {}), (span) => span.D.solve(X)),
    );
  } else if (rank < A.cols) {
    problem.warn(
      'damp is too small to settle the part of x in the null space, so x may not be the shortest; raise it',
    );
  }
  return { X, exponent };
}

function inEqualUnits(
  A: Operand,
  C: DenseMatrix,
  nullity: number,
  { damp, options, solve }: Problem,
): Solution & { rank: number } {
  const { S, units } = inUnits(stacked(damp, A), { scale: true }, equalizeExactly);
  const right = placed(C, S.rows, C.cols, A.cols);
  return consume(analyse(S, { ...options, tol: nullity === 0 ? 0 : undefined }), (system) => {
    // Along the null space only λ holds x, which rounding in the factors could outweigh.
    const Y =
      nullity === 0 ? solve(system, right) : solveByDoubledRefinement(S, system.D, right, EPS).X;
    // The exponent keeps x in range while it is still in the units of the scaled b.
    const exponent = exponentOf(extremesOf(units.columns as Float64Array).least);
    const X = divideRows(Y, rescale(units.columns as Float64Array, -exponent));
    return { X, exponent, rank: system.D.rank };
  });
}

/**
 * x = Q·y for Aᵀ = Q·Lᵀ, which leaves a ridge problem in L. Sorted rows and pivoted columns make that
 * QR accurate row by row (Cox and Higham, "Stability of Householder QR factorization for weighted
 * least squares problems").
 */
function onRowSpace(A: DenseMatrix, rank: number, C: DenseMatrix, problem: Problem): Solution {
  const sizes = peaksOf(A).columns;
  const falling = indexRange(A.cols).sort((j, k) => sizes[k] - sizes[j]);
  const At = gatherRows(adjoint(A), falling);
  const { Q, order } = greedyQr(At);
  const L = scatterRows(adjoint(copyUpper(view(At, 0, 0, rank))), order, A.rows);
  const { X: Y, exponent } = inEqualUnits(L, C, 0, problem);
  return { X: scatterRows(Q.apply(placed(Y, A.cols, Y.cols), 'plain'), falling, A.cols), exponent };
}

/** [λI; A]. With the diagonal on top, a λ that dwarfs A costs no accuracy. */
function stacked(damp: number, A: Operand): Operand {
  if (isSparse(A)) return belowDiagonal(damp, A);
  const S = placed(A, A.cols + A.rows, A.cols, A.cols);
  for (let j = 0; j < A.cols; j++) setEntry(S, j, j, damp);
  return S;
}
