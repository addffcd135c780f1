import type { Matrix } from '../../core/matrix';
import type { SparseMatrix } from '../../core/sparse-matrix';

/** A vector is kept apart from a column, since NumPy and JSON tell them apart. */
export type Writable = Matrix | SparseMatrix | Float64Array;
export type Variables = ReadonlyMap<string, Writable>;
export type Chunks = Iterable<string | Uint8Array>;
