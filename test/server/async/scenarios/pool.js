// ginv/async and the process around it. The main thread loads the addon only to set its threads.
const { execFile } = require('node:child_process');
const { once } = require('node:events');
const { setImmediate: nextTurn, setTimeout: sleep } = require('node:timers/promises');
const { promisify } = require('node:util');
const { parentPort } = require('node:worker_threads');
const pooled = require('ginv/async');
const { inWorker, play, startWorker } = require('./play');
const { dense, grid, isOnes } = require('./problems');

const solves = async (pool, { A, b }, options) => isOnes((await pool.lstsq(A, b, options)).x);

/** Resolves once a dense and a sparse solve are under way, with more of both in the queue. */
function keepBusy(pool) {
  const start = ([{ A, b }, method]) =>
    new Promise((onProgress) => {
      const again = () => pool.lstsq(A, b, { method, onProgress }).then(again);
      again();
      again();
    });
  const work = [
    [dense(300), 'svd'],
    [grid(50), 'cholesky'],
  ];
  return Promise.all(work.map(start));
}

const endings = {
  exit: () => process.exit(7),
  error: () => Promise.reject(new Error('on purpose')),
  signal: () => process.kill(process.pid, 'SIGTERM'),
};

play({
  async spawnDuringSolves(threads) {
    if (threads) require('ginv').setThreads(Number(threads));
    const problem = dense(400);
    const answers = new Set();
    let spawns = 0;
    // One client at first, so that the pool also goes from idle to busy between spawns.
    async function client(from) {
      while (spawns < 16)
        answers.add(spawns < from ? await sleep(5, true) : await solves(pooled, problem));
    }
    await solves(pooled, problem);
    const clients = Promise.all([0, 8, 8].map(client));
    for (; spawns < 16; spawns++) await promisify(execFile)('true');
    await clients;
    return [...answers];
  },

  /** A getter holds this Worker inside a kernel until the gate opens. */
  stayInKernel(gate) {
    const { native } = require('../../../../dist/kernels/addon');
    const block = {
      get rows() {
        parentPort.postMessage('inside');
        Atomics.wait(gate, 0, 0);
        return 1;
      },
      cols: 1,
      data: new Float64Array(1),
    };
    return native.frobenius(block, 'whole');
  },

  async besideLongKernel() {
    const gate = new Int32Array(new SharedArrayBuffer(4));
    await once(startWorker('stayInKernel', gate), 'message');
    const answers = await Promise.all([1, 2, 3].map(() => solves(pooled, dense(100))));
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
    return answers;
  },

  async endWithJobsRunning(ending) {
    await keepBusy(pooled);
    await sleep(20 * Math.random());
    return endings[ending]();
  },

  /** Leaves behind an open pool, a factorization, a cancelled job and a job that nobody awaits. */
  async naturalEnd() {
    const { A, b } = dense(200);
    globalThis.kept = await pooled.createPool({ workers: 1 }).factorize(A);
    const controller = new AbortController();
    const endless = { tol: 0, maxIterations: 2e9, onProgress: () => controller.abort() };
    const cancelled = await pooled
      .lsqr(A, b, { ...endless, signal: controller.signal })
      .catch((error) => error.code);
    await sleep(20);
    solves(pooled, { A, b }).then((isRight) => (process.exitCode = isRight ? 0 : 1));
    process.exitCode = 2;
    return cancelled;
  },

  async poolInWorker() {
    await keepBusy(pooled);
    return 'busy';
  },

  /** A Worker that is ended takes the threads of its pool along. */
  async ownerEnded() {
    const owner = startWorker('poolInWorker');
    await once(owner, 'message');
    await owner.terminate();
    return inWorker('solveOnce');
  },
  solveOnce: () => solves(pooled, dense(50)),

  /** The most that memory grew, as a share of all the matrices. Nothing forces a collection. */
  async forgottenFactorizations() {
    const [count, { A }] = [700, dense(300)];
    const pool = pooled.createPool({ workers: 1 });
    const kept = await pool.factorize([[2]]);
    const before = process.memoryUsage.rss();
    let most = before;
    for (let k = 0; k < count; k++) {
      await pool.factorize(A);
      most = Math.max(most, process.memoryUsage.rss());
    }
    return {
      share: (most - before) / (count * A.data.byteLength),
      x: [...(await kept.solve([1]))],
    };
  },

  /** Each factor is many times its matrix. Gives the bytes that the process grew by. */
  async forgottenSparseFactors() {
    const side = 18;
    const [i, j, values] = [[], [], []];
    const put = (row, col, value) => (i.push(row), j.push(col), values.push(value));
    for (let k = 0; k < side ** 3; k++) {
      put(k, k, 7);
      for (const step of [1, side, side ** 2].filter((step) => k >= step)) {
        put(k, k - step, -1);
        put(k - step, k, -1);
      }
    }
    const A = pooled.SparseMatrix.fromTriplets(side ** 3, side ** 3, i, j, values);
    const pool = pooled.createPool({ workers: 1 });
    await (await pool.factorize(A)).dispose();
    const sizes = [];
    for (let k = 0; k < 100; k++) {
      await pool.factorize(A);
      sizes.push(process.memoryUsage.rss());
    }
    return Math.max(...sizes) - sizes[0];
  },

  /** Needs --expose-gc. */
  async waitingJobFreesInputs() {
    const input = new WeakRef(dense(20).A);
    const job = pooled.pinv(input.deref());
    await nextTurn();
    globalThis.gc();
    return [input.deref() === undefined, (await job).rows];
  },
});
