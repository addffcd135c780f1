// Block-sparse generalized inverses of the paper's test matrices, against the dense pseudoinverse.
const { sparseInverse } = require('ginv');
const { balancedSpectrum, sprand, sprandsym } = require('ginv/gallery');
const { scipy } = require('../peers');
const { exceeds, minus, norm, randomVector, times } = require('../problems/vectors');

// rows, columns, rank, kind, refine, target
const ROWS = [
  [2000, 2000, 200, 'reflexive', false, 15],
  [2000, 2000, 200, 'symmetric', false, 15],
  [2000, 2000, 200, 'ah-symmetric', false, 10],
  [10000, 1000, 100, 'reflexive', false, 5],
  [2000, 2000, 200, 'reflexive', true, 1 / 2],
  [2000, 2000, 200, 'symmetric', true, 1 / 2],
  [2000, 2000, 200, 'ah-symmetric', true, 1 / 5],
];

function problem(rows, cols, rank, kind) {
  const spectrum = balancedSpectrum(rank);
  const signs = randomVector(rank, 3).map(Math.sign);
  const A = (
    kind === 'symmetric'
      ? sprandsym(
          rows,
          1,
          spectrum.map((value, k) => value * signs[k]),
          { seed: 1 },
        )
      : sprand(rows, cols, 1, spectrum, { seed: 1 })
  ).toDense();
  const b = times(A, randomVector(cols, 2));
  const check = (H) => {
    if (H.apply && H.rank !== rank) return `rank ${H.rank}`;
    const x = H.apply ? H.apply(b) : times(H, b);
    return exceeds('‖AHb − b‖/‖b‖', norm(minus(times(A, x), b)) / norm(b), 1e-11);
  };
  return { inputs: { A }, check };
}

module.exports = async (bench) => {
  for (const [m, n, r, kind, refine, target] of ROWS) {
    const [rows, cols, rank] = [m, n, r].map((size) => bench.size(size));
    await bench.compare({
      name: `block ${kind}${refine ? ', refined,' : ''} ${rows}×${cols}, rank ${rank}`,
      prepare: () => problem(rows, cols, rank, kind),
      ours: ({ A }) => sparseInverse(A, { kind, refine }),
      peers: [scipy('SciPy', 'linalg.pinv(A)')],
      target,
    });
  }
};
