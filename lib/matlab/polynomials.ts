import { asColumn, type DenseMatrix, view } from '../core/block';
import { checkDimension } from '../core/checks';
import { complexAt, product, quotient } from '../core/complex/arithmetic';
import { ComplexMatrix } from '../core/complex/matrix';
import { asComplex, partOf, promoted } from '../core/complex/parts';
import { type Complex, holdsComplex, REAL, scalarOf, widthOf } from '../core/complex/scalar';
import { describe, misuse, shapeOf } from '../core/errors';
import { Matrix } from '../core/matrix';
import { withEntries } from '../core/operand';
import { polyfit as fitPolynomial } from '../fit/polyfit';
import { columnNorms, frobenius, solveUpper } from '../kernels/blas';
import { householderQr } from '../kernels/dense/qr';
import { divideColumns, divideRows } from '../kernels/diagonal';
import { adjoint, copyUpper, transpose } from '../kernels/rearrange';
import { requireFinite, unscaled } from '../kernels/scaling';
import { splitByRange } from '../solve/backslash/basic-qr';
import { denseBasicQr } from '../solve/backslash/dense-basic-qr';
import {
  forEachEntry,
  putEntry,
  putInto,
  shapedLike,
  storedCount,
  tabulate,
} from './arrays/entries';
import { power } from './arrays/operators';
import { vertcat } from './arrays/rearrange';
import { deferred, once, outputs, type Outputs } from './outputs';
import { refuseMore } from './surplus';
import {
  column,
  isSkipped,
  type Numeric,
  type NumericMatrix,
  type OrComplex,
  type Skipped,
  toNumericFull,
  toResult,
  toScalar,
  type Value,
} from './values';
import { warn } from './warnings';

/** The second output of `polyfit`, from which `polyval` estimates errors. */
export interface PolyfitStruct<Factor = Matrix> {
  /** The triangular factor of the Vandermonde matrix. */
  readonly R: Factor;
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
  x: Numeric,
  y: Numeric,
  n: Value,
): Outputs<Matrix, [p: Matrix, S: PolyfitStruct, mu: Matrix]>;
export function polyfit(x: Numeric, y: Numeric, n: Value): unknown {
  refuseMore('polyfit', arguments, 3);
  // The later forms are computed when the caller may have changed x and y.
  const [xs, ys] = [toPoints('x', x), toPoints('y', y)];
  const degree = toScalar('n', n);
  const fitIn = (t: DenseMatrix): [NumericMatrix, PolyfitStruct<NumericMatrix>, number] => {
    const { powers, normr, rank } = (holdsComplex(t) ? fitInPlane : fitOnLine)(t, ys, degree);
    const R = deferred(() => {
      const V = vandermonde(t, degree + 1);
      householderQr(V);
      return copyUpper(view(V, 0, 0, Math.min(V.rows, V.cols)));
    }, scalarOf(t));
    const df = Math.max(0, t.rows - degree - 1);
    const S = { R, df, normr, rsquared: 1 - (normr / frobenius(centred(ys).deviations)) ** 2 };
    return [toResult(transpose(powers)), S, rank];
  };
  const [p, S, rank] = fitIn(xs);
  if (degree >= xs.rows)
    warn('MATLAB:polyfit:PolyNotUnique', 'There are too few points for a unique polynomial.');
  else if (rank <= degree)
    warn(
      'MATLAB:polyfit:RepeatedPointsOrRescale',
      'There are too few distinct x for a unique polynomial.',
    );

  const standardized = once(() => {
    const { mean, deviations } = centred(xs);
    const deviation = frobenius(deviations) / Math.sqrt(Math.max(1, xs.rows - 1)) || 1;
    const [q, struct] = fitIn(
      withEntries(
        deviations,
        deviations.data.map((value) => value / deviation),
      ),
    );
    return [q, struct, vertcat(mean, deviation)];
  });
  return outputs(p, 3, (count) => (count === 2 ? [p, S] : standardized()));
}

/** A copy of the entries, as a column. */
function toPoints(name: string, value: unknown): DenseMatrix {
  const points = toNumericFull(name, value);
  return asColumn(points.data.slice(), scalarOf(points));
}

/** The coefficients are a column, with the highest power first. */
interface Fitted {
  readonly powers: DenseMatrix;
  readonly normr: number;
  readonly rank: number;
}

/** At real points, the two parts of y are separate fits. */
function fitOnLine(t: DenseMatrix, y: DenseMatrix, degree: number): Fitted {
  const parts = holdsComplex(y) ? [partOf(y, 're'), partOf(y, 'im')] : [y];
  const fits = parts.map(({ data }) => fitPolynomial(t.data, data, degree));
  const [re, im] = fits.map(({ coefficients }) => column(coefficients.reverse()));
  return {
    powers: im ? ComplexMatrix.fromParts(re, im) : re,
    normr: Math.hypot(...fits.map(({ residualNorm }) => residualNorm)),
    rank: fits[0].rank,
  };
}

/** No interval holds complex points, so the fit is made in their powers, each brought to length 1. */
function fitInPlane(t: DenseMatrix, y: DenseMatrix, degree: number): Fitted {
  checkDimension('degree', degree);
  if (y.rows !== t.rows) throw misuse('ERR_SHAPE', 'y', `${t.rows} entries, as x has`, `${y.rows}`);
  requireFinite('x', t);
  requireFinite('y', y);
  const V = unscaled('a power of x', vandermonde(t, degree + 1), () => 0);
  const lengths = columnNorms(V).map((length) => length || 1);
  const factors = denseBasicQr(divideColumns(V, lengths));
  const { along, across } = splitByRange(factors, asComplex(y));
  const powers = divideRows(factors.backSubstitute(along), lengths);
  return { powers, normr: frobenius(across), rank: factors.rank };
}

/**
 * The polynomial p at each entry of x, or of (x − mu(1))/mu(2). With the S of `polyfit`,
 * `[y, delta]` adds the standard error of a prediction. A number gives a number, unless S is given.
 */
export function polyval<
  P extends Numeric,
  X extends number | Complex,
  Shift extends Numeric = Value,
>(p: P, x: X, S?: Skipped, mu?: Shift): OrComplex<P | X | Shift, number>;
export function polyval<P extends Numeric, X extends Numeric, Shift extends Numeric = Value>(
  p: P,
  x: X,
  S?: Skipped,
  mu?: Shift,
): OrComplex<P | X | Shift, Matrix>;
export function polyval<P extends Numeric, X extends Numeric, Shift extends Numeric = Value>(
  p: P,
  x: X,
  S: PolyfitStruct<NumericMatrix>,
  mu?: Shift,
): Outputs<OrComplex<P | X | Shift, Matrix>, [y: OrComplex<P | X | Shift, Matrix>, delta: Matrix]>;
export function polyval(p: Numeric, x: Numeric, S?: unknown, mu?: Numeric): unknown {
  refuseMore('polyval', arguments, 4);
  const powers = toList('p', p);
  const points = toNumericFull('x', x);
  const { rows, cols } = points;
  const shift = toList('mu', isSkipped(mu) ? [0, 1] : mu);
  if (shift.length !== 2) throw misuse('ERR_SHAPE', 'mu', '2 entries', `${shift.length}`);
  const [t, values] = [new ComplexMatrix(rows * cols, 1), new ComplexMatrix(rows, cols)];
  const [putPoint, putValue] = [putInto(t), putInto(values)];
  forEachEntry(points, (i, j, re, im) => {
    const at = quotient({ re: re - shift[0].re, im: im - shift[0].im }, shift[1]);
    putEntry(putPoint, i + j * rows, 0, at);
    putEntry(putValue, i, j, horner(powers, at));
  });
  if (isSkipped(S)) return shapedLike([x], values);

  const y: NumericMatrix = toResult(values);
  const { R, df, normr } = toStruct(S, powers.length);
  return outputs(y, 2, () => {
    const delta = new Matrix(rows, cols);
    if (df === 0) {
      warn('MATLAB:polyval:ZeroDOF', 'With no degrees of freedom, the error bounds are infinite.');
      delta.data.fill(Infinity);
    } else {
      const leverage = columnNorms(
        solveUpper(asComplex(R), adjoint(vandermonde(t, R.cols)), 'adjoint'),
      );
      delta.data.set(leverage.map((root) => (Math.hypot(1, root) * normr) / Math.sqrt(df)));
    }
    return [y, delta];
  });
}

function toList(name: string, value: unknown): Complex[] {
  const vector = toNumericFull(name, value);
  if (Math.min(vector.rows, vector.cols) > 1)
    throw misuse('ERR_SHAPE', name, 'a vector', shapeOf(vector));
  return Array.from({ length: storedCount(vector) }, (_, k) =>
    complexAt(widthOf(vector), vector.data, k),
  );
}

function horner(powers: readonly Complex[], at: Complex): Complex {
  let { re, im } = powers[0] ?? { re: 0, im: 0 };
  for (let k = 1; k < powers.length; k++) {
    const term = product({ re, im }, at);
    re = term.re + powers[k].re;
    im = term.im + powers[k].im;
  }
  return { re, im };
}

function toStruct(S: unknown, count: number): Omit<PolyfitStruct<DenseMatrix>, 'rsquared'> {
  if (typeof S !== 'object' || S === null || !('R' in S && 'df' in S && 'normr' in S))
    throw misuse('ERR_TYPE', 'S', 'the struct that polyfit gives', describe(S));
  const [R, df] = [toNumericFull('S.R', S.R), toScalar('S.df', S.df)];
  if (R.cols !== count || (df !== 0 && R.rows !== count))
    throw misuse('ERR_SHAPE', 'S.R', `a ${count}×${count} matrix, to match p`, shapeOf(R));
  return { R: R.clone(), df, normr: toScalar('S.normr', S.normr) };
}

/** The highest power first. */
function vandermonde(t: DenseMatrix, count: number): DenseMatrix {
  const exponents = tabulate(1, count, (_, k) => count - 1 - k);
  return promoted(toNumericFull('x', power(t as NumericMatrix, exponents)), scalarOf(t));
}

function centred({ rows, data, scalar }: DenseMatrix): { mean: Complex; deviations: DenseMatrix } {
  const width = scalar?.width ?? 1;
  const parts = [0, 0];
  data.forEach((value, k) => (parts[k % width] += value / rows));
  const deviations = asColumn(
    data.map((value, k) => value - parts[k % width]),
    scalar ?? REAL,
  );
  return { mean: { re: parts[0], im: parts[1] }, deviations };
}
