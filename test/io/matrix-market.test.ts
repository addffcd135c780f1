import { gzipSync } from 'node:zlib';
import { Matrix } from '../../lib/core/matrix';
import { SparseMatrix } from '../../lib/core/sparse-matrix';
import { readMatrix } from '../../lib/io/files';
import { expectRefusal, rowsOf, scratch } from './support';

const { file } = scratch();
/** A slash stands for a line end. */
const market = (text) => `%%MatrixMarket matrix ${text.replaceAll('/', '\n')}\n`;
const read = (text) => readMatrix(file('A.mtx', market(text)));

// prettier-ignore
test.each([
  ['coordinate real general/% note//2 3 2/ 2  1 -1.5//1\t3 2e1', [[0, 0, 20], [-1.5, 0, 0]]],
  ['coordinate integer general/1 1 2/1 1 3/1 1 4', [[7]]],
  ['coordinate pattern symmetric/2 2 2/1 1/2 1', [[1, 1], [1, 0]]],
  ['coordinate real symmetric/2 2 1/1 2 5', [[0, 5], [5, 0]]],
  ['coordinate real skew-symmetric/2 2 1/2 1 5', [[0, -5], [5, 0]]],
  ['coordinate real general/1 2 1/1.0e+00 2.0e+00 3', [[0, 3]]],
  ['array real general/2 2/1/2/3/4', [[1, 3], [2, 4]]],
  ['array real symmetric/2 2/1/2/3', [[1, 2], [2, 3]]],
  ['array integer skew-symmetric/3 3/1/2/3', [[0, -1, -2], [1, 0, -3], [2, 3, 0]]],
])('reads %s', (text, rows) => {
  const A = read(text);
  expect(A).toBeInstanceOf(text.startsWith('array') ? Matrix : SparseMatrix);
  expect(rowsOf(A)).toEqual(rows);
});

test('is known by its content, however it was saved', () => {
  const text = market('coordinate real general/1 2 1/1 2 3');
  for (const content of [
    gzipSync(text),
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  ]) {
    expect(rowsOf(readMatrix(file('A.csv', content)))).toEqual([[0, 3]]);
  }
});

test.each([
  ['coordinate complex general/1 1 1/1 1 1', 'ERR_PARSE', /line 3: expected a number, got nothing/],
  ['array pattern general/1 1/1', 'ERR_PARSE', /line 1/],
  ['coordinate real constructor/1 1 0', 'ERR_PARSE', /line 1/],
  ['coordinate real general/2 -2 0', 'ERR_PARSE', /line 2: .*columns/],
  ['coordinate real symmetric/2 3 0', 'ERR_PARSE', /line 2: .*square/],
  ['coordinate real general/2 2 1/0 1 1', 'ERR_PARSE', /line 3: .*row from 1 to 2/],
  ['coordinate real general/2 2 1/1 1.5 1', 'ERR_PARSE', /line 3: .*column/],
  ['coordinate real general/2 2 2/1 1/2 2 1', 'ERR_PARSE', /line 3: expected a number/],
  ['coordinate real general/2 2 1/1 1 1,5', 'ERR_PARSE', /line 3: .*"1,5"/],
  ['coordinate real general/2 2 1/1 1 1e', 'ERR_PARSE', /line 3: .*"1e"/],
  ['coordinate pattern general/2 2 1/1 1 7', 'ERR_PARSE', /line 3: .*end of the line/],
  ['coordinate real general/2 2 2/1 1 1', 'ERR_PARSE', /entry 2 of 2/],
  ['coordinate real general/2 2 1/1 1 1/2 2 1', 'ERR_PARSE', /line 4: .*after 1 entries/],
  ['coordinate real symmetric/2 2 2/2 1 1/1 2 1', 'ERR_PARSE', /line 4: .*one triangle/],
  ['array real general/2 2/1 2/3 4', 'ERR_PARSE', /line 3/],
  ['array real general/1 1/NaN', 'ERR_NOT_FINITE', /line 3/],
  ['array real general/1 1/1e999', 'ERR_NOT_FINITE', /line 3/],
  ['coordinate real general/1 2 2/1 2 1e308/1 2 1e308', 'ERR_NOT_FINITE', /row 1, column 2/],
  ['array real general/30000 30000/1', 'ERR_PARSE', /line 2: expected 900000000 entries/],
  ['coordinate real general/9 9 99999999999/1 1 1', 'ERR_PARSE', /line 2/],
  ['coordinate real general/900000000 900000000 1/1 1 1', 'ERR_TOO_LARGE', /line 2/],
  ['array real general/0 2000000000', 'ERR_TOO_LARGE', /line 2/],
])('refuses %s', (text, code, message) => expectRefusal(() => read(text), code, message));

test('does not take a file that has lost its banner for a table', () => {
  const path = file('A.mtx', '2 2 1\n1 1 1\n');
  expectRefusal(() => readMatrix(path), 'ERR_PARSE', `${path}: line 1: expected a %%MatrixMarket`);
});
