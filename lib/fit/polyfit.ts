// Powers of x are nearly dependent, so the fit is made in Chebyshev polynomials of
// t = (x − centre)/radius, which runs from −1 to 1, and only then expanded.
import { asColumn } from '../core/block';
import { checkDimension, isList, toDoubles } from '../core/checks';
import { GinvError, misuse } from '../core/errors';
import { indicesWhere } from '../core/indices';
import { Matrix, type VectorLike } from '../core/matrix';
import { allocateDense } from '../core/memory';
import { checkOptions, nonNegative } from '../core/options';
import { largestMagnitude } from '../kernels/norms';
import { scaledColumns } from '../kernels/scaling';
import { addScaled, gather } from '../kernels/vectors';
import { lstsq } from '../solve/lstsq';

/** The options of `polyfit`. */
export interface PolyfitOptions {
  /** Minimise Σ wᵢrᵢ², with one finite weight wᵢ ≥ 0 for each point. By default all are 1. */
  readonly weights?: VectorLike;
}

/** What `polyfit` returns. */
export interface PolynomialFit {
  /** Of 1, x, x², …: the constant first. */
  readonly coefficients: Float64Array;
  /** Below `degree` + 1 if the points do not determine the polynomial. */
  readonly rank: number;
  /** √(Σ wᵢrᵢ²) */
  readonly residualNorm: number;
  /** Uses the centred form, which stays accurate where a sum of powers would cancel. */
  evaluate(x: number): number;
  evaluate(x: VectorLike): Float64Array;
}

/** Σ series[k]·Tₖ((x − centre)/radius) */
interface Centred {
  readonly centre: number;
  readonly radius: number;
  readonly series: Float64Array;
}

type FitData = Omit<PolynomialFit, 'evaluate'> & { readonly centred: Centred };

/**
 * The polynomial of at most this degree that is nearest to the points in least squares. With too
 * few distinct x it is the one of lowest degree, and `rank` is their number.
 */
export function polyfit(
  x: VectorLike,
  y: VectorLike,
  degree: number,
  options: PolyfitOptions = {},
): PolynomialFit {
  return toPolynomialFit(findPolynomial(x, y, degree, options));
}

/** The fit as plain data, which can cross to another thread. */
export function findPolynomial(
  xs: VectorLike,
  ys: VectorLike,
  degree: number,
  options: PolyfitOptions = {},
): FitData {
  checkOptions(options, { weights: { expected: 'an array of numbers', accepts: isList } });
  checkDimension('degree', degree);
  const { x, y, weights } = toPoints(xs, ys, options.weights);
  const coefficients = allocateDense(degree + 1, 1);
  const [least, most] = [Math.min, Math.max].map((pick) =>
    x.reduce((a, b) => pick(a, b), x[0] ?? 0),
  );
  const [centre, radius] = [least / 2 + most / 2, most / 2 - least / 2 || 1];
  const t = x.map((value) => (value - centre) / radius);
  const basis = chebyshevColumns(t, countDistinct(t, degree + 1));
  const solve = (b: Float64Array) => lstsq(basis, b, { weights, refine: true });
  const { x: series, rank, residualNorm } = solve(y);
  const centred = { centre, radius, series };

  const powers = expanded(centred);
  if (!powers.every(Number.isFinite)) {
    const message =
      'the coefficients are beyond the range of doubles; rescale x or lower the degree';
    throw new GinvError('ERR_OVERFLOW', message);
  }
  // Expanding cancels digits. A fit to what the powers leave over wins them back, unless merely
  // rounding the coefficients already loses the polynomial.
  const magnitudes = powers.map(Math.abs);
  const reach = Math.max(-least, most);
  const largestSum = magnitudes.reduceRight((sum, value) => sum * reach + value, 0);
  if (rank === basis.cols && largestSum < 1e12 * largestMagnitude(y)) {
    const rest = y.map((value, i) => preciseRemainder(value, powers, x[i]));
    if (rest.every(Number.isFinite))
      addScaled(powers, 1, expanded({ centre, radius, series: solve(rest).x }));
  }
  coefficients.set(powers);
  return { coefficients, rank, residualNorm, centred };
}

export function toPolynomialFit({ centred, ...fields }: FitData): PolynomialFit {
  const evaluate = (x: number | VectorLike): number | Float64Array =>
    typeof x === 'number' ? valueAt(centred, x) : toDoubles('x', x).map((v) => valueAt(centred, v));
  return { ...fields, evaluate: evaluate as PolynomialFit['evaluate'] };
}

/** Without the points of no weight, which must not move the centre. */
function toPoints(
  xs: unknown,
  ys: unknown,
  ws: unknown,
): { x: Float64Array; y: Float64Array; weights?: Float64Array } {
  const x = toDoubles('x', xs);
  const checked = (name: string, list: unknown): Float64Array => {
    const values = toDoubles(name, list);
    if (values.length !== x.length)
      throw misuse('ERR_SHAPE', name, `${x.length} entries, as x has`, `${values.length}`);
    scaledColumns(name, asColumn(values)); // Refuses NaN and Inf by their place.
    return values;
  };
  checked('x', x);
  const y = checked('y', ys);
  if (ws === undefined) return { x, y };
  const weights = checked('options.weights', ws);
  const bad = weights.findIndex((weight) => weight < 0);
  if (bad >= 0)
    throw misuse('ERR_OPTION', `options.weights[${bad}]`, nonNegative.expected, `${weights[bad]}`);
  const kept = indicesWhere(weights, (weight) => weight > 0);
  return { x: gather(x, kept), y: gather(y, kept), weights: gather(weights, kept) };
}

function countDistinct(values: Float64Array, most: number): number {
  const seen = new Set<number>();
  for (let i = 0; i < values.length && seen.size < most; i++) seen.add(values[i]);
  return seen.size;
}

/** T₀ = 1, T₁ = t, Tₖ = 2t·Tₖ₋₁ − Tₖ₋₂ */
function chebyshevColumns(t: Float64Array, count: number): Matrix {
  const T = new Matrix(t.length, count);
  if (count > 0) T.column(0).fill(1);
  if (count > 1) T.column(1).set(t);
  for (let k = 2; k < count; k++) {
    const [older, old, next] = [k - 2, k - 1, k].map((j) => T.column(j));
    for (let i = 0; i < t.length; i++) next[i] = 2 * t[i] * old[i] - older[i];
  }
  return T;
}

/** Clenshaw's recurrence. */
function valueAt({ centre, radius, series }: Centred, x: number): number {
  const t = (x - centre) / radius;
  let [old, older] = [0, 0];
  for (let k = series.length - 1; k > 0; k--) [old, older] = [series[k] + 2 * t * old - older, old];
  return (series[0] ?? 0) + t * old - older;
}

/** The same recurrence on polynomials in x, each held by its coefficients. */
function expanded({ centre, radius, series }: Centred): Float64Array {
  let old: Float64Array = new Float64Array(series.length);
  let older = old;
  for (let k = series.length - 1; k >= 0; k--) {
    const factor = k > 0 ? 2 : 1;
    const next = old.map(
      (value, j) => factor * ((old[j - 1] ?? 0) / radius - (centre / radius) * value) - older[j],
    );
    next[0] += series[k];
    [old, older] = [next, old];
  }
  return old;
}

/** y − Σ powers[k]·xᵏ in twice the working precision: Horner's rule, carrying its rounding errors. */
function preciseRemainder(y: number, powers: Float64Array, x: number): number {
  const xHigh = leadingHalf(x);
  const xLow = x - xHigh;
  let [sum, error] = [0, 0];
  for (let k = powers.length - 1; k >= 0; k--) {
    const product = sum * x;
    const high = leadingHalf(sum);
    const low = sum - high;
    const productError = high * xHigh - product + high * xLow + low * xHigh + low * xLow;
    sum = product + powers[k];
    const added = sum - product;
    error = error * x + productError + (product - (sum - added) + (powers[k] - added));
  }
  return y - sum - error;
}

/** Veltkamp's split: products of the halves are exact. */
function leadingHalf(value: number): number {
  const spread = (2 ** 27 + 1) * value;
  return spread - (spread - value);
}
