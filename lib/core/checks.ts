import { types } from 'node:util';
import { describe, misuse } from './errors';
import { isComplex, requireReal } from './imaginary';
import { MAX_INDEX } from './memory';

/** An array or a typed array. Unlike `instanceof`, this holds across realms. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || types.isTypedArray(value);
}

export function checkList(name: string, value: unknown): asserts value is ArrayLike<unknown> {
  requireReal(name, value);
  if (!isList(value)) throw misuse('ERR_TYPE', name, 'an array', describe(value));
  checkAttached(name, value);
}

/** A typed array whose buffer was transferred, or shrunk from under it, passes for an empty one. */
export function checkAttached(name: string, list: ArrayLike<unknown>): void {
  if (list.length > 0 || !types.isTypedArray(list)) return;
  try {
    list.at(0);
  } catch {
    throw misuse('ERR_SHAPE', name, 'an array with its memory', 'one whose buffer is detached');
  }
}

export function checkDimension(name: string, value: unknown): asserts value is number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 0) {
    throw misuse('ERR_SHAPE', name, 'a whole number, 0 or more', describe(value));
  }
  if (value >= MAX_INDEX) {
    throw misuse('ERR_TOO_LARGE', name, `less than ${MAX_INDEX}`, describe(value));
  }
}

export function isIndex(value: unknown, size: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < size;
}

export function badIndex(name: string, value: unknown, size: number): Error {
  return misuse('ERR_INDEX', name, `a whole number in [0, ${size})`, describe(value));
}

export function notANumber(name: string, value: unknown): Error {
  return isComplex(value)
    ? misuse('ERR_UNSUPPORTED', name, 'a real number', 'a complex one')
    : misuse('ERR_TYPE', name, 'a number', describe(value));
}

/** The list as doubles: itself if it already is, otherwise a copy in which nothing was coerced. */
export function toDoubles(name: string, list: unknown): Float64Array {
  checkList(name, list);
  if (types.isFloat64Array(list)) return list;
  const doubles = new Float64Array(list.length);
  for (let k = 0; k < list.length; k++) {
    const value = list[k];
    if (typeof value !== 'number') throw notANumber(`${name}[${k}]`, value);
    doubles[k] = value;
  }
  return doubles;
}
