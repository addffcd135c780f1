// Sparse problems whose structure, not their conditioning, is the difficulty.
import { factorize, lstsq, pinv, SparseMatrix } from '../../../lib';
import { Random } from '../../../lib/core/random';
import {
  column,
  dot,
  gaussian,
  norm,
  product,
  reference,
  relativeError,
  sparse,
  transposed,
} from '../../support/plain';
import { edgesOf, grid, solveWithStages } from './problems';

const centred = (x) => {
  const mean = x.reduce((sum, value) => sum + value, 0) / x.length;
  return x.map((value) => value - mean);
};
const image = (A, x) => product(A, column(x)).data;

function transposedSparse(A) {
  return sparse(A.cols, A.rows, (put) => {
    for (let j = 0; j < A.cols; j++) {
      for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) put(j, A.rowIndex[p], A.values[p]);
    }
  });
}

test('a free levelling grid gets the heights with mean zero', () => {
  const A = sparse(edgesOf(120), 120 ** 2, (put) => grid(120, put));
  const heights = gaussian(A.cols, 1).data;
  const { x, rank } = lstsq(A, image(A, heights));
  expect(rank).toBe(A.cols - 1);
  expect(relativeError(x, centred(heights))).toBeLessThan(1e-13);
});

test('thousands of separate networks each get their own mean', () => {
  const count = 4000;
  const A = sparse(count * edgesOf(4), count * 16, (put) => {
    for (let k = 0; k < count; k++) grid(4, put, k * edgesOf(4), k * 16);
  });
  const heights = gaussian(A.cols, 1).data;
  const wanted = Array.from({ length: count }, (_, k) => [
    ...centred(heights.subarray(16 * k, 16 * k + 16)),
  ]).flat();
  const { x, rank } = lstsq(A, image(A, heights));
  expect(rank).toBe(count * 15);
  expect(relativeError(x, wanted)).toBeLessThan(1e-13);
});

describe('dense rows', () => {
  const side = 150;
  const [m, n] = [edgesOf(side), side * side];
  const heights = gaussian(n, 1).data;
  const withRows = (...rows) =>
    sparse(m + rows.length, n, (put) => {
      grid(side, put);
      rows.forEach((row, k) => row.forEach((value, j) => put(m + k, j, value)));
    });
  const ones = new Float64Array(n).fill(1);
  const balanced = centred(gaussian(n, 1, 2).data);

  test.each([
    ['one that fixes the datum', [ones], n],
    ['the same one twice', [ones, ones, balanced], n],
    ['one that leaves the datum free', [balanced], n - 1],
  ])('%s', (_, rows, wantedRank) => {
    const A = withRows(...rows);
    const At = transposedSparse(A);
    // Noise that no heights can explain: a circuit around the first square of the grid.
    const b = image(A, heights);
    [
      [0, 1],
      [3, 1],
      [2 * side - 1, -1],
      [1, -1],
    ].forEach(([row, sign]) => (b[row] += 10 * sign));
    const { x, rank, residualNorm, stages } = solveWithStages(A, b);
    expect(stages).toContain('dense rows');
    expect(rank).toBe(wantedRank);
    expect(residualNorm).toBeCloseTo(20, 9);
    expect(relativeError(x, rank === n ? heights : centred(heights))).toBeLessThan(1e-12);

    // As dense columns of a wide matrix: the shortest y with Aᵀy = Aᵀ(Ah) is Ah itself.
    const y = image(A, heights);
    expect(relativeError(lstsq(At, image(At, y)).x, y)).toBeLessThan(1e-10);
    const N = factorize(A).nullSpace();
    expect(N.cols).toBe(n - wantedRank);
    if (N.cols > 0)
      expect(
        relativeError(
          N.data,
          ones.map(() => Math.sign(N.data[0]) / side),
        ),
      ).toBeLessThan(1e-12);
  });

  test('an arrow matrix, with a dense row and a dense column', () => {
    const order = 30_000;
    const A = sparse(order, order, (put) => {
      put(0, 0, order - 1);
      for (let k = 1; k < order; k++) {
        put(k, k, 1);
        put(0, k, -1);
        put(k, 0, -1);
      }
    });
    const wanted = centred(gaussian(order, 1).data);
    const { x, rank } = lstsq(
      A,
      image(A, wanted).map((value) => value + 1),
    );
    expect(rank).toBe(order - 1);
    expect(relativeError(x, wanted)).toBeLessThan(1e-10);
  });

  test('rows that alone are ill-conditioned, and dense ones that make up for it', () => {
    const order = 3000;
    const weights = gaussian(3, order, 3);
    const A = sparse(order + 3, order, (put) => {
      for (let j = 0; j < order; j++) {
        put(j, j, [1e-9, 1e-6, 0][j] ?? 1);
        for (let k = 0; k < 3; k++) put(order + k, j, weights.get(k, j));
      }
    });
    const wanted = gaussian(order, 1).data;
    const { x, rank } = lstsq(A, image(A, wanted));
    expect(rank).toBe(order);
    expect(relativeError(x, wanted)).toBeLessThan(1e-12);
  });
});

test('a singular value of 2⁻⁵⁰⁰⁰, which no pivot shows, is found', () => {
  const n = 5000;
  const A = sparse(n, n, (put) => {
    for (let k = 0; k < n; k++) put(k, k, 1);
    for (let k = 1; k < n; k++) put(k - 1, k, -2);
  });
  const factors = factorize(A);
  expect(factors.rank).toBe(n - 1);
  const nullVector = Float64Array.from({ length: n }, (_, k) => (Math.sqrt(3) / 2) * 0.5 ** k);
  expect(Math.abs(dot(factors.nullSpace().data, nullVector))).toBeCloseTo(1, 13);
  const any = gaussian(n, 1).data;
  const along = dot(any, nullVector);
  const wanted = any.map((value, k) => value - along * nullVector[k]);
  expect(relativeError(factors.solve(image(A, any)), wanted)).toBeLessThan(1e-13);
});

test('a matrix that is nearly all empty costs only its entries', () => {
  const A = SparseMatrix.fromTriplets(400_000, 300_000, [5, 5, 9], [7, 299_999, 8], [3, 4, 2]);
  const b = new Float64Array(A.rows).fill(50);
  const { x, rank } = lstsq(A, b);
  expect(rank).toBe(2);
  expect(relativeError([x[7], x[299_999], x[8]], [6, 8, 25])).toBeLessThan(1e-15);
  expect(norm(x)).toBeCloseTo(Math.hypot(6, 8, 25), 12);
});

test('tiny entries of a large diagonal need no iteration', () => {
  const n = 100_000;
  const A = sparse(n, n, (put) => {
    for (let k = 0; k < n; k++) put(k, k, k % 2 ? 1e-12 : 2);
  });
  const { x, rank } = lstsq(A, new Float64Array(n).fill(1));
  expect(rank).toBe(n / 2);
  expect(
    relativeError(
      x,
      x.map((_, k) => (k % 2 ? 0 : 0.5)),
    ),
  ).toBeLessThan(1e-15);
});

test('random patterns of every shape and density agree with the SVD', () => {
  const random = new Random(9);
  for (let trial = 0; trial < 300; trial++) {
    const [m, n] = [1 + random.index(40), 1 + random.index(40)];
    const value = trial % 2 ? () => random.normal() : () => random.index(5) - 2;
    const A = sparse(m, n, (put) => {
      for (let k = random.index(3 * (m + n)); k > 0; k--)
        put(random.index(m), random.index(n), value());
    });
    const truth = reference(A.toDense());
    expect(factorize(A).rank).toBe(truth.rank);
    expect(relativeError(pinv(A), truth.pinv)).toBeLessThan(100 * Number.EPSILON * truth.condition);
    expect(relativeError(transposed(pinv(transposedSparse(A))), truth.pinv)).toBeLessThan(
      100 * Number.EPSILON * truth.condition,
    );
  }
});
