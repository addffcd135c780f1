import { Matrix, regularizedPinv } from '../../lib';
import * as gallery from '../../lib/gallery';
import {
  build,
  column,
  gaussian,
  geometric,
  minus,
  norm,
  product,
  reference,
  relativeError,
  thrownBy,
  times,
  withSingularValues,
} from '../support/plain';

const diagonal = (values, rows = values.length) =>
  build(rows, values.length, (i, j) => (i === j ? values[j] : 0));
const noisy = (A, size, seed = 1) => minus(A, times(gaussian(A.rows, A.cols, seed), size));

const PAPER = diagonal(
  [
    12.30128711035022, 8.49999762751726, 3.50001526963961, 2.5000278541865, 1.70000128699162,
    0.67000859623878, 0.42996955441546, 0.09999617159886, 0.00023644146929, 0.00020735872477,
    0.00019835676451, 0.00017161314264, 0.00016306738841, 0.00013801322472, 0.00012487570343,
    0.00011680497826, 0.00010919290125, 0.00010432186159, 0.00008129034589, 0.00006826773905,
    0.00004599254587, 0.00004251514023,
  ],
  30,
);

describe("the paper's 22 singular values", () => {
  test('λ = 7.217 gives a pseudoinverse of 2-norm 0.4355', () => {
    const result = regularizedPinv(PAPER, { lambda: 7.217 });
    expect(result.rank).toBe(5);
    expect(reference(result.toMatrix()).norm).toBeCloseTo(0.4355, 4);
  });

  test.each([
    ['auto', 'noise-floor'],
    ['max-balance', 'max-balance'],
  ])('%s chooses rank 8, at any scale', (criterion, rule) => {
    const plain = regularizedPinv(PAPER, { criterion });
    for (const scale of [1, 1e100, 1e-100]) {
      const result = regularizedPinv(times(PAPER, scale), { criterion });
      expect(result).toMatchObject({ rank: 8, rule });
      expect(result.noise / scale / plain.noise).toBeCloseTo(1, 8);
      expect(relativeError(times(result.toMatrix(), scale), plain.toMatrix())).toBeLessThan(1e-9);
    }
  });

  test('the curve is monotone, and its chosen point is the result', () => {
    const result = regularizedPinv(PAPER).with({ noise: 0.5 });
    const { lambda, beta, gamma, chosen } = result.curve;
    expect(
      [lambda, beta, gamma.toReversed()].map((list) =>
        list.every((value, k) => k === 0 || value >= list[k - 1]),
      ),
    ).toEqual([true, true, true]);
    expect([lambda[chosen], gamma[chosen], beta.at(-1)]).toEqual([
      result.lambda,
      expect.closeTo(norm(result.toMatrix()) ** 2, 10),
      expect.closeTo(norm(PAPER) ** 2, 10),
    ]);
  });
});

test.each([
  [0.1, 0.3, 2],
  [0.001, 0.0031, 4],
])('foxgood with h = %d has the error %d', (noise, error, digits) => {
  const { A, b, x } = gallery.foxgood(100);
  expect(relativeError(regularizedPinv(A, { noise }).apply(b), x)).toBeCloseTo(error, digits);
});

describe('a known noise level', () => {
  /** The least ‖Ã†‖² over 2×2 matrices at distance h, by a search over all directions and over rank 1. */
  function searched(A, h) {
    const value = (d) => {
      const [a, b, c, e] = d.map((entry, k) => A.data[k] + (h * entry) / norm(d));
      return (a * a + b * b + c * c + e * e) / (a * e - b * c) ** 2;
    };
    let best = Infinity;
    for (let start = 0; start < 20; start++) {
      let d = gaussian(4, 1, start).data;
      const moves = gaussian(4, 600, start + 50);
      for (let k = 0; k < 600; k++) {
        const next = d.map((entry, i) => entry + 0.985 ** k * moves.get(i, k));
        if (value(next) < value(d)) d = next;
      }
      best = Math.min(best, value(d));
    }
    const [large, small] = reference(A).sigma.sort((p, q) => q - p);
    return h >= small ? Math.min(best, 1 / (large + Math.sqrt(h * h - small * small)) ** 2) : best;
  }

  test.each([
    [[2, 1], 0.3],
    [[2, 1], 1.5],
    [[2, 1], 10],
    [[1, 1], 0.8],
    [[3, 0.1], 1e-5],
  ])('no matrix within √β of %j at λ = %d does better', (sigma, lambda) => {
    const A = withSingularValues(2, 2, sigma);
    const { noise, toMatrix, with: again } = regularizedPinv(A, { lambda });
    expect(searched(A, noise) / norm(toMatrix()) ** 2).toBeCloseTo(1, 4);
    expect(again({ noise: noise * (1 + 1e-12) }).lambda / lambda).toBeCloseTo(1, 8);
  });

  test('inside a jump, λ stops at it, and equal values go together', () => {
    // β jumps from about 2·(1/2)² to 2 at λ = 27/16.
    const result = regularizedPinv(diagonal([100, 1, 1]), { noise: 1.2 });
    expect([result.rank, result.lambda, result.toMatrix().get(2, 2)]).toEqual([
      3,
      expect.closeTo(27 / 16, 12),
      expect.closeTo(2 / 3, 12),
    ]);
    expect(result.with({ noise: 1.42 }).rank).toBe(1);
  });

  test.each([
    [0, 0.5],
    [0.5, 0.4],
    [2, 0],
    [1e300, 0],
  ])('one singular value, h = %d', (noise, entry) => {
    expect(
      regularizedPinv([[2]], { noise })
        .toMatrix()
        .get(0, 0),
    ).toBeCloseTo(entry, 12);
  });
});

describe('auto', () => {
  test.each([
    ['random square', gaussian(120, 120)],
    ['random wide', gaussian(20, 70)],
    ['mildly graded', withSingularValues(40, 30, geometric(30, 5, 0.02))],
    ['with a large mean', build(80, 20, (i, j) => 3 + Math.sin(i * i * (j + 1)))],
    ['exactly singular', diagonal([3, 2, 0, 0])],
    ['1×1', Matrix.from([[4]])],
    ['zero', new Matrix(3, 2)],
    ['empty', new Matrix(0, 3)],
  ])('leaves a %s matrix as pinv has it', (_, A) => {
    const result = regularizedPinv(A);
    expect(result.rule).toBe('well-conditioned');
    expect(relativeError(result.toMatrix(), reference(A).pinv)).toBeLessThan(1e-10);
    expect(result.with({ criterion: 'max-balance' }).toMatrix().data.every(Number.isFinite)).toBe(
      true,
    );
  });

  test.each([
    [80, 80],
    [200, 40],
    [30, 150],
  ])('finds the rank and the noise of a %d×%d matrix', (m, n) => {
    const result = regularizedPinv(noisy(withSingularValues(m, n, [9, 5, 3, 1, 0.5]), 1e-4, 7));
    expect(result).toMatchObject({ rank: 5, rule: 'noise-floor' });
    expect(Math.abs(result.noise / (1e-4 * Math.sqrt(m * n)) - 1)).toBeLessThan(0.1);
  });

  test('balances a spectrum with no floor', () => {
    expect(regularizedPinv(withSingularValues(40, 40, geometric(40, 1, 1e-9))).rule).toBe(
      'max-balance',
    );
  });
});

describe('noise in b', () => {
  const { A, x } = gallery.shaw(64);
  const error = times(gaussian(64, 1, 5), 1e-3);
  const b = minus(product(A, column(x)), error);
  const spectrum = regularizedPinv(A);

  test('a given parameter is ridge regression, or a tolerance', () => {
    expect(
      relativeError(
        spectrum.solve(b.data, { parameter: 0.01 }).x,
        product(reference(A).damped(0.01), b),
      ),
    ).toBeLessThan(1e-10);
    expect(
      relativeError(
        spectrum.solve(b.data, { filter: 'truncation', parameter: 0.01 }).x,
        product(reference(A, 0.01).pinv, b),
      ),
    ).toBeLessThan(1e-10);
  });

  test('the discrepancy principle leaves the noise as the residual', () => {
    const result = spectrum.solve(b.data, { noise: norm(error) });
    expect(norm(minus(b, product(A, column(result.x)))) / norm(error)).toBeCloseTo(1, 8);
    expect(norm(spectrum.solve(b.data, { noise: 1e9 }).x)).toBe(0);
  });

  test.each(
    ['tikhonov', 'truncation'].flatMap((filter) =>
      [{ noise: 1.1 * norm(error) }, { criterion: 'gcv' }, { criterion: 'l-curve' }].map(
        (rule) => ({ filter, ...rule }),
      ),
    ),
  )('%j recovers x', (options) => {
    expect(relativeError(spectrum.solve(b.data, options).x, x)).toBeLessThan(0.15);
  });
});

describe('noise of unknown size in b', () => {
  test('leaves a small exact system alone', () => {
    const { x, parameter } = regularizedPinv(diagonal([2, 1])).solve([2, 1]);
    expect([...x, parameter]).toEqual([1, 1, 0]);
  });

  test.each([
    [1, 1],
    [2, 2],
    [3, 2],
    [2, 5],
    [30, 30],
    [40, 12],
    [12, 40],
  ])('leaves an exact %d×%d system alone', (m, n) => {
    for (const least of [0.5, 1e-2, 1e-3]) {
      const order = Math.min(m, n);
      const A = withSingularValues(m, n, order > 1 ? geometric(order, 1, least) : [least]);
      const [inverse, { pinv }] = [regularizedPinv(A), reference(A)];
      for (const b of [
        product(A, gaussian(n, 1, 3)),
        product(
          A,
          build(n, 1, () => 1),
        ),
        gaussian(m, 1, 4),
      ])
        expect(relativeError(inverse.solve(b.data).x, product(pinv, b))).toBeLessThan(1e-10);
    }
  });

  test('estimates noise that only looks random', () => {
    const { A, b, x } = gallery.shaw(100);
    const error = b.map((_, i) => 1e-3 * Math.sin(i * i + 1));
    const result = regularizedPinv(A).solve(b.map((value, i) => value + error[i]));
    expect(relativeError(result.x, x)).toBeLessThan(0.06);
    expect(result.noise / norm(error)).toBeCloseTo(1, 1);
  });

  test('comes near the best damp on the gallery, and never loses x', () => {
    const ratios = [];
    for (const name of ['foxgood', 'deriv2', 'phillips', 'baart', 'shaw', 'heat']) {
      for (const n of [24, 60]) {
        const { A, b, x } = gallery[name](n);
        const inverse = regularizedPinv(A);
        const damps = geometric(49, inverse.singularValues[0], 1e-8 * inverse.singularValues[0]);
        [1e-2, 1e-3, 1e-4, 1e-5, 1e-6].forEach((level, k) => {
          const error = gaussian(n, 1, n + k);
          const rhs = minus(column(b), times(error, (level * norm(b)) / norm(error))).data;
          const errorWith = (options) => relativeError(inverse.solve(rhs, options).x, x);
          expect(errorWith({})).toBeLessThan(1);
          expect(errorWith({ filter: 'truncation' })).toBeLessThan(1);
          ratios.push(
            errorWith({}) / Math.min(...damps.map((parameter) => errorWith({ parameter }))),
          );
        });
      }
    }
    expect(ratios.sort((p, q) => p - q)[ratios.length / 2]).toBeLessThan(1.3);
  });
});

test.each([
  { noise: -1 },
  { noise: 1, lambda: 1 },
  { lambda: 1, criterion: 'auto' },
  { criterion: 'gcv' },
])('%j is misuse', (options) => {
  expect(thrownBy(() => regularizedPinv([[1]], options)).code).toBe('ERR_OPTION');
});
