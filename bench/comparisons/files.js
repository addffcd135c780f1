// Reading text: Matrix Market beside SciPy's mmread, and a table beside NumPy's loadtxt.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { appendFileSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { text } = require('node:stream/consumers');
const { pipeline } = require('node:stream/promises');
const { readMatrix } = require('ginv');
const { Random } = require('../../dist/core/random');
const { openContents } = require('../../dist/io/read');
const { scipy } = require('../peers');

const PER_COLUMN = 10;
const TABLE_COLS = 20;
const BATCH = 10_000;

/** The sum of the doubles' bits, which depends on every last digit and not on their order. */
function checksum(values) {
  const words = new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
  return words.reduce((sum, word) => (sum + word) >>> 0, 0);
}

const differs = (values, expected) =>
  checksum(values) === expected ? undefined : 'the values are not those that were written';

/** Distinct places, by columns or scattered, and values of 16 or 17 digits. Gives their checksum. */
function writeMarket(path, entries, isSorted) {
  const n = entries / PER_COLUMN;
  const random = new Random(1);
  const { data } = random.normalMatrix(entries, 1);
  const order = Int32Array.from(data, (_, k) => k);
  for (let k = 1; k < entries && !isSorted; k++) {
    const other = random.index(k + 1);
    [order[k], order[other]] = [order[other], order[k]];
  }
  const band = n / PER_COLUMN;
  const line = (k) => {
    const row = (k % PER_COLUMN) * band + random.index(band);
    return `${row + 1} ${Math.floor(k / PER_COLUMN) + 1} ${data[k]}\n`;
  };
  writeFileSync(path, `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${entries}\n`);
  for (let k = 0; k < entries; k += BATCH) {
    appendFileSync(path, Array.from(order.subarray(k, k + BATCH), line).join(''));
  }
  return checksum(data);
}

/** One batch of rows over and over, with six decimals. Gives their checksum. */
function writeTable(path, rows) {
  const batch = new Random(2).normalMatrix(BATCH, TABLE_COLS).toArray();
  const cells = batch.map((row) => row.map((value) => value.toFixed(6)));
  const bytes = Buffer.from(`${cells.join('\n')}\n`);
  writeFileSync(path, '');
  for (let i = 0; i < rows; i += BATCH) appendFileSync(path, bytes);
  return ((rows / BATCH) * checksum(Float64Array.from(cells.flat(), Number))) % 2 ** 32;
}

module.exports = async (bench) => {
  const folder = mkdtempSync(join(tmpdir(), 'ginv-files-'));
  try {
    await compareMarket(bench, join(folder, 'A.mtx'));
    await compareTable(bench, join(folder, 'A.csv'));
    await weighRegression(bench, join(folder, 'peak.js'));
  } finally {
    rmSync(folder, { recursive: true });
  }
};

async function compareMarket(bench, path) {
  const entries = bench.size(5_000_000);
  const call = `mmread(${JSON.stringify(path)}).data`;
  for (const order of ['by columns', 'scattered']) {
    await bench.compare({
      name: `files Matrix Market, ${entries} entries ${order}`,
      prepare() {
        const expected = writeMarket(path, entries, order === 'by columns');
        return { inputs: {}, check: ({ values, data }) => differs(values ?? data, expected) };
      },
      ours: () => readMatrix(path),
      peers: [scipy('SciPy', call)],
      target: 0.5,
    });
  }
  const name = `files memory Matrix Market, ${entries} entries`;
  if (!bench.wants(name)) return;
  const job = [__filename, 'readMarket', path, writeMarket(path, entries, false)];
  // The matrix takes 12 bytes to an entry.
  bench.memory({ name, job, limit: 4 * 12 * entries, beyondInput: true });
}

async function compareTable(bench, path) {
  const rows = bench.size(500_000);
  await bench.compare({
    name: `files CSV ${rows}×${TABLE_COLS}`,
    prepare() {
      const expected = writeTable(path, rows);
      return { inputs: {}, check: ({ data }) => differs(data, expected) };
    },
    ours: () => readMatrix(path),
    peers: [scipy('NumPy', `np.loadtxt(${JSON.stringify(path)}, delimiter=',')`)],
  });
  const tall = bench.size(10_000_000);
  const name = `files memory CSV ${tall}×${TABLE_COLS} by blocks`;
  if (!bench.wants(name)) return;
  bench.memory({
    name,
    job: [__filename, 'streamTable', path, writeTable(path, tall)],
    limit: 2e8,
  });
}

/** The command itself, on a pipe. Rows come in pairs with errors of ±1/2, so the fit is exact. */
async function weighRegression(bench, spy) {
  const rows = bench.size(10_000_000);
  const name = `files memory ginv solve - --target y, ${rows}×${TABLE_COLS}`;
  if (!bench.wants(name)) return;
  const x = Array.from({ length: TABLE_COLS - 1 }, (_, j) => j - 9);
  const pairs = new Random(3)
    .normalMatrix(BATCH / 2, x.length)
    .toArray()
    .map((draws) => {
      const row = draws.map((value) => value.toFixed(6));
      const y = row.reduce((sum, value, j) => sum + value * x[j], 0);
      return `${row},${(y + 0.5).toFixed(6)}\n${row},${(y - 0.5).toFixed(6)}\n`;
    });
  const table = [
    `${x.map((_, j) => `x${j}`)},y\n`,
    ...Array(rows / BATCH).fill(Buffer.from(pairs.join(''))),
  ];

  const harness = JSON.stringify(require.resolve('../harness/memory'));
  writeFileSync(spy, `process.on('exit', () => console.error(require(${harness}).peakBytes()))`);
  const main = require.resolve('../../dist/cli/main');
  const child = spawn(process.execPath, ['-r', spy, main, 'solve', '-', '--target', 'y', '--json']);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
    pipeline(table, child.stdin).catch(() => {}),
  ]);
  const isRight = () => {
    const result = JSON.parse(stdout);
    const errors = x.map((value, j) => result.x[j] - value);
    return Math.hypot(...errors, (2 * result.residualNorm) / Math.sqrt(rows) - 1) < 1e-9;
  };
  const fault = status !== 0 ? stderr : isRight() ? undefined : 'the fit is wrong';
  const peak = Number(stderr.trim().split('\n').at(-1));
  bench.report.memory(name, peak, bench.quick ? undefined : 3e8, fault);
}

module.exports.readMarket = (path, expected) => ({
  run: () => readMatrix(path),
  check: ({ values }) => differs(values, expected),
});

module.exports.streamTable = (path, expected) => ({
  run() {
    let sum = 0;
    for (const { data } of openContents(path, {}).blocks) sum = (sum + checksum(data)) >>> 0;
    return sum;
  },
  check: (sum) => (sum === expected ? undefined : 'the values are not those that were written'),
});
