import { innerSor, Matrix } from '../../../lib';
import {
  build,
  gaussian,
  orthonormal,
  product,
  reference,
  relativeError,
  sparse,
  transposed,
} from '../../support/plain';
import { matrixOf, patchy, SHAPES } from './support';

/** Textbook SOR on NX = C, from X = 0. */
function sor(N, C, steps, omega) {
  const X = new Matrix(C.rows, C.cols);
  for (let k = 0; k < C.cols; k++) {
    const x = X.column(k);
    for (let step = 0; step < steps * N.rows; step++) {
      const i = step % N.rows;
      const residual = x.reduce((rest, value, j) => rest - N.get(i, j) * value, C.get(i, k));
      if (N.get(i, i) > 0) x[i] += (omega * residual) / N.get(i, i);
    }
  }
  return X;
}

describe.each(SHAPES)('at %i×%i', (m, n) => {
  test.each([
    [1, 1],
    [4, 1.4],
    [3, 0.5],
  ])('%i steps with ω = %d are SOR on the normal equations', (steps, omega) => {
    const A = patchy(m, n);
    const At = transposed(A);
    const expected =
      m < n
        ? product(At, sor(product(A, At), Matrix.identity(m), steps, omega))
        : sor(product(At, A), At, steps, omega);
    const B = innerSor(A, { steps, omega });
    expect(B).toMatchObject({ steps, omega, rows: n, cols: m });
    expect(relativeError(matrixOf(B), expected)).toBeLessThan(1e-13);
  });
});

test.each([
  [30, 8],
  [8, 30],
])('many steps give the pseudoinverse of a full-rank %i×%i matrix', (m, n) => {
  const A = gaussian(m, n);
  const B = matrixOf(innerSor(A, { steps: 200 }));
  expect(relativeError(B, reference(A).pinv)).toBeLessThan(1e-12);
});

test('tunes to one plain sweep where that is exact', () => {
  const Q = orthonormal(20, 6, 1);
  const A = build(20, 6, (i, j) => Q.get(i, j) * (j + 1));
  expect(innerSor(A)).toMatchObject({ steps: 1, omega: 1 });
  expect(innerSor(transposed(A))).toMatchObject({ steps: 1, omega: 1 });
});

test("tunes towards Young's ω on the second difference", () => {
  // AᵀA = tridiag(−1, 2, −1), whose best ω in the long run is 2/(1 + sin(π/(n + 1))) = 1.74.
  const n = 20;
  const A = sparse(n + 1, n, (put) => {
    for (let j = 0; j < n; j++) for (const below of [0, 1]) put(j + below, j, 1 - 2 * below);
  });
  for (const matrix of [A, transposed(A.toDense())]) {
    expect(Math.abs(innerSor(matrix, { steps: 30 }).omega - 1.74)).toBeLessThan(0.1);
  }
});
