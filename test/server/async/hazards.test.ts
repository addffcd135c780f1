// What could crash or hang a process, each in one of its own, on dist/. For spawning beside the
// user's own Workers, see ../kernels/runtime.test.ts.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { needing } from '../../support/needs';
import { geometric, withSingularValues } from '../../support/plain';

const onLinux = needing('Linux', test);

function runNode(args: string[]) {
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, args, {
    cwd: join(__dirname, '../../..'),
    env: { ...process.env, OPENBLAS_NUM_THREADS: undefined },
    encoding: 'utf8',
    timeout: 90_000,
    killSignal: 'SIGKILL',
  });
  return { stdout, stderr, status, signal };
}

function resultOf(args: string[]): unknown {
  const { stdout, ...end } = runNode(args);
  expect(end).toEqual({ stderr: '', status: 0, signal: null });
  return JSON.parse(stdout);
}

const own = (...args: string[]) => [join(__dirname, 'scenarios/own-workers.js'), ...args];
const pool = (...args: string[]) => [join(__dirname, 'scenarios/pool.js'), ...args];

describe("the user's own Workers", () => {
  test('have stack enough for the routines that recurse when threaded', () => {
    const answers = resultOf(own('deepRoutinesInWorker'));
    expect(answers).toMatchObject({ getrf: true, cholmod: true });
    expect(Object.keys(answers).filter((name) => !answers[name])).toEqual([]);
  });

  test('may all be the first to load the addon', () => {
    expect(resultOf(own('firstLoadAtOnce'))).toEqual([true, true, true]);
  });

  test("may outnumber OpenBLAS's buffers", () => {
    expect(resultOf(own('crowd'))).toEqual([true]);
  });

  onLinux('leave the addon loaded when the last one ends', () => {
    expect(resultOf(own('lastWorkerLeaves'))).toEqual([true, true, true]);
  });

  test.each(['dense', 'cholmod', 'spqr', 'results', 'errors'])(
    'may be ended in the middle of a call: %s',
    (kind) => expect(resultOf(own('endedInCall', kind))).toBe(true),
  );

  test('may be at work when the process exits', () => {
    expect(runNode(own('exitBesideWorkers'))).toMatchObject({ stderr: '', status: 7 });
  });
});

describe('a pool', () => {
  test.each([
    ['its own choice of BLAS threads', ''],
    ['two BLAS threads', '2'],
  ])('lets processes be spawned during solves, with %s', (_, threads) => {
    expect(resultOf(pool('spawnDuringSolves', threads))).toEqual([true]);
  });

  test("does not wait for another thread's kernel", () => {
    expect(resultOf(pool('besideLongKernel'))).toEqual([true, true, true]);
  });

  test.each([
    ['exit', { status: 7, stderr: '' }],
    ['error', { status: 1, stderr: expect.stringContaining('Error: on purpose') }],
    ['signal', { signal: 'SIGTERM', stderr: '' }],
  ])('lets the process end by %s with jobs running', (ending, expected) => {
    expect(runNode(pool('endWithJobsRunning', ending))).toMatchObject(expected);
  });

  test('keeps the process alive for its jobs, and no longer', () => {
    expect(resultOf(pool('naturalEnd'))).toBe('ABORT_ERR');
  });

  test('ends with the Worker that owns it', () => {
    expect(resultOf(pool('ownerEnded'))).toBe(true);
  });

  test('serves named imports in a module given with -e', () => {
    const script = `import { Matrix as Plain } from 'ginv';
      import { createPool, GinvError, lstsqStream, Matrix, pinv } from 'ginv/async';
      const H = await pinv([[2]]);
      const { x } = await lstsqStream([[[[4]], [1]]]);
      const error = await createPool().pinv().catch((thrown) => thrown);
      const areSame = H instanceof Plain && Matrix === Plain && error instanceof GinvError;
      console.log(JSON.stringify([areSame, H.get(0, 0), x[0]]));`;
    expect(resultOf(['--input-type=module', '-e', script])).toEqual([true, 0.5, 0.25]);
  });

  test('rejects every job when no thread may start', () => {
    const flag = ['--permission', '--experimental-permission'].find((name) =>
      process.allowedNodeEnvironmentFlags.has(name),
    );
    const script = `const { pinv } = require('ginv/async');
      Promise.all([1, 2, 3, 4].map(() => pinv([[2]]).catch((error) => error.code)))
        .then((codes) => console.log(JSON.stringify(codes)));`;
    const args = [flag, '--allow-fs-read=*', '--no-warnings', '-e', script];
    expect(resultOf(args)).toEqual(Array(4).fill('ERR_WORKER_DIED'));
  });

  // The sanitizers hold on to freed memory, which is what this measures.
  const unlessSanitized = process.env.GINV_ADDON ? test.skip : test;
  unlessSanitized('frees forgotten factorizations before they pile up', () => {
    const { share, x } = resultOf(pool('forgottenFactorizations')) as never;
    expect(x).toEqual([0.5]);
    expect(share).toBeLessThan(1);
  });

  unlessSanitized('counts a forgotten factor at its own size, not at that of its matrix', () => {
    // A hundred factors of 7 MB.
    expect(resultOf(pool('forgottenSparseFactors'))).toBeLessThan(300e6);
  });

  test('refuses a detached vector as the plain call does', () => {
    const script = `const b = new Float64Array(3);
      structuredClone(b.buffer, { transfer: [b.buffer] });
      require('ginv/async').pinv(b).catch((error) => console.log(JSON.stringify(error.code)));`;
    expect(resultOf(['-e', script])).toBe('ERR_SHAPE');
  });

  test("holds only its own copy of a waiting job's inputs", () => {
    expect(resultOf(['--expose-gc', ...pool('waitingJobFreesInputs')])).toEqual([true, 20]);
  });
});

test('a job takes the BLAS down to one thread, and a forced close gives the others back', () => {
  const script = `
    const { runtimeInfo } = require('ginv');
    const pool = require('ginv/async').createPool({ workers: 1 });
    const counts = [runtimeInfo().threads];
    const A = ${JSON.stringify(withSingularValues(30, 20, geometric(8, 1, 0.1)).toArray())};
    new Promise((onProgress) => {
      pool.minNormInverse(A, { gap: 0, maxIterations: 2e9, onProgress }).catch(() => {});
    }).then(async () => {
      counts.push(runtimeInfo().threads);
      await pool.close({ force: true });
      console.log(JSON.stringify([...counts, runtimeInfo().threads]));
    });`;
  const [before, ...later] = resultOf(['-e', script]);
  expect(later).toEqual([1, before]);
});
