// What makes an answer right. All comparing is done at scale 1.
import assert from 'node:assert';
import { Matrix } from '../../lib';
import { embed } from '../support/complex';
import { build, column, minus, norm, product, transposed } from '../support/plain';
import { mapped, scaledBy, shifted } from './problems';

/** Any answer as a real dense matrix: a complex one as its embedding. */
export function dense(value) {
  if (value.scalar) return embed(value);
  if (typeof value === 'number') return new Matrix(1, 1, [value]);
  return value.colPtr ? value.toDense() : value.data ? value : column(Float64Array.from(value));
}

/** `got` is `wanted`·2^e, to `tol`·`size`, as far as doubles reach at that scale. */
export function near(got, wanted, e = 0, size = norm(dense(wanted)), tol = 1e-7) {
  const [G, W] = [dense(got), dense(wanted)];
  assert.deepEqual([G.rows, G.cols], [W.rows, W.cols]);
  if (shifted(size, e) > 1e306) return;
  const error = norm(minus(scaledBy(G, -e), W));
  const underflow = shifted(4096 * W.data.length, -1074 - e);
  assert(error <= tol * size + underflow, `off by ${error} in ${size}`);
}

export function equal(got, wanted) {
  const plain = ({ rows, cols, data }) => [rows, cols, ...data.map((x) => x + 0)];
  assert.deepStrictEqual(plain(dense(got)), plain(dense(wanted)));
}

export const chain = (...factors) => factors.map(dense).reduce(product);
export const isOrthonormal = (Q) => near(chain(transposed(dense(Q)), Q), Matrix.identity(Q.cols));
export const isPinv = (H, p) => near(H, p.truth.pinv, -p.eA);

export const isSolution = (x, p, tol = undefined) =>
  near(x, p.x0, p.eb - p.eA, norm(p.truth.pinv) * norm(p.b0), tol);

/** Aᵀ(b − Ax) = 0, which solutions that are not the shortest satisfy too. */
export function fitsBest(x, p, tol = 1e-6) {
  if (Math.abs(p.eb - p.eA) > 1000) return;
  const [At, X] = [transposed(p.A0), scaledBy(dense(x), p.eA - p.eb)];
  const size = norm(p.A0) * (norm(p.b0) + norm(p.A0) * norm(X));
  assert(Number.isFinite(size));
  near(chain(At, p.A0, X), chain(At, p.b0), 0, size, tol);
}

/** AHA = A, the first Penrose equation. */
export function isGeneralizedInverse(H, p) {
  if (p.eA >= -1000) near(chain(p.A0, scaledBy(dense(H), p.eA), p.A0), p.A0, 0, norm(p.A0), 1e-6);
}

export function isNullSpace(basis, p) {
  const N = dense(basis);
  isOrthonormal(N);
  near(
    chain(p.A0, N),
    build(p.m, p.n - p.truth.rank, () => 0),
    0,
    norm(p.A0),
  );
}

export const isFinite = (value) => assert(dense(value).data.every(Number.isFinite), 'not finite');
export const isSymmetric = (A) => near(A, transposed(dense(A)));
export const isEntrywise = (f) => (got, p) =>
  equal(
    got,
    mapped(p.A, (x) => Number(f(x))),
  );
