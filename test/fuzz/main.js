// npm run fuzz -- [--seconds 60] [--cases N] [--seed 1] [--only mps] [--keep FOLDER]
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { parseArgs } = require('node:util');

const SILENCE_MS = 60_000;
const MOST_FAULTS = 20;
/** Every case is a file, which is cheapest in memory. */
const SCRATCH = existsSync('/dev/shm') ? '/dev/shm' : tmpdir();

/** Runs a child until it ends. Gives the case that it died of, if any. */
async function watch(job, totals) {
  const words = ['--max-old-space-size=256', join(__dirname, 'child.js'), JSON.stringify(job)];
  const progress = join(job.folder, 'progress');
  writeFileSync(progress, '');
  const child = spawn(process.execPath, words);
  const watchdog = setInterval(() => {
    if (Date.now() - statSync(progress).mtimeMs > SILENCE_MS) child.kill('SIGKILL');
  }, 1000);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const [status, signal] = await once(child, 'close');
  clearInterval(watchdog);
  const noted = readFileSync(progress, 'utf8');
  if (!noted) throw new Error(`the fuzzer did not start:\n${stderr}`);
  const { current, counts, seconds } = JSON.parse(noted);
  for (const [outcome, count] of Object.entries(counts)) {
    totals[outcome] = (totals[outcome] ?? 0) + count;
    totals.cases += count;
  }
  totals.cpuSeconds += Math.round(seconds);
  if (status === 0) return undefined;
  totals.cases++;
  const silent = signal === 'SIGKILL' ? 'it hung' : `it ended with ${signal ?? status}`;
  return { ...current, stderr, cause: /^(\w*Error|FATAL).*/m.exec(stderr)?.[0] ?? silent };
}

function readArguments() {
  const text = { type: 'string' };
  const options = { seconds: text, cases: text, seed: text, only: text, keep: text };
  const { values } = parseArgs({ options });
  const { cases = 1e15, seconds = values.cases ? 1e9 : 60, seed = 1, only = '' } = values;
  if (![cases, seconds, seed].every((value) => /^\d+$/.test(value))) {
    throw new Error('--seconds, --cases and --seed take whole numbers');
  }
  const keep = values.keep ?? join(tmpdir(), 'ginv-fuzz-faults');
  return { cases: +cases, deadline: Date.now() + 1000 * seconds, seed: +seed, only, keep };
}

async function main() {
  const { keep, ...job } = readArguments();
  const folder = mkdtempSync(join(SCRATCH, 'ginv-fuzz-'));
  const counts = { cases: 0, cpuSeconds: 0, faults: 0 };
  try {
    for (let first = 0; counts.faults < MOST_FAULTS; counts.faults++) {
      const fault = await watch({ ...job, folder, first }, counts);
      if (!fault) break;
      const kept = join(keep, `${job.seed}-${fault.number}-${fault.name}`);
      cpSync(join(folder, fault.name), kept);
      writeFileSync(`${kept}.log`, fault.stderr);
      console.error(`${kept} with ${JSON.stringify(fault.options)}: ${fault.cause}`);
      first = fault.number + 1;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log(JSON.stringify(counts));
  process.exitCode = Number(counts.faults > 0);
}

void main();
