import { widthOf } from '../../core/complex/scalar';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { formatDecimal } from '../text/decimal';
import { tableLines } from '../write/table-lines';
import { ComplexVector, type Variables, type Writable } from '../write/writable';

const NUMBERS_PER_LINE = 16;

export function objectLines(variables: Variables): Iterable<string> {
  return members([...variables].map(([name, M]) => [name, matrixLines(M)]));
}

/** A complex entry is `{"re":1,"im":2}`. */
export function jsonEntry(width: number, entries: Float64Array | Int32Array, p: number): string {
  if (width === 1) return formatDecimal(entries[p]);
  return `{"re":${formatDecimal(entries[2 * p])},"im":${formatDecimal(entries[2 * p + 1])}}`;
}

/** An array of rows or a flat array. A sparse matrix is an object with the fields of its class. */
export function matrixLines(M: Writable): Iterable<string> {
  if (M instanceof ComplexVector) return listLines(M.column.data, 2);
  if (!('rows' in M)) return listLines(M);
  if ('colPtr' in M) return sparseLines(M);
  // Without a row, an array cannot tell the number of columns.
  if (M.rows === 0 && M.cols > 0) return [`{ "rows": 0, "cols": ${M.cols}, "data": [] }`];
  return rowLines(tableLines(M, ',', jsonEntry), M.rows);
}

function sparseLines(A: CompressedColumns): Iterable<string> {
  const { rows, cols, colPtr, rowIndex, values } = A;
  return members([
    ['rows', [`${rows}`]],
    ['cols', [`${cols}`]],
    ['colPtr', listLines(colPtr)],
    ['rowIndex', listLines(rowIndex)],
    ['values', listLines(values, widthOf(A))],
  ]);
}

function* rowLines(rows: Iterable<string>, count: number): Iterable<string> {
  yield '[';
  for (const row of rows) yield `  [${row}]${--count > 0 ? ',' : ''}`;
  yield ']';
}

function* listLines(list: Float64Array | Int32Array, width = 1): Iterable<string> {
  yield '[';
  for (let start = 0; start < list.length; start += NUMBERS_PER_LINE) {
    const end = start + NUMBERS_PER_LINE;
    const line = list.subarray(start, end);
    const numbers = Array.from({ length: line.length / width }, (_, p) =>
      jsonEntry(width, line, p),
    );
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
