// A caller's two connections to Redis: one to send on, and one that waits for answers.
import type { Redis } from 'ioredis';
import { breakWhenSilent, connect, createRedis } from '../redis';
import type { Settings } from '../settings';

export interface LinkWatcher {
  onBeat(): void;
  /** Redis has been silent too long, or has hung up while nothing was awaited. */
  onLoss(reason: string): void;
}

export class Link {
  readonly sender: Redis;
  readonly reader: Redis;
  /** In milliseconds. The reader must ask Redis something this often. */
  readonly beat: number;
  private readonly timer: NodeJS.Timeout;
  /** Beats rather than time, so that a busy event loop here is not taken for silence there. */
  private silentBeats = 0;

  constructor(
    private readonly settings: Settings,
    watcher: LinkWatcher,
  ) {
    const { timeout } = settings;
    this.sender = breakWhenSilent(createRedis(settings), settings);
    this.reader = createRedis(settings);
    this.beat = Math.min(1000, Math.ceil(timeout / 4));
    this.timer = setInterval(() => {
      if (this.silentBeats++ * this.beat >= timeout) watcher.onLoss(`no answer in ${timeout} ms`);
      else if (this.isReady) watcher.onBeat();
    }, this.beat);
    for (const redis of [this.sender, this.reader]) {
      redis.on('ready', () => redis.stream.unref());
      redis.on('close', () => this.timer.hasRef() || watcher.onLoss('the connection was closed'));
    }
    // Bytes rather than replies, since one large result may take longer than the timeout.
    this.reader.on('ready', () =>
      this.reader.stream.on('data', () => this.isReady && (this.silentBeats = 0)),
    );
  }

  async connect(): Promise<void> {
    await Promise.all([this.sender, this.reader].map((redis) => connect(redis, this.settings)));
  }

  /** Only a busy link keeps the process alive. */
  setBusy(isBusy: boolean): void {
    if (isBusy) this.timer.ref();
    else this.timer.unref();
  }

  close(): void {
    clearInterval(this.timer);
    this.sender.disconnect();
    this.reader.disconnect();
  }

  private get isReady(): boolean {
    return this.sender.status === 'ready' && this.reader.status === 'ready';
  }
}
