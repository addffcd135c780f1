import { InvalidArgumentError, Option } from 'commander';
import type { ReadOptions } from '../../io/contents';
import { parseDecimal } from '../../io/text/decimal';
import { type Column, parseColumns } from './columns';
import { wholeFrom } from '../flags';

export interface InputFlags extends Omit<ReadOptions, 'onNote' | 'columns'> {
  readonly columns?: readonly Column[];
  readonly rhsVariable?: string;
}

const VARIABLES = 'Files of several variables (MAT, .npz, JSON):';

export const rhsVariableFlag = new Option(
  '--rhs-variable <name>',
  'the variable that holds b',
).helpGroup(VARIABLES);

const tableFlags = [
  new Option('--delimiter <character>', 'what lies between cells; also tab or space'),
  new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']),
  new Option('--header', 'the first row names the columns'),
  new Option('--no-header', 'the first row is data'),
  new Option('--row-labels', 'the first column names the rows'),
  new Option('--no-row-labels', 'the first column is data'),
  new Option('--skip <count>', 'lines to leave out at the top').argParser(wholeFrom(0)),
  new Option('--footer <count>', 'rows to leave out at the bottom').argParser(wholeFrom(0)),
  new Option('--columns <list>', 'the columns of A: names, or numbers from 1').argParser(
    parseColumns,
  ),
  new Option(
    '--missing <number|drop>',
    'the value of an empty or NA cell, or drop its row',
  ).argParser(missing),
  new Option('--encoding <name>', 'such as windows-1251 or shift_jis'),
];

export const inputFlags = [
  new Option('--variable <name>', 'the variable that holds A').helpGroup(VARIABLES),
  ...tableFlags.map((option) => option.helpGroup('Tables, where the file does not make it plain:')),
];

/** The flags that the readers take as they are. */
export function readOptionsOf(flags: InputFlags): ReadOptions {
  const { variable, delimiter, decimal, header, rowLabels, skip, footer, missing, encoding } =
    flags;
  return { variable, delimiter, decimal, header, rowLabels, skip, footer, missing, encoding };
}

function missing(text: string): number | 'drop' {
  if (text === 'drop') return text;
  const value = parseDecimal(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Expected a number, or drop.');
}
