// The same entries in other places. Sparse stays sparse.
import { matrixOf } from '../../core/block';
import { conjugate } from '../../core/complex/parts';
import { scalarOf } from '../../core/complex/scalar';
import { misuse, shapeOf } from '../../core/errors';
import { isSparse, type Operand } from '../../core/operand';
import { transposeOf } from '../../solve/products';
import { refuseMore } from '../surplus';
import {
  type AnyMatrix,
  type Booleans,
  isSkipped,
  type Numeric,
  toNumeric,
  toResult,
  type Value,
} from '../values';
import { asRowIfSize, type Shape, toShape, toSize } from './dimensions';
import {
  build,
  forEachEntry,
  forEachInColumn,
  kindOf,
  type Result,
  storedCount,
  storedLike,
  unwrapped,
} from './entries';
import { holdsOnlyTruths, isMask, maskedLike, toMaskOrNumeric } from './masks';

/** `A.'`, which does not conjugate. */
export function transpose(A: Numeric): Result {
  refuseMore('transpose', arguments, 1);
  return unwrapped(transposed(toNumeric('A', A)));
}

/** `A'`, the conjugate transpose. */
export function ctranspose(A: Numeric): Result {
  refuseMore('ctranspose', arguments, 1);
  return unwrapped(conjugate(transposed(toNumeric('A', A))));
}

function transposed(A: Operand): Operand {
  return maskedLike(kindOf(A), transposeOf(A));
}

/** A's entries, by columns, in another shape. One of the two sizes may be `[]`. */
export function reshape(
  A: Numeric,
  ...shape: [size: Value] | [rows: Value, cols: Value]
): AnyMatrix {
  const matrix = toNumeric('A', A);
  const count = matrix.rows * matrix.cols;
  const open = shape.length === 2 ? shape.findIndex(isSkipped) : -1;
  const sizes: unknown[] = [...shape];
  if (open >= 0) sizes[open] = count && Math.floor(count / (toSize('size', shape[1 - open]) || 1));
  const [rows, cols] = toShape(sizes);
  if (rows * cols !== count) {
    throw misuse('ERR_SHAPE', 'size', `a shape of ${count} entries`, `${rows}×${cols}`);
  }
  return toResult(reshaped(matrix, rows, cols));
}

export function reshaped(A: Operand, rows: number, cols: number): Operand {
  if (!isSparse(A)) return storedLike(A, matrixOf(scalarOf(A), rows, cols, A.data.slice()));
  return build(kindOf(A), rows, cols, storedCount(A), (put) =>
    forEachEntry(A, (i, j, re, im) => {
      const offset = i + j * A.rows;
      put(offset % rows, Math.floor(offset / rows), re, im);
    }),
  );
}

/** `[A, B, …]`, which is sparse if any part is. */
export function horzcat(...parts: (Numeric | Booleans)[]): AnyMatrix {
  return toResult(concatenate(parts, 'cols', 'rows'));
}

/** `[A; B; …]`, which is sparse if any part is. */
export function vertcat(...parts: (Numeric | Booleans)[]): AnyMatrix {
  return toResult(concatenate(parts, 'rows', 'cols'));
}

/** 0×0, 1×0 and 0×1 parts are left out where they do not fit. */
const isNothing = (part: Operand): boolean => part.rows + part.cols <= 1;

function withSizesAsRows(given: unknown[], parts: Operand[], across: 'rows' | 'cols'): Operand[] {
  const turned = parts.map((part, k) => asRowIfSize(given[k], part));
  const widths = turned.filter((part) => !isNothing(part)).map((part) => part[across]);
  return widths.every((width) => width === widths[0]) ? turned : parts;
}

/** A comparison of numbers gives a number, which must not spoil the masks beside it. */
const fitsMask = (part: Operand): boolean =>
  isMask(part) || (part.rows * part.cols <= 1 && holdsOnlyTruths(part));

function concatenate(given: unknown[], along: 'rows' | 'cols', across: 'rows' | 'cols'): Operand {
  const asGiven = given.map((part, k) => toMaskOrNumeric(`argument ${k + 1}`, part));
  const all = given.some(Array.isArray) ? withSizesAsRows(given, asGiven, across) : asGiven;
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
  const { isSparse, scalar } = kindOf(...all);
  const kind = { isSparse, scalar, isMask: all.some(isMask) && all.every(fitsMask) };
  return build(kind, rows, cols, most, (put) => {
    let start = 0;
    for (const part of parts) {
      const [top, left] = along === 'rows' ? [start, 0] : [0, start];
      forEachEntry(part, (i, j, re, im) => put(top + i, left + j, re, im));
      start += part[along];
    }
  });
}

/** Copies of A, m down and n across. */
export function repmat(A: Numeric | Booleans, ...shape: Shape): AnyMatrix {
  return toResult(tiled(toMaskOrNumeric('A', A), ...toShape(shape)));
}

export function tiled(A: Operand, down: number, across: number): Operand {
  const { rows, cols } = A;
  const most = storedCount(A) * down * across;
  return build(kindOf(A), rows * down, cols * across, most, (put) => {
    for (let j = 0; j < cols * across && most > 0; j++) {
      if (isSparse(A) && A.colPtr[j % cols] === A.colPtr[(j % cols) + 1]) continue;
      for (let top = 0; top < rows * down; top += rows) {
        forEachInColumn(A, j % cols, (i, _, re, im) => put(top + i, j, re, im));
      }
    }
  });
}
