// The state under test belongs to the process, so most cases run in one of their own, on dist/.
import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { availableCpus } from '../../lib/kernels/runtime/cpus';
import { runtimeInfo, setThreads } from '../../lib/kernels/runtime/runtime';
import { scratchFolder } from '../support/scratch';
import { needing } from '../support/needs';

const root = join(__dirname, '../..');
const noThreadSettings = {
  OPENBLAS_NUM_THREADS: undefined,
  GOTO_NUM_THREADS: undefined,
  OMP_NUM_THREADS: undefined,
};
const onLinux = needing('Linux', test);

function runNode(args: string[], env = {}, launcher: string[] = []): unknown {
  const [program, ...rest] = [...launcher, process.execPath, ...args];
  const { stdout, stderr, status, signal } = spawnSync(program, rest, {
    env: { ...process.env, ...noThreadSettings, ...env },
    encoding: 'utf8',
    timeout: 60_000,
    killSignal: 'SIGKILL',
  });
  expect({ stderr, status, signal }).toEqual({ stderr: '', status: 0, signal: null });
  return JSON.parse(stdout);
}

const scenario = (name: string) => [join(__dirname, 'runtime-scenarios.js'), name];

describe('runtimeInfo', () => {
  test('names the libraries', () => {
    expect(runtimeInfo()).toEqual({
      blas: expect.stringMatching(/^OpenBLAS \d+\.\d+\.\d+\S*$/),
      blasCore: expect.stringMatching(/^\w+$/),
      threads: expect.any(Number),
      suiteSparse: expect.stringMatching(/^\d+\.\d+\.\d+$/),
      addon: process.env.GINV_ADDON ? 'custom' : 'source',
      addonPath: process.env.GINV_ADDON || join(root, 'build/Release/ginv.node'),
    });
  });

  const core = process.env.OPENBLAS_CORETYPE;
  const withCore = needing('OPENBLAS_CORETYPE', test);
  withCore('a set OPENBLAS_CORETYPE is obeyed, whatever is asked for', () => {
    expect(String(runNode(scenario('askForPrescott'))).toLowerCase()).toBe(core?.toLowerCase());
  });
});

describe('threads', () => {
  test('follow the CPUs available', () => {
    expect(runNode(scenario('threads'))).toBe(Math.min(availableCpus(), 64));
  });

  onLinux('follow the affinity mask', () => {
    const onOneCpu = 'exec taskset -c "$(taskset -cp $$ | sed "s/.*[ ,-]//")" "$@"';
    expect(runNode(scenario('threads'), {}, ['sh', '-c', onOneCpu, 'sh'])).toBe(1);
  });

  test('a quota caps them, unless OPENBLAS_NUM_THREADS is set', () => {
    expect(runNode(scenario('quotaOfOne'))).toBe(1);
    const two = Math.min(2, availableCpus());
    expect(runNode(scenario('quotaOfOne'), { OPENBLAS_NUM_THREADS: `${two}` })).toBe(two);
    expect(runNode(scenario('threads'), { OPENBLAS_NUM_THREADS: '1' })).toBe(1);
  });

  test.each([0, -1, 1.5, NaN, '2', undefined])('setThreads(%p) is refused', (threads) => {
    expect(() => setThreads(threads as number)).toThrow(
      expect.objectContaining({ code: 'ERR_OPTION' }),
    );
  });

  test('a Worker that loads the addon sees the setting and leaves it', () => {
    expect(runNode(scenario('workerKeepsThreads'))).toEqual([3, 3]);
  });
});

describe('beside other threads', () => {
  test('Workers can load the addon at once, end, and load it again', () => {
    expect(runNode(scenario('workersComeAndGo'))).toEqual(Array(8).fill(true));
  });

  test.each(['spawnBesideBlas', 'spawnBesideSerialBlas', 'setThreadsBesideBlas'])(
    '%s neither hangs nor spoils a product',
    (name) => expect(runNode(scenario(name))).toEqual([true, true]),
  );
});

test.each([
  ['missing', {}, /is not built/],
  ['damaged', { 'build/Release/ginv.node': 'not a library' }, /did not load/],
])('a %s addon gives ERR_NATIVE and the remedy', (_, files, reason) => {
  const copy = scratchFolder(files);
  for (const name of ['dist', 'scripts']) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  const script = `try { require(process.argv[1]) }
    catch ({ name, code, message }) { console.log(JSON.stringify({ name, code, message })) }`;
  expect(runNode(['-e', script, join(copy, 'dist/index.js')], { GINV_ADDON: '' })).toEqual({
    name: 'GinvError',
    code: 'ERR_NATIVE',
    message: expect.stringMatching(
      RegExp(`${reason.source}.*Install OpenBLAS.*npm run build`, 's'),
    ),
  });
});
