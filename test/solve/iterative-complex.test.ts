import { ComplexMatrix, ComplexSparseMatrix, lstsq } from '../../lib';
import { embed, randomComplex, relativeDistance, unembed, withPhases } from '../support/complex';
import {
  gaussian,
  geometric,
  norm,
  product,
  reference,
  withSingularValues,
} from '../support/plain';

const times = (A, B) => unembed(product(embed(A), embed(B)));
const iterate = (A, b, options) => lstsq(A, b, { method: 'iterative', ...options });

describe.each([
  [14, 9, 9],
  [14, 9, 5],
  [9, 14, 9],
  [9, 14, 5],
])('a complex %i×%i matrix of rank %i', (m, n, rank) => {
  const A = times(randomComplex(m, rank), randomComplex(rank, n, 2));
  const B = randomComplex(m, 2, 3);
  const truth = reference(embed(A), 1e-10);
  const X = times(unembed(truth.pinv), B);

  test('gives the shortest solution, and the damped one', () => {
    const { x, residualNorm, ...rest } = iterate(ComplexSparseMatrix.from(A), B);
    expect(rest).toMatchObject({ status: 'converged', minimumNorm: true, warnings: [] });
    expect(relativeDistance(x, X)).toBeLessThan(1e-9);
    expect(residualNorm / norm(B.data)).toBeCloseTo(relativeDistance(times(A, X), B), 9);
    const damped = times(unembed(truth.damped(2)), B);
    expect(relativeDistance(iterate(A, B, { damp: 2 }).x, damped)).toBeLessThan(1e-9);
  });

  test.each([
    ...['ba-gmres', 'ab-gmres', 'cgls', 'lsqr', 'lsmr'].map((solver) => ({ solver })),
    ...['diagonal', 'sor', 'greville', 'minimal-residual'].map((name) => ({
      preconditioner: name,
    })),
    { solver: 'lsmr', preconditioner: 'greville' },
    { solver: 'minres', preconditioner: 'minimal-residual' },
    { scale: true },
  ])('fits best with %j', (options) => {
    const { x, status, minimumNorm } = iterate(A, B, options);
    expect(status).toBe('converged');
    expect(relativeDistance(times(A, x), times(A, X))).toBeLessThan(1e-8);
    if (minimumNorm && !options.scale) expect(relativeDistance(x, X)).toBeLessThan(1e-7);
  });
});

test('an ill-conditioned complex matrix climbs to the rungs with a preconditioner', () => {
  const A = withPhases(withSingularValues(90, 70, geometric(70, 1, 1e-6)));
  const expected = randomComplex(70, 1);
  const stages = new Set();
  const { x } = iterate(A, times(A, expected), { onProgress: ({ stage }) => stages.add(stage) });
  expect(stages).toContain('greville');
  expect(relativeDistance(x, expected)).toBeLessThan(1e-7);
});

test('a real A takes a complex b', () => {
  const [A, b] = [gaussian(8, 5, 1), randomComplex(8, 1)];
  const { x } = iterate(A, b);
  expect(x).toBeInstanceOf(ComplexMatrix);
  expect(relativeDistance(x, times(reference(A).pinv, b))).toBeLessThan(1e-10);
});
