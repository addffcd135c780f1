// Small semidefinite matrices through every method and call, against known factors or a Jacobi SVD.
import { factorize, lstsq, pinv } from '../../../lib';
import {
  build,
  fromFactors,
  gaussian,
  geometric,
  orthonormal,
  product,
  reference,
  relativeError,
  times,
  transposed,
} from '../../support/plain';
import { laplacian } from './graphs';
import {
  expectEveryAnswer,
  expectLstsq,
  expectOwnWork,
  expectSolution,
  NAMED,
  posed,
  routes,
  stored,
  withEigenvalues,
} from './problems';

const bySvd = (A) => ({ A, ...reference(A) });
const gramOf = (X) => bySvd(product(transposed(X), X));

function covariance(samples, variables) {
  const X = gaussian(samples, variables, 5);
  const centring = build(samples, samples, (i, j) => Number(i === j) - 1 / samples);
  return gramOf(product(centring, X));
}

function symmetricToRounding() {
  const values = geometric(70, 3, 0.01);
  const Q = orthonormal(90, 70, 1);
  const A = fromFactors(Q, values, Q);
  expect(relativeError(transposed(A), A)).toBeGreaterThan(0);
  return { ...withEigenvalues(90, values, 1), A };
}

function repeatedVariables() {
  const X = gaussian(60, 20, 6);
  return gramOf(build(60, 70, (i, j) => X.get(i, j % 20)));
}

const cases = {
  '0×0': () => withEigenvalues(0, []),
  '1×1': () => withEigenvalues(1, [3]),
  '1×1 zero': () => withEigenvalues(1, []),
  '2×2 ones': () => bySvd(build(2, 2, () => 1)),
  'all ones': () => bySvd(build(50, 50, () => 1)),
  'diagonal with zeros': () => bySvd(build(30, 30, (i, j) => (i === j ? i % 3 : 0))),
  projector: () => withEigenvalues(80, Array(50).fill(1)),
  'Gram matrix, 1 sample of 40 variables': () => gramOf(gaussian(1, 40)),
  'Gram matrix, 15 samples of 120 variables': () => gramOf(gaussian(15, 120)),
  'Gram matrix, 79 samples of 80 variables': () => gramOf(gaussian(79, 80)),
  'covariance, 40 samples of 100 variables': () => covariance(40, 100),
  'repeated variables': repeatedVariables,
  'symmetric only to rounding': symmetricToRounding,
  'paths and lone nodes': () =>
    bySvd(
      laplacian(60, (join) => {
        for (let k = 1; k < 50; k++) if (k % 10) join(k - 1, k);
      }).toDense(),
    ),
};
for (const condition of [1e4, 1e7, 1e10]) {
  for (const rank of [150, 135, 40]) {
    cases[`order 150, rank ${rank}, condition ${condition.toExponential()}`] = () =>
      withEigenvalues(150, geometric(rank, 3, 3 / condition), rank);
  }
}

describe.each(Object.keys(cases))('%s', (name) => {
  let truth;
  beforeAll(() => (truth = posed(cases[name]())));
  test.each(routes())('%s, %s', (storage, method) => expectEveryAnswer(storage, method, truth));
});

test.each(routes())('every nullity from 0 to n: %s, %s', (storage, method) => {
  for (let rank = 0; rank <= 40; rank++) {
    const truth = posed(withEigenvalues(40, geometric(rank, 3, 0.03), rank));
    expectEveryAnswer(storage, method, truth);
  }
});

describe.each([1e290, 1e-290])('times %d', (scale) => {
  const problems = [60, 50, 10].map((rank) => posed(withEigenvalues(60, geometric(rank, 3, 0.01))));

  test.each(routes())('%s, %s', (storage, method) => {
    for (const truth of problems) {
      const input = stored(storage, times(truth.A, scale));
      const result = lstsq(input, times(truth.B, scale), { method });
      expect(result.rank).toBe(truth.rank);
      expectOwnWork(result, method);
      expectSolution(result.x, truth);
      expect(relativeError(times(pinv(input, { method }), scale), truth.pinv)).toBeLessThan(1e-11);
    }
  });
});

describe('a tolerance in a gap', () => {
  const kept = geometric(40, 3, 1);
  const { A } = withEigenvalues(60, [...kept, ...geometric(10, 1e-7, 1e-8)]);
  const truth = posed(withEigenvalues(60, kept));

  test.each(routes())('drops what lies below it: %s, %s', (storage, method) => {
    const { x, rank } = lstsq(stored(storage, A), truth.B, { method, tol: 1e-4 });
    expect(rank).toBe(40);
    expect(relativeError(x, truth.X)).toBeLessThan(1e-5);
  });
});

describe('no clear gap', () => {
  // The tolerance falls between two of these values, a factor of 1.3 from each.
  const values = geometric(60, 3, 3 * 1.7 ** -59);
  const tol = Math.sqrt(values[29] * values[30]);
  const { A } = withEigenvalues(60, values);
  const truth = posed(withEigenvalues(60, values.slice(0, 30)));

  test.each(routes())(
    "gives the SVD's answer, and says who found it: %s, %s",
    (storage, method) => {
      const result = lstsq(stored(storage, A), truth.B, { method, tol });
      expect(result.rank).toBe(30);
      expectSolution(result.x, truth);
      expect(NAMED).not.toContain(result.method);
      if (method !== 'auto') expect(result.warnings).not.toEqual([]);
    },
  );
});

test('auto notices a semidefinite matrix', () => {
  const truth = posed(withEigenvalues(300, geometric(270, 3, 0.01)));
  expect(NAMED).toContain(expectLstsq(truth.A, 'auto', truth).method);
  expect(NAMED).toContain(factorize(truth.A).method);
});

test.each(NAMED)('%s takes nested arrays, and gives a vector for a vector', (method) => {
  const A = build(2, 2, () => 1).toArray();
  const { x, residualNorm, warnings } = lstsq(A, [1, 3], { method });
  expect(x).toBeInstanceOf(Float64Array);
  expect(relativeError(x, [1, 1])).toBeLessThan(1e-14);
  expect(residualNorm).toBeCloseTo(Math.SQRT2, 13);
  expect(warnings).toEqual([]);
});
