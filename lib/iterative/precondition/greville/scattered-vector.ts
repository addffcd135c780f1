import { copyEntry, type Scalar } from '../../../core/complex/scalar';
import { zeroVector } from '../../../core/complex/vector';
import {
  type ColumnArrays,
  combineColumns,
  projectInTurn,
  type ScatteredArrays,
} from '../../../kernels/sparse/scattered';
import { hypot } from '../../krylov/hypot';

/** What is read of a `GrowingColumns`. */
interface Columns {
  readonly isEmpty: boolean;
  arrays(): ColumnArrays;
}

/** A sparse vector held densely, with the list of the places that may not be zero. */
export class ScatteredVector {
  readonly dense: Float64Array;
  readonly list: Int32Array;
  count = 0;
  private readonly isListed: Int32Array;
  private readonly width: number;

  constructor(
    size: number,
    private readonly scalar: Scalar,
  ) {
    this.dense = zeroVector(scalar, size);
    this.width = scalar.width;
    this.list = new Int32Array(size);
    this.isListed = new Int32Array(size);
  }

  clear(): this {
    const { dense, list, isListed, width, count } = this;
    for (let k = 0; k < count; k++) remove(width, dense, isListed, list[k]);
    this.count = 0;
    return this;
  }

  set(i: number, value: number): this {
    if (!this.isListed[i]) this.list[this.count++] = i;
    this.isListed[i] = 1;
    this.dense[this.width * i] = value;
    if (this.width === 2) this.dense[2 * i + 1] = 0;
    return this;
  }

  /** Entry places[k] ← entry k of `entries`. */
  scatter(places: Int32Array, entries: Float64Array): void {
    for (let k = 0; k < places.length; k++) {
      this.set(places[k], 0);
      copyEntry(this.width, entries, k, this.dense, places[k]);
    }
  }

  /** this ← this + α·C·x */
  add(alpha: number, C: Columns, x: ScatteredVector): this {
    if (x.count === 0 || C.isEmpty) return this;
    this.count = combineColumns(this.scalar, alpha, C.arrays(), x.arrays(), this.arrays());
    return this;
  }

  /** Takes out the columns `order` of U one after the other; returns each product uⱼᵀ·this. */
  projectInTurn(U: Columns, order: Int32Array, inverseSquares: Float64Array): Float64Array {
    const products = zeroVector(this.scalar, order.length);
    this.count = projectInTurn(
      this.scalar,
      U.arrays(),
      order,
      inverseSquares,
      this.arrays(),
      products,
    );
    return products;
  }

  /** Entry i is multiplied by `factors[i]`. */
  scale(factors: Float64Array): this {
    const { dense, list, width, count } = this;
    for (let k = 0; k < count; k++) {
      const i = list[k];
      dense[width * i] *= factors[i];
      if (width === 2) dense[2 * i + 1] *= factors[i];
    }
    return this;
  }

  /** Removes the entries with |xᵢ|·weights[i] under `least`, and zeros. */
  drop(weights: Float64Array, least: number): this {
    const { dense, list, isListed, width, count } = this;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const i = list[k];
      const size = sizeOf(width, dense, i);
      if (size !== 0 && size * weights[i] >= least) list[kept++] = i;
      else remove(width, dense, isListed, i);
    }
    this.count = kept;
    return this;
  }

  /** |xᵢ|·weights[i] for each listed entry. */
  magnitudes(weights: Float64Array): Float64Array {
    const { dense, list, width, count } = this;
    const sizes = new Float64Array(count);
    for (let k = 0; k < count; k++) sizes[k] = sizeOf(width, dense, list[k]) * weights[list[k]];
    return sizes;
  }

  /** The sum and the largest of those magnitudes. */
  weightedNorms(weights: Float64Array): { sum: number; largest: number } {
    const { dense, list, width, count } = this;
    let [sum, largest] = [0, 0];
    for (let k = 0; k < count; k++) {
      const size = sizeOf(width, dense, list[k]) * weights[list[k]];
      sum += size;
      if (size > largest) largest = size;
    }
    return { sum, largest };
  }

  norm(): number {
    const { dense, list, width, count } = this;
    let squares = 0;
    for (let k = 0; k < count; k++) squares += sizeOf(width, dense, list[k]) ** 2;
    return Math.sqrt(squares);
  }

  private arrays(): ScatteredArrays {
    return [this.dense, this.list, this.isListed, this.count];
  }
}

/** As `magnitude`, for entries of ordinary scale. */
function sizeOf(width: number, dense: Float64Array, i: number): number {
  return width === 1 ? Math.abs(dense[i]) : hypot(dense[2 * i], dense[2 * i + 1]);
}

/** Leaves the list to the caller. */
function remove(width: number, dense: Float64Array, isListed: Int32Array, i: number): void {
  isListed[i] = 0;
  if (width === 1) dense[i] = 0;
  else dense[2 * i] = dense[2 * i + 1] = 0;
}
