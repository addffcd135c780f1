import { InvalidArgumentError, Option } from 'commander';
import type { DateOrder } from '../../io/columns/interface';
import type { ReadOptions } from '../../io/contents';
import { parseDecimal } from '../../io/text/decimal';
import { type Column, parseColumns } from './columns';
import { wholeFrom } from '../flags';

export interface InputFlags extends Omit<ReadOptions, 'onNote' | 'columns'> {
  readonly columns?: readonly Column[];
  readonly rhsVariable?: string;
  readonly dateOrder?: DateOrder;
}

const TABLES = 'Tables, where the file does not make it plain:';
const VARIABLES = 'Files of several variables (MAT, Octave, .npz, JSON):';

export const rhsVariableFlag = new Option(
  '--rhs-variable <name>',
  'the variable that holds b',
).helpGroup(VARIABLES);

/** For the commands that read dates. */
export const dateOrderFlag = new Option('--date-order <order>', 'how 01/02/03 is meant')
  .choices(['dmy', 'mdy', 'ymd'])
  .helpGroup(TABLES);

const tableFlags = [
  new Option('--sheet <name>', 'the sheet of a workbook: its name, or its number from 1'),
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
  ...tableFlags.map((option) => option.helpGroup(TABLES)),
];

/** The flags that the readers take as they are. */
export function readOptionsOf(flags: InputFlags): ReadOptions {
  const { variable, sheet, encoding, delimiter, decimal } = flags;
  const { header, rowLabels, skip, footer, missing } = flags;
  return {
    variable,
    sheet,
    encoding,
    delimiter,
    decimal,
    header,
    rowLabels,
    skip,
    footer,
    missing,
  };
}

function missing(text: string): number | 'drop' {
  if (text === 'drop') return text;
  const value = parseDecimal(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Expected a number, or drop.');
}

/** For the commands that fit a model to a table. */
export const choiceFlags = (): Option[] => [
  new Option('--exclude <list>', 'columns to leave out').argParser(parseColumns),
  new Option('--categorical <list>', 'columns that are categories, whatever they hold').argParser(
    parseColumns,
  ),
];
