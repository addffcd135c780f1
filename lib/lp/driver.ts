// Takes a model through presolve, standard form and scaling to an interior-point loop, and back.
import { sliced, type SlicedMatrix } from '../kernels/sparse/sliced';
import { augmentedPath } from './augmented';
import { equilibrate } from './equilibrate';
import { toGroupedForm } from './grouped-form';
import type { Control, Model, NewtonSolver, Point, Run, StandardForm, Transformed } from './model';
import { CholeskyNewton } from './newton/cholesky';
import { iterativeNewton } from './newton/iterative';
import { denseColumnsOf } from './newton/sherman-morrison';
import { clamped, isOptimal } from './optimality';
import type { LpOptions } from './options';
import { predictorCorrector } from './predictor-corrector';
import { toStandardForm } from './standard-form';

/** Greville's set-up takes up to about rows·nnz operations, too many for a fall-back beyond this. */
const MOST_FALL_BACK_WORK = 1e7;

export interface Attempt {
  readonly stage: string;
  readonly reduced?: Transformed<Model>;
  /** Ends the run at a point that is not optimal but serves the purpose. */
  readonly enough?: (point: Point) => boolean;
  /** The caller's objective, from the model's. */
  readonly report?: (objective: number) => number;
}

/** Runs share their limits and their counts. */
export class Driver {
  readonly tol: number;
  iterations = 0;
  denseColumns = 0;
  isAtLimit = false;
  private readonly deadline: number;

  constructor(private readonly options: LpOptions) {
    this.tol = options.tol ?? 1e-8;
    this.deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
  }

  run(model: Model, { stage, reduced, enough, report }: Attempt): Run {
    const { maxIterations = 1000, onProgress, start } = this.options;
    const standard = toStandardForm(reduced?.problem ?? model);
    const scaled = equilibrate(standard.problem);
    const offset = standard.offset + (reduced?.offset ?? 0);
    const restore = (point: Point): Point => {
      const inner = standard.restore(scaled.restore(point));
      const { x, y } = reduced?.restore(inner) ?? inner;
      return { x: clamped(model, x), y };
    };
    const control: Control = {
      // An auxiliary answer near zero needs digits to spare.
      tol: enough ? this.tol / 10 : this.tol,
      accepts: (point) =>
        enough ? enough(restore(point)) : isOptimal(model, restore(point), this.tol),
      step: (state) => {
        const objective = state.objective * scaled.unit + offset;
        onProgress?.({
          ...state,
          stage,
          done: this.iterations,
          objective: report?.(objective) ?? objective,
        });
        this.isAtLimit = this.iterations >= maxIterations || performance.now() >= this.deadline;
        if (!this.isAtLimit) this.iterations++;
        return !this.isAtLimit;
      },
    };

    const form = scaled.problem;
    const run =
      start === 'augmented' && !enough && form.A.rows > 0 && form.A.cols > 0
        ? augmentedPath(form, (A) => this.setUp(sliced(A)), control)
        : this.mehrotraPath(form, control, offset / scaled.unit);
    return { ...restore(run), ending: run.ending };
  }

  private mehrotraPath(form: StandardForm, control: Control, offset: number): Run {
    const { problem, restore } = toGroupedForm(form);
    const watched: Control = { ...control, accepts: (point) => control.accepts(restore(point)) };
    const solver = this.setUp(problem.A);
    try {
      const run = predictorCorrector(problem, solver, watched, offset);
      return { ...restore(run), ending: run.ending };
    } finally {
      solver.release();
    }
  }

  private setUp(A: SlicedMatrix): NewtonSolver {
    const { linearSolver = 'auto' } = this.options;
    if (A.values.length === 0) return unconstrained();
    if (linearSolver !== 'auto' && linearSolver !== 'cholesky')
      return iterativeNewton(A, linearSolver);
    const dense = denseColumnsOf(A);
    this.denseColumns ||= dense.length;
    const fallBack = (): NewtonSolver | undefined =>
      A.rows * A.values.length <= MOST_FALL_BACK_WORK ? iterativeNewton(A, 'greville') : undefined;
    return new CholeskyNewton(A, dense, linearSolver === 'auto' ? fallBack : undefined);
  }
}

/** For A = 0. */
function unconstrained(): NewtonSolver {
  let weights: Float64Array;
  return {
    update: (theta) => void (weights = theta),
    solve: (_, h, dx) => dx.set(h.map((value, j) => -weights[j] * value)),
    release: (): void => {},
  };
}
