// What is too large to pass through BullMQ, whose scripts would hold Redis up while they copy it,
// and whose events would keep it. A caller has two keys, which expire unless it renews them:
//
//     …:tickets  its open calls, each with its task. A worker drops a job that has no ticket.
//     …:inbox    a stream of messages to it, each deleted once it is read.
import type { Redis } from 'ioredis';
import { type Encoded, fromRedis, toRedis } from './frame';
import { CALLBACKS, type Message } from './protocol';
import { PREFIX, sendAside } from './redis';
import type { Settings } from './settings';

/** Long enough for a caller whose event loop is held up by work of its own. */
const LEASE_MILLISECONDS = 600_000;

/** A field that keeps the hash in being for as long as its caller is there. */
const PRESENT = 'present';

/** However it is set up, Redis takes a command of this size. */
const SURELY_TAKEN_BYTES = 1e6;

export class Mailbox {
  private readonly tickets: string;
  private readonly inbox: string;

  constructor(
    private readonly redis: Redis,
    private readonly settings: Settings,
    client: string,
  ) {
    const { queue } = settings;
    this.tickets = `${PREFIX}:${queue}:client:${client}:tickets`;
    this.inbox = `${PREFIX}:${queue}:client:${client}:inbox`;
  }

  async open(ticket: number, task: Encoded = ''): Promise<void> {
    await this.carry(task, (redis) =>
      Promise.all([
        redis.hset(this.tickets, PRESENT, '', ticket, toRedis(task)),
        this.renew(redis),
      ]),
    );
  }

  async isOpen(ticket: number): Promise<boolean> {
    return (await this.redis.hexists(this.tickets, `${ticket}`)) === 1;
  }

  /** Null if the ticket is closed. */
  async taskOf(ticket: number): Promise<Encoded | null> {
    const task = await this.redis.hgetBuffer(this.tickets, `${ticket}`);
    return task && fromRedis(task);
  }

  async close(ticket: number): Promise<void> {
    await this.redis.hdel(this.tickets, `${ticket}`);
  }

  /** An answer closes the ticket, which stops the rest of its tree. The first answer counts. */
  async post(ticket: number, { kind, body }: Message): Promise<void> {
    await this.carry(body, async (redis) => {
      const [isPresent] = await Promise.all([
        redis.exists(this.tickets),
        redis.xadd(this.inbox, '*', 'ticket', ticket, 'kind', kind, 'body', toRedis(body)),
        redis.pexpire(this.inbox, LEASE_MILLISECONDS),
        CALLBACKS.some((callback) => callback === kind) || redis.hdel(this.tickets, `${ticket}`),
      ]);
      if (!isPresent) await redis.del(this.inbox);
    });
  }

  /** Hands over the messages as they come, until `reader` is closed. It is never long silent. */
  async read(
    reader: Redis,
    wait: number,
    deliver: (ticket: number, message: Message) => void,
  ): Promise<never> {
    for (let last = '0'; ;) {
      const found = await reader.xreadBuffer(
        'COUNT',
        64,
        'BLOCK',
        wait,
        'STREAMS',
        this.inbox,
        last,
      );
      const entries = found?.[0][1] ?? [];
      if (entries.length === 0) continue;
      last = `${entries[entries.length - 1][0]}`;
      await reader.xdel(this.inbox, ...entries.map(([id]) => id));
      for (const [, [, ticket, , kind, , body]] of entries) {
        deliver(Number(`${ticket}`), { kind: `${kind}`, body: fromRedis(body) } as Message);
      }
    }
  }

  async renew(redis: Redis = this.redis): Promise<void> {
    const keys = [this.tickets, this.inbox];
    await Promise.all(keys.map((key) => redis.pexpire(key, LEASE_MILLISECONDS)));
  }

  async remove(): Promise<void> {
    await this.redis.del(this.tickets, this.inbox);
  }

  private carry(load: Encoded, send: (redis: Redis) => Promise<unknown>): Promise<unknown> {
    const isSmall = Buffer.byteLength(load) <= SURELY_TAKEN_BYTES;
    return isSmall ? send(this.redis) : sendAside(this.redis, this.settings, send);
  }
}
