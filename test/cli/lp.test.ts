import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { readMps, solveLp } from '../../lib';
import { History } from '../../lib/cli/progress/history';
import { readMatrix } from '../../lib/io/files';
import { namedLines } from '../../lib/io/write/named-values';
import { near as within, shell } from './support';

const { file, ginv } = shell();

const ginvLp = (line, options?) => ginv(`lp ${line}`, options);
const json = async (line) => JSON.parse((await ginvLp(`${line} --json`)).stdout);
const near = (x) => within(x, 4);

// Both rows bind at (10, 20), where the profit is 1300. The prices (70/3, 10/3) give that too.
const SHOP = `NAME shop
OBJSENSE MAX
ROWS
 N profit
 L wood
 L paint
COLUMNS
 chairs profit 30 wood 1
 chairs paint 2
 tables profit 50 wood 2
 tables paint 1
RHS
 rhs wood 50 paint 40
ENDATA
`;
const SOLUTION = [
  { name: 'chairs', value: near(10) },
  { name: 'tables', value: near(20) },
];
const records = (text, delimiter = ',') => parse(text, { columns: true, cast: true, delimiter });

beforeAll(() => {
  file('shop.mps', SHOP);
  file('integer.mps', SHOP.replace('ENDATA', 'BOUNDS\n UI b chairs 99\nENDATA'));
  file('infeasible.mps', SHOP.replace('wood 50', 'wood -1'));
  file('unbounded.mps', SHOP.replaceAll(' L ', ' G '));
  file('damaged.mps', SHOP.replace('paint 2', 'paint two'));
});

test('prints the solution by name, and one line of summary', async () => {
  const { status, stdout, stderr } = await ginvLp('shop.mps');
  expect(status).toBe(0);
  expect(records(stdout)).toEqual(SOLUTION);
  expect(stderr).toMatch(/^2×2, optimal, max (1300|1299\.9999)[\d.]*, after \d+ steps in .*\n$/);
});

test('logs the steps on a terminal', async () => {
  const terminal = file('terminal.js', 'process.stderr.isTTY = true;');
  const { stdout, stderr } = await ginvLp('shop.mps --no-presolve', {
    nodeFlags: ['--require', terminal],
  });
  expect(stderr).toMatch(/^step +objective +primal +dual +gap.*\n( +\d+( +\S+e[+-]\d+){4}\n){2,}/);
  expect(records(stdout)).toEqual(SOLUTION);
});

test.each(['--no-presolve --tol 1e-9', '--linear-solver greville', '--start augmented'])(
  '--json with %s',
  async (choice) => {
    const result = await json(`shop.mps ${choice}`);
    expect(result).toMatchObject({
      name: 'shop',
      status: 'optimal',
      objective: near(1300),
      x: near([10, 20]),
      colNames: ['chairs', 'tables'],
      rowNames: ['wood', 'paint'],
    });
    expect(result.rowDuals.map(Math.abs)).toEqual(near([70 / 3, 10 / 3]));
  },
);

test('-o writes by extension', async () => {
  for (const name of ['x.tsv.gz', 'x.mtx', 'x.json']) {
    expect(await ginvLp(`shop.mps -o ${name}`)).toMatchObject({ status: 0, stdout: '' });
  }
  expect(records(gunzipSync(readFileSync(file('x.tsv.gz'))), '\t')).toEqual(SOLUTION);
  expect([...readMatrix(file('x.mtx')).data]).toEqual(near([10, 20]));
  expect(JSON.parse(readFileSync(file('x.json'), 'utf8')).x).toEqual(near([10, 20]));
});

test('names stay text in a spreadsheet', () => {
  const names = ['007', 'a,"b"', '=1+1', '-x', '+x', '@x'];
  const lines = namedLines({ names, values: Float64Array.of(1, -2, 3, 4, 5, 6) }, ',');
  expect([...lines].join(' ')).toBe(
    `name,value "007",1 "a,""b""",-2 "'=1+1",3 "'-x",4 "'+x",5 "'@x",6`,
  );
});

test.each([
  ['infeasible.mps', 'infeasible'],
  ['unbounded.mps', 'unbounded'],
  ['shop.mps --no-presolve --max-iterations 1', 'max-iterations'],
])('%s is exit status 1, with no table', async (line, word) => {
  const stderr = expect.stringContaining(`2×2, ${word}, after`);
  expect(await ginvLp(line)).toMatchObject({ status: 1, stdout: '', stderr });
  const { status, stdout } = await ginvLp(`${line} --json -o none.csv`);
  expect([status, JSON.parse(stdout).status]).toEqual([1, word]);
  expect(stdout).not.toContain('"0":');
  expect(existsSync(file('none.csv'))).toBe(false);
});

test('--relax says what it left out', async () => {
  const { stdout, stderr } = await ginvLp('integer.mps --relax --json');
  expect(stderr).toContain('integer.mps: relaxed the integer variables');
  expect(JSON.parse(stdout)).toMatchObject({ relaxed: ['integer variables'], x: near([10, 20]) });
});

test.each([
  ['integer.mps', 'integer variables (line 15); --relax takes'],
  ['damaged.mps', 'damaged.mps: line 9: expected a number, got "two" [ERR_PARSE]'],
  ['shop.mps --format fixed', 'line 4'],
  ['shop.mps --linear-solver simplex', 'cholesky'],
  ['shop.mps --time-limit soon', '--time-limit'],
  ['shop.mps -o x.xlsx', '.csv'],
])('%s is exit status 2', async (line, message) => {
  const stderr = expect.stringContaining(message);
  expect(await ginvLp(line)).toMatchObject({ status: 2, stdout: '', stderr });
});

test('says what to try without a verdict', async () => {
  const { stderr } = await ginvLp('shop.mps --no-presolve --max-iterations 1');
  expect(stderr).toMatch(/The best point has .* Raise the limit/);
});

test('the curves of an optimal run end within the tolerance', () => {
  const history = new History();
  const onProgress = (step) => history.addLpStep(step);
  const result = solveLp(readMps(file('shop.mps')), { presolve: false, onProgress });
  history.addLpResult(result);
  expect(history.curves.size).toBe(3);
  for (const points of history.curves.values()) {
    expect(points).toHaveLength(result.iterations + 1);
    expect(points.at(-1)[1]).toBeLessThanOrEqual(1e-8);
  }
});
