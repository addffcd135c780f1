// What all the iterative solvers take and return.
import { isList } from '../../core/checks';
import { ComplexMatrix, type ComplexMatrixLike, isComplexStorage } from '../../core/complex/matrix';
import type { AnyVectorLike } from '../../core/complex/vector';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import { callback, flag, nonNegative, type Rules, wholeFrom } from '../../core/options';
import type { ComplexPreconditioner, Preconditioner } from '../../core/preconditioner';
import type { Progress } from '../../core/progress';

/** A matrix known by its products. Each either fills `out`, which comes zeroed, or returns a list. */
export interface LinearOperator {
  readonly rows: number;
  readonly cols: number;
  /** A·x */
  apply(x: Float64Array, out: Float64Array): VectorLike | void;
  /** Aᵀ·y */
  applyTranspose(y: Float64Array, out: Float64Array): VectorLike | void;
}

/** The same for a complex matrix. Its vectors are n×1 matrices. */
export interface ComplexLinearOperator {
  readonly rows: number;
  readonly cols: number;
  readonly complex: true;
  /** A·x */
  apply(x: ComplexMatrix, out: ComplexMatrix): AnyVectorLike | void;
  /** The conjugate transpose of A, times y. */
  applyAdjoint(y: ComplexMatrix, out: ComplexMatrix): AnyVectorLike | void;
}

/** Lets the compiler tell by `complex` which vectors a function gets. */
type NotComplex<Kind> = Kind & { readonly complex?: false };

/** A matrix or an operator, real or complex. */
export type AnyOperatorLike =
  ComplexMatrixLike | ComplexLinearOperator | MatrixLike | NotComplex<LinearOperator>;

/** What an iterative solver reports after a step. `stage` is its name. */
export interface IterativeProgress extends Progress {
  /** `maxIterations` */
  readonly total: number;
  /** ‖Aᵀr‖/‖Aᵀb‖, estimated at steps where it is not computed. */
  readonly residual: number;
}

/** The options of every iterative solver. Below, r = b − Ax. */
export interface IterativeOptions {
  /** None by default, which stands for B = Aᵀ. */
  readonly preconditioner?: Preconditioner;
  /** Stop when ‖Aᵀr‖ ≤ tol·‖Aᵀb‖. Default 1e-8. */
  readonly tol?: number;
  /** The most steps, over all restarts. Default 20·min(m, n), and at least 1000. */
  readonly maxIterations?: number;
  /**
   * Where to start. Default zero, which is also taken if Aᵀb = 0, or if ‖b − A·x0‖ > ‖b‖/eps, since
   * b would then be lost in rounding.
   */
  readonly x0?: VectorLike;
  /** Record ‖Aᵀr‖/‖Aᵀb‖ at every step, for up to two more products a step. */
  readonly history?: boolean;
  /** Called after every step. What it throws ends the call. */
  readonly onProgress?: (progress: IterativeProgress) => void;
}

/** The options of `lsqr` and `lsmr`. */
export interface DampedOptions extends IterativeOptions {
  /**
   * Minimise ‖Ax − b‖² + damp²‖x‖², whatever `x0` is. Aᵀr − damp²x then takes the place of Aᵀr. A
   * preconditioner changes only the speed, and must be one for the columns. Default 0.
   */
  readonly damp?: number;
}

/** The options of `baGmres` and `abGmres`. */
export interface GmresOptions extends IterativeOptions {
  /**
   * The most steps between restarts. By default, as many as fit in 512 MiB or a quarter of the
   * limit `memory`, whichever is less.
   */
  readonly restart?: number;
}

/** A solver's options, where the start and the preconditioner may be complex. */
export type ComplexOptions<Options extends IterativeOptions = IterativeOptions> = Omit<
  Options,
  'preconditioner' | 'x0'
> & {
  readonly preconditioner?: NotComplex<Preconditioner> | ComplexPreconditioner;
  readonly x0?: AnyVectorLike;
};

/** Why an iteration ended. Only `converged` says that the true residual meets `tol`. */
export type IterativeStatus = 'converged' | 'max-iterations' | 'stagnated' | 'breakdown';

/** What every iterative solver returns. x is an n×1 `ComplexMatrix` if any input is complex. */
export interface IterativeResult<Solution = Float64Array> {
  readonly x: Solution;
  readonly status: IterativeStatus;
  readonly iterations: number;
  /** ‖r‖ for r = b − Ax, computed from x. */
  readonly residualNorm: number;
  /** ‖Aᵀr‖/‖Aᵀb‖, computed from x. */
  readonly normalResidual: number;
  /** True when x is known to be the shortest solution: converged, and in the row space of A. */
  readonly minimumNorm: boolean;
  /** ‖Aᵀr‖/‖Aᵀb‖ at the start and after each step, when asked for. */
  readonly history?: number[];
}

export type AnyResult = IterativeResult<Float64Array | ComplexMatrix>;

export const iterativeRules: Rules<IterativeOptions> = {
  preconditioner: {
    expected: 'a preconditioner, such as greville(A) returns',
    accepts: (value) =>
      typeof value === 'object' && typeof (value as Preconditioner | null)?.apply === 'function',
  },
  tol: nonNegative,
  maxIterations: wholeFrom(0),
  x0: {
    expected: 'an array of numbers',
    accepts: (value) => isList(value) || isComplexStorage(value),
  },
  history: flag,
  onProgress: callback,
};

export const dampedRules: Rules<DampedOptions> = { ...iterativeRules, damp: nonNegative };

export const gmresRules: Rules<GmresOptions> = { ...iterativeRules, restart: wholeFrom(1) };
