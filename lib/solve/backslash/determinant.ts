import { exponentOf, timesPowerOfTwo } from '../../core/floating-point';
import { diagonalOf, isSparse, type Operand } from '../../core/operand';
import { isTriangular } from '../../kernels/structure';
import { PivotedLu } from '../../kernels/dense/lu';
import { copy } from '../../kernels/rearrange';
import { orderedLu } from './sparse-lu';

/** Of a finite square A, by elimination with partial pivoting. */
export function determinant(A: Operand): number {
  if (isTriangular(A, 'upper') || isTriangular(A, 'lower')) return product(1, diagonalOf(A));
  if (isSparse(A)) {
    const { U, rowOrder, columnOrder } = orderedLu(A, 1);
    return product(signOf(rowOrder) * signOf(columnOrder), diagonalOf(U));
  }
  const LU = new PivotedLu(copy(A));
  return product(signOf(LU.rowOrder()), diagonalOf(LU.factors));
}

/** The exponent is kept apart, so that only the result itself can overflow or underflow. */
function product(sign: number, factors: Float64Array): number {
  if (factors.includes(0)) return 0;
  let [fraction, exponent] = [sign, 0];
  for (const factor of factors) {
    const shift = exponentOf(Math.abs(factor));
    fraction *= timesPowerOfTwo(factor, -shift);
    exponent += shift;
    if (Math.abs(fraction) >= 2) [fraction, exponent] = [fraction / 2, exponent + 1];
  }
  return timesPowerOfTwo(fraction, Math.max(-1100, Math.min(exponent, 1100)));
}

function signOf(permutation: Int32Array): number {
  const order = permutation.slice();
  let sign = 1;
  for (let i = 0; i < order.length; i++) {
    for (let j = order[i]; j !== i; j = order[i]) {
      [order[i], order[j]] = [order[j], j];
      sign = -sign;
    }
  }
  return sign;
}
