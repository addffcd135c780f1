import { diagonalScaling, innerSor, Matrix, minimalResidual, SparseMatrix } from '../../../lib';
import { gaussian, product, reference, relativeError, thrownBy, times } from '../../support/plain';
import { matrixOf, patchy, SHAPES } from './support';

const BUILDERS = {
  diagonalScaling,
  innerSor,
  left: (A) => minimalResidual(A, { variant: 'left', steps: 2 }),
  right: (A) => minimalResidual(A, { variant: 'right', steps: 2 }),
  rows: (A) => minimalResidual(A, { variant: 'rows', steps: 2 }),
  dropping: (A) => minimalResidual(A, { steps: 2, dropTol: 0.1 }),
};

describe.each(Object.entries(BUILDERS))('%s', (name, builder) => {
  test.each(SHAPES)('follows the scale of a %i×%i matrix', (m, n) => {
    const A = patchy(m, n);
    const B = matrixOf(builder(A));
    for (const scale of [1e290, 1e29, 1e-29, 1e-290]) {
      const scaledB = matrixOf(builder(SparseMatrix.from(times(A, scale))));
      expect(relativeError(times(scaledB, scale), B)).toBeLessThan(1e-12);
    }
  });

  test.each(SHAPES)('says truly whether it keeps the row space, at %i×%i', (m, n) => {
    const A = product(gaussian(m, 5, 1), gaussian(5, n, 2));
    const preconditioner = builder(A);
    const B = matrixOf(preconditioner);
    const projected = product(product(reference(A).pinv, A), B);
    expect(relativeError(projected, B) < 1e-12).toBe(preconditioner.keepsRowSpace);
  });

  test.each([...SHAPES, [0, 3], [3, 0], [0, 0]])('is zero for a zero %i×%i matrix', (m, n) => {
    expect([...builder(new Matrix(m, n)).apply(Array(m).fill(1))]).toEqual(Array(n).fill(0));
  });

  test('stays finite beside a column whose square underflows', () => {
    const A = gaussian(6, 3);
    A.column(1).fill(1e-158);
    expect(matrixOf(builder(A)).data.every(Number.isFinite)).toBe(true);
  });

  test.each(SHAPES)('changes neither A nor r, at %i×%i', (m, n) => {
    const [A, r] = [SparseMatrix.from(patchy(m, n)), gaussian(m, 1).data];
    const out = new Float64Array(n);
    expect(builder(A).apply(r, out)).toBe(out);
    expect(A.toDense()).toEqual(patchy(m, n));
    expect(r).toEqual(gaussian(m, 1).data);
  });

  if (name !== 'innerSor') {
    test.each(SHAPES)('ignores later changes to A, at %i×%i', (m, n) => {
      const A = SparseMatrix.from(patchy(m, n));
      const preconditioner = builder(A);
      for (const array of [A.values, A.rowIndex, A.colPtr]) array.fill(0);
      expect(matrixOf(preconditioner)).toEqual(matrixOf(builder(patchy(m, n))));
    });
  }

  test('refuses misuse', () => {
    const { apply } = builder(gaussian(3, 2));
    const r = new Float64Array(3);
    expect(thrownBy(() => builder([[1, NaN]])).code).toBe('ERR_NOT_FINITE');
    expect(thrownBy(() => builder('A')).code).toBe('ERR_TYPE');
    expect(thrownBy(() => apply([1, 2])).code).toBe('ERR_SHAPE');
    expect(thrownBy(() => apply([1, 2, '3'])).code).toBe('ERR_TYPE');
    expect(thrownBy(() => apply(r, [0, 0])).code).toBe('ERR_TYPE');
    expect(thrownBy(() => apply(r, new Float64Array(3))).code).toBe('ERR_SHAPE');
    expect(thrownBy(() => apply(r, r.subarray(1))).code).toBe('ERR_TYPE');
  });
});

test.each([
  [innerSor, { steps: 0 }],
  [innerSor, { omega: 2 }],
  [innerSor, { omega: 0 }],
  [innerSor, { step: 1 }],
  [minimalResidual, { steps: 1.5 }],
  [minimalResidual, { dropTol: -1 }],
  [minimalResidual, { variant: 'columns' }],
])('%p refuses %j', (builder, options) => {
  expect(thrownBy(() => builder([[1]], options)).code).toBe('ERR_OPTION');
});
