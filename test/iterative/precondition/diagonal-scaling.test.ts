import { diagonalScaling } from '../../../lib';
import { build, dot, product, relativeError, transposed } from '../../support/plain';
import { matrixOf, patchy, SHAPES } from './support';

test.each(SHAPES)('divides Aᵀ by the squared lengths of the long lines, at %i×%i', (m, n) => {
  const A = patchy(m, n);
  const At = transposed(A);
  const line = (i, j) => (m < n ? At.column(i) : A.column(j));
  const expected = build(n, m, (j, i) => A.get(i, j) / (dot(line(i, j), line(i, j)) || 1));
  expect(relativeError(matrixOf(diagonalScaling(A)), expected)).toBeLessThan(1e-15);
});

test.each(SHAPES)('is made of a positive definite M, at %i×%i', (m, n) => {
  const A = patchy(m, n);
  const preconditioner = diagonalScaling(A);
  const { side, apply } = preconditioner.normal;
  const order = Math.min(m, n);
  const M = matrixOf({ rows: order, cols: order, apply });
  expect(side).toBe(m < n ? 'rows' : 'columns');
  for (let k = 0; k < order; k++) expect(M.get(k, k)).toBeGreaterThan(0);
  const B = m < n ? product(transposed(A), M) : product(M, transposed(A));
  expect(relativeError(matrixOf(preconditioner), B)).toBeLessThan(1e-15);
});
