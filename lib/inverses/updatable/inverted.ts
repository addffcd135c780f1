// An updated X is only near A†. Formulas that take it at its word multiply its error at every step,
// so the products here are corrected against A, which leaves an error of second order in that of X.
import type { Matrix } from '../../core/matrix';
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
export function reject(F: Matrix, G: Matrix, C: Matrix, transposed: boolean): Matrix {
  return addProduct(C.clone(), -1, F, multiply(G, C, transposed), transposed);
}

/**
 * The part of C orthogonal to the range of op(A). I − AX errs only within that range, and its
 * transpose, which reorthogonalises, removes just that.
 */
function outsideRange({ A, X, rank }: Inverted, C: Matrix, transposed: boolean): Matrix {
  if (rank === C.rows) return zeros(C.rows, C.cols);
  return reject(X, A, reject(A, X, C, transposed), !transposed);
}

/** op(A)†C and its residual, more accurately than X itself gives them. */
export function split(inverted: Inverted, C: Matrix, transposed = false): Split {
  const { A, X } = inverted;
  const residual = outsideRange(inverted, C, transposed);
  const inRange = add(C.clone(), -1, residual);
  const solution = multiply(X, inRange, transposed);
  addProduct(solution, 1, X, addProduct(inRange, -1, A, solution, transposed), transposed);
  add(solution, -1, outsideRange(inverted, solution, !transposed));
  return { solution, residual };
}
