// The tables of `save -ascii`. Unlike ginv's other tables they may hold NaN and Inf.

import { describe, misuse } from '../../core/errors';
import { requireReal } from '../../core/imaginary';
import { Matrix } from '../../core/matrix';
import { allocateDense } from '../../core/memory';
import { SparseMatrix } from '../../core/sparse-matrix';
import type { MatStruct } from '../../io/mat/write';
import { checkCells } from '../../io/table/cells';
import { parseDecimal } from '../../io/text/decimal';
import { checkLength } from '../../io/text/line-chunks';
import { tableLines } from '../../io/write/table-lines';
import { warn } from '../warnings';

const NEWLINE = 0x0a;

/** The variables one under another, as MATLAB writes them. */
export function asciiLines(variables: MatStruct, separator: string): Iterable<string> {
  const matrices = [...variables].flatMap(([name, value]) => {
    const A = typeof value === 'boolean' ? new Matrix(1, 1, [Number(value)]) : value;
    requireReal(name, A);
    if (!(A instanceof Matrix || A instanceof SparseMatrix)) {
      const got = A instanceof Map ? 'an object' : describe(A);
      throw misuse('ERR_TYPE', name, "a matrix, as '-ascii' holds only numbers", got);
    }
    if (A.rows > 0 && A.cols > 0) return [A];
    warn('ginv:save:emptyVariable', `Variable '${name}' is empty, and leaves nothing in ASCII.`);
    return [];
  });
  return (function* () {
    for (const A of matrices) {
      for (const line of tableLines(A, separator)) yield line.replaceAll('Infinity', 'Inf');
    }
  })();
}

/** The matrix, if the text is nothing but `%` comments and equal rows, cut by commas or by spaces. */
export function readAscii(text: Buffer): Matrix | undefined {
  let [rows, cols] = [0, 0];
  for (const row of rowsOf(text)) {
    if (!row || (rows++ > 0 && row.length !== cols)) return undefined;
    cols = row.length;
  }
  if (rows === 0) return undefined;
  const data = allocateDense(rows, cols);
  let i = 0;
  for (const row of rowsOf(text)) {
    row?.forEach((value, j) => (data[i + j * rows] = value));
    i++;
  }
  return new Matrix(rows, cols, data);
}

function* rowsOf(text: Buffer): Iterable<number[] | undefined> {
  for (let start = 0, end = 0, number = 1; start < text.length; start = end + 1, number++) {
    end = text.indexOf(NEWLINE, start);
    if (end < 0) end = text.length;
    checkLength('a line', end - start);
    const line = text.toString('latin1', start, end).trim();
    // Matrix Market is not a table, though its banner looks like a comment.
    if (/^%+ ?MatrixMarket/i.test(line)) return yield undefined;
    if (line === '' || line.startsWith('%')) continue;
    const hasCommas = line.includes(',');
    checkCells(line, hasCommas ? ',' : ' \t', number);
    const row = line.split(hasCommas ? ',' : /\s+/).map((cell) => toNumber(cell.trim()));
    yield row.every((value) => value !== undefined) ? row : undefined;
  }
}

function toNumber(cell: string): number | undefined {
  const value = parseDecimal(cell);
  if (Number.isFinite(value)) return value;
  if (/^[+-]?nan$/i.test(cell)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(cell)) return cell.startsWith('-') ? -Infinity : Infinity;
  return undefined;
}
