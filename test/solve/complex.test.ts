// Complex input that phases alone cannot make, with every option. The judge is the real embedding,
// by the real SVD.
import * as mathjs from 'mathjs';
import {
  adjoint,
  ComplexMatrix,
  ComplexSparseMatrix,
  factorize,
  lstsq,
  lstsqStack,
  Matrix,
  multiply,
  penrose,
  pinv,
  pinvStack,
  setLimits,
  SparseMatrix,
  transpose,
} from '../../lib';
import { solveUpper } from '../../lib/kernels/blas';
import { Bidiagonalization } from '../../lib/kernels/dense/bidiagonal';
import { PivotedLu } from '../../lib/kernels/dense/lu';
import { copyUpper } from '../../lib/kernels/rearrange';
import { embed, randomComplex, relativeDistance, unembed, withPhases } from '../support/complex';
import { build, gaussian, geometric, product, thrownBy, transposed } from '../support/plain';

const z = (re, im) => ({ re, im });
const times = (...factors) => unembed(factors.map(embed).reduce((A, B) => multiply(A, B)));
const star = (A) => unembed(transposed(embed(A)));
const ofRank = (m, n, r) => times(randomComplex(m, r, 2), randomComplex(r, n, 3));
const gramOf = (F) => times(F, star(F));
const diagonal = (d) => build(d.length, d.length, (i, j) => (i === j ? d[i] : 0));
const expectNear = (X, wanted, bound = 1e-11) => {
  expect(X).toBeInstanceOf(ComplexMatrix);
  expect(relativeDistance(X, wanted)).toBeLessThan(bound);
};

function solveEmbedded(A, B, { weights = undefined, ...options } = {}) {
  const twice = weights && [...weights, ...weights];
  const result = lstsq(embed(A), embed(B), { method: 'svd', ...options, weights: twice });
  return {
    x: unembed(result.x),
    rank: result.rank / 2,
    residual: result.residualNorm / Math.SQRT2,
  };
}

/** A product of two reflectors. */
function unitary(n, seed) {
  const [H1, H2] = [seed, seed + 1].map((own) => {
    const P = gramOf(randomComplex(n, 1, own));
    const trace = P.toArray().reduce((sum, row, k) => sum + row[k].re, 0);
    const H = new ComplexMatrix(
      n,
      n,
      P.data.map((x) => (-2 * x) / trace),
    );
    for (let k = 0; k < n; k++) H.data[2 * k * (n + 1)] += 1;
    return H;
  });
  return times(H1, H2);
}
const withSpectrum = (sigma) =>
  times(unitary(sigma.length, 1), diagonal(sigma), unitary(sigma.length, 5));

describe('each fast route', () => {
  test.each([
    ['LU', () => randomComplex(150, 150), 150, ['lu']],
    ['the Gram matrix', () => randomComplex(400, 100), 100, ['qr']],
    ['the Gram matrix of the rows', () => randomComplex(100, 400), 100, ['qr']],
    ['the range finder', () => ofRank(200, 180, 20), 20, ['sketch', 'cod']],
    ['the complete orthogonal decomposition', () => ofRank(150, 190, 120), 120, ['qr', 'cod']],
    ['Cholesky by the null space', () => gramOf(randomComplex(150, 140)), 140, ['cholesky']],
    ['Cholesky by the range', () => gramOf(randomComplex(150, 40)), 40, ['cholesky']],
  ])('%s', (_, make, rank, route) => {
    const A = make();
    const b = randomComplex(A.rows, 1, 9);
    const stages = [];
    const result = lstsq(A, b, { onProgress: ({ stage }) => stages.push(stage) });
    expect([result.rank, stages, result.warnings]).toEqual([rank, route, []]);
    const wanted = solveEmbedded(A, b);
    expectNear(result.x, wanted.x);
    expect(result.residualNorm).toBeCloseTo(wanted.residual, 9);
    expectNear(times(pinv(A), b), wanted.x);
  });

  test('LU with its null spaces projected out, and the SVD without vectors', () => {
    // Two columns repeat, and b is in the range.
    const A = randomComplex(512, 512);
    for (const j of [0, 1]) A.column(510 + j).set(A.column(j));
    const x = multiply(adjoint(A), randomComplex(512, 1, 4));
    for (const [method, used] of [
      ['auto', 'lu'],
      ['svd', 'svd'],
    ]) {
      const result = lstsq(A, multiply(A, x), { method });
      expect([result.rank, result.method]).toEqual([510, used]);
      expectNear(result.x, x, 1e-10);
    }
  });

  test('the SVD of a band', () => {
    const sigma = geometric(160, 1, 1e-20);
    const A = withSpectrum(sigma);
    const tol = Math.sqrt(sigma[95] * sigma[96]);
    const b = times(A, randomComplex(160, 1));
    const F = factorize(A, { tol });
    expect([F.rank, F.method]).toEqual([96, 'svd']);
    expectNear(F.solve(b), solveEmbedded(A, b, { tol }).x, 1e-3);
    expectNear(times(A, F.solve(b)), b);
    expect(Math.max(...Object.values(penrose(A, F.pinv())))).toBeLessThan(1e-3);
  });
});

test.each(['cholesky', 'aasen', 'tridiagonal'])('%s takes Hermitian matrices only', (method) => {
  for (const [n, rank] of [
    [2, 1],
    [3, 3],
    [90, 70],
    [150, 150],
  ]) {
    const A = gramOf(ofRank(n, 2 * n, rank));
    const B = randomComplex(n, 2, 5);
    const result = lstsq(A, B, { method });
    expect([result.rank, result.method]).toEqual([rank, method]);
    expectNear(result.x, solveEmbedded(A, B).x, 1e-8);
  }
  const refusal = (rows) => thrownBy(() => pinv(rows, { method }));
  expect(
    refusal([
      [2, z(0, 1)],
      [z(0, 1), 2],
    ]).message,
  ).toMatch(/Hermitian.*not conjugates/);
  expect(
    refusal([
      [2, 0],
      [0, z(2, 1)],
    ]).message,
  ).toMatch(/\[1\]\[1\] is not real/);
  expect(
    refusal([
      [1, z(0, 2)],
      [z(0, -2), 1],
    ]).code,
  ).toBe('ERR_NOT_SEMIDEFINITE');
});

test.each([20, 130])('a complex symmetric matrix of order %d is not taken for Hermitian', (n) => {
  // Its diagonal is real and dominant, so only the signs of the imaginary parts tell.
  const A = gramOf(randomComplex(n, 3 * n));
  for (let j = 0; j < n; j++) for (let i = 0; i < j; i++) A.set(j, i, A.get(i, j));
  const b = randomComplex(n, 1, 3);
  for (const input of [A, ComplexSparseMatrix.from(A)]) {
    const F = factorize(input);
    expect(F.method).not.toBe('cholesky');
    expectNear(times(A, F.solve(b)), b);
  }
});

describe.each([
  ['tall', () => randomComplex(70, 30)],
  ['singular', () => ofRank(60, 45, 30)],
  ['wide', () => ofRank(25, 70, 20)],
])('the options, on a %s matrix', (_, make) => {
  test.each([
    { tol: 9 },
    { rtol: 0.4 },
    { precision: 'single' },
    { scale: true },
    { scale: 'rows' },
    { scale: 'both' },
    { scale: true, refine: true },
    { damp: 2 },
    { damp: 1e30 },
    { damp: 0.5, scale: true, weights: true },
    { weights: true, refine: true },
  ])('%j', (given) => {
    const A = make();
    const B = randomComplex(A.rows, 2, 4);
    const weights = given.weights && Array.from({ length: A.rows }, (_, i) => i % 7);
    const options = { ...given, weights };
    const wanted = solveEmbedded(A, B, options);
    for (const input of [A, ComplexSparseMatrix.from(A)]) {
      const { x, rank, residualNorm } = lstsq(input, B, options);
      expect(rank).toBe(wanted.rank);
      expectNear(x, wanted.x, 1e-9);
      expect(residualNorm).toBeCloseTo(wanted.residual, 8);
      if (Object.keys(given).length === 1 && !given.damp)
        expectNear(times(pinv(input, given), B), wanted.x, 1e-9);
    }
  });
});

describe('badly scaled data', () => {
  const units = (n) => diagonal(geometric(n, 1, 1e18));

  test.each([
    [40, 6, 5],
    [8, 520, 8],
  ])('ridge on %d×%d at rank %d', (m, n, rank) => {
    const A = times(ofRank(m, n, rank), units(n));
    const b = randomComplex(m, 1, 4);
    const wanted = solveEmbedded(A, b, { damp: 1, method: 'auto' });
    expectNear(lstsq(A, b, { damp: 1 }).x, wanted.x, 1e-6);
  });

  test("the null space is in the caller's units", () => {
    const A = times(ofRank(30, 6, 4), diagonal(geometric(6, 1, 1e4)));
    const N = factorize(A, { scale: true }).nullSpace();
    expectNear(gramOf(N), gramOf(factorize(A).nullSpace()), 1e-9);
  });

  test('refinement finds the exact solution', () => {
    // Whole numbers with a condition number near 10¹³.
    const A = ComplexMatrix.fromParts(
      [
        [1e6, 1e6 - 1],
        [1e6 + 1, 1e6],
      ],
      [
        [1e6, 1e6 - 1],
        [1e6 + 1, 1e6],
      ],
    );
    const x = ComplexMatrix.from([z(3, -2), z(-1, 5)]);
    expect(lstsq(A, times(A, x), { refine: true }).x).toEqual(x);
  });

  test.each([
    [/scale: true/, () => times(randomComplex(40, 4), units(4))],
    [/scale: 'rows'/, () => times(units(5), randomComplex(5, 5))],
    [/subtract its mean/, () => Array.from({ length: 40 }, (_, k) => [z(0, 1), z(0, 1e15 + k)])],
    [/precision: 'single'/, () => new ComplexMatrix(30, 9, ofRank(30, 9, 4).data.map(Math.fround))],
  ])('is warned of: %s', (remedy, make) => {
    const A = ComplexMatrix.from(make());
    const expected = [expect.stringMatching(remedy)];
    expect(lstsq(A, randomComplex(A.rows, 1)).warnings).toEqual(expected);
    expect(factorize(A).warnings).toEqual(expected);
  });

  test.each([1e-300, 1e300])('entries of size %d', (size) => {
    const A = ofRank(40, 30, 20);
    const scaled = (X, factor) =>
      new ComplexMatrix(
        X.rows,
        X.cols,
        X.data.map((x) => x * factor),
      );
    expectNear(scaled(pinv(scaled(A, size)), size), unembed(pinv(embed(A))));
  });
});

describe('one argument real', () => {
  const R = product(gaussian(40, 20), gaussian(20, 30, 2));

  test.each([
    {},
    { method: 'svd' },
    { damp: 1 },
    { scale: 'both' },
    { method: 'iterative', tol: 1e-13 },
  ])('lstsq with %j', (options) => {
    const pairs = [
      [R, randomComplex(40, 3)],
      [SparseMatrix.from(R), randomComplex(40, 1).toArray().flat()],
      [withPhases(R), gaussian(40, 1).data],
      [withPhases(R), gaussian(40, 2)],
    ];
    for (const [A, b] of pairs) {
      const wanted = solveEmbedded(A, b, options.method ? {} : options);
      const { x, residualNorm } = lstsq(A, b, options);
      expectNear(x, wanted.x, 1e-9);
      expect(residualNorm).toBeCloseTo(wanted.residual, 9);
    }
  });

  test('a real factorization solves for either', () => {
    const [F, b] = [factorize(R), randomComplex(40, 2)];
    expectNear(F.solve(b), solveEmbedded(R, b).x);
    expect(F.solve(gaussian(40, 1).data)).toBeInstanceOf(Float64Array);
  });

  test('a part that is far smaller than the other keeps its digits', () => {
    expect(lstsq([[2]], [z(2e200, 2e-200)]).x.get(0, 0)).toEqual(z(1e200, 1e-200));
  });

  test('penrose', () => {
    const H = ComplexMatrix.fromParts(pinv(R), pinv(R));
    expect(penrose(R, H).p1).toBeCloseTo(1, 12);
    expect(penrose(H, R).p2).toBeCloseTo(1, 12);
  });
});

test.each([
  [9, 6],
  [60, 4],
  [4, 60],
])('penrose measures a %d×%d pair as its embedding', (m, n) => {
  const [A, H] = [randomComplex(m, n), randomComplex(n, m, 2)];
  const wanted = Object.entries(penrose(embed(A), embed(H)));
  expect(penrose(A, H)).toEqual(
    Object.fromEntries(wanted.map(([p, size]) => [p, expect.closeTo(size, 9)])),
  );
});

describe('products', () => {
  const forms = (m, n) => [
    gaussian(m, n),
    SparseMatrix.from(gaussian(m, n)),
    randomComplex(m, n),
    ComplexSparseMatrix.from(randomComplex(m, n)),
  ];

  test('of every two classes', () => {
    for (const A of forms(5, 4)) {
      for (const B of forms(4, 3)) {
        const C = multiply(A, B);
        expect(relativeDistance(C, unembed(product(embed(A), embed(B))))).toBeLessThan(1e-15);
        const kind = (A.scalar || B.scalar ? 2 : 0) + (A.colPtr && B.colPtr ? 1 : 0);
        expect(C.constructor).toBe(forms(1, 1)[kind].constructor);
      }
    }
  });

  test('with a flat list give a column', () => {
    expect(multiply([[z(0, 1), 2]], [3, 4]).toArray()).toEqual([[z(8, 3)]]);
    expect(multiply([[1, 2]], [z(0, 1), 4]).toArray()).toEqual([[z(8, 1)]]);
  });

  test.each([ComplexMatrix, ComplexSparseMatrix])('only the adjoint conjugates', (Class) => {
    const A = Class.from([[z(1, 2), 3]]);
    expect(transpose(A)).toEqual(Class.from([[z(1, 2)], [3]]));
    expect(adjoint(A)).toEqual(Class.from([[z(1, -2)], [3]]));
    expect(A.get(0, 0)).toEqual(z(1, 2));
  });
});

test('complex numbers of mathjs are taken', () => {
  const rows = [[mathjs.complex(0, 2), 0]];
  for (const A of [rows, mathjs.matrix(rows), mathjs.sparse(rows)])
    expectNear(pinv(A), [[z(0, -0.5)], [0]]);
  expectNear(lstsq([[2]], mathjs.matrix([mathjs.complex(2, 4)])).x, [z(1, 2)]);
});

test('an entry that is not finite is named', () => {
  const I = Matrix.identity(2);
  const bad = [
    [1, 2],
    [z(3, NaN), 4],
  ];
  expect(thrownBy(() => pinv(bad)).message).toMatch(/^A\[1\]\[0\]/);
  for (const A of [I, ComplexMatrix.from(I)]) {
    expect(thrownBy(() => lstsq(A, [1, z(0, Infinity)])).message).toMatch(/^b\[1\]:/);
    expect(thrownBy(() => factorize(A).solve(bad)).message).toMatch(/^b\[1\]\[0\]:/);
  }
});

test.each([null, {}, 2])('a scalar of %j does not make a matrix complex', (scalar) => {
  expect(pinv({ ...SparseMatrix.from([[4]]), scalar }).toArray()).toEqual([[0.25]]);
  expect(thrownBy(() => pinv({ ...ComplexSparseMatrix.from([[4]]), scalar })).code).toBe(
    'ERR_SHAPE',
  );
});

test('the limit on memory counts both parts', () => {
  const limits = setLimits({ memory: 40e6 });
  try {
    expect(pinv(new Matrix(1000, 1000)).rows).toBe(1000);
    expect(thrownBy(() => pinv(new ComplexMatrix(1000, 1000))).code).toBe('ERR_TOO_LARGE');
  } finally {
    setLimits(limits);
  }
});

test('no kernel reads past a matrix that ends where mapped memory does', () => {
  // The pages after a resizable buffer are reserved, and reading them ends the process.
  const atEdge = ({ rows, cols, data }) => {
    const buffer = new ArrayBuffer(2 ** 16, { maxByteLength: 2 ** 20 });
    const X = new ComplexMatrix(rows, cols, new Float64Array(buffer).subarray(-data.length));
    X.data.set(data);
    return X;
  };
  const [A, x] = [randomComplex(18, 18), randomComplex(18, 1)];
  expectNear(multiply(A, atEdge(x)), times(A, x));
  const { singularValues } = new Bidiagonalization(atEdge(A));
  expect(Math.hypot(...singularValues)).toBeCloseTo(Math.hypot(...A.data), 10);

  // A triangular solve goes through zgemv above order 64.
  const [B, y] = [randomComplex(66, 66), randomComplex(66, 1)];
  expectNear(new PivotedLu(B.clone()).solve(atEdge(times(B, y)), 'plain'), y);
  const R = copyUpper(new PivotedLu(B).factors);
  expectNear(solveUpper(R, atEdge(times(R, y))), y);
});

test('a list of complex numbers serves as the right-hand sides of a stack, and as triplets', () => {
  const b = [z(2, 4), 6];
  const real = { count: 2, rows: 1, cols: 1, data: [2, 3] };
  expectNear(lstsqStack(real, b).x, ComplexMatrix.from([z(1, 2), 2]));
  const imaginary = { ...real, data: [0, 2, 0, 3], complex: true };
  expectNear(lstsqStack(imaginary, b).x, ComplexMatrix.from([z(2, -1), z(0, -2)]));
  const { values } = ComplexSparseMatrix.fromTriplets(2, 1, [0, 1], [0, 0], b);
  expect([...values]).toEqual([2, 4, 6, 0]);
});

test('a stack that was read as real is not called complex', () => {
  const stack = { count: 1, rows: 1, cols: 1, data: [2], complex: 'false' };
  expect(pinvStack(stack).complex).toBeUndefined();
  expectNear(lstsqStack(stack, ComplexMatrix.from([z(2, 4)])).x, ComplexMatrix.from([z(1, 2)]));
});

test('parts that are held apart are refused with the forms that would do', () => {
  const parts = { re: [1], im: [2] };
  for (const call of [() => pinv(parts), () => lstsq([[1]], parts)]) {
    expect(thrownBy(call)).toMatchObject({
      code: 'ERR_UNSUPPORTED',
      message: expect.stringMatching(/expected a ComplexMatrix/),
    });
  }
});
