import { misuse } from '../../core/errors';
import { checkOptions, nonNegative, oneOf, type Rules } from '../../core/options';
import { FILTER_CRITERIA, FILTERS } from './filters';

export const CRITERIA = ['auto', 'max-balance'] as const;

/** At most one of these. */
export interface RegularizeOptions {
  /** The Frobenius norm of the error in A. */
  readonly noise?: number;
  /** Leonov's parameter, in the units of A to the fourth. */
  readonly lambda?: number;
  /** How to choose without either; `auto` by default. */
  readonly criterion?: (typeof CRITERIA)[number];
}

/** At most one of `noise`, `parameter` and `criterion`. */
export interface FilterOptions {
  /** `tikhonov` by default. */
  readonly filter?: (typeof FILTERS)[number];
  /** The 2-norm of the error in b, for the discrepancy principle. */
  readonly noise?: number;
  /** Tikhonov's damp, or for truncation the least singular value to keep. */
  readonly parameter?: number;
  /** `auto`, the default, estimates the noise, and leaves a well-conditioned system alone. */
  readonly criterion?: (typeof FILTER_CRITERIA)[number];
}

const regularizeRules: Rules<RegularizeOptions> = {
  noise: nonNegative,
  lambda: nonNegative,
  criterion: oneOf(CRITERIA),
};
const filterRules: Rules<FilterOptions> = {
  filter: oneOf(FILTERS),
  noise: nonNegative,
  parameter: nonNegative,
  criterion: oneOf(FILTER_CRITERIA),
};

export function checkRegularizeOptions(options: RegularizeOptions): void {
  checkOptions(options, regularizeRules);
  requireOneRule(options, ['noise', 'lambda', 'criterion']);
}

export function checkFilterOptions(options: FilterOptions): void {
  checkOptions(options, filterRules);
  requireOneRule(options, ['noise', 'parameter', 'criterion']);
}

function requireOneRule<Options>(options: Options, rules: (keyof Options & string)[]): void {
  const given = rules.filter((name) => options[name] !== undefined);
  if (given.length > 1)
    throw misuse('ERR_OPTION', 'options', `only one of ${rules.join(', ')}`, given.join(' and '));
}
