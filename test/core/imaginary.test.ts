import { join } from 'node:path';
import * as ginv from '../../lib';
import * as matlab from '../../lib/matlab';
import { complexMatrices, complexVectors } from '../support/imaginary';
import { scratchFolder } from '../support/scratch';

const folder = scratchFolder({});
const I = [[1]];

function expectRefused(calls, value) {
  const codes = calls.map((call) => {
    try {
      return `${call}: ${call(value)}`;
    } catch (error) {
      return error.code === 'ERR_UNSUPPORTED' ? undefined : `${call}: ${error.message}`;
    }
  });
  expect(codes.filter(Boolean)).toEqual([]);
}

test.each(Object.entries(complexMatrices(ginv)))('a complex matrix is refused: %s', (_, value) =>
  expectRefused(
    [
      ...[ginv.pinv, ginv.factorize, ginv.transpose, ginv.Matrix.from, ginv.SparseMatrix.from],
      ...[ginv.sparseInverse, ginv.minNormInverse, ginv.regularizedPinv, ginv.updatablePinv],
      ...[ginv.greville, ginv.innerSor, ginv.minimalResidual, ginv.diagonalScaling],
      ...[matlab.pinv, matlab.size, matlab.sparse, matlab.full, matlab.norm, matlab.sum],
      (A) => ginv.lstsq(A, [1]),
      (B) => ginv.lstsq(I, B),
      (A) => ginv.lsqr(A, [1]),
      (H) => ginv.penrose(I, H),
      (B) => ginv.multiply(I, B),
      (A) => ginv.lstsqAccumulator().add(A, [1]),
      (A) => ginv.solveLp({ c: [1], A }),
      (M) => ginv.writeMatrix(join(folder, 'M.mat'), M),
      (B) => matlab.mldivide(I, B),
      (A) => matlab.pcg(A, [1]),
    ],
    value,
  ),
);

test.each(Object.entries(complexVectors))('a complex vector is refused: %s', (_, value) =>
  expectRefused(
    [
      (b) => ginv.lstsq(I, b),
      (weights) => ginv.lstsq(I, [1], { weights }),
      (x0) => ginv.lsqr(I, [1], { x0 }),
      (b) => ginv.regularizedPinv(I).solve(b),
      (b) => ginv.sparseInverse(I).apply(b),
      (u) => ginv.updatablePinv(I).addRow(u),
      (c) => ginv.solveLp({ c, A: I }),
      (upper) => ginv.solveLp({ c: [1], A: I, upper }),
      (data) => new ginv.Matrix(1, 1, data),
      (data) => ginv.Matrix.fromRowMajor(1, 1, data),
      (values) => ginv.SparseMatrix.fromTriplets(1, 1, [0], [0], values),
      (y) => ginv.lsqr({ rows: 1, cols: 1, apply: () => y, applyTranspose: () => y }, [1]),
      (v) => matlab.plus(1, v),
    ],
    value,
  ),
);

test('an imaginary part of zeros, or a flag that is off, is no obstacle', () => {
  const A = { rows: 1, cols: 1, data: Float64Array.of(4), imag: [0], complex: false };
  expect(ginv.pinv(A).get(0, 0)).toBe(0.25);
});

test('re and im are variables, in a format that has names', () => {
  expectRefused([(M) => ginv.writeMatrix(join(folder, 'parts.mtx'), M)], { re: I, im: I });
  const path = join(folder, 'parts.mat');
  ginv.writeMatrix(path, { re: [[1]], im: [[2]] });
  expect(ginv.readMatrix(path, { variable: 'im' }).get(0, 0)).toBe(2);
});
