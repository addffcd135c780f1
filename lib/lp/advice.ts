// What to tell a caller who got no verdict.
import type { Driver } from './driver';
import type { Model } from './model';
import type { Judge } from './verdicts/judge';

/** A point with a larger error is no use as an optimum. */
const MOST_USEFUL_ERROR = 1e-3;
/** Data that span more than this leave few digits for their small end. */
const WIDE = 1e9;

export function adviceFor(
  model: Model,
  { best: { error, errors }, isOutOfRange }: Judge,
  { isAtLimit, isIllConditioned, isTooLarge, tol }: Driver,
): string {
  const [primal, dual, gap] = [errors.primal, errors.dual, errors.gap].map(brief);
  const state = `The best point has a primal error of ${primal}, a dual error of ${dual} and a gap of ${gap}.`;
  if (isAtLimit) return `${state} Raise the limit on steps or time.`;
  if (isOutOfRange)
    return `${state} The optimum lies so far out that rounding x would undo it: bound the variables, or centre or drop columns that are nearly dependent.`;

  const spans = {
    'entries of A': spanOf(model.A.values),
    costs: spanOf(model.c),
    bounds: spanOf(model.lower, model.upper, model.rowLower, model.rowUpper),
  };
  const looser = 10 ** Math.ceil(Math.log10(Math.max(2 * error, 10 * tol)));
  const remedies = [
    isTooLarge && 'The problem is too large to try in doubled precision.',
    error <= MOST_USEFUL_ERROR && `Try a tol of ${brief(looser)}.`,
    isIllConditioned && 'Some free columns are nearly dependent: centre them, or drop one.',
    ...Object.entries(spans).map(
      ([name, span]) =>
        span > WIDE &&
        `The ${name} span a factor of ${brief(span)}: change units, or drop the extremes.`,
    ),
    error > MOST_USEFUL_ERROR &&
      (errors.primal > tol
        ? 'The problem may be barely infeasible: loosen its rows, or let them be missed at a cost.'
        : errors.dual > tol
          ? 'The problem may be barely unbounded: give its variables bounds.'
          : 'The optimum may hang on the last digits of the rows: give each equation a small range.'),
  ];
  return [state, ...remedies.filter(Boolean)].join(' ');
}

const brief = (value: number): string => (value === 0 ? '0' : value.toExponential(0));

/** The largest magnitude over the least, of those that are finite and not zero. */
function spanOf(...lists: Float64Array[]): number {
  let [least, most] = [Infinity, 0];
  for (const values of lists) {
    for (const size of values.map(Math.abs)) {
      if (size > 0 && size < Infinity)
        [least, most] = [Math.min(least, size), Math.max(most, size)];
    }
  }
  return most / least;
}
