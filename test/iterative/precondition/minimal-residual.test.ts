import { Matrix, minimalResidual } from '../../../lib';
import {
  build,
  gaussian,
  minus,
  norm,
  product,
  reference,
  relativeError,
  sparse,
  thrownBy,
  times,
  transposed,
} from '../../support/plain';
import { matrixOf, patchy, SHAPES } from './support';

const row = (A, i) => build(1, A.cols, (_, j) => A.get(i, j));
const keep = (value, least) => (Math.abs(value) < least ? 0 : value);
const dropByRows = (G, tol) =>
  build(G.rows, G.cols, (i, j) => keep(G.get(i, j), tol * norm(row(G, i))));
const dropByColumns = (G, tol) => transposed(dropByRows(transposed(G), tol));
const leftResidual = (A, M) => minus(Matrix.identity(A.cols), product(M, A));
const rightResidual = (A, M) => minus(Matrix.identity(A.rows), product(A, M));

/** One step of Algorithms 4.2.1, 4.2.3 and 4.2.2. */
const STEP = {
  left(A, M, tol) {
    const G = dropByRows(product(leftResidual(A, M), transposed(A)), tol);
    return minus(M, times(G, -((norm(G) / norm(product(G, A))) ** 2)));
  },
  right(A, M, tol) {
    const G = dropByColumns(product(transposed(A), rightResidual(A, M)), tol);
    return minus(M, times(G, -((norm(G) / norm(product(A, G))) ** 2)));
  },
  rows(A, M, tol) {
    const G = dropByRows(product(leftResidual(A, M), transposed(A)), tol);
    const alpha = (g) => (norm(g) / norm(product(g, A))) ** 2 || 0;
    return build(M.rows, M.cols, (i, j) => M.get(i, j) + alpha(row(G, i)) * G.get(i, j));
  },
};

describe.each(Object.keys(STEP))('%s', (variant) => {
  describe.each(SHAPES)('at %i×%i', (m, n) => {
    const A = patchy(m, n);

    test.each([0, 0.2])('follows the algorithm, with dropTol %d', (dropTol) => {
      let M = times(transposed(A), (norm(A) / norm(product(transposed(A), A))) ** 2);
      for (let steps = 0; steps <= 4; steps++, M = STEP[variant](A, M, dropTol)) {
        const built = minimalResidual(A, { variant, steps, dropTol });
        expect(relativeError(matrixOf(built), M)).toBeLessThan(1e-12);
        expect(built.nnz).toBe(M.data.filter((value) => value !== 0).length);
      }
    });

    test.each([0, 0.2])(
      'descends, and is symmetric when it says so, with dropTol %d',
      (dropTol) => {
        let previous = Infinity;
        for (let steps = 0; steps <= 4; steps++) {
          const built = minimalResidual(A, { variant, steps, dropTol });
          const R = (variant === 'right' ? rightResidual : leftResidual)(A, matrixOf(built));
          const isSymmetric = relativeError(transposed(R), R) < 1e-13;
          const side = variant === 'right' ? 'AB' : 'BA';
          expect(built.symmetricProduct).toBe(isSymmetric ? side : undefined);
          expect(norm(R)).toBeLessThan(previous);
          previous = norm(R);
        }
      },
    );
  });

  test('converges to the pseudoinverse and stays there', () => {
    const rankOne = product(gaussian(7, 1, 1), gaussian(1, 5, 2));
    for (const A of [gaussian(30, 4), rankOne, build(3, 3, () => 0.1), Matrix.identity(3)]) {
      const M = matrixOf(minimalResidual(A, { variant, steps: 300 }));
      expect(relativeError(M, reference(A).pinv)).toBeLessThan(1e-12);
    }
  });
});

test('keeps a long band sparse, and reports progress', () => {
  const n = 2000;
  const A = sparse(n, n, (put) => {
    for (let j = 0; j < n; j++) for (const i of [j, (j + 1) % n]) put(i, j, i === j ? 2 : -1);
  });
  const done = [];
  const M = minimalResidual(A, { steps: 2, onProgress: (progress) => done.push(progress.done) });
  // Each step multiplies by the cyclic tridiagonal AᵀA.
  expect(M.nnz).toBe(6 * n);
  expect(done).toEqual([0, 1, 2]);
});

test('refuses fill beyond maxEntries', () => {
  const n = 20000;
  const withDenseRow = sparse(n + 1, n, (put) => {
    for (let j = 0; j < n; j++) for (const i of [j, n]) put(i, j, 1);
  });
  expect(thrownBy(() => minimalResidual(withDenseRow, { maxEntries: 1e6 })).code).toBe(
    'ERR_TOO_LARGE',
  );
});
