import { Matrix, sparseInverse, SparseMatrix } from '../../lib';
import { Random } from '../../lib/core/random';
import { catalogue } from '../support/catalogue';
import {
  build,
  column,
  EPS,
  fromFactors,
  gaussian,
  geometric,
  minus,
  norm,
  orthonormal,
  product,
  reference,
  relativeError,
  sparse,
  thrownBy,
  times,
  transposed,
  withSingularValues,
} from '../support/plain';

const KINDS = ['reflexive', 'ah-symmetric', 'ha-symmetric', 'symmetric'];
const all = (count) => Array.from({ length: count }, (_, k) => k);
const pick = (A, rows, cols) => build(rows.length, cols.length, (i, j) => A.get(rows[i], cols[j]));
const volume = (A) => reference(A).sigma.reduce((total, value) => total * value, 1);
const norm1 = (A) => A.data.reduce((sum, value) => sum + Math.abs(value), 0);

function lowRank(kind, size, rank, seed) {
  if (kind !== 'symmetric')
    return product(gaussian(size + 2, rank, seed), gaussian(rank, size, seed + 50));
  const U = orthonormal(size, rank, seed);
  return fromFactors(
    U,
    all(rank).map((k) => (-1) ** k * (1 + k)),
    U,
  );
}

/** Entries 0, ±1 and ±2 from few patterns, so that ties are everywhere. */
function withTies(kind, size, rank, seed) {
  const random = new Random(seed);
  const bits = () => build(size, rank, () => random.index(2));
  const B = bits();
  return kind === 'symmetric'
    ? fromFactors(
        B,
        all(rank).map((k) => (-1) ** k),
        B,
      )
    : product(B, transposed(bits()));
}

/** Every block one swap away. */
function* neighbours(kind, A, S, T) {
  const swapped = (list, size) =>
    all(size).flatMap((k) => (list.includes(k) ? [] : list.map((_, j) => list.with(j, k))));
  if (kind !== 'ha-symmetric')
    for (const next of swapped(T, A.cols)) yield [kind === 'symmetric' ? next : S, next];
  if (['reflexive', 'ha-symmetric'].includes(kind))
    for (const next of swapped(S, A.rows)) yield [next, T];
}

/** FI(det), FI⁺(det) or BI(det) on the columns, with every determinant computed afresh. */
function searchColumns(A, search, rank) {
  let [T, swaps] = [all(rank), 0];
  const gains = (k) => {
    const size = (cols) => volume(pick(A, all(rank), cols));
    return T.map((_, j) => (T.includes(k) ? 0 : size(T.with(j, k)) / size(T)));
  };
  for (let from = 0; ; swaps++) {
    const peaks = all(A.cols).map((k) => Math.max(...gains(k)));
    if (Math.max(...peaks) <= 1) return { lines: T.sort((a, b) => a - b), swaps };
    const inTurn = all(A.cols).map((k) => (from + k) % A.cols);
    const k =
      search === 'best' ? peaks.indexOf(Math.max(...peaks)) : inTurn.find((k) => peaks[k] > 1);
    const place = gains(k).findIndex((gain) => (search === 'first' ? gain > 1 : gain === peaks[k]));
    [T, from] = [T.with(place, k), k + 1];
  }
}

function normOfInverse(kind, A, S, T) {
  const block = pick(
    A,
    kind === 'ah-symmetric' ? all(A.rows) : S,
    kind === 'ha-symmetric' ? all(A.cols) : T,
  );
  const { rank, pinv } = reference(block, 1e-9);
  return rank < T.length ? Infinity : norm1(pinv);
}

function expectKind(kind, A, inverse, bound = 1e-12) {
  const sparseH = inverse.toSparse();
  const H = sparseH.toDense();
  const { rank } = inverse;
  const [AH, HA] = [product(A, H), product(H, A)];
  expect(relativeError(product(AH, A), A)).toBeLessThan(bound);
  expect(relativeError(product(HA, H), H)).toBeLessThan(bound);
  if (kind === 'ah-symmetric') expect(relativeError(transposed(AH), AH)).toBeLessThan(bound);
  if (kind === 'ha-symmetric') expect(relativeError(transposed(HA), HA)).toBeLessThan(bound);
  if (kind === 'symmetric') expect(relativeError(transposed(H), H)).toBe(0);
  expect(sparseH.nnz).toBeLessThanOrEqual(
    rank * ({ 'ah-symmetric': A.rows, 'ha-symmetric': A.cols }[kind] ?? rank),
  );
  expect(relativeError([inverse.norm1], [norm1(H)])).toBeLessThan(1e-13);
  const B = gaussian(A.rows, 2);
  expect(relativeError(inverse.apply(B), product(H, B))).toBeLessThan(1e-13);
}

describe.each(KINDS)('%s', (kind) => {
  const problems = all(8).flatMap((seed) => [
    lowRank(kind, 11, 4, seed),
    withTies(kind, 10, 4, seed),
  ]);

  test.each(
    ['first', 'first-plus', 'best'].flatMap((search) =>
      ['fast', 'greedy', 'greedy-light'].map((start) => [search, start]),
    ),
  )('after %s from %s, no swap raises the determinant', (search, start) => {
    for (const A of problems) {
      const inverse = sparseInverse(A, { kind, search, start });
      expect(inverse.rank).toBe(reference(A).rank);
      expectKind(kind, A, inverse);
      const [S, T] = [[...inverse.rowIndices], [...inverse.colIndices]];
      const best = Math.max(
        ...[...neighbours(kind, A, S, T)].map((next) => volume(pick(A, ...next))),
      );
      expect(best / volume(pick(A, S, T))).toBeLessThan(1 + 1e-10);
    }
  });

  test('each search makes the swaps of its algorithm', () => {
    const A = lowRank(kind, 24, 5, 1);
    const start = { rowIndices: all(5), colIndices: all(5) };
    const counts = ['first', 'first-plus', 'best'].map((search) => {
      const { rowIndices, colIndices, swaps } = sparseInverse(A, { kind, search, start });
      const [S, T] = [transposed(A), A].map((side) => searchColumns(side, search, 5));
      if (kind !== 'ah-symmetric') expect([...rowIndices]).toEqual(S.lines);
      if (kind !== 'ha-symmetric') expect([...colIndices]).toEqual(T.lines);
      expect(swaps).toBe(
        { reflexive: S.swaps + T.swaps, 'ha-symmetric': S.swaps }[kind] ?? T.swaps,
      );
      return swaps;
    });
    // Otherwise this matrix could not tell one search from another.
    expect(new Set(counts).size).toBe(3);
  });

  test.each(['best', 'none'])('after %s and refine, no swap lowers the norm', (search) => {
    for (const A of [...problems, lowRank(kind, 26, 11, 3)]) {
      const options = { kind, search, start: 'greedy-light' };
      const inverse = sparseInverse(A, { ...options, refine: true });
      expectKind(kind, A, inverse);
      expect(inverse.norm1).toBeLessThanOrEqual(sparseInverse(A, options).norm1 * (1 + 1e-13));
      const nearby = [...neighbours(kind, A, [...inverse.rowIndices], [...inverse.colIndices])];
      const least = Math.min(...nearby.map((next) => normOfInverse(kind, A, ...next)));
      expect(least / inverse.norm1).toBeGreaterThan(1 - 1e-10);
    }
  });

  test('epsilon is the gain that a swap must beat', () => {
    const A = lowRank(kind, 30, 6, 1);
    const start = { rowIndices: all(6), colIndices: all(6) };
    const { rowIndices, colIndices, swaps } = sparseInverse(A, { kind, start, epsilon: 1 });
    const [S, T] = [[...rowIndices], [...colIndices]];
    const best = Math.max(
      ...[...neighbours(kind, A, S, T)].map((next) => volume(pick(A, ...next))),
    );
    expect(best / volume(pick(A, S, T))).toBeLessThanOrEqual(2);
    expect(volume(pick(A, S, T)) / volume(pick(A, all(6), all(6)))).toBeGreaterThan(2 ** swaps);
    expect(sparseInverse(A, { kind, start, epsilon: 1e9 }).swaps).toBe(0);
  });

  test.each([0, 5, 70, 150])(
    'rank %d of 150, dense, sparse and at the ends of the range',
    (rank) => {
      const A = lowRank(kind, 150, rank, 2);
      for (const input of [A, SparseMatrix.from(A)]) {
        const inverse = sparseInverse(input, { kind, refine: rank < 10 });
        expect([inverse.rank, inverse.warnings]).toEqual([rank, []]);
        expectKind(kind, A, inverse, 1e-11);
      }
      for (const scale of [1e290, 1e-290]) {
        const H = times(sparseInverse(times(A, scale), { kind }).toSparse().toDense(), scale);
        expect(relativeError(product(product(A, H), A), A)).toBeLessThan(1e-11);
      }
    },
  );

  test('noisy data with a given rank gets a skeleton, and its error', () => {
    const noise = gaussian(62, 62, 4);
    const clean = lowRank(kind, 60, 5, 2);
    const A = build(
      clean.rows,
      60,
      (i, j) => clean.get(i, j) + 1e-4 * (noise.get(i, j) + noise.get(j, i)),
    );
    for (const refine of [false, true]) {
      const inverse = sparseInverse(A, { kind, rank: 5, refine });
      const error = relativeError(product(product(A, inverse.toSparse().toDense()), A), A);
      expect(inverse.error / error).toBeCloseTo(1, 8);
      expect(error).toBeLessThan(5 * relativeError(clean, A));
    }
  });
});

test.each(Object.keys(catalogue))(
  '%s gets the rank of the SVD and a generalized inverse',
  (name) => {
    const A = catalogue[name]();
    const { rank, condition } = reference(A);
    for (const kind of KINDS.slice(0, 3)) {
      const inverse = sparseInverse(A, { kind, refine: A.cols < 100 });
      expect(inverse.rank).toBe(rank);
      const error = relativeError(product(product(A, inverse.toSparse().toDense()), A), A);
      expect(error).toBeLessThan(30 * Math.max(A.rows, A.cols, 1) * EPS * condition);
      if (error > 1e-6) expect(inverse.warnings).toHaveLength(1);
    }
  },
);

describe('starts', () => {
  const A = withSingularValues(14, 12, geometric(6, 1, 1e-10));

  test('greedy adds the line that gives the largest product of singular values', () => {
    const greedily = (size, block) =>
      all(6).reduce((chosen) => {
        const volumes = all(size).map((k) =>
          chosen.includes(k) ? 0 : volume(block([...chosen, k])),
        );
        return [...chosen, volumes.indexOf(Math.max(...volumes))];
      }, []);
    const S = greedily(14, (rows) => pick(A, rows, all(12)));
    const T = greedily(12, (cols) => pick(A, S, cols));
    const { rowIndices, colIndices } = sparseInverse(A, {
      kind: 'reflexive',
      start: 'greedy',
      search: 'none',
    });
    expect([new Set(rowIndices), new Set(colIndices)]).toEqual([new Set(S), new Set(T)]);
  });

  test('greedy-light takes the least indices that will do', () => {
    const B = [
      [1, 2, 1e-9, 0, 0],
      [0, 0, 1e-9, 1, 3],
    ];
    expect([...sparseInverse(B, { start: 'greedy-light', search: 'none' }).colIndices]).toEqual([
      0, 3,
    ]);
  });

  test('given indices are kept without a search', () => {
    const B = lowRank('reflexive', 9, 3, 1);
    const run = (kind, start) => sparseInverse(B, { kind, start, search: 'none' });
    expect([...run('ah-symmetric', [7, 2, 4]).colIndices]).toEqual([2, 4, 7]);
    expect([...run('ha-symmetric', [10, 2, 4]).rowIndices]).toEqual([2, 4, 10]);
    const first = run('reflexive', { rowIndices: [1, 5, 6] });
    expect([...first.rowIndices]).toEqual([1, 5, 6]);
    expect(run('reflexive', first).colIndices).toEqual(first.colIndices);
  });
});

test('a large sparse matrix of low rank is not made dense', () => {
  const A = sparse(200_000, 150_000, (put) => {
    for (let k = 0; k < 4; k++) {
      for (let i = 0; i < 60; i++)
        for (let j = 0; j < 60; j++) put(3000 * i + k, 2000 * j + k, (1 + i) * (1 + j));
    }
  });
  const inverse = sparseInverse(A);
  expect([...inverse.colIndices]).toEqual(all(4).map((k) => 2000 * 59 + k));
  const b = product(A, gaussian(A.cols, 1));
  expect(norm(minus(product(A, column(inverse.apply(b.data))), b)) / norm(b)).toBeLessThan(1e-13);
});

test.each([
  [
    'ERR_NOT_SYMMETRIC',
    [
      [1, 2],
      [3, 4],
    ],
    { kind: 'symmetric' },
  ],
  ['ERR_NOT_SYMMETRIC', [[1, 2]], { kind: 'symmetric' }],
  [
    'ERR_SINGULAR',
    [
      [1, 0.1, 0],
      [3, 0.3, 1],
    ],
    { start: [0, 1] },
  ],
  ['ERR_SINGULAR', Matrix.identity(2), { start: [1, 1] }],
  [
    'ERR_SINGULAR',
    [
      [0, 1],
      [0, 0],
    ],
    { kind: 'reflexive', start: { rowIndices: [1], colIndices: [1] } },
  ],
  ...['fast', 'greedy', 'greedy-light'].flatMap((start) => [
    ['ERR_SINGULAR', lowRank('reflexive', 9, 3, 1), { rank: 4, start }],
    ['ERR_SINGULAR', new Matrix(3, 3), { rank: 1, start }],
  ]),
  ['ERR_OPTION', Matrix.identity(2), { start: [0] }],
  ['ERR_OPTION', Matrix.identity(2), { rank: 3 }],
  ['ERR_OPTION', Matrix.identity(2), { start: { rows: [0, 1] } }],
  ['ERR_INDEX', Matrix.identity(2), { start: [0, 2] }],
  ['ERR_NOT_FINITE', [[NaN]], {}],
])('misuse %# is %s', (code, A, options) => {
  expect(thrownBy(() => sparseInverse(A, options)).code).toBe(code);
});

describe.each(KINDS)('a rank that calls for a sparse sketch: %s', (kind) => {
  test.each([1, 3])('lying in few lines, %i apart', (step) => {
    const A = new Matrix(300, 300);
    for (let k = 0; k < 90; k++) A.set(k * step, k * step, k + 1);
    for (const input of [A, SparseMatrix.from(A)]) {
      const H = sparseInverse(input, { kind });
      expect([...H.colIndices]).toEqual(all(90).map((k) => k * step));
      expect(H.norm1).toBeCloseTo(
        all(90).reduce((sum, k) => sum + 1 / (k + 1), 0),
        12,
      );
    }
  });
});
