// The experiments of Hartmann and Hartwig, "Least squares for dense or sparse semi-definite matrices".
import { factorize, lstsq } from '../../../lib';
import { semidefiniteDense, semidefiniteSparse } from '../../../lib/gallery';
import { describeWithScipy } from '../../support/scipy';
import { posedByScipy } from './eigh';
import { expectNetworkSolution } from './graphs';
import {
  expectLstsq,
  expectNullSpace,
  expectOwnWork,
  METHODS,
  rightHandSides,
  SPARSE_METHODS,
} from './problems';

describeWithScipy('the dense family of Table 1', () => {
  describe.each([
    [100, 20],
    [300, 6],
    [500, 3],
    [800, 2],
    [1000, 2],
  ])('order %i, %i seeds for each nullity', (n, seeds) => {
    const nullities = [0, n / 10, n / 5].flatMap((nullity) => Array(seeds).fill(nullity));
    let problems;
    beforeAll(() => {
      problems = posedByScipy(nullities.map((d, seed) => semidefiniteDense(n, d, { seed })));
      expect(problems.map(({ rank }) => n - rank)).toEqual(nullities);
    });
    afterAll(() => (problems = undefined));

    test.each(METHODS)('%s', (method) => {
      for (const truth of problems) expectLstsq(truth.A, method, truth);
    });
  });
});

describe('the sparse family', () => {
  describe.each([
    [2500, 0, 100],
    [2500, 10, 100],
    [5000, 10, 200],
    [30_000, 0, 600],
    [30_000, 10, 600],
  ])('order %i, nullity %i', (n, nullity, blockSize) => {
    test.each(SPARSE_METHODS)('%s', (method) => {
      for (let seed = 0; seed < (n <= 5000 ? 3 : 1); seed++) {
        const A = semidefiniteSparse(n, nullity, { seed, blockSize });
        const B = rightHandSides(A);
        const result = lstsq(A, B, { method });
        expect(result.rank).toBe(n - nullity);
        expectOwnWork(result, method);
        expectNetworkSolution(A, B, result);
      }
    });
  });

  test.each(SPARSE_METHODS)('null space by %s', (method) => {
    const A = semidefiniteSparse(5000, 10, { blockSize: 200 });
    const largest = A.values.reduce((most, value) => Math.max(most, value));
    expectNullSpace(factorize(A, { method }).nullSpace(), { A, rank: 4990, norm: largest });
  });

  describeWithScipy("equals SciPy's solution", () => {
    let truth;
    beforeAll(() => ([truth] = posedByScipy([semidefiniteSparse(900, 4, { blockSize: 100 })])));
    test.each(METHODS)('%s', (method) => void expectLstsq(truth.A, method, truth));
  });
});
