import { misuse, shapeOf } from '../../core/errors';
import { isSparse } from '../../core/operand';
import { productOf } from '../../solve/products';
import { type AnyMatrix, toMatrix, type Value } from '../values';
import { refuseMore } from './dimensions';
import { build, forEachInColumn, isScalar, type Result, storedCount, unwrapped } from './entries';
import { expanded } from './expansion';
import { type Operands, times } from './operators';
import { reshape } from './rearrange';
import { sum } from './reductions';

/** `A * B * …`, sparse if both sides are, or if one is and the other is a scalar. */
export function mtimes(...[A, B, ...more]: Operands): Result {
  let result = toMatrix('A', A);
  for (const next of [B, ...more]) result = product(result, toMatrix('B', next));
  return unwrapped(result);
}

function product(A: AnyMatrix, B: AnyMatrix): AnyMatrix {
  if (isScalar(A) || isScalar(B)) return expanded(A, B, (a, b) => a * b, 'either');
  return productOf(A, B);
}

/** The Kronecker product, sparse if either side is. */
export function kron(A: Value, B: Value, ...surplus: never[]): AnyMatrix {
  refuseMore('kron', surplus);
  const [outer, inner] = [toMatrix('A', A), toMatrix('B', B)];
  const { rows, cols } = inner;
  const most = storedCount(outer) * storedCount(inner);
  const anySparse = isSparse(outer) || isSparse(inner);
  return build(anySparse, outer.rows * rows, outer.cols * cols, most, (put) => {
    for (let j = 0; j < outer.cols * cols && most > 0; j++) {
      forEachInColumn(outer, Math.floor(j / cols), (block, _, a) =>
        forEachInColumn(inner, j % cols, (i, _, b) => put(block * rows + i, j, a * b)),
      );
    }
  });
}

/** The inner product of two vectors, or those of the columns of two matrices. */
export function dot(A: Value, B: Value, dim?: 1 | 2): Result {
  let [X, Y] = [toMatrix('A', A), toMatrix('B', B)];
  if (dim === undefined && [X, Y].every(({ rows, cols }) => rows === 1 || cols === 1)) {
    [X, Y] = [reshape(X, [], 1), reshape(Y, [], 1)];
  }
  if (X.rows !== Y.rows || X.cols !== Y.cols) {
    throw misuse('ERR_SHAPE', 'B', `the size of A, ${shapeOf(X)}`, shapeOf(Y));
  }
  return sum(times(X, Y), dim);
}
