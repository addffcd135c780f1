import type { SparseMatrix } from '../../core/sparse-matrix';
import { formatDecimal } from '../text/decimal';
import type { Variables, Writable } from '../write/writable';
import { tableLines } from '../write/table-lines';

const NUMBERS_PER_LINE = 16;

export function objectLines(variables: Variables): Iterable<string> {
  return members([...variables].map(([name, M]) => [name, matrixLines(M)]));
}

/** An array of rows or a flat array. A sparse matrix is an object with the fields of its class. */
export function matrixLines(M: Writable): Iterable<string> {
  if (!('rows' in M)) return listLines(M);
  if ('colPtr' in M) return sparseLines(M);
  // Without a row, an array cannot tell the number of columns.
  if (M.rows === 0 && M.cols > 0) return [`{ "rows": 0, "cols": ${M.cols}, "data": [] }`];
  return rowLines(tableLines(M, ','), M.rows);
}

function sparseLines({ rows, cols, colPtr, rowIndex, values }: SparseMatrix): Iterable<string> {
  return members([
    ['rows', [`${rows}`]],
    ['cols', [`${cols}`]],
    ['colPtr', listLines(colPtr)],
    ['rowIndex', listLines(rowIndex)],
    ['values', listLines(values)],
  ]);
}

function* rowLines(rows: Iterable<string>, count: number): Iterable<string> {
  yield '[';
  for (const row of rows) yield `  [${row}]${--count > 0 ? ',' : ''}`;
  yield ']';
}

function* listLines(list: Float64Array | Int32Array): Iterable<string> {
  yield '[';
  for (let start = 0; start < list.length; start += NUMBERS_PER_LINE) {
    const end = start + NUMBERS_PER_LINE;
    const numbers = Array.from(list.subarray(start, end), formatDecimal);
    yield `  ${numbers.join(',')}${end < list.length ? ',' : ''}`;
  }
  yield ']';
}

function* members(entries: [name: string, lines: Iterable<string>][]): Iterable<string> {
  yield '{';
  for (const [k, [name, lines]] of entries.entries()) {
    // Each line waits for the next, since the last may need a comma.
    let waiting: string | undefined;
    for (const line of lines) {
      if (waiting !== undefined) yield waiting;
      waiting = waiting === undefined ? `  ${JSON.stringify(name)}: ${line}` : `  ${line}`;
    }
    yield `${waiting}${k < entries.length - 1 ? ',' : ''}`;
  }
  yield '}';
}
