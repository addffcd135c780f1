import { cgls, diagonalScaling, greville, lsmr, lsqr } from '../../../lib';
import { awkward, dotProduct } from '../../support/awkward';
import { exactLstsq } from '../../support/exact';
import { gaussian, relativeError, thrownBy } from '../../support/plain';

const toOperator = (A) => ({
  rows: A.length,
  cols: A[0].length,
  apply: (x) => A.map((row) => dotProduct(row, x)),
  applyTranspose: (y) => A[0].map((_, j) => A.reduce((sum, row, i) => sum + row[j] * y[i], 0)),
});

describe.each(Object.entries({ lsqr, lsmr }))('%s with damp', (_, solve) => {
  test('gives the ridge solution from any start, for any shape and rank', () => {
    for (let seed = 1; seed <= 12; seed++) {
      const { A, b } = awkward('well-scaled matrices', seed);
      const exact = exactLstsq(A, b, { damp: 2 });
      const x0 = gaussian(A[0].length, 1, seed).data;
      // Greville's factor of dependent columns is singular, so it cannot reach every x.
      const isIndependent = greville(A).dependentColumns.length === 0;
      const builders =
        A.length < x0.length ? [] : [diagonalScaling, ...(isIndependent ? [greville] : [])];
      const settings = [{}, { x0 }, ...builders.map((build) => ({ x0, preconditioner: build(A) }))];
      for (const options of settings) {
        for (const source of [A, toOperator(A)]) {
          const result = solve(source, b, { damp: 2, tol: 1e-13, ...options });
          expect([seed, result.status]).toEqual([seed, 'converged']);
          expect(relativeError(result.x, exact.x)).toBeLessThan(1e-9);
          expect(result.residualNorm).toBeCloseTo(exact.residualNorm, 8);
        }
      }
    }
  });

  test.each([
    [1e200, 5e200, 0.5],
    [1e-200, 5e-200, 0.5],
    [1, 5e100, 1e-200],
    [1, 5e-300, 1],
  ])('at a scale of %d and a damp of %d', (scale, damp, wanted) => {
    const b = [3 * scale, 4 * scale];
    const { x, residualNorm } = solve([[b[0]], [b[1]]], b, { damp });
    expect(x[0] / wanted).toBeCloseTo(1, 12);
    expect(residualNorm / scale).toBeCloseTo(5 * (1 - wanted), 12);
  });

  test('refuses weights on the rows, and a negative damp', () => {
    const preconditioner = diagonalScaling([[1, 2]]);
    for (const options of [{ damp: 1, preconditioner }, { damp: -1 }]) {
      expect(thrownBy(() => solve([[1, 2]], [1], options)).code).toBe('ERR_OPTION');
    }
  });
});

test('the other solvers refuse damp', () => {
  expect(thrownBy(() => cgls([[1]], [1], { damp: 1 })).code).toBe('ERR_OPTION');
});
