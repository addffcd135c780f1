import type { DenseMatrix } from '../../core/block';
import { Matrix } from '../../core/matrix';

/** Eliminating `pivot` subtracts `toLeft` and `toRight` times its row from its two neighbours. */
interface Step {
  readonly pivot: number;
  readonly value: number;
  readonly left: number;
  readonly right: number;
  readonly toLeft: number;
  readonly toRight: number;
}

/**
 * The rank-revealing T = K·E·Kᵀ of a semidefinite tridiagonal matrix, in O(n).
 *
 * Eliminating a node of a path joins its neighbours, so T stays tridiagonal in any order. A pivot
 * that is no smaller than its neighbours keeps the multipliers within 1, as |tᵢⱼ|² ≤ tᵢᵢ·tⱼⱼ.
 * Nodes whose diagonal has fallen to `small` are left over.
 */
export class TridiagonalLdl {
  readonly leftOver: number[] = [];
  private readonly steps: Step[] = [];
  private readonly order: number;

  constructor(diagonal: Float64Array, beside: Float64Array, small: number) {
    const n = (this.order = diagonal.length);
    // Node n stands for "none" at both ends of the path. e[i] joins i to its left neighbour.
    const d = new Float64Array(n + 1);
    const e = new Float64Array(n + 1);
    d.set(diagonal);
    e.set(beside);
    const before = Int32Array.from(d, (_, i) => (i > 0 ? i - 1 : n));
    const after = Int32Array.from(d, (_, i) => i + 1);
    const isDone = new Uint8Array(n + 1).fill(1, n);
    const outranks = (j: number, i: number): boolean => !isDone[j] && d[j] > d[i];

    const eliminate = (i: number): void => {
      const [left, right] = [before[i], after[i]];
      const [toLeft, toRight] = [e[i] / d[i], e[right] / d[i]];
      this.steps.push({ pivot: i, value: d[i], left, right, toLeft, toRight });
      d[left] -= toLeft * e[i];
      d[right] -= toRight * e[right];
      e[right] *= -toLeft;
      after[left] = right;
      before[right] = left;
    };

    for (let first = 0; first < n; first++) {
      const climb = [first];
      for (let i = climb.pop(); i !== undefined; i = climb.pop()) {
        if (isDone[i]) continue;
        if (outranks(after[i], i)) climb.push(i, after[i]);
        else if (outranks(before[i], i)) climb.push(i, before[i]);
        else {
          isDone[i] = 1;
          if (d[i] > small) eliminate(i);
          else this.leftOver.push(i);
        }
      }
    }
  }

  /** X ← K⁻ᵀ·E†·K⁻¹·X, a generalized inverse of T. */
  solve(X: DenseMatrix): DenseMatrix {
    return this.eachColumn(X, (x) => {
      for (const { pivot, value, left, right, toLeft, toRight } of this.steps) {
        x[left] -= toLeft * x[pivot];
        x[right] -= toRight * x[pivot];
        x[pivot] /= value;
      }
      for (const i of this.leftOver) x[i] = 0;
      this.substituteBack(x);
    });
  }

  /** Hartmann and Hartwig's PFᵀ: the columns of K⁻ᵀ for the nodes left over. */
  nullBasis(): DenseMatrix {
    const X = new Matrix(this.order, this.leftOver.length);
    this.leftOver.forEach((i, k) => X.set(i, k, 1));
    return this.eachColumn(X, (x) => this.substituteBack(x));
  }

  /** F with F·Fᵀ the generalized inverse of `solve`. */
  root(): DenseMatrix {
    const X = new Matrix(this.order, this.steps.length);
    this.steps.forEach(({ pivot, value }, k) => X.set(pivot, k, 1 / Math.sqrt(value)));
    return this.eachColumn(X, (x) => this.substituteBack(x));
  }

  private substituteBack(x: Float64Array): void {
    for (let k = this.steps.length - 1; k >= 0; k--) {
      const { pivot, left, right, toLeft, toRight } = this.steps[k];
      x[pivot] -= toLeft * x[left] + toRight * x[right];
      // Vectors decay along the path, and subnormal numbers would slow all that follows.
      if (Math.abs(x[pivot]) < 1e-200) x[pivot] = 0;
    }
  }

  /** Works on a copy with a zero for the node "none". */
  private eachColumn(X: DenseMatrix, change: (x: Float64Array) => void): DenseMatrix {
    const x = new Float64Array(this.order + 1);
    for (let j = 0; j < X.cols; j++) {
      x.set(X.column(j));
      change(x);
      X.column(j).set(x.subarray(0, this.order));
    }
    return X;
  }
}
