// Linear algebra in plain loops, so that tests owe nothing to the code they test.
import { Matrix, SparseMatrix } from '../../lib';
import { Random } from '../../lib/core/random';

export const EPS = Number.EPSILON;

export function build(rows, cols, entry) {
  const A = new Matrix(rows, cols);
  for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) A.data[i + j * rows] = entry(i, j);
  return A;
}

export const gaussian = (rows, cols, seed = 1) => new Random(seed).normalMatrix(rows, cols);
export const column = (x) => new Matrix(x.length, 1, x);
export const transposed = (A) => build(A.cols, A.rows, (i, j) => A.data[j + i * A.rows]);
export const times = (A, factor) =>
  build(A.rows, A.cols, (i, j) => A.data[i + j * A.rows] * factor);
export const minus = (A, B) => new Matrix(A.rows, A.cols, difference(A.data, B.data));

function difference(x, y) {
  const z = new Float64Array(x.length);
  for (let k = 0; k < z.length; k++) z[k] = x[k] - y[k];
  return z;
}

/** c += A·b. Four columns at a time, since the tests spend much of their time here. */
function addDenseProduct(c, a, b) {
  const m = c.length;
  let k = 0;
  for (; k + 4 <= b.length; k += 4) {
    const [b0, b1, b2, b3] = [b[k], b[k + 1], b[k + 2], b[k + 3]];
    for (let i = 0, p = k * m; i < m; i++, p++)
      c[i] = c[i] + b0 * a[p] + b1 * a[p + m] + b2 * a[p + 2 * m] + b3 * a[p + 3 * m];
  }
  for (; k < b.length; k++) for (let i = 0; i < m; i++) c[i] += b[k] * a[i + k * m];
}

function addSparseProduct(c, { colPtr, rowIndex, values }, b) {
  for (let k = 0; k < b.length; k++)
    for (let p = colPtr[k]; p < colPtr[k + 1]; p++) c[rowIndex[p]] += b[k] * values[p];
}

export function product(A, B) {
  const C = new Matrix(A.rows, B.cols);
  const b = new Float64Array(A.cols);
  for (let j = 0; j < B.cols; j++) {
    for (let k = 0; k < A.cols; k++) b[k] = B.data[k + j * B.rows];
    if (A.colPtr) addSparseProduct(C.column(j), A, b);
    else addDenseProduct(C.column(j), A.data, b);
  }
  return C;
}

/** The 2-norm of a list, or the Frobenius norm of a dense matrix. */
export function norm(x) {
  const values = x.data ?? x;
  let [largest, sum] = [0, 0];
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  for (let k = 0; k < values.length; k++) sum += (values[k] / largest) * (values[k] / largest);
  return largest && largest * Math.sqrt(sum);
}

/** ‖x − reference‖ / ‖reference‖, for lists or dense matrices. */
export function relativeError(x, reference) {
  const [got, wanted] = [x.data ?? x, reference.data ?? reference];
  if (got.length !== wanted.length) return Infinity;
  const error = norm(difference(got, wanted));
  return error === 0 ? 0 : error / norm(wanted);
}

export function dot(x, y) {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** Random orthonormal columns, by Gram–Schmidt done twice. */
export function orthonormal(rows, cols, seed) {
  const Q = gaussian(rows, cols, seed);
  for (let j = 0; j < cols; j++) {
    const q = Q.column(j);
    for (let k = 0; k < 2 * j; k++) {
      const earlier = Q.column(k % j);
      const along = dot(q, earlier);
      for (let i = 0; i < rows; i++) q[i] -= along * earlier[i];
    }
    const length = norm(q);
    for (let i = 0; i < rows; i++) q[i] /= length;
  }
  return Q;
}

/** U·diag(d)·Vᵀ */
export const fromFactors = (U, d, V) =>
  product(
    U,
    build(d.length, V.rows, (k, j) => d[k] * V.data[j + k * V.rows]),
  );

export const withSingularValues = (rows, cols, sigma, seed = 1) =>
  fromFactors(
    orthonormal(rows, sigma.length, seed),
    sigma,
    orthonormal(cols, sigma.length, seed + 1),
  );

/** `count` values from `first` to `last`, evenly spaced in the logarithm. */
export const geometric = (count, first, last) =>
  Array.from({ length: count }, (_, k) => first * (last / first) ** (k / Math.max(1, count - 1)));

/** Rotates x and y in their plane. */
function rotate(x, y, c, s) {
  for (let i = 0; i < x.length; i++) {
    const first = x[i];
    x[i] = c * first - s * y[i];
    y[i] = s * first + c * y[i];
  }
}

/** The thin SVD by one-sided Jacobi rotations, in no particular order. */
function jacobiSvd(A) {
  if (A.rows < A.cols) {
    const { U, sigma, V } = jacobiSvd(transposed(A));
    return { U: V, sigma, V: U };
  }
  const U = A.clone();
  const V = Matrix.identity(A.cols);
  const [us, vs] = [U, V].map((M) => Array.from({ length: A.cols }, (_, j) => M.column(j)));
  const squares = us.map((u) => dot(u, u));
  const noise = (EPS * EPS * norm(A)) ** 2;
  for (let sweep = 0, isDone = false; !isDone && sweep < 60; sweep++) {
    isDone = true;
    for (let p = 0; p < A.cols; p++) {
      for (let q = p + 1; q < A.cols; q++) {
        const xx = squares[p];
        const yy = squares[q];
        const xy = dot(us[p], us[q]);
        if (Math.min(xx, yy) <= noise || Math.abs(xy) <= 2 * EPS * Math.sqrt(xx * yy)) continue;
        isDone = false;
        const zeta = (yy - xx) / (2 * xy);
        const t = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.hypot(1, zeta));
        const c = 1 / Math.hypot(1, t);
        rotate(us[p], us[q], c, c * t);
        rotate(vs[p], vs[q], c, c * t);
        squares[p] = dot(us[p], us[p]);
        squares[q] = dot(us[q], us[q]);
      }
    }
  }
  const sigma = Array.from({ length: A.cols }, (_, j) => norm(U.column(j)));
  return { U: build(A.rows, A.cols, (i, j) => U.data[i + j * A.rows] / (sigma[j] || 1)), sigma, V };
}

/** What the definition says of a dense A of ordinary scale. */
export const reference = (A, tol = undefined) => truncated(A, jacobiSvd(A), tol);

function truncated(A, svd, tol) {
  const { U, sigma, V } = svd;
  const largest = Math.max(0, ...sigma);
  tol ??= Math.max(A.rows, A.cols) * EPS * 2 ** Math.floor(Math.log2(largest));
  const kept = sigma.filter((value) => value > tol);
  const filtered = (weight) =>
    fromFactors(
      V,
      sigma.map((value) => (value > tol ? weight(value) : 0)),
      U,
    );
  return {
    sigma,
    tol,
    norm: largest,
    rank: kept.length,
    condition: kept.length > 0 ? largest / Math.min(...kept) : 1,
    pinv: filtered((value) => 1 / value),
    damped: (damp) => filtered((value) => value / (value ** 2 + damp ** 2)),
    withTolerance: (other) => truncated(A, svd, other),
  };
}

/** The relative error that a backward stable least-squares solver may leave in x. */
export function errorBound({ condition, norm: normA }, x, residualNorm) {
  const sensitivity = 1 + ((condition * residualNorm) / (normA * norm(x)) || 0);
  return 100 * EPS * condition * sensitivity;
}

/** A sparse matrix from a function that calls its argument with each (i, j, value). */
export function sparse(rows, cols, fill) {
  const [is, js, values] = [[], [], []];
  fill((i, j, value) => (is.push(i), js.push(j), values.push(value)));
  return SparseMatrix.fromTriplets(rows, cols, is, js, values);
}

/** The error that `call` throws. */
export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
