import type { Contents } from '../contents';
import { formatDecimal } from '../text/decimal';
import { printable } from '../text/printable';
import { tableLines } from './table-lines';

export interface NamedValues {
  readonly names: readonly string[];
  readonly values: Float64Array;
}

/** A spreadsheet runs a cell that begins like this as a formula, even in quotes. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

/** A name as a cell of a table. It is always quoted, so that `007` stays text. */
export function textCell(name: string): string {
  const text = printable(FORMULA.test(name) ? `'${name}` : name);
  return `"${text.replaceAll('"', '""')}"`;
}

/** A table of two columns under a header. */
export function* namedLines({ names, values }: NamedValues, separator: string): Iterable<string> {
  yield `name${separator}value`;
  for (const [k, name] of names.entries()) {
    yield `${textCell(name)}${separator}${formatDecimal(values[k])}`;
  }
}

/** A matrix under the names of its columns, with the label of each row before it. */
export function* labelledLines(
  { A, columnNames, rowLabels }: Contents,
  separator: string,
): Iterable<string> {
  if (columnNames) yield [...(rowLabels ? [''] : []), ...columnNames].map(textCell).join(separator);
  let i = 0;
  for (const line of tableLines(A, separator)) {
    yield rowLabels ? `${textCell(rowLabels[i++])}${separator}${line}` : line;
  }
}
