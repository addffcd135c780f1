// The solvers of the Newton system for tall problems and in doubled precision.
import { solveLp, SparseMatrix } from '../../lib';
import { indexRange } from '../../lib/core/indices';
import { addTimesDoubled, doubled } from '../../lib/kernels/doubled';
import { doubledLu } from '../../lib/kernels/sparse/doubled-lu';
import { dependentColumns, hasNearDependence } from '../../lib/lp/dependence';
import { Driver } from '../../lib/lp/driver';
import { isTall, TallNewton } from '../../lib/lp/newton/tall';
import { member } from './families';
import { drawing, mat, times, vec } from './families/draw';
import { startJudge } from './families/judge';

const draw = drawing(1);
const vector = (length, entry) => Float64Array.from(vec(length, entry));
const near = (values, digits) => [...values].map((value) => expect.closeTo(value, digits));

afterEach(() => jest.restoreAllMocks());

test('a tall step meets both Newton equations, with a row that has no column of its own', () => {
  const A = mat(60, 4 + 59, (i, j) => (j < 4 ? draw.normal() : j === 4 + i ? -2 : 0));
  expect(isTall(SparseMatrix.from(A))).toBe(true);
  const solver = new TallNewton(SparseMatrix.from(A));
  const [r, h] = [vector(60, draw.normal), vector(63, draw.normal)];
  const theta = vector(63, (j) => (j < 4 ? 1e20 : Math.exp(draw.normal())));
  const [dx, dy] = [new Float64Array(63), new Float64Array(60)];
  solver.update(theta);
  solver.solve(r, h, dx, dy);
  solver.release();
  expect(times(A, dx)).toEqual(near(r, 7));
  const prices = times(
    mat(63, 60, (j, i) => A[i][j]),
    dy,
  );
  expect(prices.map((price, j) => price - dx[j] / theta[j])).toEqual(near(h, 4));
});

describe('LU in doubled precision', () => {
  const settings = (n) => ({
    order: indexRange(n),
    diagonalShare: 0.1,
    negligible: 0,
    mostWork: 1e9,
  });

  test.each([
    // Its condition number is 1e19, and its entries are whole.
    ['a Hilbert matrix', mat(14, 14, (i, j) => 80313433200 / (i + j + 1)), 9],
    [
      'a sparse matrix with no diagonal',
      mat(90, 90, (i, j) =>
        j === (7 * i + 3) % 90 ? 9 : i !== j && draw.uniform() < 0.03 ? draw.whole(1, 5) : 0,
      ),
      14,
    ],
  ])('solves with %s', (_, rows, digits) => {
    const [A, n] = [SparseMatrix.from(rows), rows.length];
    const wanted = vector(n, () => draw.whole(-9, 9));
    const x = doubled(new Float64Array(n));
    const lu = doubledLu(A, settings(n));
    lu.addSolution(doubled(Float64Array.from(times(rows, wanted))), x);
    expect([...x.high]).toEqual(near(wanted, digits));
    expect(() => lu.addSolution(doubled(new Float64Array(1)), x)).toThrow(/longer array/);
    lu.release();
    expect(() => lu.addSolution(x, x)).toThrow(/released/);
  });

  test('keeps to its limit on work, and refuses an order that repeats', () => {
    const A = SparseMatrix.from(mat(30, 30, draw.normal));
    expect(doubledLu(A, { ...settings(30), mostWork: 1000 })).toBeUndefined();
    expect(() => doubledLu(A, { ...settings(30), order: new Int32Array(30) })).toThrow(
      /permutation/,
    );
  });

  test('a product keeps what cancels in doubles', () => {
    const y = doubled(new Float64Array(1));
    const x = doubled(Float64Array.of(1e17, 1, 1e17));
    const terms = addTimesDoubled(y, -1, SparseMatrix.from([[3, 1, -3]]), x);
    expect([y.high[0], terms[0]]).toEqual([-1, 6e17]);
  });

  test.each([
    ['independent', (t) => [1e-20, t, 1e20 * t * t], 0, false],
    ['dependent up to rounding', (t) => [1, t, 0.1 * t + 0.3], 1, false],
    ['nearly dependent', (t) => [1, 1.7e12 + t], 0, true],
  ])('tells columns that are %s', (_, row, dependent, isNear) => {
    const A = SparseMatrix.from(vec(10, row));
    expect([dependentColumns(A, 1e6).length, hasNearDependence(A, 1e6)]).toEqual([
      dependent,
      isNear,
    ]);
  });
});

test('auxiliary programs give the verdict where doubled precision is too dear', async () => {
  const judge = await startJudge();
  jest.spyOn(Driver.prototype, 'runHomogeneous').mockImplementation(function () {
    this.isTooLarge = true;
  });
  const statuses = vec(40, (seed) => {
    const problem = member('free and empty lines', seed);
    const result = solveLp(problem);
    expect([seed, judge(problem, result)]).toEqual([seed, 'right']);
    return result.status;
  });
  expect(new Set(statuses).size).toBe(3);
});
