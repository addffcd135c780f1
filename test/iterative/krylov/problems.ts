import { abGmres, baGmres, cgls, lsmr, lsqr } from '../../../lib';
import {
  build,
  column,
  gaussian,
  minus,
  norm,
  product,
  reference,
  transposed,
} from '../../support/plain';

/** The solvers that take any A. */
export const general = Object.entries({ baGmres, abGmres, cgls, lsqr, lsmr });

export const randomVector = (length, seed = 7) => gaussian(length, 1, seed).data;
export const apply = (A, x) => product(A, column(x)).data;
export const shortestSolution = (A, b) => apply(reference(A).pinv, b);
export const diagonal = (d) => build(d.length, d.length, (i, j) => (i === j ? d[i] : 0));

export function residuals(A, b, x) {
  const r = minus(column(b), product(A, column(x))).data;
  const At = transposed(A);
  return { residualNorm: norm(r), normalResidual: norm(apply(At, r)) / norm(apply(At, b)) };
}

export const asOperator = (A) => ({
  rows: A.rows,
  cols: A.cols,
  apply: (x, out) => out.set(apply(A, x)),
  applyTranspose: (y, out) => out.set(apply(transposed(A), y)),
});

function filling(F) {
  return (x, out = new Float64Array(F.rows)) => (out.set(apply(F, x)), out);
}

export function asPreconditioner(B, more = {}) {
  return { rows: B.rows, cols: B.cols, apply: filling(B), keepsRowSpace: false, ...more };
}

/** B = M·Aᵀ or B = Aᵀ·M */
export function weighted(A, M, side) {
  const B = side === 'columns' ? product(M, transposed(A)) : product(transposed(A), M);
  return asPreconditioner(B, {
    normal: { side, apply: filling(M) },
    keepsRowSpace: side === 'rows',
  });
}
