import { isList, notANumber } from '../../core/checks';
import { describe, misuse } from '../../core/errors';
import { EPS, timesPowerOfTwo } from '../../core/floating-point';
import { type Entries, entriesIn, fromEntries } from '../design/sparse';
import type { Contrast } from '../interface';
import { rescaled } from './coefficients';
import { criticalT } from './distributions';
import { asRows, assess, valuesOf } from './estimates';
import { type Fitted, tested } from './statistics';

export function contrastOf(fitted: Fitted, given: unknown, level: number): Contrast {
  const { basis, terms, uncertainty, sigma, df } = fitted;
  const weights = weightsOf(terms.names, given);
  const { entries, exponent } = rescaled(
    weights.filter(([, weight]) => weight !== 0),
    terms.exponents,
  );
  const rows = asRows(fitted, fromEntries(terms.C.rows, [combined(fitted, entries)]));
  const { spreads, estimable } = assess(uncertainty, rows);
  if (!estimable[0]) return { ...tested(NaN, undefined, df), lower: NaN, upper: NaN };

  const { target } = basis.model;
  const constant = new Set(terms.constant);
  const share = weights.reduce((sum, [k, weight]) => sum + (constant.has(k) ? weight : 0), 0);
  const value =
    timesPowerOfTwo(valuesOf(fitted, rows)[0], exponent) + share * basis.frame.shift[target];
  const result = tested(
    value,
    timesPowerOfTwo((sigma / basis.frame.scale[target]) * spreads[0], exponent),
    df,
  );
  const reach = criticalT(level, df) * result.stdError;
  return { ...result, lower: value - reach, upper: value + reach };
}

/** The weights of the basis's coefficients, without those that cancel to rounding. */
function combined({ terms }: Fitted, weights: Entries): Entries {
  const [sums, sizes] = [0, 1].map(() => new Float64Array(terms.C.rows));
  for (const [k, weight] of weights) {
    for (const [i, value] of entriesIn(terms.C, k)) {
      sums[i] += weight * value;
      sizes[i] += Math.abs(weight * value);
    }
  }
  return [...sums.entries()].filter(([i, sum]) => Math.abs(sum) > 4 * EPS * sizes[i]);
}

function weightsOf(names: readonly string[], given: unknown): Entries {
  const checked = (place: string, weight: unknown): number => {
    if (typeof weight !== 'number') throw notANumber(place, weight);
    if (Number.isFinite(weight)) return weight;
    throw misuse('ERR_NOT_FINITE', place, 'a finite number', describe(weight));
  };
  if (isList(given)) {
    if (given.length !== names.length) {
      throw misuse(
        'ERR_SHAPE',
        'weights',
        `${names.length} numbers, one for each term`,
        `${given.length}`,
      );
    }
    return Array.from(given, (weight, k) => [k, checked(`weights[${k}]`, weight)]);
  }
  if (Object.prototype.toString.call(given) !== '[object Object]') {
    throw misuse(
      'ERR_TYPE',
      'weights',
      'numbers by the name of the term, or an array',
      describe(given),
    );
  }
  const places = new Map(names.map((name, k) => [name, k]));
  return Object.entries(given as object).map(([name, weight]) => {
    const k = places.get(name);
    if (k !== undefined) return [k, checked(`weights[${describe(name)}]`, weight)];
    const hint = name.includes('=') ? '; a base level has no term, and its effect is 0' : '';
    throw misuse('ERR_OPTION', 'weights', 'the names of terms', describe(name) + hint);
  });
}
