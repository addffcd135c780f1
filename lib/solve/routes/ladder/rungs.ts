// Which iteration runs. Each rung of the ladder goes on from the x of the one before, with a
// stronger and dearer preconditioner than that on which the iteration stalled.
import { ComplexSparseMatrix } from '../../../core/complex/sparse-matrix';
import type { AnyVectorLike } from '../../../core/complex/vector';
import type { AnyPreconditioner } from '../../../core/preconditioner';
import type { SparseMatrix } from '../../../core/sparse-matrix';
import { denseRowLength } from '../../../direct/sparse/dense-rows';
import { cgls } from '../../../iterative/krylov/cgls';
import { abGmres, baGmres } from '../../../iterative/krylov/gmres';
import type { AnyResult, ComplexOptions } from '../../../iterative/krylov/interface';
import { lsmr } from '../../../iterative/krylov/lsmr';
import { lsqr } from '../../../iterative/krylov/lsqr';
import { minres } from '../../../iterative/krylov/minres';
import { diagonalScaling } from '../../../iterative/precondition/diagonal-scaling';
import {
  DROP_SHARE,
  type GrevilleInverse,
  grevilleOf,
} from '../../../iterative/precondition/greville/greville';
import { innerSor } from '../../../iterative/precondition/inner-sor';
import { minimalResidual } from '../../../iterative/precondition/minimal-residual';
import { frobenius } from '../../../kernels/blas';
import type { Side } from '../../../kernels/equilibration';
import { adjoint } from '../../../kernels/rearrange';
import type { LstsqOptions } from '../../options';

/** Built on first use, and then kept for the other right-hand sides. */
type Lazy<Value> = () => Value;

export type Sparse = SparseMatrix | ComplexSparseMatrix;

export type Solver = (A: Sparse, b: AnyVectorLike, options: ComplexOptions) => AnyResult;

/** `plain` and `scaled` are LSQR down to rounding level, on A and on A with equal columns. */
export type Rung = { readonly steps: number } & (
  | { readonly kind: 'plain' }
  | { readonly kind: 'scaled'; readonly factor?: Lazy<GrevilleInverse> }
  | { readonly kind: 'solver'; readonly solver: Solver; readonly B?: Lazy<AnyPreconditioner> }
  | { readonly kind: 'greville'; readonly solver: Solver; readonly B: Lazy<GrevilleInverse> }
);

export interface Ladder {
  readonly rungs: readonly Rung[];
  /** Greville's factor by columns with next to nothing dropped, where that is affordable. */
  readonly factor?: Lazy<GrevilleInverse>;
  /** That factor costs no more than a rung, so every check is made in full. */
  readonly isSmall: boolean;
  /** That factor, with its dense null vectors, is cheap enough to build only to shorten x. */
  readonly canShorten: boolean;
  readonly mostSteps: number;
}

const SOLVERS: Record<string, Solver> = {
  'ba-gmres': baGmres,
  'ab-gmres': abGmres,
  cgls,
  lsqr,
  lsmr,
  minres,
};
const BUILDERS: Record<string, (A: Sparse) => AnyPreconditioner> = {
  diagonal: diagonalScaling,
  sor: innerSor,
  'minimal-residual': minimalResidual,
};
/** The steps that a rung gets to show that it is strong enough. */
export const PATIENCE = 64;
/** Greville's set-up takes up to about n·nnz operations. */
const MOST_SET_UP = 2e10;
const SLIGHT_SET_UP = 1e7;

function lazy<Value>(build: () => Value): Lazy<Value> {
  let built: Value | undefined;
  return () => (built ??= build());
}

export function ladderFor(A: Sparse, options: LstsqOptions): Ladder {
  const { solver: named, preconditioner, onProgress } = options;
  const order = Math.min(A.rows, A.cols);
  const isWide = A.rows < A.cols;
  const solver = named ? SOLVERS[named] : isWide ? abGmres : baGmres;
  const mostSteps = 20 * order + 1000;
  const greville = (tightening: number, by: Side): Lazy<GrevilleInverse> =>
    lazy(() => {
      const input = { matrix: A, exponent: 0, norm: frobenius(A) };
      return grevilleOf(input, { onProgress }, DROP_SHARE * tightening, by);
    });
  const factor = greville(1e-6, 'columns');
  const isSmall = order <= PATIENCE && order * A.nnz <= SLIGHT_SET_UP;
  const isAffordable = order * A.nnz <= MOST_SET_UP;
  const of = (...rungs: Rung[]): Ladder => ({
    rungs: [...rungs, { kind: 'scaled', steps: mostSteps }],
    factor: isAffordable ? factor : undefined,
    isSmall,
    canShorten: A.cols * A.nnz <= 10 * SLIGHT_SET_UP && A.cols - A.rows <= 4 * PATIENCE,
    mostSteps,
  });
  const tightening = [1, 1e-3].map((share): Rung => {
    const B = greville(share, isWide ? 'rows' : 'columns');
    return { kind: 'greville', solver, steps: PATIENCE, B };
  });

  if (preconditioner === 'greville') {
    const B = isWide ? greville(1e-6, 'rows') : factor;
    return of(...tightening, { kind: 'greville', solver, steps: mostSteps, B });
  }
  if (named ?? preconditioner) {
    const build =
      preconditioner === 'none' ? undefined : preconditioner && BUILDERS[preconditioner];
    return of({ kind: 'solver', solver, steps: mostSteps, B: build && lazy(() => build(A)) });
  }
  if (!isAffordable) {
    const sor: Rung = { kind: 'solver', solver, steps: 1000, B: lazy(() => innerSor(A)) };
    const shortest: Rung[] = isWide ? [{ kind: 'plain', steps: mostSteps }] : [];
    return of({ kind: 'plain', steps: 400 }, sor, ...shortest);
  }
  // Dense lines fill Greville's factor, but to GMRES they are just a few outlying singular values.
  const hasDenseLines = denseRowLength(isWide ? adjoint(A) : A) < Infinity;
  return of(
    ...(hasDenseLines ? [{ kind: 'solver', solver, steps: 2 * PATIENCE } as const] : []),
    { kind: 'plain', steps: isSmall ? mostSteps : PATIENCE + (order >> 2) },
    ...tightening,
    // By rows, an inconsistent system needs the left null space exactly; by columns it does not.
    { kind: 'greville', solver: baGmres, steps: 4 * PATIENCE, B: factor },
    { kind: 'scaled', steps: 4 * PATIENCE, factor },
  );
}
