import { wholePower } from '../../core/complex/arithmetic';
import { describe, misuse } from '../../core/errors';
import { isSparse, type Operand } from '../../core/operand';
import { eye } from '../arrays/constructors';
import { copyOf, isScalar, type Result, unwrapped } from '../arrays/entries';
import { maskedLike } from '../arrays/masks';
import { power } from '../arrays/operators';
import { matrixProduct } from '../arrays/products';
import { speye } from '../arrays/sparse';
import { refuseMore } from '../surplus';
import { type Numeric, toNumeric } from '../values';
import { requireSquare } from './arguments';
import { inv } from './divide';

/** `A^k` for a square A and a whole k, which if negative inverts A. Of two scalars it is `power`. */
export function mpower(A: Numeric, k: Numeric): Result;
export function mpower(A: Numeric, k: Numeric): unknown {
  refuseMore('mpower', arguments, 2);
  const [base, exponent] = [requireSquare('A', toNumeric('A', A)), toNumeric('k', k)];
  if (isScalar(base) && isScalar(exponent)) return power(base, exponent);
  const count = unwrapped(exponent);
  if (typeof count !== 'number' || !Number.isInteger(count)) {
    throw misuse(
      'ERR_UNSUPPORTED',
      'k',
      'a whole number, unless A and k are both scalars',
      describe(k),
    );
  }
  if (count === 0) return (isSparse(base) ? speye : eye)(base.rows);
  const factor = count < 0 ? inv(base) : maskedLike({ isMask: false }, copyOf(base));
  return unwrapped(wholePower<Operand>(factor, Math.abs(count), matrixProduct));
}
