// Mehrotra's start: the least-squares primal and dual points, pushed inside and balanced.
import { gatherProduct } from '../kernels/sparse/sliced';
import { dot } from '../kernels/vectors';
import type { Iterate } from './iterate';
import type { NewtonSolver } from './model';

/** Keeps the start off the boundary when the least-squares point is already complementary. */
const LEAST_PUSH = 1e-2;

export function placeStart({ primal, dual, y, form }: Iterate, solver: NewtonSolver): void {
  const { A, b, c, upper, signed } = form;
  const { columns: x, slacks: w } = primal;
  const { columns: z, slacks: v } = dual;
  // A boxed column counts twice in the norm, through x and through w.
  solver.update(new Float64Array(A.cols).fill(1).fill(0.5, 0, upper.length));
  solver.solve(b, new Float64Array(A.cols), x, y);
  solver.solve(new Float64Array(A.rows), c, z, y);
  z.set(c);
  gatherProduct(A.byColumns, -1, y, 1, z);
  z.fill(0, signed);
  for (let j = 0; j < upper.length; j++) {
    w[j] = upper[j] - x[j];
    v[j] = -(z[j] /= 2);
  }

  const primalSum = raise(primal.paired, pushInside(primal.paired));
  const dualSum = raise(dual.paired, pushInside(dual.paired));
  const products = dot(primal.paired, dual.paired);
  raise(primal.paired, products / (2 * dualSum));
  raise(dual.paired, products / (2 * primalSum));
}

function pushInside(values: Float64Array): number {
  let push = LEAST_PUSH;
  for (let k = 0; k < values.length; k++) if (-1.5 * values[k] > push) push = -1.5 * values[k];
  return push;
}

/** Adds to every entry, and returns their sum. */
function raise(values: Float64Array, amount: number): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k] += amount;
  return sum;
}
