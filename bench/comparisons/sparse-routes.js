// Sparse lstsq against ginv's own dense route on the same matrix, where a wrong choice would show.
const { lstsq, Matrix, SparseMatrix } = require('ginv');
const { Random } = require('../../dist/core/random');
const { InProcess } = require('../harness/in-process');
const { exceeds, minus, norm, randomVector } = require('../problems/vectors');

const SHAPES = [
  [300, 300],
  [2000, 200],
  [400, 1200],
];
const DENSITIES = [0.01, 0.2];
const KINDS = {
  'full rank': {},
  'half rank': { share: 0.5 },
  'coarse rtol': { options: { rtol: 0.3 } },
};

const dense = { name: 'ginv, dense', start: async () => new InProcess() };

/** Random entries in a share of the columns, which the others repeat. */
function problem(rows, cols, density, { share = 1, options }) {
  const random = new Random(1);
  const full = new Matrix(rows, cols);
  const distinct = Math.min(cols, share < 1 ? Math.ceil(share * Math.min(rows, cols)) : cols);
  for (let j = 0; j < cols; j++) {
    const column = full.column(j);
    if (j >= distinct) column.set(full.column(j % distinct));
    else {
      for (let i = 0; i < rows; i++) if (random.uniform() < density) column[i] = random.normal();
      column[j % rows] = 4;
    }
  }
  const b = randomVector(rows, 2);
  const truth = lstsq(full, b, { ...options, method: 'svd' });
  const check = ({ x, rank }) =>
    rank === truth.rank
      ? exceeds('relative error', norm(minus(x, truth.x)) / norm(truth.x), 1e-8)
      : `rank ${rank}, not ${truth.rank}`;
  return { inputs: { A: SparseMatrix.from(full), full, b }, check };
}

module.exports = async (bench) => {
  for (const shape of SHAPES) {
    const [rows, cols] = shape.map((size) => bench.size(size));
    for (const density of DENSITIES) {
      for (const [label, kind] of Object.entries(KINDS)) {
        await bench.compare({
          name: `routes ${rows}×${cols}, density ${density}, ${label}`,
          prepare: () => problem(rows, cols, density, kind),
          ours: ({ A, b }) => lstsq(A, b, kind.options),
          peers: [
            { label: 'dense', peer: dense, call: ({ full, b }) => lstsq(full, b, kind.options) },
          ],
          target: 0.67,
        });
      }
    }
  }
};
