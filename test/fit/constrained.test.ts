import { constrainedLstsq, SparseMatrix } from '../../lib';
import { Random } from '../../lib/core/random';
import { sparse, thrownBy } from '../support/plain';
import { describeWithScipy, scipy } from '../support/scipy';
import { brokenConditions, bruteForce, CONSTRAINTS, MATRICES } from './constrained-problems';
import { problemOf, residualOf } from './constrained-problems';

const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));
const near = (values) => Float64Array.from(values).map((value) => Number(value.toPrecision(12)));
const solve = ({ A, b, options }) => constrainedLstsq(A, b, options);
const I2 = [
  [1, 0],
  [0, 1],
];

describe.each(Object.keys(MATRICES))('A is %s', (matrix) => {
  test('the KKT conditions hold under every kind of constraint', () => {
    Object.keys(CONSTRAINTS).forEach((kind, k) => {
      for (let seed = 100 * k; seed < 100 * k + 6; seed++) {
        const problem = problemOf(matrix, kind, seed, 14);
        const A = seed % 2 ? problem.A : SparseMatrix.from(problem.A);
        const broken = brokenConditions(problem, solve({ ...problem, A }));
        expect({ kind, seed, broken }).toEqual({ kind, seed, broken: [] });
      }
    });
  });
});

test('random limits agree with brute force, on the optimum and on whether there is one', () => {
  const seen = new Set();
  for (let seed = 0; seed < 60; seed++) {
    const r = new Random(seed);
    const [A, C] = [MATRICES.integer(r, 1 + r.index(4), 3), MATRICES.integer(r, 3, 3)];
    const rowLower = list(3, () => r.index(5) - 2);
    const rowUpper = rowLower.map((low) => low + [0, 1, Infinity][r.index(3)]);
    const options = { C, rowLower, rowUpper, lower: seed % 2 ? 0 : -Infinity };
    const problem = { A, b: A.map(() => r.normal()), options };
    const [{ status, residualNorm }, least] = [solve(problem), bruteForce(problem)];
    expect(status).toBe(least < Infinity ? 'optimal' : 'infeasible');
    if (least < Infinity) expect(residualNorm).toBeCloseTo(least, 9);
    seen.add(status);
  }
  expect(seen.size).toBe(2);
});

test('the multipliers are the rates of change of half the squared residual', () => {
  const result = constrainedLstsq(I2, [-1, 5], { lower: 0, C: [[0, 2]], rowUpper: 4 });
  expect([...result.x, ...result.reducedCosts, ...result.rowDuals]).toEqual([0, 2, 1, 0, -1.5]);
});

test('a bound that is only just active is met exactly', () => {
  const A = MATRICES.gaussian(new Random(1), 30, 12);
  const b = A.map((row) => row.reduce((sum, value, j) => sum + (j % 3 ? 0.1 : 0.7) * value, 0));
  const { x } = constrainedLstsq(A, b, { lower: 0.1 });
  expect(x.filter((value) => value === 0.1)).toHaveLength(8);
});

test('units do not matter', () => {
  const A = [
    [1e150, 0],
    [0, 1e-150],
  ];
  expect(near(constrainedLstsq(A, [3e20, 2e-20], { lower: 0 }).x)).toEqual(near([3e-130, 2e130]));
  const wide = A.map((row) => [...row, 0]);
  expect(near(constrainedLstsq(wide, [3e20, 2e-20], { lower: 0 }).x)[1]).toBe(2e130);
  const sum = { C: [[1e-200, 1e-200]], rowLower: 1e-200, rowUpper: 1e-200 };
  expect(near(constrainedLstsq(I2, [0, 0], sum).x)).toEqual(near([0.5, 0.5]));
});

test('rows that are nearly parallel are not called infeasible, and a narrow conflict is', () => {
  const rows = (last, sides) => ({
    C: [
      [1, 1],
      [1, last],
    ],
    rowLower: sides,
    rowUpper: sides,
  });
  expect([...constrainedLstsq(I2, [0, 0], rows(1 + 2 ** -33, [1, 2])).x]).toEqual([
    1 - 2 ** 33,
    2 ** 33,
  ]);
  expect(constrainedLstsq(I2, [0, 0], rows(1, [0.3, 0.1 + 0.2])).status).toBe('optimal');
  expect(constrainedLstsq(I2, [0, 0], rows(1, [1, 1 + 1e-9])).status).toBe('infeasible');
  expect(constrainedLstsq(I2, [0, 0], { C: [[0, 0]], rowLower: 1 }).status).toBe('infeasible');
  expect(constrainedLstsq(I2, [0, 0], { lower: [0, 2], upper: 1 })).toMatchObject({
    status: 'infeasible',
    residualNorm: NaN,
  });
});

test('hundreds of rows through one point cause no cycle', () => {
  const r = new Random(2);
  const [A, C] = [MATRICES.gaussian(r, 40, 20), MATRICES.integer(r, 300, 20)];
  const problem = { A, b: A.map(() => r.normal()), options: { C, rowUpper: 0 } };
  expect(brokenConditions(problem, solve(problem))).toEqual([]);
});

test('the limit on iterations is kept, and leaves x within its bounds', () => {
  const problem = problemOf('gaussian', 'simplex', 3, 30);
  const stages = [];
  const onProgress = ({ stage }) => stages.push(stage);
  const result = solve({
    ...problem,
    options: { ...problem.options, maxIterations: 1, onProgress },
  });
  expect([result.status, result.iterations, stages.length]).toEqual(['max-iterations', 1, 1]);
  expect(Math.min(...result.x)).toBeGreaterThanOrEqual(0);
});

test.each([
  [{ lower: [0] }, 'ERR_SHAPE', /options.lower: expected a number, or 2 entries/],
  [{ upper: [1, NaN] }, 'ERR_NOT_FINITE', /options.upper\[1\]/],
  [{ lower: Infinity }, 'ERR_NOT_FINITE', /options.lower/],
  [{ rowUpper: 1 }, 'ERR_OPTION', /options.C/],
  [{ C: [[1, 1]] }, 'ERR_OPTION', /rowLower or rowUpper/],
  [{ C: [[1]], rowUpper: 1 }, 'ERR_SHAPE', /2 columns/],
  [{ C: [[1, NaN]], rowUpper: 1 }, 'ERR_NOT_FINITE', /C\[0\]\[1\]/],
  [{ lb: 0 }, 'ERR_OPTION', /"lb"/],
])('%j is refused', (options, code, message) => {
  const error = thrownBy(() => constrainedLstsq(I2, [1, 1], options));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
});

describe('large and sparse', () => {
  const n = 3200;
  const stencil = (weights, size = n) =>
    sparse(size - weights.length + 1, size, (put) => {
      for (let i = 0; i + weights.length <= size; i++) weights.forEach((w, k) => put(i, i + k, w));
    });
  const r = new Random(5);
  const noisy = list(n, (i) => (5 * i) / n + r.normal());
  const distance = (x, y) => Math.max(...y.map((value, j) => Math.abs(x[j] - value)));

  test('isotonic regression agrees with pooling adjacent violators', () => {
    const pools = [];
    for (const value of noisy) {
      const pool = { sum: value, count: 1 };
      while (pools.length > 0 && pools.at(-1).sum / pools.at(-1).count > pool.sum / pool.count) {
        const { sum, count } = pools.pop();
        pool.sum += sum;
        pool.count += count;
      }
      pools.push(pool);
    }
    const pooled = pools.flatMap(({ sum, count }) => list(count, () => sum / count));
    const { x } = constrainedLstsq(stencil([1]), noisy, { C: stencil([-1, 1]), rowLower: 0 });
    expect(distance(x, pooled)).toBeLessThan(1e-12);
  });

  test('a projection on the simplex, whose row is full, is a shift and a cut', () => {
    let sum = -1;
    const shift = Math.max(...noisy.toSorted((a, b) => b - a).map((v, k) => (sum += v) / (k + 1)));
    const options = { lower: 0, C: [list(n, () => 1)], rowLower: 1, rowUpper: 1 };
    const { x } = constrainedLstsq(stencil([1]), noisy, options);
    const expected = noisy.map((value) => Math.max(0, value - shift));
    expect(distance(x, expected)).toBeLessThan(1e-12);
  });

  test('a chain that cannot fit in its box is infeasible', () => {
    const options = { lower: 0, upper: 1, C: stencil([-1, 1]), rowLower: 2 / n };
    expect(constrainedLstsq(stencil([1]), noisy, options).status).toBe('infeasible');
  });

  test('a blur that defeats pivoting goes through the interior point, to the dense answer', () => {
    const A = stencil(
      list(15, (k) => Math.exp(-((k - 7) ** 2) / 12)),
      320,
    );
    const b = list(A.rows, (i) => 1 + Math.sin(i / 3) + 0.01 * r.normal());
    const stages = new Set();
    const result = constrainedLstsq(A, b, { lower: 0, onProgress: (p) => stages.add(p.stage) });
    expect([...stages]).toEqual(['block pivoting', 'interior point']);
    const problem = { A: A.toDense().toArray(), b, options: { lower: 0 } };
    expect(brokenConditions(problem, result)).toEqual([]);
    expect(result.residualNorm).toBeCloseTo(solve(problem).residualNorm, 10);
  });
});

describeWithScipy('beside SciPy', () => {
  test('no residual is larger than that of nnls or of lsq_linear', () => {
    const problems = Object.keys(MATRICES).flatMap((matrix) =>
      list(6, (seed) => ({
        ...problemOf(matrix, 'nonnegative', seed, 30),
        options: seed % 2 ? { lower: 0 } : { lower: -0.5, upper: 1 },
      })),
    );
    const program = `
from scipy.optimize import lsq_linear, nnls
result = [lsq_linear(p['A'], p['b'], (-0.5, 1), 'bvls').x.clip(-0.5, 1) if 'upper' in p['options']
          else nnls(p['A'], p['b'], maxiter=10000)[0] for p in given]`;
    scipy(program, problems).forEach((x, k) => {
      const [problem, theirs] = [problems[k], residualOf(problems[k], x)];
      // On dependent columns nnls may fit rounding errors, with an x of 1e15.
      if (Math.max(...x) > 1e10) return;
      const slack = 1e-11 * Math.hypot(...problem.b);
      expect(residualOf(problem, solve(problem).x)).toBeLessThanOrEqual(theirs + slack);
    });
  });
});

test('a sum of exponentials is taken apart, though AᵀA has lost most of them', () => {
  const A = MATRICES.exponentials(undefined, 200, 60);
  const truth = list(60, (j) => ({ 10: 1, 30: 2, 45: 0.5 })[j] ?? 0);
  const b = A.map((row) => row.reduce((sum, value, j) => sum + value * truth[j], 0));
  const { x, residualNorm } = constrainedLstsq(A, b, { lower: 0 });
  expect(residualNorm).toBeLessThan(1e-13);
  truth.forEach((value, j) => expect(x[j]).toBeCloseTo(value, 7));
});
