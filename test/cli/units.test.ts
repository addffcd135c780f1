import { Matrix, writeMatrix } from '../../lib';
import { withShellWarnings } from '../../lib/cli/wording';
import { TallQr } from '../../lib/solve/stream/tall-qr';
import { longRow, rounded, shortColumn, timestamps, weighted } from '../support/scaling-faults';
import { near, shell } from './support';

const { file, ginv, json, read, expectBadInput } = shell();

/** Under this limit, a table of 6,000 rows is streamed. */
const TALL = '--limit memory=6e5';
const repeated = (rows, copies) => Array.from({ length: copies }, () => rows).flat();

/** Writes A.csv, b.csv and, with b as its last column y, table.csv. */
function put({ A, b }, copies = 1) {
  file('A.csv', repeated(A, copies).join('\n'));
  file('b.csv', repeated(b, copies).join('\n'));
  const header = [...A[0].map((_, j) => `c${j + 1}`), 'y'];
  file(
    'table.csv',
    [
      header,
      ...repeated(
        A.map((row, i) => [...row, b[i]]),
        copies,
      ),
    ].join('\n'),
  );
}

/** Runs a command that must warn, and then again with the flags that the warning names. */
async function remedied(line, remedy) {
  const { stdout, stderr } = await ginv(`${line} --json`);
  expect(stderr).toMatch(new RegExp(`^warning: .*give ${remedy}(,|$)`, 'm'));
  expect(stdout + stderr).not.toMatch(/accumulator|scale:|precision:/);
  const result = await json(`${line} ${remedy}`);
  expect(result.warnings).toEqual([]);
  return result;
}

describe.each([
  ['in memory', () => 1, ''],
  ['streamed', ({ b }) => Math.ceil(6000 / b.length), TALL],
])('%s', (_, copiesOf, limit) => {
  const [system, table] = [`solve A.csv b.csv ${limit}`, `solve table.csv --target y ${limit}`];
  const write = (problem) => (put(problem, copiesOf(problem)), copiesOf(problem));

  test.each([system, table])('%s: damp keeps a short column', async (line) => {
    const k = write(shortColumn);
    expect((await json(`${line} --damp 0.1`)).x).toEqual(near([0, (8 * k) / (4 * k + 0.01)], 8));
  });

  test('a system is read as this suite means it to be', async () => {
    write(longRow);
    const add = jest.spyOn(TallQr.prototype, 'add');
    await ginv(system);
    expect(add.mock.calls.length > 0).toBe(limit === TALL);
    add.mockRestore();
  });

  test('indicators beside a timestamp', async () => {
    const best = { rank: 3, residualNorm: near(Math.sqrt((write(timestamps) * 5) / 48), 4) };
    expect(await remedied(system, '--scale')).toMatchObject(best);
    expect(await json(table)).toMatchObject({ ...best, warnings: [] });
    expect(await json(`${table} --scale`)).toMatchObject({ ...best, warnings: [] });
  });

  test.each([system, table])('%s: a long row', async (line) => {
    write(longRow);
    expect(await remedied(line, '--scale-rows')).toMatchObject({ rank: 2, x: near([2, 0]) });
    expect((await json(`${line} --scale --scale-rows`)).x).toEqual(near([2, 0]));
  });

  test.each([system, table])('%s: float32 data', async (line) => {
    write(rounded);
    expect((await remedied(line, '--precision single')).rank).toBe(2);
    expect(await json(`${line} --rtol 1e-5`)).toMatchObject({ rank: 2, warnings: [] });
  });

  test('weights in a file or a column', async () => {
    const k = write(weighted);
    const { b, weights } = weighted;
    file('w.csv', repeated(weights, k).join('\n'));
    file(
      'line.csv',
      [
        'w,t,y',
        ...repeated(
          b.map((y, t) => [weights[t], t, y]),
          k,
        ),
      ].join('\n'),
    );
    const best = { x: near([17 / 11, 4 / 11]), residualNorm: near(Math.sqrt((k * 18) / 11)) };
    expect(await json(`${system} --weights w.csv`)).toMatchObject(best);
    for (const choice of ['w', '1', 'w --columns t', 'w.csv --columns t']) {
      const fit = await json(`solve line.csv --target y --intercept ${limit} --weights ${choice}`);
      expect(fit).toMatchObject({ ...best, rSquared: near(2 / 11), names: ['intercept', 't'] });
    }
  });

  test.each([system, table])('%s: bad weights are refused', async (line) => {
    const rows = 4 * write(weighted);
    const ones = Array(rows - 1).fill(1);
    for (const [weights, message] of [
      [ones, `expected ${rows} weights`],
      [[...ones, 1, 1], `expected ${rows} weights`],
      [[...ones, -1], `w.csv: .* got -1 in row ${rows} `],
      [[...ones, 1].map(() => [1, 2]), 'one column of weights'],
    ]) {
      file('w.csv', weights.join('\n'));
      await expectBadInput(`${line} --weights w.csv`, new RegExp(message));
    }
  });
});

test('damp keeps a singular value that the rank counts', async () => {
  const D = Matrix.identity(400);
  D.set(399, 399, 1e-12);
  writeMatrix(file('D.npz'), { A: D, b: D.toArray().map((row, i) => row[i]) });
  expect((await json('solve D.npz --damp 1e-20')).x[399]).toBeCloseTo(1, 10);
});

test.each(['pinv', 'info', 'sparse'])('%s takes the remedies that it names', async (command) => {
  for (const [problem, remedy, rank] of [
    [timestamps, '--scale', 3],
    [longRow, '--scale-rows', 2],
    [rounded, '--precision single', 2],
  ]) {
    put(problem);
    expect((await remedied(`${command} A.csv`, remedy)).rank).toBe(rank);
  }
});

test('a plot shows the cut that was used', async () => {
  put(timestamps);
  await ginv('solve A.csv b.csv --scale --plot s.svg', {});
  expect(read('s.svg')).toContain('3 of 4 kept');
});

test('a column that is almost constant is named, or counted from 1', async () => {
  put({ A: [0, 1, 2, 3].map((k) => [1, 1e15 + k]), b: [0, 1, 2, 3] });
  expect((await ginv('solve A.csv b.csv')).stderr).toMatch(/warning: column 2 of A varies/);
  expect((await ginv('solve table.csv --target y')).stderr).toMatch(/warning: column "c2" varies/);
});

test.each([
  ['solve A.csv b.csv --tol 1 --rtol 1', /--rtol.*--tol/],
  ['solve A.csv b.csv --weights-variable w', /needs --weights/],
  ['solve table.csv --target y --weights y', /other than the target/],
  ['solve table.csv --target y --weights z', /--weights: expected one of "c1"/],
  ['solve table.csv --target y --weights b.csv --missing drop', /out of step/],
])('%s is refused', async (line, message) => {
  put(weighted);
  await expectBadInput(line, message);
});

test('the remedies of an iteration are flags too', () => {
  const warnings = ['raise maxIterations, or give scale: true and refine: true'];
  expect(withShellWarnings({ warnings }).warnings).toEqual([
    'raise --max-iterations, or give --scale and --refine',
  ]);
});
