import { Matrix, SparseMatrix, updatablePinv } from '../../lib';
import { Random } from '../../lib/core/random';
import {
  build,
  column,
  dot,
  EPS,
  fromFactors,
  gaussian,
  geometric,
  norm,
  orthonormal,
  product,
  reference,
  relativeError,
  thrownBy,
  times,
  transposed,
  withSingularValues,
} from '../support/plain';

const apply = (A, x) => product(A, column(x)).data;
const scale = (x, factor) => x.map((value) => value * factor);
const plusOuter = (A, u, v) => build(A.rows, A.cols, (i, j) => A.get(i, j) + u[i] * v[j]);
const withColumn = (A, a, at) =>
  build(A.rows, A.cols + 1, (i, j) => (j === at ? a[i] : A.get(i, j - Number(j > at))));
const withoutColumn = (A, at) => build(A.rows, A.cols - 1, (i, j) => A.get(i, j + Number(j >= at)));
const withRow = (A, a, at) => transposed(withColumn(transposed(A), a, at));
const withoutRow = (A, at) => transposed(withoutColumn(transposed(A), at));

/** `updated` holds factor·A, with the rank and the pseudoinverse that the definition gives. */
function expectInverts(updated, A, { factor = 1, tol = undefined } = {}) {
  const { rank, pinv, condition } = reference(A, tol);
  expect([updated.rows, updated.cols, updated.rank]).toEqual([A.rows, A.cols, rank]);
  expect(relativeError(times(updated.matrix, 1 / factor), A)).toBeLessThan(30 * EPS);
  expect(relativeError(times(updated.pinv, factor), pinv)).toBeLessThan(200 * EPS * condition);
}

describe.each([1, 1e290, 1e-290])('at scale %p', (factor) => {
  describe.each([
    [24, 16],
    [16, 24],
  ])('a %i×%i matrix of rank 8', (m, n) => {
    const A = withSingularValues(m, n, geometric(8, 1, 0.2));
    const [x, y] = [gaussian(n, 1, 3).data, gaussian(m, 1, 4).data];
    const X = reference(A).pinv;
    const [inColumns, inRows] = [apply(A, x), apply(transposed(A), y)];

    test.each([
      [1, y, x, false, 9],
      [2, inColumns, x, true, 8],
      [3, inColumns, x, false, 8],
      [4, y, inRows, true, 8],
      [5, y, inRows, false, 8],
      ['3 and 5', inColumns, inRows, false, 8],
      [6, inColumns, inRows, true, 7],
    ])('rank-one update, case %s', (_, c, d, isZeroBeta, rank) => {
      const u = scale(c, isZeroBeta ? -1 / dot(d, apply(X, c)) : 1 / norm(c) / norm(d));
      const updated = updatablePinv(times(A, factor)).addRankOne(scale(u, factor), d);
      expectInverts(updated, plusOuter(A, u, d), { factor });
      expect([updated.rank, updated.recomputations]).toEqual([rank, 0]);
    });

    describe.each([
      ['Column', withColumn, n, y, inColumns],
      ['Row', withRow, m, x, inRows],
    ])('add%s, and its removal', (Line, withLine, count, independent, dependent) => {
      test.each([
        ['independent', independent, 9],
        ['dependent', dependent, 8],
        ['zero', scale(dependent, 0), 8],
      ])('%s', (_, a, rank) => {
        for (const at of [0, 5, undefined]) {
          const larger = withLine(A, a, at ?? count);
          const grown = updatablePinv(times(A, factor))[`add${Line}`](scale(a, factor), at);
          expectInverts(grown, larger, { factor });
          const shrunk = updatablePinv(times(larger, factor))[`remove${Line}`](at ?? count);
          expectInverts(shrunk, A, { factor });
          expect([grown.rank, grown.recomputations, shrunk.recomputations]).toEqual([rank, 0, 0]);
        }
      });
    });
  });
});

describe('200 updates in a row need no recomputation', () => {
  test.each([1, 2, 3])('singular values come and go, seed %i', (seed) => {
    const random = new Random(seed);
    const [U, V] = [orthonormal(40, 20, seed), orthonormal(30, 20, seed + 10)];
    const sigma = Array.from({ length: 20 }, (_, k) => k % 2);
    const updated = updatablePinv(fromFactors(U, sigma, V));
    for (let step = 0; step < 200; step++) {
      const k = random.index(20);
      const next = sigma[k] ? 0 : 1 + random.uniform();
      updated.addRankOne(scale(U.column(k), next - sigma[k]), V.column(k));
      sigma[k] = next;
      const exact = fromFactors(
        V,
        sigma.map((value) => value && 1 / value),
        U,
      );
      expect(updated.rank).toBe(sigma.filter(Boolean).length);
      expect(relativeError(updated.pinv, exact)).toBeLessThan(200 * EPS);
    }
    expect(updated.recomputations).toBe(0);
  });

  test.each([1, 2, 3])('random terms come and go, seed %i', (seed) => {
    const random = new Random(seed);
    const draw = (size) => scale(random.normalMatrix(size, 1).data, size ** -0.5);
    const base = withSingularValues(40, 30, geometric(6, 2, 1), seed);
    const updated = updatablePinv(base);
    const terms = [];
    for (let step = 1; step <= 200; step++) {
      if (random.index(10) >= terms.length) {
        terms.push([draw(40), draw(30)]);
        updated.addRankOne(...terms.at(-1));
      } else {
        const [[u, v]] = terms.splice(random.index(terms.length), 1);
        updated.addRankOne(scale(u, -1), v);
      }
      expect(updated.rank).toBe(6 + terms.length);
      if (step % 50 === 0)
        expectInverts(
          updated,
          terms.reduce((A, [u, v]) => plusOuter(A, u, v), base),
        );
    }
    expect(updated.recomputations).toBe(0);
  });

  test.each([1, 2, 3])('rows and columns come and go, seed %i', (seed) => {
    const random = new Random(seed);
    const draw = (size) => random.normalMatrix(size, 1).data;
    let A = gaussian(40, 10, seed + 10);
    const updated = updatablePinv(A);
    for (let round = 1; round <= 50; round++) {
      const [i, j] = [random.index(40), random.index(10)];
      const row = apply(transposed(A), scale(draw(40), 0.15));
      A = withRow(A, row, i);
      const isDependent = round % 3 === 0;
      const a = isDependent ? apply(A, scale(draw(10), 0.3)) : draw(41);
      // A dependent column that stayed in place of another could make A ill-conditioned.
      const [oldRow, oldColumn] = [random.index(41), isDependent ? j : random.index(11)];
      A = withoutColumn(withoutRow(withColumn(A, a, j), oldRow), oldColumn);
      updated.addRow(row, i).addColumn(a, j).removeRow(oldRow).removeColumn(oldColumn);
      expectInverts(updated, A);
    }
    expect(updated.recomputations).toBe(0);
  });
});

describe('close calls', () => {
  const diagonal = (...d) => build(20, 10, (i, j) => (i === j ? (d[i] ?? 0) : 0));
  const unit = (size, k, value = 1) =>
    Array.from({ length: size }, (_, i) => (i === k ? value : 0));

  test.each([1e-3, 0.5, 0.9, 1.1, 2, 1e3, 1e9])('a new singular value at %p·tol', (ratio) => {
    const sigma = ratio * 20 * EPS;
    const updated = updatablePinv(diagonal(1, 1, 1, 1, 1));
    updated.addRankOne(unit(20, 5, sigma), unit(10, 5));
    expectInverts(updated, diagonal(1, 1, 1, 1, 1, sigma));
    expect(updated.rank).toBe(ratio > 1 ? 6 : 5);
  });

  test('a large row drowns a singular value, which returns when the row goes', () => {
    const A = diagonal(1, 1e-6);
    const updated = updatablePinv(A).addRow(unit(10, 0, 1e12));
    expect(updated.rank).toBe(1);
    expectInverts(updated.removeRow(20), A);
    expect(updated.recomputations).toBe(2);
  });

  test.each([1e-3, 1e-6, 1e-9, 1e-12])('a column %p from dependent leaves no trace', (gap) => {
    const A = gaussian(20, 6);
    const a = gaussian(20, 1, 2).data.map((value, i) => A.get(i, 0) + gap * value);
    const updated = updatablePinv(A).addColumn(a);
    expectInverts(updated, withColumn(A, a, 6));
    expectInverts(updated.removeColumn(6), A);
  });

  test.each([0, 1e-3, 0.3])('tol = %p is kept', (tol) => {
    let A = withSingularValues(12, 5, [2, 1, 0.5, 1e-2, 1e-5]);
    const updated = updatablePinv(A, { tol });
    for (let seed = 5; seed < 15; seed++) {
      const row = scale(gaussian(5, 1, seed).data, 10 ** (seed / 2 - 7));
      A = withRow(A, row, A.rows);
      expectInverts(updated.addRow(row), A, { tol });
    }
  });
});

describe('the interface', () => {
  test('grows from nothing and shrinks to nothing', () => {
    const updated = updatablePinv([]).addColumn([]).addColumn([]).addRow([0, 0]);
    expect([updated.rank, updated.pinv.toArray()]).toEqual([0, [[0], [0]]]);
    expectInverts(updated.addRankOne([1], [3, 4]), Matrix.from([[3, 4]]));
    expectInverts(updated.addRankOne([0], [1, 1]), Matrix.from([[3, 4]]));
    expectInverts(updated.removeColumn(0), Matrix.from([[4]]));
    updated.removeRow(0);
    expect([updated.rank, updated.pinv.rows, updated.pinv.cols]).toEqual([0, 1, 0]);
    expectInverts(updated.addRow([2]), Matrix.from([[2]]));
    expectInverts(updated.removeColumn(0).addColumn([5]), Matrix.from([[5]]));
    expect(updated.recomputations).toBe(0);
  });

  test('takes a sparse matrix', () => {
    const A = gaussian(5, 3);
    expectInverts(updatablePinv(SparseMatrix.from(A)).removeRow(1), withoutRow(A, 1));
  });

  test('shares no storage with the caller', () => {
    const [A, u, v] = [gaussian(5, 3), gaussian(5, 1, 2), gaussian(3, 1, 3)];
    const updated = updatablePinv(A).addRankOne(u.data, v.data);
    expect([A, u, v]).toEqual([gaussian(5, 3), gaussian(5, 1, 2), gaussian(3, 1, 3)]);
    const expected = withoutRow(plusOuter(A, u.data, v.data), 0);
    for (const M of [A, u, v, updated.matrix, updated.pinv]) M.data.fill(NaN);
    expectInverts(updated.removeRow(0), expected);
  });

  test.each([
    ['ERR_SHAPE', (P) => P.addRankOne([1, 2], [1, 2])],
    ['ERR_SHAPE', (P) => P.addRow([1, 2])],
    ['ERR_TYPE', (P) => P.addColumn(['1', 2])],
    ['ERR_TYPE', (P) => P.addRankOne([1, 2])],
    ['ERR_NOT_FINITE', (P) => P.addColumn([1, NaN])],
    ['ERR_INDEX', (P) => P.addColumn([1, 2], 2)],
    ['ERR_INDEX', (P) => P.removeRow(2)],
    ['ERR_INDEX', (P) => P.removeColumn()],
    ['ERR_OVERFLOW', (P) => P.addRankOne([1e200, 1], [1e200])],
    ['ERR_OVERFLOW', (P) => P.removeRow(0)],
    ['ERR_OPTION', () => updatablePinv([[1]], { tolerance: 1 })],
    ['ERR_NOT_FINITE', () => updatablePinv([[Infinity]])],
  ])('%s leaves the state as it was (%#)', (code, call) => {
    const A = Matrix.from([[2], [1e-320]]);
    const updated = updatablePinv(A);
    expect(thrownBy(() => call(updated)).code).toBe(code);
    expectInverts(updated, A);
    expect(updated.recomputations).toBe(0);
  });
});
