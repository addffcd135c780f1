import { readSync, writeSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { GinvError } from '../../core/errors';
import { readBytes } from '../../io/bytes/disk';
import { within } from '../../io/contents';
import { toFolders } from '../../scripts/input';
import { finish, type Flags, flags } from '../flags';
import { loadLibrary } from '../library';

interface RunFlags extends Flags {
  readonly path?: string[];
}

const NEWLINE = 0x0a;

export function define(command: Command): void {
  command
    .argument('<FILE>', 'the .m file; it is code, and runs with your rights')
    .option(
      '--path <folder>',
      "more .m files, after those of the script's folder and the current one; may be repeated",
      (folder: string, earlier: string[] = []) => [...earlier, folder],
    )
    .action(run);
  finish(
    command,
    [flags.threads, flags.limit],
    'run analysis.m',
    'run demo.m --path lib --path data',
  );
}

async function run(file: string, options: RunFlags): Promise<void> {
  const bytes = within(file, () => readBytes(resolve(file)));
  const folders = toFolders([dirname(file), '.', ...(options.path ?? [])]);
  loadLibrary(options);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `run --help` needs none of it
  const { runFile } = require('../../scripts/scripts') as typeof import('../../scripts/scripts');
  const streams = { onOutput: writerTo(1), onErrorOutput: writerTo(2), readLine };
  try {
    await runFile(resolve(file), bytes, [...new Set(folders)], streams);
  } catch (error) {
    // The reader has seen enough, as `head` does. That is no failure.
    if (((error as Error).cause as NodeJS.ErrnoException)?.code !== 'EPIPE') throw error;
  }
}

/** A script never yields, so a stream would hold its text back until the end. */
function writerTo(descriptor: number): (text: string) => void {
  return (text) => {
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length;)
      done += patiently(() => writeSync(descriptor, bytes, done));
  };
}

function readLine(): string | undefined {
  const line: number[] = [];
  const byte = Buffer.alloc(1);
  while (patiently(() => readSync(0, byte)) > 0 && byte[0] !== NEWLINE) line.push(byte[0]);
  return line.length > 0 || byte[0] === NEWLINE
    ? Buffer.from(line).toString().trimEnd()
    : undefined;
}

/** Node may have made a pipe non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      if (code !== 'EAGAIN') throw new GinvError('ERR_FILE', message, { cause });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
