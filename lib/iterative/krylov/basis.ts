import type { Scalar } from '../../core/complex/scalar';
import { zeroVector } from '../../core/complex/vector';
import { addPanelProduct, panelCoefficients } from '../../kernels/vectors';
import { zeros } from '../../kernels/zeros';

interface Panel {
  readonly data: Float64Array;
  /** It has room for the vectors from `first` up to, but not including, `last`. */
  readonly first: number;
  readonly last: number;
}

/** Vectors V, at most `capacity` of them, in panels of doubling width: growing copies nothing. */
export class KrylovBasis {
  private count = 0;
  private readonly panels: Panel[] = [];
  private readonly coefficients: Float64Array;

  constructor(
    private readonly capacity: number,
    private readonly scalar: Scalar,
  ) {
    this.coefficients = zeroVector(scalar, capacity);
  }

  clear(): void {
    this.count = 0;
  }

  push(v: Float64Array): void {
    const first = this.count++;
    if (first === (this.panels.at(-1)?.last ?? 0)) {
      const last = Math.min(Math.max(16, 2 * first), this.capacity);
      this.panels.push({ data: zeros(v.length, last - first).data, first, last });
    }
    let k = 0;
    while (this.panels[k].last <= first) k++;
    this.panels[k].data.set(v, (first - this.panels[k].first) * v.length);
  }

  /** h ← Vᵀw and w ← w − V·h for an orthonormal V, by classical Gram–Schmidt done twice. */
  orthogonalize(w: Float64Array, h: Float64Array): void {
    const { count, coefficients, scalar } = this;
    const doubles = scalar.width * count;
    h.fill(0, 0, doubles);
    for (let pass = 0; pass < 2; pass++) {
      for (const { data, first, last } of this.panels) {
        if (first >= count) break;
        const cols = Math.min(last, count) - first;
        panelCoefficients(data, cols, w, coefficients, first, scalar);
        addPanelProduct(w, -1, data, cols, coefficients, first, scalar);
      }
      for (let j = 0; j < doubles; j++) h[j] += coefficients[j];
    }
  }

  /** x ← x + V·y, over the first `count` vectors. */
  addCombination(x: Float64Array, y: Float64Array, count: number): void {
    for (const { data, first, last } of this.panels) {
      if (first < count)
        addPanelProduct(x, 1, data, Math.min(last, count) - first, y, first, this.scalar);
    }
  }
}
