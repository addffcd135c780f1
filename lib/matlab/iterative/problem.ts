// The arguments that the iterative solvers share, brought to ordinary scale by powers of two.
import { misuse } from '../../core/errors';
import { EPS, timesPowerOfTwo } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import { wholeFrom } from '../../core/options';
import { rescale, scaled, unscaled } from '../../kernels/scaling';
import { frobenius } from '../../kernels/blas';
import { type Operator, toOperator } from '../../iterative/krylov/operator';
import { column, isSkipped, toMatrix, toScalar, toVector, type Value } from '../values';
import { warn } from '../warnings';

/** A function in the place of a matrix. Only `lsqr` passes the second argument. */
export type Handle = (x: Matrix, mode: 'notransp' | 'transp') => Value;

/** What follows b, or `restart`. `[]` or `undefined` asks for the default. */
export type Settings = [
  tol?: Value,
  maxit?: Value,
  M1?: Value | Handle,
  M2?: Value | Handle,
  x0?: Value,
];

export type Method = 'gmres' | 'lsqr' | 'minres' | 'pcg';

export class Problem {
  readonly A: Operator;
  readonly b: Float64Array;
  readonly normB: number;
  readonly tol: number;
  /** x₀ at first. A zero b has the solution zero, whatever x₀ is. */
  readonly x: Float64Array;
  private readonly exponent: number;

  constructor(
    readonly method: Method,
    A: Value | Handle,
    b: Value,
    settings: Settings,
  ) {
    if (settings.length > 5) {
      throw misuse('ERR_UNSUPPORTED', method, 'x0 as the last argument', 'more after it');
    }
    const { matrix, exponent, norm } = scaled('b', column(toVector('b', b).slice()));
    [this.b, this.exponent, this.normB] = [matrix.data, exponent, norm];
    const handle = settings.find((setting) => typeof setting === 'function');
    this.A = typeof A === 'function' ? this.fromHandle(A) : toOperator(toMatrix('A', A), handle);
    const { rows, cols } = this.A;
    if (method !== 'lsqr' && rows !== cols) {
      throw misuse('ERR_SHAPE', 'A', 'a square matrix', `${rows}×${cols}`);
    }
    checkLength('b', this.b, rows);
    this.tol = toTolerance(method, settings[0]);
    this.x = new Float64Array(cols);
    if (isSkipped(settings[4])) return;
    const x0 = checkLength('x0', toVector('x0', settings[4]), cols);
    scaled('x0', column(x0));
    if (norm > 0) this.x.set(rescale(x0.slice(), this.A.exponent - exponent));
  }

  /** r ← b − A·x. Returns ‖r‖. */
  residual(x: Float64Array, r: Float64Array): number {
    r.set(this.b);
    this.A.times(-1, x, 1, r);
    return frobenius(column(r));
  }

  /** x in the caller's units. It is overwritten. */
  solution(x: Float64Array): Matrix {
    return unscaled('x', column(x), () => this.exponent - this.A.exponent);
  }

  /** Norms of residuals in the caller's units. */
  history(norms: readonly number[], exponent = 0): Matrix {
    return column(norms.map((norm) => timesPowerOfTwo(norm, this.exponent + exponent)));
  }

  private fromHandle(A: Handle): Operator {
    const rows = this.b.length;
    const isLsqr = this.method === 'lsqr';
    const cols = isLsqr ? callHandle('A', A, this.b, 'transp').length : rows;
    const product = (length: number, mode?: 'notransp' | 'transp') => (x: Float64Array) =>
      checkLength('A(x)', callHandle('A', A, x, mode), length);
    const apply = product(rows, isLsqr ? 'notransp' : undefined);
    return toOperator({ rows, cols, apply, applyTranspose: product(cols, 'transp') });
  }
}

/** The function gets a copy, which it may keep or change. */
export function callHandle(
  name: string,
  handle: Handle,
  x: Float64Array,
  mode?: 'notransp' | 'transp',
): Float64Array {
  const call = handle as (x: Matrix, mode?: string) => unknown;
  return toVector(`${name}(x)`, mode ? call(column(x.slice()), mode) : call(column(x.slice())));
}

export function checkLength(name: string, vector: Float64Array, length: number): Float64Array {
  if (vector.length === length) return vector;
  throw misuse('ERR_SHAPE', name, `${length} entries, to match A`, `${vector.length}`);
}

export function toCount(name: string, value: unknown, least: number, fallback: number): number {
  if (isSkipped(value)) return fallback;
  const [count, rule] = [toScalar(name, value), wholeFrom(least)];
  if (!rule.accepts(count)) throw misuse('ERR_OPTION', name, rule.expected, `${count}`);
  return count;
}

function toTolerance(method: Method, value: unknown): number {
  const tol = isSkipped(value) ? 1e-6 : toScalar('tol', value);
  if (!(tol >= 0)) throw misuse('ERR_OPTION', 'tol', 'a number, 0 or more', `${tol}`);
  if (tol < EPS) warn(`MATLAB:${method}:tooSmallTolerance`, `${method}: tol was raised to eps.`);
  if (tol >= 1) warn(`MATLAB:${method}:tooBigTolerance`, `${method}: tol was lowered below 1.`);
  return Math.min(Math.max(tol, EPS), 1 - EPS);
}
