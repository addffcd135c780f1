import { statSync, writeFile } from 'node:fs';
import { promisify } from 'node:util';
import type { OnProgress } from '../../core/progress';
import { within } from '../../io/contents';
import { fileError } from '../../io/bytes/disk';
import { Draft } from '../../io/bytes/draft';
import type { Chunks } from '../../io/write/writable';

const STOPS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const append = promisify(writeFile);

/** Leaves no draft even if told to stop. It is asynchronous, as no signal is heard otherwise. */
export async function writeWholeFile(
  path: string,
  chunks: Chunks,
  onProgress?: OnProgress,
): Promise<void> {
  const draft = new Draft();
  const close = (): void => {
    draft.close();
    for (const signal of STOPS) process.off(signal, stop);
  };
  // Ending by the signal itself tells a shell script to stop too.
  const stop = (signal: NodeJS.Signals): void => {
    close();
    process.kill(process.pid, signal);
  };
  try {
    // Opening a pipe waits for its reader, and a handler would keep Ctrl-C from ending that.
    if (!statSync(path, { throwIfNoEntry: false })?.isFIFO()) {
      for (const signal of STOPS) process.on(signal, stop);
    }
    const descriptor = draft.open(path);
    let bytes = 0;
    for (const chunk of chunks) {
      await append(descriptor, chunk);
      bytes += chunk.length;
      onProgress?.({ stage: 'megabyte', done: Math.ceil(bytes / 1e6) });
    }
    draft.publish();
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'EPIPE') return;
    within(path, () => {
      throw fileError('write', cause);
    });
  } finally {
    close();
  }
}
