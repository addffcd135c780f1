import { view } from '../core/block';
import { asReal } from '../core/complex/parts';
import { describe, misuse, shapeOf } from '../core/errors';
import { Matrix } from '../core/matrix';
import { polyfit as fitPolynomial } from '../fit/polyfit';
import { columnNorms, frobenius, solveUpper } from '../kernels/blas';
import { householderQr } from '../kernels/dense/qr';
import { copyUpper, transpose } from '../kernels/rearrange';
import { deferred, once, outputs, type Outputs } from './outputs';
import { column, isSkipped, type Skipped, toFull, toScalar, toVector, type Value } from './values';
import { warn } from './warnings';

/** The second output of `polyfit`, from which `polyval` estimates errors. */
export interface PolyfitStruct {
  /** The triangular factor of the Vandermonde matrix. */
  readonly R: Matrix;
  readonly df: number;
  /** The norm of the residuals. */
  readonly normr: number;
  readonly rsquared: number;
}

/**
 * The least-squares polynomial of degree n, as a row with the highest power first. `[p, S, mu]`
 * gives it in (x − mu(1))/mu(2), for the mean and the standard deviation of x.
 */
export function polyfit(
  x: Value,
  y: Value,
  n: Value,
): Outputs<Matrix, [p: Matrix, S: PolyfitStruct, mu: Matrix]> {
  // The later forms are computed when the caller may have changed x and y.
  const [xs, ys] = [toFull('x', x).data.slice(), toFull('y', y).data.slice()];
  const degree = toScalar('n', n);
  const fitIn = (t: Float64Array): [Matrix, PolyfitStruct, number] => {
    const { coefficients, residualNorm: normr, rank } = fitPolynomial(t, ys, degree);
    const R = deferred(() => {
      const V = vandermonde(t, degree + 1);
      householderQr(V);
      return asReal(copyUpper(view(V, 0, 0, Math.min(V.rows, V.cols))));
    });
    const df = Math.max(0, t.length - degree - 1);
    const S = { R, df, normr, rsquared: 1 - (normr / spreadOf(ys)) ** 2 };
    return [new Matrix(1, degree + 1, coefficients.reverse()), S, rank];
  };
  const [p, S, rank] = fitIn(xs);
  if (degree >= xs.length)
    warn('MATLAB:polyfit:PolyNotUnique', 'There are too few points for a unique polynomial.');
  else if (rank <= degree)
    warn(
      'MATLAB:polyfit:RepeatedPointsOrRescale',
      'There are too few distinct x for a unique polynomial.',
    );

  const centred = once(() => {
    const [mean, deviation] = [meanOf(xs), spreadOf(xs) / Math.sqrt(Math.max(1, xs.length - 1))];
    const [q, struct] = fitIn(xs.map((value) => (value - mean) / (deviation || 1)));
    return [q, struct, column([mean, deviation || 1])];
  });
  return outputs(p, 3, (count) => (count === 2 ? [p, S] : centred()));
}

/**
 * The polynomial p at each entry of x, or of (x − mu(1))/mu(2). With the S of `polyfit`,
 * `[y, delta]` adds the standard error of a prediction. A number gives a number, unless S is given.
 */
export function polyval(p: Value, x: number, S?: Skipped, mu?: Value): number;
export function polyval(p: Value, x: Value, S?: Skipped, mu?: Value): Matrix;
export function polyval(
  p: Value,
  x: Value,
  S: PolyfitStruct,
  mu?: Value,
): Outputs<Matrix, [y: Matrix, delta: Matrix]>;
export function polyval(p: Value, x: Value, S?: unknown, mu?: Value): number | Matrix {
  const powers = toVector('p', p);
  const { rows, cols, data } = toFull('x', x);
  const shift = isSkipped(mu) ? [0, 1] : toVector('mu', mu);
  if (shift.length !== 2) throw misuse('ERR_SHAPE', 'mu', '2 entries', `${shift.length}`);
  const t = data.map((value) => (value - shift[0]) / shift[1]);
  const horner = (at: number): number => powers.reduce((sum, power) => sum * at + power);
  const y = new Matrix(rows, cols, powers.length > 0 ? t.map(horner) : undefined);
  if (isSkipped(S)) return typeof x === 'number' ? y.data[0] : y;

  const { R, df, normr } = toStruct(S, powers.length);
  return outputs(y, 2, () => {
    const delta = new Matrix(rows, cols);
    if (df === 0) {
      warn('MATLAB:polyval:ZeroDOF', 'With no degrees of freedom, the error bounds are infinite.');
      delta.data.fill(Infinity);
    } else {
      const leverage = columnNorms(solveUpper(R, transpose(vandermonde(t, R.cols)), 'adjoint'));
      delta.data.set(leverage.map((root) => (Math.hypot(1, root) * normr) / Math.sqrt(df)));
    }
    return [y, delta];
  });
}

function toStruct(S: unknown, count: number): Omit<PolyfitStruct, 'rsquared'> {
  if (typeof S !== 'object' || S === null || !('R' in S && 'df' in S && 'normr' in S))
    throw misuse('ERR_TYPE', 'S', 'the struct that polyfit gives', describe(S));
  const [R, df] = [toFull('S.R', S.R), toScalar('S.df', S.df)];
  if (R.cols !== count || (df !== 0 && R.rows !== count))
    throw misuse('ERR_SHAPE', 'S.R', `a ${count}×${count} matrix, to match p`, shapeOf(R));
  return { R: R.clone(), df, normr: toScalar('S.normr', S.normr) };
}

/** The highest power first. */
function vandermonde(t: Float64Array, count: number): Matrix {
  const V = new Matrix(t.length, count);
  for (let k = 0; k < count; k++) V.column(k).set(t.map((value) => value ** (count - 1 - k)));
  return V;
}

const meanOf = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value / values.length, 0);

/** The norm of the deviations from the mean. */
function spreadOf(values: Float64Array): number {
  const mean = meanOf(values);
  return frobenius(column(values.map((value) => value - mean)));
}
