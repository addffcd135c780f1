import { writeFileSync } from 'node:fs';
import { near, shell } from './support';

const { file, ginv, json, expectBadInput } = shell();
const FILES = {
  'A.csv': '1,0,0\n0,1,0\n0,0,1\n1,1,1\n',
  'b.csv': '-1\n2\n3\n4\n',
  'two.csv': '1,1\n2,2\n3,3\n4,4\n',
  'upper.csv': '1e20\n1\n1e20\n',
  'sum.csv': '1,1,1\n',
  'table.csv': 'u,kind,y\n0,a,-5\n1,a,-3\n0,b,-7\n1,b,-5\n',
  'w.csv': '1\n1\n1\n0\n',
};
beforeAll(() => Object.entries(FILES).forEach(([name, text]) => writeFileSync(file(name), text)));

test('bounds are numbers or files, and go with weights', async () => {
  const { stdout, stderr } = await ginv('solve A.csv b.csv --lower -0.5 --upper upper.csv');
  expect(stdout.trim().split('\n').map(Number)).toEqual([-0.5, 1, near(3.25)]);
  expect(stderr).toMatch(/^4×3, optimal, residual 1.17260, 2 binding/);
  const { x, reducedCosts } = await json('solve A.csv b.csv --lower 0 --upper inf --weights w.csv');
  expect([x, reducedCosts]).toEqual(
    near([
      [0, 2, 3],
      [1, 0, 0],
    ]),
  );
});

test('rows come from a file', async () => {
  const line = 'solve A.csv b.csv --lower 0 --constraints sum.csv --row-lower 3 --row-upper 3';
  expect(await json(line)).toMatchObject({ x: near([0, 1, 2]), rowDuals: near([-2]) });
});

test('in a regression, a number bounds every term but the intercept', async () => {
  const { coefficients } = await json('solve table.csv --target y --intercept --lower 0');
  expect(coefficients).toEqual({ intercept: near(-6), u: near(2), 'kind=b': 0 });
  const { stdout } = await ginv('solve table.csv --target y --intercept --upper upper.csv');
  expect(stdout).toMatch(/^"u",1$/m);
});

test('without an optimum nothing is printed but the status', async () => {
  const line = 'solve A.csv b.csv --lower 0 --constraints sum.csv --row-upper -1';
  const { status, stdout, stderr } = await ginv(line);
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/infeasible/)]);
  expect((await json('solve A.csv b.csv --lower 0 --max-iterations 1')).status).toBe(
    'max-iterations',
  );
});

test.each([
  ['b.csv --lower b.csv', /b.csv: expected 3 bounds, one for each unknown, got 4×1/],
  ['b.csv --lower inf', /--lower: expected a bound that can be met/],
  ['b.csv --lower zero', /zero/],
  ['b.csv --row-upper 1', /need --constraints/],
  ['b.csv --constraints sum.csv', /needs --row-lower/],
  ['b.csv --constraints two.csv --row-lower 0', /two.csv: expected 3 columns/],
  ['b.csv --lower 0 --damp 1', /cannot be used with/],
  ['b.csv --lower 0 --method svd', /--method svd cannot/],
  ['two.csv --lower 0', /one right-hand side/],
])('solve A.csv %s is refused', (rest, message) => expectBadInput(`solve A.csv ${rest}`, message));
