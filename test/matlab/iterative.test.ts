import * as matlab from '../../lib/matlab';
import {
  build,
  column,
  gaussian,
  minus,
  norm,
  product,
  relativeError,
  thrownBy,
} from '../support/plain';
import { describeWithScipy, scipy } from '../support/scipy';
import { describeWithOctave, evaluate } from './evaluate';

const { colon, diag, full, gmres, lastwarn, lsqr, minres, mtimes, ones, pcg, plus } = matlab;
const { rand, rng, spdiags, speye, sprand, sum, times, transpose, tril, triu, zeros } = matlab;
const solvers = { pcg, minres, lsqr, gmres: (A, b, ...rest) => gmres(A, b, [], ...rest) };

const banded = (bands, n) => spdiags([bands], colon(-1, 1), n, n);
const relativeResidual = (A, x, b) => norm(minus(full(b), product(A, x))) / norm(full(b));
const brief = ([, flag, relres, iter]) => [flag, iter, Number(relres.toPrecision(2))];

matlab.warning('off');

describe("the figures on MATLAB's reference pages", () => {
  test('a tridiagonal system, with and without x0', () => {
    const A = banded([1, 2, 1], 900);
    const rest = [[], 200, [], [], times(0.99, ones(900, 1))];
    expect(brief(pcg(A, sum(A, 2), [], 200))).toEqual([0, 35, 9.5e-7]);
    expect(brief(pcg(A, sum(A, 2), ...rest))).toEqual([0, 7, 8.7e-7]);
    expect(brief(minres(A, sum(A, 2), [], 200))).toEqual([0, 27, 9.5e-7]);
    expect(brief(minres(A, sum(A, 2), ...rest))).toEqual([0, 7, 6.7e-7]);
    expect(brief(gmres(A, sum(A, 2), [], [], 200))).toEqual([0, [1, 27], 9.5e-7]);
  });

  test("restarted gmres on Wilkinson's matrix", () => {
    const d = matlab.abs(colon(-10, 10));
    const W = plus(diag(d), banded([1, 0, 1], 21));
    const M = (r) => matlab.rdivide(r, transpose(matlab.max(d, 1)));
    const preconditioned = gmres((x) => mtimes(W, x), sum(W, 2), 10, 1e-12, 15, M);
    expect(brief(preconditioned)).toEqual([0, [2, 10], 1.1e-13]);
    expect(brief(gmres(W, ones(21, 1), 10, 1e-12, 50))).toEqual([0, [5, 10], 5.3e-13]);
  });

  test("sprand's own matrices", () => {
    rng('default');
    const [A, b] = [sprand(400, 300, 0.5), rand(400, 1)];
    expect(brief(lsqr(A, b))).toEqual([1, 20, 0.26]);
    const [, flag, relres] = lsqr(A, b, 1e-4, 70);
    expect([flag, relres.toFixed(4)]).toEqual([0, '0.2625']);
    rng('default');
    const B = full(sprand(400, 400, 0.5));
    const G = mtimes(transpose(B), B);
    expect(brief(pcg(G, sum(G, 2)))).toEqual([1, 20, 3.6e-6]);
  });

  test('an indefinite matrix stops pcg and not minres', () => {
    const A = diag(matlab.horzcat(colon(20, -1, 1), colon(-1, -1, -20)));
    expect(brief(pcg(A, sum(A, 2)))).toEqual([4, 0, 1]);
    expect(relativeError(minres(A, sum(A, 2), 1e-6, 45)[0], ones(40, 1))).toBeLessThan(1e-5);
  });
});

const n = 60;
const S = plus(banded([-1, 2.1, -1], n), diag(matlab.sparse(matlab.linspace(0, 3, n))));
const N = plus(S, banded([-0.7, 0, 0.4], n));
const b = matlab.sin(transpose(colon(1, n)));

describe.each(Object.entries(solvers))('%s', (name, solve) => {
  test('reports the residuals of what it returns', () => {
    const [x, flag, relres, iter, resvec] = solve(S, b, 1e-9, 5 * n);
    expect([flag, x.rows, x.cols]).toEqual([0, n, 1]);
    expect(relres).toBeLessThanOrEqual(1e-9);
    expect(relres / relativeResidual(S, x, b)).toBeCloseTo(1, 4);
    expect(resvec.rows).toBe([iter].flat().at(-1) + 1);
    expect(resvec.data[0]).toBeCloseTo(norm(b), 12);
    const [third] = solve(S, b, 1e-9, 3);
    expect(resvec.data[3] / norm(b)).toBeCloseTo(relativeResidual(S, third, b), 12);
  });

  test("stops at MATLAB's default limit, and warns only if the flag is not taken", () => {
    lastwarn('');
    const [, flag, , iter] = solve(S, b, 1e-14);
    expect([flag, iter]).toEqual([1, name === 'gmres' ? [1, 10] : 20]);
    expect(lastwarn()[1]).toBe('');
    const [x] = solve(S, b, 1e-14);
    expect([x.rows, lastwarn()[1]]).toEqual([n, `ginv:${name}:notConverged`]);
  });

  test('takes M1·M2 as matrices, as one matrix or as functions', () => {
    const M1 = tril(S);
    const M2 = matlab.rdivide(triu(S), diag(S));
    const M = mtimes(M1, M2);
    const backslash = (F) => (x, mode) => matlab.mldivide(mode === 'transp' ? transpose(F) : F, x);
    const times = (x, mode) => mtimes(mode === 'transp' ? transpose(S) : S, x);
    const [expected] = solve(S, b, 1e-14, 3, M1, M2);
    for (const given of [[M], [[], full(M)], [backslash(M1), backslash(M2)]]) {
      expect(relativeError(solve(times, b, 1e-14, 3, ...given)[0], expected)).toBeLessThan(1e-12);
    }
    expect([solve(S, b, [], [], S)[3]].flat().at(-1)).toBe(1);
  });

  test('has nothing to do for a zero b, a good x0 or an empty system', () => {
    const none = name === 'gmres' ? [0, 0] : 0;
    const x0 = ones(n, 1);
    expect(solve(S, zeros(n, 1), [], [], [], [], x0).slice(0, 4)).toEqual([
      zeros(n, 1),
      0,
      0,
      none,
    ]);
    const [x, flag, , iter] = solve(S, mtimes(S, x0), [], [], [], [], x0);
    expect([x, flag, iter]).toEqual([x0, 0, none]);
    expect(x.data).not.toBe(x0.data);
    expect(solve([], []).slice(0, 2)).toEqual([zeros(0, 1), 0]);
    expect(solve(S, b, [], 0).slice(1, 4)).toEqual([1, expect.closeTo(1, 14), none]);
  });

  test('flags a singular preconditioner', () => {
    for (const M of [zeros(n), ones(n), matlab.sparse(n, n), (x) => times(x, Infinity)]) {
      expect(solve(S, b, [], [], M).slice(0, 2)).toEqual([zeros(n, 1), 2]);
    }
  });

  test.each([1e-200, 1e200])('is not put off by a scale of %d', (scale) => {
    const [expected, , , iter] = solve(S, b, 1e-8, n, diag(diag(S)));
    const A = times(S, scale);
    const [x, flag, , steps] = solve(A, times(b, scale), 1e-8, n, diag(diag(A)));
    expect([flag, steps]).toEqual([0, iter]);
    expect(relativeError(x, expected)).toBeLessThan(1e-8);
  });

  test.each([
    ['ERR_SHAPE', [S, [1, 2]]],
    ['ERR_SHAPE', [S, ones(n, 2)]],
    ['ERR_SHAPE', [S, b, [], [], speye(3)]],
    ['ERR_SHAPE', [S, b, [], [], () => [1, 2]]],
    ['ERR_SHAPE', [S, b, [], [], [], [], [1]]],
    ['ERR_TYPE', [() => undefined, b]],
    ['ERR_OPTION', [S, b, NaN]],
    ['ERR_OPTION', [S, b, [], 2.5]],
    ['ERR_NOT_FINITE', [S, times(b, NaN)]],
    ['ERR_NOT_FINITE', [times(S, Infinity), b]],
  ])('refuses with %s (%#)', (code, args) => {
    expect(thrownBy(() => solve(...args)).code).toBe(code);
  });
});

test('no success is claimed for a system without a solution', () => {
  for (const solve of [pcg, minres, solvers.gmres]) {
    const [x, flag, relres] = solve(diag([1, 2, 0]), [1, 1, 1], 1e-8, 50);
    expect(flag).toBeGreaterThan(0);
    expect(relres).toBeCloseTo(relativeResidual(diag([1, 2, 0]), x, column([1, 1, 1])), 12);
    expect(relres).toBeLessThanOrEqual(1);
  }
});

test.each([8, 13, 21, 34, 55])(
  'minres keeps its best iterate on a singular system of order %d',
  (n) => {
    // A path's Laplacian reaches every b but for its mean.
    const L = build(n, n, (i, j) => (i === j ? +(i > 0) + +(i < n - 1) : -(Math.abs(i - j) === 1)));
    const b = gaussian(n, 1, n);
    const least = Math.abs(b.data.reduce((total, value) => total + value)) / Math.sqrt(n) / norm(b);
    const [x, flag, relres] = minres(L, b, 1e-10, 500);
    expect(flag).not.toBe(0);
    expect(relres).toBeCloseTo(least, 2);
    expect(norm(minus(b, product(L, x))) / norm(b)).toBeCloseTo(least, 2);
  },
);

test('stagnation is flag 3, and an indefinite M is flag 5 to minres', () => {
  const H = matlab.hilb(8);
  for (const solve of [pcg, minres]) expect(solve(H, ones(8, 1), 1e-15, 5000)[1]).toBe(3);
  const shift = matlab.sparse([2, 3, 4, 1], [1, 2, 3, 4], 1);
  expect(gmres(shift, [1, 0, 0, 0], 2, [], 9)[1]).toBe(3);
  expect(minres(S, b, [], [], times(-1, speye(n)))[1]).toBe(5);
});

test('lsqr converges on an inconsistent system, and to the shortest solution', () => {
  const [x, flag, relres] = lsqr(
    [
      [1, 1],
      [1, 1],
      [0, 0],
    ],
    [1, 3, 0],
  );
  expect([flag, relres, ...x.data]).toEqual(
    [0, Math.sqrt(0.2), 1, 1].map((v) => expect.closeTo(v, 12)),
  );
  expect(lsqr([[1], [0]], [0, 1]).slice(0, 4)).toEqual([zeros(1), 0, 1, 0]);
});

test("minres's sixth output is the history of conjugate gradients", () => {
  const M = diag(diag(S));
  expect(relativeError(minres(S, b, 1e-12, 9, M)[5], pcg(S, b, 1e-12, 9, M)[4])).toBeLessThan(
    1e-10,
  );
});

describeWithOctave('beside Octave', () => {
  const setUp = `n = ${n}; e = ones(n, 1); b = sin(1:n)';
    S = spdiags([-e, 2.1 + linspace(0, 3, n)', -e], -1:1, n, n);
    N = S + spdiags([-0.7 * e, 0.4 * e], [-1 1], n, n);`;
  const runs = {
    'pcg(S, b)': () => pcg(S, b),
    'pcg(S, b, 1e-10, n, diag(diag(S)), [], e)': () =>
      pcg(S, b, 1e-10, n, diag(diag(S)), [], ones(n, 1)),
    'gmres(N, b, [], 1e-9, n)': () => gmres(N, b, [], 1e-9, n),
    'gmres(N, b, 4, 1e-9, 30)': () => gmres(N, b, 4, 1e-9, 30),
    'gmres(N, b, 3, 1e-9, 2)': () => gmres(N, b, 3, 1e-9, 2),
    'gmres(N, b, 5, 1e-9, 30, tril(N), triu(N))': () => gmres(N, b, 5, 1e-9, 30, tril(N), triu(N)),
  };

  test('flags, counts, solutions and histories agree', () => {
    const report = (call) =>
      `[x, flag, relres, iter, resvec] = ${call}; r = [flag; iter(:); x; resvec]`;
    const expected = evaluate(setUp, Object.keys(runs).map(report));
    Object.values(runs).forEach((run, k) => {
      const [x, flag, , iter, resvec] = run();
      const ours = [flag, iter, ...x.data, ...resvec.data].flat();
      expect(ours).toEqual(expected[k].entries.map((value) => expect.closeTo(value, 9)));
    });
  });
});

describeWithScipy('beside SciPy', () => {
  test('lsqr on A·M⁻¹ and preconditioned minres take the same steps', () => {
    rng(7);
    const [A, c] = [matlab.minus(rand(90, n), 0.5), rand(90, 1)];
    const [M1, M2] = [tril(N), triu(S)];
    const indefinite = matlab.minus(S, times(2, speye(n)));
    const program = `
from scipy.sparse.linalg import lsqr, minres
A, c, M1, M2, K, S, b = map(np.array, given)
inverse = np.linalg.inv(M1 @ M2)
y, _, _, r, _, normA, _, normAr = lsqr(A @ inverse, c, atol=0, btol=0, iter_lim=6)[:8]
z, _ = minres(K, b, M=np.diag(1 / np.diag(S)), maxiter=8)
result = dict(x=inverse @ y, r=r, ls=normAr / normA, z=z, steps=lsqr(A, c, atol=1e-3, btol=0)[2])`;
    const expected = scipy(
      program,
      [A, c, M1, M2, indefinite, S, b].map((X) => full(X).toArray()),
    );
    const [x, , , , resvec, lsvec] = lsqr(A, c, 1e-12, 6, M1, M2);
    expect(relativeError(x, expected.x)).toBeLessThan(1e-10);
    expect([resvec.data[6], lsvec.data[5]]).toEqual(
      [expected.r, expected.ls].map((v) => expect.closeTo(v, 10)),
    );
    expect(lsqr(A, c, 1e-3, 200)[3]).toBe(expected.steps);
    expect(
      relativeError(minres(indefinite, b, 1e-12, 8, diag(diag(S)))[0], expected.z),
    ).toBeLessThan(1e-10);
  });
});
