import { GinvError } from '../core/errors';
import { printable } from '../io/text/printable';
import { aboveBar } from './progress/bar';

/** Exit statuses. */
export const NO_ANSWER = 1;
export const BAD_INPUT = 2;

/** Tells the person, on standard error, so that results can be piped. */
export function say(line: string): void {
  aboveBar(() => process.stderr.write(`${printable(line)}\n`));
}

export function sayWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) say(`warning: ${warning}`);
}

/** Writes to standard output no faster than it is read. */
export async function print(chunks: Iterable<string | Uint8Array>): Promise<void> {
  for (const chunk of chunks) {
    const cause = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      process.stdout.write(chunk, resolve),
    );
    // The reader has seen enough, as `head` does. That is no failure.
    if (cause?.code === 'EPIPE') return;
    if (cause) throw new GinvError('ERR_FILE', `standard output: ${cause.message}`, { cause });
  }
}

/** The result of `work`, and how long it took in words. */
export function timed<Result>(work: () => Result): [Result, string] {
  const start = performance.now();
  const result = work();
  const ms = performance.now() - start;
  return [result, ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(2)} s`];
}

export { shapeOf } from '../core/errors';

/** Names from a file, in quotes. */
export function listOf(names: readonly string[], most = 12): string {
  const quoted = names.slice(0, most).map((name) => JSON.stringify(name));
  return `${quoted.join(', ')}${names.length > most ? ` and ${names.length - most} more` : ''}`;
}
