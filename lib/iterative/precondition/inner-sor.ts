// Morikuni and Hayami, "Inner-iteration Krylov subspace methods for least squares problems" and
// "Convergence of inner-iteration GMRES methods for rank-deficient least squares problems".
// B·c is what a few SOR sweeps on the normal equations make of z = 0, so B is never stored.
import { asColumn } from '../../core/block';
import type { ComplexMatrixLike } from '../../core/complex/matrix';
import { scalarOf, widthOf } from '../../core/complex/scalar';
import { toAnySparseMatrix } from '../../core/complex/sparse-matrix';
import type { MatrixLike } from '../../core/matrix';
import { checkOptions, type Rules, wholeFrom } from '../../core/options';
import type {
  AnyPreconditioner,
  ComplexPreconditioner,
  Preconditioner,
} from '../../core/preconditioner';
import { Random } from '../../core/random';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { add, frobenius, multiply } from '../../kernels/blas';
import { largestMagnitude } from '../../kernels/norms';
import type { Scaled } from '../../kernels/scaling';
import { sweepColumns, sweepRows } from '../../kernels/sparse/relaxation';
import { addScaled } from '../../kernels/vectors';
import { borrowScaledSparse, toPreconditioner } from './common';
import { lineWeights } from './diagonal-scaling';

/** The options of `innerSor`. */
export interface InnerSorOptions {
  /** Sweeps over A in each product. Tuned when not given. */
  readonly steps?: number;
  /** The relaxation parameter, strictly between 0 and 2. Tuned when not given. */
  readonly omega?: number;
}

/** What `innerSor` returns, with the parameters in use. */
export interface InnerSor extends Preconditioner {
  readonly steps: number;
  readonly omega: number;
}

const RULES: Rules<InnerSorOptions> = {
  steps: wholeFrom(1),
  omega: {
    expected: 'a number above 0 and below 2',
    accepts: (value) => typeof value === 'number' && value > 0 && value < 2,
  },
};

/** Morikuni and Hayami's η: sweeping stops paying when it changes z by less than this share. */
const SETTLED = 0.1;
const MOST_STEPS = 50;
const SEED = 1;

interface Relaxation {
  /** Improves z. `c` starts as the right-hand side, and is the method's to change between sweeps. */
  sweep(omega: number, steps: number, c: Float64Array, z: Float64Array): void;
  /** A right-hand side to tune on, since the caller's are not known yet. */
  readonly probe: Float64Array;
  /** What each sweep reduces, given the c and z that sweeps on the probe have left. */
  error(c: Float64Array, z: Float64Array): number;
}

/** NR-SOR reduces the residual, which it keeps in c. */
function byColumns(scaled: Scaled<CompressedColumns>): Relaxation {
  const A = scaled.matrix;
  const weights = lineWeights(scaled, 'columns');
  return {
    sweep: (omega, steps, c, z) => sweepColumns(A, weights, omega, steps, c, z),
    probe: new Random(SEED).normalMatrix(widthOf(A) * A.rows, 1).data,
    error: (c) => frobenius(asColumn(c)),
  };
}

/** NE-SOR reduces the distance to every solution x, so its probe must have one. */
function byRows(scaled: Scaled<CompressedColumns>): Relaxation {
  const A = scaled.matrix;
  const weights = lineWeights(scaled, 'rows');
  const x = new Random(SEED).normalMatrix(widthOf(A) * A.cols, 1);
  return {
    sweep: (omega, steps, c, z) => sweepRows(A, weights, omega, steps, c, z),
    probe: multiply(A, asColumn(x.data, scalarOf(A))).data,
    error: (_, z) => frobenius(add(x.clone(), -1, asColumn(z))),
  };
}

/** The least k with ‖zₖ₊₁ − zₖ‖∞ ≤ η‖zₖ₊₁‖∞. */
function tuneSteps({ sweep, probe }: Relaxation, length: number, omega: number): number {
  const [c, z, previous] = [probe.slice(), new Float64Array(length), new Float64Array(length)];
  sweep(omega, 1, c, z);
  for (let steps = 1; steps < MOST_STEPS; steps++) {
    previous.set(z);
    sweep(omega, 1, c, z);
    addScaled(previous, -1, z);
    if (largestMagnitude(previous) <= SETTLED * largestMagnitude(z)) return steps;
  }
  return MOST_STEPS;
}

/** Walks from ω = 1 in tenths, up or else down, for as long as the error falls. */
function tuneOmega({ sweep, probe, error }: Relaxation, length: number, steps: number): number {
  const [c, z] = [probe.slice(), new Float64Array(length)];
  function errorAt(tenths: number): number {
    c.set(probe);
    sweep(tenths / 10, steps, c, z.fill(0));
    return error(c, z);
  }

  let [best, least] = [10, errorAt(10)];
  for (const direction of [1, -1]) {
    for (let tenths = 10 + direction; tenths > 0 && tenths < 20; tenths += direction) {
      const reached = errorAt(tenths);
      if (!(reached < least)) break;
      [best, least] = [tenths, reached];
    }
    if (best !== 10) break;
  }
  return best / 10;
}

/**
 * NR-SOR inner iterations for a tall or square A, and NE-SOR for a wide one. To need no memory
 * beyond a few vectors it reads a sparse A in place, so A must not change while this is in use.
 */
export function innerSor(A: MatrixLike, options?: InnerSorOptions): InnerSor;
export function innerSor(
  A: ComplexMatrixLike,
  options?: InnerSorOptions,
): ComplexPreconditioner<InnerSor>;
export function innerSor(
  A: MatrixLike | ComplexMatrixLike,
  options?: InnerSorOptions,
): AnyPreconditioner<InnerSor>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function innerSor(A: MatrixLike, options?: InnerSorOptions): InnerSor;
export function innerSor(A: unknown, options: InnerSorOptions = {}): AnyPreconditioner<InnerSor> {
  checkOptions(options, RULES);
  const scaled = borrowScaledSparse(A);
  const { rows: m, cols: n } = scaled.matrix;
  const width = widthOf(scaled.matrix);
  const relaxation = m < n ? byRows(scaled) : byColumns(scaled);
  const steps = options.steps ?? tuneSteps(relaxation, width * n, options.omega ?? 1);
  const omega = options.omega ?? tuneOmega(relaxation, width * n, steps);

  const c = new Float64Array(width * m);
  const preconditioner = toPreconditioner(scaled, {
    apply(r, out) {
      c.set(r);
      try {
        relaxation.sweep(omega, steps, c, out.fill(0));
      } catch (error) {
        toAnySparseMatrix(scaled.matrix); // If A has changed after all, this says how.
        throw error;
      }
    },
    keepsRowSpace: m < n,
  });
  return { ...preconditioner, steps, omega };
}
