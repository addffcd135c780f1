import { ComplexMatrix, ComplexSparseMatrix, Matrix } from '../../lib';
import { gmres, lsqr, minres, pcg, warning } from '../../lib/matlab';
import { embed, randomComplex, relativeDistance, unembed } from '../support/complex';
import { product, reference, transposed } from '../support/plain';
import { describeWithOctave, evaluate } from './evaluate';

warning('off');

const n = 30;
const table = (cols, entry) =>
  ComplexMatrix.from(
    Array.from({ length: n }, (_, i) => Array.from({ length: cols }, (_, j) => entry(i, j) ?? 0)),
  );
const bands = (below, diagonal, above) =>
  table(n, (i, j) => [below, { re: 2.1 + i / 10, im: diagonal }, above][j - i + 1]);
const H = bands({ re: -0.6, im: 0.8 }, 0, { re: -0.6, im: -0.8 });
const N = bands({ re: -1, im: 0.3 }, 1, { re: 0.2, im: 0.7 });
const L = bands({ re: -1, im: 0.3 }, 1, 0);
const D = bands(0, 0, 0);
const b = table(1, (i) => ({ re: Math.sin(i + 1), im: Math.cos(2 * i + 2) }));
const ones = new Float64Array(n).fill(1);

const times = (A, B) => unembed(product(embed(A), embed(B)));
const adjointOf = (A) => unembed(transposed(embed(A)));
const handleOf = (A) => (x, mode) => times(mode === 'transp' ? adjointOf(A) : A, x);
const solvers = { pcg, minres, lsqr, gmres: (A, c, ...rest) => gmres(A, c, [], ...rest) };

describe.each(Object.entries(solvers))('%s', (name, solve) => {
  const [A, M] = ['pcg', 'minres'].includes(name) ? [H, times(L, adjointOf(L))] : [N, L];
  const inverse = unembed(reference(embed(M)).pinv);

  test('takes complex matrices and functions in every place, beside real ones', () => {
    const real = Matrix.from(
      embed(H)
        .toArray()
        .slice(0, n)
        .map((row) => row.slice(0, n)),
    );
    for (const [matrix, given, c, ...rest] of [
      [A, A, b],
      [A, ComplexSparseMatrix.from(A), ones, M],
      [A, handleOf(A), ones, handleOf(inverse)],
      [real, real, b, Matrix.identity(n)],
      [real, real, ones, handleOf(inverse)],
      [real, real, ones, [], ComplexSparseMatrix.from(M)],
      [real, real, ones, [], [], b],
    ]) {
      const [x, flag, relres, iter, resvec] = solve(given, c, 1e-9, 300, ...rest);
      expect([flag, resvec.rows]).toEqual([0, [iter].flat().at(-1) + 1]);
      const residual = relativeDistance(times(matrix, x), c);
      expect(residual).toBeLessThan(1e-7);
      if (name !== 'gmres') expect(relres).toBeCloseTo(residual, 12);
    }
  });

  test('counts its default steps in entries, and gives a real x as real', () => {
    const [, flag, , iter] = solve(A, b, 1e-15);
    expect([flag, iter]).toEqual([1, name === 'gmres' ? [1, 10] : 20]);
    expect(solve(D, ones)[0]).toBeInstanceOf(Matrix);
  });
});

test('lsqr fits a tall complex system', () => {
  const [A, c] = [randomComplex(12, 5), randomComplex(12, 1, 2)];
  const expected = times(unembed(reference(embed(A)).pinv), c);
  for (const given of [A, handleOf(A)]) {
    expect(relativeDistance(lsqr(given, c, 1e-12, 20)[0], expected)).toBeLessThan(1e-10);
  }
});

test.each([pcg, minres])('%p claims no solution of a complex symmetric system', (solve) => {
  const S = bands({ re: -1, im: 1 }, 2, { re: -1, im: 1 });
  const [x, flag, relres] = solve(S, b, 1e-9, 40);
  expect(flag).toBeGreaterThan(0);
  expect(relres).toBeCloseTo(relativeDistance(times(S, x), b), 12);
});

describeWithOctave('beside Octave', () => {
  const setUp = `n = ${n}; e = ones(n, 1); k = (1:n)'; b = sin(k) + i * cos(2 * k);
    bands = @(l, d, u) spdiags([l * e, 2 + k / 10 + d * i, u * e], -1:1, n, n);
    H = bands(-0.6 + 0.8i, 0, -0.6 - 0.8i); N = bands(-1 + 0.3i, 1, 0.2 + 0.7i); L = tril(N);`;
  const runs = {
    'pcg(H, b, 1e-6, n)': () => pcg(H, b, 1e-6, n),
    "pcg(H, e, 1e-9, n, L, L', b)": () => pcg(H, ones, 1e-9, n, L, adjointOf(L), b),
    'gmres(N, b, [], 1e-9, n)': () => gmres(N, b, [], 1e-9, n),
    'gmres(@(x) N * x, e, 4, 1e-9, 30)': () => gmres(handleOf(N), ones, 4, 1e-9, 30),
    'gmres(N, b, 3, 1e-9, 2)': () => gmres(N, b, 3, 1e-9, 2),
    'gmres(N, b, 5, 1e-9, 30, L, [], e)': () => gmres(N, b, 5, 1e-9, 30, L, [], ones),
  };

  test('flags, counts, solutions and histories agree', () => {
    const report = (call) =>
      `[x, flag, relres, iter, resvec] = ${call}; r = [flag; iter(:); real(x); imag(x); resvec]`;
    const expected = evaluate(setUp, Object.keys(runs).map(report));
    Object.values(runs).forEach((run, k) => {
      const [x, flag, , iter, resvec] = run();
      const ours = [flag, iter, ...embed(x).column(0), ...resvec.data].flat();
      expect(ours).toEqual(expected[k].entries.map((value) => expect.closeTo(value, 9)));
    });
  });
});
