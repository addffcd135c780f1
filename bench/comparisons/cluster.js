// What a queued call costs, and how the time of lstsqShards grows with rows and with workers.
// Redis and the workers, of one thread each, all run on this machine.
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { availableParallelism, tmpdir } = require('node:os');
const { join } = require('node:path');
const { lstsq, Matrix } = require('ginv');
const { createCluster } = require('ginv/cluster');
const { Redis } = require('ioredis');
const { Random } = require('../../dist/core/random');
const {
  hasRedis,
  killAll,
  spawnWorker,
  startRedis,
} = require('../../test/server/cluster/processes');
const { exceeds, minus, norm, times } = require('../problems/vectors');

const NAME = 'cluster';
const COLS = 20;
const SHARDS = 16;
/** For a queued solve of order 1000. */
const MOST_SECONDS = 0.15;
const random = new Random(1);

/** Entries of three decimals and whole coefficients, so that a table holds the problem exactly. */
function problem(rows, cols) {
  const data = Float64Array.from({ length: rows * cols }, () => Math.round(1e4 * random.uniform()));
  const x = Float64Array.from({ length: cols }, (_, j) => j + 1);
  const b = times(new Matrix(rows, cols, data), x).map((entry) => entry / 1e3);
  const A = new Matrix(
    rows,
    cols,
    data.map((entry) => entry / 1e3),
  );
  const check = (found) => exceeds('relative error', norm(minus(x, found)) / norm(x), 1e-8);
  return { A, b, check };
}

function writeShards(folder, rows) {
  const { A, b, check } = problem(Math.min(rows / SHARDS, 12_500), COLS);
  const lines = A.toArray().map((row, i) => `${row},${b[i]}\n`);
  const text = lines.join('').repeat(rows / SHARDS / A.rows);
  const paths = Array.from({ length: SHARDS }, (_, k) => `${rows}-${k}.csv`);
  for (const path of paths) writeFileSync(join(folder, path), text);
  return { rows, paths, check, bytes: SHARDS * text.length };
}

/** The median over the rounds, after an untimed one whose answer is checked. */
async function measure(bench, label, call, check, repeats = 1) {
  const fault = check((await call()).x);
  const seconds = [];
  for (let round = 0; round < bench.rounds; round++) {
    const start = performance.now();
    for (let k = 0; k < repeats; k++) await call();
    seconds.push((performance.now() - start) / 1000 / repeats);
  }
  return { label, fault, seconds: seconds.sort((a, b) => a - b)[seconds.length >> 1] };
}

async function compareCalls(bench, cluster) {
  for (const [order, repeats] of [
    [10, 200],
    [300, 10],
    [bench.size(1000), 2],
  ]) {
    const { A, b, check } = problem(order, order);
    const queued = await measure(bench, 'queued', () => cluster.lstsq(A, b), check, repeats);
    const here = await measure(bench, 'in process', () => lstsq(A, b), check, repeats);
    const name = `${NAME} lstsq ${order}×${order}`;
    bench.report.timing(name, [queued, here], here.seconds / queued.seconds);
    if (order !== 1000) continue;
    const detail = `${(1000 * queued.seconds).toFixed(0)} ms, for a target of ${1000 * MOST_SECONDS}`;
    bench.report.ratio(`${name}, queued`, detail, MOST_SECONDS / queued.seconds, 1);
  }
}

module.exports = async (bench) => {
  if (!bench.wants(NAME)) return;
  if (!hasRedis) return bench.report.note(`${NAME} is skipped: no redis-server`);
  const folder = mkdtempSync(join(tmpdir(), 'ginv-bench-'));
  const { url } = await startRedis();
  const [cluster, admin] = [createCluster({ redis: url }), new Redis(url)];
  const received = async () => Number(/total_net_input_bytes:(\d+)/.exec(await admin.info())[1]);
  const addWorker = () => spawnWorker(url, '--data', folder, '--threads', '1');
  try {
    await addWorker();
    await compareCalls(bench, cluster);
    const tables = [1e6, 4e6].map((rows) => writeShards(folder, bench.size(rows)));
    const alone = [];
    for (let workers = 1; workers <= Math.min(availableParallelism(), 4); workers++) {
      if (workers > 1) await addWorker();
      for (const [k, { rows, paths, check, bytes }] of tables.entries()) {
        const fit = () => cluster.lstsqShards(paths, { target: COLS });
        const before = await received();
        const entry = await measure(bench, `${workers} at work`, fit, check);
        const sent = ((await received()) - before) / (bench.rounds + 1);
        alone[k] ??= entry.seconds;
        bench.report.timing(`${NAME} shards ${rows}×${COLS}`, [entry], alone[k] / entry.seconds);
        bench.report.note(
          `    ${(bytes / 1e6).toFixed(0)} MB read, ${(sent / 1e3).toFixed(0)} kB sent to Redis`,
        );
      }
    }
  } finally {
    admin.disconnect();
    await cluster.close({ force: true });
    await killAll();
    rmSync(folder, { recursive: true });
  }
};
