// MATLAB's values in JavaScript: what the functions accept, and how they read it.
import type { DenseMatrix } from '../core/block';
import { checkAttached, isList } from '../core/checks';
import {
  ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
} from '../core/complex/matrix';
import { partOf } from '../core/complex/parts';
import { type Complex, holdsComplex } from '../core/complex/scalar';
import { ComplexSparseMatrix, toAnySparseMatrix } from '../core/complex/sparse-matrix';
import { describe, misuse } from '../core/errors';
import { Matrix, type MatrixLike, type VectorLike } from '../core/matrix';
import {
  densified,
  entriesOf,
  isSparse,
  type Operand,
  toAnyOperand,
  toOperand,
} from '../core/operand';
import { SparseMatrix } from '../core/sparse-matrix';

/** A number is 1×1, a flat array is a column, and `[]` is 0×0. */
export type Value = MatrixLike | VectorLike | number;

/** A value that is real or complex. A complex number is `{ re, im }`. */
export type Numeric = Value | Complex | ComplexMatrixLike | ComplexVectorLike | Unstated;

/** JavaScript's own form of a mask: `true` or `false`, a column of them, or rows. */
export type Booleans = boolean | readonly boolean[] | readonly (readonly boolean[])[];

/** No value has this type, so only `any` and the whole of `Numeric` take it in. */
export interface Unstated {
  readonly unstated: never;
}

/**
 * `Real` for real arguments, and for those whose type says nothing. For complex ones it is `Real` or
 * its complex counterpart, since a result whose imaginary parts are all zero is real.
 *
 * The operators and most other functions declare real results whatever they are given. With generic
 * signatures, TypeScript could not type a loop such as `const y = times(x, 2); x = plus(x, y)`.
 */
export type OrComplex<Given, Real> = Unstated extends Given
  ? Real
  : Given extends Value | Booleans | undefined
    ? Real
    : Real | ComplexOf<Real>;

/** The complex counterpart of a number or a matrix. */
export type ComplexOf<Real> = Real extends number
  ? Complex
  : Real extends SparseMatrix
    ? ComplexSparseMatrix
    : ComplexMatrix;

/** `[]`, or nothing at all, in the place of an argument asks for its default. */
export type Skipped = readonly [] | undefined;

/** A full or a sparse matrix. */
export type AnyMatrix = Matrix | SparseMatrix;

/** The same, real or complex. */
export type NumericMatrix = AnyMatrix | ComplexMatrix | ComplexSparseMatrix;

export function isSkipped(value: unknown): value is Skipped {
  if (value instanceof Matrix) return value.rows === 0 && value.cols === 0;
  if (!isList(value)) return value === undefined;
  checkAttached('argument', value);
  return value.length === 0;
}

/** The value as a real matrix that may share its storage. Sparse stays sparse. */
export function toMatrix(name: string, value: unknown): AnyMatrix {
  if (typeof value === 'number') return new Matrix(1, 1, [value]);
  return toOperand(name, value) as AnyMatrix;
}

/** The value as a real dense matrix that may share its storage. */
export function toFull(name: string, value: unknown): Matrix {
  const A = toMatrix(name, value);
  return A instanceof SparseMatrix ? A.toDense() : A;
}

export function isComplexNumber(value: unknown): value is Complex {
  const { re, im } = Object(value);
  return typeof re === 'number' && typeof im === 'number';
}

/** As `toMatrix`, for a function that takes complex values too. */
export function toNumeric(name: string, value: unknown): NumericMatrix {
  if (typeof value === 'number') return new Matrix(1, 1, [value]);
  if (isComplexNumber(value)) return new ComplexMatrix(1, 1, [value.re, value.im]);
  return toAnyOperand(name, value) as NumericMatrix;
}

/** As `toFull`, for a function that takes complex values too. */
export function toNumericFull(name: string, value: unknown): DenseMatrix {
  return densified(toNumeric(name, value));
}

/**
 * A as MATLAB gives it: real if its imaginary parts are all zero. `Declared` is the type that the
 * calling function's signature works out from its arguments.
 */
export function toResult<Declared = NumericMatrix>(A: Operand): Declared {
  const narrowed = holdsComplex(A) && !hasImaginary(entriesOf(A)) ? partOf(A, 're') : A;
  const isPlain = isSparse(narrowed) && !('toDense' in narrowed);
  return (isPlain ? toAnySparseMatrix(narrowed) : narrowed) as Declared;
}

function hasImaginary(entries: Float64Array): boolean {
  for (let k = 1; k < entries.length; k += 2) if (entries[k] !== 0) return true;
  return false;
}

/** The entries of a row or a column, which may share its storage. */
export function toVector(name: string, value: unknown): Float64Array {
  const { rows, cols, data } = toFull(name, value);
  if (Math.min(rows, cols) > 1) throw misuse('ERR_SHAPE', name, 'a vector', `${rows}×${cols}`);
  return data;
}

export function toScalar(name: string, value: unknown): number {
  if (typeof value === 'number') return value;
  const entries = typeof value === 'object' && value !== null ? toFull(name, value).data : [];
  if (entries.length !== 1) throw misuse('ERR_TYPE', name, 'a number', describe(value));
  return entries[0];
}

/** An n×1 matrix. A `Float64Array` is not copied. */
export function column(entries: VectorLike): Matrix {
  return new Matrix(entries.length, 1, entries);
}
