// Methods hold a vector of either scalar as plain doubles. Callers see a complex one as a column.
import type { VectorLike } from '../matrix';
import { ComplexMatrix, type ComplexVectorLike, interleave } from './matrix';
import type { Scalar } from './scalar';

/** A vector where it may be complex: an n×1 `ComplexMatrix`, or a list of real or complex numbers. */
export type AnyVectorLike = ComplexMatrix | ComplexVectorLike | VectorLike;

export function zeroVector({ width }: Scalar, length: number): Float64Array {
  return new Float64Array(width * length);
}

/** A real number for each entry, repeated for each of its doubles. */
export function forEachPart(values: Float64Array, { width }: Scalar): Float64Array {
  return width === 1 ? values : interleave(values, values);
}

/** The caller's form, on the same storage. */
export function asVector(x: Float64Array, { width }: Scalar): Float64Array | ComplexMatrix {
  return width === 1 ? x : new ComplexMatrix(x.length / 2, 1, x);
}

export function doublesOf(x: Float64Array | ComplexMatrix): Float64Array {
  return x instanceof ComplexMatrix ? x.data : x;
}
