// Each sparse route on complex matrices, with the stages that show it to have run.
import { ComplexMatrix, ComplexSparseMatrix, factorize, pinv, setLimits } from '../../../lib';
import { Random } from '../../../lib/core/random';
import { basicSolution } from '../../../lib/solve/backslash/basic-qr';
import { basicQr, squareSolver } from '../../../lib/solve/backslash/classical';
import { embed, randomComplex, relativeDistance, unembed } from '../../support/complex';
import { apply, applyAdjoint, randomComplexSparse, turned } from '../../support/complex-sparse';
import { EPS, norm, reference, sparse, thrownBy, transposed } from '../../support/plain';
import { design, edgesOf, grid, solveWithStages } from './problems';

/** Any combination of A's rows is the shortest solution for its own image. Gives the stages. */
function expectShortest(A, wantedRank, options = {}, tol = 1e-11) {
  const wanted = applyAdjoint(A, randomComplex(A.rows, 1));
  const { x, rank, stages } = solveWithStages(A, apply(A, wanted), options);
  expect(rank).toBe(wantedRank);
  expect(relativeDistance(x, wanted)).toBeLessThan(tol);
  return [...stages];
}

/** The Laplacian of grids of this side. */
const laplacian = (side, count = 1) =>
  sparse(count * side ** 2, count * side ** 2, (put) => {
    const ends = [];
    for (let k = 0; k < count; k++) grid(side, (_, node) => ends.push(node), 0, k * side ** 2);
    for (let e = 0; e < ends.length; e++) {
      put(ends[e], ends[e], 1);
      put(ends[e], ends[e ^ 1], -1);
    }
  });

describe('through the Gram matrix', () => {
  test.each([
    [900, 300],
    [300, 900],
  ])('%i×%i of full rank', (m, n) => {
    const A = randomComplexSparse(m, n, { diagonal: 5 });
    expect(expectShortest(A, 300, { method: 'cod' })).toEqual(['sparse cholesky']);
  });

  // The probes span the null space, a whole basis is found, and it is only filtered out.
  test.each([1, 12, 60])('an indicator design in %d groups', (groups) => {
    for (const more of [{}, { intercept: 1 }]) {
      const A = turned(design({ rows: 9000, groups, levels: 600 / groups, ...more }));
      expect(expectShortest(A, 1200 - groups)).toEqual(['sparse cholesky', 'null space']);
    }
  });
});

test.each([
  ['fixes', () => 1, 0],
  ['leaves free', (j) => (j % 2 ? 1 : -1), 1],
])('a dense row that %s the datum of a grid', (_, weight, nullity) => {
  const [m, n] = [edgesOf(50), 2500];
  const A = sparse(m + 1, n, (put) => {
    grid(50, put);
    for (let j = 0; j < n; j++) put(m, j, weight(j));
  });
  expect(expectShortest(turned(A), n - nullity, {}, 1e-9)).toContain('dense rows');
});

test('a singular value of 2⁻⁵⁰⁰, which no pivot shows, is deflated', () => {
  const A = sparse(502, 502, (put) => {
    for (let k = 0; k < 500; k++) put(k, k, 1);
    for (let k = 1; k < 500; k++) put(k - 1, k, -2);
    // Too ill-conditioned for AᵀA.
    [1, 1, 1, 1 + 1e-9].forEach((value, k) => put(500 + (k % 2), 500 + (k >> 1), value));
  });
  expect(expectShortest(turned(A), 501, { method: 'cod' }, 1e-5)).toEqual(
    expect.arrayContaining(['sparse qr', 'second sparse qr', 'small singular values']),
  );
});

test('dependent columns of any length and phase, and any tolerance, get the answer of the SVD', () => {
  const random = new Random(5);
  const pick = (...choices) => choices[random.index(choices.length)];
  const served = {};
  for (let trial = 0; trial < 80; trial++) {
    const n = 4 + random.index(14);
    const tall = randomComplexSparse(n + random.index(n), n, {
      perColumn: 2,
      seed: trial,
    }).toDense();
    for (let copies = random.index(n); copies > 0; copies--) {
      const source = tall.column(random.index(n));
      const turn = (x, k) => 0.3 * x + (k % 2 ? 0.7 : -0.7) * source[k ^ 1];
      tall.column(random.index(n)).set(source.map(turn));
    }
    tall.data[random.index(tall.data.length)] += pick(0, 10 ** (-5 - 6 * random.uniform()));
    const decades = pick(0, 0, 3, 9);
    for (let j = 0; j < n; j++) {
      const length = 10 ** (decades * random.uniform());
      tall.column(j).set(tall.column(j).map((value) => value * length));
    }
    const A = trial % 2 ? tall : unembed(transposed(embed(tall)));
    const whole = reference(embed(A));
    const tol = pick(undefined, undefined, 1e-3 * whole.norm);
    const cut = tol ?? tall.rows * EPS * whole.norm;
    const truth = whole.withTolerance(2 * cut);
    if (truth.rank !== whole.withTolerance(cut / (tol ? 2 : 8)).rank) continue;

    const onProgress = ({ stage }) => (served[stage] = true);
    const factors = factorize(ComplexSparseMatrix.from(A), { method: 'cod', tol, onProgress });
    expect(2 * factors.rank).toBe(truth.rank);
    const error = relativeDistance(factors.pinv(), unembed(truth.pinv));
    expect(error).toBeLessThan(100 * EPS * truth.condition);
    const N = factors.nullSpace();
    expect(N.cols).toBe(A.cols - factors.rank);
    expect(norm(apply(ComplexSparseMatrix.from(A), N))).toBeLessThan(cut * A.cols);
  }
  expect(Object.keys(served)).toEqual(
    expect.arrayContaining(['null space', 'sparse qr', 'small singular values']),
  );
});

test('an imaginary entry alone in its row and column is not taken for a tiny one', () => {
  const A = ComplexSparseMatrix.fromTriplets(3, 3, [0, 1], [0, 2], [0, 2, 1e-20, 0]);
  const wanted = new ComplexMatrix(3, 3);
  wanted.set(0, 0, { re: 0, im: -0.5 });
  expect(relativeDistance(pinv(A, { method: 'cod' }), wanted)).toBeLessThan(4 * EPS);
});

describe('semidefinite', () => {
  test.each(['auto', 'cholesky', 'aasen'])('a Hermitian Laplacian by %s', (method) => {
    for (const [side, count] of [
      [30, 1],
      [4, 40],
    ]) {
      const A = turned(laplacian(side, count), 'hermitian');
      const stages = expectShortest(A, A.rows - count, { method });
      expect(stages[0]).toBe(method === 'auto' ? 'cholesky' : method);
      expect(stages).not.toContain('sparse cholesky');
    }
  });

  test('a complex symmetric one is not Hermitian, and takes the general route', () => {
    const A = turned(laplacian(30), 'symmetric');
    expect(expectShortest(A, 899, {}, 1e-10)[0]).toBe('sparse cholesky');
    expect(thrownBy(() => factorize(A, { method: 'cholesky' })).code).toBe('ERR_NOT_SYMMETRIC');
  });

  test.each(['cholesky', 'aasen'])('%s refuses one whose real part alone is definite', (method) => {
    const values = [1, 0, 0, 2, 0, -2, 1, 0];
    const A = ComplexSparseMatrix.fromTriplets(2, 2, [0, 1, 0, 1], [0, 0, 1, 1], values);
    expect(thrownBy(() => factorize(A, { method })).code).toBe('ERR_NOT_SEMIDEFINITE');
  });
});

test('a complex factor counts twice against the limit on memory', () => {
  const A = design({ rows: 9000, groups: 1, levels: 600 });
  const previous = setLimits({ memory: 8e6 });
  try {
    expect(factorize(A).rank).toBe(1199);
    expect(thrownBy(() => factorize(turned(A))).code).toBe('ERR_TOO_LARGE');
  } finally {
    setLimits(previous);
  }
});

describe('backslash', () => {
  const lower = sparse(40, 40, (put) => {
    for (let k = 0; k < 40; k++) for (const j of [k, k, k >> 1]) put(k, j, 1);
  });
  const definite = laplacian(6);
  definite.values[0] += 1;

  test.each([
    ['triangular', turned(lower, 'entries')],
    ['chol', turned(definite, 'hermitian')],
    ['lu', turned(definite, 'symmetric')],
    ['lu', randomComplexSparse(40, 40)],
    ['lu', ComplexSparseMatrix.fromTriplets(2, 2, [1, 0], [0, 1], [0, 2, 0, 3])],
  ])('by %s', (wantedMethod, A) => {
    const { method, solver } = squareSolver(A);
    expect(method).toBe(wantedMethod);
    expect(solver.rcond).toBeGreaterThan(1e-5);
    const X = randomComplex(A.cols, 2);
    expect(relativeDistance(solver.solve(apply(A, X)), X)).toBeLessThan(1e-12);
    const { rows, cols, colPtr, rowIndex, values } = solver.inverse();
    const inverse = new ComplexSparseMatrix(rows, cols, colPtr, rowIndex, values);
    expect(relativeDistance(apply(inverse, apply(A, X)), X)).toBeLessThan(1e-12);
    solver.release?.();
  });

  test('a basic solution fits, with as many entries as the rank', () => {
    const A = turned(design({ rows: 300, groups: 3, levels: 5 }));
    const b = randomComplex(A.rows, 1);
    const x = basicSolution(basicQr(A), b);
    expect(x.toArray().filter(([{ re, im }]) => re !== 0 || im !== 0)).toHaveLength(27);
    expect(relativeDistance(applyAdjoint(A, apply(A, x)), applyAdjoint(A, b))).toBeLessThan(1e-13);
  });
});
