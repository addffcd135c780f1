// The fit of least absolute errors to Gaussian columns and noise with heavy tails, as a linear
// program in each of the forms that people write.
const { SparseMatrix } = require('ginv');
const { dot, drawing, mat, vec } = require('../../test/lp/families/draw');

function observations(points, columns) {
  const draw = drawing(1);
  const P = mat(points, columns, (_, k) => (k === 0 ? 1 : draw.normal()));
  const weights = vec(columns, draw.normal);
  return { P, y: P.map((row) => dot(row, weights) + draw.normal() / Math.sqrt(draw.uniform())) };
}

/** The sum of all but the first `free` variables. A row is [lower, its [column, entry] pairs, upper]. */
function leastSum(rows, free, cols) {
  const entries = rows.flatMap(([, pairs], i) => pairs.map((pair) => [i, ...pair]));
  const [i, j, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
  const byColumn = (ofFree, ofOthers) =>
    new Float64Array(cols).fill(ofOthers).fill(ofFree, 0, free);
  return {
    c: byColumn(0, 1),
    A: SparseMatrix.fromTriplets(rows.length, cols, i, j, values),
    rowLower: Float64Array.from(rows, (row) => row[0]),
    rowUpper: Float64Array.from(rows, (row) => row[2]),
    lower: byColumn(-Infinity, 0),
    upper: byColumn(Infinity, Infinity),
  };
}

const L1_FITS = {
  equations(m, n) {
    const { P, y } = observations(m, n);
    const rows = P.map((p, i) => [y[i], [...p.entries(), [n + i, 1], [n + m + i, -1]], y[i]]);
    return leastSum(rows, n, n + 2 * m);
  },

  inequalities(m, n) {
    const { P, y } = observations(m, n);
    const rows = P.flatMap((p, i) => [
      [y[i], [...p.entries(), [n + i, 1]], Infinity],
      [-Infinity, [...p.entries(), [n + i, -1]], y[i]],
    ]);
    return leastSum(rows, n, n + m);
  },
};

module.exports = { L1_FITS };
