import { SparseMatrix } from '../../lib';
import { Random } from '../../lib/core/random';
import {
  addQuotients,
  complementaryStep,
  entryProducts,
  geometricFactors,
  lineSizes,
  proximalInverse,
  pullProducts,
  stepToBoundary,
} from '../../lib/kernels/interior-point';
import { largestMagnitude } from '../../lib/kernels/norms';
import { NormalCholesky } from '../../lib/kernels/sparse/normal-cholesky';

const random = new Random(7);
const vector = (length: number, low = -1): Float64Array =>
  Float64Array.from({ length }, () => low + 2 * random.uniform());
const refused = expect.objectContaining({ code: 'ERR_NATIVE' });

/** [I, columns of `perColumn` random entries] */
function wide(rows: number, extra: number, perColumn: number): SparseMatrix {
  const i = Array.from({ length: rows }, (_, k) => k);
  const j = [...i];
  for (let k = 0; k < extra * perColumn; k++) {
    i.push(Math.floor(rows * random.uniform()));
    j.push(rows + (k % extra));
  }
  return SparseMatrix.fromTriplets(rows, rows + extra, i, j, vector(i.length, 0.5));
}

/** AΘAᵀy */
function normalProduct(A: SparseMatrix, theta: Float64Array, y: Float64Array): Float64Array {
  const product = new Float64Array(A.rows);
  for (let j = 0; j < A.cols; j++) {
    let sum = 0;
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) sum += A.values[p] * y[A.rowIndex[p]];
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++)
      product[A.rowIndex[p]] += A.values[p] * theta[j] * sum;
  }
  return product;
}

const distance = (x: Float64Array, y: Float64Array): number =>
  Math.max(...x.map((value, k) => Math.abs(value - y[k])));

describe('NormalCholesky', () => {
  test.each([
    [1, 0, 0],
    [7, 5, 2],
    [60, 40, 2],
    [150, 200, 3],
    [203, 30, 40],
    [1500, 2500, 4],
  ])(
    'solves with %i rows and %i columns of %i entries, for one Θ after another',
    (rows, extra, perColumn) => {
      const A = wide(rows, extra, perColumn);
      const factor = new NormalCholesky(A);
      for (let round = 0; round < 2; round++) {
        const [theta, expected] = [vector(A.cols, 0.5), vector(rows)];
        const b = normalProduct(A, theta, expected);
        expect(factor.factorize(theta, new Float64Array(rows), 0, 0)).toBe(0);
        const x = new Float64Array(rows);
        factor.solve(b, x);
        expect(distance(x, expected)).toBeLessThan(1e-10);
        factor.solveLower(b, b);
        factor.solveUpper(b, b);
        expect(b).toEqual(x);
      }
      factor.release();
    },
  );

  test('sets a repeated row and an empty one aside', () => {
    // prettier-ignore
    const A = SparseMatrix.from([[1, 2, 0], [0, 0, 0], [1, 2, 0], [0, 1, 3]]);
    const theta = Float64Array.of(1, 2, 3);
    const b = normalProduct(A, theta, vector(4));
    const [factor, x] = [new NormalCholesky(A), new Float64Array(4)];
    expect(factor.factorize(theta, new Float64Array(4), 0, 1e-12)).toBe(2);
    factor.solve(b, x);
    expect(distance(normalProduct(A, theta, x), b)).toBeLessThan(1e-13);
  });

  test('shifts by a share of the diagonal, with what was omitted', () => {
    const factor = new NormalCholesky(SparseMatrix.fromTriplets(2, 1, [0], [0], [2]));
    const x = Float64Array.of(9, 16);
    factor.factorize(Float64Array.of(1), Float64Array.of(6, 8), 0.5, 0);
    factor.solve(x, x);
    expect(distance(x, Float64Array.of(1, 4))).toBeLessThan(1e-15);
  });

  test('refuses wrong lengths, and use too early or too late', () => {
    const [factor, x] = [new NormalCholesky(wide(3, 2, 2)), vector(3, 1)];
    expect(() => factor.solve(x, x)).toThrow(refused);
    expect(() => factor.factorize(x, x, 0, 0)).toThrow(refused);
    factor.factorize(vector(5, 1), x, 0, 0);
    expect(() => factor.solve(x, vector(2))).toThrow(refused);
    factor.release();
    expect(() => factor.solve(x, x)).toThrow(refused);
  });
});

describe('the kernels of a step', () => {
  test.each([0, 1, 4, 11])('agree with their formulas at length %i', (n) => {
    const [x, z, dx, dz, t] = [vector(n, 0.1), vector(n, 0.1), vector(n), vector(n), vector(n)];
    const check = (run: (out: Float64Array) => void, formula: (k: number) => number): void => {
      const out = t.slice();
      run(out);
      out.forEach((value, k) => expect(value).toBeCloseTo(formula(k), 10));
    };
    check(
      (out) => entryProducts(2, x, z, 3, out, 5),
      (k) => 5 + 2 * x[k] * z[k] + 3 * t[k],
    );
    check(
      (out) => entryProducts(2, x, z, 0, out.fill(NaN)),
      (k) => 2 * x[k] * z[k],
    );
    check(
      (out) => addQuotients(-2, z, x, out),
      (k) => t[k] - (2 * z[k]) / x[k],
    );
    check(
      (out) => complementaryStep(t, x, z, dx, out),
      (k) => (t[k] - z[k] * dx[k]) / x[k],
    );
    check(
      (out) => proximalInverse(dx, 4, out),
      (k) => 1 / (t[k] + 4 / (1 + Math.abs(dx[k]))),
    );
    check(
      (out) => pullProducts(out, [x, dx, 0.5], [z, dz, 0.25], 0.4, 0.8),
      (k) => {
        const product = (x[k] + dx[k] / 2) * (z[k] + dz[k] / 4);
        return t[k] + Math.max(Math.min(Math.max(product, 0.4), 0.8) - product, -0.8);
      },
    );
    expect(largestMagnitude(dx)).toBe(Math.max(0, ...dx.map(Math.abs)));
    const step = Math.min(...x.map((value, k) => (dx[k] < 0 ? -value / dx[k] : Infinity)));
    expect(stepToBoundary(x, dx)).toBeCloseTo(step, 10);
    expect(stepToBoundary(x, new Float64Array(n))).toBe(Infinity);
    expect(() => addQuotients(1, x, z, vector(n + 1))).toThrow(refused);
  });

  test('the largest magnitude of a vector with a NaN is NaN', () => {
    expect(largestMagnitude(Float64Array.of(1, NaN, -Infinity, 2, 3))).toBeNaN();
  });

  test('the sizes of the lines leave out zeros', () => {
    const A = SparseMatrix.fromTriplets(3, 2, [0, 0, 1, 1], [0, 1, 0, 1], [-8, 1, 0, 3]);
    const { rows, columns, leastShare } = lineSizes(A);
    expect([...rows, ...columns, leastShare]).toEqual([8, 3, 0, 8, 3, 1 / 8]);
  });

  test('geometric factors undo a scaling of the lines', () => {
    const entries = [1, 2 ** 20, 2 ** -8].map((size) => [size, -size * 2 ** 30]);
    const { row, column } = geometricFactors(SparseMatrix.from(entries), 2);
    const scaled = entries.flatMap((line, i) => line.map((a, j) => row[i] * a * column[j]));
    expect(scaled).toEqual([1, -1, 1, -1, 1, -1]);
  });
});
