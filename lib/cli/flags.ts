import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseDecimal } from '../io/text/decimal';
import { type FactorizeOptions, METHODS, PRECISIONS } from '../solve/options';
import { examples } from './help';
import { limitFlag } from './limit-flag';

/** The values of the flags that several commands share. */
export interface Flags {
  readonly method?: (typeof METHODS)[number];
  readonly tol?: number;
  readonly threads?: number;
}

/** The flags that decide the rank. */
export interface RankFlags extends Pick<FactorizeOptions, 'tol' | 'rtol' | 'precision'> {
  readonly scale?: boolean;
  readonly scaleRows?: boolean;
}

export const flags = {
  method: new Option('--method <name>', 'how to factorize A; auto if not given').choices(METHODS),
  tol: new Option(
    '--tol <number>',
    'singular values up to this count as zero; max(m, n)·eps(‖A‖) if not given',
  ).argParser(nonNegative),
  threads: new Option('--threads <count>', 'the most threads to use').argParser(wholeFrom(1)),
  limit: limitFlag(),
  json: new Option('--json', 'print one JSON object').helpGroup('Output:'),
};

export const rankFlags = [
  flags.tol,
  new Option('--rtol <number>', 'the same as a share of ‖A‖')
    .argParser(nonNegative)
    .conflicts('tol'),
  new Option('--precision <name>', 'of the data; single takes the eps of float32').choices(
    PRECISIONS,
  ),
  new Option('--scale', 'decide the rank with the columns scaled to one length'),
  new Option('--scale-rows', 'the same for the rows, which weights the equations'),
];

/** Those flags as the library's options. */
export function rankOptionsOf(given: RankFlags): Omit<FactorizeOptions, 'method' | 'onProgress'> {
  const { tol, rtol, precision, scale, scaleRows } = given;
  return { tol, rtol, precision, scale: scaleRows ? (scale ? 'both' : 'rows') : scale };
}

/** Ends the definition of a command with the flags that it shares, and with its examples. */
export function finish(command: Command, shared: Option[], ...lines: string[]): void {
  for (const option of shared) command.addOption(option);
  command.addHelpText('after', examples(...lines));
}

export function nonNegative(text: string): number {
  const value = parseDecimal(text);
  if (value >= 0 && value < Infinity) return value;
  throw new InvalidArgumentError('Expected a finite number, 0 or more.');
}

export function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number, ${least} or more.`);
  };
}
