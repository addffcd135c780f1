import { memoryLimit } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { native } from '../addon';
import type { DoubledVector } from '../doubled';

export interface DoubledLuSettings {
  /** The columns, as they are to be eliminated. */
  readonly order: Int32Array;
  /** The diagonal is the pivot if it has this share of the column's largest entry. */
  readonly diagonalShare: number;
  /** An entry that cancels to this share of its largest term is zero. */
  readonly negligible: number;
  /** In multiplications. */
  readonly mostWork: number;
}

/** The factors live outside V8's heap, until `release`. */
export interface DoubledLu {
  /** The columns of which nothing was left, as they depend on earlier ones. */
  readonly skipped: Int32Array;
  /** x ← x + A⁻¹b. The unknowns of skipped columns stay, and rows without a pivot are ignored. */
  addSolution(b: DoubledVector, x: DoubledVector): void;
  release(): void;
}

/** LU in doubled precision, of any shape and rank. Nothing if it takes too much work or memory. */
export function doubledLu(
  A: CompressedColumns,
  settings: DoubledLuSettings,
): DoubledLu | undefined {
  const { order, diagonalShare, negligible, mostWork } = settings;
  // A growing array is held twice for a moment.
  const factors = native.doubledLu(
    A,
    order,
    diagonalShare,
    negligible,
    mostWork,
    memoryLimit() / 3,
  );
  if (!factors) return undefined;
  const { handle, skipped } = factors;
  return {
    skipped,
    addSolution: (b, x) => native.doubledLuSolve(handle, b.high, b.low, x.high, x.low),
    release: () => native.doubledLuRelease(handle),
  };
}
