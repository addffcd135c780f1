import { asColumn } from '../../core/block';
import { isList } from '../../core/checks';
import { timesPowerOfTwo } from '../../core/floating-point';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import { isSparse, toOperand } from '../../core/operand';
import { callback, checkOptions, type Rule, type Rules, wholeFrom } from '../../core/options';
import { shielded } from '../../core/shielding';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { frobenius } from '../../kernels/blas';
import { activeSet } from './active-set';
import { blockPivoting, firstGuess } from './block-pivoting';
import type { ConstrainedOptions, ConstrainedResult } from './interface';
import { interiorPoint } from './interior-point';
import { DenseNewton, SparseNewton } from './newton';
import { residual, type Verdict } from './optimality';
import { clamp, type Problem, toCallerUnits, toProblem } from './problem';
import { Steps } from './steps';

/** Up to this many columns, a sparse A is better served by the dense method. */
const FEW_COLUMNS = 300;
/** Entries of its dense work, beyond which that method is no fall-back for a sparse problem. */
const MOST_DENSE_ENTRIES = 1e7;

const bound: Rule = {
  expected: 'a number or an array of numbers',
  accepts: (value) => typeof value === 'number' || isList(value),
};

const rules: Rules<ConstrainedOptions> = {
  lower: bound,
  upper: bound,
  C: { expected: 'a matrix', accepts: (value) => typeof value === 'object' && value !== null },
  rowLower: bound,
  rowUpper: bound,
  maxIterations: wholeFrom(0),
  onProgress: callback,
};

/**
 * Minimises ‖Ax − b‖₂ subject to lower ≤ x ≤ upper and rowLower ≤ Cx ≤ rowUpper, for A and C of any
 * shape and rank, dense or sparse. If several x are optimal, it gives one, not always the shortest.
 */
export function constrainedLstsq(
  A: MatrixLike,
  b: VectorLike,
  options: ConstrainedOptions = {},
): ConstrainedResult {
  checkOptions(options, rules);
  const { maxIterations, onProgress } = options;
  const operand = toOperand('A', A);
  const problem = toProblem(
    isSparse(operand) ? shielded(operand, onProgress) : operand,
    b,
    options,
  );
  const steps = new Steps(maxIterations ?? 1000 + 30 * problem.lower.length, onProgress);
  return toResult(problem, decide(problem, steps), steps);
}

function decide(problem: Problem, steps: Steps): Verdict {
  const { A, C, given } = problem;
  if (given.lower.some((low, v) => low > given.upper[v])) return 'infeasible';
  if (!isSparse(A)) {
    const mayHaveFullRank = C.rows === 0 && A.rows >= A.cols && A.cols > 0;
    const optimum =
      mayHaveFullRank && blockPivoting(problem, new DenseNewton(A), firstGuess(problem), steps);
    if (optimum) return { optimum };
  } else if (A.cols > FEW_COLUMNS) {
    const verdict = solveSparsely({ ...problem, A }, steps);
    const isDecided = verdict === 'infeasible' || 'optimum' in verdict || steps.isSpent;
    const denseEntries = (Math.min(A.rows, A.cols) + C.rows) * A.cols;
    if (isDecided || denseEntries > MOST_DENSE_ENTRIES) return verdict;
  }
  return activeSet(problem, steps);
}

function solveSparsely(
  problem: Problem & { readonly A: CompressedColumns },
  steps: Steps,
): Verdict {
  const system = new SparseNewton(problem);
  try {
    const optimum = blockPivoting(problem, system, firstGuess(problem), steps);
    return optimum ? { optimum } : interiorPoint(problem, system, steps);
  } finally {
    system.release();
  }
}

function toResult(problem: Problem, verdict: Verdict, steps: Steps): ConstrainedResult {
  const { A, C, unit, units } = problem;
  const n = A.cols;
  const rest = {
    iterations: steps.taken,
    rowDuals: new Float64Array(C.rows),
    reducedCosts: new Float64Array(n),
  };
  if (verdict === 'infeasible')
    return { x: new Float64Array(n).fill(NaN), status: verdict, residualNorm: NaN, ...rest };

  const point = 'optimum' in verdict ? verdict.optimum : verdict.last;
  const x = point.x.map((value, j) => clamp(problem, j, Number.isFinite(value) ? value : 0));
  if ('optimum' in verdict) {
    const rate = (value: number, v: number): number => timesPowerOfTwo(value, 2 * unit - units[v]);
    rest.rowDuals.set(point.y.map((value, i) => rate(value, n + i)));
    rest.reducedCosts.set(verdict.optimum.reducedCosts.map(rate));
  }
  const failure = steps.isSpent ? 'max-iterations' : 'numerical-failure';
  return {
    x: toCallerUnits(problem, x),
    status: 'optimum' in verdict ? 'optimal' : failure,
    residualNorm: timesPowerOfTwo(frobenius(asColumn(residual(problem, x))), unit),
    ...rest,
  };
}
