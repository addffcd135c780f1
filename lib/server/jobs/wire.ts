// Arguments and results as plain data, which structured cloning carries and which keeps its classes.
import { types } from 'node:util';
import { isList } from '../../core/checks';
import { describe, GinvError, misuse } from '../../core/errors';
import { requireReal } from '../../core/imaginary';
import { getLimits } from '../../core/limits';
import { Matrix } from '../../core/matrix';
import { toOperand } from '../../core/operand';
import { type CompressedColumns, SparseMatrix, toSparseMatrix } from '../../core/sparse-matrix';
import type { SavedLstsq } from '../../solve/stream/saved';

type TypedArray = NodeJS.TypedArray;
type Primitive = string | number | boolean | bigint | null | undefined;

export type Packed =
  | Primitive
  | TypedArray
  | readonly Packed[]
  | { readonly kind: 'object' | 'dense' | 'sparse'; readonly fields: Record<string, Packed> }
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
  // A list or a matrix may lose fields on the way. Any other literal arrives whole, and is judged there.
  if (!isLiteral(value as object) || 'rows' in (value as object)) requireReal(place, value);
  if (types.isTypedArray(value)) return packing.array(value);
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
    !packing.keepsLists && (toOwnMatrix(value as object) ?? toSavedState(value as object));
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
  const kind =
    value instanceof Matrix ? 'dense' : value instanceof SparseMatrix ? 'sparse' : 'object';
  return { kind, fields: Object.fromEntries(entries) };
}

/** Whether it is of no class, in whichever realm it was made. */
export function isLiteral(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Nested rows, and other libraries' matrices, in a form that travels in one piece. */
function toOwnMatrix(value: object): unknown {
  if (value instanceof Matrix || value instanceof SparseMatrix) return undefined;
  const { toDense, to2DArray, toArray, size } = value as Record<string, unknown>;
  const isForeign = [toDense, to2DArray, toArray].some((method) => typeof method === 'function');
  if (!isForeign && !(Array.isArray(value) && isList(value[0]))) return undefined;
  try {
    const A = toOperand('matrix', value);
    const isVector = typeof size === 'function' && (size.call(value) as number[]).length === 1;
    return isVector ? (A as Matrix).data : A;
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
  if (packed.kind === 'sparse') return toSparseMatrix(fields as CompressedColumns);
  if (packed.kind === 'object') return fields;
  const { rows, cols, data } = fields as Matrix;
  return new Matrix(rows, cols, data);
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
