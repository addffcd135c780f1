import { setLimits } from '../../lib/core/limits';
import { readColumns, readMatrix } from '../../lib/io/files';
import { expectRefusal, rowsOf, scratch } from './support';
import { workbookParts, zipped } from './workbook-builder';

const { file } = scratch();
const parts = workbookParts({
  Empty: [],
  Sales: [
    ['Sales of 2024'],
    [],
    ['% off', 'shop', 'open', 'day'],
    [1 / 3, 'a, "b"\nc', true, { serial: 45292 }],
    [null, 'd', false, { serial: 45293 + 1 / 3 }],
    [1e-300, 'd', null, { serial: 45294.5 }],
  ],
  Grid: [[1, 2]],
});
const book = file('book.xlsx', zipped(parts));
const GRID = 'xl/worksheets/sheet2.xml';

test('reads the first sheet that holds anything, with its dates and booleans', () => {
  const notes = [];
  expect(readColumns(book, { onNote: (note) => notes.push(note) })).toEqual({
    '% off': Float64Array.of(1 / 3, NaN, 1e-300),
    shop: ['a, "b" c', 'd', 'd'],
    open: [true, false, null],
    day: ['2024-01-01', '2024-01-02T08:00Z', '2024-01-03T12:00Z'].map((iso) => new Date(iso)),
  });
  expect(notes.join('\n')).toMatch(/took the sheet "Sales", not "Empty", "Grid".*--sheet/);
});

test.each(['grid', 2, '3'])('takes the sheet %j', (sheet) => {
  expect(rowsOf(readMatrix(book, { sheet }))).toEqual([[1, 2]]);
});

test('lists the sheets when one is missing', () => {
  expect(() => readMatrix(book, { sheet: 'x' })).toThrow(
    /one of "Empty", "Sales", "Grid", got "x"/,
  );
});

test.each([
  ['a value in the far corner', '"XFD1048576"', 'ERR_TOO_LARGE', /1048576 rows and 16384 columns/],
  ['a value beyond the sheet', '"B99999999999"', 'ERR_PARSE', /damaged.*B9+/],
])('refuses %s', (_, address, code, message) => {
  const path = file('far.xlsx', zipped({ ...parts, [GRID]: parts[GRID].replace('"B1"', address) }));
  expectRefusal(() => readMatrix(path), code, message);
});

test('keeps to the limits on unpacked size', () => {
  const path = file('bomb.xlsx', zipped({ ...parts, [GRID]: parts[GRID] + ' '.repeat(2 ** 21) }));
  const previous = setLimits({ unpackedBytes: 2 ** 20 });
  try {
    expectRefusal(() => readMatrix(path), 'ERR_TOO_LARGE', /unpackedBytes/);
  } finally {
    setLimits(previous);
  }
});

test('refuses other archives', () => {
  const path = file('a.zip', zipped({ 'a.csv': '1,2' }));
  expectRefusal(() => readMatrix(path), 'ERR_UNSUPPORTED', /unpack it/);
});
