import loadHighs from 'highs';
import { Matrix, minNormInverse, SparseMatrix } from '../../lib';
import { balancedSpectrum, sprand, sprandsym } from '../../lib/gallery';
import {
  build,
  geometric,
  norm,
  product,
  reference,
  relativeError,
  thrownBy,
  times,
  transposed,
  withSingularValues,
} from '../support/plain';

const KINDS = ['general', 'ah-symmetric', 'ha-symmetric', 'symmetric'];
const norm1 = (H) => H.data.reduce((sum, value) => sum + Math.abs(value), 0);
const rowLengths = (H) => H.toArray().map(norm);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const asymmetry = (M) => relativeError(M, transposed(M));
const sample = (kind, rows, cols, rank, seed = 1) =>
  (kind === 'symmetric'
    ? sprandsym(
        rows,
        0.7,
        balancedSpectrum(rank).map((x, k) => (k % 2 ? -x : x)),
        { seed },
      )
    : sprand(rows, cols, 0.7, balancedSpectrum(rank), { seed })
  ).toDense();

function expectKind(kind, A, H, slack = 1e-12) {
  expect([H.rows, H.cols]).toEqual([A.cols, A.rows]);
  expect(relativeError(product(product(A, H), A), A)).toBeLessThan(slack);
  if (kind === 'symmetric') expect(asymmetry(H)).toBe(0);
  if (kind === 'symmetric' || kind === 'general') return;
  expect(relativeError(product(product(H, A), H), H)).toBeLessThan(slack);
  expect(asymmetry(kind === 'ah-symmetric' ? product(A, H) : product(H, A))).toBeLessThan(slack);
}

/** The linear program as the paper writes it, with H = P − N and one row for each scalar equation. */
function linearProgram(kind, A) {
  const P = reference(A).pinv;
  const [AP, PA] = [product(A, P), product(P, A)];
  const equations = {
    general: [],
    symmetric: [asymmetricPart],
    'ah-symmetric': [(H) => asymmetricPart(product(A, H)), (H) => difference(product(H, AP), H)],
    'ha-symmetric': [(H) => asymmetricPart(product(H, A)), (H) => difference(product(PA, H), H)],
  }[kind];
  const images = Array.from(A.data, (_, k) => {
    const H = build(A.cols, A.rows, (i, j) => Number(i + j * A.cols === k));
    return [...product(product(A, H), A).data, ...equations.flatMap((equation) => equation(H))];
  });
  const term = (value, name) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${name}`;
  const rows = images[0].flatMap((_, row) => {
    const terms = images.flatMap(({ [row]: value }, k) =>
      Math.abs(value) > 1e-12 ? [term(value, `p${k}`), term(-value, `n${k}`)] : [],
    );
    return terms.length > 0 ? [`r${row}: ${terms.join(' ')} = ${A.data[row] ?? 0}`] : [];
  });
  const cost = images.map((_, k) => `p${k} + n${k}`).join(' + ');
  return `Minimize\n obj: ${cost}\nSubject To\n${rows.join('\n')}\nEnd`;
}
const difference = (X, Y) => Array.from(X.data, (value, k) => value - Y.data[k]);
const asymmetricPart = (M) => difference(M, transposed(M));

let highs;
beforeAll(async () => void (highs = await loadHighs()));

describe.each(KINDS)('%s', (kind) => {
  test.each([
    [8, 6, 2],
    [6, 9, 4],
    [9, 5, 5],
    [7, 10, 3],
  ])('brackets the optimum of HiGHS at %i×%i, rank %i', (rows, cols, rank) => {
    const A = sample(kind, rows, cols, rank);
    const { Status, ObjectiveValue: optimum } = highs.solve(linearProgram(kind, A), {
      presolve: 'off',
    });
    expect(Status).toBe('Optimal');
    for (const options of [{ gap: 1e-6 }, {}, { maxIterations: 3 }, { maxIterations: 0 }]) {
      const result = minNormInverse(A, { kind, ...options });
      expectKind(kind, A, result.matrix);
      expect(result.norm / norm1(result.matrix)).toBeCloseTo(1, 12);
      expect(result.lowerBound).toBeLessThan(optimum * (1 + 1e-7));
      expect(result.norm).toBeGreaterThan(optimum * (1 - 1e-7));
      if ('maxIterations' in options) continue;
      expect(result.status).toBe('converged');
      expect(result.norm).toBeLessThanOrEqual(result.lowerBound * (1 + (options.gap ?? 1e-3)));
    }
  });

  test('the 2,1-norm of a rank-one inverse is 1/(σ·max|vᵢ|), or for symmetric at least that', () => {
    const v = [1, -4, 2, 2];
    const A = build(4, 4, (i, j) => v[i] * v[j]);
    const { matrix, norm: value, lowerBound } = minNormInverse(A, { kind, norm: '2,1', gap: 1e-8 });
    expectKind(kind, A, matrix);
    // vᵀHv = 1 gives 1 ≤ max|vᵢ|·‖v‖·‖H‖₂,₁, and one row along v meets it. For symmetric, e₂e₂ᵀ/16 is feasible.
    expect(value).toBeGreaterThan(1 / 20 - 1e-14);
    expect(lowerBound).toBeLessThanOrEqual(kind === 'symmetric' ? 1 / 16 : 1 / 20);
    expect(value).toBeLessThan((kind === 'symmetric' ? 1 / 16 : 1 / 20) + 1e-8);
  });

  test('the 2,1-norm leaves most rows exactly zero', () => {
    const A = sample(kind, 60, 50, 4);
    const result = minNormInverse(A, { kind, norm: '2,1' });
    expectKind(kind, A, result.matrix);
    const lengths = rowLengths(kind === 'ha-symmetric' ? transposed(result.matrix) : result.matrix);
    expect(result.norm / sum(lengths)).toBeCloseTo(1, 12);
    expect(result.norm).toBeLessThanOrEqual(1.001 * result.lowerBound);
    expect(lengths.filter((length) => length > 0).length).toBeLessThan(20);
  });

  test.each([1e290, 1e-290])('ties at scale %d', (scale) => {
    // The entries of H add up to 1 for a matrix of ones, so its least 1-norm is 1.
    const A = build(5, 5, () => 1);
    const result = minNormInverse(SparseMatrix.from(times(A, scale)), { kind, norm: 1 });
    expectKind(kind, A, times(result.matrix, scale));
    expect(result.norm * scale).toBeCloseTo(1, 2);
    expect(result.lowerBound * scale).toBeCloseTo(1, 2);
  });

  test('rank 0 and full rank need no iteration', () => {
    const done = { iterations: 0, status: 'converged' };
    for (const n of [0, 3]) {
      const matrix = new Matrix(n, n);
      expect(minNormInverse(matrix, { kind })).toEqual({ matrix, norm: 0, lowerBound: 0, ...done });
    }
    const result = minNormInverse(new Matrix(2, 2, [2, 1, 1, 1]), { kind, gap: 0 });
    expect(relativeError(result.matrix, [1, -1, -1, 2])).toBeLessThan(1e-14);
    expect(result).toMatchObject({ lowerBound: result.norm, ...done });
  });
});

test.each(KINDS.slice(0, 3))('%s converges at condition 1e8', (kind) => {
  const A = withSingularValues(20, 16, geometric(6, 1, 1e-8));
  const { matrix, status } = minNormInverse(A, { kind });
  expect(status).toBe('converged');
  expectKind(kind, A, matrix, 1e-6);
});

test('tol sets the rank, and the default kind solves least squares', () => {
  const A = withSingularValues(7, 6, [2, 1, 1e-6]);
  const truncated = withSingularValues(7, 6, [2, 1]);
  expectKind('ah-symmetric', truncated, minNormInverse(A, { tol: 1e-3 }).matrix);
  expect(minNormInverse(A, { tol: 3 }).norm).toBe(0);
});

test('stops at maxIterations, reports progress and leaves A alone', () => {
  const A = sample('general', 12, 10, 4);
  const before = A.data.slice();
  const stages = new Set();
  const onProgress = ({ stage }) => stages.add(stage);
  const result = minNormInverse(A, { gap: 0, maxIterations: 2345, onProgress });
  expect(result).toMatchObject({ status: 'max-iterations', iterations: 2345 });
  expectKind('ah-symmetric', A, result.matrix);
  expect([...stages]).toEqual(['svd', 'splitting']);
  expect(A.data).toEqual(before);
});

test.each([
  ['ERR_NOT_SYMMETRIC', new Matrix(2, 2, [1, 2, 3, 4]), { kind: 'symmetric' }],
  ['ERR_NOT_SYMMETRIC', [[1, 2]], { kind: 'symmetric' }],
  ['ERR_NOT_FINITE', [[1, NaN]], {}],
  ['ERR_OVERFLOW', [[1e-310, 0]], {}],
  ['ERR_TOO_LARGE', SparseMatrix.fromTriplets(1e6, 1e6, [], [], []), {}],
  ['ERR_OPTION', [[1]], { kind: 'reflexive' }],
  ['ERR_OPTION', [[1]], { norm: 2 }],
  ['ERR_OPTION', [[1]], { maxIterations: 1.5 }],
  ['ERR_OPTION', [[1]], { gaps: 1 }],
])('misuse gives %s', (code, A, options) => {
  expect(thrownBy(() => minNormInverse(A, options)).code).toBe(code);
});
