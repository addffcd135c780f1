// Which job runs where and when: oldest first, and a resident's jobs on its own thread.
import type { Transferable } from 'node:worker_threads';
import { GinvError } from '../../core/errors';
import type { Reply, Request } from './messages';
import { Queue } from './queue';
import { Thread } from './thread';

export interface Job {
  readonly request: Request;
  readonly transfer: readonly Transferable[];
  /** The only thread that can run it, if there is one. */
  readonly home?: Thread;
  /** Whether it may be stopped, or its thread given up, once it has begun. */
  readonly isInterruptible?: boolean;
  finish(reply: Reply, thread: Thread): void;
  fail(error: Error): void;
}

interface Ticket {
  readonly job: Job;
  readonly number: number;
}

/** A place for one thread, which starts when it is first needed. */
interface Lane {
  thread?: Thread;
  running?: Ticket;
  readonly pinned: Queue<Ticket>;
  /** A thread that was given up in the middle of a kernel, until it is gone. */
  leaving?: Promise<void>;
}

/** How long a cancelled call may take to stop before its thread is replaced. */
const GRACE_MILLISECONDS = 100;

export class Scheduler {
  private readonly lanes: Lane[];
  private readonly shared = new Queue<Ticket>();
  private tickets = 0;
  /** Of the tickets that wait. The collector sends them, so they must take no caller's place. */
  private releases = 0;
  private closing: Promise<void> | undefined;
  private onIdle: (() => void) | undefined;

  constructor(
    readonly workers: number,
    private readonly maxQueue: number,
  ) {
    this.lanes = Array.from({ length: workers }, () => ({ pinned: new Queue() }));
  }

  get running(): number {
    return this.lanes.filter(hasWork).length;
  }

  get queued(): number {
    const pinned = this.lanes.reduce((count, lane) => count + lane.pinned.size, 0);
    return this.shared.size + pinned - this.releases;
  }

  /** Throws unless a job for `home`, or for any thread, can run at all. */
  requireOpen(home?: Thread): void {
    if (this.closing) throw closed();
    if (home?.end) throw home.end;
  }

  /** Throws unless such a job would be taken now. */
  requireRoom(home?: Thread): void {
    this.requireOpen(home);
    const free = this.lanes.filter((lane) => !hasWork(lane) && (!home || lane.thread === home));
    if (free.some((lane) => !lane.running) || this.queued < this.maxQueue + free.length) return;
    throw new GinvError('ERR_QUEUE_FULL', `the queue is full: ${this.queued} jobs are waiting`);
  }

  /** Takes a job whose home is alive. The result withdraws it, and says if that was in time. */
  submit(job: Job): () => boolean {
    const ticket = { job, number: this.tickets++ };
    const queue = job.home
      ? this.lanes.find((lane) => lane.thread === job.home)?.pinned
      : this.shared;
    queue?.add(ticket);
    if (isRelease(ticket)) this.releases++;
    this.dispatch();
    return () => {
      if (queue?.delete(ticket)) return true;
      const lane = this.lanes.find((other) => other.running === ticket);
      if (lane && job.isInterruptible) void this.interrupt(lane, ticket);
      return false;
    };
  }

  async close(force: boolean): Promise<void> {
    this.closing ??= new Promise((resolve) => (this.onIdle = resolve));
    if (force) {
      for (const { job } of this.shared.takeAll()) job.fail(closed());
    } else {
      this.dispatch();
      await this.closing;
    }
    for (const lane of this.lanes) this.retire(lane, closed());
    await Promise.all(this.lanes.map((lane) => lane.leaving));
  }

  private dispatch(): void {
    const free = this.lanes.filter((lane) => !lane.running);
    // Residents spread out, and their threads stay free for them. A new thread is slow to start.
    const cost = ({ thread }: Lane): number => thread?.residents.size ?? 0.5;
    for (const lane of free.sort((a, b) => cost(a) - cost(b))) {
      const [own, any] = [lane.pinned.first, this.shared.first];
      const ticket = own && (!any || own.number < any.number) ? own : any;
      if (!ticket) continue;
      (ticket === own ? lane.pinned : this.shared).delete(ticket);
      if (isRelease(ticket)) this.releases--;
      this.start(lane, ticket);
    }
    if (this.onIdle && !this.lanes.some((lane) => lane.running)) this.onIdle();
  }

  private start(lane: Lane, ticket: Ticket): void {
    const thread = (lane.thread ??= new Thread((end) => this.vacate(lane, end)));
    lane.running = ticket;
    thread.run(ticket.job.request, ticket.job.transfer).then(
      (reply) => {
        if (lane.running !== ticket) return;
        lane.running = undefined;
        ticket.job.finish(reply, thread);
        this.dispatch();
      },
      // The end of the thread has failed the job already.
      () => {},
    );
  }

  private vacate(lane: Lane, end: GinvError): void {
    const waiting = lane.pinned.takeAll();
    this.releases -= waiting.filter(isRelease).length;
    const lost = [lane.running, ...waiting];
    lane.thread = lane.running = undefined;
    for (const ticket of lost) ticket?.job.fail(end);
    this.dispatch();
  }

  private async interrupt(lane: Lane, ticket: Ticket): Promise<void> {
    lane.thread?.interrupt();
    // Otherwise jobs with short timeouts would end every thread before it had started.
    await lane.thread?.ready;
    setTimeout(() => {
      const isNeeded = lane.thread?.residents.size || lane.pinned.size;
      // One leaving thread to a lane, so that a storm of cancellations cannot pile them up.
      if (lane.running === ticket && !isNeeded && !lane.leaving) this.retire(lane, closed());
    }, GRACE_MILLISECONDS).unref();
  }

  private retire(lane: Lane, end: GinvError): void {
    const leaving = Promise.all([lane.leaving, lane.thread?.terminate(end)]).then(() => {
      if (lane.leaving === leaving) lane.leaving = undefined;
    });
    lane.leaving = leaving;
  }
}

function isRelease({ job }: Ticket): boolean {
  return job.request.order.kind === 'release';
}

function hasWork({ running }: Lane): boolean {
  return running !== undefined && !isRelease(running);
}

function closed(): GinvError {
  return new GinvError('ERR_CLOSED', 'the pool is closed');
}
