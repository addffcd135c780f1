import { scalarOf } from '../../core/complex/scalar';
import { timesPowerOfTwo } from '../../core/floating-point';
import { requireDenseRoom } from '../../core/memory';
import { densified, type Operand } from '../../core/operand';
import { type ToleranceChoice, toleranceFor } from '../../direct/decomposition/tolerance';
import { singularValues } from '../../kernels/dense/svd-eigen';
import { rescale, scaled } from '../../kernels/scaling';

export interface Spectrum {
  /** Falling. */
  readonly sigma: Float64Array;
  readonly rank: number;
  readonly cut: number;
}

/** The singular values of A, cut where `pinv` would cut them. */
export function cutSpectrum(source: Operand, choice: ToleranceChoice = {}): Spectrum {
  const { tol } = choice;
  const input = scaled('A', source);
  const { rows, cols } = source;
  if (input.norm === 0) {
    return { sigma: new Float64Array(Math.min(rows, cols)), rank: 0, cut: tol ?? 0 };
  }
  requireDenseRoom(rows, cols, 2, scalarOf(source));
  const sigma = singularValues(densified(input.matrix));
  const cut = toleranceFor(input, choice).at(sigma[0]);
  return {
    rank: sigma.findLastIndex((value) => value > cut) + 1,
    sigma: rescale(sigma, input.exponent),
    cut: tol ?? timesPowerOfTwo(cut, input.exponent),
  };
}
