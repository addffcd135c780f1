import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMatrix } from '../../lib/io/files';
import { load } from '../../lib/matlab';
import { expectRefusal, rowsOf, scratch } from './support';

const { file } = scratch();
/** What Octave's `save` wrote of the expressions below. */
const SAVED = join(__dirname, 'octave-save.txt');
const text = readFileSync(SAVED, 'utf8');

// prettier-ignore
test.each([
  ['A', '[1 2.5; 3 4]', [[1, 2.5], [3, 4]]],
  ['s', '5', [[5]]],
  ['G', 'a global 2', [[2]]],
  ['S', 'sparse([1 3], [1 2], [7 8])', [[7, 0], [0, 0], [0, 8]]],
  ['SB', 'S > 0', [[1, 0], [0, 0], [0, 1]]],
  ['r', '1:3', [[1, 2, 3]]],
  ['r2', '0:0.1:0.3', [[0, 0.1, 0.2, 0.3]]],
  ['B', '[true false]', [[1, 0]]],
  ['t', 'true', [[1]]],
  ['D', '2 * eye(2, 3)', [[2, 0, 0], [0, 2, 0]]],
  ['Q', 'eye(3)(:, [2 3 1])', [[0, 0, 1], [1, 0, 0], [0, 1, 0]]],
  ['I', 'int32([1 2; 3 4])', [[1, 2], [3, 4]]],
  ['f', 'single([1.1 2])', [[Math.fround(1.1), 2]]],
  ['st.A', '[1 2]', [[1, 2]]],
])('reads %s = %s', (variable, _, rows) => {
  expect(rowsOf(readMatrix(SAVED, { variable }))).toEqual(rows);
});

test('takes A by default, whatever the line ends', () => {
  expect(rowsOf(readMatrix(file('crlf', text.replaceAll('\n', '\r\n'))))[0]).toEqual([1, 2.5]);
});

test('load keeps text, cells and structs', () => {
  const { ml, q, ce, st } = load(SAVED, 'ml', 'q', 'ce', 'st');
  expect([ml, q, ce[0], st.n]).toEqual(['a\n# name: z\n', ['a#', 'cd'], [1, 'a'], 'x']);
});

test.each([
  ['nd', 'ERR_UNSUPPORTED', /3 dimensions/],
  ['h', 'ERR_UNSUPPORTED', /a function/],
  ['N', 'ERR_NOT_FINITE', /N: /],
  ['z', 'ERR_OPTION', /no variable "z"/],
])('refuses %s', (variable, code, message) => {
  expectRefusal(() => readMatrix(SAVED, { variable }), code, message);
});

test.each([
  [' 3 4\n', ' 3\n', /line \d+: expected a number, got nothing/],
  [' 3 4\n', ' 3 4 5\n', /line 7: expected only 4 values/],
  ['# rows: 2', '# rows: 2000000000', /lacks some/],
])('refuses %j changed to %j', (right, wrong, message) => {
  expectRefusal(() => readMatrix(file('bad', text.replace(right, wrong))), 'ERR_PARSE', message);
});
