// Complex pinv, of single matrices and of a stack.
const { adjoint, ComplexMatrix, multiply, pinv, pinvStack } = require('ginv');
const { scipy } = require('../peers');
const { exceeds, minus, norm, randomVector } = require('../problems/vectors');

const random = (rows, cols, seed) =>
  new ComplexMatrix(rows, cols, randomVector(2 * rows * cols, seed));

const ofRank = (rows, cols, rank, seed = 1) =>
  rank === Math.min(rows, cols)
    ? random(rows, cols, seed)
    : multiply(random(rows, rank, seed), random(rank, cols, seed + 1));

/** The worst of Penrose's four equations, each tried on a random vector. */
function penroseError(A, entries) {
  const H = new ComplexMatrix(A.cols, A.rows, entries);
  const apply = (factors, x) => factors.reduceRight((y, M) => multiply(M, y), x).data;
  const equations = (P, Q) => {
    const x = random(P.cols, 1, 5);
    const differ = (u, v) => norm(minus(u, v)) / norm(v);
    return [
      differ(apply([P, Q, P], x), apply([P], x)),
      differ(apply([adjoint(P), adjoint(Q)], x), apply([Q, P], x)),
    ];
  };
  return Math.max(...equations(A, H), ...equations(H, A));
}

// NumPy's default cut-off counts rounding errors as rank.
const numpy = (operand, size, after = '') => [
  scipy('NumPy', `np.linalg.pinv(${operand}, ${size * Number.EPSILON})${after}`),
];

// rows, columns, rank, target
const ROWS = [
  [1000, 1000, 1000, 4],
  [1000, 1000, 100, 6],
  [2000, 400, 360, 1.5],
  [8, 4, 4, 2],
  [64, 16, 16, 1],
  [100, 100, 90, 1],
  [50_000, 12, 12, 1],
];

module.exports = async (bench) => {
  for (const [m, n, r, target] of ROWS) {
    const [rows, cols, rank] = [m, n, r].map((size) => bench.size(size));
    await bench.compare({
      name: `complex pinv ${rows}×${cols}, rank ${rank}`,
      prepare() {
        const A = ofRank(rows, cols, rank);
        const check = (H) => exceeds('Penrose residual', penroseError(A, H.data), 1e-8);
        return { inputs: { A }, check };
      },
      ours: ({ A }) => pinv(A),
      peers: numpy('A', Math.max(rows, cols)),
      target,
    });
  }

  const count = bench.size(20_000);
  await bench.compare({
    name: `complex stack of ${count} matrices 4×4`,
    prepare() {
      const members = random(16, count, 3);
      const errorOf = (H, k) =>
        penroseError(
          new ComplexMatrix(4, 4, members.column(k)),
          H.data.subarray(32 * k, 32 * (k + 1)),
        );
      const check = (H) => {
        const errors = Array.from({ length: Math.min(count, 500) }, (_, k) => errorOf(H, k));
        return exceeds('Penrose residual', Math.max(...errors), 1e-8);
      };
      return { inputs: { members }, check };
    },
    ours: ({ members }) =>
      pinvStack({ count, rows: 4, cols: 4, data: members.data, complex: true }),
    // NumPy reads each member by rows, as its transpose, and so gives the pseudoinverse by columns.
    peers: numpy(`members.T.reshape(${count}, 4, 4)`, 4, '.reshape(-1)'),
    target: 5,
  });
};
