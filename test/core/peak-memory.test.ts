// The limit `memory` holds for the process's real size, and a limit on address space is named.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describeCapped, plainEnv } from '../support/capped';

const options = {
  env: plainEnv,
  encoding: 'utf8',
  timeout: 60_000,
  killSignal: 'SIGKILL',
} as const;

describeCapped('a limit of 50 MB holds', () => {
  test.each([
    ['lstsq of indicators', 'converged'],
    ['mldivide of indicators', 'ERR_TOO_LARGE'],
    ['lstsq with a full AᵀA', 'converged'],
    ['factorize with a full AᵀA', 'ERR_TOO_LARGE'],
    ['mldivide of two rows', 'done'],
    ['mldivide of two longer rows', 'ERR_TOO_LARGE'],
    ['lstsq of two columns', 'converged'],
    ['regularizedPinv of two columns', 'done'],
    ['factorize of empty lines', 'ERR_TOO_LARGE'],
  ])('%s: %s', (name, expected) => {
    const words = ['--expose-gc', join(__dirname, 'peak-memory.js'), name, '5e7'];
    const { outcome, bytes } = JSON.parse(spawnSync(process.execPath, words, options).stdout);
    expect(outcome).toBe(expected);
    expect(bytes).toBeLessThan(5e7);
  });
});

describeCapped('with little address space', () => {
  // Node's own size varies, so the limit is set from inside. One arena keeps that size steady.
  const program = (bytes) => `
    const size = 1024 * /VmSize:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
    child_process.execFileSync('prlimit', ['--pid=' + process.pid, '--as=' + (size + ${bytes})]);
    try {
      const ginv = require('ginv');
      ginv.setThreads(8);
      console.log('rank', ginv.factorize(require('ginv/matlab').rand(200)).rank);
    } catch (error) {
      console.log(error.code, error.message);
    }`;

  test.each([
    [3e7, /^ERR_TOO_LARGE .*ulimit -v/],
    [1.5e8, /^ERR_TOO_LARGE .*ulimit -v/],
    [2.6e8, /^rank 200/],
    [3.6e8, /^rank 200/],
    [2e9, /^rank 200/],
  ])('%d bytes to spare', (bytes, expected) => {
    const { stdout, status } = spawnSync(process.execPath, ['-e', program(bytes)], {
      ...options,
      cwd: join(__dirname, '../..'),
      env: { ...plainEnv, MALLOC_ARENA_MAX: '1' },
    });
    expect(stdout).toMatch(expected);
    expect(status).toBe(0);
  });
});
