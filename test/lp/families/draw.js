// What the families of linear programs are made with.
const vec = (length, entry) => Array.from({ length }, (_, k) => entry(k));
const mat = (rows, cols, entry) => vec(rows, (i) => vec(cols, (j) => entry(i, j)));
const dot = (u, v) => u.reduce((sum, value, k) => sum + value * v[k], 0);
const times = (A, x) => A.map((row) => dot(row, x));
const filled = (length, value) => vec(length, () => value);

/** Seeded random choices. */
function drawing(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let word = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (((word ^ (word >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
  const whole = (least, most) => least + Math.floor(uniform() * (most - least + 1));
  return {
    uniform,
    whole,
    pick: (...options) => options[whole(0, options.length - 1)],
    normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}

/** With every bound spelt out. */
function complete({ c, A, rowLower, rowUpper, lower, upper }) {
  return {
    c,
    A,
    rowLower: rowLower ?? filled(A.length, -Infinity),
    rowUpper: rowUpper ?? filled(A.length, Infinity),
    lower: lower ?? filled(c.length, 0),
    upper: upper ?? filled(c.length, Infinity),
  };
}

/** From rows written as [lower, { column: entry }, upper]. */
function fromRows(c, rows, bounds = {}) {
  return {
    c,
    A: rows.map(([, entries]) => c.map((_, j) => entries[j] ?? 0)),
    rowLower: rows.map((row) => row[0]),
    rowUpper: rows.map((row) => row[2]),
    ...bounds,
  };
}

module.exports = { complete, dot, drawing, filled, fromRows, mat, times, vec };
