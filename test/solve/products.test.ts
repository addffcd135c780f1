import * as mathjs from 'mathjs';
import { adjoint, Matrix, multiply, SparseMatrix, transpose } from '../../lib';

const A = [
  [1, 0, 2],
  [0, 3, 0],
];
const At = [
  [1, 0],
  [0, 3],
  [2, 0],
];
const AAt = [
  [5, 0],
  [0, 9],
];

test('a product is sparse only if both factors are', () => {
  expect(multiply(SparseMatrix.from(A), mathjs.sparse(At))).toStrictEqual(SparseMatrix.from(AAt));
  expect(multiply(SparseMatrix.from(A), At)).toStrictEqual(Matrix.from(AAt));
  expect(multiply(A, SparseMatrix.from(At))).toStrictEqual(Matrix.from(AAt));
});

test('a flat list gives a vector', () => {
  expect(multiply(A, [1, 1, 2])).toStrictEqual(Float64Array.of(5, 3));
  expect(multiply(new Matrix(2, 0), [])).toStrictEqual(new Float64Array(2));
});

test('a 1×1 matrix is no scalar', () => {
  expect(() => multiply([[2]], A)).toThrow('B: expected 1 rows, as A is 1×1, got 2×3');
});

test.each([transpose, adjoint])('a transpose keeps the form', (flip) => {
  expect(flip(A)).toStrictEqual(Matrix.from(At));
  expect(flip(SparseMatrix.from(A))).toStrictEqual(SparseMatrix.from(At));
});

test('fromRowMajor takes the rows in turn', () => {
  expect(Matrix.fromRowMajor(2, 3, A.flat()).toArray()).toEqual(A);
  expect(() => Matrix.fromRowMajor(2, 2, A.flat())).toThrow('data: expected 4 entries');
});
