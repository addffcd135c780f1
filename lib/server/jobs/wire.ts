// Arguments and results as plain data, which structured cloning carries and which keeps its classes.
import { types } from 'node:util';
import { checkAttached, isList } from '../../core/checks';
import { ComplexMatrix, isComplexStorage } from '../../core/complex/matrix';
import type { Complex } from '../../core/complex/scalar';
import { ComplexSparseMatrix } from '../../core/complex/sparse-matrix';
import { describe, GinvError, misuse } from '../../core/errors';
import { requireReal } from '../../core/imaginary';
import { getLimits } from '../../core/limits';
import { Matrix } from '../../core/matrix';
import { toAnyOperand } from '../../core/operand';
import { type CompressedColumns, SparseMatrix } from '../../core/sparse-matrix';
import type { SavedLstsq } from '../../solve/stream/saved';

type TypedArray = NodeJS.TypedArray;
type Primitive = string | number | boolean | bigint | null | undefined;

/** The complex ones have kinds of their own, which a worker that knows only real ones refuses. */
const CLASSES = {
  dense: Matrix,
  sparse: SparseMatrix,
  'complex-dense': ComplexMatrix,
  'complex-sparse': ComplexSparseMatrix,
} as const;

type MatrixKind = keyof typeof CLASSES;

const KINDS = Object.keys(CLASSES) as MatrixKind[];

export const isMatrixKind = (kind: string): kind is MatrixKind => Object.hasOwn(CLASSES, kind);

const kindOf = (value: unknown): MatrixKind | undefined =>
  KINDS.find((kind) => value instanceof CLASSES[kind]);

export type Packed =
  | Primitive
  | TypedArray
  | readonly Packed[]
  | { readonly kind: 'object' | MatrixKind; readonly fields: Record<string, Packed> }
  | { readonly kind: 'date'; readonly fields: { readonly time: number } }
  | { readonly kind: 'reference'; readonly id: number };

export interface Packing {
  /** What travels for a typed array: itself, or a copy. */
  array(array: TypedArray): TypedArray;
  /** A number for a function or an object that stays behind, if it is one of those. */
  reference?(value: object, place: string): number | undefined;
  /** Nested lists stay lists, as they must in an accumulator's saved state. */
  readonly keepsLists?: boolean;
}

/** `place` names the value in errors. */
export function pack(value: unknown, place: string, packing: Packing, depth: number = 0): Packed {
  if (typeof value === 'symbol') throw misuse('ERR_TYPE', place, 'data', describe(value));
  if (Object(value) !== value) return value as Primitive;
  if (mayLoseAPart(value as object)) requireReal(place, value);
  if (types.isTypedArray(value)) {
    checkAttached(place, value);
    return packing.array(value);
  }
  if (types.isDate(value)) return { kind: 'date', fields: { time: value.getTime() } };
  const id = packing.reference?.(value as object, place);
  if (id !== undefined) return { kind: 'reference', id };
  if (typeof value === 'function') {
    throw new GinvError('ERR_UNSUPPORTED', `${place}: a function cannot be sent to a worker`);
  }
  if (depth > getLimits().nesting) {
    throw new GinvError('ERR_TOO_LARGE', `${place}: nested deeper than the limit 'nesting'`);
  }
  const converted =
    !packing.keepsLists &&
    (toOwnMatrix(value as object) ?? toSavedState(value as object) ?? toOwnNumber(value as object));
  if (converted) return pack(converted, place, packing, depth + 1);

  const isState = (value as Partial<SavedLstsq>).format === 'ginv-lstsq';
  const within = isState ? { ...packing, keepsLists: true } : packing;
  const inner = (item: unknown, key: string): Packed => pack(item, place + key, within, depth + 1);
  if (Array.isArray(value)) {
    return value.map((item, k) => (typeof item === 'number' ? item : inner(item, `[${k}]`)));
  }
  const entries: [string, Packed][] = [];
  for (const key in value as object)
    entries.push([key, inner(Reflect.get(value as object, key), `.${key}`)]);
  return { kind: kindOf(value) ?? 'object', fields: Object.fromEntries(entries) };
}

/**
 * Another library's list or matrix may lose fields on the way, or have them overlooked there.
 * Any other literal arrives whole, and is judged by the call.
 */
function mayLoseAPart(value: object): boolean {
  const isStack = 'count' in value && 'complex' in value && value.complex === true;
  if (isStack || isComplexStorage(value) || isComplexNumber(value)) return false;
  return !isLiteral(value) || ('rows' in value && ('data' in value || 'values' in value));
}

function isComplexNumber(value: object): value is Complex {
  const { re, im } = value as Partial<Complex>;
  return typeof re === 'number' && typeof im === 'number' && !isList(value) && !('rows' in value);
}

/** A complex number of mathjs without its methods. */
function toOwnNumber(value: object): unknown {
  return isComplexNumber(value) && !isLiteral(value)
    ? { ...value, re: value.re, im: value.im }
    : undefined;
}

/** Whether it is of no class, in whichever realm it was made. */
export function isLiteral(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Nested rows, and other libraries' matrices, in a form that travels in one piece. */
function toOwnMatrix(value: object): unknown {
  if (kindOf(value)) return undefined;
  const { toDense, to2DArray, toArray, size } = value as Record<string, unknown>;
  const isForeign = [toDense, to2DArray, toArray].some((method) => typeof method === 'function');
  if (!isForeign && !(Array.isArray(value) && isList(value[0]))) return undefined;
  try {
    const A = toAnyOperand('matrix', value);
    const isVector = typeof size === 'function' && (size.call(value) as number[]).length === 1;
    return isVector && A instanceof Matrix ? A.data : A;
  } catch (error) {
    // Faulty rows travel as they are, so that the call itself names the argument in its error.
    if (isForeign || (error as GinvError).code === 'ERR_TOO_LARGE') throw error;
    return undefined;
  }
}

/** An accumulator keeps its data in private fields. */
function toSavedState(value: { save?: unknown; toJSON?: unknown }): unknown {
  return typeof value.save === 'function' && typeof value.toJSON === 'function'
    ? value.toJSON()
    : undefined;
}

/** The value again. Matrices are checked as they are rebuilt. */
export function unpack(packed: Packed, resolve?: (id: number) => unknown): unknown {
  if (typeof packed !== 'object' || packed === null || types.isTypedArray(packed)) return packed;
  if (!('kind' in packed)) return packed.map((item) => unpack(item, resolve));
  if (packed.kind === 'reference') return resolve?.(packed.id);
  if (packed.kind === 'date') return new Date(packed.fields.time);
  const entries = Object.entries(packed.fields).map(([key, item]) => [key, unpack(item, resolve)]);
  const fields: unknown = Object.fromEntries(entries);
  if (packed.kind === 'object') return fields;
  const { rows, cols, data, colPtr, rowIndex, values } = fields as Matrix & CompressedColumns;
  return packed.kind === 'dense' || packed.kind === 'complex-dense'
    ? new CLASSES[packed.kind](rows, cols, data)
    : new CLASSES[packed.kind](rows, cols, colPtr, rowIndex, values);
}

/** Cloning an error would drop its `code`. */
export interface PackedError {
  readonly isOurs: boolean;
  readonly name: string;
  readonly message: string;
  readonly code?: unknown;
  readonly stack?: string;
}

export function packError(error: unknown): PackedError {
  const { name, message, stack, code } = (
    types.isNativeError(error) ? error : new Error(String(error))
  ) as GinvError;
  return { isOurs: error instanceof GinvError, name, message, code, stack };
}

export function unpackError({ isOurs, message, ...fields }: PackedError): Error {
  return Object.assign(isOurs ? new GinvError('ERR_NATIVE', message) : new Error(message), fields);
}
