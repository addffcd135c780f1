import { ComplexMatrix, Matrix } from '../../../lib';
import { readColumns, readMatrix, readTable, writeMatrix } from '../../../lib/io/files';
import { expectRefusal, scratch } from '../support';

const { file } = scratch();
const read = (text, options?) => readMatrix(file('table.txt', text), options);
const z = (re, im) => ({ re, im });
const I = z(0, 1);

describe('a cell', () => {
  const CELLS = [
    ['1.5+2i', z(1.5, 2)],
    ['(1.5+2j)', z(1.5, 2)],
    ['(1.5+-2j)', z(1.5, -2)],
    ['1e-3-2.5e+4j', z(1e-3, -2.5e4)],
    ['1e+5i', z(0, 1e5)],
    ['1 + 2i', z(1, 2)],
    ['-1.0000 -   2.0000i', z(-1, -2)],
    ['1.0 + 2.0im', z(1, 2)],
    ['"3-4i"', z(3, -4)],
    ['−3−4i', z(-3, -4)],
    ['1.-.5*i', z(1, -0.5)],
    ['1-0i', z(1, -0)],
    ['1+i', z(1, 1)],
    ['2i', z(0, 2)],
    ['-i', z(0, -1)],
  ];

  test.each(CELLS)('%s alone', (text, value) => {
    expect(read(text)).toEqual(ComplexMatrix.from([value]));
  });

  // The first 500 rows are read in JavaScript, and the plain ones after them by the kernel.
  test.each(CELLS)('%s in a long table', (text, value) => {
    for (const gap of [',', ', ', ';', '\t', '  ']) {
      const delimiter = gap.trim() || (gap === '\t' ? 'tab' : 'space');
      const line = `${[text, 7, text].join(gap)}\n`;
      const A = read(line.replace('7', '7+0i') + line.repeat(509), { delimiter });
      expect(A).toEqual(ComplexMatrix.from(Array(510).fill([value, 7, value])));
    }
  });
});

test.each([
  [
    '0,-i\ni,0',
    [
      [0, z(0, -1)],
      [I, 0],
    ],
  ],
  [
    'i,-i\n1,2',
    [
      [I, z(0, -1)],
      [1, 2],
    ],
  ],
  [
    'i,1\n-i,2',
    [
      [I, 1],
      [z(0, -1), 2],
    ],
  ],
  [
    '2i,1\n3,4',
    [
      [z(0, 2), 1],
      [3, 4],
    ],
  ],
  [
    'x,y\ni,i\n1+2i,3\n\ni,i',
    [
      [I, I],
      [z(1, 2), 3],
      [I, I],
    ],
  ],
  [
    'a,-i,2i\nb,1+2i,3',
    [
      [z(0, -1), z(0, 2)],
      [z(1, 2), 3],
    ],
  ],
  ['A =\n\n   1.5 + 2.0i  -3.0 - 4.0i   5\n', [[z(1.5, 2), z(-3, -4), 5]]],
  [
    'A = [i, 1 + 2i; 1 -2i];',
    [
      [I, z(1, 2)],
      [1, z(0, -2)],
    ],
  ],
  [
    '1,5+2,25i;3\n4;5i',
    [
      [z(1.5, 2.25), 3],
      [4, z(0, 5)],
    ],
  ],
  ['1,5+2i  3,5-1i', [[z(1.5, 2), z(3.5, -1)]]],
  [
    '1+2i,3 # first\n4,5',
    [
      [z(1, 2), 3],
      [4, 5],
    ],
  ],
])('reads %j', (text, rows) => {
  expect(read(text)).toEqual(ComplexMatrix.from(rows));
});

test('names, labels, totals and missing values go with complex numbers', () => {
  const path = file('named.csv', ',i,j\ni,1+2j,(nan+0j)\nj,3,4j\nTotal,4+2j,4j\n');
  expect(readTable(path, { missing: 9 })).toEqual({
    matrix: ComplexMatrix.from([
      [z(1, 2), 9],
      [3, z(0, 4)],
    ]),
    columnNames: ['i', 'j'],
    rowLabels: ['i', 'j'],
  });
});

test('a table may turn complex after its first blocks', () => {
  const A = read(`${'1,2\n'.repeat(300_000)}3,4 - 5i\n6i,7\n`);
  const entries = [A.get(0, 1), A.get(299_999, 0), A.get(300_000, 1), A.get(300_001, 0)];
  expect(entries).toEqual([z(2, 0), z(1, 0), z(4, -5), z(0, 6)]);
});

test.each([
  ['i,j\n1,2', {}],
  ['i,2i\n1,2', {}],
  ['i,1,2', {}],
  ['k,1i,2.5j\nj,1,2', {}],
  [',x,y\n2i,1,2', {}],
  ['x,kind,y\n1,3+4i,2', { columns: ['x', 'y'] }],
])('%j stays real', (text, options) => {
  expect(read(text, options)).toEqual(Matrix.from([[1, 2]]));
});

test.each([
  ['1,i\n2,j', 'ERR_PARSE', /cell 2: .*"i"; choose the columns/],
  ['1i,5\n2i,6', 'ERR_PARSE', /"1i"; give --row-labels.*two parts/],
  ['x,grade\n5,1\n6,2i', 'ERR_PARSE', /"2i".*two parts/],
  [`${'1,2\n'.repeat(600)}3,2i`, 'ERR_PARSE', /line 601, cell 2: .*two parts/],
  ['1+2i,i\n3,j', 'ERR_PARSE', /line 2, cell 2: .*"j"/],
  ['i\n1+2i', 'ERR_PARSE', /"i" may be a header or numbers/],
  ['1 +2i\n3 -4i', 'ERR_PARSE', /"1 \+2i" may be one number or two/],
  ['(1,2) (3,4)', 'ERR_PARSE', /may be complex or negative/],
  ['1+2i,3\n1+2ii,4', 'ERR_PARSE', /line 2, cell 1/],
  ['1+2i;1,5+2.5i', 'ERR_PARSE', /decimal/],
  ['1+2i\n1+Infi', 'ERR_NOT_FINITE', /line 2/],
  ['1+1e999i', 'ERR_NOT_FINITE', /1e999/],
])('refuses case %#', (text, code, message) => {
  expectRefusal(() => read(text), code, message);
});

describe('typed columns', () => {
  test.each(['x,y\n1,1+2i\n2,3-4i', 'x,y\n1,2i\n2,-i\n3,1 + 2i', 'x,y\n1,2\n2,3\n3,4j'])(
    'refuse %j',
    (text) => expectRefusal(() => readColumns(file('t.csv', text)), 'ERR_UNSUPPORTED', /complex/),
  );

  test('refuse a complex matrix', () => {
    writeMatrix(file('z.npy'), [[I]]);
    expectRefusal(() => readColumns(file('z.npy')), 'ERR_UNSUPPORTED', /complex/);
  });

  test('keep categories that look imaginary', () => {
    const path = file('t.csv', 'x,a,b,c\n1,i,2i,1-i\n2,j,2i,1-j\n3,i,3i,1-i\n');
    const { a, b, c } = readColumns(path);
    expect([a, b, c].join(' ')).toBe('i,j,i 2i,2i,3i 1-i,1-j,1-i');
  });
});
