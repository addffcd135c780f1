// The way into and out of every preconditioner: it is built for a sparse matrix of ordinary scale,
// and handed out for the matrix that the caller gave.
import { types } from 'node:util';
import { toDoubles } from '../../core/checks';
import { ComplexMatrix, isComplexStorage, toComplexMatrix } from '../../core/complex/matrix';
import { COMPLEX, holdsComplex, REAL, type Scalar } from '../../core/complex/scalar';
import { asVector, zeroVector } from '../../core/complex/vector';
import { describe, misuse, shapeOf } from '../../core/errors';
import { isComplex } from '../../core/imaginary';
import { isSparse, toAnyOperand } from '../../core/operand';
import {
  type AnyPreconditioner,
  markBuiltIn,
  type NormalFactor,
  type Preconditioner,
} from '../../core/preconditioner';
import { copyOf } from '../../core/shielding';
import { compress, type CompressedColumns } from '../../core/sparse-matrix';
import { rescale, type Scaled, scaled } from '../../kernels/scaling';
import { byParts } from '../krylov/callbacks';

/** A preconditioner for the scaled matrix, which may trust its arguments. */
export interface PreconditionerKernels extends Omit<Preconditioner, 'rows' | 'cols' | 'apply'> {
  /** out ← B·r, whatever `out` held. */
  apply(r: Float64Array, out: Float64Array): void;
}

/** Any matrix, checked, sparse and scaled. It shares no storage with the caller's. */
export function toScaledSparse(A: unknown): Scaled<CompressedColumns> {
  const operand = toAnyOperand('A', A);
  return scaled('A', isSparse(operand) ? copyOf(operand) : compress(operand));
}

/** Like `toScaledSparse`, but on the caller's own arrays where they will do. */
export function borrowScaledSparse(A: unknown): Scaled<CompressedColumns> {
  const operand = toAnyOperand('A', A);
  return scaled('A', isSparse(operand) ? operand : compress(operand));
}

function checkLength(name: string, got: number, length: number, per: string): void {
  if (got === length) return;
  throw misuse('ERR_SHAPE', name, `${length} entries, one per ${per} of A`, `${got}`);
}

function isGivenComplex(vector: unknown): boolean {
  return Array.isArray(vector) ? vector.some(isComplex) : isComplexStorage(vector);
}

/** The doubles of a caller's vector, with no copy where its form allows. */
function toInput(name: string, source: unknown, scalar: Scalar): Float64Array {
  if (scalar === REAL) return toDoubles(name, source);
  const column = toComplexMatrix(name, source);
  if (column.cols > 1) throw misuse('ERR_SHAPE', name, 'one column', shapeOf(column));
  return column.data;
}

function toOutput(out: unknown, scalar: Scalar): Float64Array {
  if (scalar === REAL && types.isFloat64Array(out)) return out;
  if (scalar === COMPLEX && out instanceof ComplexMatrix) return toInput('out', out, scalar);
  const expected = scalar === REAL ? 'a Float64Array' : 'a ComplexMatrix';
  throw misuse('ERR_TYPE', 'out', expected, describe(out));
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
  { matrix: A, exponent }: Scaled<CompressedColumns>,
  { normal, ...kernels }: PreconditionerKernels,
): AnyPreconditioner {
  const { rows: m, cols: n } = A;
  const onComplex = holdsComplex(A) ? kernels.apply : byParts('apply', kernels.apply);

  function apply(source: unknown, target?: unknown): Float64Array | ComplexMatrix {
    const scalar = holdsComplex(A) || isGivenComplex(source) ? COMPLEX : REAL;
    const r = toInput('r', source, scalar);
    checkLength('r', r.length / scalar.width, m, 'row');
    const out = target === undefined ? zeroVector(scalar, n) : toOutput(target, scalar);
    checkLength('out', out.length / scalar.width, n, 'column');
    if (overlap(r, out)) throw misuse('ERR_TYPE', 'out', 'storage of its own', 'that of r');
    (scalar === REAL ? kernels.apply : onComplex)(r, out);
    rescale(out, -exponent);
    return (target as Float64Array | ComplexMatrix | undefined) ?? asVector(out, scalar);
  }

  return markBuiltIn({
    ...kernels,
    ...(normal && { normal: holdsComplex(A) ? onColumns(normal) : normal }),
    ...(holdsComplex(A) && { complex: true }),
    rows: n,
    cols: m,
    apply,
  } as AnyPreconditioner);
}

function onColumns({ side, apply }: NormalFactor): NormalFactor<ComplexMatrix> {
  return {
    side,
    apply: (s, out) => apply(toInput('s', s, COMPLEX), toOutput(out, COMPLEX)),
  };
}
