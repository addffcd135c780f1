// Diagonal k holds the entries with j − i = k.
import { matrixOf } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { misuse, shapeOf } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import type { Operand } from '../../core/operand';
import type { SparseMatrix } from '../../core/sparse-matrix';
import { requireSquare } from '../linalg/arguments';
import { outputs, type Outputs } from '../outputs';
import { refuseMore } from '../surplus';
import {
  type AnyMatrix,
  column,
  type Numeric,
  type NumericMatrix,
  type OrComplex,
  toFull,
  toNumeric,
  toNumericFull,
  toResult,
  type Value,
} from '../values';
import { toShape, toWhole } from './dimensions';
import {
  build,
  buildSparse,
  entryAt,
  forEachEntry,
  kindOf,
  putEntry,
  putInto,
  storedCount,
  unwrapped,
} from './entries';
import { summed } from './reductions';

/** The matrix with this vector on diagonal k, or that diagonal of a matrix as a column. */
export function diag(A: Numeric, k: Value = 0): AnyMatrix {
  refuseMore('diag', arguments, 2);
  return toResult(onOrFromDiagonal(toNumeric('A', A), toWhole('k', k)));
}

function onOrFromDiagonal(matrix: Operand, offset: number): Operand {
  const { rows, cols } = matrix;
  const [top, left] = [Math.max(0, -offset), Math.max(0, offset)];
  if (rows === 1 || cols === 1 || rows + cols === 0) {
    const order = rows * cols + top + left;
    return build(kindOf(matrix), order, order, storedCount(matrix), (put) =>
      forEachEntry(matrix, (i, j, re, im) => put(top + i + j, left + i + j, re, im)),
    );
  }
  const count = Math.max(0, Math.min(rows - top, cols - left));
  return build(kindOf(matrix), count, 1, count, (put) => {
    for (let i = 0; i < count; i++) putEntry(put, i, 0, entryAt(matrix, top + i, left + i));
  });
}

/** The sum of the diagonal of a square matrix. */
export function trace(A: Numeric): number {
  refuseMore('trace', arguments, 1);
  const matrix = requireSquare('A', toNumeric('A', A));
  return unwrapped(summed(onOrFromDiagonal(matrix, 0), 'all'));
}

/** The part of A on and below diagonal k. */
export function tril(A: Numeric, k: Value = 0): AnyMatrix {
  refuseMore('tril', arguments, 2);
  return toResult(band(toNumeric('A', A), -Infinity, toWhole('k', k)));
}

/** The part of A on and above diagonal k. */
export function triu(A: Numeric, k: Value = 0): AnyMatrix {
  refuseMore('triu', arguments, 2);
  return toResult(band(toNumeric('A', A), toWhole('k', k), Infinity));
}

function band(A: Operand, lowest: number, highest: number): Operand {
  return build(kindOf(A), A.rows, A.cols, storedCount(A), (put) =>
    forEachEntry(A, (i, j, re, im) => {
      if (j - i >= lowest && j - i <= highest) put(i, j, re, im);
    }),
  );
}

/**
 * The diagonals d of A as the columns of B, or the other way round. A row of B stands for a column
 * of A, unless A is wide: then for a row.
 */
export function spdiags<Given extends Numeric>(
  A: Given,
): Outputs<OrComplex<Given, Matrix>, [B: OrComplex<Given, Matrix>, d: Matrix]>;
export function spdiags<Given extends Numeric>(A: Given, d: Value): OrComplex<Given, Matrix>;
export function spdiags<Given extends Numeric, Target extends Numeric>(
  B: Given,
  d: Value,
  A: Target,
): OrComplex<Given | Target, SparseMatrix>;
export function spdiags<Given extends Numeric>(
  B: Given,
  d: Value,
  m: Value,
  n: Value,
): OrComplex<Given, SparseMatrix>;
export function spdiags(first: Numeric, d?: Value, ...target: Numeric[]): unknown {
  if (target.length > 0) {
    const isShape = target.length > 1;
    const A = isShape ? buildSparse(...toShape(target), 0, () => {}) : toNumeric('A', target[0]);
    return toResult(withDiagonals(A, toNumericFull('B', first), toOffsets(d)));
  }
  const A = toNumeric('A', first);
  if (d !== undefined) return diagonalsOf(A, toOffsets(d));
  const found = new Set<number>();
  forEachEntry(A, (i, j, re, im) => void ((re !== 0 || im !== 0) && found.add(j - i)));
  const offsets = Float64Array.from(found).sort();
  const B = diagonalsOf(A, offsets);
  return outputs(B, 2, () => [B, column(offsets)]);
}

function toOffsets(d: unknown): Float64Array {
  return toFull('d', d).data.map((offset) => toWhole('d', offset));
}

function diagonalsOf(A: Operand, offsets: Float64Array): NumericMatrix {
  const B = matrixOf(scalarOf(A), Math.min(A.rows, A.cols), offsets.length);
  const put = putInto(B);
  offsets.forEach((offset, k) => {
    for (let i = Math.max(0, -offset); i < Math.min(A.rows, A.cols - offset); i++) {
      putEntry(put, A.rows >= A.cols ? i + offset : i, k, entryAt(A, i, i + offset));
    }
  });
  return toResult(B);
}

function withDiagonals(A: Operand, B: Operand, offsets: Float64Array): Operand {
  const { rows, cols } = A;
  const longest = Math.min(rows, cols);
  const misfit = (): Error =>
    misuse('ERR_SHAPE', 'B', `a ${longest}×${offsets.length} matrix`, shapeOf(B));
  if (B.cols !== 1 && B.cols < offsets.length) throw misfit();
  const replaced = new Set(offsets);
  const kind = { isSparse: true, scalar: kindOf(A, B).scalar };
  return build(kind, rows, cols, storedCount(A) + longest * offsets.length, (put) => {
    forEachEntry(A, (i, j, re, im) => void (replaced.has(j - i) || put(i, j, re, im)));
    offsets.forEach((offset, k) => {
      for (let i = Math.max(0, -offset); i < Math.min(rows, cols - offset); i++) {
        // A single row or column of B is repeated.
        const place = B.rows === 1 ? 0 : rows >= cols ? i + offset : i;
        if (place >= B.rows) throw misfit();
        putEntry(put, i, i + offset, entryAt(B, place, B.cols === 1 ? 0 : k));
      }
    });
  });
}
