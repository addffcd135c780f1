// The way into and out of every preconditioner: it is built for a sparse matrix of ordinary scale,
// and handed out for the matrix that the caller gave.
import { types } from 'node:util';
import { toDoubles } from '../../core/checks';
import { describe, misuse } from '../../core/errors';
import type { MatrixLike } from '../../core/matrix';
import { isSparse, toOperand } from '../../core/operand';
import { markBuiltIn, type Preconditioner } from '../../core/preconditioner';
import { type CompressedColumns, SparseMatrix } from '../../core/sparse-matrix';
import { rescale, type Scaled, scaled } from '../../kernels/scaling';

/** A preconditioner for the scaled matrix, which may trust its arguments. */
export interface PreconditionerKernels extends Omit<Preconditioner, 'rows' | 'cols' | 'apply'> {
  /** out ← B·r, whatever `out` held. */
  apply(r: Float64Array, out: Float64Array): void;
}

/** Any matrix, checked, sparse and scaled. It shares no storage with the caller's. */
export function toScaledSparse(A: MatrixLike): Scaled<CompressedColumns> {
  return scaled('A', SparseMatrix.from(toOperand('A', A) as MatrixLike));
}

/** Like `toScaledSparse`, but on the caller's own arrays where they will do. */
export function borrowScaledSparse(A: MatrixLike): Scaled<CompressedColumns> {
  const operand = toOperand('A', A);
  return scaled('A', isSparse(operand) ? operand : SparseMatrix.from(operand));
}

function checkLength(name: string, vector: Float64Array, length: number, per: string): void {
  if (vector.length === length) return;
  throw misuse('ERR_SHAPE', name, `${length} entries, one per ${per} of A`, `${vector.length}`);
}

function overlap(x: Float64Array, y: Float64Array): boolean {
  return (
    x.buffer === y.buffer &&
    x.byteOffset < y.byteOffset + y.byteLength &&
    y.byteOffset < x.byteOffset + x.byteLength
  );
}

/** The public object. `normal` stays in scaled units, as a positive factor in M changes nothing. */
export function toPreconditioner(
  { matrix: { rows: m, cols: n }, exponent }: Scaled<CompressedColumns>,
  kernels: PreconditionerKernels,
): Preconditioner {
  return markBuiltIn({
    ...kernels,
    rows: n,
    cols: m,
    apply(source, out = new Float64Array(n)) {
      const r = toDoubles('r', source);
      checkLength('r', r, m, 'row');
      if (!types.isFloat64Array(out)) {
        throw misuse('ERR_TYPE', 'out', 'a Float64Array', describe(out));
      }
      checkLength('out', out, n, 'column');
      if (overlap(r, out)) throw misuse('ERR_TYPE', 'out', 'storage of its own', 'that of r');
      kernels.apply(r, out);
      return rescale(out, -exponent);
    },
  });
}
