// Data in awkward units: each inverse is right by its documented meaning, or it warns.
import {
  minNormInverse,
  penrose,
  regularizedPinv,
  sparseInverse,
  SparseMatrix,
  updatablePinv,
} from '../../lib';
import { Random } from '../../lib/core/random';
import { laplacian } from '../support/catalogue';
import {
  build,
  EPS,
  gaussian,
  norm,
  product,
  reference,
  relativeError,
  transposed,
} from '../support/plain';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const EQUATIONS = {
  'ah-symmetric': ['p1', 'p2', 'p3'],
  'ha-symmetric': ['p1', 'p2', 'p4'],
  reflexive: ['p1', 'p2'],
  symmetric: ['p1', 'p2'],
  general: ['p1'],
  pinv: ['p1', 'p2', 'p3', 'p4'],
};

/** Factors from 1 to 10^decades. */
const factors = (count, decades, seed) =>
  new Random(seed).uniformMatrix(count, 1).data.map((u) => 10 ** (decades * Math.abs(u)));

/** B in other units, which leave it its rank. */
function rescaled(B, rank, rows, cols) {
  const A = build(B.rows, B.cols, (i, j) => B.get(i, j) * ((rows?.[i] ?? 1) * (cols?.[j] ?? 1)));
  return { A, rank, B, rows, cols };
}

const ofRank6 = (seed) => product(gaussian(10, 6, seed), gaussian(6, 6 + (seed % 3), seed + 50));

const PROBLEMS = {
  columns: (seed) =>
    rescaled(ofRank6(seed), 6, undefined, factors(8, 16, seed).fill(1e16, 0, 1).fill(1, 1, 4)),
  rows: (seed) => rescaled(ofRank6(seed), 6, factors(10, 16, seed).fill(1e16, 0, 1).fill(1, 1, 6)),
  'rows and columns': (seed) =>
    rescaled(ofRank6(seed), 6, factors(10, 16, seed), factors(8, 16, seed + 9)),
  'symmetric units': (seed) => {
    const [F, units] = [gaussian(8, 6, seed), factors(8, 16, seed)];
    return rescaled(product(F, transposed(F)), 6, units, units);
  },
  'a shifted column': (seed) => {
    const G = gaussian(12, 4, seed);
    return {
      A: build(12, 4, (i, j) => (j === 0 ? 1 : G.get(i, j) + (j === 1 ? 1e12 : 0))),
      rank: 4,
    };
  },
  'a weighted Laplacian': (seed) => {
    const weights = factors(60, 12, seed);
    return { A: laplacian(14, (k) => weights[k], seed % 2 ? [1] : [1, 4]), rank: 13 };
  },
};

const isSymmetric = (A) => A.rows === A.cols && relativeError(transposed(A), A) === 0;

function expectEquations(A, H, kind, { condition }) {
  const residuals = penrose(A, H);
  for (const name of EQUATIONS[kind])
    expect(residuals[name]).toBeLessThan(30 * Math.max(A.rows, A.cols) * EPS * condition);
}

/** Rounding decides the fate of a singular value at the tolerance. */
function expectSvdRank(rank, { sigma, tol }) {
  expect(rank).toBeGreaterThanOrEqual(sigma.filter((value) => value > 1.5 * tol).length);
  expect(rank).toBeLessThanOrEqual(sigma.filter((value) => value > tol / 1.5).length);
}

describe.each(Object.keys(PROBLEMS))('%s', (name) => {
  let cases;
  beforeAll(() => {
    cases = SEEDS.map(PROBLEMS[name]).map((problem) => ({ ...problem, svd: reference(problem.A) }));
  });
  const kindsFor = (A, last) => [
    'ah-symmetric',
    'ha-symmetric',
    last,
    ...(isSymmetric(A) ? ['symmetric'] : []),
  ];

  test('sparseInverse has the true rank, or names a remedy that finds it', () => {
    for (const { A, rank, svd, B, rows, cols } of cases) {
      for (const kind of kindsFor(A, 'reflexive')) {
        const input = kind === 'reflexive' ? SparseMatrix.from(A) : A;
        const inverse = sparseInverse(input, { kind });
        expectSvdRank(inverse.rank, svd);
        expectEquations(A, inverse.toSparse(), kind, svd);
        const remedy = /give scale: '?(\w+)/.exec(inverse.warnings.join())?.[1];
        expect(remedy !== undefined).toBe(inverse.rank < rank);
        if (!remedy) continue;

        const cured = sparseInverse(input, { kind, scale: remedy === 'true' || remedy });
        expect(cured.rank).toBe(rank);
        if (!B) continue;
        // In B's units no entry hides behind a larger one.
        const H = cured.toSparse().toDense();
        const G = build(
          H.rows,
          H.cols,
          (j, i) => H.get(j, i) * (cols?.[j] ?? 1) * (rows?.[i] ?? 1),
        );
        expect(penrose(B, G).p1).toBeLessThan(
          Math.max(1e-9, 1e3 * EPS * norm(B) * norm(G), 10 * cured.error),
        );
      }
    }
  });

  test('minNormInverse meets the equations of its kind', () => {
    for (const { A, svd } of cases) {
      for (const kind of kindsFor(A, 'general')) {
        const { matrix } = minNormInverse(A, { kind, maxIterations: 40 });
        expectEquations(A, matrix, kind === 'symmetric' ? 'general' : kind, svd);
      }
    }
  });

  test("regularizedPinv with no noise is the SVD's, and its solve owns up to any damp", () => {
    for (const { A, svd } of cases) {
      const inverse = regularizedPinv(A, { noise: 0 });
      expectSvdRank(inverse.rank, svd);
      expectEquations(A, inverse.toMatrix(), 'pinv', svd);
      const b = product(A, gaussian(A.cols, 1, 3));
      const { x, noise, residualNorm } = inverse.solve(b.data);
      const fitted = product(
        A,
        build(A.cols, 1, (j) => x[j]),
      );
      expect(relativeError(fitted, b)).toBeLessThan(1.01 * (noise / norm(b)) + 1e-12);
      expect(residualNorm).toBeLessThanOrEqual(noise * (1 + 1e-9));
    }
  });

  test("updatablePinv stays the SVD's as the columns come and a row goes", () => {
    for (const { A, svd } of cases) {
      const updated = updatablePinv(build(A.rows, 1, (i) => A.get(i, 0)));
      for (let j = 1; j < A.cols; j++) updated.addColumn(A.column(j));
      updated.addRow(gaussian(A.cols, 1, 5).data).removeRow(A.rows);
      expectSvdRank(updated.rank, svd);
      expectEquations(A, updated.pinv, 'pinv', svd);
    }
  });
});

test('sparseInverse names precision for float32 data of low rank', () => {
  const B = product(gaussian(12, 3, 1), gaussian(3, 8, 2));
  const A = build(12, 8, (i, j) => Math.fround(B.get(i, j)));
  expect(sparseInverse(A).warnings.join()).toMatch("precision: 'single'");
  expect(sparseInverse(A, { precision: 'single' })).toMatchObject({ rank: 3, warnings: [] });
});
