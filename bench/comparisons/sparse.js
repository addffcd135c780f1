// Sparse lstsq on the reference matrices, against Octave's A\b. That does less: it gives a basic
// solution, not the shortest, and does not check its rank.
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { Matrix, SparseMatrix, lstsq, readMatrix, readProblem } = require('ginv');
const { octave } = require('../peers');
const { collection, folder } = require('../problems/collection');
const {
  exceeds,
  minus,
  norm,
  randomVector,
  times,
  transposeTimes,
} = require('../problems/vectors');

/** The first right-hand side in the file or beside it, or else a random one. */
function readInputs({ file, rhs }) {
  const { A, b: own } = readProblem(join(folder, file));
  const given = existsSync(join(folder, rhs)) ? readMatrix(join(folder, rhs)) : own;
  const b = given ? Matrix.from(given).column(0) : randomVector(A.rows, 1);
  return { A: SparseMatrix.from(A), b };
}

/** Everyone's x must satisfy the normal equations; ours must also be short, with the right rank. */
function checker({ A, b }, facts) {
  const normA = Number(facts.sigma1) || norm(A.values);
  // No minimum-norm solution is longer than this. A huge x would make any residual look small.
  const longest = (1.001 * norm(b) * Number(facts['sigma1/sigma_r'])) / normA || Infinity;
  return ({ data, x = data, rank }) => {
    if (rank !== undefined && rank !== Number(facts.rank)) return `rank ${rank}, not ${facts.rank}`;
    const gradient = norm(transposeTimes(A, minus(b, times(A, x))));
    const scale = normA * (norm(b) + normA * Math.min(norm(x), longest));
    return (
      exceeds('relative ‖Aᵀr‖', gradient && gradient / scale, 1e-10) ??
      (rank === undefined ? undefined : exceeds('‖x‖', norm(x), longest))
    );
  };
}

module.exports = async (bench) => {
  const [ratios, deficient] = [[], []];
  for (const facts of collection(bench)) {
    const isDeficient = Number(facts.rank) < Math.min(facts.m, facts.n);
    const ratio = await bench.compare({
      name: `sparse lstsq ${facts.file}${isDeficient ? ', deficient' : ''}`,
      prepare() {
        const inputs = readInputs(facts);
        return { inputs, check: checker(inputs, facts) };
      },
      ours: ({ A, b }) => lstsq(A, b),
      peers: [octave('Octave', 'A \\ b')],
    });
    ratios.push(ratio);
    if (isDeficient) deficient.push(ratio);
  }
  bench.summarize({ name: 'sparse lstsq, geometric mean', ratios, target: 0.5 });
  bench.summarize({
    name: 'sparse lstsq, deficient, geometric mean',
    ratios: deficient,
    target: 0.7,
  });
};
