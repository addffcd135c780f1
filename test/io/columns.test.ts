import { gzipSync } from 'node:zlib';
import { openColumns } from '../../lib/io/columns/open';
import { readColumns, readTable } from '../../lib/io/files';
import { expectRefusal, scratch } from './support';

const { file } = scratch();
const csv = (text) => file('t.csv', `${text.replaceAll(' / ', '\n')}\n`);
const vec = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const days = (iso) => Date.parse(iso) / 86_400_000;

/** Each column but the labels, with levels in place of codes. */
function typed(path, options = {}) {
  const table = openColumns(path, options);
  const blocks = [...table.blocks];
  const data = {};
  table.columns.forEach(({ name, kind, levels }, j) => {
    const values = blocks.flatMap((block) => [...block.values.column(j)]);
    if (kind !== 'label') data[name] = kind === 'category' ? values.map((k) => levels[k]) : values;
  });
  const lines = blocks.flatMap((block) => [...block.lines]);
  return { data, lines, columns: table.columns, warnings: table.warnings.join('\n') };
}

// prettier-ignore
test.each([
  ['smoker,age / yes,20 / no,30 / yes,40', { smoker: ['yes', 'no', 'yes'], age: [20, 30, 40] }],
  ['x,ok / 1,TRUE / 2,false / 3,', { x: [1, 2, 3], ok: [1, 0, NaN] }],
  ['g,x / None,1 / NA,NA / None,3 / -,4', { g: ['None', undefined, 'None', '-'], x: [1, NaN, 3, 4] }],
  ['g,h / a,u / b,u / a,v', { g: ['a', 'b', 'a'], h: ['u', 'u', 'v'] }],
  ['g,x / a|b,1 / c|d,2 / a|b,3', { g: ['a|b', 'c|d', 'a|b'], x: [1, 2, 3] }],
  ['g,x / all,1 / max,2 / b,3 / b,5 / max,5 / all,4', { g: ['all', 'max', 'b', 'b', 'max', 'all'], x: [1, 2, 3, 5, 5, 4] }],
  ['p,x / US$5.00,1 / "US$1,500",2 / US$-,3 / (US$2.50),4', { p: [5, 1500, 0, -2.5], x: [1, 2, 3, 4] }],
  ['p,x / " $ (1,200.50)",1 / " $ -   ",2 / -$3,3 / 4,4', { p: [-1200.5, 0, -3, 4], x: [1, 2, 3, 4] }],
  ['p;x / 1.234,50 €;1 / -2,00 €;2', { p: [1234.5, -2], x: [1, 2] }],
  ['% fat,a / 1.5,2 / 3,4', { '% fat': [1.5, 3], a: [2, 4] }],
  ['# rooms,a / 1,2 / 3,4', { '# rooms': [1, 3], a: [2, 4] }],
  ['# time,a / 1,2 / 3,4', { time: [1, 3], a: [2, 4] }],
  ['g,h,1990,1991,1992 / a,u,1,2,3 / a,u,4,5,6', { g: ['a', 'a'], h: ['u', 'u'], 1990: [1, 4], 1991: [2, 5], 1992: [3, 6] }],
  ['a,b,2020 / 1,2,3', { a: [1], b: [2], 2020: [3] }],
  ['g,x / a,1 / a,2 / ,4', { g: ['a', 'a', undefined], x: [1, 2, 4] }],
  ['#baths,a / 1.5,2', { '#baths': [1.5], a: [2] }],
  ['x,x, / 1,2,', { x: [1], 'x (column 2)': [2] }],
  ['1,a / 2,a', { 'column 1': [1, 2], 'column 2': ['a', 'a'] }],
])('reads %j with no warning', (text, data) => {
  const found = typed(csv(text));
  expect([found.data, found.warnings]).toEqual([data, '']);
});

const XY = { x: [1, 2, 3], y: [3, 5, 8] };

// prettier-ignore
test.each([
  ['who,x,y / a,1,3 / b,2,5 / c,3,8', XY, /"who" as a label/],
  ['rownames,x,y / 1,1,3 / 2,2,5 / 4,3,8', XY, /"rownames" as an index/],
  ['Unnamed: 0,x,y / 0,1,3 / 1,2,5 / 2,3,8', XY, /as an index/],
  [',x,y / 0,1,3 / 1,2,5 / 2,3,8', XY, /as an index/],
  ['x,y,index / 1,3,1 / 2,5,2 / 3,8,3', XY, /as an index/],
  ['id,x,y / 1,1,3 / 2,2,5 / 3,3,8', { id: [1, 2, 3], ...XY }, /"id" .* counts the rows/],
  ['x,note,y / 1,,3 / 2,,5 / 3,,8', XY, /"note", which holds no values/],
  ['x,y / 2020-01,1,3 / 2020-02,2,5 / 2020-03,3,8', XY, /one name short/],
  ['item,x,y / a,1,3 / b,2,5 / c,3,8 / Total sales,6,16', XY, /line 5 as totals/],
  ['item,x,y / Total,6,16 / a,1,3 / b,2,5 / c,3,8', XY, /line 2 as totals/],
  ['item,x,y / a,1,3 / b,2,5 / c,3,8 / Mean,2,5.33 / Std Dev,1,2.52', XY, /line 5 as totals[^]*line 6/],
  ['item,x,y / a,1,3 / b,2,5 / Total Recall,3,9', { ...XY, y: [3, 5, 9] }, /kept what may be totals.*line 4/],
  ['item,x,y / World,6,16 / a,1,3 / b,2,5 / c,3,8', { x: [6, 1, 2, 3], y: [16, 3, 5, 8] }, /line 2 .* sums/],
  ['item,x,y / % fat,1,3 / b,2,5 / % salt,3,8', XY, /lines 2, 4 as data/],
  ['p,x / 5%,1 / 1.1 %,2 / 0,3', { p: [0.05, 0.011, 0], x: [1, 2, 3] }, /"5%" as 0.05/],
  ['g,x / no,1 / No,2 / no,3', { g: ['no', 'No', 'no'], x: [1, 2, 3] }, /"no" and "No" as two values/],
  ['x,y,item / 1,3,a / 2,5,b / 3,8,c / 6,16,Total', XY, /line 5 as totals/],
  ['item,x,y / a,1,3 / # old,1,1 / b,2,5 / c,3,8', XY, /may be data, on line 3/],
  ['date,x / 19700131,1 / 19700201,2', { date: [30, 31], x: [1, 2] }, /"date" as dates/],
  ['p,x / 3,1 / (12.50),2', { p: [3, -12.5], x: [1, 2] }, /as -12.5/],
])('reads %j with a warning', (text, data, warning) => {
  expect(typed(csv(text))).toMatchObject({ warnings: expect.stringMatching(warning) });
  expect(typed(csv(text)).data).toEqual(data);
});

// prettier-ignore
test.each([
  ['2024-02-29', '2024/3/1', '2024-02-29', '2024-03-01'],
  ['2024-02-29 18:00', '2024-03-01T01:30:15.5+02:00', '2024-02-29T18:00Z', '2024-02-29T23:30:15.500Z'],
  ['01/02/2024', '13/02/2024', '2024-02-01', '2024-02-13'],
  ['1/2/2024 12:05 AM', '1/13/2024 1:05 PM', '2024-01-02T00:05Z', '2024-01-13T13:05Z'],
  ['01.02.2024', '03.02.2024', '2024-02-01', '2024-02-03'],
  ['5-Mar-99', '"March 6, 2001"', '1999-03-05', '2001-03-06'],
  ['2020-01', 'Feb 2020', '2020-01-01', '2020-02-01'],
  ['Dec-99', 'Jan-00', '1999-12-01', '2000-01-01'],
  ['1959Q1', '1959-Q4', '1959-01-01', '1959-10-01'],
  ['06:00', '18:00:00', '1970-01-01T06:00Z', '1970-01-01T18:00Z'],
])('reads the dates %s and %s', (first, second, ...right) => {
  expect(typed(csv(`d,x / ${first},1 / ${second},2`)).data.d).toEqual(right.map(days));
});

// prettier-ignore
test.each([
  ['x,y / 1,1 / two,2 / 3,3', {}, 'ERR_PARSE', /line 3, cell 1 \("x"\): expected a number, got "two".*--categorical/],
  ['x,y / 1,a / 2,a', { target: 'y' }, 'ERR_PARSE', /line 2, cell 2 \("y"\)/],
  ['x,y / 1,1 / Inf,2', {}, 'ERR_NOT_FINITE', /line 3, cell 1/],
  ['d,y / 01/02/2024,1 / 02/02/2024,2', {}, 'ERR_PARSE', /"d".*ambiguous: "01\/02\/2024".*day or the month.*--date-order dmy/],
  ['d,y / 13/02/2024,1 / 14/02/2024,1 / 02/15/2024,2', {}, 'ERR_PARSE', /line 4, cell 1.*order dmy/],
  ['d,y / 2023-02-27,1 / 2023-02-28,1 / 2023-02-29,2', {}, 'ERR_PARSE', /line 4, cell 1.*a date/],
  ['p,y / €1.500,1', {}, 'ERR_PARSE', /may be 1.5 or 1500/],
  ['p,y / 3,1 / 5%,2', {}, 'ERR_PARSE', /line 3.*not percentages/],
  ['x,y / 1,2', { target: 'z' }, 'ERR_OPTION', /target: expected one of "x", "y", got "z"/],
  ['x,y / 1,2', { exclude: [0, 1] }, 'ERR_OPTION', /no column is left/],
  ['x,y / 1,2', { dateOrder: 'us' }, 'ERR_OPTION', /dateOrder/],
])('refuses %j with %j', (text, options, code, message) => {
  expectRefusal(() => typed(csv(text), options), code, message);
});

test('takes a row of numbers for the header if it holds the target', () => {
  const { data } = typed(csv('0,1,y / 5,1,9 / 7,4,15'), { target: 'y' });
  expect(data).toEqual({ 0: [5, 7], 1: [1, 4], y: [9, 15] });
});

test('takes, leaves out and forces columns', () => {
  const path = csv('a,n,d,y / x,4,01/02/2024,1 / 2,4.0,02/02/2024,2');
  const { data } = typed(path, { exclude: ['A'], categorical: [{ digits: 2 }], dateOrder: 'mdy' });
  expect(data).toEqual({ n: ['4', '4'], d: ['2024-01-02', '2024-02-02'].map(days), y: [1, 2] });
  expect(Object.keys(typed(path, { columns: ['n'], target: 'y' }).data)).toEqual(['n', 'y']);
});

test('reads a second table like the first', () => {
  const like = typed(csv('g,d / 1 a,13/01/2024 / 1 a,14/01/2024 / b c,15/01/2024')).columns;
  const second = typed(csv('d,z,g / 01/02/2024,?,new / 02/02/2024,?,b c'), { like });
  expect(second.data).toEqual({ g: ['new', 'b c'], d: ['2024-02-01', '2024-02-02'].map(days) });
  expect(second.columns[0].levels).toEqual(['1 a', 'b c', 'new']);
  expect(typed(csv('g / b c / d'), { like: [like[0]] }).data).toEqual({ g: ['b c', 'd'] });
});

describe('beyond the first rows', () => {
  // With 32 columns, the first block ends after 16,385 rows.
  const [n, padding] = [18_000, ',0'.repeat(27)];
  const level = (i) => (i % 11 === 5 ? undefined : `é "${(i * 7919) % 3000}", x`);
  const x = (i) => (i % 7 === 3 ? NaN : i / 8);
  const row = (i) =>
    [
      `r${i}`,
      level(i) ? `"${level(i).replaceAll('"', '""')}"` : 'NA',
      Number.isNaN(x(i)) ? ['', 'NA', 'nan', 'null'][i % 4] : x(i),
      new Date(i * 3_600_000).toISOString(),
      i % 5 === 0 ? '' : `$${i % 900}.25`,
    ].join(',') + padding;
  const header = `id,g,x,t,p,${vec(27, (j) => `z${j}`)}`;
  const text = [header, ...vec(n, row)].join('\r\n');

  test('the kernel reads what the parser would', () => {
    const more = `${text}\r\n${header}\r\nTotal,,1,,${padding}\r\nStd Dev,,1,,${padding}\r\nSource: made up,,,,`;
    const { data, lines, columns, warnings } = typed(
      file('t.csv.gz', gzipSync(more, { level: 1 })),
    );
    const right = {
      g: vec(n, level),
      x: vec(n, x),
      t: vec(n, (i) => (i * 3_600_000) / 86_400_000),
      p: vec(n, (i) => (i % 5 === 0 ? NaN : (i % 900) + 0.25)),
    };
    const { g, t, p } = data;
    expect(JSON.stringify({ g, x: data.x, t, p }) === JSON.stringify(right)).toBe(true);
    expect(lines.every((line, i) => line === i + 2)).toBe(true);
    expect(columns.slice(0, 5).map(({ levels }) => levels.length)).toEqual([0, 3000, 0, 0, 0]);
    expect(warnings).toMatch(/"id" as a label[^]*line 18003 as totals[^]*line 18004 as totals/);
  });

  test('a stray word is named', () => {
    const path = file('t.csv', `${text}\nr,a,1,soon,$1${padding}\n${row(1)}`);
    expectRefusal(() => typed(path), 'ERR_PARSE', /line 18002, cell 4 \("t"\).*"soon"/);
  });
});

test('readColumns gives the arrays that a program expects', () => {
  const notes = [];
  const path = csv(
    'rownames,who,x,ok,d / 1,a,1,true,2024-01-02 03:04:05 / 2,b,,, / 3,c,3,false,2024-01-03',
  );
  const dates = [new Date('2024-01-02T03:04:05Z'), null, new Date('2024-01-03')];
  expect(readColumns(path, { onNote: (note) => notes.push(note) })).toEqual({
    who: ['a', 'b', 'c'],
    x: Float64Array.of(1, NaN, 3),
    ok: [true, null, false],
    d: dates,
  });
  expect(notes).toEqual([expect.stringMatching(/"rownames" as an index/)]);
  expect(readColumns(path, { missing: 'drop' }).who).toEqual(['a', 'c']);
  expect(readColumns(path, { missing: 0 }).x).toEqual(Float64Array.of(1, 0, 3));
});

test('a matrix of another format gives columns of numbers', () => {
  const { data } = typed(file('A.json', '[[1, 5], [2, 5]]'), { categorical: [1] });
  expect(data).toEqual({ 'column 1': [1, 2], 'column 2': ['5', '5'] });
});

test('readTable reads amounts and signed names too', () => {
  const { matrix, columnNames } = readTable(csv('% fat,price / 1.5,"$1,500" / 2,$-'));
  expect([columnNames, matrix.toArray()]).toEqual([
    ['% fat', 'price'],
    [
      [1.5, 1500],
      [2, 0],
    ],
  ]);
});
