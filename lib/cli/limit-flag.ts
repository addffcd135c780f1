import { InvalidArgumentError, Option } from 'commander';
import { getLimits, setLimits } from '../core/limits';
import { parseDecimal } from '../io/text/decimal';
import { asFlag } from './wording';

const PREFIXES = 'kmgt';

/** `--limit name=value`. With `alone`, a value without a name means something too. */
export function limitFlag(alone?: { means: string; parse(text: string): number }): Option {
  const names = Object.keys(getLimits()).map(asFlag).join(', ');
  const means = `change a limit, as in memory=8G; there are ${names}`;
  return new Option(
    alone ? '--limit <number>' : '--limit <name=value>',
    alone ? `${alone.means}; as name=value, ${means}` : means,
  ).argParser((text, earlier: number | undefined) => {
    if (alone && !text.includes('=')) return alone.parse(text);
    applyLimit(text, names);
    return earlier;
  });
}

function applyLimit(setting: string, names: string): void {
  const [, given, text] = /^(.*?)=(.*)$/s.exec(setting) ?? [];
  const name = Object.keys(getLimits()).find((known) => [known, asFlag(known)].includes(given));
  if (name === undefined) {
    throw new InvalidArgumentError(`Expected name=value, with one of ${names}.`);
  }
  const value = amountOf(text);
  if (value > 0) setLimits({ [name]: value });
  else
    throw new InvalidArgumentError('Expected an amount above 0, such as 64, 500M, 8GiB or none.');
}

/** k, M, G and T are powers of 1000, as in the messages, and Ki, Mi, Gi and Ti powers of 1024. */
export function amountOf(text: string): number {
  if (/^(none|inf|infinity)$/i.test(text)) return Infinity;
  const [, digits, prefix, binary] = /^(.*?)(?:([kmgt])(i?)b?)?$/is.exec(text) ?? [];
  const power = prefix ? PREFIXES.indexOf(prefix.toLowerCase()) + 1 : 0;
  return parseDecimal(digits) * (binary ? 1024 : 1000) ** power;
}
