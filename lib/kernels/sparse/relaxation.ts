import type { CompressedColumns } from '../../core/sparse-matrix';
import { nativeFor } from '../addon';

/** For each column in turn, δ = ω·weights[j]·aⱼᵀr, zⱼ ← zⱼ + δ and r ← r − δaⱼ. */
export function sweepColumns(
  A: CompressedColumns,
  weights: Float64Array,
  omega: number,
  sweeps: number,
  r: Float64Array,
  z: Float64Array,
): void {
  nativeFor(A).sweepColumns(A, weights, omega, sweeps, r, z);
}

/** For each row aⁱ in turn, z ← z + ω·weights[i]·(cᵢ − aⁱz)·(aⁱ)ᵀ. */
export function sweepRows(
  A: CompressedColumns,
  weights: Float64Array,
  omega: number,
  sweeps: number,
  c: Float64Array,
  z: Float64Array,
): void {
  nativeFor(A).sweepRows(A, weights, omega, sweeps, c, z);
}
