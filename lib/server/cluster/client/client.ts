import { GinvError } from '../../../core/errors';
import { abortError } from '../../../core/signal';
import type { Message } from '../protocol';
import type { Settings } from '../settings';
import type { Tree } from './jobs';
import { type Control, Session } from './session';

const closed = (): GinvError => new GinvError('ERR_CLOSED', 'the cluster is closed');

/** A cluster's life. It connects on first use, and again on the first use after a loss. */
export class Client {
  private session: Session | undefined;
  private readonly calls = new Set<Promise<unknown>>();
  private closing: Promise<void> | undefined;
  private isForced = false;

  constructor(readonly settings: Settings) {}

  /** Starts a call, which may send several jobs. Closing waits for it. */
  accept<Result>(call: () => Promise<Result>): Promise<Result> {
    if (this.closing) return Promise.reject(closed());
    const result = call();
    const forget = (): boolean => this.calls.delete(ended);
    const ended: Promise<unknown> = result.then(forget, forget);
    this.calls.add(ended);
    return result;
  }

  async send(tree: Tree, control: Control): Promise<Message> {
    if (control.signal?.aborted) throw abortError(control.signal);
    if (this.isForced) throw closed();
    if (!this.session || this.session.isOver) this.session = new Session(this.settings);
    return this.session.send(tree, control);
  }

  close(force: boolean): Promise<void> {
    this.isForced ||= force;
    if (force) this.session?.cancelAll(closed());
    return (this.closing ??= Promise.all(this.calls).then(() => this.session?.close()));
  }
}
