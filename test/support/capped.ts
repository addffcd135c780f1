import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { needing } from './needs';

/** Like `describe`, for tests that call {@link runCapped}. */
export const describeCapped = needing('util-linux', describe);

// Not under the sanitizers, which hold on to freed memory and so would use up the cap.
export const plainEnv = {
  ...process.env,
  ...(process.env.GINV_ADDON && { GINV_ADDON: '', LD_PRELOAD: '' }),
};

/** The cap is set once the BLAS has reserved its buffers, whose size depends on the machine. */
const program = (setUp, calls, bytes) => `
const ginv = require('ginv');
const matlab = require('ginv/matlab');
${setUp}
const reserved = 1024 * /VmData:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
child_process.execFileSync('prlimit', ['--pid=' + process.pid, '--data=' + (reserved + ${bytes})]);
assert.throws(() => new ArrayBuffer(${2 * bytes}), RangeError, 'the cap does not hold');
const outcomes = [${calls.map((call) => `() => { ${call} }`)}].map((call) => {
  try {
    return String(call());
  } catch (error) {
    return error.code + ' ' + error.message;
  }
});
console.log(JSON.stringify(outcomes));`;

/**
 * Runs each of `calls`, which are bodies of functions, in one process that the system allows
 * `bytes` of further memory. Gives for each what it returned, or its error's code and message.
 */
export function runCapped(calls, { setUp = '', bytes = 4e8, heapMegabytes = 128 } = {}) {
  const words = [`--max-old-space-size=${heapMegabytes}`, '-e', program(setUp, calls, bytes)];
  const options = { cwd: join(__dirname, '../..'), encoding: 'utf8', timeout: 100_000 } as const;
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, words, {
    ...options,
    env: plainEnv,
  });
  if (status !== 0) throw new Error(`the process ended with ${signal ?? status}:\n${stderr}`);
  return JSON.parse(stdout);
}
