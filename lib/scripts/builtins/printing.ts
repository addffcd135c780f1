// Printing. numbl's own loses flags, digits and entries, and has no `format`.
import { describe, misuse } from '../../core/errors';
import type { Builtins, Context } from '../context';
import { numbl } from '../numbl/load';
import type { Value } from '../numbl/types';
import { charMatrix, isNonzero, isText, kindOf, numbersOf, textOf } from '../numbl/values';
import { disp, display } from '../print/display';
import { DEFAULT_FORMAT, type Format } from '../print/numbers';
import { fill, sprintf } from '../print/printf';

export const PRINTING: Builtins = {
  disp: ([value], _, context) =>
    void context.print(disp(spelt(required(value), context), context.format)),
  display([value], _, context) {
    const name = context.variables.localNames().find((at) => context.variables.get(at) === value);
    const isNamed = name !== undefined && !isText(value);
    return void context.print(
      isNamed ? display(name, value, context.format) : disp(value, context.format),
    );
  },
  fdisp: ([fid, value], _, context) =>
    void write(context, fid, disp(required(value), context.format)),
  sprintf: ([template, ...args]) => numbl.RTV.char(sprintf(textOf(template), args)),
  fprintf(args, nargout, context) {
    const [fid, template, ...rest] = isText(args[0]) ? [1, ...args] : args;
    const text = template === undefined ? '' : sprintf(textOf(template), rest);
    write(context, fid, text);
    return nargout > 0 ? Buffer.byteLength(text) : undefined;
  },
  format(words, _, context) {
    const given = words.map((word) => textOf(word).toLowerCase());
    context.format = given.length > 0 ? given.reduce(changed, context.format) : DEFAULT_FORMAT;
    return undefined;
  },
  num2str: ([value, how]) => (isText(value) ? value : num2str(required(value), how)),
};

/** A function handle as its text. */
export function spelt(value: Value, context: Context): Value {
  if (kindOf(value) !== 'function') return value;
  return textOf(context.runtime.dispatch('func2str', 1, [value]) as Value).replace(/^@?/, '@');
}

function required(value: Value | undefined): Value {
  if (value === undefined) throw misuse('ERR_TYPE', 'argument', 'a value', 'none');
  return value;
}

function write(context: Context, fid: Value, text: string): void {
  const number = Number(numbersOf(fid)?.data[0]);
  if (number === 1 || number === 2)
    context.print(text, number === 1 ? 'onOutput' : 'onErrorOutput');
  else context.runtime.files.writeText(number, text);
}

function changed(format: Format, word: string): Format {
  if (word === 'default') return DEFAULT_FORMAT;
  if (word === 'compact' || word === 'loose') return { ...format, isCompact: word === 'compact' };
  if (word === 'bank') return { ...format, style: word };
  if (word === 'rat' || word === 'rational') return { ...format, style: 'rat' };
  const [, length, letter] = /^(short|long)?(e|g|eng)?$/.exec(word) ?? [];
  if (!length && !letter) throw misuse('ERR_OPTION', 'format', 'a known style', describe(word));
  const digits = length ? (length === 'long' ? 16 : 5) : format.digits;
  return { ...format, digits, style: letter ? (letter === 'g' ? 'g' : 'e') : 'fixed' };
}

/** `how` is a count of digits or a template. By default there are four digits after the largest's point. */
function num2str(value: Value, how: Value | undefined): Value {
  const numbers = numbersOf(value);
  if (!numbers) throw misuse('ERR_TYPE', 'num2str', 'numbers or text', kindOf(value));
  const { data, shape } = numbers;
  const imag = isNonzero(numbers.imag) ? numbers.imag : undefined;
  if (data.length === 0) return numbl.RTV.char('');
  const conversion = isText(how) ? textOf(how) : conversionFor([...data, ...(imag ?? [])], how);
  const cols = data.length / shape[0];
  const lines = Array.from({ length: shape[0] }, (_, i) => {
    const row = (part: Float64Array): number[] =>
      Array.from({ length: cols }, (_, j) => part[i + j * shape[0]]);
    if (!imag) return fill(conversion, row(data));
    const signed = row(imag).map((x) =>
      fill(`%-+${conversion.slice(1)}`, [x]).replace(/ *$/, 'i$&'),
    );
    return row(data)
      .map((x, j) => fill(conversion, [x]) + signed[j])
      .join('');
  }).flatMap((line) => line.trimEnd().split('\n'));
  const margin = lines.reduce((least, line) => Math.min(least, line.search(/\S|$/)), Infinity);
  return charMatrix(lines.map((line) => line.slice(margin)));
}

function conversionFor(entries: number[], digits: Value | undefined): string {
  const ofDigits = (count: number): string => `%${count + 7}.${count}g`;
  if (digits !== undefined) return ofDigits(Number(numbersOf(digits)?.data[0]));
  const finite = entries.filter(Number.isFinite);
  const largest = finite.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const power = largest > 0 ? Math.floor(Math.log10(largest)) : 0;
  if (power > 15 || !finite.every(Number.isInteger))
    return ofDigits(Math.min(Math.max(power + 5, 5), 16));
  return `%${Math.max(power + 3, finite.length < entries.length ? 5 : 0)}d`;
}
