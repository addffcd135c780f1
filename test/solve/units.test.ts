// Badly scaled data, dense, sparse and streamed, against exact arithmetic.
import { factorize, lstsq, lstsqAccumulator, lstsqStream, pinv, SparseMatrix } from '../../lib';
import { Random } from '../../lib/core/random';
import { exactLstsq } from '../support/exact';
import { EPS, relativeError, thrownBy } from '../support/plain';

const vec = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const mat = (m, n, f) => vec(m, (i) => vec(n, (j) => f(i, j)));
const times = (A, x) => A.map((row) => row.reduce((sum, value, j) => sum + value * x[j], 0));
const lengthsOf = (A) => A[0].map((_, j) => Math.hypot(...A.map((row) => row[j])) || 1);
/** The error of x with each unknown weighed by the length of its column. */
const scaledError = (A, x, wanted) => {
  const lengths = lengthsOf(A);
  return relativeError(...[x, wanted].map((y) => lengths.map((length, j) => length * y[j])));
};

/** In two parts, the first of which goes through its saved form. */
function streamed(A, b, { weights, scale, ...options } = {}) {
  const byRows = scale === 'rows' || scale === 'both';
  const part = (first, end) =>
    lstsqAccumulator().add(A.slice(first, end), b.slice(first, end), {
      weights: weights?.slice(first, end),
      scale: byRows ? 'rows' : undefined,
    });
  const half = A.length >> 1;
  const state = lstsqAccumulator(JSON.parse(JSON.stringify(part(0, half)))).merge(part(half));
  return state.solve({ ...options, scale });
}

const forms = {
  dense: lstsq,
  sparse: (A, b, options) => lstsq(SparseMatrix.from(A), b, options),
  streamed,
};

/** The `scale` that a warning advises. */
function advised(warnings) {
  const found = /give scale: (?:true|'(\w+)')/.exec(warnings.join());
  return found && (found[1] ?? true);
}

const SEEDS = 120;
const dummies = vec(6, (k) => [1, k % 2, 1 - (k % 2), 1.7e12 + 6e4 * k]);
const response = [1, 4, 3, 6, 5, 8.5];

describe.each(Object.entries(forms))('%s', (_, solve) => {
  test('indicators beside a timestamp: the warning names a remedy that works', () => {
    const plain = solve(dummies, response);
    expect(plain.rank).toBe(2);
    expect(plain.warnings).toEqual([expect.stringMatching(/rank 3.*columns.*scale: true/)]);
    const { x, rank, residualNorm, warnings } = solve(dummies, response, { scale: true });
    expect([rank, warnings]).toEqual([3, []]);
    expect(residualNorm).toBeCloseTo(0.322749, 6);
    // Shortest in the scaled units: orthogonal there to the null vector (1, −1, −1, 0).
    expect((6 * x[0] - 3 * x[1] - 3 * x[2]) / x[0]).toBeCloseTo(0, 6);
  });

  test('a long row that hides a short one', () => {
    const [A, b] = [mat(2, 2, (i, j) => (i ? 1 - 2 * j : 1e16)), [2e16, 2]];
    expect(solve(A, b).warnings).toEqual([expect.stringMatching(/rank 2.*rows.*scale: 'rows'/)]);
    for (const remedy of [{ scale: 'rows' }, { weights: [1e-32, 1] }]) {
      const { x, warnings } = solve(A, b, remedy);
      expect(relativeError(x, [2, 0])).toBeLessThan(1e-15);
      expect(warnings).toEqual([]);
    }
  });

  test('weights that hide a row are named', () => {
    const A = mat(2, 2, (i, j) => (i ? 1 - 2 * j : 1));
    expect(solve(A, [2, 2], { weights: [1e40, 1] }).warnings[0]).toMatch(/weights/);
  });

  test('a column that is constant but for its last digits', () => {
    const A = vec(20_000, (i) => [1, 1e12 + (i % 3)]);
    const { warnings } = solve(
      A,
      vec(20_000, (i) => i % 3),
      { scale: true },
    );
    expect(warnings).toEqual([expect.stringMatching(/index 1 .*subtract/)]);
  });

  test('weights, some of them zero', () => {
    const A = mat(9, 3, (i, j) => Math.sin(i * i + j * i + j));
    const [b, weights] = [vec(9, Math.cos), vec(9, (i) => (i % 4) * 0.7)];
    const truth = exactLstsq(A, b, { weights });
    const { x, residualNorm } = solve(A, b, { weights });
    expect(relativeError(x, truth.x)).toBeLessThan(1e-14);
    expect(residualNorm).toBeCloseTo(truth.residualNorm, 14);
    const ridge = exactLstsq(A, b, { weights, damp: 0.3 });
    expect(relativeError(solve(A, b, { weights, damp: 0.3 }).x, ridge.x)).toBeLessThan(1e-14);
    expect([...solve(A, b, { weights: vec(9, () => 0) }).x]).toEqual([0, 0, 0]);
  });

  test.each([
    [{ weights: [1, -1, 1, 1, 1, 1] }, 'ERR_OPTION'],
    [{ weights: [1, NaN, 1, 1, 1, 1] }, 'ERR_NOT_FINITE'],
    [{ weights: [1, 1] }, 'ERR_SHAPE'],
    [{ tol: 1, rtol: 1 }, 'ERR_OPTION'],
    [{ precision: 'half' }, 'ERR_OPTION'],
    [{ scale: 'yes' }, 'ERR_OPTION'],
  ])('refuses %j', (options, code) => {
    expect(thrownBy(() => solve(dummies, response, options)).code).toBe(code);
  });

  test.each([1e-200, 1, 1e200])('rtol is a share of the norm, at scale %d', (size) => {
    const A = mat(4, 4, (i, j) => (i === j ? size * [7, 6.9, 7.07e-3, 6.93e-3][i] : 0));
    const rankAt = (rtol) => solve(A, [1, 1, 1, 1], { rtol }).rank;
    expect([0, 1e-3, 0.5, 1].map(rankAt)).toEqual([4, 3, 2, 0]);
  });

  test('rank-deficient float32 data', () => {
    const exact = mat(12, 5, (i, j) => Math.sin(i + j) + Math.cos(i * i) / (1 + j));
    const A = exact.map((row) => Float32Array.from(row));
    const b = vec(12, (i) => Math.cos(3 * i));
    expect(solve(A, b).warnings).toEqual([expect.stringMatching(/precision: 'single'/)]);
    const { x, rank, warnings } = solve(A, b, { precision: 'single' });
    expect([rank, warnings]).toEqual([3, []]);
    expect(relativeError(x, lstsq(exact, b, { method: 'svd' }).x)).toBeLessThan(1e-5);
  });

  test('sound float32 data, and exact integers, get no warning', () => {
    const graded = mat(12, 3, (i, j) => Math.fround(Math.sin(i * i + j * i) * 1e4 ** j));
    const years = vec(12, (i) => [1, 2000 + i, (2000 + i) ** 2]);
    for (const A of [graded, years]) expect(solve(A, vec(12, Math.cos)).warnings).toEqual([]);
  });

  test('damp keeps a short column', () => {
    const A = vec(4, (i) => [(i + 1) * 1e16, i % 3 ? -1 : 1]);
    const { x, warnings } = solve(A, [2, -2, -2, 2], { damp: 0.1 });
    expect(x[1]).toBeCloseTo(8 / 4.01, 13);
    expect(warnings).toEqual([]);
  });

  test.each([0, 1])('a tiny damp keeps all that rank counts, at nullity %d', (nullity) => {
    const D = mat(200, 200, (i, j) => (i !== j || i < nullity ? 0 : i < 199 ? 1 : 2e-13));
    const { x, rank } = solve(
      D,
      vec(200, (i) => D[i][i]),
      { damp: 1e-20 },
    );
    expect(rank).toBe(200 - nullity);
    // Projecting on the row space costs eps·κ.
    expect(Math.abs(x[199] - 1)).toBeLessThan(nullity ? EPS / 2e-13 : 1e-10);
  });

  test.each([1e3, 1, 1e-4, 1e-9, 1e-20])('damp %d on indicators and a timestamp', (damp) => {
    const truth = exactLstsq(dummies, response, { damp });
    expect(scaledError(dummies, solve(dummies, response, { damp }).x, truth.x)).toBeLessThan(1e-6);
  });

  /** Small integers of a chosen rank, so that scaling by powers of two keeps that rank exactly. */
  function problem(seed, rowBits, columnBits) {
    const random = new Random(seed);
    const [m, n] = [2 + random.index(9), 2 + random.index(6)];
    const small = () => random.index(9) - 4;
    // With zeros, scaling both sides can hide an entry from any scaling by lengths.
    const base = mat(m, n, () => small() || (rowBits && columnBits && 5));
    for (let copies = random.index(3); copies > 0; copies--) {
      const [to, p, q] = vec(3, () => random.index(n));
      const weight = random.index(2);
      for (const row of base) row[to] = row[p] + weight * row[q];
    }
    const size = (bits) => 2 ** (random.index(2) * random.index(bits + 1));
    const [rows, columns] = [vec(m, () => size(rowBits)), vec(n, () => size(columnBits))];
    const A = mat(m, n, (i, j) => base[i][j] * rows[i] * columns[j]);
    const consistent = times(base, vec(n, small)).map((value, i) => value * rows[i]);
    return { A, b: rowBits ? consistent : vec(m, small), base, rows, columns, random };
  }

  test.each([
    ['columns', 0, 53],
    ['rows', 53, 0],
    ['rows and columns', 53, 53],
  ])('%s rescaled by up to 1e16: right, or flagged with a remedy', (_, rowBits, columnBits) => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const { A, b, base, rows } = problem(seed, rowBits, columnBits);
      const plain = b.map((value, i) => value / rows[i]);
      const best = exactLstsq(base, plain).residualNorm;
      let result = solve(A, b);
      for (let tries = 0; tries < 2 && advised(result.warnings); tries++) {
        result = solve(A, b, { scale: advised(result.warnings) });
      }
      const misfit = Math.hypot(
        ...times(A, result.x).map((value, i) => value / rows[i] - plain[i]),
      );
      const isRight = misfit - best < 1e-5 || relativeError(result.x, exactLstsq(A, b).x) < 1e-7;
      expect([seed, advised(result.warnings), isRight]).toEqual([seed, null, true]);
    }
  });

  test('damp is the ridge solution on columns rescaled by up to 1e16', () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const { A, b, random } = problem(seed, 0, 53);
      const damp = 10 ** (2 - random.index(14));
      const truth = exactLstsq(A, b, { damp });
      const { x } = solve(A, b, { damp });
      const error = Math.hypot(...lengthsOf(A).map((length, j) => length * (x[j] - truth.x[j])));
      const size = Math.hypot(...lengthsOf(A).map((length, j) => length * truth.x[j]), ...b);
      expect([seed, error < 1e-4 * size]).toEqual([seed, true]);
    }
  });
});

test('damp on a very wide matrix with one long column', () => {
  const A = mat(3, 600, (i, j) => (j === 7 ? 1e16 * (i + 1) : Math.sin(i * j + j * j)));
  const [b, damp] = [[1, -2, 4], 0.5];
  const { x } = lstsq(A, b, { damp });
  // The long column fits its part of b for free, and what is left is a ridge problem without it.
  const along = (y) => (y[0] + 2 * y[1] + 3 * y[2]) / 14;
  const across = (y) => y.map((value, i) => value - (i + 1) * along(y));
  const r = times(A, x).map((value, i) => b[i] - value);
  expect(Math.abs(along(r))).toBeLessThan(1e-13);
  const gradient = vec(600, (j) =>
    j === 7
      ? x[j]
      : times(
          [across(r)],
          A.map((row) => row[j]),
        )[0] /
        damp ** 2,
  );
  expect(relativeError(x, gradient)).toBeLessThan(1e-10);
});

test('factorize and pinv warn and scale as lstsq does', () => {
  expect(factorize(dummies).warnings[0]).toMatch(/scale: true/);
  const factors = factorize(dummies, { scale: true });
  const N = factors.nullSpace();
  expect(
    relativeError(
      N.data.map(Math.abs),
      [1, 1, 1, 0].map((v) => v / Math.sqrt(3)),
    ),
  ).toBeLessThan(1e-7);
  for (const x of [
    factors.solve(response),
    times(pinv(dummies, { scale: true }).toArray(), response),
  ]) {
    const residual = Math.hypot(...times(dummies, x).map((value, i) => value - response[i]));
    expect(residual).toBeCloseTo(0.322749, 5);
  }
  const H = pinv(
    mat(2, 2, (i, j) => (i ? 1 - 2 * j : 1e16)),
    { scale: 'rows' },
  );
  expect(
    relativeError([H.get(0, 0) * 1e16, H.get(1, 0) * 1e16, ...H.column(1)], [0.5, 0.5, 0.5, -0.5]),
  ).toBeLessThan(1e-15);
});

test('scale reaches columns at both ends of the range, and costs refine no digit', () => {
  const A = mat(3, 2, (i, j) => (j ? 1e-300 * i : 1e300));
  expect(lstsq(A, [1, 2, 3]).warnings[0]).toMatch(/scale: true/);
  const { x } = lstsq(A, [1, 2, 3], { scale: true });
  expect(relativeError([x[0] * 1e300, x[1] / 1e300], [1, 1])).toBeLessThan(1e-14);

  const powers = mat(21, 6, (i, j) => i ** j);
  const b = vec(21, (i) => 1e7 * Math.sin(i * i));
  const refined = lstsq(powers, b, { scale: true, refine: true });
  expect(scaledError(powers, refined.x, exactLstsq(powers, b).x)).toBeLessThan(1e-15);
});

test('a stream takes weights with its blocks, and scales rows when told at its start', async () => {
  const blocks = [{ A: [[1]], b: [0], weights: [3] }, [[[1]], [8], [1]]];
  expect((await lstsqStream(blocks)).x[0]).toBeCloseTo(2, 14);
  const rows = [
    [[[1e16, 1e16]], [2e16]],
    [[[1, -1]], [2]],
  ];
  expect((await lstsqStream(rows)).warnings[0]).toMatch(/scale: 'rows'/);
  expect(relativeError((await lstsqStream(rows, { scale: 'rows' })).x, [2, 0])).toBeLessThan(1e-15);
  const state = lstsqAccumulator().add([[1], [1]], [0, 8], [3, 1]);
  expect(state.solve().x[0]).toBeCloseTo(2, 14);
  expect(thrownBy(() => state.solve({ scale: 'rows' })).message).toMatch(/to add/);
});
