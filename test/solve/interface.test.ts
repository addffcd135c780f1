import { matrix as mathjsMatrix, sparse as mathjsSparse } from 'mathjs';
import { Matrix as MlMatrix } from 'ml-matrix';
import { factorize, GinvError, lstsq, Matrix, penrose, pinv, SparseMatrix } from '../../lib';
import {
  build,
  column,
  dot,
  EPS,
  fromFactors,
  gaussian,
  geometric,
  minus,
  norm,
  orthonormal,
  product,
  relativeError,
  thrownBy,
  times,
  transposed,
  withSingularValues,
} from '../support/plain';

const rows = [
  [1, 2],
  [2, 4],
  [3, 6],
];
const b = [1, 2, 3];
const x = [0.2, 0.4];

describe('forms of input', () => {
  test.each([
    ['nested arrays', rows],
    ['typed rows', rows.map((row) => Float32Array.from(row))],
    ['Matrix', Matrix.from(rows)],
    ['a view with an offset', new Matrix(3, 2, Float64Array.of(9, 1, 2, 3, 2, 4, 6).subarray(1))],
    ['a structured clone', structuredClone(Matrix.from(rows))],
    ['SparseMatrix', SparseMatrix.from(rows)],
    ['ml-matrix', new MlMatrix(rows)],
    ['mathjs', mathjsMatrix(rows)],
    ['sparse mathjs', mathjsSparse(rows)],
  ])('A as %s', (_, A) => {
    expect(relativeError(lstsq(A, b).x, x)).toBeLessThan(1e-15);
  });

  test.each([b, Int32Array.from(b), mathjsMatrix(b)].map((form) => [form]))(
    'a vector b gives a vector',
    (vector) => {
      expect(Object.prototype.toString.call(lstsq(rows, vector).x)).toBe('[object Float64Array]');
    },
  );

  test.each([[[1], [2], [3]], column(b), SparseMatrix.from(column(b))].map((form) => [form]))(
    'a matrix b gives a matrix',
    (B) => {
      const X = lstsq(rows, B).x;
      expect(X).toBeInstanceOf(Matrix);
      expect(relativeError(X, x)).toBeLessThan(1e-15);
    },
  );

  test('empty right-hand sides', () => {
    expect([...lstsq(new Matrix(0, 2), []).x]).toEqual([0, 0]);
    for (const A of [rows, SparseMatrix.from(rows), gaussian(400, 100)]) {
      expect(lstsq(A, new Matrix(A.rows ?? 3, 0)).x).toMatchObject({ rows: A.cols ?? 2, cols: 0 });
    }
  });

  test('each right-hand side has its own scale', () => {
    const X = lstsq(
      rows,
      b.map((value) => [value * 1e300, value * 1e-300]),
    ).x;
    expect(
      relativeError(
        X.column(0),
        x.map((value) => value * 1e300),
      ),
    ).toBeLessThan(1e-15);
    expect(
      relativeError(
        X.column(1),
        x.map((value) => value * 1e-300),
      ),
    ).toBeLessThan(1e-15);
  });

  test('subnormal entries are judged by their own precision', () => {
    expect(factorize(times(product(gaussian(6, 2), gaussian(2, 5, 2)), 1e-315)).rank).toBe(2);
  });
});

describe('misuse', () => {
  const changed = SparseMatrix.from(rows);
  changed.rowIndex[1] = 77;
  const wide = SparseMatrix.fromTriplets(2e6, 2e6, [0], [0], [1]);

  test.each([
    [
      'ERR_NOT_FINITE',
      'A[1][0]',
      () =>
        pinv([
          [1, 2],
          [NaN, 4],
        ]),
    ],
    [
      'ERR_NOT_FINITE',
      'A[2][1]',
      () => pinv(SparseMatrix.fromTriplets(3, 3, [2], [1], [Infinity])),
    ],
    [
      'ERR_NOT_FINITE',
      'A[299][7]',
      () => pinv(build(300, 9, (i, j) => (i === 299 && j === 7 ? NaN : 1))),
    ],
    ['ERR_NOT_FINITE', 'b[2]', () => lstsq(rows, [1, 2, -Infinity])],
    ['ERR_NOT_FINITE', 'b[0][1]', () => lstsq([[1]], [[1, NaN]])],
    ['ERR_NOT_FINITE', 'H[0][0]', () => penrose([[1]], [[NaN]])],
    ['ERR_SHAPE', 'A[1]', () => pinv([[1, 2], [3]])],
    ['ERR_SHAPE', 'b: expected 3 entries', () => lstsq(rows, [1, 2])],
    ['ERR_SHAPE', 'H: expected 2×3', () => penrose(rows, rows)],
    ['ERR_TYPE', 'A[0][1]', () => pinv([[1, '2']])],
    ['ERR_TYPE', 'b[1]', () => lstsq(rows, [1, null, 3])],
    ['ERR_TYPE', 'A:', () => pinv(undefined)],
    ['ERR_TYPE', 'b:', () => lstsq(rows)],
    ['ERR_UNSUPPORTED', 'complex', () => pinv({ re: [[1]], im: [[2]] })],
    ['ERR_INDEX', 'rowIndex[1]', () => lstsq(changed, b)],
    ['ERR_OPTION', '"tolerance"', () => pinv(rows, { tolerance: 1 })],
    ['ERR_OPTION', 'options.tol', () => pinv(rows, { tol: -1 })],
    ['ERR_OPTION', 'options.method', () => pinv(rows, { method: 'SVD' })],
    ['ERR_OPTION', 'options.damp', () => lstsq(rows, b, { damp: NaN })],
    ['ERR_OPTION', 'options:', () => pinv(rows, 1e-3)],
    ['ERR_OVERFLOW', 'the solution', () => lstsq([[1e-300]], [1e300])],
    ['ERR_OVERFLOW', 'the pseudoinverse', () => pinv([[1e-310]])],
    ['ERR_TOO_LARGE', '2000000×2000000', () => pinv(wide)],
    ['ERR_TOO_LARGE', '2000000×2000000', () => factorize(wide, { method: 'svd' })],
  ])('%s names %s', (code, place, call) => {
    const error = thrownBy(call);
    expect(error).toBeInstanceOf(GinvError);
    expect(error).toMatchObject({ code, message: expect.stringContaining(place) });
  });
});

describe('auto takes the cheapest route', () => {
  test.each([
    ['lu', 200, 200, geometric(200, 1, 1e-8)],
    ['qr', 300, 150, geometric(150, 1, 1e-8)],
    ['qr', 150, 300, geometric(150, 1, 1e-2)],
    ['cod', 200, 200, geometric(20, 1, 1e-3)],
    ['cod', 200, 200, geometric(180, 1, 1e-3)],
    ['svd', 200, 200, geometric(200, 1, 1e-18)],
  ])('%s for %d×%d', (method, m, n, sigma) => {
    expect(lstsq(withSingularValues(m, n, sigma), gaussian(m, 1).data).method).toBe(method);
  });
});

describe('one large solve, which prepares for no other', () => {
  test.each([
    ['lu', 500, 1e-4],
    ['cod', 500, 1e-9],
    ['cod', 30, 1e-6],
  ])('by %s at rank %d of 520, with smallest singular value %d', (method, rank, smallest) => {
    const sigma = geometric(rank, 1, smallest);
    const [U, V] = [orthonormal(520, rank, 1), orthonormal(520, rank, 2)];
    const B = gaussian(520, 1);
    const wanted = product(
      V,
      build(rank, 1, (k) => dot(U.column(k), B.data) / sigma[k]),
    );
    const result = lstsq(fromFactors(U, sigma, V), B);
    expect(result).toMatchObject({ method, rank });
    expect(relativeError(result.x, wanted)).toBeLessThan((30 * EPS) / smallest);
  });

  test.each([
    [900, 90, 1e-2],
    [900, 90, 3e-6],
    [900, 90, 1e-9],
    [90, 900, 3e-6],
  ])('%d×%d with smallest singular value %d', (m, n, smallest) => {
    const sigma = geometric(90, 1, smallest);
    const [U, V] = [orthonormal(m, 90, 1), orthonormal(n, 90, 2)];
    const A = fromFactors(U, sigma, V);
    const wanted = product(V, gaussian(90, 2));
    expect(relativeError(lstsq(A, product(A, wanted)).x, wanted)).toBeLessThan(
      (10 * EPS) / smallest,
    );
  });

  test.each([
    [530, 520],
    [520, 530],
  ])('the SVD of %d×%d without its vectors', (m, n) => {
    const sigma = geometric(520, 1, 1e-6);
    const [U, V] = [orthonormal(m, 520, 1), orthonormal(n, 520, 2)];
    const B = gaussian(m, 2);
    const wanted = product(
      fromFactors(
        V,
        sigma.map((value) => (value > 1e-3 ? 1 / value : 0)),
        U,
      ),
      B,
    );
    const { x: X, rank } = lstsq(fromFactors(U, sigma, V), B, { tol: 1e-3, method: 'svd' });
    expect(rank).toBe(260);
    expect(relativeError(X, wanted)).toBeLessThan(1e-10);
  });
});

describe.each([
  ['dense', Matrix.from],
  ['sparse', SparseMatrix.from],
])('%s', (_, store) => {
  test('refinement reaches the exact minimum-norm solution of an ill-conditioned singular system', () => {
    // Integers throughout: x = Aᵀy lies in the row space, and r is orthogonal to the columns.
    const powers = build(12, 8, (i, j) => (i < 11 ? (i - 5) ** Math.min(j, 6) : 0));
    const wanted = product(
      transposed(powers),
      build(12, 1, (i) => Number(i === 7) - Number(i === 4)),
    );
    const rhs = product(powers, wanted).data;
    rhs[11] = 1e6;
    const result = lstsq(store(powers), rhs, { refine: true });
    expect(result.rank).toBe(7);
    expect(relativeError(result.x, wanted)).toBeLessThan(EPS);
  });

  test('refinement says when it cannot converge', () => {
    const A = withSingularValues(30, 20, geometric(20, 1, 1e-25));
    const { warnings } = lstsq(store(A), gaussian(30, 1).data, { tol: 0, refine: true });
    expect(warnings).toContainEqual(expect.stringContaining('refinement stalled'));
  });

  test('tol: 0 on a singular matrix gives a fit or a warning', () => {
    const { residualNorm, warnings } = lstsq(
      store(build(200, 200, () => 1)),
      new Array(200).fill(1),
      { tol: 0 },
    );
    expect(residualNorm < 2 * Math.sqrt(200) || /worse than zero/.test(warnings.join())).toBe(true);
  });

  test('a coarse tolerance gives an orthonormal null space and no warning', () => {
    const factors = factorize(store(build(12, 20, (i, j) => 1 / (i + j + 1))), { tol: 1e-2 });
    const N = factors.nullSpace();
    expect(relativeError(product(transposed(N), N), Matrix.identity(17))).toBeLessThan(1e-14);
    expect(factors.warnings).toEqual([]);
  });

  test('A may be too small to stand beside the damping', () => {
    expect(lstsq(store([[1e-200]]), [1e300], { damp: 1e150 }).x[0] / 1e-200).toBeCloseTo(1, 14);
  });

  test('tol: 0 keeps the smallest singular values', () => {
    const H = pinv(
      store([
        [1, 0],
        [0, 1e-100],
      ]),
      { tol: 0 },
    );
    expect(H.get(1, 1) / 1e100).toBeCloseTo(1, 14);
  });

  test.each([1e-300, 1e-15, 1e-9])(
    'a damping of %d on a singular matrix is next to none',
    (damp) => {
      expect(relativeError(lstsq(store(rows), [2, 3, 2], { damp }).x, x)).toBeLessThan(1e-14);
    },
  );

  test('a damping that dwarfs A gives Aᵀb/λ²', () => {
    const A = gaussian(30, 20);
    const rhs = gaussian(30, 1, 2);
    for (const [M, v] of [
      [A, rhs],
      [transposed(A), gaussian(20, 1, 2)],
    ]) {
      expect(
        relativeError(
          lstsq(store(M), v, { damp: 1e20 }).x,
          times(product(transposed(M), v), 1e-40),
        ),
      ).toBeLessThan(1e-13);
    }
  });

  test('a factorization outlives changes to A, until it is disposed of', () => {
    const A = store(gaussian(60, 30));
    const wanted = gaussian(30, 1, 2);
    const rhs = product(A, wanted).data;
    const factors = factorize(A);
    (A.data ?? A.values).fill(NaN);
    factors.pinv().data.fill(NaN);
    expect(relativeError(factors.solve(rhs), wanted)).toBeLessThan(1e-14);
    factors.dispose();
    factors.dispose();
    for (const use of ['solve', 'pinv', 'nullSpace']) {
      expect(thrownBy(() => factors[use](rhs)).code).toBe('ERR_DISPOSED');
    }
  });

  test('the same call gives the same bits', () => {
    const A = store(product(gaussian(150, 20), gaussian(20, 140, 2)));
    expect(pinv(A).data).toEqual(pinv(A).data);
  });
});

describe('penrose', () => {
  test.each([
    [5, 4],
    [4, 5],
    [40, 3],
    [3, 40],
  ])('is the definition for %d×%d', (m, n) => {
    const [A, H] = [gaussian(m, n), gaussian(n, m, 2)];
    const [AH, HA] = [product(A, H), product(H, A)];
    const relative = (X, Y) => norm(minus(X, Y)) / norm(Y);
    const wanted = [
      relative(product(AH, A), A),
      relative(product(HA, H), H),
      relative(transposed(AH), AH),
      relative(transposed(HA), HA),
    ];
    for (const scale of [1, 1e290]) {
      const { p1, p2, p3, p4 } = penrose(times(A, scale), times(H, 1 / scale));
      expect(relativeError([p1, p2, p3, p4], wanted)).toBeLessThan(1e-13);
    }
  });

  test('counts 0/0 as 0', () => {
    expect(penrose([[0, 0]], [[0], [0]])).toEqual({ p1: 0, p2: 0, p3: 0, p4: 0 });
    expect(penrose([[2]], [[0]])).toEqual({ p1: 1, p2: 0, p3: 0, p4: 0 });
  });
});
