import type { Tolerance } from './tolerance';

export interface Releasable {
  /** May be called more than once. */
  release(): void;
}

/** What a method is told about the call that it serves. */
export interface Task {
  readonly tolerance: Tolerance;
  /** The decomposition will solve for a few columns and be dropped, so it should not prepare for more. */
  readonly singleSolve: boolean;
  report(stage: string, done?: number): void;
  warn(message: string): void;
  /** Has native memory freed when the decomposition is done with. */
  own<Resource extends Releasable>(resource: Resource): Resource;
}
