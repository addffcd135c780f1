// ginv in Workers that the user started. The main thread loads it only where it says `ginv()`.
const { throws } = require('node:assert');
const { once } = require('node:events');
const { readFileSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { parentPort } = require('node:worker_threads');
const { inWorker, play, startWorker } = require('./play');

const ginv = () => require('ginv');
const addon = () => require(process.env.GINV_ADDON ?? '../../../../build/Release/ginv.node');
const problems = () => require('./problems');
const times = (count, make) => Promise.all(Array.from({ length: count }, make));
/** Counts the Workers that have yet to arrive. */
const gateFor = (count) => new Int32Array(new SharedArrayBuffer(4)).fill(count);

function solver({ A, b }, method) {
  return () => problems().isOnes(ginv().lstsq(A, b, { method }).x);
}

/** Each makes a step to repeat. */
const steps = {
  dense: () => solver(problems().dense(300), 'auto'),
  cholmod: () => solver(problems().grid(40), 'cholesky'),
  spqr: () => solver(problems().grid(30), 'qr'),
  // These spend their time where the addon builds results and errors, which needs JavaScript.
  results() {
    const { A } = problems().grid(2);
    return () => [
      addon().spqr(Infinity, A, 0, 'amd'),
      addon().cholmodAnalyze(Infinity, A, 'symmetric'),
    ];
  },
  errors() {
    const throwing = {
      get rows() {
        throw 'not an Error';
      },
    };
    return () => {
      for (const block of [{ rows: 1, cols: 1 }, throwing]) throws(() => addon().getrf(block));
    };
  },
};

async function repeating(kind) {
  const worker = startWorker('repeat', kind);
  await once(worker, 'message');
  return worker;
}

play({
  solve: (kind) => steps[kind]()(),

  repeat(kind) {
    const step = steps[kind]();
    step();
    parentPort.postMessage('started');
    for (;;) step();
  },

  /** The routines that recurse when they are threaded, directly and under CHOLMOD. */
  deepRoutines() {
    const { dense, isOnes } = problems();
    const { A, b } = dense(800);
    const [LU, pivots, x] = [A.clone(), new Int32Array(A.rows), b.slice()];
    ginv().setThreads(2);
    addon().getrf(LU, pivots);
    addon().getrs(LU, pivots, 'plain', { rows: A.rows, cols: 1, data: x });
    const small = dense(400);
    const sparse = { ...small, A: ginv().SparseMatrix.from(small.A) };
    const methods = ['svd', 'qr', 'cod', 'aasen', 'tridiagonal', 'cholesky'];
    return {
      getrf: isOnes(x),
      pinv: ginv().penrose(A, ginv().pinv(A)).p1 < 1e-12,
      cholmod: solver(sparse, 'cholesky')(),
      spqr: solver(sparse, 'qr')(),
      ...Object.fromEntries(methods.map((method) => [method, solver(small, method)()])),
    };
  },
  deepRoutinesInWorker: () => inWorker('deepRoutines'),

  /** Node closes an addon with the last Worker that loaded it, under OpenBLAS's threads. */
  async lastWorkerLeaves() {
    const first = await inWorker('solve', 'dense');
    const isLoaded = readFileSync('/proc/self/maps', 'utf8').includes('ginv.node');
    return [first, isLoaded, await inWorker('solve', 'cholmod')];
  },

  configureAtOnce(gate) {
    const { configure } = addon();
    Atomics.sub(gate, 0, 1);
    // Spinning, since threads that are woken leave too far apart.
    while (Atomics.load(gate, 0) > 0);
    configure(2, '');
    return steps.dense()();
  },

  firstLoadAtOnce() {
    const gate = gateFor(3);
    return times(3, () => inWorker('configureAtOnce', gate));
  },

  /** The product is long, so that all of them are inside it together. */
  multiplyInCrowd({ gate, ones }) {
    const { gemm } = addon();
    const C = { rows: ones.cols, cols: ones.cols, data: new Float64Array(ones.cols ** 2) };
    if (Atomics.sub(gate, 0, 1) === 1) Atomics.notify(gate, 0);
    for (let left; (left = Atomics.load(gate, 0)) > 0;) Atomics.wait(gate, 0, left);
    gemm(1, ones, 'adjoint', ones, 'plain', 0, C);
    return C.data.every((value) => value === ones.rows);
  },

  /** OpenBLAS has 128 buffers, one for each call under way and each thread it has ever started. */
  async crowd(count = 72) {
    ginv().setThreads(64);
    ginv().setThreads(1);
    const [rows, cols] = [24_000, 128];
    const ones = {
      rows,
      cols,
      data: new Float64Array(new SharedArrayBuffer(8 * rows * cols)).fill(1),
    };
    const shared = { gate: gateFor(count), ones };
    return [...new Set(await times(count, () => inWorker('multiplyInCrowd', shared)))];
  },

  /** Afterwards nothing may be left locked, or changing the threads would wait for ever. */
  async endedInCall(kind) {
    await times(2, async (_, k) => {
      const worker = await repeating(kind);
      await sleep(3 * k);
      await worker.terminate();
    });
    ginv().setThreads(2);
    return steps.dense()();
  },

  async exitBesideWorkers() {
    await Promise.all(['dense', 'cholmod', 'results'].map(repeating));
    process.exit(7);
  },
});
