// What passes between a worker and its threads.
import type { MessagePort } from 'node:worker_threads';
import type { Limits } from '../../../core/limits';
import type { OnProgress } from '../../../core/progress';
import type { Encoded } from '../frame';
import type { Access } from './data-folder';

export interface Assignment {
  readonly task: Encoded;
  /** Whether the answer may be a frame. */
  readonly mayFrame: boolean;
  /** The encoded results of the job's children, in no order. */
  readonly parts: readonly string[];
  readonly access: Access;
  readonly maxBytes: number;
  /** The worker's own. A job cannot raise them. */
  readonly limits: Limits;
}

export interface Request extends Assignment {
  /** Where the calls of callbacks go. */
  readonly port: MessagePort;
}

/** What a task has of the world outside its thread. */
export interface Surroundings {
  readonly access: Access;
  readonly onProgress: OnProgress;
  readonly onNote: (note: string) => void;
}
