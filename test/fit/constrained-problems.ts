// Seeded families of constrained problems, each feasible by construction, and two judges for them.
import { lstsq } from '../../lib';
import { Random } from '../../lib/core/random';

const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));
const table = (m, n, entry) => list(m, (i) => list(n, (j) => entry(i, j)));
const dot = (a, x) => a.reduce((sum, value, j) => sum + value * x[j], 0);
const sizeOf = (a, x) => a.reduce((sum, value, j) => sum + Math.abs(value * x[j]), 0);
const length = (x) => Math.sqrt(dot(x, x));

export const MATRICES = {
  gaussian: (r, m, n) => table(m, n, () => r.normal()),
  positive: (r, m, n) => table(m, n, () => r.uniform()),
  integer: (r, m, n) => table(m, n, () => r.index(3) - 1),
  scattered: (r, m, n) => table(m, n, () => (r.uniform() < 3 / (n + 3) ? r.normal() : 0)),
  'low rank'(r, m, n) {
    const rank = 1 + r.index(Math.ceil(Math.min(m, n) / 2));
    const [U, V] = [m, n].map((size) => table(size, rank, () => r.normal()));
    return table(m, n, (i, j) => dot(U[i], V[j]));
  },
  'opposed columns'(r, m, n) {
    const B = table(m, n, () => r.normal());
    return table(m, n, (i, j) => (j % 2 ? -0.3 * B[i][j - 1] : B[i][j]));
  },
  'scaled columns'(r, m, n) {
    const scales = list(n, () => 10 ** (8 * r.uniform() - 4));
    return table(m, n, (i, j) => r.normal() * scales[j]);
  },
  'scaled rows'(r, m, n) {
    const scales = list(m, () => 10 ** (6 * r.uniform() - 3));
    return table(m, n, (i) => r.normal() * scales[i]);
  },
  exponentials: (r, m, n) => table(m, n, (i, j) => Math.exp((-i / m) * 100 ** (j / n))),
};

/** Limits that `value` meets, often with nothing to spare. */
function around(r, values) {
  const gap = () => [0, 0, r.uniform(), Infinity][r.index(4)];
  return [values.map((value) => value - gap()), values.map((value) => value + gap())];
}

function rowsAround(r, C, x) {
  const [rowLower, rowUpper] = around(
    r,
    C.map((row) => dot(row, x)),
  );
  return { C, rowLower, rowUpper };
}

function box(r, x) {
  const [lower, upper] = around(r, x);
  return { lower, upper };
}

/** Each is given a point that its constraints are to allow, if they depend on one. */
export const CONSTRAINTS = {
  nonnegative: () => ({ lower: 0 }),
  box,
  simplex: (r, x) => ({ lower: 0, C: [x.map(() => 1)], rowLower: 1, rowUpper: 1 }),
  monotone: (r, x) => ({
    C: table(x.length - 1, x.length, (i, j) => Number(j === i + 1) - Number(j === i)),
    rowLower: 0,
  }),
  general: (r, x) => ({
    ...box(r, x),
    ...rowsAround(r, MATRICES.gaussian(r, 1 + r.index(x.length), x.length), x),
  }),
  'dependent equations'(r, x) {
    const C = MATRICES['low rank'](r, 2 + r.index(x.length), x.length);
    const sides = C.map((row) => dot(row, x));
    return { lower: x.map((value) => value - 1), C, rowLower: sides, rowUpper: sides };
  },
  'crowded vertex'(r, x) {
    const C = MATRICES.gaussian(r, 1 + r.index(3 * x.length), x.length);
    return { C, rowUpper: C.map((row) => dot(row, x)) };
  },
  'integer rows'(r, x) {
    const point = x.map(Math.round);
    const C = MATRICES.integer(r, 1 + r.index(2 * x.length), x.length);
    return { ...box(r, point), ...rowsAround(r, C, point) };
  },
  'scattered rows': (r, x) => rowsAround(r, MATRICES.scattered(r, x.length, x.length), x),
};

export function problemOf(matrix, constraints, seed, most) {
  const r = new Random(seed);
  const [m, n] = [1 + r.index(2 * most), 1 + r.index(most)];
  const A = MATRICES[matrix](r, m, n);
  const x = list(n, () => (r.index(2) ? 0 : r.uniform() * 2));
  const noise = [0, 1e-6, 1, 1][r.index(4)];
  const b = A.map((row) => dot(row, x) + noise * r.normal());
  const feasible = r.index(2) ? x : list(n, () => r.normal());
  return { A, b, options: CONSTRAINTS[constraints](r, feasible) };
}

/** Every bound as a row: those of x first. */
function allRows({ A, options }) {
  const n = A[0].length;
  const { C = [], lower, upper, rowLower, rowUpper } = options;
  const at = (bound, k, none) => (typeof bound === 'number' ? bound : (bound?.[k] ?? none));
  const limits = (low, high, k) => ({ low: at(low, k, -Infinity), high: at(high, k, Infinity) });
  return [
    ...list(n, (j) => ({ row: list(n, (k) => Number(k === j)), ...limits(lower, upper, j) })),
    ...C.map((row, i) => ({ row, ...limits(rowLower, rowUpper, i) })),
  ];
}

export const residualOf = ({ A, b }, x) => length(A.map((row, i) => dot(row, x) - b[i]));

/** The conditions of Karush, Kuhn and Tucker that a result breaks. */
export function brokenConditions(problem, { status, x, rowDuals, reducedCosts, residualNorm }) {
  if (status !== 'optimal') return [status];
  const { A, b } = problem;
  const rows = allRows(problem);
  const duals = [...reducedCosts, ...rowDuals];
  const broken = [];
  rows.forEach(({ row, low, high }, v) => {
    const value = dot(row, x);
    const slack = v < x.length ? 0 : 1e-10 * length(row) * length(x);
    if (!(value >= low - slack && value <= high + slack)) broken.push(`bound ${v}`);
    if (duals[v] !== 0 && !(Math.abs(value - (duals[v] > 0 ? low : high)) <= slack))
      broken.push(`multiplier ${v}`);
  });
  const r = A.map((row, i) => dot(row, x) - b[i]);
  const size = length(A.map((row, i) => sizeOf(row, x) + Math.abs(b[i])));
  const longest = Math.max(...list(x.length, (j) => length(A.map((row) => row[j]))));
  x.forEach((_, j) => {
    const [a, c] = [A.map((row) => row[j]), rows.map(({ row }) => row[j])];
    const scale = (length(a) || longest || 1) * (size || 1) + sizeOf(c, duals);
    if (!(Math.abs(dot(a, r) - dot(c, duals)) <= 1e-9 * scale)) broken.push(`balance ${j}`);
  });
  if (!(Math.abs(residualNorm - length(r)) <= 1e-13 * size)) broken.push('residualNorm');
  return broken;
}

/** The least residual over every choice of active bounds; Infinity if none gives a feasible x. */
export function bruteForce(problem) {
  const { A, b } = problem;
  const rows = allRows(problem);
  const n = A[0].length;
  let least = Infinity;
  const visit = (v, E, sides) => {
    if (v < rows.length) {
      const { row, low, high } = rows[v];
      visit(v + 1, E, sides);
      for (const side of new Set([low, high].filter(Number.isFinite)))
        if (E.length < n) visit(v + 1, [...E, row], [...sides, side]);
      return;
    }
    // Björck's augmented system, in r, x and the multipliers.
    const zeros = (count) => list(count, () => 0);
    const K = [
      ...A.map((row, i) => [...list(A.length, (k) => Number(k === i)), ...row, ...zeros(E.length)]),
      ...list(n, (j) => [...A.map((row) => row[j]), ...zeros(n), ...E.map((row) => row[j])]),
      ...E.map((row) => [...zeros(A.length), ...row, ...zeros(E.length)]),
    ];
    const solution = lstsq(K, [...b, ...zeros(n), ...sides]).x;
    const x = solution.subarray(A.length, A.length + n);
    const meets = ({ row, low, high }) => dot(row, x) > low - 1e-11 && dot(row, x) < high + 1e-11;
    if (rows.every(meets)) least = Math.min(least, residualOf(problem, x));
  };
  visit(0, [], []);
  return least;
}
