// Reads a file as the flags say, and tells what was skipped.
import type { Matrix } from '../../core/matrix';
import type { OnProgress } from '../../core/progress';
import type { Contents, TableStream } from '../../io/contents';
import { openContents } from '../../io/read';
import { preferNames } from './columns';
import { type InputFlags, readOptionsOf } from './input-flags';
import { withProgressBar } from '../progress/bar';
import { say } from '../terminal';
import { forTheShell, withShellErrors } from '../wording';

/** What a file holds, or a table whose rows are still to come. */
export type Input = Contents | TableStream;

/** Standard input gets no bar: a person may be typing it, or its writer may have one. */
export function reading<Result>(path: string, read: (onProgress?: OnProgress) => Result): Result {
  return path === '-' ? read() : withProgressBar('reading', read);
}

export function readInput(path: string, options: InputFlags): Contents {
  return whole(openInput(path, options));
}

export function whole(input: Input): Contents {
  return 'blocks' in input ? input.readAll() : input;
}

/** `flag` is how the person names a variable in this file. */
export function openInput(path: string, options: InputFlags, flag = '--variable'): Input {
  const worded = <Result>(read: () => Result): Result => withShellErrors(flag, read);
  const settings = readOptionsOf(options);
  const chosen = worded(() => options.columns && preferNames(options.columns, path, settings));
  const columns = chosen?.map((column) => (typeof column === 'number' ? column - 1 : column));
  const onNote = (note: string): void => say(forTheShell(note));
  const found = worded(() =>
    reading(path, () => openContents(path, { ...settings, columns, onNote })),
  );
  if (!('blocks' in found)) return found;

  function* blocks(source: Iterator<Matrix, undefined>): Iterable<Matrix> {
    for (let block; (block = worded(() => source.next().value));) yield block;
  }
  return {
    ...found,
    blocks: blocks(found.blocks[Symbol.iterator]()),
    readAll: () => worded(() => reading(path, found.readAll)),
  };
}
