// Matrices whose singular values try a proof of rank.
import { build, EPS, gaussian, geometric, orthonormal, product, withSingularValues } from './plain';

const kahan = (n) =>
  build(n, n, (i, j) => 0.93 ** i * (i === j ? 1 + 1e-13 * (n - i) : i < j ? -0.36 : 0));

/** Tall or square matrices of each kind. */
export const kinds = {
  gaussian: (m, n, seed) => gaussian(m, n, seed),
  'condition 1e9': (m, n, seed) => withSingularValues(m, n, geometric(n, 1.5, 1e-9), seed),
  'low rank': (m, n, seed) =>
    withSingularValues(m, n, geometric(Math.ceil(n / 3), 1.5, 1e-6), seed),
  'rank nine tenths': (m, n, seed) =>
    withSingularValues(m, n, geometric(Math.ceil(0.9 * n), 1.5, 1e-2), seed),
  'no gap': (m, n, seed) => withSingularValues(m, n, geometric(n, 1.5, 1e-18), seed),
  'a cluster each side of the tolerance': (m, n, seed) =>
    withSingularValues(
      m,
      n,
      geometric(n, 1.5, 1).map((value, k) => (k < n / 2 ? value : m * EPS * (k % 2 ? 3 : 0.3))),
      seed,
    ),
  Kahan: (m, n, seed) => product(orthonormal(m, n, seed), kahan(n)),
  indicators: (m, n) =>
    build(m, n, (i, j) => Number(j === 0 || (j > 1 && i % Math.max(1, n - 2) === j - 2))),
  'equal entries': (m, n) => build(m, n, () => 0.1),
  'zeros on top': (m, n, seed) =>
    build(m, n, (i, j) => (i < m / 2 ? 0 : Math.sin(seed + i * i + j * i))),
};
