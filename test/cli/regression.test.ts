import { parse } from 'csv-parse/sync';
import { near, shell } from './support';

const { file, ginv, json, expectBadInput } = shell();

// The line through these points is y = 0.5 + 1.4·x, with a residual sum of squares of 0.2 out of 10.
const POINTS = 'x,town,y\n1,Ayr,2\n2,Oban,3\n3,Ayr,5\n4,Oban,6\n';

beforeAll(() => {
  file('points.csv', POINTS);
  file('labelled.csv', 'id,__proto__,y,twice\nab,1,2,2\ncd,2,3,4\nef,3,5,6\ngh,4,6,8\n');
  file('margin.csv', ',,2,1\n,,3,2\n,,5,3\n,,6,4\n');
  file('years.csv', 'x,2019,2020\n9,1,2\n7,2,3\n9,3,5\n1,4,6\n');
});

test('prints the coefficients by name, and R²', async () => {
  const { status, stdout, stderr } = await ginv('solve - --target y --intercept --columns x', {
    input: POINTS,
  });
  expect(status).toBe(0);
  expect(parse(stdout, { columns: true, cast: true })).toEqual([
    { name: 'intercept', value: near(0.5) },
    { name: 'x', value: near(1.4) },
  ]);
  expect(stderr).toContain('4×2, rank 2, residual 0.447214, R² 0.980000 for "y"');
});

test('names collinear columns, and counts the labels when the target is a number', async () => {
  const { stdout, stderr } = await ginv('solve labelled.csv --target 3 --intercept --json');
  const result = JSON.parse(stdout);
  expect(stderr).toContain('collinear: "__proto__", "twice" (1 redundant)');
  expect(result).toMatchObject({
    target: 'y',
    x: near([0.5, 1.4 / 5, 2.8 / 5]),
    rank: 2,
    rSquared: near(0.98),
    collinear: [['__proto__', 'twice']],
  });
  expect(Object.keys(result.coefficients)).toEqual(['intercept', '__proto__', 'twice']);
  expect(Object.values(result.coefficients)).toEqual(result.x);
});

test.each([
  ['margin.csv --target 3', 'column 4'],
  ['years.csv --header --target 2020 --columns 2019', '2019'],
])('finds the columns of %s', async (line, name) => {
  expect((await json(`solve ${line} --intercept`)).coefficients).toEqual({
    intercept: near(0.5),
    [name]: near(1.4),
  });
});

test.each(['', '--method qr'])(
  'a parabola in Unix seconds has full rank with "%s"',
  async (flags) => {
    const rows = Array.from({ length: 600 }, (_, i) => [
      1.7e9 + 6 * i,
      (1.7e9 + 6 * i) ** 2,
      (i / 30 - 10) ** 2,
    ]);
    file('seconds.csv', `t,tt,y\n${rows.join('\n')}`);
    const result = await json(`solve seconds.csv --target y --intercept ${flags}`);
    expect(result).toMatchObject({ rank: 3, rSquared: near(1, 4), collinear: [], warnings: [] });
  },
);

test('no two coefficients have one name, and a name comes before a number', async () => {
  file('twins.csv', 'x,x,intercept,1\n1,2,3,4\n2,1,7,3\n');
  const { names, target } = await json('solve twins.csv --header --target 1 --intercept');
  expect([target, ...names]).toEqual([
    '1',
    'intercept',
    'x',
    'x (column 2)',
    'intercept (column 3)',
  ]);
});

test('no name reaches the terminal as an escape sequence', async () => {
  const input = 'a\x1b[2J,b\u009b2J\u202e,y\n1,2,3\n2,4,5\n3,6,9\n';
  const { stdout, stderr } = await ginv('solve - --target y', { input });
  for (const text of [stdout, stderr]) {
    expect(text).toContain('"a\\u001b[2J"');
    expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});

test.each([
  ['solve labelled.csv --target z', /--target: expected one of "id", "__proto__", "y", "twice"/],
  ['solve points.csv points.csv --target y', /--target takes b from/],
  ['solve points.csv --intercept', /needs --target/],
])('"ginv %s" is bad input', (line, message) => expectBadInput(line, message));

test('counts any number of empty columns on the way to a numbered one', async () => {
  file('far.csv', '1,2\n2,3\n3,5\n'.replace(/^(?=\d)/gm, ','.repeat(7)));
  expect((await json('solve far.csv --target 9')).names).toEqual(['column 8']);
});
