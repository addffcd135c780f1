import { parse } from 'csv-parse/sync';
import { answers, table } from '../fit/statsmodels-answers.json';
import { expectClose } from '../fit/support';
import { near, shell } from './support';

const { file, ginv, json, read, expectBadInput } = shell();

const csvOf = (columns, count = columns.y.length) =>
  [
    Object.keys(columns),
    ...columns.y.slice(0, count).map((_, i) => Object.values(columns).map((list) => list[i])),
  ].join('\n');
const rowsOf = (text) => parse(text, { columns: true, cast: true });

// The towns' means are 2, 5 and 9, and σ² = (2 + 2 + 8) / 3.
const NESTED = 'region,town,y\nN,a,1\nN,a,3\nN,b,4\nN,b,6\nS,c,7\nS,c,11\n';
// The line through the whole rows is y = 0.5 + 1.4·x.
const GAPPED = 'x,y\n1,2\n2,3\n7,NA\n3,5\n4,6\n';

beforeAll(() => {
  file('table.csv', csvOf(table));
  file('first.csv', csvOf(table, 1));
  file('nested.csv', NESTED);
  file('gapped.csv', GAPPED);
});

test.each([
  [0, '--exclude w --categorical year'],
  [1, '--predictors x,town --weights w'],
  [2, '--columns x,z --powers x=3'],
  [3, '--predictors x --interactions x:z:town --weights w'],
  [6, '--predictors x,town,kind --no-intercept'],
])('model %i of statsmodels is "%s"', async (k, flags) => {
  const { terms, statistics, predictions } = answers[k];
  const found = await json(`fit table.csv --target y ${flags} --predict first.csv --level 0.9`);
  expect(found.terms.map(({ name }) => name).sort()).toEqual(Object.keys(terms).sort());
  for (const { name, estimate, stdError, t, p } of found.terms)
    expectClose([estimate, stdError, t, p], terms[name]);
  for (const [name, value] of Object.entries(statistics)) expectClose(found[name], value);
  expectClose(found.predictions.upper, predictions.obs_ci_upper);
  expect(found).not.toHaveProperty('residuals');
});

test('prints a table of terms, and names what is not estimable', async () => {
  const { status, stdout, stderr } = await ginv('fit nested.csv --target y');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(
    /Estimate +Std. Error +t value +Pr\(>\|t\|\)\nintercept +2.00000 +1.414 +1.414 +0.252\n/,
  );
  expect(stdout).toMatch(/^region=S +not estimable$/m);
  expect(stdout).toContain('Residual standard error: 2.000 on 3 degrees of freedom');
  expect(stdout).toContain('F-statistic: 6.167 on 2 and 3 DF');
  expect(stdout).toContain('Collinear: "region=S", "town=c"');
});

test('predicts for a second file, and says why a row has no prediction', async () => {
  file('new.csv', 'town,note,region\nc,-,S\nc,-,N\nz,-,N\n,-,N\n');
  const { stdout, stderr } = await ginv(
    'fit nested.csv --target y --predict new.csv --interval confidence',
  );
  const [first, ...others] = rowsOf(stdout);
  expect(first).toMatchObject({ line: 2, estimate: near(9), stdError: near(Math.SQRT2) });
  expect(first.upper).toBeCloseTo(9 + 3.182446305 * Math.SQRT2, 8);
  expect(others.map(({ estimate }) => estimate)).toEqual(['NA', 'NA', 'NA']);
  expect(stderr).toMatch(
    /not estimable, first at line 3\n.*line 4, column "town": "z"\n.*missing.*line 5/,
  );
});

test.each(['gapped.csv', '-'])('writes the residuals of %s by line', async (path) => {
  const line = `fit ${path} --target y --missing drop --residuals rows.csv -o terms.csv`;
  const { stdout } = await ginv(line, path === '-' ? { input: GAPPED } : undefined);
  expect(stdout).toContain('4 rows (1 more had a missing value)');
  expect(rowsOf(read('rows.csv')).slice(1, 4)).toEqual([
    { line: 3, observed: 3, fitted: near(3.3), residual: near(-0.3) },
    { line: 4, observed: 'NA', fitted: 'NA', residual: 'NA' },
    { line: 5, observed: 5, fitted: near(4.7), residual: near(0.3) },
  ]);
  expect(rowsOf(read('terms.csv'))[1]).toMatchObject({ name: 'x', estimate: near(1.4) });
});

test('text stays text on the terminal, in CSV and in SVG', async () => {
  file('odd.csv', '=1+1\x1b[2J,<b>y</b>\n1,2\n2,3\n3,5\n4,6\n');
  const { stdout } = await ginv('fit odd.csv --target 2 -o terms.csv --plot odd.svg', {});
  expect(stdout).toContain('=1+1\\u001b[2J ');
  expect(read('terms.csv')).toContain(`"'=1+1\\u001b[2J",1.`);
  expect(read('odd.svg')).toContain('>&lt;b&gt;y&lt;/b&gt;</text>');
  expect(read('odd.svg').match(/h\.1Z|Z/g).length).toBeGreaterThanOrEqual(8);
});

test.each([
  ['fit table.csv', /--target/],
  ['fit table.csv --target town', /"Wick"|"Ayr"|"Oban"/],
  [
    'fit gapped.csv --target y',
    /^ginv: gapped.csv: line 4, column "y": .*--missing drop leaves.*ERR_PARSE/,
  ],
  ['fit table.csv --target y --weights z', /line \d+, column "z": expected a weight/],
  ['fit table.csv --target y --powers x', /degrees/],
  ['fit table.csv --target y --powers town=2', /"town" is a category/],
  ['fit table.csv --target y --interactions x:q', /--interactions: expected one of/],
  ['fit table.csv --target y --level 0.9', /need --predict/],
  ['fit table.csv --target y --predict gapped.csv', /gapped.csv: .*"z"/],
  ['fit table.csv --target y --residuals table.csv', /already an input/],
  ['fit table.csv --target y --residuals r.mat', /--residuals: expected a .csv/],
  ['fit table.csv --target y --json --residuals -', /standard output/],
])('"ginv %s" is bad input', (line, message) => expectBadInput(line, message));

describe.each([
  ['smoker,age,y / yes,20,140 / no,30,60 / yes,40,180 / no,50,100', { 'smoker=yes': 100, age: 2 }],
  ['smoker,age,y / TRUE,20,140 / FALSE,30,60 / TRUE,40,180 / FALSE,50,100', { 'smoker=true': 100 }],
  ['date,y / 2020-01-01,1 / 2020-01-02,2 / 2020-01-03,3.5 / 2020-01-04,4', { date: 1.05 }],
  ['price,x,y / US$5.00,1,11 / US$7.00,4,18 / US$9.00,2,20 / US$11.00,7,29', { price: 2, x: 1 }],
  ['item,x,y / a,1,3 / b,2,5 / c,3,7 / Total sales,6,15', { intercept: 1, x: 2 }],
  ['rownames,x,y / 1,1,3 / 2,3,6 / 3,2,5 / 4,5,12', { x: 78 / 35 }],
])('%s', (text, wanted) => {
  const expected = Object.fromEntries(
    Object.entries(wanted).map(([name, value]) => [name, near(value)]),
  );

  test('has the same coefficients in fit and in solve, by any method', async () => {
    file('saved.csv', text.replaceAll(' / ', '\n'));
    const { terms } = await json('fit saved.csv --target y');
    expect(Object.fromEntries(terms.map(({ name, estimate }) => [name, estimate]))).toMatchObject(
      expected,
    );
    for (const flags of ['', '--method svd', '--refine', '--tol 1e-9']) {
      expect(
        (await json(`solve saved.csv --target y --intercept ${flags}`)).coefficients,
      ).toMatchObject(expected);
    }
  });
});
