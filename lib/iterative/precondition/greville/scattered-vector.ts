import {
  type ColumnArrays,
  combineColumns,
  projectInTurn,
  type ScatteredArrays,
} from '../../../kernels/sparse/scattered';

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

  constructor(size: number) {
    this.dense = new Float64Array(size);
    this.list = new Int32Array(size);
    this.isListed = new Int32Array(size);
  }

  clear(): this {
    const { dense, list, isListed } = this;
    for (let k = 0; k < this.count; k++) dense[list[k]] = isListed[list[k]] = 0;
    this.count = 0;
    return this;
  }

  set(i: number, value: number): this {
    if (!this.isListed[i]) this.list[this.count++] = i;
    this.isListed[i] = 1;
    this.dense[i] = value;
    return this;
  }

  /** this ← this + α·C·x */
  add(alpha: number, C: Columns, x: ScatteredVector): this {
    if (x.count === 0 || C.isEmpty) return this;
    this.count = combineColumns(alpha, C.arrays(), x.arrays(), this.arrays());
    return this;
  }

  /** Takes out the columns `order` of U one after the other; returns each product uⱼᵀ·this. */
  projectInTurn(U: Columns, order: Int32Array, inverseSquares: Float64Array): Float64Array {
    const products = new Float64Array(order.length);
    this.count = projectInTurn(U.arrays(), order, inverseSquares, this.arrays(), products);
    return products;
  }

  /** Entry i is multiplied by `factors[i]`. */
  scale(factors: Float64Array): this {
    const { dense, list } = this;
    for (let k = 0; k < this.count; k++) dense[list[k]] *= factors[list[k]];
    return this;
  }

  /** Removes the entries with |xᵢ|·weights[i] under `least`, and zeros. */
  drop(weights: Float64Array, least: number): this {
    const { dense, list, isListed } = this;
    let kept = 0;
    for (let k = 0; k < this.count; k++) {
      const i = list[k];
      if (dense[i] !== 0 && Math.abs(dense[i]) * weights[i] >= least) list[kept++] = i;
      else dense[i] = isListed[i] = 0;
    }
    this.count = kept;
    return this;
  }

  /** |xᵢ|·weights[i] for each listed entry. */
  magnitudes(weights: Float64Array): Float64Array {
    const sizes = new Float64Array(this.count);
    for (let k = 0; k < this.count; k++)
      sizes[k] = Math.abs(this.dense[this.list[k]]) * weights[this.list[k]];
    return sizes;
  }

  /** The sum and the largest of those magnitudes. */
  weightedNorms(weights: Float64Array): { sum: number; largest: number } {
    let [sum, largest] = [0, 0];
    for (let k = 0; k < this.count; k++) {
      const size = Math.abs(this.dense[this.list[k]]) * weights[this.list[k]];
      sum += size;
      if (size > largest) largest = size;
    }
    return { sum, largest };
  }

  norm(): number {
    let squares = 0;
    for (let k = 0; k < this.count; k++) squares += this.dense[this.list[k]] ** 2;
    return Math.sqrt(squares);
  }

  private arrays(): ScatteredArrays {
    return [this.dense, this.list, this.isListed, this.count];
  }
}
