// `ginv fit` on a large file, beside NumPy's loadtxt and lstsq. Neither side's start-up is timed.
const { spawnSync } = require('node:child_process');
const { appendFileSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { fitFile } = require('../../dist/cli/fit/run');
const { Random } = require('../../dist/core/random');
const { scipy } = require('../peers');

const COLS = 20;
const BATCH = 20_000;
const LIMIT = 3e8;

/** The number of levels of each category. The other predictors are numbers. */
const TABLES = { numbers: [], '3 categories': [4, 12, 30], 'a category of 5000 levels': [5000] };

/** Rows come in pairs with errors of ±1/2, so the slopes are exact. Gives them. */
function writeTable(path, rows, levels) {
  const slopes = Array.from({ length: COLS - 1 - levels.length }, (_, j) => j - 9);
  const random = new Random(4);
  const pairs = random
    .normalMatrix(BATCH / 2, slopes.length)
    .toArray()
    .map((draws, i) => {
      const numbers = draws.map((value) => value.toFixed(6));
      const codes = levels.map((count) => (i < count ? i : random.index(count)));
      const y = numbers.reduce((sum, value, j) => sum + value * slopes[j], 0);
      const mean = codes.reduce((sum, code) => sum + (code % 7), y);
      const row = [...numbers, ...codes.map((code) => `level${code}`)];
      return `${row},${(mean + 0.5).toFixed(6)}\n${row},${(mean - 0.5).toFixed(6)}\n`;
    });
  const names = [...slopes.map((_, j) => `x${j}`), ...levels.map((_, j) => `g${j}`), 'y'];
  writeFileSync(path, `${names}\n`);
  const bytes = Buffer.from(pairs.join(''));
  for (let i = 0; i < rows; i += BATCH) appendFileSync(path, bytes);
  return slopes;
}

/** Reads the file once, with categories as bytes, and gives the intercept and then the slopes. */
function numpyCall(path, levels) {
  const count = COLS - 1 - levels.length;
  const fields = [
    `('x', float, ${count})`,
    ...levels.map((_, j) => `('g${j}', 'S9')`),
    "('y', float)",
  ];
  const table = `np.loadtxt(${JSON.stringify(path)}, [${fields}], delimiter=',', skiprows=1)`;
  const indicators = levels.map(
    (n, j) => `np.eye(${n})[:, 1:][np.unique(T['g${j}'], return_inverse=True)[1]]`,
  );
  const X = `np.column_stack([np.ones(len(T)), ${["T['x']", ...indicators]}])`;
  return `(lambda T: np.linalg.lstsq(${X}, T['y'], rcond=None)[0])(${table})`;
}

const estimatesOf = ({ terms }) => Float64Array.from(terms, ({ estimate }) => estimate);

function runCommand(path, nodeFlags) {
  const words = [require.resolve('../../dist/cli/main'), 'fit', path, '--target', 'y', '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, ...words], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(stderr);
  return { x: estimatesOf(JSON.parse(stdout)), stderr };
}

module.exports = async (bench) => {
  const folder = mkdtempSync(join(tmpdir(), 'ginv-fit-'));
  const [path, spy] = ['table.csv', 'peak.js'].map((name) => join(folder, name));
  const harness = JSON.stringify(require.resolve('../harness/memory'));
  writeFileSync(spy, `process.on('exit', () => console.error(require(${harness}).peakBytes()))`);
  const rows = bench.size(1_000_000);
  try {
    for (const [kind, levels] of Object.entries(TABLES)) {
      const [name, memoryName] = ['', 'memory '].map(
        (what) => `fit table ${what}${rows}×${COLS}, ${kind}`,
      );
      // NumPy has no room for thousands of indicator columns.
      const hasPeer = levels.every((count) => count < 100);
      if (!(hasPeer && bench.wants(name)) && !bench.wants(memoryName)) continue;
      const slopes = writeTable(path, rows, levels);
      const check = (answer) => {
        const x = answer.data ?? answer;
        return slopes.every((slope, j) => Math.abs(x[j + 1] - slope) < 1e-9)
          ? undefined
          : 'the fit is wrong';
      };
      if (hasPeer) {
        await bench.compare({
          name,
          prepare: () => ({ inputs: {}, check }),
          ours: () => estimatesOf(fitFile(path, { target: 'y', intercept: true }).statistics),
          peers: [scipy('NumPy', numpyCall(path, levels))],
          target: 2,
        });
      }
      if (!bench.wants(memoryName)) continue;
      const { x, stderr } = runCommand(path, ['-r', spy]);
      bench.report.memory(memoryName, Number(stderr), bench.quick ? undefined : LIMIT, check(x));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
};
