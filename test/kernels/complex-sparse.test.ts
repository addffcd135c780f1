import { ComplexMatrix, ComplexSparseMatrix } from '../../lib';
import { COMPLEX } from '../../lib/core/complex/scalar';
import { densified } from '../../lib/core/operand';
import { gatherColumns } from '../../lib/core/sparse-structure';
import { gatherSparseRows } from '../../lib/direct/sparse/rearrange';
import { frobenius, multiply } from '../../lib/kernels/blas';
import { frontalAasen } from '../../lib/kernels/dense/tridiagonal';
import { adjoint, placed, transpose } from '../../lib/kernels/rearrange';
import { addSparse, multiplySparse } from '../../lib/kernels/sparse/algebra';
import { SparseCholesky } from '../../lib/kernels/sparse/cholesky';
import {
  solveTriangleSparsely,
  sparseCholeskyFactor,
  sparseLu,
} from '../../lib/kernels/sparse/factors';
import { GramCholesky } from '../../lib/kernels/sparse/gram-cholesky';
import { denseCopy } from '../../lib/kernels/sparse/lines';
import { sparseNullBasis, sparseQr } from '../../lib/kernels/sparse/qr';
import { compressTriplets } from '../../lib/kernels/sparse/triplets';
import { embed, randomComplex, relativeDistance, unembed } from '../support/complex';
import { randomComplexSparse } from '../support/complex-sparse';

const product = (A, B) => unembed(multiply(embed(densified(A)), embed(densified(B))));
const expectClose = (X, Y, tol = 1e-12) =>
  expect(relativeDistance(densified(X), densified(Y))).toBeLessThan(tol);
const gramOf = (A) => multiplySparse(adjoint(A), A, 0, Infinity);

describe('sparse kernels on complex entries', () => {
  const A = randomComplexSparse(40, 25);

  test('multiply, add and fill in', () => {
    const B = randomComplexSparse(25, 30, { seed: 2 });
    expectClose(multiplySparse(A, B, 0, Infinity), product(A, B));
    const { data } = A.toDense();
    const sum = addSparse(A, A, new Float64Array(25).fill(2), Infinity);
    expectClose(
      sum,
      new ComplexMatrix(
        40,
        25,
        data.map((x) => 3 * x),
      ),
    );
    expect(denseCopy(A).data).toEqual(data);
  });

  test('triplets add up, and only a sum with both parts zero is left out', () => {
    const [i, j] = [Int32Array.of(1, 0, 1, 0, 0), Int32Array.of(0, 0, 0, 1, 1)];
    const entries = Float64Array.of(1, 2, 5, 6, -1, 1, 3, 4, -3, -4);
    const C = compressTriplets(2, 2, 5, i, j, entries, COMPLEX);
    expect(C).toBeInstanceOf(ComplexSparseMatrix);
    expect([...C.colPtr]).toEqual([0, 2, 2]);
    expect([...C.values]).toEqual([5, 6, 0, 3]);
  });

  test('QR gives A back, and a null basis of a wide one', () => {
    const { Q, R, columnOrder } = sparseQr(A, 0);
    expectClose(Q.apply(placed(densified(R), 40, 25), 'plain'), gatherColumns(A, columnOrder));
    const wide = sparseQr(adjoint(A), 1e-12).R;
    const N = sparseNullBasis(wide, Infinity);
    expect(N.cols).toBe(15);
    expect(frobenius(product(wide, N))).toBeLessThan(1e-13 * frobenius(N));
  });

  test.each(['amd', 'colamd', 'fixed'])('LU in the order %s gives A back', (ordering) => {
    const S = randomComplexSparse(30, 30);
    const { Lt, U, rowOrder, columnOrder } = sparseLu(S, ordering);
    const permuted = gatherSparseRows(gatherColumns(S, columnOrder), rowOrder);
    expectClose(product(transpose(Lt), U), permuted);
    expectClose(solveTriangleSparsely(transpose(Lt), 'L', permuted), U);
  });

  test.each([25, 700])('both Cholesky factors of order %i solve', (n) => {
    const tall = randomComplexSparse(2 * n, n, { perColumn: 12 });
    const G = gramOf(tall);
    const factors = [new SparseCholesky(G, 'symmetric')];
    expect(factors[0].factorize(G.values)).toBe(true);
    for (const layout of ['full', 'sparse']) {
      const factor = new GramCholesky(tall);
      factor.order(layout);
      const logDeterminant = factors[0].pivots().reduce((sum, d) => sum + Math.log2(d), 0);
      expect(factor.factorize(factor.diagonal)).toBeCloseTo(logDeterminant, 8);
      factors.push(factor);
    }
    for (const factor of factors) {
      for (const X of [randomComplex(n, 1), randomComplex(n, 7)]) {
        expectClose(factor.solve(multiply(G, X)), X);
      }
      factor.release();
    }
  });

  test('the Cholesky factor as a matrix stores no zeros', () => {
    const L = sparseCholeskyFactor(gramOf(A));
    expectClose(product(L, adjoint(L)), gramOf(A));
    expect(L.rowIndex.length).toBe(ComplexSparseMatrix.from(densified(L)).nnz);
  });

  test('Aasen leaves a real tridiagonal matrix', () => {
    const G = gramOf(A);
    const C = frontalAasen(G, new Int32Array(25), 0.5, 0);
    const entry = (i, j) =>
      i === j ? C.diagonal[i] : Math.abs(i - j) === 1 ? C.beside[Math.max(i, j)] : 0;
    const T = [...C.diagonal.keys()].map((i, _, all) => all.map((j) => entry(i, j)));
    expectClose(C.forward(adjoint(C.forward(densified(G)))), ComplexMatrix.from(T));
  });
});
