// The Gauss–Markov model B = A·X + T·E, where the entries of E are uncorrelated with one unknown
// variance, so that B has a covariance proportional to V = TTᵀ. The fit minimises ‖E‖.
import { type DenseMatrix, identityOf, view } from '../../core/block';
import { ComplexMatrix } from '../../core/complex/matrix';
import { scalarOf } from '../../core/complex/scalar';
import { GinvError, misuse } from '../../core/errors';
import { EPS } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { diagonalOf, type Operand, withOwnEntries } from '../../core/operand';
import { addProduct, columnNorms, frobenius, multiply, solveUpper } from '../../kernels/blas';
import { partialCholesky } from '../../kernels/dense/cholesky';
import { symmetricEigen } from '../../kernels/dense/svd-eigen';
import { divideColumns, divideRows, scaleColumns, scaleRows } from '../../kernels/diagonal';
import { largestMagnitude } from '../../kernels/norms';
import { copy } from '../../kernels/rearrange';
import { factorize } from '../factorize';
import { type BasicQr, splitByRange } from './basic-qr';
import { basicQr } from './classical';
import { denseBasicQr } from './dense-basic-qr';

export interface Fit {
  /** A basic solution. */
  readonly X: DenseMatrix;
  readonly rank: number;
  /** The estimate of the variance for each column of B; 0 where no degree of freedom is left. */
  readonly variances: Float64Array;
  /** F such that a column of X has the covariance FFᵀ times its variance. It does not read A or B. */
  covarianceFactor(): DenseMatrix;
}

function variancesOf(E: DenseMatrix, freedom: number): Float64Array {
  return columnNorms(E).map((norm) => (freedom > 0 ? norm ** 2 / freedom : 0));
}

/** V = I */
export function ordinaryFit(A: Operand, B: DenseMatrix): Fit {
  const factors = basicQr(A);
  const { rank } = factors;
  const { along, across } = splitByRange(factors, B);
  const [cols, scalar] = [A.cols, scalarOf(A)];
  return {
    X: factors.backSubstitute(along),
    rank,
    variances: variancesOf(across, A.rows - rank),
    covarianceFactor() {
      requireDenseRoom(cols, rank, 3, scalar);
      return factors.backSubstitute(identityOf(scalar, rank));
    },
  };
}

/** V = diag(1/weights) */
export function weightedFit(A: Operand, B: DenseMatrix, weights: Float64Array): Fit {
  const roots = weights.map(Math.sqrt);
  return ordinaryFit(scaleRows(withOwnEntries(A), roots), scaleRows(B.clone(), roots));
}

/** Makes the errors uncorrelated with V's Cholesky factor. Nothing if V is close to singular. */
export function whitenedFit(A: DenseMatrix, B: DenseMatrix, V: DenseMatrix): Fit | undefined {
  const R = copy(V);
  if (partialCholesky(R) < V.cols) return undefined;
  const variances = diagonalOf(V);
  if (diagonalOf(R).some((r, i) => r * r < Math.sqrt(EPS) * variances[i])) return undefined;
  return ordinaryFit(solveUpper(R, copy(A), 'adjoint'), solveUpper(R, copy(B), 'adjoint'));
}

/**
 * Paige, "Computer solution and perturbation analysis of generalized linear least squares problems",
 * which never inverts V. With Qᵀ[A T B] = [R T₁ C₁; 0 T₂ C₂], E = T₂†C₂ and R·X = C₁ − T₁E.
 */
export function orthogonalFit(A: DenseMatrix, B: DenseMatrix, V: DenseMatrix): Fit {
  const { T, uncertainty } = squareRoot(V);
  const factors = denseBasicQr(A);
  const { along: T1, across: T2 } = splitByRange(factors, T);
  const { along: C1, across: C2 } = splitByRange(factors, B);
  const noise = factorize(T2 as Matrix | ComplexMatrix, { tol: uncertainty });
  const E = noise.solve(C2 as ComplexMatrix);
  const X = factors.backSubstitute(addProduct(C1, -1, T1, E));
  requireConsistent(addProduct(C2, -1, T2, E), B, X, factors);
  return {
    X,
    rank: factors.rank,
    variances: variancesOf(E, noise.rank),
    // The part of E that the data do not show goes into X.
    covarianceFactor: () => factors.backSubstitute(multiply(T1, noise.nullSpace())),
  };
}

/** T with TTᵀ = V and independent columns, through the eigenvalues of the correlation matrix. */
function squareRoot(V: DenseMatrix): { T: DenseMatrix; uncertainty: number } {
  const m = V.rows;
  const deviations = diagonalOf(V).map((variance) => Math.sqrt(Math.abs(variance)));
  // A variance at rounding level is no unit to measure its row in.
  const least = Math.sqrt(EPS) * largestMagnitude(deviations) || 1;
  const units = deviations.map((deviation) => Math.max(deviation, least));
  const correlations = divideColumns(divideRows(V.clone(), units), units);
  const { values, V: W } = symmetricEigen(correlations, true);
  const tolerance = 8 * m * EPS * largestMagnitude(values);
  if (values[0] < -tolerance) {
    const got = 'one with a negative eigenvalue';
    throw misuse('ERR_NOT_SEMIDEFINITE', 'V', 'a positive semidefinite matrix', got);
  }
  const first = values.findLastIndex((value) => value <= tolerance) + 1;
  const T = scaleRows(copy(view(W, 0, first)), units);
  scaleColumns(T, values.subarray(first).map(Math.sqrt));
  return { T, uncertainty: 8 * m * EPS * frobenius(T) };
}

function requireConsistent(
  residual: DenseMatrix,
  B: DenseMatrix,
  X: DenseMatrix,
  { tolerance }: BasicQr,
): void {
  const [lengthsOfB, lengthsOfX] = [columnNorms(B), columnNorms(X)];
  const allowed = (j: number): number => Math.sqrt(EPS) * lengthsOfB[j] + tolerance * lengthsOfX[j];
  if (!columnNorms(residual).some((norm, j) => norm > allowed(j))) return;
  throw new GinvError(
    'ERR_SINGULAR',
    'V is singular, and B has a part that neither the columns of A nor errors of covariance V explain',
  );
}
