import { Option } from 'commander';
import { GinvError } from '../../core/errors';
import type { Operand } from '../../core/operand';
import { printable } from '../../io/text/printable';
import { encodeMatrix, type Format, FORMATS, joinLines } from '../../io/write/encode';
import { namedLines, type NamedValues } from '../../io/write/named-values';
import { asVector, type Chunks } from '../../io/write/writable';
import { flags } from '../flags';
import { print, say } from '../terminal';
import { destinationOf, send, SEPARATORS } from './destination';
import { jsonLines } from './json-lines';

export interface OutputFlags {
  readonly output?: string;
  readonly to?: Format;
  readonly json?: boolean;
}

export const toFlag = new Option('--to <format>', 'the format, where no extension gives it')
  .choices(FORMATS)
  .helpGroup('Output:');

export const outputFlags = [
  new Option('-o, --output <file>', 'write to a file, in the format of its extension').helpGroup(
    'Output:',
  ),
  toFlag,
  flags.json,
];

/** Refuses a bad `-o` before the work rather than after it. */
export function checkOutput({ output, to, json }: OutputFlags): void {
  const { path, format } = destinationOf(output, to);
  if (json && path === undefined && to !== undefined && format !== 'json') {
    throw new GinvError('ERR_OPTION', `--json and --to ${to} both want standard output; use -o`);
  }
}

type Encode = (format: Format) => Chunks;

/** JSON holds `fields`, the whole result. Any other format holds what `encode` gives, if anything. */
async function emit(
  encode: Encode | undefined,
  fields: object,
  options: OutputFlags,
): Promise<void> {
  const destination = destinationOf(options.output, options.to);
  const { path, format } = destination;
  const asJson = (): Iterable<string> => joinLines(jsonLines(fields));
  if (format === 'json' || (options.json && path === undefined)) return send(destination, asJson);
  if (encode) await send(destination, () => encode(format));
  else if (path !== undefined) say(`${path} is not written, as there is no solution`);
  if (options.json) await print(asJson());
}

/** Sends a computed matrix where the flags say, under `name` in a format that has names. */
export function emitMatrix(
  name: 'x' | 'H',
  M: Operand,
  fields: object,
  options: OutputFlags,
): Promise<void> {
  // NumPy expects one solution to have one dimension.
  const content = name === 'x' && 'data' in M && M.cols === 1 ? asVector(M) : M;
  return emit((format) => encodeMatrix(format, content, name), fields, options);
}

/** The same for values by name. Only a table has a place for the names. */
export function emitNamed(
  named: NamedValues | undefined,
  fields: object,
  options: OutputFlags,
): Promise<void> {
  const encode: Encode | undefined =
    named &&
    ((format) => {
      const separator = SEPARATORS[format];
      if (separator) return joinLines(namedLines(named, separator));
      return encodeMatrix(format, named.values, 'x');
    });
  return emit(encode, fields, options);
}

/** A label and its value. One without a value is left out. */
export type ReportRow = readonly [label: string, value: string | number | undefined];

/** Prints `fields` as JSON, or else `rows` in two columns. */
export function emitReport(
  rows: ReportRow[],
  fields: object,
  { json }: OutputFlags,
): Promise<void> {
  const shown = rows.filter(([, value]) => value !== undefined);
  const width = Math.max(...shown.map(([label]) => label.length));
  const lines = shown.map(([label, value]) => printable(`${label.padEnd(width)}  ${value}`));
  return print(joinLines(json ? jsonLines(fields) : lines));
}
