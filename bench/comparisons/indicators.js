// Regression on indicator columns, against SciPy's LSMR. That does less: it finds no rank.
const { lstsq, SparseMatrix } = require('ginv');
const { Random } = require('../../dist/core/random');
const { scipy } = require('../peers');
const {
  exceeds,
  minus,
  norm,
  randomVector,
  times,
  transposeTimes,
} = require('../problems/vectors');

const DESIGNS = [
  { rows: 60_000, factors: [250, 250, 250, 250] },
  { rows: 500_000, factors: [20_000, 1000] },
];

/** Each row has one level of each factor, drawn at random. */
function design({ rows, factors }) {
  const random = new Random(1);
  const [i, j] = [0, 1].map(() => new Int32Array(rows * factors.length));
  let [cols, p] = [0, 0];
  for (const levels of factors) {
    for (let row = 0; row < rows; row++, p++) [i[p], j[p]] = [row, cols + random.index(levels)];
    cols += levels;
  }
  const A = SparseMatrix.fromTriplets(rows, cols, i, j, new Float64Array(p).fill(1));
  const b = randomVector(rows, 2);

  const check = ({ data, x = data, rank }) => {
    const wanted = cols - factors.length + 1;
    if (rank !== undefined && rank !== wanted) return `rank ${rank}, not ${wanted}`;
    // x is the shortest solution when every factor's coefficients have the same sum.
    let first = 0;
    const sums = factors.map((levels) => x.slice(first, (first += levels)).reduce((s, v) => s + v));
    const gradient = norm(transposeTimes(A, minus(b, times(A, x))));
    return (
      exceeds('relative ‖Aᵀr‖', gradient / norm(transposeTimes(A, b)), 1e-9) ??
      exceeds('null part', (Math.max(...sums) - Math.min(...sums)) / norm(x), 1e-9)
    );
  };
  return { inputs: { A, b }, check };
}

module.exports = async (bench) => {
  for (const full of DESIGNS) {
    const shape = { rows: bench.size(full.rows), factors: full.factors.map((n) => bench.size(n)) };
    const name = `indicators, ${shape.rows} rows by ${shape.factors.join(' + ')}`;
    await bench.compare({
      name,
      prepare: () => design(shape),
      ours: ({ A, b }) => lstsq(A, b),
      peers: [scipy('LSMR', 'sparse.linalg.lsmr(A, b, atol=1e-13, btol=1e-13)[0]')],
      target: 0.25,
    });
    bench.memory({ name: `memory ${name}`, job: [__filename, 'job', shape], limit: 5e8 });
  }
};

module.exports.job = (shape) => {
  const { inputs, check } = design(shape);
  return { run: () => lstsq(inputs.A, inputs.b), check };
};
