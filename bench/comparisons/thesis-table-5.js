// BA-GMRES with Greville's preconditioner in natural order, beside Tables 5.3 and 5.4 of Cui's thesis.
const { baGmres, greville } = require('ginv');
const { indicesWhere } = require('../../dist/core/indices');
const { Random } = require('../../dist/core/random');
const { toSparseMatrix, sparseTranspose } = require('../../dist/core/sparse-matrix');
const { columnCounts, rowCounts, submatrix } = require('../../dist/core/sparse-structure');
const { collection } = require('../problems/collection');

// file, dropTol, switchTol, and the thesis's dependent columns and steps
const TABLES = {
  5.3: [
    ['lp_80bau3b', 0.1, 17],
    ['lp_bnl2', 0.06, 64],
    ['lp_d2q06c', 0.002, 32],
    ['lp_capri', 0.01, 17],
    ['lp_fit1p', 1e-4, 7],
    ['lp_fit2p', 1e-5, 5],
    ['lp_maros', 1e-6, 3],
    ['lp_perold', 0.01, 17],
    ['lp_pilot', 0.05, 63],
    ['lp_pilot_we', 0.1, 41],
    ['lp_scfxm1', 1e-3, 20],
    ['lp_scfxm2', 5e-5, 5],
    ['lp_scfxm3', 5e-5, 6],
    ['lp_stocfor2', 5e-5, 25],
    ['lp_share1b', 1e-3, 6],
    ['lp_vtp_base', 2e-6, 5],
  ].map(([name, dropTol, steps]) => [name, dropTol, 0, 0, steps]),
  5.4: [
    ['beaflw', 1e-5, 1e-10, 28, 66],
    ['beause', 1e-6, 1e-10, 35, 22],
    ['lp_cycle', 1e-4, 1e-6, 17, 43],
    ['Maragal_2', 1e-4, 1e-3, 38, 36],
    ['Pd_rhs', 1e-4, 1e-8, 3, 4],
  ],
};

function tallAndCompact(given) {
  const used = (counts) => indicesWhere(counts, (count) => count > 0);
  const A = submatrix(given, used(rowCounts(given)), used(columnCounts(given)));
  return toSparseMatrix(A.rows < A.cols ? sparseTranspose(A) : A);
}

module.exports = (bench) => {
  for (const [number, rows] of Object.entries(TABLES)) {
    const title = `thesis Table ${number}`;
    if (!bench.wants(title)) continue;
    const files = collection(bench);
    bench.report.note(`  ${title}: dependent columns and steps, the thesis's in brackets`);
    for (const [name, dropTol, switchTol, dependent, steps] of bench.quick
      ? rows.slice(3, 4)
      : rows) {
      const found = files.find(({ file }) => file.startsWith(`${name}.`));
      if (!found) continue;
      const A = tallAndCompact(found.load());
      const random = new Random(1);
      const b = Float64Array.from({ length: A.rows }, () => random.uniform());
      const preconditioner = greville(A, { dropTol, switchTol, ordering: 'natural' });
      const { iterations, status } = baGmres(A, b, { preconditioner, maxIterations: 500 });
      const columns = `${preconditioner.dependentColumns.length} (${dependent})`;
      bench.report.note(
        `    ${name.padEnd(12)}${columns.padStart(9)}${`${iterations} (${steps})`.padStart(11)}  ${status}`,
      );
    }
  }
};
