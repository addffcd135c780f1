// What is too large to pass through BullMQ, whose scripts would hold Redis up while they copy it,
// and whose events would keep it. A caller has two keys, which expire unless it renews them:
//
//     …:tickets  its open calls, each with its task. A worker drops a job that has no ticket.
//     …:inbox    a stream of messages to it, each deleted once it is read.
import type { Redis } from 'ioredis';
import { CALLBACKS, type Message } from './protocol';
import { PREFIX } from './redis';

/** Long enough for a caller whose event loop is held up by work of its own. */
const LEASE_MILLISECONDS = 600_000;

/** A field that keeps the hash in being for as long as its caller is there. */
const PRESENT = 'present';

export class Mailbox {
  private readonly tickets: string;
  private readonly inbox: string;

  constructor(
    private readonly redis: Redis,
    queue: string,
    client: string,
  ) {
    this.tickets = `${PREFIX}:${queue}:client:${client}:tickets`;
    this.inbox = `${PREFIX}:${queue}:client:${client}:inbox`;
  }

  async open(ticket: number, task: string = ''): Promise<void> {
    await Promise.all([this.redis.hset(this.tickets, PRESENT, '', ticket, task), this.renew()]);
  }

  async isOpen(ticket: number): Promise<boolean> {
    return (await this.redis.hexists(this.tickets, `${ticket}`)) === 1;
  }

  /** Null if the ticket is closed. */
  taskOf(ticket: number): Promise<string | null> {
    return this.redis.hget(this.tickets, `${ticket}`);
  }

  async close(ticket: number): Promise<void> {
    await this.redis.hdel(this.tickets, `${ticket}`);
  }

  /** An answer closes the ticket, which stops the rest of its tree. The first answer counts. */
  async post(ticket: number, { kind, body }: Message): Promise<void> {
    const [isPresent] = await Promise.all([
      this.redis.exists(this.tickets),
      this.redis.xadd(this.inbox, '*', 'ticket', ticket, 'kind', kind, 'body', body),
      this.redis.pexpire(this.inbox, LEASE_MILLISECONDS),
      CALLBACKS.some((callback) => callback === kind) || this.close(ticket),
    ]);
    if (!isPresent) await this.redis.del(this.inbox);
  }

  /** Hands over the messages as they come, until `reader` is closed. It is never long silent. */
  async read(
    reader: Redis,
    wait: number,
    deliver: (ticket: number, message: Message) => void,
  ): Promise<never> {
    for (let last = '0'; ;) {
      const found = await reader.xread('COUNT', 64, 'BLOCK', wait, 'STREAMS', this.inbox, last);
      const entries = found?.[0][1] ?? [];
      if (entries.length === 0) continue;
      last = entries[entries.length - 1][0];
      await reader.xdel(this.inbox, ...entries.map(([id]) => id));
      for (const [, [, ticket, , kind, , body]] of entries) {
        deliver(Number(ticket), { kind, body } as Message);
      }
    }
  }

  async renew(): Promise<void> {
    const keys = [this.tickets, this.inbox];
    await Promise.all(keys.map((key) => this.redis.pexpire(key, LEASE_MILLISECONDS)));
  }

  async remove(): Promise<void> {
    await this.redis.del(this.tickets, this.inbox);
  }
}
