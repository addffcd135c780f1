// MATLAB tells a function how many outputs are wanted, and JavaScript does not. But destructuring
// asks for them one at a time, which is enough: `[Q, R] = qr(A)` stops before `[Q, R, P]` pivots.
import { REAL, type Scalar } from '../core/complex/scalar';
import { Matrix } from '../core/matrix';
import type { Operand } from '../core/operand';
import { SparseMatrix } from '../core/sparse-matrix';
import { type NumericMatrix, toResult } from './values';

/** MATLAB's result for one output. Destructuring it gives the results for as many as it names. */
export type Outputs<One, Several extends unknown[]> = One & Readonly<Several>;

/**
 * `one`, made to destructure. `several(count)` gives at least `count` outputs, as MATLAB has them
 * when `count`, from 2 to `most`, are wanted; it is called only when they are. Indexing and
 * spreading give the form with the most outputs. Destructuring passes through the shorter forms on
 * its way, so whatever is costly in those should be `deferred`.
 */
export function outputs<One extends object, Several extends unknown[]>(
  one: One,
  most: number,
  several: (count: number) => readonly unknown[],
): Outputs<One, Several> {
  function* destructure(): Generator<unknown> {
    const given: unknown[] = [];
    try {
      for (let count = 1; count <= most; count++) {
        const form = count === 1 ? [one] : several(count);
        // The earlier outputs are in the caller's hands already, but not yet in use.
        given.forEach((earlier, k) => become(earlier, form[k]));
        given.push(handleOn(form[count - 1]));
        yield given[count - 1];
      }
    } catch (error) {
      given.length = 0;
      throw error;
    } finally {
      // The count is known now, and any failure belongs to this statement.
      given.forEach(settle);
    }
  }
  const longest = once(() => several(most));
  const result = handleOn(one) as Outputs<One, Several>;
  for (let k = 0; k < most; k++) {
    Object.defineProperty(result, k, { get: () => settle(longest()[k]) });
  }
  return Object.defineProperties(result, {
    length: { value: most },
    [Symbol.iterator]: { value: destructure },
  });
}

/** `compute`, called at most once: for forms that share their work. */
export function once<Result>(compute: () => Result): () => Result {
  let done: { result: Result } | undefined;
  return () => (done ??= { result: compute() }).result;
}

/**
 * A dense result that is computed when it is first read. `compute` must not read a caller's data,
 * and may give a complex matrix only if `scalar` says so.
 */
export function deferred<Declared = NumericMatrix>(
  compute: () => Operand,
  scalar: Scalar = REAL,
): Declared {
  return placeholder(Matrix.prototype, ['rows', 'cols', 'data'], compute, scalar) as Declared;
}

/** The same for a sparse one. */
export function deferredSparse(compute: () => Operand, scalar: Scalar = REAL): NumericMatrix {
  const fields = ['rows', 'cols', 'colPtr', 'rowIndex', 'values'];
  return placeholder(SparseMatrix.prototype, fields, compute, scalar);
}

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** A complex result may turn out real, so its class too is found only when it is asked for. */
function prototypeOf(value: () => NumericMatrix): object {
  return new Proxy(
    {},
    {
      get: (_, key) => Reflect.get(value(), key),
      has: (_, key) => Reflect.has(value(), key),
      getPrototypeOf: () => Reflect.getPrototypeOf(value()),
    },
  );
}

function placeholder(
  real: object,
  realFields: readonly string[],
  compute: () => Operand,
  { width }: Scalar,
): NumericMatrix {
  const value = once((): NumericMatrix => toResult(compute()));
  const [prototype, fields] =
    width === 1 ? [real, realFields] : [prototypeOf(value), [...realFields, 'scalar']];
  const matrix = Object.create(prototype) as NumericMatrix;
  for (const field of fields) {
    function get(this: NumericMatrix): unknown {
      const computed = value();
      if (Object.isExtensible(this)) become(this, computed);
      return Reflect.get(computed, field);
    }
    Object.defineProperty(matrix, field, { get, enumerable: true, configurable: true });
  }
  // Or `console.log` would show the getters.
  return Object.defineProperty(matrix, INSPECT, { value, configurable: true });
}

/** Of outputs, without computing a deferred one. */
const isMatrix = (value: unknown): value is NumericMatrix => Object.hasOwn(Object(value), 'rows');

function settle(value: unknown): unknown {
  if (isMatrix(value)) void value.rows;
  return value;
}

const isStruct = (value: unknown): value is object =>
  typeof value === 'object' && !isMatrix(value) && value?.constructor === Object;

/** A new matrix object on the same storage, or a new struct of the same fields. */
function handleOn(value: unknown): unknown {
  if (isStruct(value)) return { ...value };
  return isMatrix(value) ? copyInto(Object.create(Matrix.prototype), value) : value;
}

/** Makes `handle` the same matrix as `value`, of whatever class. What is deferred stays so. */
export function become(handle: unknown, value: unknown): unknown {
  if (isStruct(handle)) return Object.assign(handle, value);
  return isMatrix(handle) && isMatrix(value) ? copyInto(handle, value) : handle;
}

function copyInto(handle: object, value: NumericMatrix): unknown {
  for (const field of [...Object.keys(handle), INSPECT]) Reflect.deleteProperty(handle, field);
  for (const field of [...Object.keys(value), INSPECT]) {
    const descriptor = Object.getOwnPropertyDescriptor(value, field);
    if (descriptor) Object.defineProperty(handle, field, descriptor);
  }
  return Object.setPrototypeOf(handle, Object.getPrototypeOf(value));
}
