// The generalized inverse of least 1-norm: the linear programs P₁, P₁₂₃ and P₁ˢʸᵐ of Fampa, Lee,
// Ponte and Xu, "Experimental analysis of local searches for sparse reflexive generalized inverses".
import { view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { GinvError } from '../../core/errors';
import { exponentOf, timesPowerOfTwo } from '../../core/floating-point';
import { Matrix, type MatrixLike } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { densified, toOperand } from '../../core/operand';
import { callback, checkOptions, nonNegative, oneOf, type Rules } from '../../core/options';
import type { OnProgress } from '../../core/progress';
import { shielded } from '../../core/shielding';
import { pseudoinverseOf } from '../../direct/decomposition/decomposition';
import { toleranceFor } from '../../direct/decomposition/tolerance';
import { fromSvd } from '../../direct/dense/svd';
import { type Svd, thinSvd } from '../../kernels/dense/svd-eigen';
import { adjoint, copy } from '../../kernels/rearrange';
import { rescale, type Scaled, scaled } from '../../kernels/scaling';
import { requireSymmetric } from '../../kernels/symmetry';
import {
  ahSymmetricInverses,
  generalInverses,
  type InverseSet,
  symmetricInverses,
} from './affine-sets';
import { entryNorm, rowNorm } from './bounds';
import { minimizeNorm, type MinNormResult } from './douglas-rachford';
import { dropShortRows } from './zero-rows';

export type { MinNormResult };

const KINDS = ['general', 'ah-symmetric', 'ha-symmetric', 'symmetric'] as const;

/** Which equations the inverse of least norm meets besides AHA = A. */
export type MinNormKind = (typeof KINDS)[number];

/** The options of `minNormInverse`. */
export interface MinNormOptions {
  /** Which equations H must meet besides AHA = A. The default is `ah-symmetric`. */
  readonly kind?: MinNormKind;
  /** `'1'`, the default, sums |hᵢⱼ|. `'2,1'` sums the lengths of rows (`ha-symmetric`: of columns). */
  readonly norm?: 1 | '1' | '2,1';
  /** Stop when the norm is proven to be within this share of the minimum. The default is 1e-3. */
  readonly gap?: number;
  /** Singular values up to this count as zero. Absolute; by default `max(m, n) * eps(norm(A))`. */
  readonly tol?: number;
  /** The default is 100,000. */
  readonly maxIterations?: number;
  /** Called before the SVD and every 20 iterations. */
  readonly onProgress?: OnProgress;
}

const rules: Rules<MinNormOptions> = {
  kind: oneOf(KINDS),
  norm: {
    expected: "'1' or '2,1'",
    accepts: (value) => value === 1 || value === '1' || value === '2,1',
  },
  gap: nonNegative,
  tol: nonNegative,
  maxIterations: {
    expected: 'a whole number, 0 or more',
    accepts: (value) => Number.isInteger(value) && nonNegative.accepts(value),
  },
  onProgress: callback,
};

/** The n×m arrays that the iteration holds, with the SVD's factors and the result. */
const ARRAYS_HELD = 14;

/** The generalized inverse of least norm among those of a kind, with a proof of how close it is. */
export function minNormInverse(A: MatrixLike, options: MinNormOptions = {}): MinNormResult {
  checkOptions(options, rules);
  const { kind = 'ah-symmetric', gap = 1e-3, maxIterations = 100_000, tol, onProgress } = options;
  const operand = shielded(toOperand('A', A), onProgress);
  requireDenseRoom(operand.cols, operand.rows, ARRAYS_HELD);
  const input = scaled('A', operand);
  if (kind === 'symmetric') requireSymmetric('A', input.matrix);

  onProgress?.({ stage: 'svd', done: 0 });
  const { U, sigma, V } = truncatedSvd(input, tol);
  if (sigma.length === 0) {
    const matrix = new Matrix(operand.cols, operand.rows);
    return { matrix, norm: 0, lowerBound: 0, iterations: 0, status: 'converged' };
  }
  // With ‖A†‖₂ near 1, no square in the iteration overflows, however small tol is.
  const exponent = exponentOf(sigma[sigma.length - 1]);
  rescale(sigma, -exponent);
  const [left, right] = kind === 'ha-symmetric' ? [V, U] : [U, V];
  const norm = options.norm === '2,1' ? rowNorm : entryNorm;
  let result = minimizeNorm(inversesOf(kind, asReal(left), sigma, asReal(right)), norm, {
    gap,
    maxIterations,
    report: (done, residual) => onProgress?.({ stage: 'splitting', done, residual }),
  });
  if (norm.parts === 'rows' && result.status === 'converged') {
    const limit = (1 + gap) * result.lowerBound;
    const matrix = dropShortRows(
      result.matrix,
      asReal(right),
      kind === 'symmetric' ? kind : 'any',
      limit,
    );
    result = { ...result, matrix, norm: norm.of(matrix) };
  }
  const matrix = kind === 'ha-symmetric' ? adjoint(result.matrix) : result.matrix;
  return unscaledResult({ ...result, matrix }, -exponent - input.exponent);
}

/** The singular triplets of the scaled matrix above `tol`, which is in the caller's units. */
function truncatedSvd(input: Scaled, tol: number | undefined): Svd {
  const A = densified(input.matrix);
  const { rows, cols } = A;
  if (input.norm === 0) {
    return { U: new Matrix(rows, 0), sigma: new Float64Array(), V: new Matrix(cols, 0) };
  }
  const { U, sigma, V } = thinSvd(A);
  const cut = toleranceFor(input, { tol }).at(sigma[0]);
  const kept = sigma.filter((value) => value > cut);
  const leading = (X: Matrix): Matrix => asReal(copy(view(X, 0, 0, X.rows, kept.length)));
  return { U: leading(asReal(U)), sigma: kept, V: leading(asReal(V)) };
}

/** The inverses of UΣVᵀ of this kind. `ha-symmetric` is `ah-symmetric` for the transpose. */
function inversesOf(kind: MinNormKind, U: Matrix, sigma: Float64Array, V: Matrix): InverseSet {
  const pinv = pseudoinverseOf(fromSvd({ U, sigma, V }));
  if (kind === 'symmetric') return symmetricInverses(asReal(pinv), V);
  return kind === 'general'
    ? generalInverses(asReal(pinv), U, V)
    : ahSymmetricInverses(asReal(pinv), U, V);
}

function unscaledResult(result: MinNormResult, exponent: number): MinNormResult {
  const norm = timesPowerOfTwo(result.norm, exponent);
  if (!Number.isFinite(norm)) {
    throw new GinvError(
      'ERR_OVERFLOW',
      'the inverse has a norm beyond the range of doubles; rescale the input or raise tol',
    );
  }
  rescale(result.matrix.data, exponent);
  return { ...result, norm, lowerBound: timesPowerOfTwo(result.lowerBound, exponent) };
}
