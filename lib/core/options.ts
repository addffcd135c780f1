import { describe, misuse } from './errors';
import { requireReal } from './imaginary';
import { MAX_INDEX } from './memory';

/** What one option accepts. */
export interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

/** One rule for each option of a call. */
export type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

export const nonNegative: Rule = {
  expected: 'a finite number, 0 or more',
  accepts: (value) => typeof value === 'number' && value >= 0 && value < Infinity,
};

export const flag: Rule = {
  expected: 'true or false',
  accepts: (value) => typeof value === 'boolean',
};

export const text: Rule = { expected: 'a string', accepts: (value) => typeof value === 'string' };

export const callback: Rule = {
  expected: 'a function',
  accepts: (value) => typeof value === 'function',
};

export function wholeFrom(least: number): Rule {
  return {
    expected: `a whole number from ${least} to ${MAX_INDEX}`,
    accepts: (value) =>
      typeof value === 'number' && Number.isInteger(value) && value >= least && value <= MAX_INDEX,
  };
}

export function oneOf(choices: readonly string[]): Rule {
  return {
    expected: `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`,
    accepts: (value) => typeof value === 'string' && choices.includes(value),
  };
}

/** Refuses misspelt options and bad values. An option set to `undefined` counts as not given. */
export function checkOptions<Options extends object>(
  options: Options,
  rules: Rules<Options>,
): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw misuse('ERR_OPTION', 'options', 'an object', describe(options));
  }
  for (const name in options) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(', ');
      throw misuse('ERR_OPTION', 'options', `only ${known}`, describe(name));
    }
    const value = options[name];
    if (value !== undefined && !rules[name].accepts(value)) {
      requireReal(`options.${name}`, value);
      throw misuse('ERR_OPTION', `options.${name}`, rules[name].expected, describe(value));
    }
  }
}
