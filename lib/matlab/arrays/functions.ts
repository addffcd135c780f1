// Functions of one entry at a time. Sparse stays sparse.
import { notANumber } from '../../core/checks';
import {
  cosine,
  exponential,
  logarithm,
  modulus,
  sine,
  squareRoot,
} from '../../core/complex/arithmetic';
import { COMPLEX, type Complex, holdsComplex, REAL } from '../../core/complex/scalar';
import { describe, misuse } from '../../core/errors';
import { EPS, spacing } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import { densified, entriesOf, isSparse, type Operand } from '../../core/operand';
import { shielded } from '../../core/shielding';
import { refuseMore } from '../surplus';
import { isComplexNumber, type Numeric, toMatrix, toNumeric, type Value } from '../values';
import { asSparse, build, forEachEntry, type Result, storedCount, unwrapped } from './entries';

interface EntryFunction {
  readonly real: (x: number) => number;
  readonly complex: (z: Complex) => Complex | number;
  /** Whether a real x has a complex result. */
  readonly leavesReals?: (x: number) => boolean;
}

export function mapped(given: unknown, { real, complex, leavesReals }: EntryFunction): Operand {
  const A = toNumeric('A', given);
  const isReal = !holdsComplex(A) && !(leavesReals && entriesOf(A).some(leavesReals));
  return isReal ? mappedReal(A, real) : mappedComplex(A, complex);
}

function mappedReal(A: Operand, f: (x: number) => number): Operand {
  const { rows, cols } = A;
  if (isSparse(A) && f(0) === 0) {
    return build({ isSparse: true, scalar: REAL }, rows, cols, storedCount(A), (put) =>
      forEachEntry(A, (i, j, value) => put(i, j, f(value))),
    );
  }
  const result = new Matrix(
    rows,
    cols,
    densified(A).data.map((value) => f(value)),
  );
  return isSparse(A) ? asSparse(result) : result;
}

function mappedComplex(A: Operand, f: EntryFunction['complex']): Operand {
  const isZero = (w: Complex | number): boolean => (typeof w === 'number' ? w : modulus(w)) === 0;
  const source = isSparse(A) && isZero(f({ re: 0, im: 0 })) ? A : densified(A);
  const kind = { isSparse: isSparse(A), scalar: COMPLEX };
  return build(kind, A.rows, A.cols, storedCount(source), (put) =>
    forEachEntry(source, (i, j, re, im) => {
      const w = f({ re, im });
      if (typeof w === 'number') put(i, j, w);
      else put(i, j, w.re, w.im);
    }),
  );
}

/** What a caller's function gets of a complex entry. `Math.tan` would make NaN of a plain object. */
class ComplexEntry implements Complex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}

  valueOf(): never {
    throw misuse(
      'ERR_UNSUPPORTED',
      'f',
      'a function of { re, im }, as A is complex',
      'one of a number',
    );
  }
}

/**
 * f of each entry, for the functions that have no name here: `arrayfun(Math.tan, A)`. The entries of
 * a complex A are passed as `{ re, im }`, and f may return either kind of number.
 */
export function arrayfun(f: (x: number & Complex) => number | Complex, A: Numeric): Result {
  refuseMore('arrayfun', arguments, 2);
  if (typeof f !== 'function') throw misuse('ERR_TYPE', 'f', 'a function', describe(f));
  const matrix = shielded(toNumeric('A', A), f);
  const checked = ({ re, im }: Complex): Complex | number => {
    const y: unknown = f(
      (holdsComplex(matrix) ? new ComplexEntry(re, im) : re) as number & Complex,
    );
    if (typeof y === 'number' || isComplexNumber(y)) return y;
    throw notANumber(`f(${re}${im === 0 ? '' : ` + ${im}i`})`, y);
  };
  return unwrapped(mappedComplex(matrix, checked));
}

/** `-A` */
export function uminus(A: Numeric): Result {
  refuseMore('uminus', arguments, 1);
  const complex = ({ re, im }: Complex): Complex => ({ re: -re, im: 0 - im });
  return unwrapped(mapped(A, { real: (x) => -x, complex }));
}

/** The absolute value of each entry. */
export function abs(A: Numeric): Result {
  refuseMore('abs', arguments, 1);
  return unwrapped(mapped(A, { real: Math.abs, complex: modulus }));
}

export const isNegative = (x: number): boolean => x < 0;

/** The square root of each entry. That of a negative one is imaginary. */
export function sqrt(A: Numeric): Result {
  refuseMore('sqrt', arguments, 1);
  return unwrapped(mapped(A, { real: Math.sqrt, complex: squareRoot, leavesReals: isNegative }));
}

/** The natural logarithm of each entry. That of a negative one is complex. */
export function log(A: Numeric): Result {
  refuseMore('log', arguments, 1);
  return unwrapped(mapped(A, { real: Math.log, complex: logarithm, leavesReals: isNegative }));
}

/** The exponential of each entry. */
export function exp(A: Numeric): Result {
  refuseMore('exp', arguments, 1);
  return unwrapped(mapped(A, { real: Math.exp, complex: exponential }));
}

/** The sine of each entry. */
export function sin(A: Numeric): Result {
  refuseMore('sin', arguments, 1);
  return unwrapped(mapped(A, { real: Math.sin, complex: sine }));
}

/** The cosine of each entry. */
export function cos(A: Numeric): Result {
  refuseMore('cos', arguments, 1);
  return unwrapped(mapped(A, { real: Math.cos, complex: cosine }));
}

/** The gap from each |entry| to the next double. `eps()` is 2⁻⁵², and so is `eps` in arithmetic. */
export function eps(x?: number): number;
export function eps(A: Value): Result;
export function eps(A: Value = 1): Result {
  refuseMore('eps', arguments, 1);
  const gap = (x: number): number => (Number.isFinite(x) ? spacing(Math.abs(x)) : NaN);
  return unwrapped(mappedReal(toMatrix('A', A), gap));
}
eps.valueOf = (): number => EPS;
