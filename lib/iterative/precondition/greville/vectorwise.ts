// Cui's thesis, Algorithm 5.4.6: Greville's recurrence a column at a time, with dropping. The steps
// are numbered as there, with zᵢ = eᵢ − kᵢ. The variant `modified` has the θ of Algorithm 5.4.5.
//
// The thesis's tolerances are fixed numbers. Where one is not given, it follows the column instead:
// entries are dropped relative to the pivot ‖u‖, which bounds the damage whatever A's condition, and
// the projection is repeated while it shortens u, so that a dependent column shows as u ≈ 0.
import { EPS } from '../../../core/floating-point';
import type { OnProgress } from '../../../core/progress';
import type { CompressedColumns } from '../../../core/sparse-matrix';
import { type GrevilleFactors, PartialInverse } from './partial-inverse';

export interface Settings {
  /** Drops kⱼᵢ when |kⱼᵢ|·‖aⱼ‖ is below it: rule (5.134), corrected from ‖aᵢ‖. */
  readonly dropTol: number | undefined;
  /** Without `dropTol`, the same level as a share of ‖u‖. */
  readonly dropShare: number;
  /** Column i is dependent when ‖u‖ ≤ switchTol·‖Aᵢ₋₁‖_F·‖aᵢ‖: rule (5.133). */
  readonly switchTol: number | undefined;
  readonly maxFill: number;
  readonly onProgress?: OnProgress | undefined;
}

/** Terms this far under the drop level are not even added. */
const SLIGHT = 0.1;
/** A pass that shortens u by this factor has cancelled enough to need another. */
const CANCELLED = 0.5;

export function vectorwise(
  A: CompressedColumns,
  order: Int32Array,
  variant: 'classical' | 'modified',
  settings: Settings,
): GrevilleFactors {
  const { dropTol, dropShare, switchTol, maxFill, onProgress } = settings;
  const M = new PartialInverse(A, variant);
  const { z, columnNorms: norms } = M;

  /** zᵢ ← zᵢ − Σ (θⱼ/fⱼ)·zⱼ. Returns ‖u‖, or 0 once it is no more than the rounding in A·z. */
  const orthogonalize = (): number => {
    for (let length = M.remainder(); ;) {
      M.project(dropTol === undefined ? SLIGHT * dropShare * length : 0);
      if (switchTol !== undefined && dropTol !== undefined) return NaN;
      const shorter = M.remainder();
      if (shorter <= 64 * EPS * z.weightedNorms(norms).sum) return 0;
      if (!(shorter < CANCELLED * length)) return shorter;
      length = shorter;
    }
  };
  const drop = (i: number, level: number): void => {
    z.set(i, 0).drop(norms, level);
    if (z.count > maxFill)
      z.drop(norms, z.magnitudes(norms).sort()[z.count - maxFill - 1] * (1 + EPS));
    z.set(i, 1);
  };

  const postponed: number[] = [];
  let squares = 0;
  order.forEach((i, done) => {
    if (done % 256 === 0) onProgress?.({ stage: 'greville', done, total: order.length });
    z.clear().set(i, 1);
    const pivot = orthogonalize(); // 3 to 6
    if (switchTol === undefined && pivot === 0) return void postponed.push(i);
    drop(i, dropTol ?? dropShare * pivot); // 7
    const normU = M.remainder(); // 8
    const isIndependent = normU > (switchTol ?? 0) * Math.sqrt(squares) * norms[i]; // 9
    // 10 to 14
    if (isIndependent) M.acceptIndependent(i, normU);
    else M.acceptDependent(i);
    squares += norms[i] ** 2;
  });
  // Taken last and not thinned, these null vectors are orthogonal to all of M's range.
  for (const i of postponed) {
    z.clear().set(i, 1);
    for (let pass = 0; pass < 2; pass++) {
      orthogonalize();
      M.rejectNullVectors();
    }
    M.acceptDependent(i);
  }
  return { ...M.factors(), hasNullBasis: postponed.length > 0 };
}
