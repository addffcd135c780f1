// The textbook methods one step at a time, for callers that bring their own rule for stopping.
import type { LinearMap } from '../operator';

/** Why there is no next step. */
export type Halt = 'ill-conditioned' | 'exhausted' | 'breakdown' | 'indefinite-preconditioner';

/** out ← M⁻¹x. Returns false when that is not finite. */
export type Solve = (...args: Parameters<LinearMap>) => boolean;

/** A method for a square A·x = b, whose next iterate is x + stepLength·direction. */
export interface Recurrence {
  readonly direction: Float64Array;
  readonly stepLength: number;
  /** That iterate's residual, as the recurrence has it. */
  readonly residual: Float64Array;
  advance(): Halt | undefined;
}
