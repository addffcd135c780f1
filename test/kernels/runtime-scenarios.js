// `node runtime-scenarios.js NAME` plays one scenario of runtime.test.ts and prints its result.
const { execFileSync } = require('node:child_process');
const { once } = require('node:events');
const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');

const runtime = () => require('../../dist/kernels/runtime/runtime');
const configured = () => require('../../dist/kernels/addon').native;
const unconfigured = () => require(process.env.GINV_ADDON ?? '../../build/Release/ginv.node');

async function inWorker(name, argument) {
  const worker = new Worker(__filename, { workerData: { name, argument } });
  const [[result]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
  return result;
}

/** Does `disturb` 30 times while two Workers multiply. Gives whether each got right answers. */
function besideBlas(threads, disturb) {
  runtime().setThreads(threads);
  const state = new Int32Array(new SharedArrayBuffer(8));
  const workers = [inWorker('multiply', state), inWorker('multiply', state)];
  while (Atomics.load(state, 0) < workers.length) Atomics.wait(state, 1, 0, 5);
  for (let round = 0; round < 30; round++) {
    disturb(round);
    Atomics.wait(state, 1, 0, 5);
  }
  Atomics.store(state, 1, 1);
  return Promise.all(workers);
}

const scenarios = {
  threads: () => runtime().runtimeInfo().threads,
  isSound: () => configured().coreIsSound(),

  /** `state` holds the number of Workers that have started, and a flag to stop. */
  multiply(state) {
    let isRight = scenarios.isSound();
    Atomics.add(state, 0, 1);
    while (!Atomics.load(state, 1)) isRight = scenarios.isSound() && isRight;
    return isRight;
  },

  askForPrescott() {
    unconfigured().configure(1, 'Prescott');
    return runtime().runtimeInfo().blasCore;
  },

  quotaOfOne() {
    unconfigured().configure(1, '');
    return scenarios.threads();
  },

  async workerKeepsThreads() {
    runtime().setThreads(3);
    return [await inWorker('threads'), scenarios.threads()];
  },

  async workersComeAndGo() {
    const wave = () => Promise.all([1, 2, 3, 4].map(() => inWorker('isSound')));
    return [...(await wave()), ...(await wave())];
  },

  spawnBesideBlas: () => besideBlas(2, () => execFileSync('true')),
  spawnBesideSerialBlas: () => besideBlas(1, () => execFileSync('true')),
  setThreadsBesideBlas: () => besideBlas(2, (round) => runtime().setThreads(1 + (round % 3))),
};

if (isMainThread) {
  Promise.resolve(scenarios[process.argv[2]]()).then((result) =>
    console.log(JSON.stringify(result)),
  );
} else {
  parentPort.postMessage(scenarios[workerData.name](workerData.argument));
}
