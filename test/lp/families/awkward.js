// Small problems with awkward data.
const { dot, filled, mat, times, vec } = require('./draw');

const INF = Infinity;
const transposed = (A) => mat(A[0].length, A.length, (j, i) => A[i][j]);

/** Small whole numbers. Most are feasible, by a planted point. */
function small(draw, most = 8) {
  const [m, n] = [draw.whole(1, most), draw.whole(2, most)];
  const A = mat(m, n, () => (draw.whole(0, 2) ? draw.whole(-5, 5) : 0));
  const x = vec(n, () => draw.whole(-4, 4));
  const stray = draw.pick(0, 0, 0, 3);
  const below = (value) => value - draw.pick(0, 1, 4, INF, INF);
  const above = (value) => value + draw.pick(0, 2, 5, INF);
  const values = times(A, x).map((value) => value + draw.whole(-stray, stray));
  return {
    c: vec(n, () => draw.pick(0, draw.whole(-15, 15), draw.whole(-15, 15))),
    A,
    rowLower: values.map(below),
    rowUpper: values.map(above),
    lower: x.map(below),
    upper: x.map(above),
  };
}

const families = {
  'stand-in bounds'(draw) {
    const problem = small(draw);
    const far = 10 ** draw.pick(6, 7, 8, 9, 10, 12, 15, 18, 19, 20, 30);
    const standIn = (bound) => (Number.isFinite(bound) ? bound : Math.sign(bound) * far);
    const names = ['lower', 'upper', ...draw.pick([], ['rowLower', 'rowUpper'])];
    for (const name of names) problem[name] = problem[name].map(standIn);
    return problem;
  },

  'free and empty lines'(draw) {
    const problem = small(draw);
    const [isEmptyRow, isEmptyColumn] = [problem.A, problem.c].map((lines) =>
      lines.map(() => draw.uniform() < 0.2),
    );
    const A = problem.A.map((row, i) =>
      row.map((a, j) => (isEmptyRow[i] || isEmptyColumn[j] ? 0 : a)),
    );
    const opened = (bounds, none) =>
      bounds.map((bound, i) => (isEmptyRow[i] || i === 2 ? none : bound));
    return {
      ...problem,
      A,
      rowLower: opened(problem.rowLower, -INF),
      rowUpper: opened(problem.rowUpper, draw.pick(INF, 9)),
    };
  },

  'rounding residues'(draw) {
    const problem = small(draw);
    const residue = () => draw.pick(0, Math.cos(Math.PI / 2), 0.1 + 0.2 - 0.3, -1e-30);
    return {
      ...problem,
      A: problem.A.map((row) => row.map((a) => a || residue())),
      lower: problem.lower.map((bound) => Math.max(bound, -10)),
      upper: problem.upper.map((bound) => Math.min(bound, 10)),
    };
  },

  'mixed units'(draw) {
    const { c, A, rowLower, rowUpper, lower, upper } = small(draw, 12);
    const [row, column] = [A, c].map((lines) => lines.map(() => 2 ** draw.whole(-15, 15)));
    return {
      c: c.map((cost, j) => cost * column[j]),
      A: mat(A.length, c.length, (i, j) => row[i] * A[i][j] * column[j]),
      rowLower: rowLower.map((bound, i) => bound * row[i]),
      rowUpper: rowUpper.map((bound, i) => bound * row[i]),
      lower: lower.map((bound, j) => bound / column[j]),
      upper: upper.map((bound, j) => bound / column[j]),
    };
  },

  'far origins'(draw) {
    const problem = small(draw);
    const origin = problem.c.map(() => draw.pick(0, 1e6, 1e9, -1e12));
    const shifts = { lower: origin, upper: origin };
    shifts.rowLower = shifts.rowUpper = times(problem.A, origin);
    for (const [name, shift] of Object.entries(shifts))
      problem[name] = problem[name].map((bound, k) => bound + shift[k]);
    return problem;
  },

  'wide optimal faces'(draw) {
    const A = mat(draw.whole(1, 6), draw.whole(3, 10), () => draw.pick(0, 0, 1, -1, 2, -3));
    const b = times(
      A,
      vec(A[0].length, () => draw.whole(0, 4)),
    );
    const far = draw.pick(INF, 1e6, 1e9, 1e12, 1e15);
    const lower = A[0].map(() => draw.pick(0, 0, -far));
    const prices = times(
      transposed(A),
      A.map(() => draw.pick(0, 0, 1)),
    );
    const c = prices.map((price, j) => price + (lower[j] === 0 ? draw.pick(0, 0, 1) : 0));
    const rowUpper = b.map((value) => draw.pick(value, INF, far));
    return { c, A, rowLower: b, rowUpper, lower, upper: filled(c.length, far) };
  },

  'rows dependent up to rounding'(draw) {
    const [m, n] = [draw.whole(2, 15), draw.whole(3, 15)];
    const rank = draw.whole(1, Math.min(m, n));
    const [U, V] = [m, n].map((length) => mat(length, rank, draw.normal));
    const A = mat(m, n, (i, j) => dot(U[i], V[j]));
    const x = vec(n, () => draw.pick(0, 0, draw.uniform()));
    const prices = times(transposed(A), vec(m, draw.normal));
    const c = prices.map((price, j) => price + (x[j] ? 0 : draw.pick(0, 1)));
    const lower = x.map((value) => (value ? draw.pick(0, -INF) : 0));
    return { c, A, rowLower: times(A, x), rowUpper: times(A, x), lower };
  },

  'nearly parallel rows'(draw) {
    const [m, angle] = [draw.whole(2, 8), 10 ** -draw.whole(3, 11)];
    const row = vec(draw.whole(2, 6), () => draw.whole(-4, 4));
    return {
      c: row.map((a) => draw.pick(a, a, 0) + angle * draw.normal()),
      A: vec(m, () => row.map((a) => a + angle * draw.normal())),
      rowLower: vec(m, () => draw.pick(1, 1, -INF)),
      rowUpper: vec(m, () => draw.pick(INF, 2, 1.001)),
      lower: row.map(() => draw.pick(0, -INF, -10)),
    };
  },

  'entries of any size'(draw) {
    const [m, n, decades] = [draw.whole(2, 12), draw.whole(2, 12), draw.pick(4, 8, 12)];
    const entry = () => draw.pick(-1, 1, 1) * 10 ** (decades * (draw.uniform() - 0.5));
    return {
      c: vec(n, entry),
      A: mat(m, n, () => draw.pick(0, entry())),
      rowUpper: vec(m, entry),
      upper: vec(n, () => draw.pick(INF, Math.abs(entry()))),
    };
  },
};

module.exports = { families };
