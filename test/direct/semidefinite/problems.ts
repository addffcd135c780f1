// Symmetric problems whose answers are known beforehand, and the checks that go with them.
import { factorize, lstsq, Matrix, pinv, SparseMatrix } from '../../../lib';
import {
  build,
  EPS,
  errorBound,
  fromFactors,
  gaussian,
  minus,
  norm,
  orthonormal,
  product,
  relativeError,
  transposed,
} from '../../support/plain';

export const NAMED = ['aasen', 'tridiagonal', 'cholesky'];
export const METHODS = [...NAMED, 'auto'];
export const SPARSE_METHODS = ['aasen', 'cholesky', 'auto'];
export const routes = (methods = METHODS) =>
  ['dense', 'sparse'].flatMap((storage) => methods.map((method) => [storage, method]));
export const stored = (storage, A) => (storage === 'sparse' ? SparseMatrix.from(A) : A.clone());

/** A residual over what rounding alone would leave passes under this, as in LAPACK's tests. */
const THRESHOLD = 30;

export const symmetrized = (A) =>
  build(A.rows, A.rows, (i, j) => A.data[Math.min(i, j) + Math.max(i, j) * A.rows]);

/** Q·diag(values)·Qᵀ of order n, and what its factors say of it. No value is zero. */
export function withEigenvalues(n, values, seed = 1) {
  const Q = orthonormal(n, values.length, seed);
  const sizes = values.map(Math.abs);
  const largest = Math.max(0, ...sizes);
  const inverses = values.map((value) => 1 / value);
  return {
    A: symmetrized(fromFactors(Q, values, Q)),
    rank: values.length,
    norm: largest,
    condition: Math.max(1, largest / Math.min(...sizes)),
    pinv: fromFactors(Q, inverses, Q),
  };
}

/** One consistent right-hand side, and two that are not if A is singular. */
export function rightHandSides(A) {
  const B = gaussian(A.rows, 3, 8);
  B.data.set(product(A, gaussian(A.cols, 1, 7)).data);
  return B;
}

/** Adds right-hand sides B and their solutions X to a problem whose `pinv` is known. */
export function posed(truth) {
  const B = rightHandSides(truth.A);
  return { ...truth, B, X: product(truth.pinv, B) };
}

export function expectSolution(X, truth) {
  expect([X.rows, X.cols]).toEqual([truth.X.rows, truth.X.cols]);
  const R = minus(truth.B, product(truth.A, truth.X));
  for (let j = 0; j < X.cols; j++) {
    const bound = Math.max(1e-11, errorBound(truth, truth.X.column(j), norm(R.column(j))));
    expect(relativeError(X.column(j), truth.X.column(j))).toBeLessThanOrEqual(bound);
  }
}

/** With a clear gap in the spectrum, a named method does the work itself. */
export function expectOwnWork(result, method) {
  if (method !== 'auto') expect(result.method).toBe(method);
}

export function expectLstsq(input, method, truth) {
  const result = lstsq(input, truth.B, { method });
  expect(result.rank).toBe(truth.rank);
  expectOwnWork(result, method);
  expectSolution(result.x, truth);
  return result;
}

export function expectNullSpace(N, { A, rank, norm: normA }) {
  expect([N.rows, N.cols]).toEqual([A.cols, A.cols - rank]);
  const limit = THRESHOLD * A.cols * EPS;
  const gram = product(transposed(N), N);
  expect(relativeError(gram, Matrix.identity(N.cols))).toBeLessThanOrEqual(limit);
  expect(norm(product(A, N))).toBeLessThanOrEqual(limit * normA);
}

/** Checks all that `lstsq`, `factorize` and `pinv` return. */
export function expectEveryAnswer(storage, method, truth) {
  const { A, B } = truth;
  const input = stored(storage, A);
  const { x, residualNorm } = expectLstsq(input, method, truth);
  const slack = THRESHOLD * EPS * (norm(A) * norm(x) + norm(B));
  expect(Math.abs(residualNorm - norm(minus(B, product(A, x))))).toBeLessThanOrEqual(slack);

  const factors = factorize(input, { method });
  expect(factors.rank).toBe(truth.rank);
  expectOwnWork(factors, method);
  expectNullSpace(factors.nullSpace(), truth);
  for (const H of [factors.pinv(), pinv(input, { method })]) {
    const bound = Math.max(1e-11, 100 * EPS * truth.condition);
    expect(relativeError(H, truth.pinv)).toBeLessThanOrEqual(bound);
  }
  // These come last, to show that the calls above leave the factors as they were.
  expectSolution(factors.solve(B), truth);
  const oneByOne = [0, 1, 2].flatMap((j) => [...factors.solve(B.column(j))]);
  expectSolution(new Matrix(A.cols, 3, oneByOne), truth);
  factors.dispose();

  expect(relativeError(Matrix.from(input), A)).toBe(0);
}
