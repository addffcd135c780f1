import * as math from 'mathjs';
import { ComplexMatrix, ComplexSparseMatrix, Matrix, SparseMatrix } from '../../lib';
import { view } from '../../lib/core/block';
import { toAnyOperand } from '../../lib/core/operand';
import { native } from '../../lib/kernels/addon';
import { frobenius, gram, multiply, multiplyByAdjoint } from '../../lib/kernels/blas';
import { adjoint, copy, mirrorUpper, transpose } from '../../lib/kernels/rearrange';

const z = (re, im) => ({ re, im });
const coded = (code) => expect.objectContaining({ code });
const ROWS = [
  [1, z(0, 2), 0],
  [z(3, -1), 0, z(4, 5)],
];
const DATA = [1, 0, 3, -1, 0, 2, 0, 0, 0, 0, 4, 5];
const mathjsRows = ROWS.map((row) => row.map((x) => math.complex(x)));

describe('ComplexMatrix', () => {
  test.each([
    ['rows', ROWS],
    ['a mathjs matrix', math.matrix(mathjsRows)],
    ['a sparse mathjs matrix', math.sparse(mathjsRows)],
    ['a sparse matrix', ComplexSparseMatrix.from(ROWS)],
    ['a copy of its fields', structuredClone(ComplexMatrix.from(ROWS))],
  ])('is made from %s, by columns and interleaved', (_, source) => {
    const A = ComplexMatrix.from(source);
    expect([A.rows, A.cols, ...A.data]).toEqual([2, 3, ...DATA]);
    expect(A.get(1, 2)).toEqual(z(4, 5));
  });

  test('shares given data, but not with what it is copied from', () => {
    const data = Float64Array.from(DATA);
    const A = new ComplexMatrix(2, 3, data);
    ComplexMatrix.from(A).set(0, 0, 9);
    A.set(0, 2, z(7, 8));
    expect([data[0], data[8], data[9]]).toEqual([1, 7, 8]);
  });

  test('is made from parts, a real matrix and a flat list', () => {
    expect([...ComplexMatrix.fromParts([[1, 2]], [[3, 4]]).data]).toEqual([1, 3, 2, 4]);
    expect([...ComplexMatrix.from(Matrix.identity(1)).data]).toEqual([1, 0]);
    expect(ComplexMatrix.from([1, z(2, 3)]).toArray()).toEqual([[z(1, 0)], [z(2, 3)]]);
  });

  test.each([
    ['ERR_SHAPE', () => new ComplexMatrix(1, 2, [1, 2])],
    ['ERR_SHAPE', () => ComplexMatrix.fromParts([[1, 2]], [1, 2])],
    ['ERR_SHAPE', () => ComplexMatrix.from([[z(1, 1)], [1, 2]])],
    ['ERR_TYPE', () => ComplexMatrix.from([[z(1, 1), '2']])],
    ['ERR_INDEX', () => new ComplexMatrix(1, 1).get(1, 0)],
    ['ERR_SHAPE', () => ComplexSparseMatrix.fromTriplets(1, 1, [0], [0], [1])],
    ['ERR_UNSUPPORTED', () => Matrix.from(ComplexMatrix.from(ROWS))],
    ['ERR_UNSUPPORTED', () => SparseMatrix.from(ComplexSparseMatrix.from(ROWS))],
  ])('misuse %# gives %s', (code, call) => expect(call).toThrow(coded(code)));
});

test('complex triplets add up, and a sum of zero is not stored', () => {
  const values = [1, 2, 0, 1, -1, -2, 0, 3];
  const A = ComplexSparseMatrix.fromTriplets(2, 2, [0, 1, 0, 1], [1, 0, 1, 0], values);
  expect([A.nnz, A.get(1, 0), A.get(0, 1)]).toEqual([1, z(0, 4), z(0, 0)]);
});

test('a sparse mathjs matrix stays sparse', () => {
  expect(toAnyOperand('A', math.sparse(mathjsRows))).toEqual(ComplexSparseMatrix.from(ROWS));
});

describe('kernels on complex entries, beside mathjs', () => {
  const [A, S] = [ComplexMatrix.from(ROWS), ComplexSparseMatrix.from(ROWS)];
  const H = math.ctranspose(mathjsRows);
  const entries = (X) => Array.from(ComplexMatrix.from(X).data, (x) => x + 0);

  test('only the adjoint conjugates', () => {
    expect(entries(adjoint(A))).toEqual(entries(H));
    expect(entries(transpose(A))).toEqual(entries(math.transpose(mathjsRows)));
    expect(entries(toAnyOperand('A', adjoint(S)))).toEqual(entries(H));
  });

  test('products', () => {
    const product = entries(math.multiply(H, mathjsRows));
    expect(entries(multiply(A, A, 'adjoint'))).toEqual(product);
    expect(entries(multiply(S, A, 'adjoint'))).toEqual(product);
    expect(entries(mirrorUpper(gram(A)))).toEqual(product);
    expect(entries(multiplyByAdjoint(A, view(A, 1, 0)))).toEqual([3, 1, 51, 0]);
  });

  test('windows and norms', () => {
    expect(entries(copy(view(A, 1, 1)))).toEqual([0, 0, 4, 5]);
    expect([frobenius(A), frobenius(S), frobenius(view(A, 0, 0))]).toEqual(
      Array(3).fill(Math.sqrt(56)),
    );
  });

  test('a kernel refuses the other scalar', () => {
    expect(() => native.frobenius(A, 'whole')).toThrow(coded('ERR_NATIVE'));
    expect(() => multiply(A, new Matrix(3, 1))).toThrow(coded('ERR_NATIVE'));
  });
});
