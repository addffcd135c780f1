import { type DenseMatrix, matrixOf } from './block';
import { REAL, type Scalar } from './complex/scalar';
import type { Matrix } from './matrix';

/** The stream is a bijective hash of a counter that steps by 2³² over the golden ratio. */
const STEP = 0x9e3779b9 | 0;

/** A seeded stream of random numbers, so that the same call always gives the same result. */
export class Random {
  private counter: number;

  constructor(seed: number) {
    this.counter = scramble(seed ^ scramble(Math.floor(seed / 2 ** 32) + 1));
  }

  /**
   * The stream of one of the library's own steps. Its vectors must be independent of the matrix,
   * which may well have been generated from a small seed.
   */
  static for(purpose: string): Random {
    let seed = 0;
    for (let k = 0; k < purpose.length; k++) seed = scramble(seed + purpose.charCodeAt(k));
    return new Random(seed);
  }

  /** Uniform on the open interval (0, 1). */
  uniform(): number {
    this.counter = (this.counter + STEP) | 0;
    return ((scramble(this.counter) >>> 0) + 0.5) / 2 ** 32;
  }

  /** A whole number in [0, size). */
  index(size: number): number {
    return Math.floor(this.uniform() * size);
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const s = u * u + v * v;
      if (s < 1) return u * Math.sqrt((-2 * Math.log(s)) / s);
    }
  }

  /** Entries of variance 1, which the two parts of a complex one share. */
  normalMatrix(rows: number, cols: number): Matrix;
  normalMatrix(rows: number, cols: number, scalar: Scalar): DenseMatrix;
  normalMatrix(rows: number, cols: number, scalar: Scalar = REAL): DenseMatrix {
    const deviation = Math.sqrt(1 / scalar.width);
    const matrix = matrixOf(scalar, rows, cols);
    for (let k = 0; k < matrix.data.length; k++) matrix.data[k] = deviation * this.normal();
    return matrix;
  }

  /** Entries, or their parts, uniform on (−1, 1): as good as normal ones for a sketch, and cheaper. */
  uniformMatrix(rows: number, cols: number): Matrix;
  uniformMatrix(rows: number, cols: number, scalar: Scalar): DenseMatrix;
  uniformMatrix(rows: number, cols: number, scalar: Scalar = REAL): DenseMatrix {
    const matrix = matrixOf(scalar, rows, cols);
    const { data } = matrix;
    let { counter } = this;
    for (let k = 0; k < data.length; k++) {
      counter = (counter + STEP) | 0;
      data[k] = (scramble(counter) + 0.5) * 2 ** -31;
    }
    this.counter = counter;
    return matrix;
  }
}

/** The 32-bit finaliser of MurmurHash3. */
function scramble(word: number): number {
  let h = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}
