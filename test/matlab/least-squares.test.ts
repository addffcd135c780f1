import * as matlab from '../../lib/matlab';
import {
  build,
  gaussian,
  minus,
  norm as length,
  reference,
  sparse,
  thrownBy,
  times,
} from '../support/plain';
import {
  bothKinds,
  chain,
  dense,
  entries,
  expectEqual,
  expectOrthonormal,
  grid,
  quietly,
  shape,
  T,
  watched,
} from './equations';

const {
  cond,
  det,
  horzcat,
  lscov,
  lsqminnorm,
  magic,
  Matrix,
  norm,
  nullspace,
  orth,
  pinv,
  rank,
  rcond,
  SparseMatrix,
} = matlab;

test.each(bothKinds)('the functions of the singular values, on %s', (_, A) => {
  const size = length(dense(A)) || 1;
  const truth = reference(times(dense(A), 1 / size));
  const X = times(truth.pinv, 1 / size);
  const b = gaussian(A.rows, 2);
  expect(rank(A)).toBe(truth.rank);
  expectEqual([norm(A)], [truth.norm * size]);
  expectEqual(pinv(A), X, length(X) * truth.condition);
  expectEqual(
    quietly(() => lsqminnorm(A, b)),
    chain(X, b),
    length(X) * length(b) * truth.condition,
  );
  const [Z, Q] = [nullspace(A), orth(A)];
  expect([shape(Z), shape(Q)]).toEqual([
    [A.cols, A.cols - truth.rank],
    [A.rows, truth.rank],
  ]);
  [Z, Q].forEach(expectOrthonormal);
  expectEqual(chain(A, Z), new Matrix(A.rows, Z.cols), size);
  expectEqual(chain(Q, T(Q), A), A);
  const rational = nullspace(A, 'rational');
  expect(shape(rational)).toEqual(shape(Z));
  expectEqual(chain(A, rational), new Matrix(A.rows, Z.cols), size * length(rational));
});

test('a tolerance cuts them all alike, and [] skips it', () => {
  const A = [
    [1, 0],
    [0, 1e-4],
  ];
  expect([rank(A, 1e-3), rank(A, []), nullspace(A, 1e-3).cols, orth(A, 1e-3).cols]).toEqual([
    1, 2, 1, 1,
  ]);
  expectEqual(pinv(A, 1e-3), [
    [1, 0],
    [0, 0],
  ]);
  const { result, message } = watched(() => lsqminnorm(A, [1, 1], 1e-3, 'warn'));
  expectEqual(result, [1, 0]);
  expect(message).toBe('Rank deficient, rank = 1, tol =  1.000000e-03.');
  expect(watched(() => lsqminnorm(magic(4), magic(4), 'warn')).id).toBe(
    'MATLAB:rankDeficientMatrix',
  );
  expect([pinv(4), pinv(0)]).toEqual([0.25, 0]);
});

test('the rational null space of an integer matrix is exact', () => {
  expect(matlab.null).toBe(nullspace);
  expect(entries(nullspace(magic(4), 'r'))).toEqual([-1, -3, 3, 1]);
  expect(
    entries(
      nullspace(
        [
          [3, 0, 1],
          [3, 7, 3],
        ],
        'rational',
      ),
    ),
  ).toEqual([-1 / 3, -2 / 7, 1]);
});

describe('norm, cond and det', () => {
  test('at the edges', () => {
    expect([norm([]), cond([]), det([]), rcond([])]).toEqual([0, 0, 1, Infinity]);
    expect([norm(-3), cond(-3), det(-3), cond(0), cond(new Matrix(2, 2), 1)]).toEqual([
      3,
      1,
      -3,
      Infinity,
      Infinity,
    ]);
    for (const p of [1, 2, Infinity, 'fro']) {
      for (const bad of [NaN, Infinity]) {
        expect([
          norm([1, bad], p),
          norm(
            [
              [1, bad],
              [2, 3],
            ],
            p,
          ),
        ]).toEqual([bad, bad]);
      }
      expect(
        norm(new SparseMatrix(2, 2, new Int32Array(3), new Int32Array(0), new Float64Array(0)), p),
      ).toBe(0);
    }
    expect(
      det([
        [1, NaN],
        [2, 3],
      ]),
    ).toBeNaN();
  });

  test('nothing overflows on the way', () => {
    expectEqual([norm([3e300, 4e300]), norm([1e300, 1e300], 50)], [5e300, 1e300 * 2 ** 0.02]);
    expectEqual([norm([3e-300, 4e-300]), norm([3e-300, 4e-300], -2)], [5e-300, 2.4e-300]);
    const scales = [1e200, 1e200, 1e-200, 1e-200];
    expectEqual([det(build(4, 4, (i, j) => (i + j === 3 ? scales[j] : 0)))], [1]);
    expect(det(times(Matrix.identity(400), 1e3))).toBe(Infinity);
  });

  test('a 2-norm that has not converged says how far off it may be', () => {
    const n = 6000;
    const differences = sparse(n, n + 1, (add) => {
      for (let i = 0; i < n; i++) [1, -1].forEach((x, k) => add(i, i + k, x));
    });
    const { result, message, id } = watched(() => norm(differences));
    expect(id).toBe('ginv:norm:estimate');
    const error = 1 - result / (2 * Math.cos(Math.PI / (2 * n + 2)));
    expect(Math.abs(error)).toBeLessThan(Number(/about (.*)\.$/.exec(message)[1]));
  });

  test('the 2-norm of a large sparse matrix, from its known spectrum', () => {
    expectEqual([quietly(() => norm(grid(60)))], [4 + 4 * Math.cos(Math.PI / 61)]);
    const n = 5000;
    const ofRankOne = sparse(n, 2 * n, (add) => [3e200, 4e200].forEach((x, j) => add(7, j, x)));
    expectEqual([norm(ofRankOne)], [5e200]);
    expectEqual(
      [
        norm(
          sparse(n, n, (add) => {
            for (let i = 0; i < n; i++) add(i, i, 2);
          }),
        ),
      ],
      [2],
    );
  });
});

describe('lscov', () => {
  const [m, n] = [12, 3];
  const A = gaussian(m, n, 5);
  const b = gaussian(m, 1, 6);
  const inverse = (M) => reference(M).pinv;
  const diagonal = (d) => build(m, m, (i, j) => (i === j ? d[i] : 0));
  const weights = Array.from({ length: m }, (_, i) => 1 + i);
  const V = build(m, m, (i, j) => 0.6 ** Math.abs(i - j));

  /** Rao's unified theory: the textbook formulas with W = (V + AAᵀ)†, which hold for a singular V. */
  function expectModel([x, stdx, mse, S], covariance, freedom) {
    const W = inverse(minus(covariance, times(chain(A, T(A)), -1)));
    const C = inverse(chain(T(A), W, A));
    const estimate = chain(C, T(A), W, b);
    const r = minus(b, chain(A, estimate));
    const variance = chain(T(r), W, r).data[0] / freedom;
    const expected = times(minus(C, Matrix.identity(n)), variance);
    const near = (got, wanted) => expectEqual(got, wanted, undefined, 1e5);
    near(x, estimate);
    near([mse], [variance]);
    near(S, expected);
    near(
      stdx,
      [0, 1, 2].map((k) => Math.sqrt(expected.get(k, k))),
    );
  }

  test.each([
    ['nothing', [], Matrix.identity(m)],
    ['weights', [weights], diagonal(weights.map((w) => 1 / w))],
    ['a row of weights', [[weights]], diagonal(weights.map((w) => 1 / w))],
    ['a sparse diagonal', [SparseMatrix.from(diagonal(weights))], diagonal(weights)],
    ['a covariance', [V], V],
    ["a covariance and 'orth'", [V, 'orth'], V],
  ])('with %s', (_, rest, covariance) => {
    for (const design of [A, SparseMatrix.from(A)]) {
      expectModel(
        quietly(() => lscov(design, b, ...rest)),
        covariance,
        m - n,
      );
    }
  });

  test('with a semidefinite covariance', () => {
    const exactFirst = diagonal(weights.map((w) => w - 1));
    expectModel(lscov(A, b, exactFirst), exactFirst, m - n);
    expectEqual([chain(A, lscov(A, b, exactFirst)).data[0]], [b.data[0]]);
    const singular = chain(gaussian(m, m - 2), T(gaussian(m, m - 2)));
    expectModel(lscov(A, b, singular), singular, m - n);
  });

  test('with errors in few directions, which B must respect', () => {
    const F = gaussian(m, 2, 8);
    const few = chain(F, T(F));
    const [x, stdx, mse] = lscov(A, minus(chain(A, [1, 2, 3]), chain(F, [3, 4])), few);
    expectEqual(x, [1, 2, 3]);
    expectEqual([mse], [25 / 2]);
    expect(entries(stdx)).toEqual([0, 0, 0]);
    expect(thrownBy(() => lscov(A, b, few)).code).toBe('ERR_SINGULAR');
  });

  test('with a dependent column, whose x and errors are zero', () => {
    const wider = build(m, n + 1, (i, j) => (j < n ? A.get(i, j) : A.get(i, 0) / 2));
    for (const rest of [[], [V], [V, 'orth']]) {
      const { result, id } = watched(() => lscov(wider, b, ...rest));
      const [x, stdx, mse] = lscov(A, b, ...rest);
      expect(id).toBe('MATLAB:lscov:RankDefDesignMat');
      expectEqual(result, [...x.data, 0]);
      expectEqual(result[1], [...stdx.data, 0]);
      expectEqual([result[2]], [mse]);
    }
  });

  test('with several right-hand sides, or no degree of freedom', () => {
    const result = lscov(
      A,
      build(m, 2, (i, j) => (j + 1) * b.data[i]),
    );
    const [x, stdx, mse] = lscov(A, b);
    const [X, errors, row] = result;
    expectEqual(X, chain(x, [[1, 2]]));
    expectEqual(errors, chain(stdx, [[1, 2]]));
    expectEqual(row, [[mse, 4 * mse]]);
    const S = lscov(A, b)[3];
    expectEqual(result[3], horzcat(S, times(S, 4)));
    expect(lscov(magic(3), [1, 2, 3])[2]).toBe(0);
  });
});

const I = Matrix.identity(2);
test.each([
  ['ERR_NOT_FINITE', () => pinv([1, NaN])],
  ['ERR_NOT_FINITE', () => orth([1, NaN])],
  ['ERR_NOT_FINITE', () => cond([1, Infinity])],
  ['ERR_NOT_FINITE', () => lscov(I, [1, NaN])],
  ['ERR_OPTION', () => rank(I, -1)],
  ['ERR_OPTION', () => nullspace(I, 'x')],
  ['ERR_OPTION', () => norm(I, 3)],
  ['ERR_OPTION', () => norm([1, 2], 0)],
  ['ERR_OPTION', () => norm(I, 'nuc')],
  ['ERR_OPTION', () => lscov(I, [1, 2], [1, -1])],
  ['ERR_SHAPE', () => lscov(I, [1, 2], [1, 1, 1])],
  ['ERR_SHAPE', () => lsqminnorm(I, [1, 2, 3])],
  ['ERR_SHAPE', () => cond([1, 2], 1)],
  ['ERR_SHAPE', () => det([1, 2])],
  ['ERR_NOT_SYMMETRIC', () => lscov(I, [1, 2], magic(2))],
  ['ERR_NOT_SEMIDEFINITE', () => lscov(I, [1, 2], times(I, -1))],
])('refuses with %s: %s', (code, call) => {
  expect(thrownBy(call).code).toBe(code);
});
