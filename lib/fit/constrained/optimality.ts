// The judge of every method. The problem is convex, so a feasible x is optimal if multipliers of
// the right signs, on active bounds only, balance the gradient:
//
//     Aᵀ(Ax − b) = Cᵀy + reduced costs.
import { asColumn } from '../../core/block';
import { EPS, timesPowerOfTwo } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import type { Op } from '../../core/op';
import { isSparse, type RealOperand } from '../../core/operand';
import { addProduct, preciseResidual } from '../../kernels/blas';
import { largestMagnitude } from '../../kernels/norms';
import { addScaled, addTimes, norm } from '../../kernels/vectors';
import { clamp, type Point, type Problem } from './problem';

/** What a condition may miss by, as a share of the terms that it sums. */
const TOLERANCE = 1e-11;
/** A certificate shows infeasibility for a C whose entries are this near to the given ones. */
const CERTIFICATE_TOLERANCE = 1e-12;

export interface Optimum extends Point {
  readonly reducedCosts: Float64Array;
}

export type Verdict = { readonly optimum: Optimum } | 'infeasible' | { readonly last: Point };

/** b − op(A)·x, right to rounding however much cancels. */
export function remainder(b: Float64Array, A: RealOperand, x: Float64Array, op?: Op): Float64Array {
  return preciseResidual(asColumn(b), new Matrix(b.length, 1), A, asColumn(x), op).data;
}

/** Cx, likewise. */
export function rowValues({ C }: Problem, x: Float64Array): Float64Array {
  return remainder(new Float64Array(C.rows), C, x).map((value) => -value);
}

/** b − Ax. The sparse methods meet singular AᵀA, which would magnify the errors of plain sums. */
export function residual({ A, b }: Problem, x: Float64Array): Float64Array {
  if (isSparse(A)) return remainder(b, A, x);
  return addProduct(asColumn(b.slice()), -1, A, asColumn(x)).data;
}

/** Aᵀ(Ax − b) − Cᵀy */
export function gradient(problem: Problem, { x, y }: Point): Float64Array {
  const { A, C } = problem;
  const [r, zero] = [residual(problem, x), new Float64Array(A.cols)];
  const g = isSparse(A)
    ? remainder(zero, A, r, 'adjoint')
    : addProduct(asColumn(zero), -1, A, asColumn(r), 'adjoint').data;
  return addTimes(g, -1, C, y, 'adjoint');
}

/** |op(A)|·|x| */
export function absoluteProduct(A: RealOperand, x: Float64Array, op: Op = 'plain'): Float64Array {
  const product = new Float64Array(op === 'plain' ? A.rows : A.cols);
  if (isSparse(A))
    return addTimes(product, 1, { ...A, values: A.values.map(Math.abs) }, x.map(Math.abs), op);
  for (let j = 0; j < A.cols; j++) {
    const a = A.column(j);
    if (op === 'adjoint') for (let i = 0; i < a.length; i++) product[j] += Math.abs(a[i] * x[i]);
    else if (x[j] !== 0) for (let i = 0; i < a.length; i++) product[i] += Math.abs(a[i] * x[j]);
  }
  return product;
}

/** How far each entry of the gradient may move when b, x and y are rounded. */
export function gradientNoise({ A, b, C }: Problem, { x, y }: Point): Float64Array {
  const rows = absoluteProduct(A, x).map((size, i) => size + Math.abs(b[i]));
  const sizes = absoluteProduct(A, rows, 'adjoint');
  addScaled(sizes, 1, absoluteProduct(C, y, 'adjoint'));
  return sizes.map((size) => EPS * size);
}

/** How far each row may miss its bounds. */
export function rowTolerances({ C, units }: Problem, x: Float64Array): Float64Array {
  // A variable that should be 0 holds the rounding errors of the largest. That must be true in the
  // caller's units as well as in these, or a short column of A would excuse anything.
  const largest = largestMagnitude(x);
  const largestGiven = largestMagnitude(x.map((value, j) => timesPowerOfTwo(value, units[j])));
  const doubts = x.map((value, j) => {
    const floor = Math.min(largest, timesPowerOfTwo(largestGiven, -units[j]));
    return TOLERANCE * Math.abs(value) + 64 * EPS * floor;
  });
  return absoluteProduct(C, doubts);
}

/** The point, cleared of rounding errors that hide an active bound, if it is optimal. */
export function certify(problem: Problem, { x, y }: Point): Optimum | undefined {
  const inside = { x: x.map((value, j) => clamp(problem, j, value)), y };
  const snapped = snapToBounds(problem, inside);
  return (snapped && check(problem, snapped)) ?? check(problem, inside);
}

function snapToBounds(problem: Problem, { x, y }: Point): Point | undefined {
  const { b, lower, upper } = problem;
  const nearest = x.map((value, j) => (value - lower[j] < upper[j] - value ? lower[j] : upper[j]));
  const gaps = x.map((value, j) => Math.abs(value - nearest[j]));
  const reach = 64 * EPS * (norm(b) + norm(x));
  if (!gaps.some((gap) => gap > 0 && gap < reach)) return undefined;
  const noise = gradientNoise(problem, { x, y: new Float64Array(y.length) });
  return {
    x: x.map((value, j) => (gaps[j] < Math.min(reach, 8 * noise[j]) ? nearest[j] : value)),
    y,
  };
}

function check(problem: Problem, { x, y: proposed }: Point): Optimum | undefined {
  const { b, C, lower, upper } = problem;
  const n = x.length;
  /** The part of a multiplier that variable v may have at this value. */
  const allowed = (multiplier: number, v: number, value: number, slack: number): number =>
    (multiplier > 0 ? value - lower[v] : upper[v] - value) <= slack ? multiplier + 0 : 0;

  const [rows, slack] = [rowValues(problem, x), rowTolerances(problem, x)];
  if (!rows.every((value, i) => Math.abs(value - clamp(problem, n + i, value)) <= slack[i]))
    return undefined;
  const y = proposed.map((multiplier, i) => allowed(multiplier, n + i, rows[i], slack[i]));
  const g = gradient(problem, { x, y });
  const reducedCosts = g.map((multiplier, j) => allowed(multiplier, j, x[j], 0));
  const size = norm(b) + norm(x);
  const pull = absoluteProduct(C, y, 'adjoint');
  const isBalanced = g.every(
    (value, j) => Math.abs(value - reducedCosts[j]) <= TOLERANCE * (size + pull[j]),
  );
  return isBalanced && Number.isFinite(size + norm(y)) ? { x, y, reducedCosts } : undefined;
}

/** Farkas's test: the bounds on the rows keep yᵀCx above all that the bounds on x allow it. */
export function provesInfeasible({ C, lower, upper }: Problem, y: Float64Array): boolean {
  const sizes = absoluteProduct(C, y, 'adjoint');
  const weights = new Float64Array(lower.length);
  remainder(new Float64Array(C.cols), C, y, 'adjoint').forEach((weight, j) => {
    if (!(Math.abs(weight) <= CERTIFICATE_TOLERANCE * sizes[j])) weights[j] = weight;
  });
  weights.set(y, C.cols);
  // weightsᵀz is zero for every x, and the sum of these terms is its least value within the bounds.
  const terms = weights.map((weight, v) => weight && weight * (weight > 0 ? lower[v] : upper[v]));
  return terms.reduce((sum, term) => sum + term - CERTIFICATE_TOLERANCE * Math.abs(term), 0) > 0;
}
