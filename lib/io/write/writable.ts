import { asColumn, type DenseMatrix } from '../../core/block';
import { holdsComplex } from '../../core/complex/scalar';
import type { Operand } from '../../core/operand';

/** A vector is kept apart from a column, since NumPy and JSON tell them apart. */
export type Writable = Operand | Float64Array | ComplexVector;
export type Variables = ReadonlyMap<string, Writable>;
export type Chunks = Iterable<string | Uint8Array>;

export class ComplexVector {
  constructor(readonly column: DenseMatrix) {}
}

export function asVector(column: DenseMatrix): Float64Array | ComplexVector {
  return holdsComplex(column) ? new ComplexVector(column) : column.data;
}

export function asMatrix(M: Writable): Operand {
  if (M instanceof ComplexVector) return M.column;
  return 'rows' in M ? M : asColumn(M);
}
