import { ComplexMatrix, ComplexSparseMatrix, multiply, regularizedPinv } from '../../lib';
import { shaw } from '../../lib/gallery';
import { embed, randomComplex, relativeDistance, unembed, withPhases } from '../support/complex';
import {
  column,
  geometric,
  norm,
  product,
  reference,
  transposed,
  withSingularValues,
} from '../support/plain';

const plus = (Z, size, E) =>
  new ComplexMatrix(
    Z.rows,
    Z.cols,
    Z.data.map((value, k) => value + size * E.data[k]),
  );
const times = (A, B) => unembed(product(embed(A), embed(B)));
const real = withSingularValues(14, 9, geometric(9, 1, 1e-5));
const Z = withPhases(real);

function expectClose(x, expected, bound = 1e-9) {
  expect(x).toBeInstanceOf(ComplexMatrix);
  expect(relativeDistance(x, expected)).toBeLessThan(bound);
}

test.each([{}, { noise: 1e-2 }, { lambda: 1e-6 }, { criterion: 'max-balance' }])(
  'with %j, phases on the rows and columns change only the phases of H',
  (options) => {
    const expected = regularizedPinv(real, options);
    const H = unembed(transposed(embed(withPhases(transposed(expected.toMatrix())))));
    const B = randomComplex(14, 2);
    const sparse = regularizedPinv(ComplexSparseMatrix.from(Z)).with(options);
    for (const result of [regularizedPinv(Z, options), sparse]) {
      expect([result.rank, result.rule]).toEqual([expected.rank, expected.rule]);
      expectClose(result.toMatrix(), H);
      expectClose(result.apply(B), times(H, B));
      expectClose(result.apply(B.data.slice(0, 14)), times(H, B.data.slice(0, 14)));
    }
    expectClose(expected.apply(B), times(expected.toMatrix(), B));
  },
);

test('a floor of complex noise is found, with its size', () => {
  const E = randomComplex(40, 30, 3);
  const A = plus(times(randomComplex(40, 5), randomComplex(5, 30, 2)), 1e-3, E);
  const { rank, rule, noise } = regularizedPinv(A);
  expect([rank, rule]).toEqual([5, 'noise-floor']);
  expect(Math.abs(noise / (1e-3 * norm(E.data)) - 1)).toBeLessThan(0.1);
});

describe('solve', () => {
  const b = randomComplex(14, 1);

  test('filters as defined, for a real or a complex A', () => {
    for (const A of [Z, real]) {
      const H = regularizedPinv(A);
      const damped = H.solve(b, { parameter: 0.03 });
      expectClose(damped.x, times(unembed(reference(embed(A)).damped(0.03)), b));
      const cut = H.solve(b.toArray().flat(), { parameter: 0.03, filter: 'truncation' });
      expectClose(cut.x, times(unembed(reference(embed(A), 0.03).pinv), b));
      const noise = 0.9 * norm(b.data);
      expect(relativeDistance(times(A, H.solve(b, { noise }).x), b)).toBeCloseTo(0.9, 9);
    }
  });

  const problem = shaw(32);
  const A = withPhases(problem.A);
  const E = randomComplex(32, 1, 4);
  const noisy = plus(multiply(A, regularizedPinv(A).solve(multiply(A, problem.x)).x), 1e-3, E);

  test.each(['auto', 'gcv', 'l-curve'])('%s chooses as for the real embedding', (criterion) => {
    const expected = regularizedPinv(embed(A)).solve(embed(noisy).column(0), { criterion });
    const { parameter, noise } = regularizedPinv(A).solve(noisy, { criterion });
    expect(parameter / expected.parameter).toBeCloseTo(1, 5);
    expect(noise / expected.noise).toBeCloseTo(1, 5);
    expect(Math.abs(noise / (1e-3 * norm(E.data)) - 1)).toBeLessThan(0.3);
  });

  test('real data in complex storage is no more evidence of noise than it was', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const S = withSingularValues(6, 6, geometric(6, 1, 1e-3), seed);
      const { data } = randomComplex(6, 1, seed);
      const c = product(S, column(data.slice(0, 6))).data.map((v, k) => v + 0.01 * data[6 + k]);
      const H = regularizedPinv(S);
      expectClose(H.solve(ComplexMatrix.from(c)).x, H.solve(c).x);
    }
  });
});
