import { product } from '../../core/complex/arithmetic';
import { partOf } from '../../core/complex/parts';
import { type Complex, holdsComplex } from '../../core/complex/scalar';
import { exponentOf, timesPowerOfTwo } from '../../core/floating-point';
import { diagonalOf, isSparse, type Operand } from '../../core/operand';
import { PivotedLu } from '../../kernels/dense/lu';
import { copy } from '../../kernels/rearrange';
import { isTriangular } from '../../kernels/structure';
import { orderedLu } from './sparse-lu';

/** Of a finite square A, by elimination with partial pivoting. */
export function determinant(A: Operand): Complex {
  if (isTriangular(A, 'upper') || isTriangular(A, 'lower')) return diagonalProduct(1, A);
  if (isSparse(A)) {
    const { U, rowOrder, columnOrder } = orderedLu(A, 1);
    return diagonalProduct(signOf(rowOrder) * signOf(columnOrder), U);
  }
  const LU = new PivotedLu(copy(A));
  return diagonalProduct(signOf(LU.rowOrder()), LU.factors);
}

/** The exponent is kept apart, so that only the result itself can overflow or underflow. */
function diagonalProduct(sign: number, A: Operand): Complex {
  const [reals, imaginaries] = [diagonalOf(A), holdsComplex(A) && diagonalOf(partOf(A, 'im'))];
  let [fraction, exponent]: [Complex, number] = [{ re: sign, im: 0 }, 0];
  const withoutExponent = (z: Complex): Complex => {
    const shift = exponentOf(Math.max(Math.abs(z.re), Math.abs(z.im)));
    exponent += shift;
    return shifted(z, -shift);
  };
  for (const [k, re] of reals.entries()) {
    const im = imaginaries ? imaginaries[k] : 0;
    if (re === 0 && im === 0) return { re: 0, im: 0 };
    fraction = withoutExponent(product(fraction, withoutExponent({ re, im })));
  }
  return shifted(fraction, Math.max(-1100, Math.min(exponent, 1100)));
}

function shifted({ re, im }: Complex, exponent: number): Complex {
  return { re: timesPowerOfTwo(re, exponent), im: timesPowerOfTwo(im, exponent) };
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
