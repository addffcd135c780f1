import { readMatrix, readProblem } from '../../lib/io/files';
import { expectRefusal, rowsOf, scratch } from './support';

const { file } = scratch();

const SAMPLE = `A 3 by 2 matrix whose fields touch
             5             1             1             2             1
RRA                        3             2             3             0
(3I1)           (3I1)           (1P,2D8.2)          (3E8.1)
F                          1             0
134
132
1.50D+00-2.5D 01
3.00-100
     1.0     2.0    -3.0
`;
// prettier-ignore
const SAMPLE_ROWS = [[1.5, 0], [0, 3e-100], [-25, 0]];
const edited = (before, after) => file('A.rra', SAMPLE.replace(before, after));

test('reads fixed-width fields, old exponents and a full right-hand side', () => {
  const { A, b } = readProblem(file('unnamed', SAMPLE));
  expect(rowsOf(A)).toEqual(SAMPLE_ROWS);
  expect(rowsOf(b)).toEqual([[1], [2], [-3]]);
});

test('reads sparse right-hand sides', () => {
  const text = SAMPLE.replace(/^F .*/m, 'M   2   2').replace(/ +1\.0 .*/, '123\n31\n  7.0  8.0');
  expect(rowsOf(readProblem(file('A.rra', text)).b).flat()).toEqual([0, 8, 0, 0, 7, 0]);
});

test.each([
  ['rsa', [0, 4, 4, 0]],
  ['rza', [0, -4, 4, 0]],
  ['psa', [0, 1, 1, 0]],
  ['iua', [0, 0, 4, 0]],
])('reads the Rutherford-Boeing type %s', (type, entries) => {
  const text = `title\n3 1 1 1\n${type} 2 2 1 0\n(3I2) (1I2) (1I2)\n 1 2 2\n 2\n 4\n`;
  const problem = readProblem(file('A.rb', text));
  expect(rowsOf(problem.A).flat()).toEqual(entries);
  expect(problem).not.toHaveProperty('b');
});

test('reads fields narrower than declared, as SciPy writes them', () => {
  const text =
    'title\n3 1 1 1\nRUA 2 1 2 0\n(40I2) (40I2) (3E25.16)\n 1 3\n 1 2\n 1.5E+00-2.0E+00\n';
  expect(rowsOf(readMatrix(file('A.hb', text)))).toEqual([[1.5], [-2]]);
});

test.each([
  ['RRA', 'RRE', 'ERR_UNSUPPORTED', /line 3: .*elemental/],
  ['RRA', 'RSA', 'ERR_PARSE', /line 3: .*square/],
  ['RRA', 'XYZ', 'ERR_PARSE', /line 3/],
  [/RRA.*/, 'RRA 3 2000000000 3', 'ERR_TOO_LARGE', /line 3/],
  [/RRA.*/, 'RRA 3 2000000 3', 'ERR_PARSE', /2000001 column pointers/],
  ['(3I1)', '(3A1)', 'ERR_UNSUPPORTED', /line 4/],
  ['134', '143', 'ERR_PARSE', /line 6: .*column pointer/],
  ['132', '142', 'ERR_PARSE', /line 7: .*row from 1 to 3/],
  ['-2.5D 01', '', 'ERR_PARSE', /line 8: expected 2 fields/],
  ['3.00-100', '     NaN', 'ERR_NOT_FINITE', /line 9/],
  ['3.00-100', '    3.00', 'ERR_PARSE', /line 9: .*rescales/],
  ['-3.0', '  -3', 'ERR_PARSE', /line 10: .*rescales/],
  ['-3.0\n', '-3.', 'ERR_PARSE', /line 10: expected 3 fields/],
  [/3\.00-100[^]*/, '', 'ERR_PARSE', /to follow|end of the file/],
])('refuses %s changed to %j', (before, after, code, message) => {
  expectRefusal(() => readProblem(edited(before, after)), code, message);
});

test('a bad right-hand side does not spoil the matrix', () => {
  expect(rowsOf(readMatrix(edited('-3.0', 'oops')))).toEqual(SAMPLE_ROWS);
});
