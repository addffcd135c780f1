import { Matrix, minres } from '../../../lib';
import {
  fromFactors,
  gaussian,
  geometric,
  orthonormal,
  product,
  relativeError,
  sparse,
  thrownBy,
  times,
  transposed,
} from '../../support/plain';
import {
  apply,
  asOperator,
  asPreconditioner,
  diagonal,
  randomVector,
  shortestSolution,
} from './problems';

const withEigenvalues = (order, values) => {
  const Q = orthonormal(order, values.length, 5);
  return fromFactors(Q, values, Q);
};
const alternating = (values) => values.map((value, k) => (k % 2 ? -value : value));
const b = randomVector(40);

describe.each([
  ['definite', geometric(40, 1, 1e-2)],
  ['indefinite', alternating(geometric(40, 1, 1e-2))],
  ['semidefinite and inconsistent', geometric(25, 1, 1e-2)],
  ['indefinite and inconsistent', alternating(geometric(25, 1, 1e-2))],
  ['of rank one', [2]],
])('%s', (_, eigenvalues) => {
  const A = withEigenvalues(40, eigenvalues);
  const expected = shortestSolution(A, b);

  test.each([1, 1e290, 1e-290])('gives the shortest solution of %p·A', (factor) => {
    for (const form of [times(A, factor), asOperator(times(A, factor))]) {
      const result = minres(form, b, { tol: 1e-11 });
      expect(result).toMatchObject({ status: 'converged', minimumNorm: true });
      expect(
        relativeError(
          result.x.map((x) => x * factor),
          expected,
        ),
      ).toBeLessThan(1e-6);
    }
  });

  test('stagnates with a good x when asked for too much', () => {
    const result = minres(A, b, { tol: 1e-20 });
    expect(result.status).toBe('stagnated');
    expect(relativeError(result.x, expected)).toBeLessThan(1e-8);
  });
});

test('finds the potentials on a path with unbalanced sources', () => {
  // The balanced part of b is a unit current from the first node to the last.
  const n = 300;
  const L = sparse(n, n, (add) => {
    for (let i = 1; i < n; i++) {
      for (const [j, k] of [
        [i - 1, i],
        [i, i - 1],
      ]) {
        add(j, j, 1);
        add(j, k, -1);
      }
    }
  });
  const sources = Array.from({ length: n }, (_, i) => 1 + +(i === 0) - +(i === n - 1));
  const expected = sources.map((_, i) => (n - 1) / 2 - i);
  const result = minres(L, sources, { tol: 1e-11 });
  expect(result.status).toBe('converged');
  expect(relativeError(result.x, expected)).toBeLessThan(1e-7);
  expect(result.residualNorm).toBeCloseTo(Math.sqrt(n), 8);
});

test('passes a step that gains nothing', () => {
  const { x } = minres(
    [
      [0, 1],
      [1, 0],
    ],
    [1, 0],
  );
  expect(relativeError(x, [0, 1])).toBeLessThan(1e-15);
});

test('handles b = 0, no unknowns, x0 and a limit', () => {
  const A = withEigenvalues(40, geometric(40, 1, 1e-2));
  const atOnce = { status: 'converged', iterations: 0 };
  expect(minres(A, new Float64Array(40))).toMatchObject(atOnce);
  expect(minres(new Matrix(0, 0), [])).toMatchObject(atOnce);
  expect(minres(A, apply(A, b), { x0: b })).toMatchObject(atOnce);
  expect(minres(A, b, { maxIterations: 3 })).toMatchObject({
    status: 'max-iterations',
    iterations: 3,
  });
});

test.each([
  ['BA', 40, 12],
  ['BA', 40, 70],
  ['AB', 40, 12],
  ['AB', 40, 70],
])('solves with a symmetric %s for a %i×%i matrix', (symmetricProduct, m, n) => {
  // B = (I + AᵀA/100)·Aᵀ makes both products symmetric.
  const A = gaussian(m, n);
  const polynomial = times(product(transposed(A), A), 0.01);
  for (let j = 0; j < n; j++) polynomial.data[j + j * n] += 1;
  const preconditioner = asPreconditioner(product(polynomial, transposed(A)), {
    symmetricProduct,
    keepsRowSpace: true,
  });
  const result = minres(A, b, { preconditioner, tol: 1e-11 });
  expect(result).toMatchObject({ status: 'converged', minimumNorm: true });
  expect(relativeError(result.x, shortestSolution(A, b))).toBeLessThan(1e-8);
});

test('refuses what is not symmetric', () => {
  for (const A of [gaussian(40, 40), gaussian(40, 3)]) {
    expect(thrownBy(() => minres(A, b)).code).toBe('ERR_NOT_SYMMETRIC');
    expect(thrownBy(() => minres(asOperator(A), b)).code).toBe('ERR_NOT_SYMMETRIC');
  }
  const D = diagonal(b);
  expect(thrownBy(() => minres(D, b, { preconditioner: asPreconditioner(D) })).code).toBe(
    'ERR_OPTION',
  );
});
