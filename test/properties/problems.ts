// Small problems of every shape, rank and scale. The entries are whole numbers times a power of two,
// so the rank is exact and the right answer at any scale follows from the one at scale 1.
import fc from 'fast-check';
import { ComplexMatrix } from '../../lib';
import { Random } from '../../lib/core/random';
import { embed, unembed } from '../support/complex';
import { build, norm, product, reference, transposed } from '../support/plain';

/** From subnormal, through 1e-300 and the edges of what can be squared, to 1e300. */
const EXPONENTS = [-1040, -997, -540, -500, -101, -60, 60, 101, 500, 540, 997];
const exponent = fc.oneof(fc.constant(0), fc.constantFrom(...EXPONENTS));
const side = fc.oneof(
  { weight: 9, arbitrary: fc.nat(7) },
  { weight: 1, arbitrary: fc.integer({ min: 8, max: 36 }) },
);

export const recipes = fc.record({
  m: side,
  n: side,
  nullity: fc.oneof(fc.constant(0), fc.nat(7)),
  density: fc.constantFrom(1, 0.4),
  eA: exponent,
  eb: exponent,
  seed: fc.nat(9999),
});

/** x·2^e, for an e beyond the range of one double too. */
export function shifted(x, e) {
  const third = Math.trunc(e / 3);
  return x * 2 ** third * 2 ** third * 2 ** (e - 2 * third);
}

export const at = (A, i, j) => A.data[i + j * A.rows];
export const mapped = (A, f) => build(A.rows, A.cols, (i, j) => f(at(A, i, j), i, j));
export const scaledBy = (A, e) => mapped(A, (x) => shifted(x, e));

/**
 * A = A0·2^eA and b = b0·2^eb. `kind` is 'any', 'square', 'regular' (square and of full rank),
 * 'semidefinite' or 'definite'. `pick` makes the remaining choices, from the same seed.
 * Where A and b are complex, all else is of their real embeddings, whose sizes are `width` times theirs.
 */
export function problemFrom({ m, n, nullity, density, eA, eb, seed }, kind = 'any', width = 1) {
  const random = new Random(seed);
  const pick = (...choices) => choices[Math.floor(random.uniform() * choices.length)];
  const entry = () => (random.uniform() < density ? pick(-3, -2, -1, 1, 2, 3) : 0);
  const draw = (rows, cols) =>
    width === 1
      ? build(rows, cols, entry)
      : embed(new ComplexMatrix(rows, cols, build(2 * rows, cols, entry).data));
  if (kind !== 'any') m = n;
  const inner = Math.max(0, Math.min(m, n) - nullity);
  const left = draw(m, inner);
  let A0 = product(left, /definite/.test(kind) ? transposed(left) : draw(inner, n));
  if (kind === 'regular' || kind === 'definite') {
    const dominant = 2 * Math.ceil(norm(A0)) + 1;
    A0 = mapped(A0, (x, i, j) => (i === j ? x + dominant : x));
  }
  const b0 = draw(m, 1);
  const given = width === 1 ? (X) => X : unembed;
  let truth;
  return {
    ...{ m: A0.rows, n: A0.cols, eA, eb, A0, b0, pick, width, given },
    A: given(scaledBy(A0, eA)),
    b: width === 1 ? scaledBy(b0, eb).data : given(scaledBy(b0, eb)),
    get truth() {
      return (truth ??= reference(A0, 1e-11 * norm(A0)));
    },
    get x0() {
      return product(this.truth.pinv, b0);
    },
  };
}
