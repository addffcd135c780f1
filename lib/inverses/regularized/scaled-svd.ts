import type { DenseMatrix } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { exponentOf } from '../../core/floating-point';
import { requireDenseRoom } from '../../core/memory';
import { densified, toAnyOperand } from '../../core/operand';
import { defaultTolerance } from '../../direct/decomposition/tolerance';
import { thinSvd } from '../../kernels/dense/svd-eigen';
import { rescale, scaled } from '../../kernels/scaling';

/** A = U·diag(ρ)·Vᵀ·2^exponent, with ρ₁ in [1, 2). */
export interface Spectrum {
  readonly U: DenseMatrix;
  readonly V: DenseMatrix;
  readonly rho: Float64Array;
  readonly exponent: number;
}

export function spectrumOf(source: unknown): Spectrum {
  const input = scaled('A', toAnyOperand('A', source));
  const { rows: m, cols: n } = input.matrix;
  requireDenseRoom(m, n, 4, scalarOf(input.matrix)); // As the SVD will, but before a sparse A is made dense.
  const { U, sigma, V } = thinSvd(densified(input.matrix));
  const shift = input.norm > 0 ? exponentOf(sigma[0]) : 0;
  // What `pinv` counts as zero is rounding, and no part of the noise.
  const tolerance = defaultTolerance(m, n, sigma[0] ?? 0);
  const rho = rescale(
    sigma.map((value) => (value > tolerance ? value : 0)),
    -shift,
  );
  return { U, V, rho, exponent: input.exponent + shift };
}
