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

  constructor(
    size: number,
    private readonly scalar: Scalar,
  ) {
    this.dense = zeroVector(scalar, size);
    this.list = new Int32Array(size);
    this.isListed = new Int32Array(size);
  }

  clear(): this {
    const { list } = this;
    for (let k = 0; k < this.count; k++) this.remove(list[k]);
    this.count = 0;
    return this;
  }

  set(i: number, value: number): this {
    if (!this.isListed[i]) this.list[this.count++] = i;
    this.isListed[i] = 1;
    if (this.scalar.width === 2) this.dense[2 * i + 1] = 0;
    this.dense[this.scalar.width * i] = value;
    return this;
  }

  /** Entry places[k] ← entry k of `entries`. */
  scatter(places: Int32Array, entries: Float64Array): void {
    for (let k = 0; k < places.length; k++) {
      this.set(places[k], 0);
      copyEntry(this.scalar.width, entries, k, this.dense, places[k]);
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
    const { dense, list } = this;
    const { width } = this.scalar;
    for (let part = 0; part < width; part++) {
      for (let k = 0; k < this.count; k++) dense[width * list[k] + part] *= factors[list[k]];
    }
    return this;
  }

  /** Removes the entries with |xᵢ|·weights[i] under `least`, and zeros. */
  drop(weights: Float64Array, least: number): this {
    const { list } = this;
    let kept = 0;
    for (let k = 0; k < this.count; k++) {
      const i = list[k];
      const size = this.size(i);
      if (size !== 0 && size * weights[i] >= least) list[kept++] = i;
      else this.remove(i);
    }
    this.count = kept;
    return this;
  }

  /** |xᵢ|·weights[i] for each listed entry. */
  magnitudes(weights: Float64Array): Float64Array {
    const sizes = new Float64Array(this.count);
    for (let k = 0; k < this.count; k++) sizes[k] = this.size(this.list[k]) * weights[this.list[k]];
    return sizes;
  }

  /** The sum and the largest of those magnitudes. */
  weightedNorms(weights: Float64Array): { sum: number; largest: number } {
    let [sum, largest] = [0, 0];
    for (let k = 0; k < this.count; k++) {
      const size = this.size(this.list[k]) * weights[this.list[k]];
      sum += size;
      if (size > largest) largest = size;
    }
    return { sum, largest };
  }

  norm(): number {
    let squares = 0;
    for (let k = 0; k < this.count; k++) squares += this.size(this.list[k]) ** 2;
    return Math.sqrt(squares);
  }

  private size(i: number): number {
    const { dense } = this;
    return this.scalar.width === 1 ? Math.abs(dense[i]) : hypot(dense[2 * i], dense[2 * i + 1]);
  }

  /** Leaves the list to the caller. */
  private remove(i: number): void {
    const { dense } = this;
    this.isListed[i] = 0;
    if (this.scalar.width === 1) dense[i] = 0;
    else dense[2 * i] = dense[2 * i + 1] = 0;
  }

  private arrays(): ScatteredArrays {
    return [this.dense, this.list, this.isListed, this.count];
  }
}
