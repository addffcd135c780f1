import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ComplexMatrix, ComplexSparseMatrix, Matrix, SparseMatrix } from 'ginv';
import { isCallName } from '../../lib/server/jobs/calls';
import { scratchFolder } from '../support/scratch';
import { node, pool, run } from './support';

const folder = scratchFolder({
  'same.m': 'function varargout = same(varargin)\nvarargout = varargin;',
  'outer.m': 'function y = outer(x)\n\ny = inner(x);',
  'inner.m': 'function y = inner(x)\ny = hilb(2);\ny = y \\ x;',
  'broken.m': 'function y = broken()\n\ny = (1;',
  'forever.m':
    "function forever()\ndisp('started');\nwhile true\n  try, pinv(magic(3)); catch, end\nend",
});
const scripts = pool.loadScripts(folder);
const call = async (...args) => (await scripts).call(...args);

test('values come back as they went', async () => {
  const values = [
    ...[
      2.5,
      true,
      'text',
      { re: 1, im: 2 },
      Matrix.from([
        [1, 2, 3],
        [4, 5, 6],
      ]),
    ],
    SparseMatrix.fromTriplets(3, 2, [0, 2], [1, 1], [4, 5]),
    new ComplexMatrix(1, 2, [1, 2, 3, 4]),
    ComplexSparseMatrix.fromTriplets(2, 2, [1], [0], [1, -1]),
    { name: 'a', inner: { list: ['b', 1] } },
  ];
  expect(await call('same', values, { outputs: values.length })).toEqual(values);
});

test('a flat array is a column, and each argument stays apart', async () => {
  const [x, y] = await call(
    'same',
    [
      [1, 2],
      [3, 4],
    ],
    { outputs: 2 },
  );
  expect([x, y]).toEqual([Matrix.from([1, 2]), Matrix.from([3, 4])]);
});

test('run gives the data of its workspace, and starts with an empty one', async () => {
  const first = await run(
    'f = @sin; c = {1, 2; 3, 4}; T = ones(1, 2, 2); s = struct("a", {1, 2});',
  );
  const page = Matrix.from([[1, 1]]);
  expect(first).toEqual({
    c: [
      [1, 2],
      [3, 4],
    ],
    T: [page, page],
    s: [{ a: 1 }, { a: 2 }],
    printed: '',
    warned: '',
  });
  expect((await run("there = exist('c');")).there).toBe(0);
});

test('in the calling thread, inputs are not changed and sources are read once', () => {
  const own = scratchFolder({ 'spoil.m': 'function A = spoil(A)\nA(1) = 0; disp(A(2));' });
  const program = `
    const { loadScripts, Matrix } = require('ginv/scripts');
    loadScripts(process.argv[1]).then((scripts) => {
      require('node:fs').rmSync(process.argv[1] + '/spoil.m');
      const A = Matrix.from([1, 2]);
      console.log(...scripts.call('spoil', [A]).data, ...scripts.run('B = spoil(A); A(2) = 0;', { A }).B.data, ...A.data);
    });`;
  expect(node(['-e', program, own])).toMatchObject({ stdout: '2\n2\n0 2 0 2 1 2\n', stderr: '' });
});

test.each([
  ['outer', [[1, 2, 3]], /inner\.m:3: .*2 rows.*\n {2}called from .*outer\.m:3$/],
  ['broken', [], /broken\.m:3: syntax error/],
  ['absent', [], /Undefined function.*'absent'/],
  ['vander', [1, 2, 3], /^Too many input arguments/],
])('an error of %s says what and where', (name, args, message) =>
  expect(call(name, args)).rejects.toMatchObject({
    code: 'ERR_SCRIPT',
    message: expect.stringMatching(message),
  }),
);

test('an error in one of our .m files is put at the line that called it', () =>
  expect(run('\nhadamard(3)')).rejects.toThrow(
    /^source\.m:2: hadamard: only powers of 2 are supported$/,
  ));

test('an error after a call has returned is put in the caller', () =>
  expect(run('\nhilb(2) * ones(3)')).rejects.toThrow(/^source\.m:2: Inner matrix dimensions/));

test.each([
  [() => call('a; b'), 'ERR_TYPE'],
  [() => call('same', 1), 'ERR_TYPE'],
  [() => call('same', [1], { output: 1 }), 'ERR_OPTION'],
  [() => call('same', [[[1, 2], [3]]]), 'ERR_SHAPE'],
  [() => call('same', [1], { outputs: 2 }), 'ERR_SCRIPT'],
  [() => call('str2func', ['sin']), 'ERR_UNSUPPORTED'],
  [() => run(1), 'ERR_TYPE'],
  [() => run('exit(3)'), 'ERR_SCRIPT'],
  [() => pool.loadScripts(join(folder, 'absent')), 'ERR_FILE'],
])('misuse %# is refused', (attempt, code) => expect(attempt()).rejects.toMatchObject({ code }));

test('a script is cancelled past its try, and the worker goes on', async () => {
  // The worker holds an object, so it cannot be replaced, and the script itself must stop.
  const kept = await pool.factorize([[2]]);
  const controller = new AbortController();
  const options = { outputs: 0, signal: controller.signal, onOutput: () => controller.abort() };
  await expect(call('forever', [], options)).rejects.toMatchObject({ code: 'ABORT_ERR' });
  expect([await call('same', [1]), ...(await kept.solve([4]))]).toEqual([1, 2]);
});

test('a pause is cancelled too', async () => {
  const options = { signal: AbortSignal.timeout(500) };
  await expect((await scripts).run('pause(1000)', {}, options)).rejects.toMatchObject({
    code: 'ABORT_ERR',
  });
  expect(await call('same', [1])).toBe(1);
});

test('a cluster has no job that runs code', () => {
  expect(['loadScripts', 'call', 'run'].filter(isCallName)).toEqual([]);
});

test('without numbl, the error says how to get it', () => {
  const hook = join(scratchFolder(), 'hide.mjs');
  writeFileSync(
    hook,
    `export const resolve = (name, context, next) => next(name.replace(/^numbl/, 'not-installed'), context);`,
  );
  const program = `require('ginv/scripts').loadScripts().catch((error) => console.log(error.code, error.message))`;
  expect(node(['--no-warnings', '--loader', hook, '-e', program]).stdout).toMatch(
    /^ERR_DEPENDENCY .*npm install --save-exact numbl@\d/,
  );
});

test('toolbox functions, which plain Octave lacks, meet their definitions', async () => {
  const { errors } = await run(`
    x = [1; 4; 2; 8]; h = [1; -2];
    errors = [norm(dftmtx(4) * x - fft(x)), norm(convmtx(h, 4) * x - conv(h, x)), ...
      norm(x' * convmtx(h', 4) - conv(h, x)'), norm(idct(dct(x')) - x'), norm(idct(dct(x)) - x), ...
      norm(dct([1; 3]) - [4; -2] / sqrt(2)), norm(pdist2([0 0; 3 0], [3 4]) - [5; 4]), ...
      norm(wrapToPi([1, 7, -4]) - [1, 7 - 2 * pi, 2 * pi - 4]), normcdf(4, 2, 2) - 0.841344746068543, ...
      normpdf(0) - 0.398942280401433, norm(normrnd(x, 0) - x), norm(unifrnd(1, 1, 2, 1) - [1; 1])];`);
  expect(Array.from(errors.data)).toEqual(Array(12).fill(expect.closeTo(0, 12)));
});
