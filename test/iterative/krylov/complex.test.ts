import {
  abGmres,
  baGmres,
  cgls,
  ComplexMatrix,
  ComplexSparseMatrix,
  diagonalScaling,
  greville,
  innerSor,
  lsmr,
  lsqr,
  Matrix,
  minimalResidual,
  minres,
  SparseMatrix,
} from '../../../lib';
import { embed, randomComplex, relativeDistance, unembed, withPhases } from '../../support/complex';
import { build, gaussian, product, reference, transposed } from '../../support/plain';
import { asOperator, general } from './problems';

const times = (A, B) => unembed(product(embed(A), embed(B)));
const adjointOf = (A) => unembed(transposed(embed(A)));
const pinvOf = (A) => unembed(reference(embed(A), 1e-10).pinv);
const ofRank = (m, n, rank) => times(randomComplex(m, rank, 2), randomComplex(rank, n, 3));
const scaledBy = (Z, factor) =>
  new ComplexMatrix(
    Z.rows,
    Z.cols,
    Z.data.map((x) => x * factor),
  );
const operatorOf = (A) => ({
  rows: A.rows,
  cols: A.cols,
  complex: true,
  apply: (x) => times(A, x),
  applyAdjoint: (y, out) => out.data.set(times(adjointOf(A), y).data),
});
const forms = (A) => [A, ComplexSparseMatrix.from(A), A.toArray(), operatorOf(A)];
const tol = 1e-12;

function expectClose(x, expected, bound = 1e-9) {
  expect(x).toBeInstanceOf(ComplexMatrix);
  expect(relativeDistance(x, expected)).toBeLessThan(bound);
}

function expectError(run, code, message) {
  expect(run).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}

describe.each(general)('%s on complex input', (_, solve) => {
  test.each([
    [13, 7, 7],
    [7, 13, 7],
    [13, 9, 5],
  ])('finds the shortest solution for a %i×%i A of rank %i in every form', (m, n, rank) => {
    const A = ofRank(m, n, rank);
    const b = solve === abGmres ? times(A, randomComplex(n, 1)) : randomComplex(m, 1);
    const expected = times(pinvOf(A), b);
    for (const form of forms(A)) {
      const { x, status, minimumNorm, residualNorm } = solve(form, b, { tol });
      expect([status, minimumNorm]).toEqual(['converged', true]);
      expectClose(x, expected);
      const share = relativeDistance(times(A, x), b);
      expect(residualNorm / Math.hypot(...b.data)).toBeCloseTo(share, 10);
    }
  });

  test('is complex if any one of A, b, x0 and the preconditioner is', () => {
    const [A, b] = [gaussian(6, 6, 1), gaussian(6, 1, 2).data];
    const [Z, z] = [randomComplex(6, 6), randomComplex(6, 1)];
    expectClose(solve(Z, b, { tol }).x, times(pinvOf(Z), b));
    for (const form of [A, SparseMatrix.from(A), asOperator(A)]) {
      expectClose(solve(form, z.toArray().flat(), { tol }).x, times(pinvOf(A), z));
      for (const more of [{ x0: z }, { preconditioner: greville(ComplexMatrix.from(A)) }]) {
        expectClose(solve(form, b, { tol, ...more }).x, times(pinvOf(A), b));
      }
      const { x, iterations } = solve(form, z, { preconditioner: greville(A, { dropTol: 0 }) });
      expectClose(x, times(pinvOf(A), z));
      expect(iterations).toBe(1);
    }
  });

  test('takes any scale, and stays at a start that is right', () => {
    const [A, b] = [randomComplex(5, 5), randomComplex(5, 1, 2)];
    const x0 = times(pinvOf(A), b);
    expect(solve(A, b, { x0 }).iterations).toBe(0);
    for (const scale of [1e-250, 1e250]) {
      const S = scaledBy(A, scale);
      for (const form of forms(S)) {
        const options = { tol, preconditioner: diagonalScaling(S) };
        expectClose(scaledBy(solve(form, b, options).x, scale), x0);
      }
    }
  });
});

test.each([lsqr, lsmr])('%p damps', (solve) => {
  const [A, b] = [randomComplex(8, 5), randomComplex(8, 1, 2)];
  const expected = times(unembed(reference(embed(A)).damped(1.5)), b);
  const options = { damp: 1.5, tol, x0: randomComplex(5, 1), preconditioner: diagonalScaling(A) };
  const { x, residualNorm } = solve(A, b, options);
  expectClose(x, expected);
  expect(residualNorm / Math.hypot(...b.data)).toBeCloseTo(relativeDistance(times(A, x), b), 10);
});

test.each([baGmres, abGmres])('%p searches the complex Krylov space, and restarts', (solve) => {
  // With B = I and real coefficients, a general matrix of order n would take 2n steps.
  const [A, b] = [randomComplex(50, 50), randomComplex(50, 1, 2)];
  const preconditioner = { rows: 50, cols: 50, complex: true, apply: (r) => r };
  const { x, iterations } = solve(A, b, { preconditioner, tol });
  expectClose(times(A, x), b);
  expect(iterations).toBe(50);
  for (let k = 0; k < 50; k++) A.set(k, k, { re: 15, im: 15 });
  expectClose(times(A, solve(A, b, { preconditioner, tol, restart: 4 }).x), b);
});

describe('minres', () => {
  const G = gaussian(9, 6, 1);
  const signs = build(6, 6, (i, j) => (i === j ? (-1) ** i : 0));
  const S = product(product(G, signs), transposed(G));
  const b = randomComplex(9, 1);

  test('solves a singular indefinite Hermitian system that has no exact solution', () => {
    const A = withPhases(S, { hermitian: true });
    for (const form of forms(A)) expectClose(minres(form, b, { tol }).x, times(pinvOf(A), b));
    expectClose(minres(S, b, { tol }).x, times(pinvOf(S), b));
  });

  test('refuses a complex symmetric A, unless the preconditioner makes it Hermitian', () => {
    const A = withPhases(S, { symmetric: true });
    for (const form of [...forms(A), [[{ re: 1, im: 1 }]]]) {
      const right = form.length === 1 ? [1] : b;
      expectError(() => minres(form, right), 'ERR_NOT_SYMMETRIC', /Hermitian/);
    }
    const { x } = minres(A, b, { tol, preconditioner: minimalResidual(A) });
    expectClose(x, times(pinvOf(A), b), 1e-8);
  });
});

describe('preconditioners', () => {
  const builders = Object.entries({
    diagonalScaling,
    innerSor: (A) => innerSor(A, { steps: 3, omega: 1.2 }),
    ...Object.fromEntries([
      ...['classical', 'modified', 'global'].map((variant) => [
        `greville ${variant}`,
        (A) => greville(A, { variant, dropTol: 0.3, ordering: 'natural' }),
      ]),
      ...['left', 'right', 'rows'].map((variant) => [
        `minimalResidual ${variant}`,
        (A) => minimalResidual(A, { variant, steps: 2, dropTol: 0.1 }),
      ]),
    ]),
    'greville with little fill': (A) => greville(A, { maxFill: 3 }),
  });
  const identity = (n) => ComplexMatrix.from(Matrix.identity(n));
  const matrixOf = (B) => {
    const [I, M] = [identity(B.cols), new ComplexMatrix(B.rows, B.cols)];
    for (let j = 0; j < B.cols; j++) {
      M.column(j).set(B.apply(new ComplexMatrix(B.cols, 1, I.column(j))).data);
    }
    return M;
  };

  test.each(builders)('%s of U·A·V is Vᴴ·B·Uᴴ, for diagonal phases U and V', (_, make) => {
    for (const A of [gaussian(11, 7, 1), gaussian(7, 11, 1)]) {
      const [real, complex] = [make(A), make(ComplexSparseMatrix.from(withPhases(A)))];
      const B = matrixOf(real);
      const parts = build(A.cols, A.rows, (i, j) => B.get(i, j).re);
      expectClose(matrixOf(complex), adjointOf(withPhases(transposed(parts))));
      expect([complex.complex, complex.nnz]).toEqual([true, real.nnz]);
    }
  });

  test.each(builders)('%s serves GMRES on a general complex matrix', (_, make) => {
    for (const [solve, A] of [
      [baGmres, randomComplex(12, 7)],
      [abGmres, randomComplex(7, 12)],
    ]) {
      const b = times(A, randomComplex(A.cols, 1, 2));
      const { x } = solve(A, b, { tol, preconditioner: make(A) });
      expectClose(times(A, x), b);
    }
  });

  test.each(['classical', 'modified', 'global'])(
    'greville %s without dropping is A†',
    (variant) => {
      for (const A of [ofRank(10, 7, 4), ofRank(7, 10, 4)]) {
        const B = greville(A, { variant, dropTol: 0 });
        expect(B.dependentColumns).toHaveLength(3);
        expectClose(matrixOf(B), pinvOf(A));
      }
    },
  );

  test('innerSor tunes itself, and its sweeps tend to A†', () => {
    for (const A of [randomComplex(20, 5), randomComplex(5, 20)]) {
      expect(innerSor(A).steps).toBeLessThan(10);
      expectClose(matrixOf(innerSor(A, { steps: 200 })), pinvOf(A));
    }
  });

  test('apply and normal take columns, and check them', () => {
    const [A, r] = [randomComplex(5, 3), randomComplex(5, 1, 2)];
    const [B, out] = [greville(A, { dropTol: 0 }), randomComplex(3, 1)];
    const expected = times(pinvOf(A), r);
    expect(B.apply(r.toArray().flat(), out)).toBe(out);
    expectClose(out, expected);
    out.data.fill(1);
    B.normal.apply(times(adjointOf(A), r), out);
    expectClose(out, expected);
    expectClose(B.apply([1, 2, 3, 4, 5]), times(pinvOf(A), [1, 2, 3, 4, 5]));
    expectError(() => B.apply(r.data), 'ERR_SHAPE', /5 entries/);
    expectError(() => B.apply(randomComplex(5, 2)), 'ERR_SHAPE', /one column/);
    expectError(() => B.apply(r, out.data), 'ERR_TYPE', /ComplexMatrix/);
    const real = diagonalScaling(gaussian(5, 3, 1));
    expectError(() => real.apply(r, new Float64Array(3)), 'ERR_TYPE', /ComplexMatrix/);
  });
});

test('an operator must say that it is complex, and give its adjoint', () => {
  const [A, b] = [operatorOf(randomComplex(3, 3)), [1, 2, 3]];
  const { applyAdjoint, ...half } = A;
  const solve = (operator) => () => cgls(operator, b);
  expectError(solve({ ...half, applyTranspose: applyAdjoint }), 'ERR_TYPE', /applyAdjoint/);
  expectError(solve({ ...A, complex: false }), 'ERR_TYPE', /complex: true/);
  const undeclared = { rows: 3, cols: 3, apply: A.apply, applyTranspose: A.apply };
  expectError(solve(undeclared), 'ERR_UNSUPPORTED', /real numbers/);
  expectError(solve({ ...A, apply: (x) => x.data }), 'ERR_SHAPE', /3 entries/);
  expectError(solve({ ...A, apply: () => [0, { re: 0, im: NaN }, 0] }), 'ERR_NOT_FINITE', /\[1\]/);
});
