import { magnitude, type Scalar } from '../../core/complex/scalar';
import { zeroVector } from '../../core/complex/vector';
import { EPS } from '../../core/floating-point';
import { solvePackedUpper } from '../../kernels/vectors';
import { hypot } from './hypot';

/**
 * min ‖βe₁ − H·y‖ for a Hessenberg H that grows by columns, kept triangular by Givens rotations.
 * H is real below its diagonal, so a rotation is [c̄ s; −s c] with a real s, even where c is complex.
 */
export class HessenbergProblem {
  cols = 0;
  /** The rounding error in H·y, for the last y found. A residual below it means nothing. */
  noise = 0;
  /** The triangle, packed by columns. */
  private R = new Float64Array(1024);
  /** βe₁, rotated, but for its last entry, which stays real. */
  private readonly g: Float64Array;
  private last = 0;
  private readonly y: Float64Array;
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly columnNorms: Float64Array;

  constructor(
    capacity: number,
    private readonly scalar: Scalar,
  ) {
    this.g = zeroVector(scalar, capacity);
    this.y = zeroVector(scalar, capacity);
    this.cosines = zeroVector(scalar, capacity);
    this.sines = new Float64Array(capacity);
    this.columnNorms = new Float64Array(capacity);
  }

  get residualNorm(): number {
    return Math.abs(this.last);
  }

  reset(beta: number): void {
    this.cols = this.noise = 0;
    this.last = beta;
  }

  /** Adds the column [h; below], overwriting h, unless it depends on the others. Says if it did. */
  append(h: Float64Array, below: number, columnNorm: number): boolean {
    const { cols: k, g, cosines, sines } = this;
    const { width } = this.scalar;
    (width === 1 ? rotate : rotateComplex)(h, k, cosines, sines);
    const diagonal = hypot(magnitude(width, h, k), below);
    if (diagonal <= EPS * columnNorm) return false;
    for (let p = width * k, sign = 1; p < width * (k + 1); p++, sign = -1) {
      cosines[p] = h[p] / diagonal;
      g[p] = sign * cosines[p] * this.last;
      h[p] = 0;
    }
    h[width * k] = diagonal;
    sines[k] = below / diagonal;
    this.last *= -sines[k];
    this.columnNorms[k] = columnNorm;

    const [offset, length] = [(width * k * (k + 1)) / 2, width * (k + 1)];
    if (offset + length > this.R.length) {
      const larger = new Float64Array(2 * this.R.length);
      larger.set(this.R);
      this.R = larger;
    }
    for (let p = 0; p < length; p++) this.R[offset + p] = h[p];
    this.cols++;
    return true;
  }

  /** y, in the first `cols` places of an array that is reused. */
  solve(): Float64Array {
    const { cols, g, y, columnNorms, scalar } = this;
    const shift = scalar.width - 1;
    for (let p = 0; p < cols << shift; p++) y[p] = g[p];
    solvePackedUpper(cols, this.R, y, scalar);
    let squares = 0;
    for (let p = 0; p < cols << shift; p++) squares += (y[p] * columnNorms[p >> shift]) ** 2;
    this.noise = EPS * Math.sqrt(squares);
    return y;
  }
}

/** Applies the first `count` rotations to a column. */
function rotate(h: Float64Array, count: number, cosines: Float64Array, sines: Float64Array): void {
  for (let j = 0; j < count; j++) {
    const upper = h[j];
    h[j] = cosines[j] * upper + sines[j] * h[j + 1];
    h[j + 1] = cosines[j] * h[j + 1] - sines[j] * upper;
  }
}

function rotateComplex(
  h: Float64Array,
  count: number,
  cosines: Float64Array,
  sines: Float64Array,
): void {
  for (let j = 0, p = 0; j < count; j++, p += 2) {
    const [cRe, cIm, s] = [cosines[p], cosines[p + 1], sines[j]];
    const [upperRe, upperIm, lowerRe, lowerIm] = [h[p], h[p + 1], h[p + 2], h[p + 3]];
    h[p] = cRe * upperRe + cIm * upperIm + s * lowerRe;
    h[p + 1] = cRe * upperIm - cIm * upperRe + s * lowerIm;
    h[p + 2] = cRe * lowerRe - cIm * lowerIm - s * upperRe;
    h[p + 3] = cRe * lowerIm + cIm * lowerRe - s * upperIm;
  }
}
