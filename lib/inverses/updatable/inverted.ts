// An updated X is only near A†. Formulas that take it at its word multiply its error at every step,
// so the products here are corrected against A, which leaves an error of second order in that of X.
import type { Matrix } from '../../core/matrix';
import { type Op, opposite } from '../../core/op';
import { add, addProduct, multiply } from '../../kernels/blas';
import { zeros } from '../../kernels/zeros';

/** A matrix A, its rank, and X ≈ A†. */
export interface Inverted {
  readonly A: Matrix;
  readonly X: Matrix;
  readonly rank: number;
}

/** C = op(A)·solution + residual, with the shortest residual and then the shortest solution. */
export interface Split {
  readonly solution: Matrix;
  readonly residual: Matrix;
}

/** (I − op(F)·op(G))·C */
export function reject(F: Matrix, G: Matrix, C: Matrix, op: Op): Matrix {
  return addProduct(C.clone(), -1, F, multiply(G, C, op), op);
}

/**
 * The part of C orthogonal to the range of op(A). I − AX errs only within that range, and its
 * transpose, which reorthogonalises, removes just that.
 */
function outsideRange({ A, X, rank }: Inverted, C: Matrix, op: Op): Matrix {
  if (rank === C.rows) return zeros(C.rows, C.cols);
  return reject(X, A, reject(A, X, C, op), opposite(op));
}

/** op(A)†C and its residual, more accurately than X itself gives them. */
export function split(inverted: Inverted, C: Matrix, op: Op = 'plain'): Split {
  const { A, X } = inverted;
  const residual = outsideRange(inverted, C, op);
  const inRange = add(C.clone(), -1, residual);
  const solution = multiply(X, inRange, op);
  addProduct(solution, 1, X, addProduct(inRange, -1, A, solution, op), op);
  add(solution, -1, outsideRange(inverted, solution, opposite(op)));
  return { solution, residual };
}
