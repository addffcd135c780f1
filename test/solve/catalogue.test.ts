// Every hard matrix through every method, dense and sparse, against a Jacobi SVD. As in LAPACK's
// tests, a residual is divided by what rounding alone would leave, and passes under 30.
// Each is also made complex by random phases, and then judged by its real embedding.
import {
  ComplexMatrix,
  ComplexSparseMatrix,
  factorize,
  lstsq,
  Matrix,
  multiply,
  pinv,
  runtimeInfo,
  setThreads,
  sparseInverse,
  SparseMatrix,
} from '../../lib';
import { isSemidefiniteMethod, METHODS } from '../../lib/solve/options';
import { catalogue } from '../support/catalogue';
import { embed, randomComplex, unembed, withPhases } from '../support/complex';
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
// These make A dense first, which is the same for any scalar.
const DENSE_ONLY = ['svd', 'gesvd', 'lu', 'tridiagonal'];
const complexRoutes = routes.filter(
  ([storage, method]) => storage === 'dense' || !DENSE_ONLY.includes(method),
);
const isSymmetric = (A) => A.rows === A.cols && !(relativeError(transposed(A), A) > 0);
const isComplex = (A) => A instanceof ComplexMatrix;
const stored = (storage, A) =>
  storage === 'sparse' ? (isComplex(A) ? ComplexSparseMatrix : SparseMatrix).from(A) : A;

/** The code with which a method must decline, if it must. */
function refusal(name, A, rank, method, given) {
  if (isSemidefiniteMethod(method)) {
    if (!isSymmetric(A)) return 'ERR_NOT_SYMMETRIC';
    return A.data[0] < 0 ? 'ERR_NOT_SEMIDEFINITE' : undefined;
  }
  if (method === 'lu' && A.rows !== A.cols) return 'ERR_SHAPE';
  if (['qr', 'lu'].includes(method) && rank < Math.min(A.rows, A.cols)) return 'ERR_RANK_DEFICIENT';
  // Phases break the ties between pivots on which the growth depends.
  const grows = name.startsWith('Wilkinson') && !isComplex(given);
  return method === 'lu' && grows ? 'ERR_NUMERICAL' : undefined;
}

const EQUATIONS = {
  'ah-symmetric': [1, 2, 3],
  'ha-symmetric': [1, 2, 4],
  reflexive: [1, 2],
  symmetric: [1, 2],
};

function expectPenrose(A, H, { condition }, equations = [1, 2, 3, 4], by = product) {
  const unit = Math.max(A.rows, A.cols, 1) * EPS * condition;
  const [AH, HA] = [by(A, H), by(H, A)];
  const residuals = {
    1: () => relativeError(by(AH, A), A),
    2: () => relativeError(by(HA, H), H),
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

/** A problem as it is given, and `real`, which turns it and its answers into real matrices. */
function realProblem(A, truth) {
  return { given: A, B: rightHandSides(A), real: (X) => X, inverse: (H) => H, by: product, truth };
}

function complexProblem(A, truth) {
  const phases = { hermitian: isSymmetric(A) };
  const given = withPhases(A, phases);
  const consistent = unembed(product(embed(given), embed(randomComplex(A.cols, 1, 7))));
  const B = new ComplexMatrix(A.rows, 2, [...consistent.data, ...randomComplex(A.rows, 1, 8).data]);
  const inverse = (H) => transposed(embed(withPhases(transposed(H), phases)));
  // Plain loops would take eight times as long on an embedding.
  return {
    given,
    B,
    real: embed,
    inverse,
    by: multiply,
    truth: { ...truth, pinv: inverse(truth.pinv) },
  };
}

describe.each(Object.keys(catalogue))('%s', (name) => {
  let source, known;
  beforeAll(() => {
    source = catalogue[name]();
    known = reference(source);
  });

  test.each(Object.keys(EQUATIONS))('sparseInverse, %s', (kind) => {
    if (kind === 'symmetric' && !isSymmetric(source))
      return expect(thrownBy(() => sparseInverse(source, { kind })).code).toBe('ERR_NOT_SYMMETRIC');
    const inverse = sparseInverse(source, { kind });
    expect(inverse.rank).toBe(known.rank);
    expectPenrose(source, inverse.toSparse().toDense(), known, EQUATIONS[kind]);
  });

  describe.each([
    ['real', realProblem, routes],
    ['complex', complexProblem, complexRoutes],
  ])('%s', (_, problemFrom, tried) => {
    let given, B, real, inverse, by, truth, A;
    beforeAll(() => {
      ({ given, B, real, inverse, by, truth } = problemFrom(source, known));
      A = real(given);
    });

    test.each(tried)('%s, %s', (storage, method) => {
      const input = stored(storage, given.clone());
      const code = refusal(name, source, truth.rank, method, given);
      if (code) return expect(thrownBy(() => pinv(input, { method })).code).toBe(code);

      const H = pinv(input, { method });
      expect([H.rows, H.cols]).toEqual([given.cols, given.rows]);
      expect(relativeError(real(H), truth.pinv)).toBeLessThan(100 * EPS * truth.condition);
      expectPenrose(A, real(H), truth, undefined, by);

      for (const refine of [false, true]) {
        const result = lstsq(input, B, { method, refine });
        expect(result.rank).toBe(truth.rank);
        // A semidefinite method hands over, and says so, when there is no gap to prove a rank by.
        if (isSemidefiniteMethod(method) && name === 'Hilbert 14' && result.method !== method)
          expect(result.warnings).toContainEqual(expect.stringMatching(/took over/));
        else if (method !== 'auto') expect(result.method).toBe(method);
        expectSolution(A, real(B), real(result.x), truth);
        const slack = THRESHOLD * EPS * (norm(given) * norm(result.x) + norm(B));
        const residual = minus(real(B), product(A, real(result.x)));
        const residualNorm = norm(residual) / (isComplex(B) ? Math.SQRT2 : 1);
        expect(Math.abs(result.residualNorm - residualNorm)).toBeLessThanOrEqual(slack);
      }

      const factors = factorize(input, { method });
      expect(factors.rank).toBe(truth.rank);
      expectSolution(A, real(B), real(factors.solve(B)), truth);
      const basis = factors.nullSpace();
      expect([basis.rows, basis.cols]).toEqual([given.cols, given.cols - truth.rank]);
      expect([H, basis].map(isComplex)).toEqual([given, given].map(isComplex));
      const N = real(basis);
      const unit = Math.max(given.rows, given.cols) * EPS;
      expect(relativeError(by(transposed(N), N), Matrix.identity(N.cols))).toBeLessThanOrEqual(
        THRESHOLD * unit,
      );
      expect(norm(by(A, N))).toBeLessThanOrEqual(THRESHOLD * unit * truth.norm);

      const after = input.toDense?.() ?? input;
      expect(after.data.every((value, k) => value === given.data[k])).toBe(true);
    });

    test.each(['dense', 'sparse'])('%s, damped', (storage) => {
      for (const damp of [1e-3, 0.5, 1e3].map((share) => share * (truth.norm || 1))) {
        const { x, rank } = lstsq(stored(storage, given), B, { damp });
        expect(rank).toBe(truth.rank);
        const wanted = product(inverse(known.damped(damp)), real(B));
        expect(relativeError(real(x), wanted)).toBeLessThan(1e-9);
      }
    });

    test.each(['dense', 'sparse'])('%s, with a coarse tolerance', (storage) => {
      const tol = 1.3e-3 * truth.norm;
      const coarse = known.withTolerance(tol);
      const wanted = product(inverse(coarse.pinv), real(B));
      for (const method of ['auto', 'cod']) {
        const { x, rank } = lstsq(stored(storage, given), B, { tol, method });
        expect(rank).toBe(coarse.rank);
        expect(relativeError(real(x), wanted)).toBeLessThan(1e-10);
      }
    });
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
