// Least squares with bounds, on Gaussian matrices.
const { constrainedLstsq, Matrix, multiply, transpose } = require('ginv');
const { Random } = require('../../dist/core/random');
const { scipy } = require('../peers');

/** What is wrong with x, judged by how far a step down the gradient could still move it. */
function faultOf(A, b, x, { lower, upper = Infinity }) {
  const r = multiply(A, Matrix.from(x)).data.map((value, i) => value - b[i]);
  const gradient = multiply(transpose(A), Matrix.from(r)).data;
  const moves = x.map((value, j) => {
    const moved = Math.min(upper, Math.max(lower, value - gradient[j] / A.rows));
    return Math.abs(moved - value);
  });
  const largest = Math.max(...moves);
  return largest < 1e-6 ? undefined : `not optimal, by ${largest.toExponential(0)}`;
}

// `lsq_linear` has its default method, trf. Its other one, bvls, is several times slower here.
const ROWS = [
  ['x ≥ 0', { lower: 0 }, scipy('nnls', 'optimize.nnls(A, b)[0]')],
  [
    'box',
    { lower: -0.02, upper: 0.02 },
    scipy('lsq_linear', 'optimize.lsq_linear(A, b, (-0.02, 0.02)).x'),
  ],
];

module.exports = async (bench) => {
  const [rows, cols] = [bench.size(2000), bench.size(1000)];
  for (const [kind, bounds, peer] of ROWS) {
    await bench.compare({
      name: `constrained ${kind} ${rows}×${cols}`,
      prepare() {
        const random = new Random(1);
        const [A, b] = [random.normalMatrix(rows, cols), random.normalMatrix(rows, 1).data];
        return { inputs: { A, b }, check: (x) => faultOf(A, b, x.data ?? x, bounds) };
      },
      ours: ({ A, b }) => constrainedLstsq(A, b, bounds).x,
      peers: [peer],
      target: 5,
    });
  }
};
