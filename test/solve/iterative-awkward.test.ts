import { lstsq, Matrix, minimalResidual, SparseMatrix } from '../../lib';
import { Random } from '../../lib/core/random';
import { awkward, awkwardKinds, dotProduct } from '../support/awkward';
import { exactLstsq } from '../support/exact';
import { EPS, norm, relativeError } from '../support/plain';

const method = 'iterative';
const list = (n, entry) => Array.from({ length: n }, (_, i) => entry(i));
const times = (A, x) => A.map((row) => dotProduct(row, x));

/** Whether A·x is the best fit, as far as the rounding of the exact solution allows. */
function fitsBest(A, b, x, exact) {
  const terms = A.map((row) => dotProduct(row.map(Math.abs), exact.map(Math.abs)));
  const excess = times(A, exact).map((value, i) => value - dotProduct(A[i], x));
  return norm(excess) <= 1e-6 * norm(b) + 100 * EPS * norm(terms);
}

const CHOICES = [
  { solver: 'lsmr' },
  { solver: 'lsqr', preconditioner: 'greville' },
  { solver: 'cgls', preconditioner: 'diagonal' },
  { solver: 'ba-gmres' },
  { solver: 'ab-gmres' },
  { solver: 'minres', preconditioner: 'minimal-residual' },
  { preconditioner: 'sor' },
  { preconditioner: 'minimal-residual' },
  { damp: 0.1 },
  { damp: 1e-6 },
  { damp: 0.1, solver: 'lsmr' },
];

describe.each(awkwardKinds)('%s', (kind) => {
  test('the automatic choice reaches the best fit, and is right or warns', () => {
    let silent = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const { A, b } = awkward(kind, seed);
      const exact = exactLstsq(A, b).x;
      const { x, status, warnings } = lstsq(seed % 4 < 2 ? A : SparseMatrix.from(A), b, { method });
      expect([seed, status, fitsBest(A, b, x, exact)]).toEqual([seed, 'converged', true]);
      if (warnings.length > 0) continue;
      silent++;
      expect(relativeError(x, exact)).toBeLessThan(1e-5);
    }
    expect(silent).toBeGreaterThan(3);
  });

  test('a named choice is right or warns, and minimumNorm is never false', () => {
    for (let seed = 21; seed <= 53; seed++) {
      const { A, b } = awkward(kind, seed);
      const choice = CHOICES[seed % CHOICES.length];
      const exact = exactLstsq(A, b, choice).x;
      const { x, warnings, minimumNorm } = lstsq(A, b, { method, ...choice });
      expect([seed, warnings.length > 0 || fitsBest(A, b, x, exact)]).toEqual([seed, true]);
      if (minimumNorm) expect(relativeError(x, exact)).toBeLessThan(1e-5);
    }
  });
});

test('a parabola in years, for each of several right-hand sides', () => {
  const A = list(5, (k) => [1, 2018 + k, (2018 + k) ** 2]);
  const B = Matrix.from(list(5, (k) => [(k - 2) ** 2, 0, k]));
  const { x, residualNorm, warnings, minimumNorm } = lstsq(A, B, { method });
  expect([warnings, minimumNorm]).toEqual([[], true]);
  expect(residualNorm).toBeLessThan(1e-7);
  expect(relativeError(x.column(0), [2020 ** 2, -4040, 1])).toBeLessThan(1e-8);
  expect(relativeError(x.column(2), [-2018, 1, 0])).toBeLessThan(1e-8);
});

test('a polynomial preconditioner that rounding has taken out of the row space', () => {
  const S = [[1e8, 2e8, 3e8], [4, 5, 6], [7, 8, 9], [1, 1, 1]]; // prettier-ignore
  expect(minimalResidual(S).keepsRowSpace).toBe(false);
  const { x } = lstsq(S, times(S, [2, 1, 0]), { method, preconditioner: 'minimal-residual' });
  expect(relativeError(x, [2, 1, 0])).toBeLessThan(1e-7);
});

test('damp keeps a short column, and may dwarf A', () => {
  const A = [[1e16, 1], [2e16, -1], [3e16, -1], [4e16, 1]]; // prettier-ignore
  const { x, warnings } = lstsq(A, [2, -2, -2, 2], { method, damp: 0.1 });
  expect(warnings).toEqual([]);
  expect(relativeError(x, [0, 8 / 4.01])).toBeLessThan(1e-12);
  expect(lstsq([[3], [4]], [1, 1], { method, damp: 1e30 }).x[0] * 1e60).toBeCloseTo(7, 12);
});

describe('the remedy that a warning names works', () => {
  test('for a hidden row', () => {
    const [A, b] = [[[1e16, 1e16], [1, -1]], [2e16, 2]]; // prettier-ignore
    expect(lstsq(A, b, { method }).warnings).toEqual([expect.stringContaining("scale: 'rows'")]);
    const { x, warnings } = lstsq(A, b, { method, scale: 'rows' });
    expect([warnings, relativeError(x, [2, 0]) < 1e-12]).toEqual([[], true]);
  });

  test.each([
    [{}, 'give scale: true and refine: true', { scale: true, refine: true }],
    [{ damp: 1e-6 }, 'give refine: true', { damp: 1e-6, refine: true }],
  ])('for an x in doubt, with %j', (options, words, remedy) => {
    const A = list(9, (k) => [1, 1e12 + k]);
    const b = times(A, [3, 2]);
    expect(lstsq(A, b, { method, ...options }).warnings).toEqual([expect.stringContaining(words)]);
    expect(relativeError(lstsq(A, b, remedy).x, exactLstsq(A, b, options).x)).toBeLessThan(1e-8);
  });
});

test.each([{}, { solver: 'lsmr' }, { preconditioner: 'greville' }])(
  'a hundred indicators beside a timestamp reach the fit of the centred data, with %j',
  (choice) => {
    const random = new Random(1);
    const levels = list(500, () => random.index(100));
    const design = (origin) =>
      levels.map((level, i) => [1, ...list(100, (k) => +(k === level)), origin + 1e3 * i]);
    const b = levels.map((level, i) => level / 50 + i / 100 + random.normal());
    const { residualNorm, status } = lstsq(design(1.7e12), b, { method, ...choice });
    expect(status).toBe('converged');
    expect(residualNorm).toBeCloseTo(lstsq(design(0), b, { method: 'svd' }).residualNorm, 6);
  },
);
