// The route through AᵀA: that it serves the problems it is meant for, and only with the SVD's answer.
import { factorize, setLimits, SparseMatrix } from '../../../lib';
import { Random } from '../../../lib/core/random';
import {
  column,
  errorBound,
  gaussian,
  minus,
  norm,
  product,
  reference,
  relativeError,
  sparse,
  transposed,
} from '../../support/plain';
import { design, solveWithStages } from './problems';

describe.each([1, 12, 60])('an indicator design in %d groups', (groups) => {
  test.each([
    ['alone', {}],
    ['with an intercept', { intercept: 1 }],
    ['with incomes', { intercept: 1, numeric: 1e5 }],
    ['with a short column', { numeric: 1e-5 }],
    ['with weights', { intercept: 1, decades: 1 }],
  ])('%s needs no QR', (_, more) => {
    const A = design({ rows: 9000, groups, levels: 600 / groups, ...more });
    const intercept = 'intercept' in more ? 1 : 0;
    // Any combination of A's rows is the shortest solution for its own image.
    const y = gaussian(A.rows, 1).data;
    const wanted = new Float64Array(A.cols).map((_, j) => {
      let sum = 0;
      for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) sum += A.values[p] * y[A.rowIndex[p]];
      return j === A.cols - 1 ? sum / norm(A.values.subarray(A.colPtr[j])) ** 2 || 0 : sum;
    });
    const { x, rank, stages } = solveWithStages(A, product(A, column(wanted)).data);
    expect([...stages]).toEqual(['sparse cholesky', 'null space']);
    const numeric = 'numeric' in more ? 1 : 0;
    expect(rank).toBe(1200 + intercept + numeric - (groups + intercept));
    expect(relativeError(x, wanted)).toBeLessThan(1e-12);
  });
});

test('dependent columns of any length, nearly or exactly so, get the answer of the SVD', () => {
  const random = new Random(5);
  const pick = (...choices) => choices[random.index(choices.length)];
  const served = { gram: 0, qr: 0 };
  for (let trial = 0; trial < 250; trial++) {
    const n = 4 + random.index(pick(12, 50));
    const tall = sparse(n + random.index(2 * n), n, () => {}).toDense();
    for (let k = 0; k < 2 * tall.rows; k++) tall.set(k >> 1, random.index(n), random.normal());
    for (let copies = random.index(n); copies > 0; copies--) {
      const source = tall.column(random.index(n)).map((value) => 0.3 * value);
      tall.column(random.index(n)).set(source);
    }
    tall.data[random.index(tall.data.length)] += pick(0, 10 ** (-2 - 10 * random.uniform()));
    const decades = pick(0, 0, 3, 10);
    for (let j = 0; j < n; j++) {
      const length = 10 ** (decades * random.uniform());
      tall.column(j).set(tall.column(j).map((value) => value * length));
    }
    const A = trial % 2 ? tall : transposed(tall);
    const truth = reference(A);
    const tol = tall.rows * Number.EPSILON * truth.norm;
    if (truth.withTolerance(4 * tol).rank !== truth.withTolerance(tol / 8).rank) continue;

    const b = gaussian(A.rows, 1, trial);
    const wanted = product(truth.pinv, b);
    const { x, rank, stages } = solveWithStages(SparseMatrix.from(A), b.data, { method: 'cod' });
    served[stages.has('sparse qr') ? 'qr' : 'gram']++;
    expect(rank).toBe(truth.rank);
    const bound = errorBound(truth, wanted.data, norm(minus(b, product(A, wanted))));
    expect(relativeError(x, wanted.data)).toBeLessThan(bound);
  }
  expect(served.gram).toBeGreaterThan(120);
  expect(served.qr).toBeGreaterThan(10);
});

describe('20,000 equal singular blocks, whose rounding errors add up', () => {
  const count = 20_000;
  const blocks = (last) =>
    sparse(2 * count, 2 * count, (put) => {
      for (let k = 0; k < 2 * count; k += 2) {
        put(k, k, 0.3);
        put(k, k + 1, 0.7);
        put(k + 1, k, 0.15);
        put(k + 1, k + 1, 0.35 + (k === 0 ? last : 0));
      }
    });

  test.each([0, 1e-3, 1e-6, 1e-9])('with %d added to one entry', (last) => {
    expect(factorize(blocks(last)).rank).toBe(count + Math.sign(last));
  });
});

describe('the dense route takes over', () => {
  const diagonal = Array.from({ length: 300 }, (_, k) => 1 + k);
  // Each column is alone in two rows, so the singular values are 5 times `diagonal`.
  const A = sparse(600, 300, (put) =>
    diagonal.forEach((value, k) => (put(2 * k, k, 3 * value), put(2 * k + 1, k, 4 * value))),
  );
  const b = product(A, column(diagonal.map(() => 1))).data;
  const wanted = diagonal.map((value) => (value > 200 ? 1 : 0));

  test('when a coarse tolerance cuts off much', () => {
    const { x, rank, stages } = solveWithStages(A, b, { tol: 1002 });
    expect([rank, stages.has('svd')]).toEqual([100, true]);
    expect(relativeError(x, wanted)).toBeLessThan(1e-12);
  });

  test('but not where the method is named', () => {
    const { x, rank, stages } = solveWithStages(A, b, { tol: 1002, method: 'cod' });
    expect([rank, stages.has('svd')]).toEqual([100, false]);
    expect(relativeError(x, wanted)).toBeLessThan(1e-10);
  });

  test('nor where it has no room', () => {
    const previous = setLimits({ memory: 6e6 });
    try {
      const { rank, stages } = solveWithStages(A, b, { tol: 27 });
      expect([rank, stages.has('svd')]).toEqual([295, false]);
    } finally {
      setLimits(previous);
    }
  });
});
