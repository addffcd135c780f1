import type { DenseMatrix } from '../core/block';
import { ComplexMatrix, type ComplexMatrixLike } from '../core/complex/matrix';
import { scalarOf } from '../core/complex/scalar';
import type { Matrix, MatrixLike } from '../core/matrix';
import { requireDenseRoom } from '../core/memory';
import { toAnyOperand } from '../core/operand';
import { checkOptions } from '../core/options';
import { shielded } from '../core/shielding';
import { type Decomposition, pseudoinverseOf } from '../direct/decomposition/decomposition';
import { divideColumns } from '../kernels/diagonal';
import { unscaled } from '../kernels/scaling';
import { analyse, consume } from './analyse';
import { type FactorizeOptions, factorizeRules } from './options';
import { smallPinv } from './routes/small';
import { inUnits, toCallerUnits, type Units } from './units';

/** The Moore–Penrose pseudoinverse of A. It is dense, even when A is sparse. */
export function pinv(A: MatrixLike, options?: FactorizeOptions): Matrix;
export function pinv(A: ComplexMatrixLike, options?: FactorizeOptions): ComplexMatrix;
export function pinv(
  A: MatrixLike | ComplexMatrixLike,
  options?: FactorizeOptions,
): Matrix | ComplexMatrix;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function pinv(A: MatrixLike, options?: FactorizeOptions): Matrix;
export function pinv(A: unknown, options: FactorizeOptions = {}): DenseMatrix {
  checkOptions(options, factorizeRules);
  const operand = shielded(toAnyOperand('A', A), options.onProgress);
  const H = smallPinv(operand, options);
  if (H) return H;
  requireDenseRoom(operand.cols, operand.rows, 4, scalarOf(operand)); // A, its factors, A†, and a step on the way.
  const { S, units } = inUnits(operand, options);
  return consume(analyse(S, options), ({ D, A }) => unscaledPinv(D, A.exponent, units));
}

/** The pseudoinverse of the matrix that is 2^exponent times the one D stands for, in these units. */
export function unscaledPinv(D: Decomposition, exponent: number, units: Units = {}): DenseMatrix {
  const H = pseudoinverseOf(D);
  if (units.rows) divideColumns(H, units.rows);
  const what = 'the pseudoinverse';
  return toCallerUnits(
    what,
    unscaled(what, H, () => -exponent),
    units,
  );
}
