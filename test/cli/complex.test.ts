import { ComplexMatrix, ComplexSparseMatrix } from '../../lib';
import { readMatrix, writeMatrix } from '../../lib/io/files';
import { near, shell } from './support';

const { file, ginv, json, read, expectBadInput } = shell();
const z = (re, im) => ({ re: near(re), im: near(im) });

// A = [1; i]·[1, 2i] has rank 1, and A† = Aᴴ/10. For b = [1; i], x = [1; −2i]/5.
const X = [z(0.2, 0), z(0, -0.4)];
const H = [
  [z(0.1, 0), z(0, -0.1)],
  [z(0, -0.2), z(-0.2, 0)],
];

beforeAll(() => {
  const A = readMatrix(file('A.csv', '1,0+2i\ni,-2\n'));
  const b = readMatrix(file('b.txt', '(1+0j)\n(0+1j)\n'));
  writeMatrix(file('problem.mat'), { A: ComplexSparseMatrix.from(A), b });
  file('real.csv', '2,0\n0,4\n');
  file('ones.csv', '1\n1\n');
});

test.each([
  'solve A.csv b.txt',
  'solve problem.mat',
  'solve problem.mat --solver lsqr --plot steps.svg',
  'solve A.csv b.txt --weights ones.csv --plot sigma.svg',
  'regularize A.csv b.txt --plot balance.svg',
  'regularize A.csv b.txt --rhs-noise 0',
])('%s', async (line) => {
  expect((await json(line, line.includes('--plot') ? {} : undefined)).x).toEqual(X);
});

test('a real matrix takes a complex b, and the reverse', async () => {
  expect((await ginv('solve real.csv b.txt')).stdout).toMatch(/^0\.5[+-]0i\n-?0\+0\.25i\n$/);
  expect((await json('regularize real.csv b.txt --rhs-noise 0')).x).toEqual([
    z(0.5, 0),
    z(0, 0.25),
  ]);
  expect((await json('solve A.csv ones.csv')).x).toEqual([z(0.1, -0.1), z(-0.2, -0.2)]);
});

test('an inverse is written, read back and checked', async () => {
  await ginv('pinv problem.mat -o H.json');
  expect(JSON.parse(read('H.json'))).toMatchObject({ matrix: H, rank: 1 });
  file('H.csv', (await ginv('pinv A.csv')).stdout);
  for (const name of ['H.json', 'H.csv'])
    expect((await ginv(`check A.csv ${name} --limit 1e-14`)).status).toBe(0);
  expect((await ginv('check A.csv A.csv --limit 1e-14')).status).toBe(1);
  expect((await json('regularize A.csv --lambda 0')).matrix).toEqual(H);
});

test.each(['npy', 'json'])('one solution is flat in .%s', async (extension) => {
  await ginv(`solve problem.mat -o x.${extension}`);
  expect(read(`x.${extension}`)).toMatch(/'shape': \(2,\)|"x": \[\{/);
  expect(
    readMatrix(file(`x.${extension}`))
      .toArray()
      .flat(),
  ).toEqual(X);
});

test('info counts entries, not parts', async () => {
  writeMatrix(file('Z.npy'), new ComplexMatrix(2, 2, [1, 1, 0, 0, 0, 3, 0, 0]));
  const report = await json('info Z.npy --plot pattern.svg --plot-kind pattern', {});
  expect(report).toMatchObject({ complex: true, nnz: 2, rank: 1 });
  expect(read('pattern.svg')).toContain('2 nonzeros');
  expect((await ginv('info problem.mat')).stdout).toContain('2×2, sparse, complex');
});

test('convert changes the storage and keeps the names', async () => {
  expect((await ginv('convert b.txt - --to mtx --sparse')).stdout).toBe(
    '%%MatrixMarket matrix coordinate complex general\n2 1 2\n1 1 1 0\n2 1 0 1\n',
  );
  file('named.csv', 'i;j\n1,5 - 2i;3\n');
  expect((await ginv('convert named.csv -')).stdout).toBe('"i","j"\n1.5-2i,3+0i\n');
  expect(await json('convert problem.mat p.npz --dense')).toMatchObject({
    complex: true,
    hasB: true,
  });
});

test('a tall table is held if A or b is complex', async () => {
  const rows = (line) => `${line}\n`.repeat(66_000);
  const files = { real: '1,0\n0,2', complex: '0+1i,0\n0,2', b: '3\n4', z: '3+1i\n4' };
  for (const [name, lines] of Object.entries(files)) file(`tall-${name}.csv`, rows(lines));
  const solve = async (A, b) =>
    (await json(`solve tall-${A}.csv tall-${b}.csv --limit memory=16M`)).x;
  expect(await solve('complex', 'b')).toEqual([z(0, -3), z(2, 0)]);
  expect(await solve('real', 'z')).toEqual([z(3, 1), z(2, 0)]);
});

test.each([
  'sparse A.csv',
  'sparse problem.mat --least-norm',
  'solve A.csv ones.csv --lower 0',
  'solve real.csv b.txt --lower 0',
  'solve real.csv ones.csv --lower b.txt',
  'solve real.csv ones.csv --weights b.txt',
  'solve A.csv --target 2',
  'fit problem.mat --target 1',
])('%s stays real', (line) => expectBadInput(line, /complex.*ERR_UNSUPPORTED/));
