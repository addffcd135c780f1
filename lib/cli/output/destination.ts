// Where output goes, and in which format.
import { GinvError } from '../../core/errors';
import { within } from '../../io/contents';
import { checkWritable } from '../../io/bytes/draft';
import { type Format, formatOf, packedFor } from '../../io/write/encode';
import type { Chunks } from '../../io/write/writable';
import { startBar } from '../progress/bar';
import { print } from '../terminal';
import { writeWholeFile } from './write-file';

const BINARY: readonly Format[] = ['mat', 'npy', 'npz'];
/** Of the formats that are tables. */
export const SEPARATORS: Partial<Record<Format, string>> = { csv: ',', tsv: '\t', txt: ' ' };

export interface Destination {
  /** Missing for standard output. */
  readonly path?: string;
  readonly format: Format;
}

/** By `to`, or else by the extension. It refuses a bad one before the work rather than after it. */
export function destinationOf(path: string | undefined, to: Format | undefined): Destination {
  if (path === undefined || path === '-') {
    if (to && BINARY.includes(to) && process.stdout.isTTY) {
      throw new GinvError('ERR_OPTION', `--to ${to} is not text; send it to a file or a pipe`);
    }
    return { format: to ?? 'csv' };
  }
  return within(path, () => {
    const format = formatOf(path, to, ', or --to');
    if (to && to !== format) {
      throw new GinvError('ERR_OPTION', `the name says ${format}, but --to says ${to}`);
    }
    checkWritable(path);
    return { path, format };
  });
}

/** `encode` runs here, so that its errors name the destination. */
export async function send(
  { path }: Pick<Destination, 'path'>,
  encode: () => Chunks,
): Promise<void> {
  // Text that scrolls by needs no bar, and on a pipe the reader may have the terminal.
  const bar = path === undefined ? undefined : startBar('writing');
  try {
    const chunks = within(path ?? 'standard output', encode);
    if (path === undefined) return await print(chunks);
    await writeWholeFile(path, packedFor(path, chunks), bar?.onProgress);
  } finally {
    bar?.end();
  }
}
