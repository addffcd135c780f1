// Kernels that change their way of working once a matrix is large.
import { Random } from '../../lib/core/random';
import { solveUpper, sparseSketch } from '../../lib/kernels/blas';
import { peaksOf } from '../../lib/kernels/equilibration';
import { copy, fold, gatherRows } from '../../lib/kernels/rearrange';
import { isExactlySymmetric, requireSymmetric } from '../../lib/kernels/symmetry';
import { build, gaussian, product, relativeError, sparse, transposed } from '../support/plain';

const n = 1031;
const large = new Random(1).uniformMatrix(n, n);
const isSame = (A, B) => Buffer.from(A.data.buffer).equals(Buffer.from(B.data.buffer));

test.each([
  ['plain', gaussian(37, 261, 1)],
  ['adjoint', gaussian(261, 37, 2)],
  ['plain', large],
  ['adjoint', large],
])('a sparse sketch is the product: %s', (op, A) => {
  const B = op === 'plain' ? A : transposed(A);
  const W = sparse(5, B.cols, (put) => {
    for (let j = 0; j < B.cols; j++)
      for (const i of [j % 2, 2 + (j % 3)]) put(i, j, Math.cos(i + j));
  });
  const wanted = product(B, transposed(W.toDense()));
  expect(relativeError(sparseSketch(A, W, op), wanted)).toBeLessThan(1e-14);
});

test.each(['plain', 'adjoint'])('one solve with a large triangle: %s', (op) => {
  const R = build(n, n, (i, j) => (i < j ? large.get(i, j) / 30 : i === j ? 2 : 0));
  const x = gaussian(n, 1, 3);
  const b = product(op === 'plain' ? R : transposed(R), x);
  expect(relativeError(solveUpper(R, b, op), x)).toBeLessThan(1e-14);
});

test('one entry out of symmetry is found wherever it is', () => {
  const A = build(n, n, (i, j) => i * j);
  expect(isExactlySymmetric(A)).toBe(true);
  const edges = [0, 1, 63, 64, 517, 1023, 1024, 1029, 1030];
  for (const i of edges) {
    for (const j of edges.filter((k) => k !== i)) {
      A.set(i, j, -1);
      expect(() => requireSymmetric('A', A)).toThrow(`[${i}][${j}]`);
      A.set(i, j, i * j);
    }
  }
});

test('copies and peaks miss no column', () => {
  expect(isSame(copy(large), large)).toBe(true);
  const reversed = Int32Array.from({ length: n }, (_, i) => n - 1 - i);
  const upsideDown = build(n, n, (i, j) => large.get(n - 1 - i, j));
  expect(isSame(gatherRows(large, reversed), upsideDown)).toBe(true);
  const peaks = (A) =>
    Float64Array.from(reversed, (_, j) => Math.max(...A.column(j).map(Math.abs)));
  expect(peaksOf(large)).toEqual({ rows: peaks(transposed(large)), columns: peaks(large) });
});

test('a fold adds up every tile', () => {
  const [u, v] = [0, 1].map((j) => large.column(j));
  const wanted = build(100, 100, () => 0);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) wanted.column(j % 100)[i % 100] += u[i] * large.get(i, j) * v[j];
  }
  expect(relativeError(fold(large, u, v, 100), wanted)).toBeLessThan(1e-14);
});
