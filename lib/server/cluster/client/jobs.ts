// A caller's jobs in BullMQ, each known by the ticket of its tree.
import type { FlowJob, FlowProducer, Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { FORMAT, type Payload, type Task, VERSION } from '../protocol';
import { loadPeers, PREFIX } from '../redis';

export interface Tree {
  readonly task: Task;
  readonly children?: readonly Tree[];
  /** It has waited its turn once already. */
  readonly isUrgent?: boolean;
}

export class Jobs {
  private readonly queue: Queue;
  private readonly flows: FlowProducer;

  constructor(
    private readonly redis: Redis,
    name: string,
    private readonly client: string,
  ) {
    const { Queue, FlowProducer } = loadPeers().bullmq;
    const where = { connection: redis, prefix: PREFIX };
    // Nobody reads the events, and those of a tree hold its factors.
    this.queue = new Queue(name, { ...where, streams: { events: { maxLen: 0 } } });
    this.flows = new FlowProducer(where);
    // The same errors reach the commands that they concern.
    this.queue.on('error', () => {});
    this.flows.on('error', () => {});
  }

  async add(ticket: number, tree: Tree): Promise<void> {
    const envelope = { format: FORMAT, version: VERSION, client: this.client, ticket } as const;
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
    await this.flows.add(toFlow(tree, this.idOf(ticket)));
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
