// The small kernel, the thin pass and the stacks on complex entries, against a real Jacobi SVD.
import { execFileSync } from 'node:child_process';
import { ComplexMatrix, lstsq, lstsqStack, pinv, pinvStack } from '../../lib';
import { embed, randomComplex, relativeDistance, unembed, withPhases } from '../support/complex';
import { EPS, minus, norm, product, reference, thrownBy, transposed } from '../support/plain';
import { kinds } from '../support/spectra';

const times = (A, B) => unembed(product(embed(A), embed(B)));
const adjointOf = (A) => unembed(transposed(embed(A)));
const ofRank = (m, n, rank, seed = 1) =>
  times(randomComplex(m, rank, seed), randomComplex(rank, n, seed + 1000));

function expectSvdAnswers(A) {
  const size = Math.max(A.rows, A.cols);
  const { norm: top } = reference(embed(A));
  const tol = size * EPS * 2 ** Math.floor(Math.log2(top));
  const truth = reference(embed(A), tol);
  // Rounding decides a singular value this near to the tolerance.
  if (truth.sigma.some((value) => Math.abs(value - tol) < 2 * EPS * top)) return;
  const bound = 100 * Math.max(1, size / 500) * EPS * truth.condition;
  expect(relativeDistance(pinv(A), unembed(truth.pinv))).toBeLessThan(bound);
  const B = times(A, randomComplex(A.cols, 2, 7));
  const { x, rank } = lstsq(A, B);
  expect(2 * rank).toBe(truth.rank);
  expect(relativeDistance(x, unembed(product(truth.pinv, embed(B))))).toBeLessThan(bound);
}

const SHAPES = [
  [1, 1],
  [3, 2],
  [4, 4],
  [8, 4],
  [9, 7],
  [18, 17],
  [137, 9],
  [3001, 5],
];

describe.each(SHAPES)('%d×%d, and its adjoint', (m, n) => {
  const both = (A) => [A, adjointOf(A)].forEach(expectSvdAnswers);
  test.each(Object.keys(kinds))('%s with phases', (kind) =>
    both(withPhases(kinds[kind](m, n, m + n))),
  );
  test('of full and of half rank', () =>
    [randomComplex(m, n), ofRank(m, n, Math.ceil(n / 2))].forEach(both));
});

test.each([
  [7, 3],
  [5000, 6],
])('the residual of a %d×%d fit', (m, n) => {
  const [A, b] = [randomComplex(m, n), randomComplex(m, 1, 2)];
  const wanted = times(unembed(reference(embed(A)).pinv), b);
  const { x, residualNorm } = lstsq(A, b);
  expect(relativeDistance(x, wanted)).toBeLessThan(1e-13);
  const residual = norm(minus(embed(b), embed(times(A, wanted)))) / Math.SQRT2;
  expect(residualNorm / residual).toBeCloseTo(1, 12);
});

test.each([1e-300, 1e-170, 1e-70, 1e70, 1e160])('entries of size %d', (size) => {
  for (const m of [5, 4000]) {
    const A = randomComplex(m, 3);
    const H = pinv(
      new ComplexMatrix(
        m,
        3,
        A.data.map((x) => x * size),
      ),
    );
    H.data.forEach((x, k) => (H.data[k] = x * size));
    expect(relativeDistance(H, unembed(reference(embed(A)).pinv))).toBeLessThan(1e-13);
  }
});

describe.each([
  [4, 4],
  [3, 6],
  [7, 2],
])('a stack of %d×%d', (rows, cols) => {
  const full = Math.min(rows, cols);
  const ranks = [full, 1, full - 1, full];
  const members = ranks.map((rank, k) => ofRank(rows, cols, rank, k + 1));
  const inverses = members.map((A) => unembed(reference(embed(A), 1e-12).pinv));
  // The last is beyond the kernel's range, and goes the usual way.
  const sizes = [1, 1, 1, 2 ** 400];
  const data = members.flatMap((A, k) => Array.from(A.data, (x) => x * sizes[k]));
  const stack = { count: 4, rows, cols, data, complex: true };
  const member = (list, k, m, n) =>
    new ComplexMatrix(
      m,
      n,
      list.slice(2 * m * n * k, 2 * m * n * (k + 1)).map((x) => x * sizes[k]),
    );

  test('pinvStack', () => {
    const H = pinvStack(stack);
    expect([H.complex, H.rows, H.cols, ...H.ranks]).toEqual([true, cols, rows, ...ranks]);
    inverses.forEach((wanted, k) =>
      expect(relativeDistance(member(H.data, k, cols, rows), wanted)).toBeLessThan(1e-12),
    );
  });

  test('lstsqStack gives x the form of b', () => {
    const B = randomComplex(rows, 4, 9);
    const { x } = lstsqStack(stack, B.data);
    inverses.forEach((H, k) => {
      const wanted = times(H, new ComplexMatrix(rows, 1, B.column(k)));
      expect(relativeDistance(member(x, k, cols, 1), wanted)).toBeLessThan(1e-12);
    });
    const column = lstsqStack(stack, new ComplexMatrix(4 * rows, 1, B.data)).x;
    expect(column).toEqual(new ComplexMatrix(4 * cols, 1, x));
  });
});

test('a real stack takes a complex b', () => {
  const stack = { count: 2, rows: 1, cols: 1, data: [2, 4] };
  expect([...lstsqStack(stack, new ComplexMatrix(2, 1, [2, 4, 4, -8])).x.data]).toEqual([
    1, 2, 1, -2,
  ]);
});

test('a complex stack names what is wrong with it', () => {
  const stack = { count: 2, rows: 1, cols: 1, data: [1, 2, 3, 4], complex: true };
  expect(thrownBy(() => pinvStack({ ...stack, data: [1, 2] })).code).toBe('ERR_SHAPE');
  expect(thrownBy(() => lstsqStack(stack, [1, 2])).code).toBe('ERR_SHAPE');
  expect(thrownBy(() => pinvStack({ ...stack, imag: [1, 2] })).code).toBe('ERR_UNSUPPORTED');
  expect(thrownBy(() => pinvStack({ ...stack, data: [1, 2, 3, NaN] }))).toMatchObject({
    code: 'ERR_NOT_FINITE',
    message: expect.stringContaining('member 1'),
  });
});

test('the example of zero-forcing recovers every bit', () => {
  const example = require.resolve('../../examples/zero-forcing.js');
  expect(`${execFileSync(process.execPath, [example])}`).toBe('0 of 9600 bits wrong\n');
});
