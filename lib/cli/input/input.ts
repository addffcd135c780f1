// Reads a file as the flags say, and tells what was skipped.
import { holdsComplex } from '../../core/complex/scalar';
import { notReal } from '../../core/imaginary';
import { Matrix } from '../../core/matrix';
import type { Operand } from '../../core/operand';
import type { OnProgress } from '../../core/progress';
import { SparseMatrix } from '../../core/sparse-matrix';
import { nameOf } from '../../io/bytes/disk';
import type { ColumnKey, ColumnOptions, ColumnStream } from '../../io/columns/interface';
import { openColumns } from '../../io/columns/open';
import type { Contents, TableStream } from '../../io/contents';
import { openContents } from '../../io/read';
import { withProgressBar } from '../progress/bar';
import { say } from '../terminal';
import { forTheShell, withShellErrors } from '../wording';
import { type Column, preferNames } from './columns';
import { type InputFlags, readOptionsOf } from './input-flags';

/** What a file holds, or a table whose rows are still to come. */
export type Input = Contents | TableStream;

/** Standard input gets no bar: a person may be typing it, or its writer may have one. */
export function reading<Result>(path: string, read: (onProgress?: OnProgress) => Result): Result {
  return path === '-' ? read() : withProgressBar('reading', read);
}

export function readInput(path: string, options: InputFlags): Contents {
  return whole(openInput(path, options));
}

/** For a command that stays real. */
export function realIn(path: string, A: Operand): Matrix | SparseMatrix {
  if (!holdsComplex(A)) return A as Matrix | SparseMatrix;
  throw notReal(nameOf(path));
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
  return {
    ...found,
    blocks: wordedBlocks(found.blocks, worded),
    readAll: () => worded(() => reading(path, found.readAll)),
  };
}

export const keyOf = (column: Column): ColumnKey =>
  typeof column === 'number' ? { digits: column } : column;

export interface ColumnFlags {
  readonly target?: Column;
  readonly exclude?: readonly Column[];
  readonly categorical?: readonly Column[];
  readonly like?: ColumnOptions['like'];
  /** A second reading has nothing new to tell. */
  readonly notes?: 'told' | 'withheld';
}

/** Opens a file as typed columns. Notes are told, and its warnings are left to the caller. */
export function openTypedInput(path: string, flags: InputFlags, wanted: ColumnFlags): ColumnStream {
  const worded = <Result>(read: () => Result): Result => withShellErrors('--variable', read);
  const options = {
    ...readOptionsOf(flags),
    dateOrder: flags.dateOrder,
    columns: flags.columns?.map(keyOf),
    target: wanted.target === undefined ? undefined : keyOf(wanted.target),
    exclude: wanted.exclude?.map(keyOf),
    categorical: wanted.categorical?.map(keyOf),
    like: wanted.like,
    onNote:
      wanted.notes === 'withheld' ? undefined : (note: string): void => say(forTheShell(note)),
  };
  const table = worded(() => reading(path, () => openColumns(path, options)));
  return {
    ...table,
    find: (key, argument) => worded(() => table.find(key, argument)),
    blocks: wordedBlocks(table.blocks, worded),
    get warnings(): string[] {
      return table.warnings.map(forTheShell);
    },
  };
}

function* wordedBlocks<Block>(
  blocks: Iterable<Block, undefined>,
  worded: (read: () => Block | undefined) => Block | undefined,
): Iterable<Block> {
  const source = blocks[Symbol.iterator]();
  try {
    for (let block; (block = worded(() => source.next().value));) yield block;
  } finally {
    source.return?.();
  }
}
