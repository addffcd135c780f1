// What the solvers share: checking and scaling the input, restarting, and making the result.
import { asColumn, type DenseMatrix } from '../../core/block';
import { isList, toDoubles } from '../../core/checks';
import { toAnyDenseMatrix } from '../../core/complex/matrix';
import { asComplex } from '../../core/complex/parts';
import { COMPLEX, holdsComplex, type Scalar } from '../../core/complex/scalar';
import { asVector, zeroVector } from '../../core/complex/vector';
import { misuse } from '../../core/errors';
import { timesPowerOfTwo } from '../../core/floating-point';
import { checkOptions, type Rules } from '../../core/options';
import { isBuiltIn } from '../../core/preconditioner';
import { rescale, scaledColumns, unscaled } from '../../kernels/scaling';
import { declaredScalar } from './callbacks';
import { damped } from './damping';
import type { AnyResult, ComplexOptions, DampedOptions, IterativeStatus } from './interface';
import { Monitor } from './monitor';
import { type Operator, toOperator } from './operator';
import { checkFit, refuseRowWeights } from './preconditioning';

/**
 * Why a cycle ended. `spent`: the monitor said so, or the Krylov space is exhausted. `full`: there
 * is no room for another step. `breakdown`: the next step is not defined.
 */
export type Ending = 'spent' | 'full' | 'breakdown';

/** Runs a recurrence from the monitor's x and r, and leaves its last iterate in x. */
export type Cycle = (monitor: Monitor) => Ending;

export interface Method<Options extends DampedOptions> {
  readonly name: string;
  readonly rules: Rules<Options>;
  /** Refuses what the method cannot solve, and sets up the workspace of all its cycles. */
  prepare(A: Operator, options: ComplexOptions<Options>): Cycle;
}

/** Restarts in a row that may lower neither ‖r‖ nor ‖Aᵀr‖. */
const FRUITLESS_RESTARTS = 10;
/** A residual that falls by a smaller share may have changed by rounding alone. */
const LEAST_GAIN = 1e-10;

export function solve<Options extends DampedOptions>(
  method: Method<Options>,
  source: unknown,
  rightHandSide: unknown,
  options: ComplexOptions<Options>,
): AnyResult {
  checkOptions(options as Options, method.rules);
  const { preconditioner, damp } = options;
  const givenB = copiedColumn('b', rightHandSide);
  const givenX0 = options.x0 && copiedColumn('options.x0', options.x0);
  const isForeign = preconditioner && !isBuiltIn(preconditioner);
  const hasComplex = holdsComplex(givenB) || (givenX0 && holdsComplex(givenX0));
  const vectors = hasComplex ? COMPLEX : declaredScalar(preconditioner);
  const given = toOperator(source, options.onProgress ?? isForeign, vectors);
  const { scalar } = given;
  const b = toScaledVector('b', givenB, given.rows, 'rows', scalar);
  const x0 = givenX0 && toScaledVector('options.x0', givenX0, given.cols, 'columns', scalar);
  if (preconditioner) checkFit(given, preconditioner);
  if (preconditioner && damp) refuseRowWeights(preconditioner);
  const { A, lift } = damp ? damped(given, damp) : { A: given, lift: 0 };
  const right = zeroVector(scalar, A.rows);
  right.set(b.values);
  const cycle = method.prepare(A, options);

  const exponentOfX = b.exponent - A.exponent + lift;
  const start = x0 && rescale(x0.values, x0.exponent - exponentOfX);
  const monitor = new Monitor(method.name, A, right, options, start);
  const startsAtZero = monitor.x.every((value) => value === 0);
  const status = iterate(cycle, monitor);

  // At the limit the last iterate stands if it fits b better, since ‖Aᵀr‖ may swing widely.
  const fitsBetter = monitor.residualNorm < (1 - LEAST_GAIN) * monitor.best.residualNorm;
  const { x, residualNorm, normalResidual } =
    status === 'max-iterations' && fitsBetter ? monitor : monitor.best;
  const keepsRowSpace = !preconditioner || preconditioner.keepsRowSpace || !monitor.iterations;
  // The residual of the data alone, without the penalty.
  const misfit = damp
    ? Math.sqrt(
        given.times(
          -timesPowerOfTwo(1, exponentOfX + given.exponent - b.exponent),
          x,
          1,
          b.values.slice(),
        ),
      )
    : residualNorm;
  return {
    x: asVector(unscaled('the solution', asColumn(x), () => exponentOfX).data, scalar),
    status,
    iterations: monitor.iterations,
    residualNorm: timesPowerOfTwo(misfit, b.exponent),
    normalResidual,
    minimumNorm: status === 'converged' && startsAtZero && keepsRowSpace,
    ...(monitor.history && { history: monitor.history }),
  };
}

/** A new cycle starts from the true residual, so it is also a step of iterative refinement. */
function iterate(cycle: Cycle, monitor: Monitor): IterativeStatus {
  let leastResidual = monitor.residualNorm;
  for (let fruitless = 0; !monitor.status;) {
    const before = monitor.best.normalResidual;
    const ending = cycle(monitor);
    if (!monitor.status) monitor.check();
    if (monitor.status) break;
    const gain = before / monitor.best.normalResidual;
    if (ending === 'full') {
      const hasGained = Math.max(gain, leastResidual / monitor.residualNorm) > 1 + LEAST_GAIN;
      leastResidual = Math.min(leastResidual, monitor.residualNorm);
      fruitless = hasGained ? 0 : fruitless + 1;
      if (fruitless === FRUITLESS_RESTARTS) return 'stagnated';
    } else if (gain >= 2) {
      monitor.returnToBest();
    } else {
      const hasBroken = ending === 'breakdown' || !Number.isFinite(monitor.normalResidual);
      return hasBroken && !monitor.isAtRoundingLevel() ? 'breakdown' : 'stagnated';
    }
  }
  return monitor.status;
}

/** A copy, since an operator or a callback may well reuse the caller's array. */
function copiedColumn(name: string, source: unknown): DenseMatrix {
  const isEmpty = isList(source) && source.length === 0;
  return isEmpty
    ? asColumn(toDoubles(name, source).slice())
    : toAnyDenseMatrix(name, source).clone();
}

/** The caller's vector is `values`·2^exponent. */
function toScaledVector(
  name: string,
  column: DenseMatrix,
  length: number,
  side: 'rows' | 'columns',
  scalar: Scalar,
): { values: Float64Array; exponent: number } {
  if (column.rows !== length || column.cols !== 1) {
    const got = column.cols === 1 ? `${column.rows}` : `a ${column.rows}×${column.cols} matrix`;
    throw misuse('ERR_SHAPE', name, `${length} entries, as A has ${length} ${side}`, got);
  }
  const { matrix, exponents } = scaledColumns(
    name,
    scalar === COMPLEX ? asComplex(column) : column,
  );
  return { values: matrix.data, exponent: exponents[0] };
}
