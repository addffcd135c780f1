// The linear system of block pivoting and of the interior point. Each variable has a stiffness θ,
// from 0 if it is free to ∞ if it is held:
//
//     (AᵀA + Θₓ)·dx − Cᵀ·dy = f,        C·dx + Θᵣ⁻¹·dy = h.
import { asColumn } from '../../core/block';
import { indexRange, indicesWhere } from '../../core/indices';
import type { Matrix } from '../../core/matrix';
import { memoryLimit, requireMemory } from '../../core/memory';
import { type CompressedColumns, SparseMatrix } from '../../core/sparse-matrix';
import { gatherColumns, rowCounts } from '../../core/sparse-structure';
import { GinvError } from '../../core/errors';
import { gram, solveUpper } from '../../kernels/blas';
import { cholesky } from '../../kernels/dense/cholesky';
import { rcondFromCholesky } from '../../kernels/dense/condition';
import { oneNorm } from '../../kernels/norms';
import { adjoint, mirrorUpper } from '../../kernels/rearrange';
import { multiplySparse } from '../../kernels/sparse/algebra';
import { SparseCholesky } from '../../kernels/sparse/cholesky';
import { sparseLu } from '../../kernels/sparse/factors';
import { solveSparseUpper } from '../../kernels/sparse/qr';
import { gather, scatter } from '../../kernels/vectors';
import { zeros } from '../../kernels/zeros';
import type { Problem } from './problem';

/** From (f, h) to (dx, dy). A held x and a free row's multiplier do not move. */
export type Solve = (rhs: Float64Array) => Float64Array;

export interface NewtonSystem {
  /** Nothing if the factors cannot be trusted. Ends the use of earlier ones. */
  factor(theta: Float64Array): Solve | undefined;
}

/** Below this, AᵀA has lost too much of A to tell which bounds are active. */
const LEAST_RCOND = 1e-9;

/** For a dense A, no rows, and variables that are either free or held. */
export class DenseNewton implements NewtonSystem {
  private readonly G: Matrix;
  private readonly norm: number;
  private isProved = false;

  constructor(A: Matrix) {
    this.G = mirrorUpper(gram(A));
    this.norm = oneNorm(this.G);
  }

  factor(theta: Float64Array): Solve | undefined {
    const free = indicesWhere(theta, (stiffness) => stiffness === 0);
    if (free.length === 0) return (rhs) => new Float64Array(rhs.length);
    const R = zeros(free.length, free.length);
    free.forEach((j, k) => {
      const [from, to] = [this.G.column(j), R.column(k)];
      for (let i = 0; i <= k; i++) to[i] = from[free[i]];
    });
    if (!cholesky(R)) return undefined;
    // The first call frees all that will ever be free, and no part is worse conditioned than that.
    this.isProved ||= rcondFromCholesky(R, this.norm) >= LEAST_RCOND;
    if (!this.isProved) return undefined;
    return (rhs) => {
      const dx = solveUpper(R, solveUpper(R, asColumn(gather(rhs, free)), 'adjoint'));
      return scatter(dx.data, free, rhs.length);
    };
  }
}

/** Added to the diagonal, for dependent columns and rows. Repeating a step takes its effect out. */
const SHIFTS = [1e-13, 1e-10];
/** A quasi-definite matrix can be factored in any order, so only the worst pivots are refused. */
const DIAGONAL_THRESHOLD = 1e-8;

/** Long rows of A would fill AᵀA, so they join C as rows of stiffness 1. */
export class SparseNewton implements NewtonSystem {
  private readonly G: CompressedColumns;
  /** Cᵀ and the long rows, as columns. */
  private readonly borders: CompressedColumns[];
  private cholesky?: SparseCholesky;

  constructor({ A, C }: Problem & { readonly A: CompressedColumns }) {
    const [rows, counts] = [adjoint(A), rowCounts(A)];
    const longest = Math.max(50, 2 * Math.sqrt(A.cols));
    const long = indicesWhere(counts, (count) => count > longest);
    const pays = long.length < A.cols;
    const short = indicesWhere(counts, (count) => !pays || count <= longest);
    const St = gatherColumns(rows, short);
    const G = multiplySparse(St, adjoint(St), 0, memoryLimit() / 128);
    if (!G) throw new GinvError('ERR_TOO_LARGE', "AᵀA would fill in beyond the limit 'memory'");
    this.G = G;
    this.borders = [adjoint(C), gatherColumns(rows, pays ? long : [])];
  }

  factor(theta: Float64Array): Solve | undefined {
    this.release();
    const n = this.G.cols;
    const present = indexRange(theta.length + this.borders[1].cols).filter((v) =>
      v < n ? theta[v] < Infinity : v >= theta.length || theta[v] > 0,
    );
    if (present.length === 0) return (rhs) => new Float64Array(rhs.length);
    for (const shift of SHIFTS) {
      const K = this.assemble(theta, present, shift);
      const solve = present[present.length - 1] < n ? this.byCholesky(K) : byLu(K);
      if (!solve) continue;
      return (rhs) => {
        const solution = solve(Float64Array.from(present, (v) => rhs[v] ?? 0));
        const step = new Float64Array(rhs.length);
        present.forEach((v, k) => {
          if (v < step.length) step[v] = v < n ? solution[k] : -solution[k];
        });
        return step;
      };
    }
    return undefined;
  }

  release(): void {
    this.cholesky?.release();
    this.cholesky = undefined;
  }

  /** The symmetric form, in dx and −dy. */
  private assemble(theta: Float64Array, present: Int32Array, shift: number): SparseMatrix {
    const n = this.G.cols;
    const parts = [this.G, ...this.borders];
    const place = new Int32Array(theta.length + this.borders[1].cols).fill(-1);
    present.forEach((v, k) => (place[v] = k));
    const room = parts.reduce((sum, part) => sum + 2 * part.values.length, present.length);
    requireMemory('the sparse normal equations', 40 * room);
    const [is, js, entries] = [new Int32Array(room), new Int32Array(room), new Float64Array(room)];
    let count = 0;
    const put = (i: number, j: number, value: number): void => {
      is[count] = i;
      js[count] = j;
      entries[count++] = value;
    };
    let v = 0;
    for (const { cols, colPtr, rowIndex, values } of parts) {
      for (let column = 0; column < cols; column++, v++) {
        const j = place[v];
        if (j < 0) continue;
        // A row's shift goes by how far the variables that are not held can move it.
        let give = 0;
        for (let p = colPtr[column]; p < colPtr[column + 1]; p++) {
          const i = place[rowIndex[p]];
          if (i < 0) continue;
          put(i, j, values[p]);
          if (v >= n) put(j, i, values[p]);
          give += values[p] ** 2 / (1 + theta[rowIndex[p]]);
        }
        put(j, j, v < n ? theta[v] + shift : -1 / (theta[v] ?? 1) - shift * (give || 1));
      }
    }
    const [i, j, values] = [is, js, entries].map((list) => list.subarray(0, count));
    return SparseMatrix.fromTriplets(present.length, present.length, i, j, values);
  }

  private byCholesky(K: CompressedColumns): Solve | undefined {
    this.release();
    const factor = (this.cholesky = new SparseCholesky(K, 'symmetric'));
    return factor.factorize(K.values) ? (rhs) => factor.solve(asColumn(rhs)).data : undefined;
  }
}

function byLu(K: CompressedColumns): Solve | undefined {
  const { Lt, U, rowOrder, columnOrder } = sparseLu(K, 'amd', DIAGONAL_THRESHOLD);
  for (let j = 0; j < U.cols; j++) {
    const last = U.colPtr[j + 1] - 1;
    if (last < U.colPtr[j] || U.rowIndex[last] !== j || !U.values[last]) return undefined;
  }
  return (rhs) => {
    const half = solveSparseUpper(Lt, asColumn(gather(rhs, rowOrder)), 'adjoint');
    return scatter(solveSparseUpper(U, half, 'plain').data, columnOrder, rhs.length);
  };
}
