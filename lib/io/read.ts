import { asColumn, type DenseMatrix } from '../core/block';
import { scalarOf } from '../core/complex/scalar';
import { GinvError, misuse } from '../core/errors';
import { densified, type Operand } from '../core/operand';
import { checkOptions, text } from '../core/options';
import { nameOf, openInput } from './bytes/disk';
import type { Input } from './bytes/input';
import { type Contents, type ReadOptions, type TableStream, within } from './contents';
import { openFormat } from './formats';
import { TABLE_RULES } from './table/options';
import type { OpenTable } from './table/table';

/** Reads a file of any format, or standard input for `-`. Every error and note begins with its name. */
export function readContents(path: string, options: ReadOptions): Contents {
  const found = openContents(path, options);
  return 'blocks' in found ? found.readAll() : found;
}

/** Opens a file once. A table, known by `'blocks' in result`, is left to stream; the rest is read. */
export function openContents(path: string, options: ReadOptions): Contents | TableStream {
  checkOptions(options, { variable: text, ...TABLE_RULES });
  const name = nameOf(path);
  const onNote = (note: string): void => options.onNote?.(`${name}: ${note}`);
  const input = within(name, () => openInput(path));
  let found: Contents | OpenTable | undefined;
  try {
    found = within(name, () => openFormat(path, input, { ...options, onNote }));
  } finally {
    if (!found || !('blocks' in found)) input.close();
  }
  if ('blocks' in found) return toStream(name, found, input);
  const { readB } = found;
  return { ...found, readB: readB && (() => within(name, readB)) };
}

function toStream(name: string, table: OpenTable, input: Input): TableStream {
  let isSpent = false;
  const close = (): void => {
    isSpent = true;
    input.close();
  };
  const take = (): void => {
    if (isSpent) throw new GinvError('ERR_DISPOSED', `${name}: its rows can be taken only once`);
    isSpent = true;
  };
  function* blocks(): Iterator<DenseMatrix> {
    take();
    try {
      const source = table.blocks();
      for (let block; (block = within(name, () => source.next().value));) yield block;
    } finally {
      close();
    }
  }
  function readAll(): Contents {
    take();
    try {
      return within(name, () => table.readAll());
    } finally {
      close();
    }
  }
  const { format, cols, columnNames, columnPlaces, firstRowLabels } = table;
  return {
    format,
    cols,
    columnNames,
    columnPlaces,
    firstRowLabels,
    blocks: { [Symbol.iterator]: blocks },
    readAll,
    close,
  };
}

/** `b` as dense columns that fit A. A single row will do, as that is how SciPy saves a vector. */
export function toRightHandSides(name: string, A: Operand, b: Operand): DenseMatrix {
  const isRow = b.rows === 1 && b.cols === A.rows;
  if (b.rows !== A.rows && !isRow) {
    const expected = `${A.rows} rows, as A is ${A.rows}×${A.cols}`;
    throw misuse('ERR_SHAPE', name, expected, `a ${b.rows}×${b.cols} matrix`);
  }
  const dense = within(name, () => densified(b));
  return isRow ? asColumn(dense.data, scalarOf(dense)) : dense;
}
