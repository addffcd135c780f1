// The same entries in other places. Sparse stays sparse.
import { misuse, shapeOf } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { isSparse } from '../../core/operand';
import { transposeOf } from '../../solve/products';
import { type AnyMatrix, isSkipped, toMatrix, type Value } from '../values';
import { type Shape, toShape, toSize } from './dimensions';
import {
  build,
  buildSparse,
  forEachEntry,
  forEachInColumn,
  type Result,
  storedCount,
  unwrapped,
} from './entries';

/** `A'` */
export function transpose(A: Value): Result {
  return unwrapped(transposeOf(toMatrix('A', A)));
}

/** A's entries, by columns, in another shape. One of the two sizes may be `[]`. */
export function reshape(A: Value, ...shape: [size: Value] | [rows: Value, cols: Value]): AnyMatrix {
  const matrix = toMatrix('A', A);
  const count = matrix.rows * matrix.cols;
  const open = shape.length === 2 ? shape.findIndex(isSkipped) : -1;
  const sizes: unknown[] = [...shape];
  if (open >= 0) sizes[open] = count && Math.floor(count / (toSize('size', shape[1 - open]) || 1));
  const [rows, cols] = toShape(sizes);
  if (rows * cols !== count) {
    throw misuse('ERR_SHAPE', 'size', `a shape of ${count} entries`, `${rows}×${cols}`);
  }
  if (!isSparse(matrix)) return new Matrix(rows, cols, matrix.data.slice());
  return buildSparse(rows, cols, matrix.nnz, (put) =>
    forEachEntry(matrix, (i, j, value) => {
      const offset = i + j * matrix.rows;
      put(offset % rows, Math.floor(offset / rows), value);
    }),
  );
}

/** `[A, B, …]`, which is sparse if any part is. */
export function horzcat(...parts: Value[]): AnyMatrix {
  return concatenate(parts, 'cols', 'rows');
}

/** `[A; B; …]`, which is sparse if any part is. */
export function vertcat(...parts: Value[]): AnyMatrix {
  return concatenate(parts, 'rows', 'cols');
}

function concatenate(given: Value[], along: 'rows' | 'cols', across: 'rows' | 'cols'): AnyMatrix {
  const all = given.map((part, k) => toMatrix(`argument ${k + 1}`, part));
  // 0×0, 1×0 and 0×1 parts are left out where they do not fit.
  const isNothing = (part: AnyMatrix): boolean => part.rows + part.cols <= 1;
  const model = all.find((part) => !isNothing(part)) ?? all.find((part) => part.rows + part.cols);
  const width = model?.[across] ?? 0;
  const misfit = all.findIndex((part) => part[across] !== width && !isNothing(part));
  if (misfit >= 0) {
    const expected = `${width} ${across === 'rows' ? 'rows' : 'columns'} like the parts before it`;
    throw misuse('ERR_SHAPE', `argument ${misfit + 1}`, expected, shapeOf(all[misfit]));
  }
  const parts = all.filter((part) => part[across] === width);
  const extent = parts.reduce((sum, part) => sum + part[along], 0);
  const most = parts.reduce((sum, part) => sum + storedCount(part), 0);
  const [rows, cols] = along === 'rows' ? [extent, width] : [width, extent];
  return build(all.some(isSparse), rows, cols, most, (put) => {
    let start = 0;
    for (const part of parts) {
      const [top, left] = along === 'rows' ? [start, 0] : [0, start];
      forEachEntry(part, (i, j, value) => put(top + i, left + j, value));
      start += part[along];
    }
  });
}

/** Copies of A, m down and n across. */
export function repmat(A: Value, ...shape: Shape): AnyMatrix {
  return tiled(toMatrix('A', A), ...toShape(shape));
}

export function tiled(A: AnyMatrix, down: number, across: number): AnyMatrix {
  const { rows, cols } = A;
  const most = storedCount(A) * down * across;
  return build(isSparse(A), rows * down, cols * across, most, (put) => {
    for (let j = 0; j < cols * across && most > 0; j++) {
      if (isSparse(A) && A.colPtr[j % cols] === A.colPtr[(j % cols) + 1]) continue;
      for (let top = 0; top < rows * down; top += rows) {
        forEachInColumn(A, j % cols, (i, _, value) => put(top + i, j, value));
      }
    }
  });
}
