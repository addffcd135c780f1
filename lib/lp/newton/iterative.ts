// The Newton system as a least-squares problem in C = (AΘ^½)ᵀ, after section 6.2 of Cui's thesis.
//
// A correction to dy solves CᵀC·y = ρ, for ρ = r − A·dx. The thesis can pose that as least squares
// only when r = 0. A tiny diagonal above C carries any ρ into the right-hand side:
//
//     min ‖ ⎡δI⎤·y − ⎡ρ/δ⎤ ‖    ⇔    (CᵀC + δ²I)·y = ρ
//         ‖ ⎣ C⎦     ⎣ 0 ⎦ ‖
//
// The normal residual, by which the solvers stop, is then the very error that is left in A·dx = r.
import { indexRange } from '../../core/indices';
import type { Preconditioner } from '../../core/preconditioner';
import {
  type CompressedColumns,
  type SparseMatrix,
  sparseTranspose,
  toSparseMatrix,
} from '../../core/sparse-matrix';
import { belowDiagonal, submatrix } from '../../core/sparse-structure';
import { cgls } from '../../iterative/krylov/cgls';
import { baGmres } from '../../iterative/krylov/gmres';
import type { IterativeResult } from '../../iterative/krylov/interface';
import {
  DROP_SHARE,
  grevilleOf,
  type GrevillePreconditioner,
} from '../../iterative/precondition/greville/greville';
import { columnNorms, frobenius } from '../../kernels/blas';
import { addTimes, combine, norm } from '../../kernels/vectors';
import type { NewtonSolver } from '../model';
import { denseColumnsOf } from './sherman-morrison';

/** The thesis's GreGMRES, DCGLS and DGMRESNE. */
export type IterativeRoute = 'greville' | 'cgls' | 'gmres';

interface Method {
  readonly solver: typeof cgls;
  readonly delta: number;
  /** The most steps of one correction, for an A of m rows. */
  readonly steps: (m: number) => number;
}

const METHODS: Record<IterativeRoute, Method> = {
  // Greville's method sets dependent rows aside, so its δ need not regularise.
  greville: { solver: baGmres, delta: 1e-16, steps: () => 40 },
  cgls: { solver: cgls, delta: 1e-8, steps: (m) => Math.min(50 * m + 100, 50_000) },
  gmres: { solver: baGmres, delta: 1e-8, steps: (m) => Math.min(2 * m + 10, 2000) },
};

interface Strength {
  readonly dropShare: number;
  /** Dense columns of A would fill the factor. Left out, each costs GMRES about one step. */
  readonly omitsDense: boolean;
}

const TIGHT_SHARE = DROP_SHARE * 1e-2;
/** Greville's settings, cheapest first. Θ only spreads during a run, so there is no way back. */
const STRENGTHS: readonly Strength[] = [
  { dropShare: DROP_SHARE, omitsDense: true },
  { dropShare: TIGHT_SHARE, omitsDense: true },
  { dropShare: TIGHT_SHARE, omitsDense: false },
  { dropShare: TIGHT_SHARE * 1e-3, omitsDense: false },
];
const MOST_OMITTED = 8;
const MOST_CORRECTIONS = 6;
/** The thesis's (6.90), for one correction. */
const INNER_TOL = 1e-8;
/** A·dx = r may be off by these shares of ‖r‖ and of ‖|A|·|dx|‖. */
const SHARE_OF_R = 1e-6;
const SHARE_OF_TERMS = 1e-13;

/** A may have dependent rows, as long as r lies in its range. */
export function iterativeNewton(A: CompressedColumns, route: IterativeRoute): NewtonSolver {
  return new IterativeNewton(A, route);
}

class IterativeNewton implements NewtonSolver {
  /** The rows of A that the corrections use. dy is zero on the others. */
  private readonly rows: Int32Array;
  private readonly At: CompressedColumns;
  private readonly theta: Float64Array;
  private scales!: Float64Array;
  private C!: CompressedColumns;
  /** [δI; C] */
  private stacked!: SparseMatrix;
  private preconditioner: Preconditioner | undefined;
  /** The columns of A that are not dense. */
  private readonly sparse: Int32Array;
  private readonly strengths: Strength[];

  constructor(
    private readonly A: CompressedColumns,
    private readonly route: IterativeRoute,
  ) {
    const dense = denseColumnsOf(A);
    const canOmit = dense.length > 0 && dense.length <= MOST_OMITTED;
    this.sparse = indexRange(A.cols).filter((j) => !(canOmit && dense.includes(j)));
    // With nothing to omit, the third strength is the second again.
    this.strengths = STRENGTHS.filter((_, k) => canOmit || k !== 2);
    this.rows = route === 'greville' ? independentRows(A, this.sparse) : indexRange(A.rows);
    this.At = sparseTranspose(submatrix(A, this.rows, indexRange(A.cols)));
    this.theta = new Float64Array(A.cols);
  }

  update(theta: Float64Array): void {
    this.theta.set(theta);
    ({ C: this.C, scales: this.scales } = weighted(this.At, theta));
    this.stacked = toSparseMatrix(belowDiagonal(METHODS[this.route].delta, this.C));
    this.preconditioner = undefined;
  }

  solve(r: Float64Array, h: Float64Array, dx: Float64Array, dy: Float64Array): void {
    const { A, theta } = this;
    dy.fill(0);
    for (let j = 0; j < A.cols; j++) dx[j] = -theta[j] * h[j];
    let rho = this.residual(r, dx);

    for (let k = 0; k < MOST_CORRECTIONS; k++) {
      const error = norm(rho);
      const allowed = SHARE_OF_R * norm(r) + SHARE_OF_TERMS * sizeOfTerms(A, dx);
      if (!(error > allowed && error < Infinity)) return;
      const { x: y, status } = this.correction(rho, Math.max(INNER_TOL, (0.01 * allowed) / error));
      // dx is corrected, never formed anew from dy: Θ would magnify the rounding of Aᵀdy − h.
      const image = addTimes(new Float64Array(A.cols), 1, A, y, 'adjoint');
      const next = dx.map((value, j) => value + theta[j] * image[j]);
      const left = this.residual(r, next);
      if (norm(left) < error) {
        dx.set(next);
        combine(1, y, 1, dy);
        rho = left;
      }
      const hasGained = norm(left) < error / 4;
      const isWeak = status === 'max-iterations' || !hasGained;
      const hasTightened = isWeak && norm(rho) > allowed && this.tighten();
      if (!hasGained && !hasTightened) return;
    }
  }

  release(): void {
    this.preconditioner = undefined;
  }

  /** r − A·dx */
  private residual(r: Float64Array, dx: Float64Array): Float64Array {
    return addTimes(r.slice(), -1, this.A, dx);
  }

  /** Solves AΘAᵀ·y = ρ. */
  private correction(rho: Float64Array, tol: number): Pick<IterativeResult, 'x' | 'status'> {
    const { rows, stacked, scales } = this;
    const { solver, delta, steps } = METHODS[this.route];
    if (this.route === 'greville') this.preconditioner ??= this.greville();
    const f = new Float64Array(stacked.rows);
    rows.forEach((i, k) => (f[k] = (rho[i] * scales[k]) / delta));
    const { x, status } = solver(stacked, f, {
      preconditioner: this.preconditioner,
      tol,
      maxIterations: steps(rho.length),
    });
    const y = new Float64Array(rho.length);
    rows.forEach((i, k) => (y[i] = x[k] * scales[k]));
    return { x: y, status };
  }

  /** B = M·[δI; C]ᵀ, where M ≈ (CᵀC)⁻¹ on the independent columns and is zero on the others. */
  private greville(): Preconditioner {
    const { C, stacked } = this;
    const { dropShare, omitsDense } = this.strengths[0];
    const kept = omitsDense ? submatrix(C, this.sparse, indexRange(C.cols)) : C;
    const M = factor(kept, dropShare).normal!;
    const s = new Float64Array(C.cols);
    return {
      rows: stacked.cols,
      cols: stacked.rows,
      keepsRowSpace: false,
      apply(r: Float64Array, out: Float64Array = new Float64Array(C.cols)): Float64Array {
        M.apply(addTimes(s.fill(0), 1, stacked, r, 'adjoint'), out);
        return out;
      },
    };
  }

  /** False when there is no stronger preconditioner to go on to. */
  private tighten(): boolean {
    if (this.route !== 'greville' || this.strengths.length === 1) return false;
    this.strengths.shift();
    this.preconditioner = undefined;
    return true;
  }
}

/** Θ^½·Aᵀ times the `scales` that give it unit columns, which is the thesis's diagonal scaling. */
function weighted(
  At: CompressedColumns,
  theta: Float64Array,
): { C: CompressedColumns; scales: Float64Array } {
  const values = At.values.map((value, p) => value * Math.sqrt(theta[At.rowIndex[p]]));
  const C = { ...At, values };
  const scales = columnNorms(toSparseMatrix(C)).map((length) => 1 / (length || 1));
  scales.forEach((scale, i) => {
    for (let p = C.colPtr[i]; p < C.colPtr[i + 1]; p++) values[p] *= scale;
  });
  return { C, scales };
}

function factor(C: CompressedColumns, dropShare: number): GrevillePreconditioner {
  return grevilleOf(
    { matrix: C, exponent: 0, norm: frobenius(C) },
    {},
    dropShare,
    'columns',
  ) as GrevillePreconditioner;
}

/** Dependence is the same for every Θ and dear to find, so it is found once, where it is plainest. */
function independentRows(A: CompressedColumns, sparse: Int32Array): Int32Array {
  const all = indexRange(A.rows);
  // Rows that are independent without the dense columns are so with them.
  if (sparse.length < A.cols && dependentRows(submatrix(A, all, sparse)).size === 0) return all;
  const dependent = dependentRows(A);
  return all.filter((i) => !dependent.has(i));
}

function dependentRows(A: CompressedColumns): Set<number> {
  const balancing = columnNorms(toSparseMatrix(A)).map((length) => (length || 1) ** -2);
  const { C } = weighted(sparseTranspose(A), balancing);
  return new Set(factor(C, TIGHT_SHARE).dependentColumns);
}

/** ‖|A|·|x|‖, the scale of the rounding in A·x. */
function sizeOfTerms(A: CompressedColumns, x: Float64Array): number {
  const sums = new Float64Array(A.rows);
  for (let j = 0; j < A.cols; j++) {
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
      sums[A.rowIndex[p]] += Math.abs(A.values[p] * x[j]);
    }
  }
  return norm(sums);
}
