// The calls that wait for an answer, from one connecting to Redis until it is lost or closed.
import { AsyncResource } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import { GinvError } from '../../../core/errors';
import { watchSignal } from '../../../core/signal';
import { decode } from '../encoding';
import { Mailbox } from '../mailbox';
import { encodeTask, errorIn, errorMessage, type Message } from '../protocol';
import { redisError } from '../redis';
import type { Settings } from '../settings';
import { Jobs, type Tree } from './jobs';
import { Link } from './link';

export interface Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: never) => void;
  readonly onNote?: (note: never) => void;
}

interface Pending {
  isQueued: boolean;
  receive(message: Message): void;
  cancel(error: unknown): void;
}

/** How many of the oldest jobs are looked for at each beat. If none is there, all are. */
const AUDITED = 32;

const lost = (): GinvError =>
  new GinvError('ERR_JOB_LOST', 'the job is gone from Redis without an answer');

export class Session {
  isOver = false;
  private readonly link: Link;
  private readonly mailbox: Mailbox;
  private readonly jobs: Promise<Jobs>;
  private readonly pending = new Map<number, Pending>();
  /** Calls, and the clearing up after cancelled ones. */
  private chores = 0;
  private onIdle: (() => void) | undefined;
  private tickets = 0;
  private isAuditing = false;

  constructor(private readonly settings: Settings) {
    const client = randomUUID();
    const link = new Link(settings, {
      onBeat: () => void this.audit().catch(this.end),
      onLoss: this.end,
    });
    this.link = link;
    this.mailbox = new Mailbox(link.sender, settings, client);
    this.jobs = link.connect().then(() => new Jobs(link.sender, settings, client));
    const deliver = (ticket: number, message: Message): void =>
      this.pending.get(ticket)?.receive(message);
    this.jobs.then(() => this.mailbox.read(link.reader, link.beat, deliver)).catch(this.end);
  }

  /** Queues the jobs, and gives the root's answer. */
  send(tree: Tree, control: Control): Promise<Message> {
    return new Promise((resolve, reject) => {
      const ticket = ++this.tickets;
      const finish = (): boolean => (stopWatching(), this.pending.delete(ticket));
      const cancel = (error: unknown): void => {
        if (!finish()) return;
        reject(error);
        const withdrawn = queued.then(() => this.withdraw(ticket));
        void withdrawn.catch(() => {}).then(() => this.count(-1));
      };
      const receive = (message: Message): void => {
        try {
          const { kind, body } = message;
          if (kind === 'error') throw errorIn(message);
          if (kind === 'onProgress' || kind === 'onNote') {
            return control[kind]?.(decode(body)[0] as never);
          }
          finish();
          resolve(message);
          this.count(-1);
        } catch (error) {
          cancel(error);
        }
      };
      this.count(1);
      this.pending.set(ticket, { isQueued: false, receive: AsyncResource.bind(receive), cancel });
      const stopWatching = watchSignal(control.signal, cancel);
      const queued = this.enqueue(ticket, tree).catch((reason) => cancel(this.toError(reason)));
    });
  }

  cancelAll(error: GinvError): void {
    for (const call of this.pending.values()) call.cancel(error);
  }

  /** For when no call is pending. It leaves nothing in Redis, if Redis still answers. */
  async close(): Promise<void> {
    if (this.isOver) return;
    await new Promise<void>((resolve) => {
      this.onIdle = resolve;
      this.count(1);
      const removed = this.jobs.then(() => this.mailbox.remove());
      void removed.catch(() => {}).then(() => this.count(-1));
    });
    this.end('the cluster is closed');
  }

  private async enqueue(ticket: number, tree: Tree): Promise<void> {
    const jobs = await this.jobs;
    const call = this.pending.get(ticket);
    if (!call) return;
    await this.mailbox.open(ticket, tree.children ? '' : encodeTask(tree.task));
    await jobs.add(ticket, tree);
    call.isQueued = true;
  }

  private async withdraw(ticket: number): Promise<void> {
    if (this.isOver) return;
    await Promise.all([this.mailbox.close(ticket), (await this.jobs).remove(ticket)]);
  }

  /** A worker answers before it finishes a job, so a job that is gone unanswered was lost. */
  private async audit(): Promise<void> {
    if (this.isAuditing) return;
    this.isAuditing = true;
    await this.mailbox.renew();
    const jobs = await this.jobs;
    const tickets = [...this.pending].flatMap(([ticket, call]) => (call.isQueued ? ticket : []));
    const suspects = await jobs.absent(tickets.slice(0, AUDITED));
    const gone = suspects.length === AUDITED ? await jobs.absent(tickets) : suspects;
    const unanswered = gone.filter((ticket) => this.pending.has(ticket));
    const message = errorMessage(lost());
    // Through the inbox, to come after any answer that is there already.
    await Promise.all(
      unanswered.flatMap((ticket) => [
        this.mailbox.open(ticket),
        this.mailbox.post(ticket, message),
      ]),
    );
    this.isAuditing = false;
  }

  private count(change: number): void {
    this.chores += change;
    this.link.setBusy(this.chores > 0);
    if (this.chores === 0) this.onIdle?.();
  }

  private readonly end = (reason: unknown): void => {
    if (this.isOver) return;
    this.isOver = true;
    this.cancelAll(this.toError(reason));
    this.link.close();
    this.onIdle?.();
  };

  private toError(reason: unknown): GinvError {
    return reason instanceof GinvError ? reason : redisError(this.settings.server, reason);
  }
}
