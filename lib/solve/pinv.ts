import type { Matrix, MatrixLike } from '../core/matrix';
import { requireDenseRoom } from '../core/memory';
import { toOperand } from '../core/operand';
import { checkOptions } from '../core/options';
import { shielded } from '../core/shielding';
import { type Decomposition, pseudoinverseOf } from '../direct/decomposition/decomposition';
import { unscaled } from '../kernels/scaling';
import { analyse, consume } from './analyse';
import { type FactorizeOptions, factorizeRules } from './options';

/** The Moore–Penrose pseudoinverse of A. It is dense, even when A is sparse. */
export function pinv(A: MatrixLike, options: FactorizeOptions = {}): Matrix {
  checkOptions(options, factorizeRules);
  const operand = shielded(toOperand('A', A), options.onProgress);
  requireDenseRoom(operand.cols, operand.rows, 4); // A, its factors, A†, and a step on the way.
  return consume(analyse(operand, options), ({ D, A }) => unscaledPinv(D, A.exponent));
}

/** The pseudoinverse of the matrix that is 2^exponent times the one D stands for. */
export function unscaledPinv(D: Decomposition, exponent: number): Matrix {
  return unscaled('the pseudoinverse', pseudoinverseOf(D), () => -exponent);
}
