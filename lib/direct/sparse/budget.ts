// What the steps of the sparse route cost, and when it should give way to the dense one. Times are
// nanoseconds on one core of about 40 GFlop/s; only their ratios matter.
import { memoryLimit } from '../../core/memory';
import type { Task } from '../decomposition/task';

/** A floating-point operation in a dense block. */
export const BLOCK_FLOP = 0.035;
/** A multiplication and an addition through an index. */
export const INDEXED_STEP = 1;
/** An entry that is ordered, permuted or copied on its way through SuiteSparse. */
export const MOVED_ENTRY = 50;
/** The calls and allocations of one stage, whatever its size. */
export const STAGE = 2e4;

/** The dense route at its best, on a well-conditioned matrix of full rank. */
export function denseTime(rows: number, cols: number): number {
  const n = Math.min(rows, cols);
  return 10 * rows * cols + BLOCK_FLOP * n * (rows * cols - (n * n) / 3);
}

/** Forming AᵀA from so many entries, by so many products of two. */
export function gramTime(entries: number, products: number): number {
  return STAGE + INDEXED_STEP * (20 * entries + 1.5 * products);
}

/** SPQR on a tall A, from the size of R. The reflectors outgrow R as they do in a dense A. */
export function qrTime(
  { rows, cols }: { readonly rows: number; readonly cols: number },
  R: { readonly entries: number; readonly flops: number },
): number {
  const tallness = rows / cols;
  return 4 * STAGE + tallness * (6 * BLOCK_FLOP * R.flops + MOVED_ENTRY * R.entries);
}

/**
 * How far the work has come. `preparing` settles nothing, so all of it may be lost. Each later
 * phase shows A to be harder than was thought, for the dense route too.
 */
type Phase = 'preparing' | 'regular' | 'singular' | 'gapless';

/** Thrown in place of a step that would cost too much. Made once, since a stack trace is dear. */
export const OVER_BUDGET: Error = new Error('the dense route is cheaper');

export class Budget {
  /** The time that the latest decomposition takes to solve for one column. */
  solveTime = 0;
  private spent = 0;

  private constructor(private readonly allowance: Record<Phase, number> | undefined) {}

  static unlimited(): Budget {
    return new Budget(undefined);
  }

  /** Unlimited if the dense route has no room for a matrix of this shape. */
  static against({ rows, cols }: { readonly rows: number; readonly cols: number }): Budget {
    const [entries, n] = [rows * cols, Math.min(rows, cols)];
    // A, its copy and its factors; and the SVD of a triangle.
    const fits = entries < 2 ** 31 && 8 * (3 * entries + 6 * n * n) <= memoryLimit();
    if (!fits) return Budget.unlimited();
    const best = denseTime(rows, cols);
    const svd = 8 * BLOCK_FLOP * n ** 3;
    return new Budget({
      preparing: 0.5 * best,
      regular: best,
      singular: 2.5 * best,
      gapless: best + 0.4 * svd,
    });
  }

  get canGiveWay(): boolean {
    return this.allowance !== undefined;
  }

  allows(phase: Phase, time: number): boolean {
    return !this.allowance || this.spent + time <= this.allowance[phase];
  }

  /** To be called before a step, with its forecast. */
  spend(phase: Phase, time: number): void {
    if (!this.allows(phase, time)) throw OVER_BUDGET;
    this.spent += time;
  }
}

export interface SparseTask extends Task {
  readonly budget: Budget;
}
