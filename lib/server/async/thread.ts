import { join } from 'node:path';
import type { Transferable } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { GinvError } from '../../core/errors';
import type { Reply, Request, Task } from './messages';

/**
 * One worker, from its start to its end. Each has a Piscina to itself, since a resident's jobs must
 * reach its own worker, and must not hold up a shared queue while that one is busy.
 */
export class Thread<Question = Request, Answer = Reply> {
  /** The objects that would be lost with it. */
  readonly residents = new Set<number>();
  /** Why it has ended, once it has. */
  end: GinvError | undefined;
  /** Resolves when the worker has loaded its code. */
  readonly ready: Promise<unknown>;
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private readonly piscina: Piscina<Question & Pick<Task, 'stop'>, Answer>;
  private isBusy = false;
  private exit: Promise<void> | undefined;

  constructor(
    private readonly onEnd: (end: GinvError) => void,
    filename: string = join(__dirname, 'worker.js'),
  ) {
    this.piscina = new Piscina({
      filename,
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: Infinity,
      recordTiming: false,
      // Waiting on atomics would stop the event loop, whose timers and finalizers free memory.
      atomics: 'disabled',
      // A worker that starts from a file refuses this flag of `node -e`.
      execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
    });
    this.ready = new Promise((resolve) => this.piscina.once('workerCreate', resolve));
    this.piscina.on('error', (cause: unknown) => this.died(cause));
    this.piscina.on('workerDestroy', () => {
      // Piscina is in the middle of its own clean-up here, and tells a running job the cause.
      (this.isBusy ? setImmediate : process.nextTick)(() => this.died());
    });
  }

  async run(request: Question, transfer: readonly Transferable[]): Promise<Answer> {
    Atomics.store(this.stop, 0, 0);
    this.isBusy = true;
    try {
      return await this.post(request, transfer);
    } catch (cause) {
      throw this.died(cause);
    } finally {
      this.isBusy = false;
    }
  }

  /** Asks the running call to end at its next kernel or report. */
  interrupt(): void {
    Atomics.store(this.stop, 0, 1);
  }

  /** Resolves when the worker is gone, which waits for a kernel that it has under way. */
  terminate(end: GinvError): Promise<void> {
    if (!this.exit) {
      this.end = end;
      this.exit = this.piscina.destroy();
      this.onEnd(end);
    }
    return this.exit;
  }

  /** Async, since Piscina throws if no thread can start: `onEnd` must not run inside `run`'s caller. */
  private async post(request: Question, transfer: readonly Transferable[]): Promise<Answer> {
    return this.piscina.run({ ...request, stop: this.stop }, { transferList: transfer as never });
  }

  private died(cause?: unknown): GinvError {
    const reason = cause instanceof Error ? `: ${cause.message}` : '';
    const end = this.end ?? new GinvError('ERR_WORKER_DIED', `the worker died${reason}`, { cause });
    void this.terminate(end);
    return end;
  }
}
