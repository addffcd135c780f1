// Values between a script and JavaScript. Real matrices are stored alike, and need no copy.
import { isList } from '../../core/checks';
import { ComplexMatrix, interleave } from '../../core/complex/matrix';
import { partOf } from '../../core/complex/parts';
import { ComplexSparseMatrix } from '../../core/complex/sparse-matrix';
import { describe, GinvError, misuse } from '../../core/errors';
import { getLimits } from '../../core/limits';
import { Matrix } from '../../core/matrix';
import { SparseMatrix } from '../../core/sparse-matrix';
import { isMask, maskedLike } from '../../matlab/arrays/masks';
import { isComplexNumber, type NumericMatrix, toNumeric } from '../../matlab/values';
import { numbl } from './load';
import type { Char, Sparse, Tensor, Value } from './types';

/** How storage crosses. numbl changes an array in place when it knows of no other owner. */
export interface Crossing {
  array<Entries extends Float64Array | Int32Array>(entries: Entries): Entries;
}

export const SHARED: Crossing = { array: (entries) => entries };
export const COPIED: Crossing = { array: (entries) => entries.slice() as typeof entries };

export function kindOf(value: Value | undefined): string {
  return typeof value === 'object' ? value.kind : typeof value;
}

export const isChar = (value: Value | undefined): value is Char => kindOf(value) === 'char';

export function isText(value: Value | undefined): boolean {
  return typeof value === 'string' || isChar(value);
}

export function textOf(value: Value | undefined): string {
  if (typeof value === 'string') return value;
  if (isChar(value)) return value.value;
  throw misuse('ERR_TYPE', 'argument', 'text', kindOf(value));
}

export function rowsOfText({ value, shape }: Char): string[] {
  if (!shape || shape[0] <= 1) return [value];
  return Array.from({ length: shape[0] }, (_, i) => value.substr(i * shape[1], shape[1]));
}

export function columnsOfText(text: Char): string[] {
  const rows = rowsOfText(text);
  return rows[0].split('').map((_, j) => rows.map((row) => row[j]).join(''));
}

/** A character matrix, with short rows padded. */
export function charMatrix(rows: readonly string[]): Value {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const text = numbl.RTV.char(rows.map((row) => row.padEnd(width)).join(''));
  return rows.length > 1 ? Object.assign(text, { shape: [rows.length, width] }) : text;
}

/** Any numbers as a full array, or nothing if the value is not numeric. */
export function numbersOf(value: Value): Omit<Tensor, 'kind'> | undefined {
  if (typeof value === 'string') return undefined;
  if (typeof value !== 'object') {
    const cls = typeof value === 'boolean' ? 'logical' : 'double';
    return { data: Float64Array.of(Number(value)), shape: [1, 1], cls };
  }
  if (value.kind === 'complex_number') {
    const [data, imag] = [Float64Array.of(value.re), Float64Array.of(value.im)];
    return { data, imag, shape: [1, 1], cls: 'double' };
  }
  if (value.kind !== 'sparse_matrix') return value.kind === 'tensor' ? value : undefined;
  const full = (entries: Float64Array): Float64Array => part(value, entries, SHARED).toDense().data;
  const imag = value.pi && full(value.pi);
  return { data: full(value.pr), imag, shape: [value.m, value.n], cls: 'double' };
}

function part({ m, n, ir, jc }: Sparse, entries: Float64Array, { array }: Crossing): SparseMatrix {
  const [rowIndex, values] = [ir.subarray(0, jc[n]), entries.subarray(0, jc[n])];
  return new SparseMatrix(m, n, array(jc), array(rowIndex), array(values));
}

export function fromScript(value: Value, crossing: Crossing): unknown {
  if (typeof value !== 'object') return value;
  const each = (item: Value): unknown => fromScript(item, crossing);
  switch (value.kind) {
    case 'tensor':
      return fromTensor(value, crossing);
    case 'sparse_matrix':
      return fromSparse(value, crossing);
    case 'complex_number':
      return value.im === 0 ? value.re : { re: value.re, im: value.im };
    case 'char':
      return value.shape && value.shape[0] > 1 ? rowsOfText(value) : value.value;
    case 'struct':
      return Object.fromEntries([...value.fields].map(([name, field]) => [name, each(field)]));
    case 'string_array':
    case 'cell':
      return byRows(value.data.map(each), value.shape);
    case 'struct_array':
      return byRows(value.elements.map(each), value.shape);
  }
  throw new GinvError('ERR_UNSUPPORTED', `a ${value.kind.replace('_', ' ')} cannot leave a script`);
}

/** numbl may keep imaginary parts that are all zero, where MATLAB drops them. */
export function isNonzero(imag: Float64Array | undefined): imag is Float64Array {
  return imag !== undefined && imag.some((entry) => entry !== 0);
}

function fromSparse(S: Sparse, crossing: Crossing): NumericMatrix {
  const real = part(S, S.pr, crossing);
  if (!isNonzero(S.pi)) return real;
  const values = interleave(real.values, S.pi.subarray(0, real.nnz));
  return new ComplexSparseMatrix(S.m, S.n, real.colPtr, real.rowIndex, values);
}

/** More than two dimensions give an array along the last. */
function fromTensor({ data, imag, shape, cls }: Omit<Tensor, 'kind'>, crossing: Crossing): unknown {
  if (shape.length > 2) {
    const count = shape[shape.length - 1];
    const size = data.length / count;
    return Array.from({ length: count }, (_, k) => {
      const [re, im] = [data, imag].map((entries) => entries?.subarray(k * size, (k + 1) * size));
      return fromTensor({ data: re ?? data, imag: im, shape: shape.slice(0, -1), cls }, crossing);
    });
  }
  if (isNonzero(imag)) {
    if (data.length === 1) return { re: data[0], im: imag[0] };
    return new ComplexMatrix(shape[0], shape[1], interleave(data, imag));
  }
  if (data.length === 1) return cls === 'logical' ? data[0] !== 0 : data[0];
  return maskedLike(
    { isMask: cls === 'logical' },
    new Matrix(shape[0], shape[1] ?? 0, crossing.array(data)),
  );
}

/** A vector is a flat array, and a matrix is an array of rows. */
function byRows(items: unknown[], [rows]: readonly number[]): unknown[] {
  if (rows <= 1 || rows === items.length) return items;
  return Array.from({ length: rows }, (_, i) => items.filter((_, k) => k % rows === i));
}

/** `place` names the value in errors. */
export function toScript(value: unknown, place: string, crossing: Crossing, depth = 0): Value {
  const { RTV } = numbl;
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (typeof value === 'string') return RTV.char(value);
  if (value === null || value === undefined) return RTV.tensor(new Float64Array(0), [0, 0]);
  if (typeof value !== 'object') throw misuse('ERR_TYPE', place, 'data', describe(value));
  if (value instanceof Matrix || value instanceof SparseMatrix) return fromMatrix(value, crossing);
  // With further fields, `re` and `im` belong to a struct.
  if (isComplexNumber(value) && (!isRecord(value) || Object.keys(value).length === 2))
    return RTV.complex(value.re, value.im);
  if (depth > getLimits().nesting) {
    throw new GinvError('ERR_TOO_LARGE', `${place}: nested deeper than the limit 'nesting'`);
  }
  if (isList(value) && value.length === 0) return toScript(null, place, crossing);
  if (isRecord(value)) {
    const fields = Object.entries(value).map(
      ([name, field]) => [name, toScript(field, `${place}.${name}`, crossing, depth + 1)] as const,
    );
    return RTV.struct(new Map(fields));
  }
  if (Array.isArray(value) && value.every((item) => typeof item === 'boolean')) {
    return RTV.tensor(Float64Array.from(value, Number), [value.length, 1], undefined, 'logical');
  }
  if (Array.isArray(value) && !isNumeric(value)) {
    const items = Array.from(value, (item, k) =>
      toScript(item, `${place}[${k}]`, crossing, depth + 1),
    );
    return RTV.cell(items, [1, items.length]);
  }
  return fromMatrix(toNumeric(place, value), crossing);
}

function isRecord(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Numbers, or rows of numbers. */
function isNumeric(items: readonly unknown[]): boolean {
  const isNumber = (item: unknown): boolean => typeof item === 'number' || isComplexNumber(item);
  const isRow = (row: unknown): boolean => (Array.isArray(row) ? row.every(isNumber) : isList(row));
  return items.every(isNumber) || items.every(isRow);
}

function fromMatrix(A: NumericMatrix, { array }: Crossing): Value {
  const { RTV } = numbl;
  if (A instanceof ComplexMatrix) {
    if (A.data.length === 2) return RTV.complex(A.data[0], A.data[1]);
    return RTV.tensor(partOf(A, 're').data, [A.rows, A.cols], partOf(A, 'im').data);
  }
  if (A instanceof ComplexSparseMatrix) {
    const [re, im] = [partOf(A, 're').values, partOf(A, 'im').values];
    return RTV.sparseMatrix(A.rows, A.cols, array(A.rowIndex), array(A.colPtr), re, im);
  }
  if (A instanceof SparseMatrix) {
    return RTV.sparseMatrix(A.rows, A.cols, array(A.rowIndex), array(A.colPtr), array(A.values));
  }
  if (A.data.length === 1) return A.data[0];
  return RTV.tensor(array(A.data), [A.rows, A.cols], undefined, isMask(A) ? 'logical' : 'double');
}
