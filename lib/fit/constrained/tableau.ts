// Any n independent variables of z = (x, Cx) can serve as coordinates, and the other p, the basic
// ones, follow from them: z[basic] = T·z[coordinates]. Active bounds are always among the
// coordinates, so they are met exactly, and a row that depends on active ones never joins them.
import { asColumn } from '../../core/block';
import { EPS } from '../../core/floating-point';
import { indexRange } from '../../core/indices';
import type { Matrix } from '../../core/matrix';
import { densified } from '../../core/operand';
import { Random } from '../../core/random';
import { addProduct, multiply } from '../../kernels/blas';
import { adjoint } from '../../kernels/rearrange';
import { gather } from '../../kernels/vectors';
import { rowValues } from './optimality';
import { clamp, type Problem } from './problem';

/** How far a move went, as a share of the whole, and the variable that stopped it, if one did. */
export interface Move {
  readonly share: number;
  readonly blocker?: number;
}

export class Tableau {
  readonly coordinates: Int32Array;
  readonly basic: Int32Array;
  /** Tᵀ, so that the rows of T are contiguous. */
  readonly Tt: Matrix;
  /** The largest term that each entry has been summed from. */
  private readonly peaks: Matrix;
  /**
   * Where many bounds meet, steps of length zero could cycle. So each bound that is touched counts
   * as an infinitesimal random distance away, and such steps use that up (Wolfe's perturbation).
   */
  private readonly room: Float64Array;
  private readonly random = Random.for('degenerate bounds');

  /** Starts with x for coordinates. A sum that cancels to `noise` times its terms counts as zero. */
  constructor(
    private readonly problem: Problem,
    readonly z: Float64Array,
    readonly noise: number,
  ) {
    const { rows, cols } = problem.C;
    this.coordinates = indexRange(cols);
    this.basic = indexRange(rows).map((i) => cols + i);
    this.Tt = densified(adjoint(problem.C));
    this.peaks = this.Tt.clone();
    this.peaks.data.forEach((value, k, peaks) => (peaks[k] = Math.abs(value)));
    this.room = z.map(() => 1 + this.random.uniform());
  }

  row(i: number): Float64Array {
    return this.Tt.column(i);
  }

  /** Whether variable v has room to move in the direction of `sign`. */
  canMove(v: number, sign: number): boolean {
    return sign > 0 ? this.z[v] < this.problem.upper[v] : this.z[v] > this.problem.lower[v];
  }

  /** The place, among those that are eligible, of the largest entry of row i; −1 if all are zero. */
  largestIn(i: number, isEligible: (k: number, entry: number) => boolean): number {
    const row = this.row(i);
    let [best, largest] = [-1, 0];
    for (let k = 0; k < row.length; k++) {
      if (Math.abs(row[k]) > largest && isEligible(k, row[k]))
        [best, largest] = [k, Math.abs(row[k])];
    }
    return best;
  }

  /** Basic variable i and coordinate k change places. */
  exchange(i: number, k: number): void {
    const { noise } = this;
    const solved = this.row(i);
    const pivot = solved[k];
    solved[k] = -1;
    for (let j = 0; j < solved.length; j++) solved[j] /= -pivot;
    this.peaks.column(i).set(solved.map(Math.abs));
    for (let h = 0; h < this.basic.length; h++) {
      const factor = this.Tt.data[k + h * solved.length];
      if (h === i || factor === 0) continue;
      const [row, peaks] = [this.row(h), this.peaks.column(h)];
      row[k] = peaks[k] = 0;
      for (let j = 0; j < row.length; j++) {
        const term = factor * solved[j];
        if (term === 0) continue;
        const sum = row[j] + term;
        const peak = Math.max(peaks[j], Math.abs(term));
        const isNoise = Math.abs(sum) <= noise * peak;
        row[j] = isNoise ? 0 : sum;
        peaks[j] = isNoise ? 0 : peak;
      }
    }
    [this.basic[i], this.coordinates[k]] = [this.coordinates[k], this.basic[i]];
  }

  /** The change in all of z for a change in the coordinates. */
  spread(change: Float64Array): Float64Array {
    const dz = new Float64Array(this.z.length);
    this.coordinates.forEach((v, k) => (dz[v] = change[k]));
    const follow = multiply(this.Tt, asColumn(change), 'adjoint').data;
    this.basic.forEach((v, i) => (dz[v] = follow[i]));
    return dz;
  }

  /** Goes along dz as far as the bounds allow. Those that are already broken stop nothing. */
  move(dz: Float64Array): Move {
    const { z, room, problem } = this;
    const { lower, upper } = problem;
    let [share, virtual] = [1, 0];
    let blocker: number | undefined;
    for (let v = 0; v < z.length; v++) {
      if (dz[v] === 0 || z[v] < lower[v] || z[v] > upper[v]) continue;
      const reach = ((dz[v] > 0 ? upper[v] : lower[v]) - z[v]) / dz[v];
      const tie = lower[v] === upper[v] ? -Math.abs(dz[v]) : room[v] / Math.abs(dz[v]);
      if (reach < share || (reach === share && (blocker === undefined || tie < virtual)))
        [share, virtual, blocker] = [reach, tie, v];
    }
    for (let v = 0; v < z.length; v++) {
      if (dz[v] === 0) continue;
      if (share === 0) {
        const inward = z[v] === lower[v] ? dz[v] : z[v] === upper[v] ? -dz[v] : 0;
        room[v] = Math.max(0, room[v] + Math.max(0, virtual) * inward);
        continue;
      }
      const wasInside = z[v] >= lower[v] && z[v] <= upper[v];
      const bound = dz[v] > 0 ? upper[v] : lower[v];
      z[v] += share * dz[v];
      if (wasInside) z[v] = clamp(problem, v, z[v]);
      if (v === blocker || Math.abs(z[v] - bound) <= 4 * EPS * Math.abs(share * dz[v]))
        z[v] = bound;
      room[v] = 1 + this.random.uniform();
    }
    return { share, blocker };
  }

  /** Computes the basic variables afresh, and refines them against C itself. */
  recompute(): void {
    const { z, problem, basic, coordinates } = this;
    const n = coordinates.length;
    const values = gather(z, coordinates);
    const follow = multiply(this.Tt, asColumn(values), 'adjoint');
    for (let pass = 0; pass < 3 && basic.length > 0; pass++) {
      basic.forEach((v, i) => (z[v] = follow.data[i]));
      const rows = rowValues(problem, z.subarray(0, n));
      basic.forEach((v, i) => (follow.data[i] = v < n ? z[v] : rows[v - n]));
      const misses = Float64Array.from(coordinates, (v) => (v < n ? 0 : z[v] - rows[v - n]));
      addProduct(follow, 1, this.Tt, asColumn(misses), 'adjoint');
    }
    basic.forEach((v, i) => {
      const value = follow.data[i];
      const size = this.sizeOf(i);
      const [low, high] = [problem.lower[v], problem.upper[v]];
      const bound = value - low < high - value ? low : high;
      const share = value < low || value > high ? this.noise : 4 * EPS;
      z[v] = Math.abs(value - bound) <= share * size ? bound : value;
    });
  }

  /** Of the terms that basic variable i is the sum of. */
  sizeOf(i: number): number {
    const { z, coordinates } = this;
    return this.row(i).reduce((sum, entry, k) => sum + Math.abs(entry * z[coordinates[k]]), 0);
  }
}
