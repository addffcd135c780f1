import { product } from '../../core/complex/arithmetic';
import { conjugate } from '../../core/complex/parts';
import { holdsComplex } from '../../core/complex/scalar';
import { misuse, shapeOf } from '../../core/errors';
import { isSparse, type Operand } from '../../core/operand';
import { mirrorUpper } from '../../kernels/rearrange';
import { productOf } from '../../solve/products';
import { refuseMore } from '../surplus';
import { type AnyMatrix, type Numeric, toNumeric, toResult } from '../values';
import {
  build,
  copyOf,
  forEachInColumn,
  isScalar,
  kindOf,
  putEntry,
  type Result,
  storedCount,
  unwrapped,
} from './entries';
import { type Operands, operate, TIMES } from './operators';
import { reshaped } from './rearrange';
import { summed } from './reductions';

/** `A * B * …`, sparse if both sides are, or if one is and the other is a scalar. */
export function mtimes(...operands: Operands<Numeric>): Result {
  const [A, B, ...more] = operands;
  let result: Operand = toNumeric('A', A);
  for (const next of [B, ...more]) result = matrixProduct(result, toNumeric('B', next));
  return unwrapped(result);
}

export function matrixProduct(A: Operand, B: Operand): Operand {
  if (isScalar(A) || isScalar(B)) return operate(A, B, TIMES);
  const C = productOf(A, B);
  // As in MATLAB, x'*x is real and A'*A exactly Hermitian, which rounding in the BLAS would spoil.
  return !isSparse(C) && areComplexAdjoints(A, B) ? mirrorUpper(C) : C;
}

function areComplexAdjoints(A: Operand, B: Operand): boolean {
  if (isSparse(A) || isSparse(B) || !holdsComplex(A) || !holdsComplex(B)) return false;
  if (A.rows !== B.cols) return false;
  for (let j = 0, p = 0; j < A.cols; j++) {
    for (let q = 2 * j; q < B.data.length; q += 2 * B.rows, p += 2) {
      if (A.data[p] !== B.data[q] || A.data[p + 1] !== -B.data[q + 1]) return false;
    }
  }
  return true;
}

/** The Kronecker product, sparse if either side is. */
export function kron(A: Numeric, B: Numeric): AnyMatrix {
  refuseMore('kron', arguments, 2);
  const [outer, inner] = [toNumeric('A', A), toNumeric('B', B)];
  const { rows, cols } = inner;
  const most = storedCount(outer) * storedCount(inner);
  const kind = { ...kindOf(outer, inner), isMask: false };
  const K = build(kind, outer.rows * rows, outer.cols * cols, most, (put) => {
    for (let j = 0; j < outer.cols * cols && most > 0; j++) {
      forEachInColumn(outer, Math.floor(j / cols), (block, _, re, im) => {
        const factor = { re, im };
        forEachInColumn(inner, j % cols, (i, _, re, im) => {
          if (kind.scalar.width === 1) put(block * rows + i, j, factor.re * re);
          else putEntry(put, block * rows + i, j, product(factor, { re, im }));
        });
      });
    }
  });
  return toResult(K);
}

/** The inner product of two vectors, or those of the columns of two matrices. A is conjugated. */
export function dot(A: Numeric, B: Numeric, dim?: 1 | 2): Result {
  refuseMore('dot', arguments, 3);
  let [X, Y]: Operand[] = [toNumeric('A', A), toNumeric('B', B)];
  if (dim === undefined && [X, Y].every(({ rows, cols }) => rows === 1 || cols === 1)) {
    [X, Y] = [X, Y].map((vector) => reshaped(vector, vector.rows * vector.cols, 1));
  }
  if (X.rows !== Y.rows || X.cols !== Y.cols) {
    throw misuse('ERR_SHAPE', 'B', `the size of A, ${shapeOf(X)}`, shapeOf(Y));
  }
  return unwrapped(summed(operate(holdsComplex(X) ? conjugate(copyOf(X)) : X, Y, TIMES), dim));
}
