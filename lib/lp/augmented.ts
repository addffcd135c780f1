// The big-M feasible start of section 6.2.2 of Cui's thesis, followed by its Algorithm 6.1.1.
//
// With α = 2^4L, β = 2^2L and two new variables, the problem (6.65) has a known point on its central
// path. Its last row is divided by α here:
//
//     min cᵀx + αβ·ξ    subject to    A·x + (b − βAe)·ξ = b
//                                     (e − c/α)ᵀx + η = β(n + 1) − β·cᵀe/α,    x, η, ξ ≥ 0
//
// Its optimum is that of the given problem when ξ ends at zero and η does not. If not, L is too small.
import { indexRange } from '../core/indices';
import { type CompressedColumns, SparseMatrix } from '../core/sparse-matrix';
import { largestMagnitude } from '../kernels/norms';
import { addScaled, addTimes, dot } from '../kernels/vectors';
import type { Control, NewtonSolver, Point, Run, StandardForm } from './model';

/** Minimise cᵀx subject to Ax = b and x ≥ 0: the thesis's (6.1). */
type Plain = Pick<StandardForm, 'c' | 'A' | 'b'>;

interface Iterate extends Point {
  readonly s: Float64Array;
}

type Ending = Run['ending'] | 'small L';

const LEAST_L = 3;
/** Beyond this, β is so large that nothing of b is left in b − βAe. */
const MOST_L = 24;
const MOST_RAISES = 2;
/** σ is the thesis's 0.5 after a short step, and falls to the least value after a full one. */
const [LEAST_SIGMA, MOST_SIGMA] = [0.1, 0.5];
/** The share of the way to the boundary that a step may go. */
const DAMPING = 0.99;
/** The gap under which it is plain which variables end at zero. */
const SETTLED_GAP = 1e-6;
/** The steps that may pass without halving the gap, or with a closed gap and no accepted point. */
const PATIENCE = 12;

export function augmentedPath(
  form: StandardForm,
  setUp: (A: CompressedColumns) => NewtonSolver,
  control: Control,
): Run {
  const { plain, restore } = withoutBounds(form);
  const watched: Control = {
    tol: control.tol,
    step: (state) => control.step(state),
    accepts: (point) => control.accepts(restore(point)),
  };
  for (let L = firstL(plain), raises = 0; ; L = Math.min(2 * L, MOST_L), raises++) {
    const { problem, point } = augment(plain, L);
    const solver = setUp(problem.A);
    let ending: Ending;
    try {
      ending = followPath(problem, point, solver, watched);
    } finally {
      solver.release();
    }
    if (ending !== 'small L') return { ...restore(point), ending };
    if (raises === MOST_RAISES || L === MOST_L) return { ...restore(point), ending: 'stalled' };
  }
}

/** The L of (6.57) is out of reach and far too large. This one has β ≥ ‖b‖∞ and α ≥ 16‖c‖∞. */
function firstL({ b, c }: Plain): number {
  const L = Math.max(
    LEAST_L,
    Math.log2(largestMagnitude(b)) / 2,
    Math.log2(largestMagnitude(c)) / 4 + 1,
  );
  return Math.min(Math.ceil(L), MOST_L);
}

/** Algorithm 6.1.1, in place. The residuals are zero but for rounding, which each step takes back. */
function followPath(
  problem: Plain,
  point: Iterate,
  solver: NewtonSolver,
  control: Control,
): Ending {
  const { c, A, b } = problem;
  const { x, y, s } = point;
  const [dx, dy] = [new Float64Array(A.cols), new Float64Array(A.rows)];
  const [eta, xi] = [A.cols - 2, A.cols - 1];
  // x/s goes to infinity for a variable that ends positive, and to zero for one that does not.
  const [etaRatio, xiRatio] = [x[eta] / s[eta], x[xi] / s[xi]];
  const isTooSmall = (): boolean => x[xi] / s[xi] > xiRatio || x[eta] / s[eta] < etaRatio;

  for (let sigma = MOST_SIGMA, record = Infinity, idle = 0; idle < PATIENCE; idle++) {
    const rP = addTimes(b.slice(), -1, A, x);
    const rD = addTimes(c.slice(), -1, A, y, 'adjoint');
    addScaled(rD, -1, s);
    const objective = dot(c, x);
    const mu = dot(x, s) / A.cols;
    const gap = (A.cols * mu) / (1 + Math.abs(objective));
    if (gap <= control.tol && control.accepts(point)) return 'optimal';
    if (gap <= SETTLED_GAP && isTooSmall()) return 'small L';
    if (gap > control.tol && mu < record / 2) [record, idle] = [mu, 0];

    const theta = x.map((value, j) => value / s[j]);
    if (!theta.every((value) => value > 0 && value < Infinity)) break;
    const primal = largestMagnitude(rP) / (1 + largestMagnitude(b));
    const dual = largestMagnitude(rD) / (1 + largestMagnitude(c.subarray(0, xi)));
    if (!control.step({ objective, primal, dual, gap })) return 'limit';

    // (6.51) to (6.53)
    const h = rD.map((value, j) => value + s[j] - (sigma * mu) / x[j]);
    solver.update(theta);
    solver.solve(rP, h, dx, dy);
    const ds = addTimes(rD.slice(), -1, A, dy, 'adjoint');
    if (!Number.isFinite(dot(dx, ds))) break;
    const [primalStep, dualStep] = [stepLength(x, dx), stepLength(s, ds)];
    addScaled(x, primalStep, dx);
    addScaled(y, dualStep, dy);
    addScaled(s, dualStep, ds);
    sigma = Math.min(Math.max(1 - Math.min(primalStep, dualStep), LEAST_SIGMA), MOST_SIGMA);
  }
  return isTooSmall() ? 'small L' : 'stalled';
}

/** (6.68), (6.69) and the point (6.72) to (6.74), where every xⱼsⱼ is αβ. */
function augment({ c, A, b }: Plain, L: number): { problem: Plain; point: Iterate } {
  const { rows: m, cols: n } = A;
  const [alpha, beta] = [2 ** (4 * L), 2 ** (2 * L)];
  const x = new Float64Array(n + 2).fill(beta);
  const y = new Float64Array(m + 1);
  const s = new Float64Array(n + 2).fill(alpha);
  [x[n + 1], y[m], s[n + 1]] = [1, -alpha, alpha * beta];

  const lastRow = Float64Array.from([...c, 0], (cost) => 1 - cost / alpha);
  const entries = new Entries(A);
  lastRow.forEach((value, j) => entries.add(m, j, value));
  addTimes(b.slice(), -1, A, x.subarray(0, n)).forEach((value, i) => entries.add(i, n + 1, value));
  const problem = {
    c: Float64Array.from([...c, 0, alpha * beta]),
    A: entries.toMatrix(m + 1, n + 2),
    b: Float64Array.from([...b, dot(lastRow, x.subarray(0, n + 1))]),
  };
  return { problem, point: { x, y, s } };
}

/** A free column becomes a difference of two, and an upper bound a row with a slack of its own. */
function withoutBounds({ c, A, b, upper, signed }: StandardForm): {
  plain: Plain;
  restore: (point: Point) => Point;
} {
  const { rows: m, cols: n } = A;
  const free = indexRange(n).subarray(signed);
  const bounded = indexRange(upper.length);
  const costs = new Float64Array(n + free.length + bounded.length);
  const entries = new Entries(A);
  costs.set(c);
  free.forEach((j, k) => {
    costs[n + k] = -c[j];
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      entries.add(A.rowIndex[p], n + k, -A.values[p]);
    }
  });
  bounded.forEach((j, k) => {
    entries.add(m + k, j, 1);
    entries.add(m + k, n + free.length + k, 1);
  });
  return {
    plain: {
      c: costs,
      A: entries.toMatrix(m + bounded.length, costs.length),
      b: Float64Array.from([...b, ...upper]),
    },
    restore(point: Point): Point {
      const x = point.x.slice(0, n);
      free.forEach((j, k) => (x[j] -= point.x[n + k]));
      return { x, y: point.y.slice(0, m) };
    },
  };
}

/** The entries of A, and those of the rows and columns that border it. */
class Entries {
  private readonly i: number[] = [];
  private readonly j: number[] = [];
  private readonly values: number[] = [];

  constructor({ cols, colPtr, rowIndex, values }: CompressedColumns) {
    for (let j = 0; j < cols; j++) {
      for (let p = colPtr[j]; p < colPtr[j + 1]; p++) this.add(rowIndex[p], j, values[p]);
    }
  }

  add(i: number, j: number, value: number): void {
    this.i.push(i);
    this.j.push(j);
    this.values.push(value);
  }

  toMatrix(rows: number, cols: number): SparseMatrix {
    return SparseMatrix.fromTriplets(rows, cols, this.i, this.j, this.values);
  }
}

/** The longest step up to 1 that keeps v well inside v > 0. */
function stepLength(v: Float64Array, dv: Float64Array): number {
  return dv.reduce((step, d, j) => (d < 0 ? Math.min(step, (-DAMPING * v[j]) / d) : step), 1);
}
