import type { MessagePort } from 'node:worker_threads';
import type { Progress } from '../../core/progress';
import { harmless } from '../../core/shielding';
import type { CallbackCall } from './messages';

/** An iteration may report every few microseconds, which would keep the caller's thread busy. */
const REPORTS_IN_FULL = 1000;
const MILLISECONDS_BETWEEN = 10;

/** Passes a worker's calls of `onProgress`, and those with text, to the caller's thread. */
export class Relay {
  private reports = 0;
  private sentAt = 0;
  private stage: string | undefined;
  private heldBack: CallbackCall | undefined;

  constructor(
    private readonly port: MessagePort,
    private readonly checkStop: () => void,
  ) {}

  callback(index: number): (argument: Progress | string) => void {
    return harmless((argument: Progress | string) => {
      this.checkStop();
      if (typeof argument === 'string') return this.port.postMessage([index, argument]);
      const isNewStage = argument.stage !== this.stage;
      if (isNewStage) this.flush();
      this.stage = argument.stage;
      this.heldBack = [index, argument];
      const isDue = performance.now() - this.sentAt >= MILLISECONDS_BETWEEN;
      if (++this.reports <= REPORTS_IN_FULL || isNewStage || isDue) this.flush();
    });
  }

  /** Sends the latest report, so that the last one of every stage arrives. */
  flush(): void {
    if (!this.heldBack) return;
    this.port.postMessage(this.heldBack);
    this.heldBack = undefined;
    this.sentAt = performance.now();
  }
}
