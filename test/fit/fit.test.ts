import { readFileSync } from 'node:fs';
import { fitDesign } from '../../lib/fit/fit';
import { findTarget } from '../../lib/cli/regression/target';
import { designOf, modelOf } from '../../lib/fit/model';
import { Random } from '../../lib/core/random';
import { dataPath, describeWithData } from '../support/data';
import { build, gaussian, relativeError } from '../support/plain';
import { describeWithScipy, scipy } from '../support/scipy';

const tableOf = (columns) => build(columns[0].length, columns.length, (i, j) => columns[j][i]);
const noise = (rows, seed) => [...gaussian(rows, 1, seed).data];
const mix = (...terms) =>
  terms[0][1].map((_, i) => terms.reduce((sum, [weight, x]) => sum + weight * x[i], 0));

/** The last column is the target. */
function designFor(columns, intercept = false) {
  const cols = columns.length;
  return designOf(tableOf(columns), modelOf({ cols }, cols - 1, intercept));
}
const fit = (columns, intercept?, options = {}) =>
  fitDesign(designFor(columns, intercept), options);
const groupsOf = ({ collinear }) => collinear.map(({ columns }) => columns);

const [a, b, c, d, y] = [1, 2, 3, 4, 5].map((seed) => noise(40, seed));

describe('collinear groups', () => {
  test('keep separate dependences apart, and leave the innocent out', () => {
    const zeros = a.map(() => 0);
    const columns = [a, c, d, b, mix([2.54, c]), mix([1, a], [-1, b]), zeros, mix([3, c]), y];
    expect(fit(columns).collinear).toEqual([
      { columns: [0, 3, 5], redundant: 1 },
      { columns: [1, 4, 7], redundant: 2 },
      { columns: [6], redundant: 1 },
    ]);
  });

  test('hold the intercept with a full set of dummies', () => {
    const dummies = [0, 1, 2].map((level) => a.map((_, i) => Number(i % 3 === level)));
    expect(groupsOf(fit([a, ...dummies, y], true))).toEqual([[0, 2, 3, 4]]);
  });

  test('hold a term that is a billionth of its sum', () => {
    expect(groupsOf(fit([a, b, c, mix([1, a], [1e-9, b]), y]))).toEqual([[0, 1, 3]]);
  });

  test('leave out a pair that is only nearly collinear, unless tol says otherwise', () => {
    const columns = [a, mix([1, a], [1e-9, b]), c, mix([2, c]), d, y];
    expect(groupsOf(fit(columns))).toEqual([[2, 3]]);
    expect(groupsOf(fit(columns, false, { tol: 1e-6 }))).toEqual([
      [0, 1],
      [2, 3],
    ]);
  });

  test('are those that were planted, in any units', () => {
    const random = new Random(7);
    for (let trial = 0, seed = 10; trial < 60; trial++) {
      const rows = 30 + random.index(200);
      const columns = [];
      const planted = [];
      for (let group = 0; group < 4; group++) {
        const basis = Array.from({ length: 1 + random.index(4) }, () => noise(rows, seed++));
        const sums = Array.from({ length: random.index(3) }, () =>
          mix(...basis.map((x) => [0.5 + random.uniform(), x])),
        );
        const members = [...basis, ...sums].map((x) => mix([10 ** (random.index(25) - 12), x]));
        if (sums.length > 0) planted.push(members.map((_, k) => columns.length + k));
        columns.push(...members);
      }
      const result = fit([...columns, noise(rows, seed++)]);
      expect(groupsOf(result)).toEqual(planted);
    }
  });
});

describe('the fit', () => {
  test('shares a coefficient between copies so that x is shortest', () => {
    const { x, minimumNorm } = fit([a, mix([2, a]), mix([5, a])]);
    expect(relativeError(x, [1, 2])).toBeLessThan(1e-14);
    expect(minimumNorm).toBe(true);
  });

  const times = a.map((_, i) => 1.7e15 + 6e10 * i);
  const trend = times.map((_, i) => 3 + i / 2);
  const [slope, start] = [0.5 / 6e10, 3 - (0.5 * 1.7e15) / 6e10];

  test('keeps the intercept beside times in microseconds', () => {
    const { x, rank, collinear } = fit([times, trend], true);
    expect([rank, collinear]).toEqual([2, []]);
    expect([x[0] / start, x[1] / slope]).toEqual([expect.closeTo(1, 10), expect.closeTo(1, 10)]);
  });

  test('says so when such units cost it the shortest x', () => {
    const { x, rank, minimumNorm } = fit([times, times, trend], true);
    expect([rank, minimumNorm]).toEqual([2, false]);
    expect((x[1] + x[2]) / slope).toBeCloseTo(1, 10);
  });

  test('has no R² for a constant target', () => {
    expect(fit([a, a.map(() => 0.1)], true).rSquared).toBeNaN();
  });
});

describeWithScipy('a triangular factor in place of the table', () => {
  test("gives SciPy's coefficients, the same R² and the same groups", () => {
    const [p, q, r, e] = [1, 2, 3, 4].map((seed) => noise(3000, seed));
    const target = mix([1, p], [2, r], [1, e]).map((value) => value + 7);
    const design = designFor([p, r, q, mix([0.1, p], [0.3, q]), target], true);
    const { R, x, rSquared } = scipy(
      `X, y = np.array(given['X']), np.array(given['y'])
x = scipy.linalg.lstsq(X, y, cond=1e-10)[0]
result = dict(R=np.linalg.qr(np.c_[X, y], 'r'), x=x, rSquared=1 - np.var(y - X @ x) / np.var(y))`,
      { X: design.X.toArray(), y: design.y },
    );
    const X = build(6, 5, (i, j) => R[i][j]);
    for (const given of [design, { ...design, X, y: Float64Array.from(R, (row) => row[5]) }]) {
      const result = fitDesign(given, {});
      expect(relativeError(result.x, x)).toBeLessThan(1e-12);
      expect(result.rSquared).toBeCloseTo(rSquared, 12);
      expect(groupsOf(result)).toEqual([[1, 3, 4]]);
    }
  });
});

describeWithData("NIST's certified regressions", () => {
  test.each([
    ['Longley', 1, true, 1e-10],
    ['Pontius', 2, true, 1e-11],
    ['NoInt1', 1, false, 1e-14],
    ['Filip', 10, true, 1e-6],
  ])('%s', (name, degree, intercept, error) => {
    const text = readFileSync(dataPath('nist', `${name}.dat`), 'utf8');
    const certified = [...text.matchAll(/^ +B\d+ +(\S+)/gm)].map((match) => Number(match[1]));
    const rows = text
      .trim()
      .split('\n')
      .slice(60)
      .map((line) => line.trim().split(/\s+/).map(Number));
    const [target, ...given] = rows[0].map((_, j) => rows.map((row) => row[j]));
    const powers = Array.from({ length: degree - 1 }, (_, k) => given[0].map((x) => x ** (k + 2)));
    const { x, rSquared, collinear } = fit([...given, ...powers, target], intercept);
    expect(Math.max(...certified.map((value, k) => Math.abs(x[k] / value - 1)))).toBeLessThan(
      error,
    );
    expect(rSquared).toBeCloseTo(Number(/R-Squared +(\S+)/.exec(text)[1]), 9);
    expect(collinear).toEqual([]);
  });
});

describe('names', () => {
  test('are never the same twice, nor empty', () => {
    const columnNames = ['x', '', 'x', 'intercept', 'y'];
    expect(modelOf({ cols: 5, columnNames }, 4, true).names).toEqual([
      'intercept',
      'x',
      'column 2',
      'x (column 3)',
      'intercept (column 4)',
    ]);
  });

  test('come before numbers', () => {
    const heading = { cols: 3, columnNames: ['3', 'x', 'x'] };
    expect([findTarget(heading, 3), findTarget(heading, 2)]).toEqual([0, 1]);
    expect(() => findTarget(heading, 'x')).toThrow('columns 2 and 3 are called "x"');
  });
});
