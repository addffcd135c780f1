// A caller's jobs in BullMQ, each known by the ticket of its tree.
import type { FlowJob, Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { FORMAT, hasFrames, type Payload, type Task } from '../protocol';
import { loadPeers, PREFIX, sendAside } from '../redis';
import type { Settings } from '../settings';

export interface Tree {
  readonly task: Task;
  readonly children?: readonly Tree[];
  /** It has waited its turn once already. */
  readonly isUrgent?: boolean;
  /** It adds rows with weights, which a worker of version 1 may pass over in silence. */
  readonly hasWeights?: boolean;
}

export class Jobs {
  private readonly queue: Queue;

  constructor(
    private readonly redis: Redis,
    private readonly settings: Settings,
    private readonly client: string,
  ) {
    const { Queue } = loadPeers().bullmq;
    this.queue = new Queue(settings.queue, {
      connection: redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 0 } },
    });
    // The same errors reach the commands that they concern.
    this.queue.on('error', () => {});
  }

  async add(ticket: number, tree: Tree): Promise<void> {
    const version = tree.hasWeights || hasFrames(tree.task) ? 2 : 1;
    const envelope = {
      format: FORMAT,
      version,
      client: this.client,
      ticket,
      readsFrames: true,
    } as const;
    const toFlow = ({ task, children, isUrgent }: Tree, jobId?: string): FlowJob => ({
      name: 'name' in task ? task.name : task.kind,
      queueName: this.queue.name,
      data: { ...envelope, task: tree.children && task } satisfies Payload,
      opts: {
        ...(jobId ? { jobId, lifo: isUrgent } : { failParentOnFailure: true }),
        removeOnComplete: true,
        removeOnFail: true,
      },
      children: children?.map((child) => toFlow(child)),
    });
    const flow = toFlow(tree, this.idOf(ticket));
    await Promise.all([
      this.keepNoEvents(),
      tree.children ? this.addFlow(flow) : this.queue.add(flow.name, flow.data, flow.opts),
    ]);
  }

  /** Nobody reads them, and those of a tree hold its factors. A Redis that restarts forgets this. */
  private keepNoEvents(): Promise<unknown> {
    return this.redis.hset(this.queue.toKey('meta'), 'opts.maxLenEvents', 0);
  }

  private addFlow(flow: FlowJob): Promise<void> {
    return sendAside(this.redis, this.settings, async (connection) => {
      // An attempt whose reply was lost has added it. A second would add the children twice.
      if (await connection.exists(this.queue.toKey(`${flow.opts?.jobId}`))) return;
      const flows = new (loadPeers().bullmq.FlowProducer)({ connection, prefix: PREFIX });
      await flows
        .on('error', () => {})
        .add(flow)
        .finally(() => flows.close());
    });
  }

  /** Has no effect while a job of the tree runs. The workers then drop them one by one. */
  async remove(ticket: number): Promise<void> {
    await this.queue.remove(this.idOf(ticket));
  }

  /** Those of the tickets whose jobs are finished, or gone in some other way. */
  async absent(tickets: readonly number[]): Promise<number[]> {
    const keys = tickets.map((ticket) => this.queue.toKey(this.idOf(ticket)));
    const found = await Promise.all(keys.map((key) => this.redis.exists(key)));
    return tickets.filter((_, k) => !found[k]);
  }

  private idOf(ticket: number): string {
    return `${this.client}-${ticket}`;
  }
}
