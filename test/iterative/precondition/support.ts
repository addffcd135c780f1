import { Matrix } from '../../../lib';
import { Random } from '../../../lib/core/random';
import { build } from '../../support/plain';

/** The matrix of a linear map, a column at a time. */
export function matrixOf({ rows, cols, apply }) {
  const B = new Matrix(rows, cols);
  // NaN in `out` shows a product that adds to it instead of overwriting it.
  const I = Matrix.identity(cols);
  for (let j = 0; j < cols; j++) apply(I.column(j), B.column(j).fill(NaN));
  return B;
}

/** A dense matrix of which about a third is not zero, with row 1 and column 2 empty. */
export function patchy(rows, cols, seed = 1) {
  const random = new Random(seed);
  const { data } = random.normalMatrix(rows, cols);
  return build(rows, cols, (i, j) =>
    i === 1 || j === 2 || random.index(3) > 0 ? 0 : data[i + j * rows],
  );
}

export const SHAPES = [
  [23, 11],
  [12, 12],
  [9, 20],
];
