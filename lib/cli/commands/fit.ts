import { type Command, InvalidArgumentError, Option } from 'commander';
import { HIGHEST_POWER } from '../../fit/design/model';
import { parseDecimal } from '../../io/text/decimal';
import { runFit } from '../fit/run';
import { finish, flags } from '../flags';
import { type Column, parseColumn, parseColumns } from '../input/columns';
import { choiceFlags, dateOrderFlag, inputFlags } from '../input/input-flags';
import { plotFlags } from '../plot/request';

export function define(command: Command): void {
  command.argument('<FILE>', 'the table').action(runFit);
  const model = [
    new Option('--target <column>', 'the column to explain; a name, or a number from 1')
      .argParser(parseColumn)
      .makeOptionMandatory(),
    new Option('--predictors <list>', 'the columns that explain it; all others if not given')
      .argParser(parseColumns)
      .conflicts('columns'),
    ...choiceFlags(),
    new Option('--powers <column=degree,…>', 'x=3 adds x^2 and x^3').argParser(parsePowers),
    new Option('--interactions <a:b,…>', 'products of columns').argParser(parseInteractions),
    new Option('--weights <column>', 'minimise Σ wᵢrᵢ²; a column, or a file'),
    new Option('--intercept', 'have a constant term').default(true).hideHelp(),
    new Option('--no-intercept', 'leave out the constant term'),
  ].map((option) => option.helpGroup('Model:'));
  const output = [
    new Option('--predict <file>', 'print predictions for the rows of this table, as CSV'),
    new Option(
      '--interval <kind>',
      'of a new observation, as if not given, or of the mean',
    ).choices(['prediction', 'confidence']),
    new Option('--level <share>', 'of those intervals; 0.95 if not given').argParser(parseLevel),
    new Option('--residuals <file>', "write each row's fitted value and residual"),
    new Option('-o, --output <file>', 'write the predictions, or else the terms'),
  ].map((option) => option.helpGroup('Output:'));
  finish(
    command,
    [
      flags.threads,
      flags.limit,
      ...model,
      ...output,
      flags.json,
      ...plotFlags('the fit and its residuals'),
      ...inputFlags,
      dateOrderFlag,
    ],
    'fit houses.csv --target price',
    'fit sales.xlsx --target units --exclude id --categorical year --missing drop',
    'fit houses.csv --target price --powers age=2 --interactions area:town',
    'fit houses.csv --target price --predict new.csv --level 0.9',
    'fit houses.csv --target price --residuals rows.csv --plot fit.svg',
  );
}

/** The pieces between separators. A name that holds one goes in double quotes. */
function split(text: string, separator: ',' | ':'): string[] {
  return (
    text.match(new RegExp(`(?:"[^"]*"|[^${separator}])+`, 'g'))?.map((item) => item.trim()) ?? []
  );
}

function parsePowers(text: string, earlier: [Column, number][] = []): [Column, number][] {
  const powers = split(text, ',').map((item): [Column, number] => {
    const [, name = '', degree] = /^(.+)[=^](\d+)$/s.exec(item) ?? [];
    return [parseColumn(name.trim()), Number(degree)];
  });
  if (powers.length > 0 && powers.every(([, degree]) => degree >= 1 && degree <= HIGHEST_POWER)) {
    return [...earlier, ...powers];
  }
  throw new InvalidArgumentError(
    `Expected columns with degrees from 1 to ${HIGHEST_POWER}, such as age=2.`,
  );
}

function parseInteractions(text: string, earlier: Column[][] = []): Column[][] {
  const products = split(text, ',').map((item) => split(item, ':').map(parseColumn));
  if (products.length > 0 && products.every(({ length }) => length > 1))
    return [...earlier, ...products];
  throw new InvalidArgumentError('Expected columns with colons between, such as area:town.');
}

function parseLevel(text: string): number {
  const level = parseDecimal(text);
  if (level > 0 && level < 1) return level;
  throw new InvalidArgumentError('Expected a number between 0 and 1, such as 0.95.');
}
