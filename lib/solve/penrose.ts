import { type DenseMatrix, view } from '../core/block';
import { type ComplexMatrixLike, toAnyDenseMatrix } from '../core/complex/matrix';
import { promoted } from '../core/complex/parts';
import { scalarOf } from '../core/complex/scalar';
import { misuse } from '../core/errors';
import type { MatrixLike } from '../core/matrix';
import { add, frobenius, multiply } from '../kernels/blas';
import { householderQr } from '../kernels/dense/qr';
import { adjoint, copy, copyUpper, sideBySide } from '../kernels/rearrange';
import { rescale, scaled } from '../kernels/scaling';

/** Relative residuals in the Frobenius norm; 0/0 counts as 0. For complex matrices, ᵀ conjugates. */
export interface PenroseResiduals {
  /** ‖AHA − A‖ / ‖A‖: H is a generalized inverse. */
  readonly p1: number;
  /** ‖HAH − H‖ / ‖H‖: H is reflexive. */
  readonly p2: number;
  /** ‖(AH)ᵀ − AH‖ / ‖AH‖: with p1, Hb is a least-squares solution. */
  readonly p3: number;
  /** ‖(HA)ᵀ − HA‖ / ‖HA‖: with p1, Hb is the shortest solution of a consistent system. */
  readonly p4: number;
}

/** How well H meets each of the four equations that define the pseudoinverse of A. */
export function penrose(
  A: MatrixLike | ComplexMatrixLike,
  H: MatrixLike | ComplexMatrixLike,
): PenroseResiduals;
/** @hidden `Parameters` reads the last signature. */
export function penrose(A: MatrixLike, H: MatrixLike): PenroseResiduals;
export function penrose(A: unknown, H: unknown): PenroseResiduals {
  const [given, inverse] = [toAnyDenseMatrix('A', A), toAnyDenseMatrix('H', H)];
  const a = scaled('A', promoted(given, scalarOf(inverse)));
  const h = scaled('H', promoted(inverse, scalarOf(given)));
  const { rows: m, cols: n } = a.matrix;
  if (h.matrix.rows !== n || h.matrix.cols !== m) {
    const got = `${h.matrix.rows}×${h.matrix.cols}`;
    throw misuse('ERR_SHAPE', 'H', `${n}×${m}, as A is ${m}×${n}`, got);
  }
  const exponent = a.exponent + h.exponent;
  if (m >= n) return residualsOfTall(a.matrix, h.matrix, exponent);
  // The equations are the same with A and H exchanged.
  const { p1, p2, p3, p4 } = residualsOfTall(h.matrix, a.matrix, exponent);
  return { p1: p2, p2: p1, p3: p4, p4: p3 };
}

/** The true product of A and H is 2^exponent times that of the arguments. */
function residualsOfTall(A: DenseMatrix, H: DenseMatrix, exponent: number): PenroseResiduals {
  const { rows: m, cols: n } = A;
  if (m > 4 * n) {
    // AH is m×m. With [A Hᵀ] = Q·[R₁ R₂], the pair R₁, R₂ᵀ has the same residuals and is small.
    const both = sideBySide(A, adjoint(H));
    householderQr(both);
    const R = copyUpper(view(both, 0, 0, 2 * n));
    return residualsOfTall(copy(view(R, 0, 0, 2 * n, n)), adjoint(view(R, 0, n)), exponent);
  }
  const AH = multiply(A, H);
  const HA = multiply(H, A);
  return {
    p1: relativeDifference(multiply(A, HA), exponent, A),
    p2: relativeDifference(multiply(HA, H), exponent, H),
    p3: relativeDifference(adjoint(AH), 0, AH),
    p4: relativeDifference(adjoint(HA), 0, HA),
  };
}

/** ‖X·2^exponent − Y‖ / ‖Y‖; X is consumed. */
function relativeDifference(X: DenseMatrix, exponent: number, Y: DenseMatrix): number {
  rescale(X.data, exponent);
  const difference = frobenius(add(X, -1, Y));
  return difference === 0 ? 0 : difference / frobenius(Y);
}
