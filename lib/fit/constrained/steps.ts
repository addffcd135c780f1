import type { OnProgress } from '../../core/progress';

/** The one allowance of iterations that all methods draw on. */
export class Steps {
  taken = 0;
  /** Whether a method has been refused a step. */
  isSpent = false;

  constructor(
    private readonly limit: number,
    private readonly onProgress?: OnProgress,
  ) {}

  /** False if none is left. */
  take(stage: string): boolean {
    if (this.taken >= this.limit) this.isSpent = true;
    else {
      this.onProgress?.({ stage, done: this.taken });
      this.taken++;
    }
    return !this.isSpent;
  }
}
