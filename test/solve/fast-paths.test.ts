// The small kernel, the thin pass and the band SVD, on shapes around all their edges, against a Jacobi SVD.
import {
  factorize,
  lstsq,
  lstsqStack,
  Matrix,
  pinv,
  pinvStack,
  runtimeInfo,
  setThreads,
} from '../../lib';
import { Random } from '../../lib/core/random';
import { exactLstsq } from '../support/exact';
import {
  build,
  EPS,
  errorBound,
  gaussian,
  geometric,
  minus,
  norm,
  product,
  reference,
  relativeError,
  thrownBy,
  times,
  transposed,
  withSingularValues,
} from '../support/plain';
import { kinds } from '../support/spectra';

function expectSvdAnswers(A, options = {}, tol = undefined) {
  const truth = reference(A, tol);
  // Rounding decides a singular value this near to the tolerance, and turns the vectors beside it.
  if (truth.sigma.some((value) => Math.abs(value - truth.tol) < 2 * EPS * truth.norm)) return;
  // A sum of like terms gathers rounding with its length, so as in LAPACK's tests the bounds grow too.
  const long = Math.max(1, Math.max(A.rows, A.cols) / 500);
  const H = pinv(A, options);
  expect(relativeError(H, truth.pinv)).toBeLessThan(100 * long * EPS * truth.condition);
  const unit = 30 * long * EPS * norm(A) * norm(H);
  const [y, z] = [gaussian(A.rows, 1, 5), gaussian(A.cols, 1, 6)];
  const [At, Ht] = [transposed(A), transposed(H)];
  expect(norm(minus(product(A, product(H, y)), product(Ht, product(At, y))))).toBeLessThanOrEqual(
    unit * norm(y),
  );
  expect(norm(minus(product(H, product(A, z)), product(At, product(Ht, z))))).toBeLessThanOrEqual(
    unit * norm(z),
  );

  const B = new Matrix(A.rows, 2, [...product(A, z).data, ...y.data]);
  const { x: X, rank, residualNorm } = lstsq(A, B, options);
  expect(rank).toBe(truth.rank);
  const wanted = product(truth.pinv, B);
  const R = minus(B, product(A, wanted));
  for (const j of [0, 1]) {
    const bound = long * errorBound(truth, wanted.column(j), norm(R.column(j)));
    expect(relativeError(X.column(j), wanted.column(j))).toBeLessThanOrEqual(bound);
  }
  const slack = 30 * EPS * (norm(A) * norm(X) + norm(B));
  expect(Math.abs(residualNorm - norm(minus(B, product(A, X))))).toBeLessThanOrEqual(slack);
}

describe.each(Object.entries(kinds))('%s', (_, make) => {
  const shapes = [
    ...[1, 2, 3, 4, 5, 7, 8, 9, 13].flatMap((n) => [
      [n, n],
      [n + 1, n],
      [3 * n + 2, n],
    ]),
    [40, 31],
    [66, 66],
    [127, 3],
    [128, 1],
    [137, 9],
    [521, 2],
    [3001, 13],
    [9000, 5],
    [700, 58],
    [230, 215],
  ];
  test.each(shapes)('%d×%d, and its transpose', (m, n) => {
    const A = make(m, n, m + n);
    expectSvdAnswers(A);
    if (m > n) expectSvdAnswers(transposed(A));
  });
});

test.each([
  [9, 6],
  [45, 40],
  [90, 70],
  [2000, 20],
  [230, 215],
])('other tolerances, at %d×%d', (m, n) => {
  const A = withSingularValues(m, n, geometric(n, 1.5, 1e-15), 3);
  for (const tol of [2e-2, 3e-7, 4e-11]) {
    expectSvdAnswers(A, { tol }, tol);
    expectSvdAnswers(A, { rtol: tol / 1.5 }, tol);
  }
  expectSvdAnswers(A, { precision: 'single' }, m * 2 ** -23);
});

describe.each([
  [6, 3],
  [40_000, 3],
])('%d×%d', (m, n) => {
  const b = gaussian(m, 1, 2).data;

  test.each([NaN, Infinity])('names a %d', (value) => {
    const A = gaussian(m, n);
    A.set(m - 2, 1, value);
    for (const call of [() => lstsq(A, b), () => pinv(A)]) {
      expect(thrownBy(call)).toMatchObject({
        code: 'ERR_NOT_FINITE',
        message: expect.stringContaining(`A[${m - 2}][1]`),
      });
    }
    expect(thrownBy(() => lstsq(gaussian(m, n), b.with(4, value))).message).toMatch(/^b\[4\]/);
  });

  test.each([1e-300, 1e-140, 1e-70, 1e70, 1e160])('is as right when times %d', (size) => {
    const A = gaussian(m, n);
    const wanted = product(reference(A).pinv, new Matrix(m, 1, b));
    expect(
      relativeError(
        lstsq(times(A, size), b).x.map((value) => value * size),
        wanted,
      ),
    ).toBeLessThan(1e-12);
    expect(
      relativeError(
        lstsq(
          A,
          b.map((value) => value * size),
        ).x.map((value) => value / size),
        wanted,
      ),
    ).toBeLessThan(1e-12);
    const oneShort = build(m, n, (i, j) => A.get(i, j) * (j === 1 ? size : 1));
    const { x } = lstsq(oneShort, b, { scale: true });
    expect(relativeError(x.with(1, x[1] * size), wanted)).toBeLessThan(1e-12);
    expect(lstsq(oneShort, b).warnings[0]).toMatch(/scale/);
  });
});

test('a thin matrix is refined where a few long rows would cost the others their digits', () => {
  const random = new Random(4);
  const A = Array.from({ length: 300 }, (_, i) =>
    [0, 1, 2].map(() => (random.index(9) - 4) * (i === 299 ? 2 ** 40 : 1)),
  );
  const b = A.map((row, i) => row[0] - row[2] + (i < 299 ? random.index(3) : 0));
  expect(relativeError(lstsq(A, b).x, exactLstsq(A, b).x)).toBeLessThan(1e-10);
  const hidden = A.map((row, i) => row.map((value) => (i === 299 ? value * 2 ** 20 : value)));
  expect(lstsq(hidden, b).warnings[0]).toMatch(/scale: 'rows'/);
});

test('a thin factorization has its null space, either way up', () => {
  const A = kinds['low rank'](400, 9, 1);
  for (const M of [A, transposed(A)]) {
    const N = factorize(M).nullSpace();
    expect(N.cols).toBe(M.cols - 3);
    expect(norm(product(M, N))).toBeLessThan(1e-13);
    expect(relativeError(product(transposed(N), N), Matrix.identity(N.cols))).toBeLessThan(1e-14);
  }
});

test('the number of threads changes no digit', () => {
  const { threads } = runtimeInfo();
  const [A, b] = [gaussian(60_000, 7), gaussian(60_000, 1, 2).data];
  const stack = { count: 5000, rows: 4, cols: 3, data: A.data.subarray(0, 60_000) };
  const [one, three] = [1, 3].map(
    (count) => (setThreads(count), [lstsq(A, b).x, pinvStack(stack).data]),
  );
  setThreads(threads);
  one.forEach((values, k) => expect(relativeError(three[k], values)).toBe(0));
});

describe('stacks', () => {
  const stackOf = (members) => ({
    count: members.length,
    rows: members[0].rows,
    cols: members[0].cols,
    data: Float64Array.from(members.flatMap(({ data }) => [...data])),
  });

  test.each([
    [1, 1],
    [4, 4],
    [6, 7],
    [30, 10],
    [230, 215],
  ])('of %d×%d give each member its own answer', (m, n) => {
    const tall = [kinds.gaussian, kinds['low rank'], kinds.indicators].map((make) =>
      make(Math.max(m, n), Math.min(m, n), 2),
    );
    const members = tall.map((A) => (m < n ? transposed(A) : A));
    members.push(new Matrix(m, n), times(members[0], 1e200));
    const b = gaussian(m, members.length, 9);
    const inverses = pinvStack(stackOf(members));
    const { x, ranks, residualNorms, warnings } = lstsqStack(stackOf(members), b.data);
    expect([inverses.count, inverses.rows, inverses.cols, warnings]).toEqual([5, n, m, []]);
    members.forEach((A, k) => {
      const size = k === 4 ? 1e200 : 1;
      const truth = reference(k === 4 ? members[0] : A);
      const H = inverses.data.slice(k * m * n, (k + 1) * m * n).map((value) => value * size);
      expect(relativeError(H, truth.pinv)).toBeLessThan(1e-8);
      expect([inverses.ranks[k], ranks[k]]).toEqual([truth.rank, truth.rank]);
      const own = new Matrix(m, 1, b.column(k));
      const found = new Matrix(n, 1, x.slice(k * n, (k + 1) * n));
      expect(relativeError(times(found, size), product(truth.pinv, own))).toBeLessThan(1e-8);
      expect(residualNorms[k]).toBeCloseTo(norm(minus(own, product(A, found))), 7);
    });
  });

  test('may be empty, or of empty matrices', () => {
    expect(pinvStack({ count: 0, rows: 2, cols: 3, data: [] }).data).toHaveLength(0);
    const { x, ranks } = lstsqStack({ count: 2, rows: 0, cols: 2, data: [] }, []);
    expect([[...x], [...ranks]]).toEqual([
      [0, 0, 0, 0],
      [0, 0],
    ]);
  });

  const many = () => ({ count: 40_000, rows: 2, cols: 2, data: gaussian(4, 40_000).data });

  test('name the member that has a NaN, or a warning', () => {
    const stack = many();
    stack.data.set([1e16, 1, 1e16, -1], 4 * 30_000);
    const b = new Float64Array(80_000).fill(1);
    expect(lstsqStack(stack, b).warnings).toEqual([
      expect.stringMatching(/^member 30000: A has rank 1/),
    ]);
    expect(thrownBy(() => lstsqStack(stack, b.with(15, NaN))).message).toMatch(/^member 7: b\[1\]/);
    stack.data[4 * 20_000 + 2] = NaN;
    expect(thrownBy(() => pinvStack(stack))).toMatchObject({
      code: 'ERR_NOT_FINITE',
      message: expect.stringMatching(/^member 20000: A\[0\]\[1\]/),
    });
  });

  test('can be stopped between chunks', () => {
    const onProgress = ({ done }) => {
      if (done > 0) throw new Error(`${done}`);
    };
    expect(Number(thrownBy(() => pinvStack(many(), { onProgress })).message)).toBeLessThan(40_000);
  });

  test.each([
    [{ count: 2, rows: 1, cols: 1, data: [1] }, 'ERR_SHAPE'],
    [{ count: -1, rows: 1, cols: 1, data: [] }, 'ERR_SHAPE'],
    [{ count: 1, rows: 1, cols: 1, data: ['1'] }, 'ERR_TYPE'],
    [{ count: 1, rows: 1, cols: 1, data: [1], complex: true }, 'ERR_SHAPE'],
    [{ count: 1, rows: 1, cols: 1, data: [1], imag: [2] }, 'ERR_UNSUPPORTED'],
    [[[1]], 'ERR_TYPE'],
  ])('refuse %j', (stack, code) => expect(thrownBy(() => pinvStack(stack)).code).toBe(code));
});
