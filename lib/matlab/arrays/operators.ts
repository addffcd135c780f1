// MATLAB's entry-by-entry operators. Arithmetic takes any number of operands, from left to right.
import { principalPower, product, quotient } from '../../core/complex/arithmetic';
import { type Complex, holdsComplex } from '../../core/complex/scalar';
import { entriesOf, type Operand } from '../../core/operand';
import { refuseMore } from '../surplus';
import { type AnyMatrix, type Numeric, toNumeric, type Value } from '../values';
import { asRowIfSize } from './dimensions';
import { type Result, unwrapped } from './entries';
import {
  type ComplexOperation,
  expanded,
  expandedComplex,
  type Operation,
  type SparseIf,
} from './expansion';
import { isNegative } from './functions';
import { asMask } from './masks';

/** Two or more operands, taken from left to right. */
export type Operands<Each = Value> = [A: Each, B: Each, ...more: Each[]];

export interface Operator {
  readonly real: Operation;
  readonly complex: ComplexOperation;
  readonly sparseIf: SparseIf;
  /** Whether these real entries may have a complex result. */
  readonly leavesReals?: (a: Float64Array, b: Float64Array) => boolean;
}

export function operate(A: Operand, B: Operand, operator: Operator): Operand {
  const { real, complex, sparseIf, leavesReals } = operator;
  return holdsComplex(A) || holdsComplex(B) || leavesReals?.(entriesOf(A), entriesOf(B))
    ? expandedComplex(A, B, complex, sparseIf)
    : expanded(A as AnyMatrix, B as AnyMatrix, real, sparseIf);
}

function entrywise([A, B, ...more]: readonly unknown[], operator: Operator): Operand {
  const [left, right] = [toNumeric('A', A), toNumeric('B', B)];
  const lying = (given: unknown, own: Operand, other: Operand): Operand =>
    other.rows === 1 && other.cols === 2 ? asRowIfSize(given, own) : own;
  let result = operate(lying(A, left, right), lying(B, right, left), operator);
  for (const next of more) result = operate(result, toNumeric('B', next), operator);
  return result;
}

function arithmetic(operands: Operands<Numeric>, operator: Operator): Result {
  const [a, b] = operands;
  const isPlain = typeof a === 'number' && typeof b === 'number' && operands.length === 2;
  // The step of a scalar loop makes no matrices.
  const isReal = isPlain && !(operator.leavesReals && a < 0);
  return isReal ? operator.real(a, b) : unwrapped(entrywise(operands, operator));
}

const PLUS: Operator = {
  real: (a, b) => a + b,
  complex: (a, b) => ({ re: a.re + b.re, im: a.im + b.im }),
  sparseIf: 'both',
};
const MINUS: Operator = {
  real: (a, b) => a - b,
  complex: (a, b) => ({ re: a.re - b.re, im: a.im - b.im }),
  sparseIf: 'both',
};
export const TIMES: Operator = { real: (a, b) => a * b, complex: product, sparseIf: 'either' };
export const DIVIDE: Operator = { real: (a, b) => a / b, complex: quotient, sparseIf: 'either' };

const isFraction = (x: number): boolean => Number.isFinite(x) && !Number.isInteger(x);

const POWER: Operator = {
  // JavaScript alone makes 1^∞ a NaN.
  real: (a, b) => (Math.abs(a) === 1 && Math.abs(b) === Infinity ? 1 : a ** b),
  complex: (a, b) =>
    a.im === 0 && b.im === 0 && !(a.re < 0 && isFraction(b.re))
      ? { re: POWER.real(a.re, b.re), im: 0 }
      : principalPower(a, b),
  sparseIf: 'either',
  leavesReals: (a, b) => b.some(isFraction) && a.some(isNegative),
};

/** `A + B`, sparse if both are. */
export function plus(...operands: Operands<Numeric>): Result {
  return arithmetic(operands, PLUS);
}

/** `A - B`, sparse if both are. */
export function minus(...operands: Operands<Numeric>): Result {
  return arithmetic(operands, MINUS);
}

/** `A .* B`, sparse if either is. */
export function times(...operands: Operands<Numeric>): Result {
  return arithmetic(operands, TIMES);
}

/** `A ./ B`, sparse if either is. */
export function rdivide(...operands: Operands<Numeric>): Result {
  return arithmetic(operands, DIVIDE);
}

/** `A .^ B`, sparse if either is. A fractional power of a negative number is complex. */
export function power(...operands: Operands<Numeric>): Result {
  return arithmetic(operands, POWER);
}

/** Gives ones and zeros, which as a subscript select the places of the ones. */
export type Comparison = (A: Numeric, B: Numeric) => Result;

/** Unless there is a `holdsOfComplex`, the real parts alone are compared. */
function comparison(
  holds: (a: number, b: number) => boolean,
  holdsOfComplex = (a: Complex, b: Complex): boolean => holds(a.re, b.re),
): Comparison {
  const operator: Operator = {
    real: (a, b) => Number(holds(a, b)),
    complex: (a, b) => ({ re: Number(holdsOfComplex(a, b)), im: 0 }),
    sparseIf: 'either',
  };
  return (...operands) => {
    refuseMore('a comparison', operands, 2);
    return unwrapped(asMask(entrywise(operands.slice(0, 2), operator)));
  };
}

const isSame = (a: Complex, b: Complex): boolean => a.re === b.re && a.im === b.im;
const isTrue = ({ re, im }: Complex): boolean => re !== 0 || im !== 0;

/** `A == B` */
export const eq: Comparison = comparison((a, b) => a === b, isSame);
/** `A ~= B` */
export const ne: Comparison = comparison(
  (a, b) => a !== b,
  (a, b) => !isSame(a, b),
);
/** `A < B`, of the real parts. */
export const lt: Comparison = comparison((a, b) => a < b);
/** `A <= B`, of the real parts. */
export const le: Comparison = comparison((a, b) => a <= b);
/** `A > B`, of the real parts. */
export const gt: Comparison = comparison((a, b) => a > b);
/** `A >= B`, of the real parts. */
export const ge: Comparison = comparison((a, b) => a >= b);
/** `A & B` */
export const and: Comparison = comparison(
  (a, b) => a !== 0 && b !== 0,
  (a, b) => isTrue(a) && isTrue(b),
);
/** `A | B` */
export const or: Comparison = comparison(
  (a, b) => a !== 0 || b !== 0,
  (a, b) => isTrue(a) || isTrue(b),
);

/** `~A` */
export function not(A: Numeric): Result {
  refuseMore('not', arguments, 1);
  return eq(A, 0);
}
