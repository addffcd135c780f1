import { Matrix, readMps, solveLp, SparseMatrix } from '../../lib';
import { Random } from '../../lib/core/random';
import { augmentedPath } from '../../lib/lp/augmented';
import { iterativeNewton } from '../../lib/lp/newton/iterative';
import { dataPath, describeWithData, readFacts } from '../support/data';
import {
  build,
  column,
  dot,
  gaussian,
  norm,
  product,
  relativeError,
  transposed,
} from '../support/plain';

// Every route gives the same optimum, so only a spy can tell which one ran.
function mockWatching(path, name) {
  const actual = jest.requireActual(path);
  return { ...actual, [name]: jest.fn(actual[name]) };
}
jest.mock('../../lib/lp/augmented', () => mockWatching('../../lib/lp/augmented', 'augmentedPath'));
jest.mock('../../lib/lp/newton/iterative', () =>
  mockWatching('../../lib/lp/newton/iterative', 'iterativeNewton'),
);
afterEach(() => jest.clearAllMocks());

const ROUTES = ['greville', 'cgls', 'gmres'];
const apply = (A, x) => product(A, column(x)).data;

describe.each(ROUTES)('the Newton system by %s', (route) => {
  const G = gaussian(12, 40);
  // Row 12 is the sum of two others, and row 13 is empty.
  const A = build(14, 40, (i, j) =>
    i < 12 ? G.get(i, j) : i === 12 ? G.get(0, j) + G.get(5, j) : 0,
  );

  function solve(theta, r, h) {
    const [dx, dy] = [new Float64Array(40).fill(NaN), new Float64Array(14).fill(NaN)];
    const solver = iterativeNewton(SparseMatrix.from(A), route);
    solver.update(theta);
    solver.solve(r, h, dx, dy);
    solver.release();
    return { dx, dy };
  }

  test.each([0, 3, 12])('finds a planted step when Θ spans 1e±%d', (decades) => {
    const random = new Random(2);
    const theta = Float64Array.from(
      { length: 40 },
      () => 10 ** (decades * (2 * random.uniform() - 1)),
    );
    const planted = gaussian(40, 1, 3).data;
    const image = apply(transposed(A), gaussian(14, 1, 4).data);
    const h = image.map((value, j) => value - planted[j] / theta[j]);
    const r = apply(A, planted);

    const { dx, dy } = solve(theta, r, h);
    expect(relativeError(apply(A, dx), r)).toBeLessThan(2e-6);
    expect(relativeError(apply(transposed(A), dy), image)).toBeLessThan(1e-5);
    if (decades < 12) expect(relativeError(dx, planted)).toBeLessThan(1e-4);
  });

  test('gives no step for no residual', () => {
    const { dx, dy } = solve(
      new Float64Array(40).fill(1),
      new Float64Array(14),
      new Float64Array(40),
    );
    expect(norm(dx) + norm(dy)).toBe(0);
  });

  test('returns finite numbers when r is out of reach', () => {
    const { dx, dy } = solve(
      new Float64Array(40).fill(1),
      gaussian(14, 1).data,
      new Float64Array(40),
    );
    expect(Number.isFinite(norm(dx) + norm(dy))).toBe(true);
  });
});

test('greville takes back a dense column without which the rows are dependent', () => {
  // The differences of 60 neighbours, and their sum.
  const A = build(60, 60, (i, j) => (j === 59 || i === j ? 1 : i === j + 1 ? -1 : 0));
  const planted = gaussian(60, 1).data;
  const [dx, dy] = [new Float64Array(60), new Float64Array(60)];
  const solver = iterativeNewton(SparseMatrix.from(A), 'greville');
  solver.update(new Float64Array(60).fill(1));
  solver.solve(apply(A, planted), new Float64Array(60), dx, dy);
  expect(relativeError(dx, planted)).toBeLessThan(1e-5);
});

describe('the augmented path', () => {
  /** Accepts a feasible point of the given objective, and counts the solvers made and released. */
  function follow({ c, A, b, optimum = NaN, steps = 500 }) {
    const dense = Matrix.from(A);
    const form = {
      c: Float64Array.from(c),
      A: SparseMatrix.from(A),
      b: Float64Array.from(b),
      upper: new Float64Array(0),
      signed: c.length,
    };
    const counts = { made: 0, released: 0, steps: 0 };
    const setUp = (augmented) => {
      counts.made++;
      const solver = iterativeNewton(augmented, 'greville');
      solver.release = () => counts.released++;
      return solver;
    };
    const run = augmentedPath(form, setUp, {
      tol: 1e-8,
      step: () => counts.steps++ < steps,
      accepts: ({ x }) =>
        relativeError(apply(dense, x), form.b) < 1e-7 && Math.abs(dot(c, x) / optimum - 1) < 1e-7,
    });
    expect(counts.released).toBe(counts.made);
    return { ...run, ...counts };
  }
  const easy = { c: [1, 2], A: [[1, 1]], b: [3], optimum: 3 };

  test('keeps the first L where it will do', () => {
    const { ending, made, x, y } = follow(easy);
    expect({ ending, made }).toEqual({ ending: 'optimal', made: 1 });
    expect(relativeError([...x, ...y], [3, 0, 1])).toBeLessThan(1e-7);
  });

  test.each([
    ['x is far larger than b', { c: [-1, 0], A: [[1e-3, 1]], b: [1], optimum: -1e3 }],
    ['only a large x is feasible', { c: [1, 0], A: [[1e-3, -1]], b: [1], optimum: 1e3 }],
  ])('raises L when %s', (_, problem) => {
    const { ending, made, x } = follow(problem);
    expect(ending).toBe('optimal');
    expect(made).toBeGreaterThan(1);
    expect(x[0]).toBeCloseTo(1000, 3);
  });

  test.each([
    ['an infeasible', { c: [1, 1], A: [[1, 1]], b: [-1] }],
    ['an unbounded', { c: [-1, 0], A: [[1, -1]], b: [1] }],
  ])('stalls on %s problem', (_, problem) => {
    expect(follow(problem).ending).toBe('stalled');
  });

  test('never ends as optimal on a point that is refused', () => {
    expect(follow({ ...easy, optimum: 4 })).toMatchObject({ ending: 'stalled', made: 1 });
  });

  test('stops when it is told to', () => {
    expect(follow({ ...easy, steps: 3 })).toMatchObject({ ending: 'limit', steps: 4 });
  });
});

describe.each(['mehrotra', 'augmented'])('solveLp from the %s start', (start) => {
  test.each([...ROUTES, 'cholesky'])(
    '%s takes bounds, a free column and a repeated row',
    (linearSolver) => {
      // x₂ = 1 − x₀ − x₁ leaves 1 − 3x₀ − 2x₁, with x₀ ≤ 2 and x₀ + 2x₁ ≤ 8.
      const problem = {
        c: [-2, -1, 1],
        A: [
          [1, 1, 1],
          [2, 2, 2],
          [1, 2, 0],
        ],
        rowLower: [1, 2, -Infinity],
        rowUpper: [1, 2, 8],
        lower: [0, 0, -Infinity],
        upper: [2, 10, Infinity],
      };
      const { status, x, reducedCosts } = solveLp(problem, {
        linearSolver,
        start,
        presolve: false,
      });
      expect(status).toBe('optimal');
      expect(relativeError(x, [2, 3, -4])).toBeLessThan(1e-6);
      expect(relativeError(reducedCosts, [-2, 0, 0])).toBeLessThan(1e-6);
      expect(augmentedPath).toHaveBeenCalledTimes(start === 'augmented' ? 1 : 0);
      const routes = new Set(iterativeNewton.mock.calls.map(([, route]) => route));
      expect([...routes]).toEqual(linearSolver === 'cholesky' ? [] : [linearSolver]);
    },
  );
});

describeWithData('Netlib', () => {
  function expectOptimum(name, options) {
    const { optimal } = readFacts('netlib', 'optimal.tsv').find((row) => row.name === name);
    const { status, objective } = solveLp(readMps(dataPath('netlib', `${name}.mps.gz`)), options);
    expect(status).toBe('optimal');
    expect(Math.abs(objective / optimal - 1)).toBeLessThan(1e-7);
  }

  // Without the presolve, every dependent row reaches the linear solver.
  test.each(['degen2', 'scorpion', 'qap8'])(
    'greville solves %s, whose rows are dependent',
    (name) => expectOptimum(name, { linearSolver: 'greville', presolve: false }),
  );

  describe.each(['mehrotra', 'augmented'])('from the %s start', (start) => {
    test.each(ROUTES.flatMap((route) => ['adlittle', 'kb2', 'sc50a'].map((name) => [route, name])))(
      '%s solves %s',
      (linearSolver, name) => expectOptimum(name, { linearSolver, start }),
    );
  });
});
