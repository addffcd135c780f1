// Fits and approximations, as linear programs. A family makes a problem from random choices.
const { dot, filled, mat, times, vec } = require('./draw');

const negated = (row) => row.map((value) => -value);
const unit = (length, k, value) => vec(length, (i) => (i === k ? value : 0));
const free = (P) => filled(P[0].length, -Infinity);

/** The least worst error of P·x ≈ y. */
const minimax = (P, y) => ({
  c: [...filled(P[0].length, 0), 1],
  A: P.flatMap((p) => [p, negated(p)].map((row) => [...row, -1])),
  rowUpper: y.flatMap((value) => [value, -value]),
  lower: [...free(P), 0],
});

/** With a variable for the size of each error. */
const leastAbsolute = (P, y) => ({
  c: [...filled(P[0].length, 0), ...filled(y.length, 1)],
  A: P.flatMap((p, i) => [p, negated(p)].map((row) => [...row, ...unit(y.length, i, -1)])),
  rowUpper: y.flatMap((value) => [value, -value]),
  lower: [...free(P), ...filled(y.length, 0)],
});

/** With a variable for each error's positive part, and one for its negative part. */
const quantile = (P, y, level) => ({
  c: [...filled(P[0].length, 0), ...filled(y.length, level), ...filled(y.length, 1 - level)],
  A: P.map((p, i) => [...p, ...unit(y.length, i, 1), ...unit(y.length, i, -1)]),
  rowLower: y,
  rowUpper: y,
  lower: [...free(P), ...filled(2 * y.length, 0)],
});

/** The dual of `quantile`: nearly parallel equations in place of nearly parallel columns. */
const quantileDual = (P, y, level) => ({
  c: negated(y),
  A: mat(P[0].length, y.length, (k, i) => P[i][k]),
  rowLower: filled(P[0].length, 0),
  rowUpper: filled(P[0].length, 0),
  lower: filled(y.length, level - 1),
  upper: filled(y.length, level),
});

const anyFit = (draw, P, y) =>
  draw.pick(minimax, minimax, leastAbsolute, quantile, quantile)(P, y, draw.pick(0.1, 0.5, 0.75));

function observations(draw, count) {
  const curve = draw.pick(
    Math.cos,
    Math.exp,
    Math.abs,
    (t) => 1 / (1 + 25 * t * t),
    (t) => 2 * t,
  );
  const noise = draw.pick(0, 0, 1e-6, 0.01, 1);
  const size = draw.pick(1, 1, 1000);
  return vec(count, (i) => size * (curve((2 * i) / (count - 1) - 1) + noise * draw.normal()));
}

const powers = (points, degree) => mat(points.length, degree + 1, (i, k) => points[i] ** k);

function polynomial(draw, fit) {
  const count = draw.whole(12, 60);
  const [from, to] = draw.pick([-1, 1], [0, 1], [0, 10], [1, 3]);
  const points = vec(count, (i) => from + ((to - from) * i) / (count - 1));
  return fit(
    powers(points, draw.whole(1, 10)),
    observations(draw, count),
    draw.pick(0.1, 0.5, 0.9),
  );
}

function timestamps(draw) {
  const [first, step] = [draw.pick(1.7e9, 1.7e12), draw.pick(1, 60, 1000, 86400)];
  return powers(
    vec(draw.whole(3, 40), (i) => first + step * i),
    1,
  );
}

function years(draw) {
  const first = draw.whole(1950, 2015);
  return powers(
    vec(draw.whole(8, 40), (i) => first + i),
    draw.whole(1, 4),
  );
}

const fitBy = (design) => (draw) => {
  const P = design(draw);
  return anyFit(draw, P, observations(draw, P.length));
};

/** Adding up steps leaves a residue such as 1e-16 where zero belongs. */
function steppedGrid(draw) {
  const [step, points] = [draw.pick(0.1, 0.05, 0.2, 1 / 15), []];
  for (let t = -1; t < 1.001; t += step) points.push(t);
  return powers(points, draw.whole(2, 8));
}

function gaussianKernel(draw) {
  const [rows, cols] = [draw.whole(15, 40), draw.whole(4, 14)];
  const decades = draw.pick(10, 30, 60);
  return mat(rows, cols, (i, j) => 10 ** (-decades * (i / (rows - 1) - j / (cols - 1)) ** 2));
}

module.exports = {
  minimax,
  families: {
    'minimax polynomials': (draw) => polynomial(draw, minimax),
    'L1 polynomials': (draw) => polynomial(draw, leastAbsolute),
    'quantile polynomials': (draw) => polynomial(draw, quantile),
    'stepped grids': fitBy(steppedGrid),
    years: fitBy(years),
    timestamps: fitBy(timestamps),
    'kernel fits': fitBy(gaussianKernel),

    'kernel covering'(draw) {
      const A = gaussianKernel(draw);
      const c = vec(A[0].length, () => 1 + draw.uniform());
      const b = vec(A.length, () => 0.5 + draw.uniform());
      return draw.pick({ c, A, rowLower: b }, { c: negated(c), A, rowUpper: b });
    },

    'dual fits'(draw) {
      const P = draw.pick(timestamps, years, steppedGrid)(draw);
      return quantileDual(P, observations(draw, P.length), draw.pick(0.25, 0.5));
    },

    'bounded fits'(draw) {
      const problem = fitBy(draw.pick(timestamps, years, steppedGrid))(draw);
      const far = draw.pick(1e3, 1e9, 1e15);
      const isFree = problem.lower.map((bound) => bound < 0);
      const lower = isFree.map((flag) => (flag ? draw.pick(-far, -far, 0) : 0));
      return { ...problem, lower, upper: isFree.map((flag) => (flag ? far : Infinity)) };
    },

    'collinear fits'(draw) {
      const levels = draw.whole(2, 5);
      const P = vec(draw.whole(10, 40), (i) => {
        const t = draw.normal();
        return [1, t, 0.1 * t + 0.3, ...unit(levels, i % levels, 1)];
      });
      return anyFit(draw, P, observations(draw, P.length));
    },

    'filter design'(draw) {
      const count = draw.pick(21, 41, 61);
      const angles = vec(count, (i) => (Math.PI * i) / (count - 1)).filter((w) => w < 1 || w > 1.4);
      const P = mat(angles.length, draw.whole(4, 16), (i, k) => Math.cos(k * angles[i]));
      return minimax(
        P,
        angles.map((w) => Number(w < 1)),
      );
    },

    'basis pursuit'(draw) {
      const rows = draw.whole(5, 20);
      const cols = rows * draw.whole(2, 3);
      const wave = (i, j) => Math.cos((Math.PI * i * (j + 0.5)) / cols);
      const B = mat(
        rows,
        cols,
        draw.pick(draw.normal, wave, () => draw.pick(-1, 1)),
      );
      const size = () => draw.normal() * draw.pick(1, 1, 1e4);
      const b = times(
        B,
        vec(cols, () => (draw.uniform() < 0.1 ? size() : 0)),
      );
      const A = B.map((row) => [...row, ...negated(row)]);
      return { c: filled(2 * cols, 1), A, rowLower: b, rowUpper: b };
    },

    'moment bounds'(draw) {
      const count = draw.whole(15, 60);
      const points = vec(count, (i) => i / (count - 1));
      const A = mat(draw.whole(3, 9), count, (k, i) => points[i] ** k);
      const weights = points.map(() => draw.uniform() / count);
      const b = A.map((row) => dot(row, weights));
      const cut = draw.uniform();
      return { c: points.map((t) => -Number(t > cut)), A, rowLower: b, rowUpper: b };
    },

    'separating planes'(draw) {
      const [count, size] = [draw.whole(6, 40), draw.whole(1, 4)];
      const [apart, origin] = [draw.pick(0, 1, 4), draw.pick(0, 2000, 1e6)];
      const A = vec(count, (i) => {
        const side = i % 2 ? 1 : -1;
        return [side, ...vec(size, () => side * (origin + side * apart + draw.normal()))];
      });
      return { c: filled(size + 1, 0), A, rowLower: filled(count, 1), lower: free(A) };
    },
  },
};
