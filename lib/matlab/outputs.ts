// MATLAB tells a function how many outputs are wanted, and JavaScript does not. But destructuring
// asks for them one at a time, which is enough: `[Q, R] = qr(A)` stops before `[Q, R, P]` pivots.
import type { Operand } from '../core/operand';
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

/** A dense result that is computed when it is first read. `compute` must not read a caller's data. */
export function deferred<Declared = NumericMatrix>(compute: () => Operand): Declared {
  return placeholder(['rows', 'cols', 'data', 'scalar'], compute) as Declared;
}

/** The same for a sparse one. */
export function deferredSparse(compute: () => Operand): NumericMatrix {
  return placeholder(['rows', 'cols', 'colPtr', 'rowIndex', 'values', 'scalar'], compute);
}

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

function placeholder(fields: readonly string[], compute: () => Operand): NumericMatrix {
  const value = once((): NumericMatrix => toResult(compute()));
  // Whether it is real or complex is not known yet, so its class too is found when it is asked for.
  const prototype = new Proxy(
    {},
    {
      get: (_, key) => Reflect.get(value(), key),
      has: (_, key) => Reflect.has(value(), key),
      getPrototypeOf: () => Reflect.getPrototypeOf(value()),
    },
  );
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
  return isMatrix(value) ? become({ rows: 0 }, value) : value;
}

/** Makes `handle` the same matrix as `value`, of whatever class. What is deferred stays so. */
export function become(handle: unknown, value: unknown): unknown {
  if (isStruct(handle)) return Object.assign(handle, value);
  if (!isMatrix(handle) || !isMatrix(value)) return handle;
  for (const field of [...Object.keys(handle), INSPECT]) Reflect.deleteProperty(handle, field);
  for (const field of [...Object.keys(value), INSPECT]) {
    const descriptor = Object.getOwnPropertyDescriptor(value, field);
    if (descriptor) Object.defineProperty(handle, field, descriptor);
  }
  return Object.setPrototypeOf(handle, Object.getPrototypeOf(value));
}
