// Seeded least-squares problems of the kinds that everyday data brings, as lists of rows.
import { Random } from '../../lib/core/random';

const list = (n, entry) => Array.from({ length: n }, (_, i) => entry(i));
export const dotProduct = (x, y) => x.reduce((sum, value, k) => sum + value * y[k], 0);

/** Tall, wide or square, and singular one time in three. Whole entries keep the rank exact. */
function plain(random) {
  const [m, n] = [2 + random.index(10), 2 + random.index(6)];
  const whole = (rows, cols) => list(rows, () => list(cols, () => random.index(19) - 9));
  if (random.index(3) > 0) return whole(m, n);
  const rank = 1 + random.index(Math.min(m, n) - 1);
  const right = whole(n, rank);
  return whole(m, rank).map((row) => right.map((column) => dotProduct(row, column)));
}

/** Powers of two up to 1e16, so that rescaling rounds nothing. */
function factors(random, n) {
  const most = 1 + random.index(54);
  return list(n, () => 2 ** random.index(most));
}

const KINDS = {
  'polynomials in years'(random) {
    const [degree, first] = [1 + random.index(4), 1950 + random.index(70)];
    return list(3 + random.index(30), (i) => list(degree + 1, (k) => (first + i) ** k));
  },
  'lines through timestamps'(random) {
    const step = [1e3, 6e4, 36e5, 864e5][random.index(4)];
    return list(3 + random.index(30), (i) => [1, 1.7e12 + step * i]);
  },
  'indicators beside a timestamp'(random) {
    const [levels, step] = [2 + random.index(3), [1e3, 6e4, 864e5][random.index(3)]];
    const row = (i) => [1, ...list(levels, (k) => +(i % levels === k)), 1.7e12 + step * i];
    return list(4 + random.index(20), row);
  },
  'rescaled columns'(random) {
    const A = plain(random);
    const by = factors(random, A[0].length);
    return A.map((row) => row.map((value, j) => value * by[j]));
  },
  'rescaled rows'(random) {
    const A = plain(random);
    const by = factors(random, A.length);
    return A.map((row, i) => row.map((value) => value * by[i]));
  },
  'a column shifted by 1e12': (random) =>
    plain(random).map(([first, ...rest]) => [1, first + 1e12, ...rest]),
  'Laplacians weighted over twelve decades'(random) {
    const n = 3 + random.index(8);
    const L = list(n, () => list(n, () => 0));
    for (let i = 1; i < n; i++) {
      const [j, weight] = [random.index(i), 2 ** -random.index(41)];
      [L[i][j], L[j][i]] = [-weight, -weight];
      L[i][i] += weight;
      L[j][j] += weight;
    }
    return L;
  },
  'well-scaled matrices': plain,
};

export const awkwardKinds = Object.keys(KINDS);

/** b is arbitrary for an even seed, and in the range of A, but for rounding, for an odd one. */
export function awkward(kind, seed) {
  const random = new Random(seed);
  const A = KINDS[kind](random);
  const x = A[0].map(() => random.index(9) - 4);
  return { A, b: A.map((row) => (seed % 2 ? dotProduct(row, x) : random.normal())) };
}
