// Which iteration runs. Each rung of the ladder goes on from the x of the one before, with a
// stronger and dearer preconditioner than that on which the iteration stalled.
import { Matrix } from '../../core/matrix';
import type { Preconditioner } from '../../core/preconditioner';
import type { SparseMatrix } from '../../core/sparse-matrix';
import { denseRowLength } from '../../direct/sparse/dense-rows';
import { cgls } from '../../iterative/krylov/cgls';
import { abGmres, baGmres } from '../../iterative/krylov/gmres';
import type { IterativeResult } from '../../iterative/krylov/interface';
import { lsmr } from '../../iterative/krylov/lsmr';
import { lsqr } from '../../iterative/krylov/lsqr';
import { minres } from '../../iterative/krylov/minres';
import { diagonalScaling } from '../../iterative/precondition/diagonal-scaling';
import { DROP_SHARE, grevilleOf } from '../../iterative/precondition/greville/greville';
import { innerSor } from '../../iterative/precondition/inner-sor';
import { minimalResidual } from '../../iterative/precondition/minimal-residual';
import { frobenius } from '../../kernels/blas';
import { adjoint } from '../../kernels/rearrange';
import type { LstsqOptions } from '../options';

interface Iterated {
  readonly X: Matrix;
  /** The worst over the right-hand sides. */
  readonly status: IterativeResult['status'];
  readonly iterations: number;
  readonly minimumNorm: boolean;
}

interface Rung {
  readonly solver: typeof lsmr;
  readonly steps: number;
  /** Built on first use, and then kept for the other right-hand sides. */
  readonly preconditioner: () => Preconditioner | undefined;
}

const SOLVERS = { 'ba-gmres': baGmres, 'ab-gmres': abGmres, cgls, lsqr, lsmr, minres };
/** ‖Aᵀr‖ hides the part of r along small singular values, so runs aim this far below `tol`. */
const OVERSHOOT = 1e-4;
/** The steps that a rung gets to show that it is strong enough. */
const PATIENCE = 64;
/** Greville's set-up takes up to about n·nnz operations. */
const MOST_SET_UP = 2e10;

const BUILDERS = {
  none: (): undefined => undefined,
  diagonal: diagonalScaling,
  sor: innerSor,
  'minimal-residual': minimalResidual,
};

function rung(solver: Rung['solver'], steps: number, build?: Rung['preconditioner']): Rung {
  let built: Preconditioner | undefined;
  return { solver, steps, preconditioner: () => (built ??= build?.()) };
}

function ladder(
  A: SparseMatrix,
  { solver: named, preconditioner, onProgress }: LstsqOptions,
): Rung[] {
  const order = Math.min(A.rows, A.cols);
  const isWide = A.rows < A.cols;
  const solver = named ? SOLVERS[named] : isWide ? abGmres : baGmres;
  const unlimited = 20 * order + 1000;
  const greville =
    (tightening: number, by: 'rows' | 'columns' = isWide ? 'rows' : 'columns') =>
    (): Preconditioner =>
      grevilleOf(
        { matrix: A, exponent: 0, norm: frobenius(A) },
        { onProgress },
        DROP_SHARE * tightening,
        by,
      );
  const tightening = [rung(solver, PATIENCE, greville(1)), rung(solver, PATIENCE, greville(1e-3))];

  if (preconditioner === 'greville')
    return [...tightening, rung(solver, unlimited, greville(1e-6))];
  if (named ?? preconditioner)
    return [rung(solver, unlimited, () => BUILDERS[preconditioner ?? 'none'](A))];
  if (order * A.nnz > MOST_SET_UP) {
    return [rung(lsmr, 300), rung(solver, 1000, () => innerSor(A)), rung(lsmr, unlimited)];
  }
  return [
    // Dense lines fill Greville's factor, but to GMRES they are just a few outlying singular values.
    ...(denseRowLength(isWide ? adjoint(A) : A) < Infinity ? [rung(solver, 2 * PATIENCE)] : []),
    rung(lsmr, PATIENCE + (order >> 2)),
    ...tightening,
    // By rows, an inconsistent system needs the left null space exactly; by columns it does not.
    rung(baGmres, 4 * PATIENCE, greville(1e-6, 'columns')),
    rung(lsmr, unlimited),
  ];
}

/** A and the columns of B are of ordinary scale. */
export function iterate(A: SparseMatrix, B: Matrix, options: LstsqOptions): Iterated {
  const { tol = 1e-8, maxIterations = Infinity, onProgress } = options;
  const rungs = ladder(A, options);
  const X = new Matrix(A.cols, B.cols);
  let status: Iterated['status'] = 'converged';
  let iterations = 0;
  let minimumNorm = true;

  // Later right-hand sides start on the rung that served the one before.
  for (let j = 0, k = 0; j < B.cols; j++) {
    const x = X.column(j);
    for (let left = maxIterations, before = Infinity; ; k++) {
      const { solver, steps } = rungs[k];
      const preconditioner = rungs[k].preconditioner();
      const run = solver(A, B.column(j), {
        preconditioner,
        tol: tol * OVERSHOOT,
        maxIterations: Math.min(steps, left),
        x0: x,
        onProgress,
      });
      x.set(run.x);
      iterations += run.iterations;
      left -= run.iterations;
      minimumNorm &&= preconditioner?.keepsRowSpace ?? true;

      const isMet = run.normalResidual <= tol;
      const isSettled =
        isMet && (run.status !== 'max-iterations' || run.residualNorm > before * (1 - tol));
      before = run.residualNorm;
      if (isSettled || left === 0 || k === rungs.length - 1) {
        if (!isMet) status = run.status;
        break;
      }
    }
  }
  return { X, status, iterations, minimumNorm };
}
