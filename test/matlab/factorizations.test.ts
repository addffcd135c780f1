import { getLimits, setLimits } from '../../lib/core/limits';
import { amd, chol, eig, lu, Matrix, qr, SparseMatrix, svd } from '../../lib/matlab';
import { build, gaussian, minus, norm, product, relativeError, thrownBy } from '../support/plain';
import {
  arrow,
  bothKinds,
  chain,
  dense,
  entries,
  expectEqual,
  expectOrthonormal,
  expectUpper,
  grid,
  permutation,
  shape,
  T,
} from './equations';

const isSparse = (A) => A instanceof SparseMatrix;
const diagonal = (A) => Array.from({ length: Math.min(A.rows, A.cols) }, (_, k) => A.get(k, k));
const isFalling = (list) => list.every((x, k) => k === 0 || x <= list[k - 1] * (1 + 1e-12));
const definite = (n) => chain(gaussian(n, 2 * n), T(gaussian(n, 2 * n)));

describe.each(bothKinds)('%s', (_, A) => {
  const { rows: m, cols: n } = A;
  const k = Math.min(m, n);

  test('svd', () => {
    for (const [options, size] of [
      [[], [m, n]],
      [['econ'], [k, k]],
      [[0], [k, n]],
    ]) {
      const [U, S, V] = svd(A, ...options);
      expect(shape(S)).toEqual(size);
      expectEqual(chain(U, S, T(V)), A);
      [U, V].forEach(expectOrthonormal);
      expect(isFalling([...diagonal(S), 0])).toBe(true);
      expectEqual(svd(A, ...options), new Matrix(k, 1, diagonal(S)));
      expectEqual(svd(A, ...options, 'matrix'), S);
      expectEqual(svd(A, 'vector', ...options)[1], svd(A));
    }
  });

  test('qr', () => {
    const B = gaussian(m, 2);
    for (const [options, height, asVector] of [
      [[], m, false],
      [['vector'], m, true],
      [['econ'], k, false],
      [['econ', 'vector'], k, true],
      [[0], k, true],
    ]) {
      const [Q, R] = qr(A, ...options);
      const [Qp, Rp, P] = qr(A, ...options);
      expectEqual(chain(Q, R), A);
      expectEqual(chain(Qp, Rp), chain(A, asVector ? permutation(P) : P));
      [Q, Qp].forEach(expectOrthonormal);
      [R, Rp].forEach(expectUpper);
      expect([R, Rp].map(shape)).toEqual([
        [height, n],
        [height, n],
      ]);
      expect([Q, R, Rp].map(isSparse)).toEqual(Array(3).fill(isSparse(A)));
      expect(isSparse(A) || isFalling(diagonal(Rp).map(Math.abs))).toBe(true);
      expectEqual(qr(A, ...options), R);
      const [C, sameR] = qr(A, B, ...options);
      const [Cp, , sameP] = qr(A, SparseMatrix.from(B), ...options);
      expectEqual(C, chain(T(Q), B));
      expectEqual(Cp, chain(T(Qp), B));
      expect([sameR, sameP]).toEqual([R, P]);
    }
  });

  test('lu', () => {
    const [L, U, P] = lu(A);
    expectEqual(chain(L, U), chain(P, A));
    [T(L), U].forEach(expectUpper);
    expect(diagonal(L)).toEqual(Array(k).fill(1));
    expect(entries(L).every((x) => Math.abs(x) <= 1)).toBe(true);
    expect([L, U, P].map(isSparse)).toEqual(Array(3).fill(isSparse(A)));
    const [, , order] = lu(A, 'vector');
    expectEqual(T(permutation(order)), P);
    const [permutedL, sameU] = lu(A);
    expectEqual(chain(permutedL, sameU), A);
    expectEqual(
      lu(A),
      build(m, n, (i, j) => (i > j ? L : U).get(i, j)),
      0,
    );
    if (!isSparse(A)) return;
    const [L4, U4, p, q] = lu(A, 'vector');
    expectEqual(
      chain(L4, U4),
      chain(T(permutation(p)), A, permutation(q)),
      norm(dense(L4)) * norm(dense(U4)),
    );
    const [L5, U5, P5, Q5, D] = lu(A, 1);
    expectEqual(chain(D, T(P5), L5, U5, T(Q5)), A);
    [T(L4), U4, T(L5), U5].forEach(expectUpper);
  });
});

describe.each([
  ['dense', (A) => A],
  ['sparse', (A) => SparseMatrix.from(A)],
])('chol of a %s matrix', (kind, as) => {
  test.each([0, 1, 7, 150])('reads one triangle, at order %d', (n) => {
    const A = definite(n);
    const upper = build(n, n, (i, j) => (i > j ? NaN : A.get(i, j)));
    const R = chol(as(upper));
    expectUpper(R);
    expectEqual(chain(T(R), R), A);
    const [L, p] = chol(as(T(upper)), 'lower');
    expectEqual(L, T(R));
    expect([p, isSparse(R), isSparse(L)]).toEqual([0, kind === 'sparse', kind === 'sparse']);
  });

  test.each([1, 4, 290])('throws, or with the flag reports pivot %d', (pivot) => {
    const A = dense(grid(18));
    A.set(pivot - 1, pivot - 1, -1);
    expect(thrownBy(() => chol(as(A)))).toMatchObject({
      code: 'ERR_NOT_SEMIDEFINITE',
      message: expect.stringContaining("[R, p] = chol(A, 'flag')"),
    });
    const [R, p] = chol(as(A), 'flag');
    expect(p).toBe(pivot);
    expect(shape(R)).toEqual([p - 1, kind === 'sparse' ? A.cols : p - 1]);
    const RtR = chain(T(R), R);
    const top = (M) => build(p - 1, R.cols, (i, j) => M.get(i, j));
    expectEqual(top(RtR), top(A));
  });
});

describe('fill', () => {
  test('the permutations of chol and amd reduce it', () => {
    const A = grid(15);
    const [R, p, P] = chol(A);
    const [L, , order] = chol(A, 'lower', 'vector');
    expect(p).toBe(0);
    expectEqual(chain(T(R), R), chain(T(P), A, P));
    expectEqual(permutation(order), P);
    expectEqual(permutation(amd(dense(A))), P);
    expectEqual(L, T(R));
    expect(R.nnz).toBeLessThan(0.7 * chol(A).nnz);
    expect(amd(arrow(9), { dense: -1, aggressive: false }).data.slice(-2)).toContain(1);
    expect(shape(amd([]))).toEqual([0, 1]);
  });

  test('a form with permutations does not pay for one without, which is refused', () => {
    const n = 10_000;
    const limits = getLimits();
    setLimits({ memory: 1e7 });
    try {
      const [R] = [...chol(arrow(n))];
      const [L, U, , ,] = lu(arrow(n, 1));
      expect([R.nnz, L.nnz, U.nnz]).toEqual(Array(3).fill(2 * n - 1));
      for (const factor of [chol, lu, qr]) {
        expect(thrownBy(() => factor(arrow(n)).nnz).code).toBe('ERR_TOO_LARGE');
      }
      expect(thrownBy(() => svd(arrow(n))).code).toBe('ERR_TOO_LARGE');
    } finally {
      setLimits(limits);
    }
  });

  test('LU keeps its shape and its bound on L, whatever rows and columns are missing', () => {
    for (let pattern = 0; pattern < 2 ** 12; pattern += 13) {
      const [m, n] = [
        [3, 4],
        [4, 3],
        [3, 3],
      ][pattern % 3];
      const A = build(m, n, (i, j) => ((pattern >> (i + m * j)) & 1) * (1 + i) * (-1) ** (i * j));
      const [L, U, P] = lu(SparseMatrix.from(A));
      const [L4, U4, P4, Q4] = lu(SparseMatrix.from(A), 1);
      expectEqual(chain(T(P), L, U), A);
      expectEqual(chain(T(P4), L4, U4, T(Q4)), A);
      [T(L), U, T(L4), U4].forEach(expectUpper);
      expect(Math.max(...[...L.values, ...L4.values].map(Math.abs))).toBe(1);
    }
  });

  test('a diagonal entry is the pivot down to the threshold', () => {
    const A = SparseMatrix.from([
      [1, 1],
      [4, 1],
    ]);
    const rowOrder = (thresh) => {
      const [, , p] = lu(A, thresh, 'vector');
      return entries(p);
    };
    expect([rowOrder(0.2), rowOrder(0.3)]).toEqual([
      [1, 2],
      [2, 1],
    ]);
  });

  test('a large LU multiplies out', () => {
    const A = grid(60, 0.5);
    const [L, U, P, Q] = lu(A);
    const x = gaussian(A.cols, 1);
    expect(
      relativeError(product(L, product(U, x)), product(P, product(A, product(Q, x)))),
    ).toBeLessThan(1e-13);
    expect(L.nnz).toBeLessThan(20 * A.rows);
  });
});

describe('eig', () => {
  test.each([0, 1, 2, 60])('at order %d', (n) => {
    const A = minus(
      definite(n),
      build(n, n, (i, j) => (i === j ? 2 * n : 1)),
    );
    const [V, D, W] = eig(SparseMatrix.from(A));
    expectEqual(chain(V, D, T(W)), A);
    expectOrthonormal(V);
    expect(diagonal(D)).toEqual(diagonal(D).sort((a, b) => a - b));
    expectEqual(eig(A), new Matrix(n, 1, diagonal(D)));
    expectEqual(eig(A, 'matrix'), D);
    expectEqual(eig(A, 'vector')[1], eig(A));

    const B = build(n, n, (i, j) => 0.5 ** Math.abs(i - j));
    const [X, E] = eig(A, B);
    expectEqual(chain(A, X), chain(B, X, E));
    expectEqual(chain(T(X), B, X), Matrix.identity(n));
  });
});

test.each([svd, eig, qr, lu, chol])('%p neither changes A nor sees later changes', (factor) => {
  for (const make of [() => grid(3), () => dense(grid(3))]) {
    const A = make();
    const result = factor(A);
    expect(A).toEqual(make());
    (A.data ?? A.values).fill(NaN);
    expect([...result]).toEqual([...factor(make())]);
    expect(entries(result)).toEqual(entries(factor(make())));
  }
});

const I = Matrix.identity(2);
test.each([
  ['ERR_NOT_FINITE', () => svd([1, Infinity])],
  ['ERR_NOT_FINITE', () => qr([NaN])],
  ['ERR_NOT_FINITE', () => lu(SparseMatrix.from([[NaN]]))],
  ['ERR_NOT_FINITE', () => eig(NaN)],
  ['ERR_NOT_SEMIDEFINITE', () => chol(NaN)],
  ['ERR_SHAPE', () => eig([1, 2])],
  ['ERR_SHAPE', () => eig(I, 1)],
  ['ERR_SHAPE', () => chol([1, 2])],
  ['ERR_SHAPE', () => amd([1, 2])],
  ['ERR_SHAPE', () => qr(I, [1, 2, 3])],
  ['ERR_OPTION', () => svd(I, 'thin')],
  ['ERR_OPTION', () => qr(I, 'vector', 'matrix')],
  ['ERR_OPTION', () => lu(I, 0.5)],
  ['ERR_OPTION', () => lu(grid(2), 2)],
  ['ERR_OPTION', () => amd(I, { dence: 1 })],
])('refuses with %s: %s', (code, call) => {
  expect(thrownBy(call).code).toBe(code);
});
