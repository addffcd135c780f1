// The special functions behind p-values, from Cephes.
import type { Builtin, Builtins } from '../context';
import { misuse } from '../../core/errors';
import { numbl } from '../numbl/load';
import { isText, numbersOf, textOf } from '../numbl/values';

type Cephes = typeof import('cephes');
type Scalar = (...numbers: number[]) => number;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- few scripts need it
const cephes = (): Cephes => require('cephes') as Cephes;

/** Of `count` real arrays of one size, or scalars. The word 'upper' may follow. */
function entrywise(count: number, lower: Scalar, upper?: Scalar): Builtin {
  return (args) => {
    const tail = args.length > count && isText(args[count]) ? textOf(args[count]) : 'lower';
    const f = tail === 'upper' ? upper : tail === 'lower' ? lower : undefined;
    const arrays = args.filter((arg) => !isText(arg)).map((arg) => numbersOf(arg));
    const { shape = [1, 1], data } = arrays.find((array) => array?.data.length !== 1) ?? {};
    const fits = arrays.every(
      (array) => array && !array.imag && [1, data?.length].includes(array.data.length),
    );
    if (!f || arrays.length !== count || !fits) {
      throw misuse('ERR_SHAPE', 'arguments', `${count} real arrays of one size`, 'others');
    }
    const values = Float64Array.from({ length: data?.length ?? 1 }, (_, k) => {
      const numbers = arrays.map((array) => array?.data[k % array.data.length] as number);
      return numbers.some(Number.isNaN) ? NaN : f(...numbers);
    });
    return data ? numbl.RTV.tensor(values, shape) : values[0];
  };
}

export const SPECIAL: Builtins = {
  betainc: entrywise(
    3,
    (x, a, b) => cephes().incbet(a, b, x),
    (x, a, b) => cephes().incbet(b, a, 1 - x),
  ),
  betaincinv: entrywise(3, (y, a, b) => cephes().incbi(a, b, y)),
  gammainc: entrywise(
    2,
    (x, a) => cephes().igam(a, x),
    (x, a) => cephes().igamc(a, x),
  ),
  psi: entrywise(1, (x) => cephes().psi(x)),
};
