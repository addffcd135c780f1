// Iterative refinement in working precision, which gives an approximate solver a small residual.
import type { DenseMatrix } from '../../core/block';
import { EPS } from '../../core/floating-point';
import { add, columnNorms } from '../../kernels/blas';

/** Each correction gains at least a factor 4, and in practice many digits. */
const MOST_CORRECTIONS = 26;

/** Adds `solve` of the residual until each column's next correction would be lost in rounding. */
export function solveByPlainRefinement(
  B: DenseMatrix,
  subtractImage: (X: DenseMatrix, from: DenseMatrix) => DenseMatrix,
  solve: (residual: DenseMatrix) => DenseMatrix,
  measure: (X: DenseMatrix) => Float64Array = columnNorms,
): DenseMatrix {
  const X = solve(B.clone());
  const sizes = measure(X);
  let previous = sizes;
  const isSettled = new Uint8Array(B.cols);
  for (let step = 0; step < MOST_CORRECTIONS && isSettled.includes(0); step++) {
    const dX = solve(subtractImage(X, B.clone()));
    const changes = measure(dX);
    add(X, 1, dX);
    changes.forEach((change, j) => {
      const rate = change / previous[j];
      if (!(rate < 0.5 && rate * change > EPS * sizes[j])) isSettled[j] = 1;
    });
    previous = changes;
  }
  return X;
}
