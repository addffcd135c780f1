// `node FILE NAME [ARGUMENT]` plays one of the file's scenarios and prints its result.
const { once } = require('node:events');
const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');

function play(scenarios) {
  const [name, argument] = isMainThread ? process.argv.slice(2) : workerData;
  Promise.resolve(scenarios[name](argument)).then((result) => {
    if (isMainThread) console.log(JSON.stringify(result));
    else parentPort.postMessage(result);
  });
}

/** Plays a scenario of the same file in a Worker with Node's default limits. */
function startWorker(name, argument) {
  return new Worker(require.main.filename, { workerData: [name, argument] });
}

async function inWorker(name, argument) {
  const worker = startWorker(name, argument);
  const [[result]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
  return result;
}

module.exports = { inWorker, play, startWorker };
