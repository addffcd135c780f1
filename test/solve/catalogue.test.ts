// Every hard matrix through every method, dense and sparse, against a Jacobi SVD. As in LAPACK's
// tests, a residual is divided by what rounding alone would leave, and passes under 30.
import {
  factorize,
  lstsq,
  Matrix,
  pinv,
  runtimeInfo,
  setThreads,
  sparseInverse,
  SparseMatrix,
} from '../../lib';
import { isSemidefiniteMethod, METHODS } from '../../lib/solve/options';
import { catalogue } from '../support/catalogue';
import {
  build,
  EPS,
  errorBound,
  fromFactors,
  gaussian,
  geometric,
  minus,
  norm,
  orthonormal,
  product,
  reference,
  relativeError,
  thrownBy,
  times,
  transposed,
} from '../support/plain';

const THRESHOLD = 30;
const routes = ['dense', 'sparse'].flatMap((storage) => METHODS.map((method) => [storage, method]));
const isSymmetric = (A) => A.rows === A.cols && !(relativeError(transposed(A), A) > 0);
const stored = (storage, A) => (storage === 'sparse' ? SparseMatrix.from(A) : A);

/** The code with which a method must decline, if it must. */
function refusal(name, A, rank, method) {
  if (isSemidefiniteMethod(method)) {
    if (!isSymmetric(A)) return 'ERR_NOT_SYMMETRIC';
    return A.data[0] < 0 ? 'ERR_NOT_SEMIDEFINITE' : undefined;
  }
  if (method === 'lu' && A.rows !== A.cols) return 'ERR_SHAPE';
  if (['qr', 'lu'].includes(method) && rank < Math.min(A.rows, A.cols)) return 'ERR_RANK_DEFICIENT';
  return method === 'lu' && name.startsWith('Wilkinson') ? 'ERR_NUMERICAL' : undefined;
}

const EQUATIONS = {
  'ah-symmetric': [1, 2, 3],
  'ha-symmetric': [1, 2, 4],
  reflexive: [1, 2],
  symmetric: [1, 2],
};

function expectPenrose(A, H, { condition }, equations = [1, 2, 3, 4]) {
  const unit = Math.max(A.rows, A.cols, 1) * EPS * condition;
  const [AH, HA] = [product(A, H), product(H, A)];
  const residuals = {
    1: () => relativeError(product(AH, A), A),
    2: () => relativeError(product(HA, H), H),
    3: () => relativeError(transposed(AH), AH),
    4: () => relativeError(transposed(HA), HA),
  };
  for (const k of equations) expect(residuals[k]() / unit).toBeLessThan(THRESHOLD);
}

/** One consistent right-hand side and one that is not. */
function rightHandSides(A) {
  const consistent = product(A, gaussian(A.cols, 1, 7)).data;
  return new Matrix(A.rows, 2, [...consistent, ...gaussian(A.rows, 1, 8).data]);
}

function expectSolution(A, B, X, truth) {
  const wanted = product(truth.pinv, B);
  const R = minus(B, product(A, wanted));
  for (let j = 0; j < B.cols; j++) {
    const bound = errorBound(truth, wanted.column(j), norm(R.column(j)));
    expect(relativeError(X.column(j), wanted.column(j))).toBeLessThanOrEqual(bound);
  }
  // The consistent one is solved backward stably, whatever the condition.
  const unit =
    Math.max(A.rows, A.cols) * EPS * (truth.norm * norm(X.column(0)) + norm(B.column(0)));
  expect(norm(minus(B, product(A, X)).column(0))).toBeLessThanOrEqual(THRESHOLD * unit);
}

describe.each(Object.keys(catalogue))('%s', (name) => {
  let A, truth, B;
  beforeAll(() => {
    A = catalogue[name]();
    truth = reference(A);
    B = rightHandSides(A);
  });

  function expectEveryAnswer(storage, method) {
    const input = stored(storage, A.clone());
    const code = refusal(name, A, truth.rank, method);
    if (code) return expect(thrownBy(() => pinv(input, { method })).code).toBe(code);

    const H = pinv(input, { method });
    expect([H.rows, H.cols]).toEqual([A.cols, A.rows]);
    expect(relativeError(H, truth.pinv)).toBeLessThan(100 * EPS * truth.condition);
    expectPenrose(A, H, truth);

    for (const refine of [false, true]) {
      const result = lstsq(input, B, { method, refine });
      expect(result.rank).toBe(truth.rank);
      // A semidefinite method hands over, and says so, when there is no gap to prove a rank by.
      if (isSemidefiniteMethod(method) && name === 'Hilbert 14' && result.method !== method)
        expect(result.warnings).toContainEqual(expect.stringMatching(/took over/));
      else if (method !== 'auto') expect(result.method).toBe(method);
      expectSolution(A, B, result.x, truth);
      const slack = THRESHOLD * EPS * (norm(A) * norm(result.x) + norm(B));
      const residualNorm = norm(minus(B, product(A, result.x)));
      expect(Math.abs(result.residualNorm - residualNorm)).toBeLessThanOrEqual(slack);
    }

    const factors = factorize(input, { method });
    expect(factors.rank).toBe(truth.rank);
    expectSolution(A, B, factors.solve(B), truth);
    const N = factors.nullSpace();
    expect([N.rows, N.cols]).toEqual([A.cols, A.cols - truth.rank]);
    const unit = Math.max(A.rows, A.cols) * EPS;
    expect(relativeError(product(transposed(N), N), Matrix.identity(N.cols))).toBeLessThanOrEqual(
      THRESHOLD * unit,
    );
    expect(norm(product(A, N))).toBeLessThanOrEqual(THRESHOLD * unit * truth.norm);

    expect(Matrix.from(input).data.every((value, k) => value === A.data[k])).toBe(true);
  }

  test.each(routes)('%s, %s', expectEveryAnswer);

  test.each(Object.keys(EQUATIONS))('sparseInverse, %s', (kind) => {
    if (kind === 'symmetric' && !isSymmetric(A))
      return expect(thrownBy(() => sparseInverse(A, { kind })).code).toBe('ERR_NOT_SYMMETRIC');
    const inverse = sparseInverse(A, { kind });
    expect(inverse.rank).toBe(truth.rank);
    expectPenrose(A, inverse.toSparse().toDense(), truth, EQUATIONS[kind]);
  });

  test.each(['dense', 'sparse'])('%s, damped', (storage) => {
    for (const damp of [1e-3, 0.5, 1e3].map((share) => share * (truth.norm || 1))) {
      const { x, rank } = lstsq(stored(storage, A), B, { damp });
      expect(rank).toBe(truth.rank);
      expect(relativeError(x, product(truth.damped(damp), B))).toBeLessThan(1e-9);
    }
  });

  test.each(['dense', 'sparse'])('%s, with a coarse tolerance', (storage) => {
    const tol = 1.3e-3 * truth.norm;
    const coarse = truth.withTolerance(tol);
    for (const method of ['auto', 'cod']) {
      const { x, rank } = lstsq(stored(storage, A), B, { tol, method });
      expect(rank).toBe(coarse.rank);
      expect(relativeError(x, product(coarse.pinv, B))).toBeLessThan(1e-10);
    }
  });
});

describe.each(['small singular', 'low rank', 'nearly full rank', 'repeated rows', 'small tall'])(
  '%s at the ends of the range',
  (name) => {
    let A, truth;
    beforeAll(() => {
      A = catalogue[name]();
      truth = reference(A);
    });
    const cases = routes
      .filter(([, method]) => !['qr', 'lu'].includes(method) && !isSemidefiniteMethod(method))
      .flatMap((route) => [1e290, 1e-290].map((scale) => [...route, scale]));

    test.each(cases)('%s, %s, times %d', (storage, method, scale) => {
      const input = stored(storage, times(A, scale));
      const H = times(pinv(input, { method }), scale);
      expect(relativeError(H, truth.pinv)).toBeLessThan(100 * EPS * truth.condition);
      const B = rightHandSides(A);
      const { x, rank, residualNorm } = lstsq(input, times(B, scale), { method });
      expect(rank).toBe(truth.rank);
      expectSolution(A, B, x, truth);
      expect(residualNorm / scale).toBeCloseTo(norm(minus(B, product(A, x))), 9);
    });
  },
);

test.each(['qr', 'lu'])('the pinv of a factorization by %s outlasts changes to A', (method) => {
  const A = build(140, 140, (i, j) => Math.exp(-((i - j) ** 2) / 8));
  const input = A.clone();
  const factors = factorize(input, { method });
  input.data.fill(1);
  const H = factors.pinv();
  expectPenrose(A, H, { condition: (norm(A) * norm(H)) / A.rows });
});

// OpenBLAS has other code for several threads, which only large matrices reach.
describe('with two threads', () => {
  const { threads } = runtimeInfo();
  beforeAll(() => setThreads(2));
  afterAll(() => setThreads(threads));

  const sigma = geometric(260, 1, 1e-3);
  const [U, V] = [1, 2].map((seed) => orthonormal(260, 260, seed));

  test.each(METHODS)('%s', (method) => {
    const W = isSemidefiniteMethod(method) ? U : V;
    const rank = ['qr', 'lu'].includes(method) ? 260 : 230;
    const kept = (f) => sigma.map((value, k) => (k < rank ? f(value) : 0));
    const H = pinv(
      fromFactors(
        U,
        kept((value) => value),
        W,
      ),
      { method },
    );
    expect(
      relativeError(
        H,
        fromFactors(
          W,
          kept((value) => 1 / value),
          U,
        ),
      ),
    ).toBeLessThan(100 * EPS * 1e3);
  });
});
