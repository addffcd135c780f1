// Takes each right-hand side up the ladder, and says what is known of the x that it reaches.
import { type DenseMatrix, matrixOf } from '../../../core/block';
import { scalarOf } from '../../../core/complex/scalar';
import { EPS } from '../../../core/floating-point';
import { descend } from '../../../iterative/krylov/descent';
import type { IterativeStatus } from '../../../iterative/krylov/interface';
import { norm } from '../../../kernels/vectors';
import type { LstsqOptions } from '../../options';
import { Climb } from './climb';
import { Gauge } from './gauge';
import { ladderFor, PATIENCE, type Sparse } from './rungs';

interface Verdict {
  readonly status: IterativeStatus;
  readonly minimumNorm: boolean;
  readonly warning?: string;
}

interface Iterated {
  readonly X: DenseMatrix;
  /** The worst over the right-hand sides. */
  readonly status: IterativeStatus;
  readonly iterations: number;
  readonly minimumNorm: boolean;
  readonly warnings: string[];
}

/** The share of x that may lie in the null space of a shortest solution, at the default `tol`. */
const MOST_LEAK = 1e-7;

/** A and the columns of B are of ordinary scale, and both real or both complex. With `damp`, the first n rows of A are λI. */
export function iterate(A: Sparse, B: DenseMatrix, options: LstsqOptions): Iterated {
  const [gauge, ladder] = [new Gauge(A), ladderFor(A, options)];
  const X = matrixOf(scalarOf(A), A.cols, B.cols);
  const verdicts: Verdict[] = [];
  let iterations = 0;

  // Later right-hand sides start on the rung that served the one before.
  for (let j = 0, k = 0; j < B.cols; j++) {
    const climb = new Climb(gauge, ladder, B.column(j), X.column(j), options);
    if (climb.fit.gradient === 0 && !gauge.hasLostColumn) continue;
    const first = k;
    let isSettled = climb.take(ladder.rungs[k]);
    while (!isSettled && climb.stepsLeft > 0 && k < ladder.rungs.length - 1) {
      isSettled = climb.take(ladder.rungs[++k]);
    }
    // The last rung only finishes what the others began.
    if (k === ladder.rungs.length - 1) k = first;
    verdicts.push(isSettled ? judge(climb, options) : unsettled(climb, options));
    iterations += climb.iterations;
  }
  return {
    X,
    status: verdicts.find(({ status }) => status !== 'converged')?.status ?? 'converged',
    iterations,
    minimumNorm: verdicts.every(({ minimumNorm }) => minimumNorm),
    warnings: [...new Set(verdicts.flatMap(({ warning }) => warning ?? []))],
  };
}

/** A direct method with equal columns. Under `damp` it makes them so itself. */
function directRemedy({ damp }: LstsqOptions): string {
  return `use a direct method and give ${damp ? '' : 'scale: true and '}refine: true`;
}

function unsettled(climb: Climb, options: LstsqOptions): Verdict {
  const isCut = climb.stepsLeft === 0;
  const failure = isCut ? 'max-iterations' : climb.ending;
  const status = climb.meetsTol ? 'converged' : failure === 'converged' ? 'stagnated' : failure;
  const what = climb.meetsTol
    ? 'the iteration met tol, but the fit may still improve'
    : `the iteration ended with status '${status}'`;
  const remedy = `${isCut ? 'raise maxIterations, or ' : ''}${directRemedy(options)}`;
  return { status, minimumNorm: false, warning: `${what}; ${remedy}` };
}

function judge(climb: Climb, options: LstsqOptions): Verdict {
  const { gauge } = climb;
  const doubted = (warning: string): Verdict => ({
    status: 'converged',
    minimumNorm: false,
    warning,
  });
  if (gauge.hasLostColumn) {
    return doubted('a column of A is too short for the iteration to see; give scale: true');
  }
  const tol = Math.max(climb.tol, 1e-8);
  const { isSmall, canShorten } = climb.ladder;
  let inRowSpace = !climb.hasFullRank && isInRowSpace(climb, options);
  if (!climb.hasFullRank && !inRowSpace) {
    // Such an x came from Greville's inverse, which has kept the null space out already.
    const isShort = !isSmall && climb.isSounded && gauge.isEven;
    if (canShorten && !isShort) {
      climb.shorten();
      inRowSpace = !climb.hasFullRank && isInRowSpace(climb, options);
    }
    climb.sound(PATIENCE + climb.iterations);
  }
  const mayHide = (firstRow: number): boolean =>
    !climb.hasFullRank && !climb.hasSeenRows && gauge.hasUnmetShortRow(climb.fit, tol, firstRow);
  // The rows of λI only hold x in the row space.
  const firstOfA = options.damp ? gauge.A.cols : 0;
  const isTall = gauge.A.rows >= gauge.A.cols;
  if (mayHide(inRowSpace ? firstOfA : 0) && !(isTall && climb.settleByFactor())) {
    return doubted(
      gauge.hasUnmetShortRow(climb.fit, tol, firstOfA)
        ? "some rows of A are so short that the iteration may have ignored them; give scale: 'rows' if they count as much as the others, or use a direct method"
        : `damp is too small for the iteration to settle x; ${directRemedy(options)}`,
    );
  }

  // Wedin's bound ‖A†‖·δ + ‖A†‖²·ε‖r‖, entry by entry and with equal columns.
  const { sensitivity, fit, x, normB } = climb;
  const hidden = gauge.scaledNorm(sensitivity) * climb.cosine * fit.residualNorm;
  const noise = (climb.negligible + hidden) / Math.sqrt(gauge.A.rows);
  const doubt = noise * gauge.share(sensitivity, x, normB);
  const cancellation = fit.rounding / normB;
  if (!(Math.max(doubt, 100 * cancellation) <= 0.1 * Math.sqrt(tol))) {
    return doubted(`A is so ill-conditioned that x may be inaccurate; ${directRemedy(options)}`);
  }
  return {
    status: 'converged',
    minimumNorm: climb.hasFullRank || inRowSpace || Boolean(options.damp),
  };
}

/** Rounding lets the null space in by ε·cond at best. Where it may be more, this solves Aᵀy = x. */
function isInRowSpace(climb: Climb, { damp }: LstsqOptions): boolean {
  if (!climb.keepsRowSpace) return false;
  const { gauge, ladder, x, sensitivity } = climb;
  const leak = EPS * gauge.longest * norm(sensitivity);
  if (damp) return leak <= MOST_LEAK && !climb.mayLeak && gauge.isEven;
  if (!climb.mayLeak && !ladder.isSmall) return leak <= MOST_LEAK;

  const A = gauge.operator;
  const { rows: cols, cols: rows, times: transposeTimes, transposeTimes: times } = A;
  const At = { ...A, matrix: undefined, rows, cols, times, transposeTimes };
  const allowed = MOST_LEAK * norm(x);
  const { change: y } = descend(At, x, {
    residualNorm: allowed / 10,
    cosine: climb.cosine,
    norm: gauge.longest,
    steps: ladder.isSmall ? ladder.mostSteps : 4 * (PATIENCE + climb.iterations),
  });
  return Math.sqrt(At.times(-1, y, 1, x.slice())) <= allowed;
}
