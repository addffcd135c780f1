import { factorize, lstsq, pinv } from '../../../lib';
import { semidefiniteSparse } from '../../../lib/gallery';
import { expectNetworkSolution, laplacian } from './graphs';
import { expectOwnWork, METHODS, rightHandSides, SPARSE_METHODS } from './problems';

const grid = (side) =>
  laplacian(side * side, (join) => {
    for (let k = 0; k < side * side; k++) {
      if (k % side) join(k, k - 1);
      if (k >= side) join(k, k - side);
    }
  });

// In the first three a dense basis of the null space would take 8 GB or more.
const graphs = {
  '20,000 components': () => semidefiniteSparse(60_000, 20_000),
  'a path among 59,000 empty rows': () =>
    laplacian(60_000, (join) => {
      for (let k = 60; k < 60_000; k += 60) join(k - 60, k);
    }),
  'nothing but empty rows': () => laplacian(50_000, () => {}),
  '2,000 singular blocks among definite ones': () =>
    semidefiniteSparse(36_000, 2000, { blockSize: 12 }),
  'a grid': () => grid(40),
  'a star': () =>
    laplacian(2000, (join) => {
      for (let k = 1; k < 2000; k++) join(0, k);
    }),
  'two rings joined by a weak edge': () =>
    laplacian(200, (join) => {
      for (let k = 0; k < 200; k++) join(k, k - (k % 100) + ((k + 1) % 100));
      join(0, 100, 2 ** -20);
    }),
};

// ‖A‖ is about 4 in both; λ₂ is about (π/n)² on a path, and 4w/n across an edge of weight w.
const conditions = {
  'a path among 59,000 empty rows': 4 / (Math.PI / 1000) ** 2,
  'two rings joined by a weak edge': 200 * 2 ** 20,
};

describe.each(Object.keys(graphs))('%s', (name) => {
  test.each(SPARSE_METHODS)('%s', (method) => {
    const A = graphs[name]();
    const B = rightHandSides(A);
    const result = lstsq(A, B, { method });
    expectOwnWork(result, method);
    expectNetworkSolution(A, B, result, conditions[name]);

    const factors = factorize(A, { method });
    expectNetworkSolution(A, B, { x: factors.solve(B), rank: factors.rank }, conditions[name]);
    factors.dispose();
  });
});

test.each(METHODS)('effective resistances round a ring are k(n − k)/n: %s', (method) => {
  const n = 50;
  const ring = laplacian(n, (join) => {
    for (let k = 0; k < n; k++) join(k, (k + 1) % n);
  });
  const H = pinv(ring, { method });
  for (let k = 0; k < n; k++) {
    expect(H.get(0, 0) + H.get(k, k) - 2 * H.get(0, k)).toBeCloseTo((k * (n - k)) / n, 10);
  }
});
