import { EPS } from '../../core/floating-point';
import { solvePackedUpper } from '../../kernels/vectors';
import { hypot } from './hypot';

/** min ‖βe₁ − H·y‖ for a Hessenberg H that grows by columns, kept triangular by Givens rotations. */
export class HessenbergProblem {
  cols = 0;
  /** The rounding error in H·y, for the last y found. A residual below it means nothing. */
  noise = 0;
  /** The triangle, packed by columns. */
  private R = new Float64Array(1024);
  /** βe₁, rotated. */
  private readonly g: Float64Array;
  private readonly y: Float64Array;
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly columnNorms: Float64Array;

  constructor(capacity: number) {
    this.g = new Float64Array(capacity + 1);
    this.y = new Float64Array(capacity);
    this.cosines = new Float64Array(capacity);
    this.sines = new Float64Array(capacity);
    this.columnNorms = new Float64Array(capacity);
  }

  get residualNorm(): number {
    return Math.abs(this.g[this.cols]);
  }

  reset(beta: number): void {
    this.cols = this.noise = 0;
    this.g[0] = beta;
  }

  /** Adds the column [h; below], overwriting h, unless it depends on the others. Says if it did. */
  append(h: Float64Array, below: number, columnNorm: number): boolean {
    const { cols: k, g, cosines, sines } = this;
    for (let j = 0; j < k; j++) {
      const upper = h[j];
      h[j] = cosines[j] * upper + sines[j] * h[j + 1];
      h[j + 1] = cosines[j] * h[j + 1] - sines[j] * upper;
    }
    const diagonal = hypot(h[k], below);
    if (diagonal <= EPS * columnNorm) return false;
    cosines[k] = h[k] / diagonal;
    sines[k] = below / diagonal;
    h[k] = diagonal;
    g[k + 1] = -sines[k] * g[k];
    g[k] *= cosines[k];
    this.columnNorms[k] = columnNorm;

    const offset = (k * (k + 1)) / 2;
    if (offset + k >= this.R.length) {
      const larger = new Float64Array(2 * this.R.length);
      larger.set(this.R);
      this.R = larger;
    }
    for (let j = 0; j <= k; j++) this.R[offset + j] = h[j];
    this.cols++;
    return true;
  }

  /** y, in the first `cols` places of an array that is reused. */
  solve(): Float64Array {
    const { cols, g, y, columnNorms } = this;
    for (let j = 0; j < cols; j++) y[j] = g[j];
    solvePackedUpper(cols, this.R, y);
    let squares = 0;
    for (let j = 0; j < cols; j++) squares += (y[j] * columnNorms[j]) ** 2;
    this.noise = EPS * Math.sqrt(squares);
    return y;
  }
}
