// Takes a model through its transformations to an interior-point loop, and the points back.
import { indexRange } from '../core/indices';
import { gatherColumns } from '../core/sparse-structure';
import { sliced, type SlicedMatrix } from '../kernels/sparse/sliced';
import { augmentedPath } from './augmented';
import { hasNearDependence } from './dependence';
import { equilibrate } from './equilibrate';
import { toBoundedForm } from './homogeneous/bounded-form';
import { type HomogeneousControl, homogeneousPath } from './homogeneous/homogeneous';
import type { Control, Model, NewtonSolver, Point, Run, StandardForm, Transformed } from './model';
import { CholeskyNewton } from './newton/cholesky';
import { iterativeNewton } from './newton/iterative';
import { denseColumnsOf } from './newton/sherman-morrison';
import { isTall, TallNewton } from './newton/tall';
import type { LpOptions } from './options';
import { predictorCorrector } from './predictor-corrector';
import { toStandardForm } from './standard-form';

/** The test for nearly dependent free columns may take this many multiplications for each entry. */
const DEPENDENCE_WORK = 50;

/** What a run is for. A search for a certificate has an objective of its own, or none. */
export type Stage = 'interior point' | 'doubled precision' | 'certificate';

/** Runs share their limits and their counts. */
export class Driver {
  readonly tol: number;
  iterations = 0;
  denseColumns = 0;
  isAtLimit = false;
  /** Whether free columns were nearly dependent, so that tiny reduced costs may hide a large gain. */
  isIllConditioned = false;
  /** Whether the last run in doubled precision was given up, as its steps would take too long. */
  isTooLarge = false;
  private readonly deadline: number;

  /** `report` gives the caller's objective from the model's. */
  constructor(
    private readonly options: LpOptions,
    private readonly report: (objective: number) => number,
  ) {
    this.tol = options.tol ?? 1e-8;
    this.deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
  }

  /** In working precision, until `examine` finds something. It also sees a failed run's best point. */
  run<Finding>(
    stage: Stage,
    reduced: Transformed<Model>,
    examine: (point: Point) => Finding | undefined,
  ): Finding | undefined {
    if (this.isAtLimit) return undefined;
    let finding: Finding | undefined;
    const standard = toStandardForm(reduced.problem);
    const scaled = equilibrate(standard.problem);
    const form = scaled.problem;
    const offset = standard.offset + reduced.offset;
    const restore = (point: Point): Point =>
      reduced.restore(standard.restore(scaled.restore(point)));
    const isAuxiliary = stage === 'certificate';
    const control: Control = {
      // An auxiliary answer near zero needs digits to spare.
      tol: isAuxiliary ? this.tol / 10 : this.tol,
      accepts: (point) => (finding = examine(restore(point))) !== undefined,
      step: this.counter(stage, scaled.unit, offset),
    };
    if (!isAuxiliary && form.signed < form.A.cols) {
      const free = gatherColumns(form.A, indexRange(form.A.cols).subarray(form.signed));
      this.isIllConditioned ||= hasNearDependence(free, DEPENDENCE_WORK * form.A.values.length);
    }
    const isAugmented = this.options.start === 'augmented' && !isAuxiliary;
    const best =
      isAugmented && form.A.rows > 0 && form.A.cols > 0
        ? augmentedPath(form, (A) => this.setUp(sliced(A)), control)
        : this.mehrotraPath(form, control, offset / scaled.unit);
    return finding ?? examine(restore(best));
  }

  /** In doubled precision, unless a step would take more than `mostWork` multiplications. */
  runHomogeneous(
    stage: Stage,
    model: Model,
    judge: Pick<HomogeneousControl, 'accepts' | 'refutes'>,
    mostWork: number,
  ): void {
    if (this.isAtLimit) return;
    const form = toBoundedForm(model);
    const step = this.counter(stage, form.unit, 0);
    this.isTooLarge = !homogeneousPath(form, { ...judge, tol: this.tol, step }, mostWork);
  }

  private counter(stage: Stage, unit: number, offset: number): Control['step'] {
    const { maxIterations = 1000, onProgress } = this.options;
    return (state) => {
      if (onProgress) {
        const value = state.objective * unit + offset;
        const objective = stage === 'certificate' ? value : this.report(value);
        onProgress({ ...state, stage, done: this.iterations, objective });
      }
      this.isAtLimit = this.iterations >= maxIterations || performance.now() >= this.deadline;
      if (!this.isAtLimit) this.iterations++;
      return !this.isAtLimit;
    };
  }

  private mehrotraPath(form: StandardForm, control: Control, offset: number): Run {
    const A = sliced(form.A);
    const solver = this.setUp(A);
    try {
      return predictorCorrector({ ...form, A }, solver, control, offset);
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
    if (linearSolver === 'cholesky') return new CholeskyNewton(A, dense);
    return isTall(A) ? new TallNewton(A) : new CholeskyNewton(A, dense, { mayRejoin: true });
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
