// What a named method must refuse, `auto` must still solve.
import { factorize, lstsq, Matrix, pinv } from '../../../lib';
import { semidefiniteSparse } from '../../../lib/gallery';
import { build, gaussian, geometric, reference, thrownBy, times } from '../../support/plain';
import { laplacian } from './graphs';
import { expectEveryAnswer, NAMED, posed, routes, stored, withEigenvalues } from './problems';

const bySvd = (A) => ({ A, ...reference(A) });
const square = (n, ...entries) => bySvd(new Matrix(n, n, entries));
const withOneNegative = (n, positives, value) =>
  withEigenvalues(n, [...geometric(positives, 3, 0.1), value]);

function withOneEntryMoved(change) {
  const { A } = withEigenvalues(70, geometric(70, 3, 0.1));
  A.set(68, 3, A.get(68, 3) + change);
  return bySvd(A);
}

const indefinite = {
  '[−1]': () => square(1, -1),
  'diag(1, −5)': () => square(2, 1, 0, 0, -5),
  'a zero diagonal': () => square(2, 0, 1, 1, 0),
  'a positive diagonal': () => square(2, 1, 2, 2, 1),
  // Elimination leaves a zero diagonal, as it would if the rank were 1.
  'hidden off the diagonal of the remainder': () => square(3, 1, 1, 1, 1, 1, 1.5, 1, 1.5, 1),
  'negative semidefinite': () => withEigenvalues(60, geometric(40, -3, -0.1)),
  'one eigenvalue of −1': () => withOneNegative(200, 199, -1),
  'one eigenvalue of −1e-8': () => withOneNegative(200, 199, -1e-8),
  'one eigenvalue of −1e-8 among zeros': () => withOneNegative(200, 170, -1e-8),
  'one eigenvalue of −1e-8 at low rank': () => withOneNegative(200, 10, -1e-8),
  'a ring with one negative weight': () =>
    bySvd(
      laplacian(60, (join) => {
        for (let k = 0; k < 60; k++) join(k, (k + 1) % 60, k === 30 ? -0.25 : 1);
      }).toDense(),
    ),
};

const unsymmetric = {
  random: () => bySvd(gaussian(40, 40)),
  'upper triangular': () => bySvd(build(30, 30, (i, j) => (i === j ? 4 : Number(j === i + 1)))),
  'lower triangular': () => bySvd(build(30, 30, (i, j) => (i === j ? 4 : Number(i === j + 1)))),
  'one entry off by 1e-9': () => withOneEntryMoved(1e-9),
  tall: () => bySvd(gaussian(9, 4)),
  wide: () => bySvd(gaussian(4, 9)),
};

describe.each([
  ['ERR_NOT_SEMIDEFINITE', indefinite],
  ['ERR_NOT_SYMMETRIC', unsymmetric],
])('%s', (code, cases) => {
  describe.each(Object.keys(cases))('%s', (name) => {
    let truth;
    beforeAll(() => (truth = posed(cases[name]())));

    test.each(routes(NAMED))('is refused: %s, %s', (storage, method) => {
      const input = stored(storage, truth.A);
      expect(thrownBy(() => lstsq(input, truth.B, { method })).code).toBe(code);
      expect(thrownBy(() => factorize(input, { method })).code).toBe(code);
      expect(thrownBy(() => pinv(input, { method })).code).toBe(code);
      for (const scale of [1e290, 1e-290]) {
        const scaled = stored(storage, times(truth.A, scale));
        expect(thrownBy(() => factorize(scaled, { method })).code).toBe(code);
      }
    });

    test.each(routes(['auto']))('is solved: %s, %s', (storage, method) =>
      expectEveryAnswer(storage, method, truth),
    );
  });
});

test.each(['aasen', 'cholesky'])('%s finds one barely indefinite block among many', (method) => {
  const A = semidefiniteSparse(6000, 300);
  const diagonal = A.rowIndex.indexOf(4000, A.colPtr[4000]);
  A.values[diagonal] -= 1e-6;
  expect(thrownBy(() => factorize(A, { method })).code).toBe('ERR_NOT_SEMIDEFINITE');
});
