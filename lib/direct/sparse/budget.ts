// What the steps of the sparse route cost, and when it should give way to the dense one. Times are
// nanoseconds on one core of about 40 GFlop/s; only their ratios matter. Complex entries
// slow a sparse step about twofold and a dense one fourfold, so then the dense times count twice.
import { type Stored, widthOf } from '../../core/complex/scalar';
import { MAX_INDEX, memoryLimit } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import type { Task } from '../decomposition/task';

/** A floating-point operation in a dense block. */
export const BLOCK_FLOP = 0.035;
/** A multiplication and an addition through an index. */
export const INDEXED_STEP = 1;
/** An entry that is ordered, permuted or copied on its way through SuiteSparse. */
export const MOVED_ENTRY = 50;
/** The calls and allocations of one stage, whatever its size. */
export const STAGE = 3e4;

interface Size extends Stored {
  readonly cols: number;
}

/** Whether there is room for A, its copy and its factors, and for the SVD of a triangle. */
export function fitsDensely(A: Size): boolean {
  const whole = widthOf(A) * A.rows * A.cols;
  const triangle = widthOf(A) * Math.min(A.rows, A.cols) ** 2;
  return whole <= MAX_INDEX && 8 * (3 * whole + 6 * triangle) <= memoryLimit();
}

/** Filling A in, and the kernel for a small or a thin matrix. */
export function kernelTime(A: Size): number {
  const { rows, cols } = A;
  return widthOf(A) * rows * cols * (2 + 3.5 * BLOCK_FLOP * Math.min(rows, cols));
}

/** The dense route at its best, on a well-conditioned matrix of full rank. */
export function denseTime(A: Size): number {
  const { rows, cols } = A;
  const n = Math.min(rows, cols);
  return widthOf(A) * (10 * rows * cols + BLOCK_FLOP * n * (rows * cols - (n * n) / 3));
}

/** The least that forming AᵀA takes, which is when the entries are spread evenly. */
export function leastGramTime({ rows, cols, rowIndex }: CompressedColumns): number {
  return gramTime(rowIndex.length, rowIndex.length ** 2 / (2 * Math.max(rows, cols)));
}

/** A whole solve through AᵀA, where the factor is small. */
export function wholeGramTime(A: CompressedColumns): number {
  return 7 * STAGE + 2 * leastGramTime(A) + 40 * INDEXED_STEP * (A.rows + A.cols);
}

/** Forming AᵀA from so many entries, by so many products of two. */
export function gramTime(entries: number, products: number): number {
  return STAGE + INDEXED_STEP * (20 * entries + 1.5 * products);
}

/** SPQR on a tall A, from the size of R. The reflectors outgrow R as they do in a dense A. */
export function qrTime(
  { rows, cols }: Size,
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
  static against(shape: Size): Budget {
    if (!fitsDensely(shape)) return Budget.unlimited();
    const n = Math.min(shape.rows, shape.cols);
    const best = denseTime(shape);
    const svd = 8 * widthOf(shape) * BLOCK_FLOP * n ** 3;
    return new Budget({
      preparing: 0.5 * best,
      regular: best,
      singular: 2.5 * best,
      gapless: 0.7 * best + 0.3 * svd,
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

/** False for small and for nearly full matrices. */
export function isWorthTrying(A: CompressedColumns): boolean {
  return Budget.against(A).allows('preparing', leastGramTime(A));
}
