import { abGmres, baGmres, cgls, lsmr, lsqr, Matrix, SparseMatrix } from '../../../lib';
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
  sparse,
  times,
  transposed,
  withSingularValues,
} from '../../support/plain';
import {
  apply,
  asOperator,
  asPreconditioner,
  diagonal,
  general,
  randomVector,
  residuals,
  shortestSolution,
  weighted,
} from './problems';

const shapes = [
  ['tall', 40, 15, 15],
  ['wide', 15, 40, 15],
  ['square', 21, 21, 21],
  ['tall and singular', 40, 22, 9],
  ['wide and singular', 22, 40, 9],
  ['one column', 5, 1, 1],
  ['one row', 1, 5, 1],
];
const singular = withSingularValues(60, 40, geometric(30, 1, 1e-2));
const graded = product(gaussian(60, 25), diagonal(geometric(25, 1, 1e-4)));
const inverseSquares = diagonal(geometric(25, 1, 1e8));
const b = randomVector(60);

describe.each(general)('%s', (_, solver) => {
  test.each(shapes)('finds the shortest solution: %s', (_, m, n, rank) => {
    const A = withSingularValues(m, n, geometric(rank, 3, 0.1));
    const b = randomVector(m);
    const expected = shortestSolution(A, b);
    const stored = sparse(m, n, (add) =>
      A.data.forEach((a, k) => add(k % m, Math.floor(k / m), a)),
    );
    for (const form of [A, A.toArray(), stored, asOperator(A)]) {
      const result = solver(form, b, { tol: 1e-10 });
      expect(result).toMatchObject({ status: 'converged', minimumNorm: true });
      expect(relativeError(result.x, expected)).toBeLessThan(1e-7);
      expect(result.residualNorm).toBeCloseTo(residuals(A, b, result.x).residualNorm, 10);
    }
  });

  test('takes empty and uneven rows and columns', () => {
    const A = sparse(23, 14, (add) => {
      for (let j = 1; j < 14; j++) for (let i = 2; i < 23; i += j) add(i, j, Math.sin(i * i + j));
    });
    const b = randomVector(23);
    const { x } = solver(A, b, { tol: 1e-11 });
    expect(relativeError(x, shortestSolution(A.toDense(), b))).toBeLessThan(1e-8);
  });

  test('needs as many steps as there are distinct singular values', () => {
    const A = withSingularValues(30, 20, [1, 1, 1, 2, 2, 2, 2, 3, 3]);
    expect(solver(A, randomVector(30))).toMatchObject({ status: 'converged', iterations: 3 });
  });

  test('returns zero at once where that is the answer', () => {
    const cases = [
      [singular, new Float64Array(60)],
      [new Matrix(3, 2), [1, 2, 2]],
      [
        [[1], [0]],
        [0, 5],
      ],
      [new Matrix(0, 3), []],
      [new Matrix(2, 0), [3, 4]],
      [SparseMatrix.fromTriplets(0, 0, [], [], []), []],
      [asOperator(new Matrix(2, 0)), [3, 4]],
    ];
    for (const [A, b] of cases) {
      const n = A.cols ?? 1;
      const { residualNorm, ...rest } = solver(A, b, { x0: new Array(n).fill(1) });
      expect(residualNorm).toBeCloseTo(norm(b), 14);
      expect(rest).toEqual({
        x: new Float64Array(n),
        status: 'converged',
        iterations: 0,
        normalResidual: 0,
        minimumNorm: true,
      });
    }
  });

  test('goes from x0 to the nearest solution, and changes no input', () => {
    const [x0, given] = [randomVector(40, 3), b.slice()];
    const result = solver(singular, given, { x0, tol: 1e-10 });
    const correction = shortestSolution(
      singular,
      minus(column(b), column(apply(singular, x0))).data,
    );
    expect(
      relativeError(
        result.x,
        x0.map((x, j) => x + correction[j]),
      ),
    ).toBeLessThan(1e-6);
    expect(result).toMatchObject({ status: 'converged', minimumNorm: false });
    expect([x0, given]).toEqual([randomVector(40, 3), b]);
    expect(solver(singular, b, { x0: shortestSolution(singular, b) }).iterations).toBe(0);
  });

  test.each([
    [1, 1e290],
    [1, 1e-290],
    [1e290, 1],
    [1e-290, 1],
    [1e290, 1e290],
    [1e-290, 1e-290],
    [1e29, 1e29],
    [1e-29, 1e-29],
  ])('solves %p·A and %p·b', (ofA, ofB) => {
    const A = times(singular, ofA);
    const scaledB = times(column(b), ofB).data;
    const solution = shortestSolution(singular, b);
    const expected = times(column(solution), ofB / ofA).data;
    const { residualNorm } = residuals(singular, b, solution);
    for (const form of [A, asOperator(A)]) {
      const result = solver(form, scaledB, { tol: 1e-10 });
      expect(result.status).toBe('converged');
      expect(relativeError(result.x, expected)).toBeLessThan(1e-6);
      expect(result.residualNorm / ofB).toBeCloseTo(residualNorm, 8);
      expect(solver(form, scaledB, { x0: expected }).iterations).toBe(0);
    }
  });

  test('drops an x0 that would drown b', () => {
    const tiny = times(column(b), 1e-290).data;
    const { x } = solver(singular, tiny, { x0: randomVector(40), tol: 1e-10 });
    expect(relativeError(x, shortestSolution(singular, tiny))).toBeLessThan(1e-6);
  });

  test.each([0, 1, 7])('stops at a limit of %i, with the residuals of its x', (maxIterations) => {
    const result = solver(singular, b, { maxIterations });
    expect(result).toMatchObject({
      status: 'max-iterations',
      iterations: maxIterations,
      minimumNorm: false,
    });
    const expected = residuals(singular, b, result.x);
    expect(result.residualNorm).toBeCloseTo(expected.residualNorm, 11);
    expect(result.normalResidual).toBeCloseTo(expected.normalResidual, 11);
  });

  test('stagnates short of a tolerance that rounding forbids, with a good x', () => {
    const result = solver(singular, b, { tol: 1e-20 });
    expect(result.status).toBe('stagnated');
    expect(relativeError(result.x, shortestSolution(singular, b))).toBeLessThan(1e-8);
  });

  test('records and reports every step without changing the run', () => {
    const reports = [];
    const { history, ...result } = solver(singular, b, {
      history: true,
      maxIterations: 500,
      onProgress: (report) => reports.push(report),
    });
    expect(result).toEqual(solver(singular, b));
    expect(history).toHaveLength(result.iterations + 1);
    expect(history[0]).toBe(1);
    expect(history.at(-1)).toBeCloseTo(residuals(singular, b, result.x).normalResidual, 12);
    expect(reports.map(({ done }) => done)).toEqual(history.slice(1).map((_, k) => k + 1));
    expect(reports.at(-1)).toEqual({
      stage: solver.name,
      done: result.iterations,
      total: 500,
      residual: result.normalResidual,
    });
  });

  test('stops at the first step that meets the tolerance, with M on the columns', () => {
    const preconditioner = weighted(graded, inverseSquares, 'columns');
    const result = solver(graded, b, { preconditioner, history: true, tol: 1e-7 });
    expect(result).toMatchObject({ status: 'converged', minimumNorm: false });
    expect(result.iterations).toBeLessThanOrEqual(26);
    expect(result.history.findIndex((value) => value <= 1e-7)).toBe(result.iterations);
    expect(relativeError(result.x, shortestSolution(graded, b))).toBeLessThan(1e-5);
  });

  test('finds the shortest solution with M on the rows', () => {
    const [A, b] = [transposed(graded), randomVector(25)];
    const result = solver(A, b, { preconditioner: weighted(A, inverseSquares, 'rows') });
    expect(result).toMatchObject({ status: 'converged', minimumNorm: true });
    expect(result.iterations).toBeLessThanOrEqual(30);
    expect(relativeError(result.x, shortestSolution(A, b))).toBeLessThan(1e-6);
  });

  test.each([1e-140, 1e140])('takes a preconditioner for %p·A', (factor) => {
    const A = times(graded, factor);
    const preconditioner = weighted(A, times(inverseSquares, factor ** -2), 'columns');
    const { x, status } = solver(A, b, { preconditioner, tol: 1e-7 });
    expect(status).toBe('converged');
    expect(relativeError(times(column(x), factor), shortestSolution(graded, b))).toBeLessThan(1e-5);
  });

  test.each([0, NaN])('breaks down or stalls with a finite x when B is all %p', (value) => {
    const preconditioner = weighted(
      graded,
      build(25, 25, () => value),
      'columns',
    );
    const result = solver(asOperator(graded), b, { preconditioner });
    expect(['breakdown', 'stagnated']).toContain(result.status);
    expect(result.x).toEqual(new Float64Array(25));
  });
});

describe.each(Object.entries({ baGmres, cgls, lsqr, lsmr }))('%s', (_, solver) => {
  test('does not take a weighted solution for the least-squares one', () => {
    const preconditioner = weighted(singular, diagonal(geometric(60, 1, 100)), 'rows');
    const result = solver(singular, b, { preconditioner, maxIterations: 5000 });
    expect(result).toMatchObject({ status: 'stagnated', minimumNorm: false });
    expect(result.normalResidual).toBeCloseTo(residuals(singular, b, result.x).normalResidual, 10);
  });
});

test.each(Object.entries({ cgls, lsqr, lsmr }))('%s breaks down on a negative M', (_, solver) => {
  const preconditioner = weighted(graded, times(inverseSquares, -1), 'columns');
  expect(solver(graded, b, { preconditioner }).status).toBe('breakdown');
});

describe.each(Object.entries({ baGmres, abGmres }))('%s', (_, solver) => {
  test.each([1, 1e-290, 1e290])('takes one step with the pseudoinverse of %p·A', (factor) => {
    const consistent = apply(singular, randomVector(40));
    const preconditioner = asPreconditioner(times(reference(singular).pinv, 1 / factor));
    const result = solver(times(singular, factor), consistent, { preconditioner });
    expect(result).toMatchObject({ status: 'converged', iterations: 1 });
  });

  test('converges with restarts, in more steps', () => {
    const A = withSingularValues(60, 60, geometric(60, 1, 0.1));
    const result = solver(A, b, { restart: 5 });
    expect(result.status).toBe('converged');
    expect(result.iterations).toBeGreaterThan(60);
    expect(relativeError(result.x, shortestSolution(A, b))).toBeLessThan(1e-6);
  });

  test('stagnates on a cyclic shift unless its basis can span the space', () => {
    const shift = build(8, 8, (i, j) => +(i === (j + 1) % 8));
    const preconditioner = asPreconditioner(Matrix.identity(8));
    const e1 = Matrix.identity(8).column(0);
    expect(solver(shift, e1, { preconditioner, restart: 4 }).status).toBe('stagnated');
    expect(solver(shift, e1, { preconditioner })).toMatchObject({
      status: 'converged',
      iterations: 8,
    });
  });

  test('reports the breakdown on a nilpotent product', () => {
    const preconditioner = asPreconditioner(Matrix.identity(2));
    const result = solver(
      [
        [0, 1],
        [0, 0],
      ],
      [1, 0],
      { preconditioner },
    );
    expect(result).toMatchObject({ status: 'breakdown', residualNorm: 1 });
  });
});
