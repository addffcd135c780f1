// Runs cases until one is at fault. It notes each before it reads it, as it may not survive.
const { ftruncateSync, openSync, writeSync } = require('node:fs');
const { join } = require('node:path');
const { setImmediate } = require('node:timers/promises');
const { setLimits, setThreads } = require('ginv');
const { warning } = require('ginv/matlab');
const { judge, readersOf } = require('./judge');
const { fileOf, makeCase } = require('./mutate');
const { makeSamples } = require('./samples');

const MOST_CPU_SECONDS = 2;
/** A reader may wait 10 s for HDF5, which loops on some damaged files. */
const MOST_HDF5_SECONDS = 15;
const MOST_GROWTH_BYTES = 200e6;
/** Asking for the cost is dear, and no case is too slow or too large in less time than this. */
const CHECK_AFTER_MS = 20;

function usage() {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, peak: 1024 * maxRSS };
}

function checkCost(name, before, after) {
  const [seconds, growth] = [after.seconds - before.seconds, after.peak - before.peak];
  if (seconds > (/hdf5\.mat/.test(name) ? MOST_HDF5_SECONDS : MOST_CPU_SECONDS)) {
    throw new Error(`it took ${seconds.toFixed(1)} s`);
  }
  if (growth > MOST_GROWTH_BYTES) throw new Error(`it took ${Math.round(growth / 1e6)} MB`);
}

/** Keeps each file open, since opening it costs as much as a case. */
function writerIn(folder) {
  const files = {};
  return (name, content) => {
    const path = join(folder, name);
    const file = (files[name] ??= { descriptor: openSync(path, 'w'), length: 0 });
    const bytes = Buffer.from(content);
    writeSync(file.descriptor, bytes, 0, bytes.length, 0);
    if (bytes.length < file.length) ftruncateSync(file.descriptor, bytes.length);
    file.length = bytes.length;
    return path;
  };
}

async function run({ folder, seed, first, cases, deadline, only }) {
  warning('off');
  setThreads(1);
  // What the default limits let a small file claim would hide what it takes without leave.
  setLimits({ memory: 1e8, emptyLines: 2 ** 20 });
  const samples = await makeSamples(folder, only);
  const put = writerIn(folder);
  for (const sample of samples) {
    const path = put(sample.name, fileOf(sample));
    const outcomes = readersOf(path).map((read) => judge(read, path, {}));
    if (!outcomes.includes('read')) throw new Error(`the sample ${sample.name} gives ${outcomes}`);
  }
  const counts = {};
  let last = usage();
  let checked = performance.now();
  const note = (current) =>
    put('progress', JSON.stringify({ current, counts, seconds: last.seconds }));
  for (let number = first; number < cases && Date.now() < deadline; number++) {
    const { name, bytes, options } = makeCase(samples, seed, number);
    const path = put(name, bytes);
    const readers = readersOf(name);
    note({ number, name, options });
    const outcome = judge(readers[number % readers.length], path, options);
    if (performance.now() - checked > CHECK_AFTER_MS) {
      checkCost(name, last, (last = usage()));
      // Lets threads that were stopped give back their memory.
      await setImmediate();
      checked = performance.now();
    }
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  note();
}

void run(JSON.parse(process.argv[2]));
