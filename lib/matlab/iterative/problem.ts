// The arguments that the iterative solvers share, brought to ordinary scale by powers of two.
import { asColumn, type DenseMatrix } from '../../core/block';
import { ComplexMatrix } from '../../core/complex/matrix';
import { asComplex } from '../../core/complex/parts';
import { COMPLEX, holdsComplex, type Scalar } from '../../core/complex/scalar';
import { asVector, doublesOf, zeroVector } from '../../core/complex/vector';
import { misuse, shapeOf } from '../../core/errors';
import { EPS, timesPowerOfTwo } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import { densified, type Operand } from '../../core/operand';
import { wholeFrom } from '../../core/options';
import { type Operator, toOperator } from '../../iterative/krylov/operator';
import { frobenius } from '../../kernels/blas';
import { rescale, scaled, unscaled } from '../../kernels/scaling';
import {
  column,
  isSkipped,
  type Numeric,
  toNumeric,
  toResult,
  toScalar,
  type Value,
} from '../values';
import { warn } from '../warnings';

/** A function in the place of a matrix. Only `lsqr` passes the second argument. */
export type Handle = (x: Matrix, mode: 'notransp' | 'transp') => Value;

/** The same where values may be complex. As a method it may also declare x to be only one kind. */
export type NumericHandle = {
  call(x: Matrix | ComplexMatrix, mode: 'notransp' | 'transp'): Numeric;
}['call'];

/** What follows b, or `restart`. `[]` or `undefined` asks for the default. */
export type Settings<Given = Value, Callback = Handle> = [
  tol?: Value,
  maxit?: Value,
  M1?: Given | Callback,
  M2?: Given | Callback,
  x0?: Given,
];

/** `Settings` whose preconditioners and x0 may be complex. */
export type NumericSettings = Settings<Numeric, NumericHandle>;

/** Ends an attempt in real arithmetic. That a function is complex shows only in what it returns. */
export class TurnsComplex extends Error {}

export type Arguments = [A: Numeric | NumericHandle, b: Numeric, settings: NumericSettings];

type Mode = Parameters<Handle>[1];

export type Method = 'gmres' | 'lsqr' | 'minres' | 'pcg';

export class Problem {
  readonly A: Operator;
  readonly b: Float64Array;
  readonly normB: number;
  /** x₀ at first. A zero b has the solution zero, whatever x₀ is. */
  readonly x: Float64Array;
  private readonly exponent: number;

  constructor(
    readonly method: Method,
    [A, b, settings]: Arguments,
    readonly tol: number,
    readonly scalar: Scalar,
  ) {
    const { matrix, exponent, norm } = scaled('b', this.toColumn('b', b).clone());
    [this.b, this.exponent, this.normB] = [matrix.data, exponent, norm];
    const handle = settings.find((setting) => typeof setting === 'function');
    this.A =
      typeof A === 'function'
        ? this.fromHandle(A, matrix.rows)
        : toOperator(this.read('A', A), handle);
    const { rows, cols } = this.A;
    if (method !== 'lsqr' && rows !== cols) {
      throw misuse('ERR_SHAPE', 'A', 'a square matrix', `${rows}×${cols}`);
    }
    checkLength('b', matrix, rows);
    this.x = zeroVector(scalar, cols);
    if (isSkipped(settings[4])) return;
    const x0 = checkLength('x0', this.toColumn('x0', settings[4]), cols);
    scaled('x0', x0);
    if (norm > 0) this.x.set(rescale(x0.data.slice(), this.A.exponent - exponent));
  }

  /** A value as a matrix of this problem's scalar. */
  read(name: string, value: unknown): Operand {
    const A = toNumeric(name, value);
    if (this.scalar === COMPLEX) return asComplex(A);
    if (holdsComplex(A)) throw new TurnsComplex();
    return A;
  }

  /** The function gets a copy, which it may keep or change. */
  call(name: string, handle: NumericHandle, x: Float64Array, mode?: Mode): DenseMatrix {
    const call = handle as (x: unknown, mode?: Mode) => unknown;
    const copy = toResult(asColumn(x.slice(), this.scalar));
    return this.toColumn(`${name}(x)`, mode ? call(copy, mode) : call(copy));
  }

  /** r ← b − A·x. Returns ‖r‖. */
  residual(x: Float64Array, r: Float64Array): number {
    r.set(this.b);
    this.A.times(-1, x, 1, r);
    return frobenius(column(r));
  }

  /** x in the caller's units. It is overwritten. */
  solution(x: Float64Array): Matrix | ComplexMatrix {
    return toResult(unscaled('x', asColumn(x, this.scalar), () => this.exponent - this.A.exponent));
  }

  /** Norms of residuals in the caller's units. */
  history(norms: readonly number[], exponent = 0): Matrix {
    return column(norms.map((norm) => timesPowerOfTwo(norm, this.exponent + exponent)));
  }

  private toColumn(name: string, value: unknown): DenseMatrix {
    const V = densified(this.read(name, value));
    if (Math.min(V.rows, V.cols) > 1) throw misuse('ERR_SHAPE', name, 'a vector', shapeOf(V));
    return asColumn(V.data, this.scalar);
  }

  private fromHandle(A: NumericHandle, rows: number): Operator {
    const { scalar } = this;
    const isLsqr = this.method === 'lsqr';
    const cols = isLsqr ? this.call('A', A, this.b, 'transp').rows : rows;
    const product = (length: number, mode?: Mode) => (x: Float64Array | ComplexMatrix) =>
      asVector(checkLength('A(x)', this.call('A', A, doublesOf(x), mode), length).data, scalar);
    const [apply, back] = [product(rows, isLsqr ? 'notransp' : undefined), product(cols, 'transp')];
    const adjoint =
      scalar === COMPLEX ? { complex: true, applyAdjoint: back } : { applyTranspose: back };
    return toOperator({ rows, cols, apply, ...adjoint });
  }
}

export function checkLength(name: string, vector: DenseMatrix, length: number): DenseMatrix {
  if (vector.rows === length) return vector;
  throw misuse('ERR_SHAPE', name, `${length} entries, to match A`, `${vector.rows}`);
}

export function toCount(name: string, value: unknown, least: number, fallback: number): number {
  if (isSkipped(value)) return fallback;
  const [count, rule] = [toScalar(name, value), wholeFrom(least)];
  if (!rule.accepts(count)) throw misuse('ERR_OPTION', name, rule.expected, `${count}`);
  return count;
}

export function toTolerance(method: Method, value: unknown): number {
  const tol = isSkipped(value) ? 1e-6 : toScalar('tol', value);
  if (!(tol >= 0)) throw misuse('ERR_OPTION', 'tol', 'a number, 0 or more', `${tol}`);
  if (tol < EPS) warn(`MATLAB:${method}:tooSmallTolerance`, `${method}: tol was raised to eps.`);
  if (tol >= 1) warn(`MATLAB:${method}:tooBigTolerance`, `${method}: tol was lowered below 1.`);
  return Math.min(Math.max(tol, EPS), 1 - EPS);
}
