// Semidefinite systems: Hartmann and Hartwig's dense and sparse families, and a large Laplacian.
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { Matrix, SparseMatrix, lstsq, readMatrix } = require('ginv');
const { semidefiniteDense, semidefiniteSparse } = require('ginv/gallery');
const { indexRange } = require('../../dist/core/indices');
const { submatrix } = require('../../dist/core/sparse-structure');
const { SparseCholesky } = require('../../dist/kernels/sparse/cholesky');
const { InProcess } = require('../harness/in-process');
const { scipy } = require('../peers');
const { dataPath } = require('../problems/data');
const { exceeds, minus, norm, randomVector, times } = require('../problems/vectors');

const folder = dataPath('psd');

// SciPy's default cut-off, eps, counts rounding errors as rank.
const CUT = 'len(b) * np.finfo(float).eps';
const rankRevealing = [
  ...['gelsy', 'gelsd'].map((driver) =>
    scipy(driver, `linalg.lstsq(A, b, ${CUT}, lapack_driver='${driver}')[0]`),
  ),
  scipy(
    'eigh',
    `(lambda w, Q: Q @ (b @ Q / np.where(w > ${CUT} * w[-1], w, np.inf)))(*linalg.eigh(A, driver='evd'))`,
  ),
];
const plainCholesky = [scipy('cho_solve', 'linalg.cho_solve(linalg.cho_factor(A), b)')];

/** Baselines that run on ginv's own build. */
const ownBuild = { name: 'ginv baseline', start: async () => new InProcess() };

// nullity, method, peers, target
const DENSE_ROWS = [
  [200, 'auto', rankRevealing, 6],
  [200, 'aasen', rankRevealing, 3.5],
  [0, 'auto', plainCholesky, 1 / 1.6],
];

/** x = Az lies in the range, so it is the shortest solution for b = Ax. */
function knownSolution(A, nullity, method = 'auto') {
  const wanted = times(A, randomVector(A.cols, 2));
  const check = ({ data, x = data, rank, method: used }) => {
    if (rank !== undefined && rank !== A.cols - nullity) return `rank ${rank}`;
    if (method !== 'auto' && used && used !== method) return `${used} took over`;
    return exceeds('relative error', norm(minus(wanted, x)) / norm(wanted), 1e-8);
  };
  return { inputs: { A, b: times(A, wanted) }, check };
}

/** The baseline is the same call at a tenth of the order, so 15 times its time is a ratio of 1/15. */
function compareGrowth(bench, method) {
  const [small, large] = [30_000, 300_000].map((order) => bench.size(order));
  return bench.compare({
    name: `semidefinite sparse ${large}, ${method}`,
    prepare() {
      const [tenth, whole] = [small, large].map((order) =>
        knownSolution(semidefiniteSparse(order, 10, { seed: 1 }), 10, method),
      );
      return {
        inputs: { ...whole.inputs, smallA: tenth.inputs.A, smallB: tenth.inputs.b },
        check: (answer) => (answer.x.length === small ? tenth : whole).check(answer),
      };
    },
    ours: ({ A, b }) => lstsq(A, b, { method }),
    peers: [
      {
        label: `order ${small}`,
        peer: ownBuild,
        call: ({ smallA, smallB }) => lstsq(smallA, smallB, { method }),
      },
    ],
    target: 0.0667,
  });
}

/** One analysis, factorization and solve. The last node's potential stays zero. */
function groundedSolve({ grounded, b }) {
  const cholesky = new SparseCholesky(grounded, 'symmetric');
  const x = new Float64Array(b.length);
  x.set(b.subarray(0, -1));
  cholesky.factorize(grounded.values);
  cholesky.solve(new Matrix(grounded.rows, 1, x.subarray(0, -1)));
  cholesky.release();
  return x;
}

function laplacianProblem(path) {
  const A = SparseMatrix.from(readMatrix(path));
  const { inputs, check } = knownSolution(A, 1);
  const kept = indexRange(A.cols - 1);
  const centred = (x) => {
    const mean = x.reduce((sum, value) => sum + value, 0) / x.length;
    return { x: x.map((value) => value - mean) };
  };
  return {
    inputs: { ...inputs, grounded: submatrix(A, kept, kept) },
    // The grounded solution differs from the shortest by a constant.
    check: (answer) => check(answer.x ? answer : centred(answer)),
  };
}

module.exports = async (bench) => {
  for (const [d, method, peers, target] of DENSE_ROWS) {
    const [order, nullity] = [2000, d].map((size) => bench.size(size));
    await bench.compare({
      name: `semidefinite ${order}, nullity ${nullity}, ${method}`,
      prepare: () => knownSolution(semidefiniteDense(order, nullity, { seed: 1 }), nullity, method),
      ours: ({ A, b }) => lstsq(A, b, { method }),
      peers,
      target,
    });
  }
  for (const method of ['aasen', 'cholesky']) await compareGrowth(bench, method);

  const graph = bench.quick ? 'airfoil1_laplacian' : 'wing_laplacian';
  const name = `semidefinite ${graph}, auto`;
  if (existsSync(folder)) {
    await bench.compare({
      name,
      prepare: () => laplacianProblem(join(folder, `${graph}.mtx.gz`)),
      ours: ({ A, b }) => lstsq(A, b),
      peers: [{ label: 'CHOLMOD, grounded', peer: ownBuild, call: groundedSolve }],
      target: 1 / 2,
    });
  } else if (bench.wants(name)) {
    bench.report.note(`${name} is skipped: no reference data at ${folder} (set GINV_DATA)`);
  }
};
