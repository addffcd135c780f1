// A primal active-set method that never forms AᵀA. With bounds alone it is NNLS of Lawson and
// Hanson, "Solving Least Squares Problems"; rows of C enter by a change of coordinates, as in the
// simplex method. A coordinate is freed only if its column is independent of the free ones, so A
// may have any shape and rank.
import { asColumn, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { EPS } from '../../core/floating-point';
import { indexOfLargest, indexRange, indicesWhere } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { densified, isSparse } from '../../core/operand';
import { gatherColumns } from '../../core/sparse-structure';
import { addProduct } from '../../kernels/blas';
import { householderQr, triangleOverBlockQr } from '../../kernels/dense/qr';
import { adjoint, copyUpper, gatherRows, sideBySide, transpose } from '../../kernels/rearrange';
import { gather, norm } from '../../kernels/vectors';
import { zeros } from '../../kernels/zeros';
import { absoluteProduct, certify, provesInfeasible, remainder, type Verdict } from './optimality';
import { clamp, origin, type Point, type Problem } from './problem';
import type { Steps } from './steps';
import { Tableau } from './tableau';
import { Triangle } from './triangle';

/** What counts as cancelled to zero in the tableau. The next is tried if the answer fails its check. */
const NOISES = [2e-13, 1e-11, 1e-15, 1e-9];
/** Each round starts from fresh factors, to shed the rounding errors of the last one's updates. */
const MOST_ROUNDS = 5;
/** A smaller conflict between constraints may yet prove to be rounding, once the size of x is known. */
const PLAIN_CONFLICT = 1e-8;
const FOLDED_ROWS = 512;

export function activeSet(problem: Problem, steps: Steps): Verdict {
  const { A, C } = problem;
  requireDenseRoom(Math.min(A.rows, A.cols) + C.rows, A.cols, 5);
  const rows = compressed(problem);
  let last = origin(problem);
  for (const noise of NOISES) {
    const search = new Search(problem, rows, noise, steps);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const conflict = search.restoreFeasibility();
      if (conflict > PLAIN_CONFLICT) return 'infeasible';
      last = search.minimize();
      if (steps.isSpent) return { last };
      const optimum = round > 0 && certify(problem, last);
      if (optimum) return { optimum };
      if (round > 1 && conflict > 0) return 'infeasible';
      search.refresh();
    }
  }
  return { last };
}

/** [A b]ᵀ, or the same with only n + 1 rows, for which every x has the same residual norm. */
function compressed({ A, b }: Problem): Matrix {
  const width = A.cols + 1;
  if (A.rows <= width) return transpose(sideBySide(densified(A), asColumn(b)));
  if (!isSparse(A)) {
    const joined = sideBySide(A, asColumn(b));
    householderQr(joined);
    return asReal(transpose(copyUpper(view(joined, 0, 0, width))));
  }
  const [R, rows, all] = [zeros(width, width), adjoint(A), indexRange(A.rows)];
  for (let top = 0; top < A.rows; top += FOLDED_ROWS) {
    const end = top + FOLDED_ROWS;
    const block = transpose(densified(gatherColumns(rows, all.subarray(top, end))));
    triangleOverBlockQr(R, sideBySide(block, asColumn(b.subarray(top, end))));
  }
  return transpose(R);
}

class Search {
  private readonly n: number;
  private tableau: Tableau;
  /** The variables that were free when the last round ended. */
  private wereFree: number[] = [];
  /** A column is dependent if less than this share of it lies outside the span of the free ones. */
  private readonly dependence: number;

  constructor(
    private readonly problem: Problem,
    private readonly rows: Matrix,
    noise: number,
    private readonly steps: Steps,
  ) {
    const { A, C } = problem;
    this.n = A.cols;
    const z = new Float64Array(this.n + C.rows);
    z.set(origin(problem).x);
    this.tableau = new Tableau(problem, z, noise);
    this.tableau.recompute();
    this.dependence = Math.max(8 * EPS * Math.sqrt(A.rows + A.cols), C.rows > 0 ? noise : 0);
  }

  /**
   * Mends one broken bound after another by simplex steps that break no other. Returns the largest
   * gap that provably cannot be closed, relative to the problem.
   */
  restoreFeasibility(): number {
    const { tableau, problem, n } = this;
    const { z, basic, coordinates } = tableau;
    let conflict = 0;
    for (let i = this.mostBroken(); i >= 0 && conflict <= PLAIN_CONFLICT; i = this.mostBroken()) {
      const v = basic[i];
      const target = clamp(problem, v, z[v]);
      const sign = Math.sign(target - z[v]);
      while (sign * (target - z[v]) > 0) {
        if (!this.steps.take('feasibility')) return 0;
        const k = tableau.largestIn(i, (j, entry) => tableau.canMove(coordinates[j], sign * entry));
        const gap = Math.abs(target - z[v]);
        const size = tableau.sizeOf(i);
        if (k < 0 || gap <= 4 * EPS * size) {
          if (k < 0 && provesInfeasible(problem, this.certificate(i, sign)))
            conflict = Math.max(conflict, gap / (1 + size));
          break;
        }
        const change = new Float64Array(n);
        change[k] = (sign * gap) / tableau.row(i)[k];
        const { blocker = v } = tableau.move(tableau.spread(change));
        if (blocker !== coordinates[k]) tableau.exchange(basic.indexOf(blocker), k);
        if (blocker === v) break;
      }
      z[v] = target;
    }
    return conflict;
  }

  /** From a feasible point to the optimum. */
  minimize(): Point {
    const { tableau, n } = this;
    const { z, coordinates } = tableau;
    const triangle = this.factor();
    while (this.steps.take('active set')) {
      const { share, blocker } = tableau.move(tableau.spread(triangle.solve()));
      triangle.moved(share);
      if (blocker !== undefined) this.activate(triangle, blocker);
      else {
        const k = this.steepest(triangle);
        if (k < 0) break;
        triangle.release(k);
      }
    }
    this.wereFree = triangle.free.map((k) => coordinates[k]);
    const y = this.multipliers(triangle);
    tableau.recompute();
    return { x: z.slice(0, n), y };
  }

  /**
   * Rounding may leave a slope of the wrong sign, and a large one where active rows are nearly
   * parallel. Freeing its coordinate, without a step, lets the other multipliers make up for it.
   */
  private multipliers(triangle: Triangle): Float64Array {
    const { tableau, n } = this;
    const y = new Float64Array(tableau.basic.length);
    if (y.length === 0) return y;
    for (;;) {
      const slopes = triangle.slopes();
      const stray = slopes.findIndex(
        (slope, k) =>
          slope !== 0 &&
          tableau.canMove(tableau.coordinates[k], slope) &&
          Math.abs(slope) <= 16 * triangle.slopeNoise(k),
      );
      if (stray >= 0) triangle.release(stray);
      else {
        tableau.coordinates.forEach((v, k) => v >= n && (y[v - n] = -slopes[k]));
        return y;
      }
    }
  }

  /** A new tableau for the same active bounds, by elimination with partial pivoting. */
  refresh(): void {
    const { problem, n } = this;
    const { z, basic, coordinates, noise } = this.tableau;
    const loose = new Set([...basic, ...this.wereFree]);
    const fresh = new Tableau(problem, z, noise);
    for (const v of coordinates.filter((variable) => variable >= n && !loose.has(variable))) {
      const k = fresh.largestIn(v - n, (j) => loose.has(fresh.coordinates[j]));
      if (k >= 0) fresh.exchange(v - n, k);
    }
    fresh.coordinates.forEach((v) => (z[v] = clamp(problem, v, z[v])));
    fresh.recompute();
    this.wereFree = [...new Set([...this.wereFree, ...basic])];
    this.tableau = fresh;
  }

  private mostBroken(): number {
    const { z, basic } = this.tableau;
    const gaps = Float64Array.from(basic, (v) => Math.abs(z[v] - clamp(this.problem, v, z[v])));
    const i = indexOfLargest(gaps);
    return gaps[i] > 0 ? i : -1;
  }

  /** Row i of the tableau as a combination of the rows of C. */
  private certificate(i: number, sign: number): Float64Array {
    const { z, basic, coordinates } = this.tableau;
    const weights = new Float64Array(z.length);
    this.tableau.row(i).forEach((entry, k) => (weights[coordinates[k]] = -sign * entry));
    weights[basic[i]] = sign;
    return weights.subarray(this.n);
  }

  private factor(): Triangle {
    const { n, rows } = this;
    const { z, basic, coordinates, Tt } = this.tableau;
    // W = A·∂x/∂coordinates, where x is partly among the coordinates and partly basic.
    const Wt = rows.clone();
    const places = indicesWhere(basic, (v) => v < n);
    for (let i = 0; i < Wt.cols && basic.length > 0; i++) {
      const [from, to] = [rows.column(i), Wt.column(i)];
      for (let k = 0; k < n; k++) to[k] = coordinates[k] < n ? from[coordinates[k]] : 0;
    }
    if (places.length > 0) {
      const T = new Matrix(n + 1, places.length);
      places.forEach((i, k) => T.column(k).set(Tt.column(i)));
      addProduct(
        Wt,
        1,
        T,
        gatherRows(
          rows,
          places.map((i) => basic[i]),
        ),
      );
    }
    const point = Float64Array.from([...z.subarray(0, n), -1]);
    const r = remainder(new Float64Array(rows.cols), rows, point, 'adjoint');
    r.forEach((value, i) => Wt.set(n, i, value));

    const triangle = new Triangle(Wt, absoluteProduct(rows, point, 'adjoint'));
    for (const k of this.wereFree.map((v) => coordinates.indexOf(v))) {
      if (k >= 0 && triangle.lowerNorm(k) > this.dependence * this.edgeLength(triangle, k))
        triangle.release(k);
    }
    return triangle;
  }

  /** Makes a variable that has reached its bound a held coordinate. */
  private activate(triangle: Triangle, v: number): void {
    const { tableau } = this;
    const i = tableau.basic.indexOf(v);
    if (i < 0) return triangle.hold(tableau.coordinates.indexOf(v));
    const { free } = triangle;
    const k = free[indexOfLargest(gather(tableau.row(i), Int32Array.from(free)).map(Math.abs))];
    tableau.exchange(i, k);
    triangle.substitute(k, tableau.row(i));
  }

  /** The held coordinate of steepest descent, among those whose slope is more than rounding. */
  private steepest(triangle: Triangle): number {
    const { tableau } = this;
    const slopes = triangle
      .slopes()
      .map((slope, k) => (tableau.canMove(tableau.coordinates[k], slope) ? Math.abs(slope) : 0));
    const residual = triangle.lowerNorm(this.n);
    const isReal = (k: number): boolean => {
      if (!(slopes[k] > 2 * triangle.slopeNoise(k))) return false;
      const outside = triangle.lowerNorm(k);
      const longest = Math.min(outside / this.dependence, slopes[k] / (2 * EPS * residual));
      // An edge along x itself is at least 1 long, which settles most without a solve.
      if (longest <= 1 && tableau.coordinates[k] < this.n) return false;
      return this.edgeLength(triangle, k) < longest;
    };
    const best = indexOfLargest(slopes);
    if (slopes[best] > 0 && isReal(best)) return best;
    const downhill = indicesWhere(slopes, (slope) => slope > 0);
    return downhill.sort((j, k) => slopes[k] - slopes[j]).find(isReal) ?? -1;
  }

  /** How far x moves for a unit of coordinate k, with the free ones making up for it. */
  private edgeLength(triangle: Triangle, k: number): number {
    const change = triangle.solve(k);
    change[k] = -1;
    return norm(this.tableau.spread(change).subarray(0, this.n));
  }
}
