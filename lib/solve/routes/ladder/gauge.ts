// Measures of a fit that do not depend on the units of the columns. D holds their lengths.
import { magnitude, scalarOf, widthOf } from '../../../core/complex/scalar';
import { forEachPart } from '../../../core/complex/vector';
import { EPS } from '../../../core/floating-point';
import { type LinearMap, type Operator, toOperator } from '../../../iterative/krylov/operator';
import { columnNorms } from '../../../kernels/blas';
import { extremesOf } from '../../../kernels/equilibration';
import { norm } from '../../../kernels/vectors';
import type { Sparse } from './rungs';

export interface Fit {
  /** b − Ax */
  readonly r: Float64Array;
  readonly residualNorm: number;
  /** |A||x| + |b|, the size of the terms of each equation. */
  readonly terms: Float64Array;
  /** What rounding alone may leave of ‖r‖. */
  readonly rounding: number;
  /** The longest projection of r on a column. */
  readonly gradient: number;
}

/** Relative to the longest. A row acts on the gradient by its square. */
const SHORT_ROW = 1e-5;
const EVEN_SPREAD = 1e4;
/** Keeps the squared weight of a column within the doubles. */
const SHORTEST_COLUMN = 1e-120;

export class Gauge {
  readonly operator: Operator;
  readonly longest: number;
  /** Whether a column is too short to be scaled, so that no iteration sees it. */
  readonly hasLostColumn: boolean;
  /** Whether the columns are about as long as each other. */
  readonly isEven: boolean;
  /** D, repeated for each double of an entry of x. */
  private readonly lengths: Float64Array;

  constructor(readonly A: Sparse) {
    this.operator = toOperator(A);
    const lengths = columnNorms(A);
    const { least, most } = extremesOf(lengths);
    this.longest = most || 1;
    this.isEven = most <= EVEN_SPREAD * least;
    this.hasLostColumn = least < SHORTEST_COLUMN * most;
    const raised = lengths.map((length) =>
      length ? Math.max(length, SHORTEST_COLUMN * most) : this.longest,
    );
    this.lengths = forEachPart(raised, scalarOf(A));
  }

  /** D⁻², the preconditioner that makes the columns equal. */
  readonly equalizer: LinearMap = (s, out) => {
    const { lengths } = this;
    for (let j = 0; j < s.length; j++) out[j] = s[j] / (lengths[j] * lengths[j]);
  };

  fit(b: Float64Array, x: Float64Array): Fit {
    const { rows, cols, colPtr, rowIndex, values } = this.A;
    const width = widthOf(this.A);
    const [r, terms, s] = [b.slice(), new Float64Array(rows), new Float64Array(x.length)];
    const residualNorm = Math.sqrt(this.operator.times(-1, x, 1, r));
    this.operator.transposeTimes(1, r, 0, s);
    for (let i = 0; i < terms.length; i++) terms[i] = magnitude(width, b, i);
    let gradient = 0;
    for (let j = 0; j < cols; j++) {
      const size = magnitude(width, x, j);
      gradient = Math.max(gradient, magnitude(width, s, j) / this.lengths[width * j]);
      for (let p = colPtr[j]; p < colPtr[j + 1]; p++) {
        terms[rowIndex[p]] += magnitude(width, values, p) * size;
      }
    }
    return { r, residualNorm, terms, rounding: EPS * norm(terms), gradient };
  }

  /** ‖D·x‖ */
  scaledNorm(x: Float64Array): number {
    return norm(x.map((value, j) => value * this.lengths[j]));
  }

  /** The size of `change` against x, in the caller's units or in equal ones, whichever is more. */
  share(change: Float64Array, x: Float64Array, normB: number): number {
    // ‖b‖ gives a scale to an x that is rightly zero.
    return Math.max(
      norm(change) / (norm(x) + normB / this.longest),
      this.scaledNorm(change) / (this.scaledNorm(x) + normB),
    );
  }

  /** Whether an equation from `firstRow` on is unmet, and so short that the others may hide it. */
  hasUnmetShortRow({ r, terms }: Fit, tol: number, firstRow: number): boolean {
    const { colPtr, rowIndex, values } = this.A;
    const width = widthOf(this.A);
    const peaks = new Float64Array(this.A.rows);
    for (let j = 0; j < this.A.cols; j++) {
      for (let p = colPtr[j]; p < colPtr[j + 1]; p++) {
        peaks[rowIndex[p]] = Math.max(
          peaks[rowIndex[p]],
          magnitude(width, values, p) / this.lengths[width * j],
        );
      }
    }
    const short = SHORT_ROW * extremesOf(peaks).most;
    return peaks.some(
      (peak, i) =>
        i >= firstRow && peak > 0 && peak < short && magnitude(width, r, i) > tol * terms[i],
    );
  }
}
