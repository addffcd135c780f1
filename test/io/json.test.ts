import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import * as math from 'mathjs';
import { Matrix as MlMatrix } from 'ml-matrix';
import { Matrix } from '../../lib/core/matrix';
import { SparseMatrix } from '../../lib/core/sparse-matrix';
import { readMatrix, readProblem } from '../../lib/io/files';
import { expectRefusal, parseFile, rowsOf, scratch } from './support';

const { file } = scratch();
const read = (text, options?) => readMatrix(file('A.json', text), options);
const ROWS = [
  [1, 0, -3.5],
  [0, 5e-7, 6],
];

test.each([
  ['rows', ROWS, Matrix],
  ['a Matrix', Matrix.from(ROWS), Matrix],
  ['a SparseMatrix', SparseMatrix.from(ROWS), SparseMatrix],
  ['ml-matrix', new MlMatrix(ROWS), Matrix],
  ['mathjs', math.matrix(ROWS), Matrix],
  ['sparse mathjs', math.sparse(ROWS), SparseMatrix],
  ['rows with a size', { rows: 2, cols: 3, data: ROWS }, Matrix],
  [
    'triplets',
    { rows: 2, cols: 3, i: [1, 0, 0, 1, 1], j: [1, 0, 2, 2, 2], values: [5e-7, 1, -3.5, 2, 4] },
    SparseMatrix,
  ],
])('reads %s, alone and as A', (_, value, Class) => {
  for (const text of [JSON.stringify(value), JSON.stringify({ about: 'x', A: value }, null, 2)]) {
    expect(read(text)).toBeInstanceOf(Class);
    expect(rowsOf(read(text))).toEqual(ROWS);
  }
});

test.each([
  ['an array', [1, 2]],
  ['a typed array', Float64Array.of(1, 2)],
  ['a mathjs vector', math.matrix([1, 2])],
])('reads %s as a column', (_, b) => {
  expect(rowsOf(read(JSON.stringify(b)))).toEqual([[1], [2]]);
  const problem = readProblem(file('A.json', JSON.stringify({ b, A: ROWS })));
  expect(rowsOf(problem.b)).toEqual([[1], [2]]);
});

test('says in which order it took flat data, and does not guess for other libraries', () => {
  const onNote = jest.fn();
  const flat = { rows: 2, cols: 2, data: [1, 2, 3, 4] };
  expect(rowsOf(read(JSON.stringify(flat), { onNote }))[0]).toEqual([1, 3]);
  expect(onNote).toHaveBeenCalledWith(expect.stringMatching(/column by column/));
  expectRefusal(() => read(JSON.stringify({ ...flat, dt: 'd' })), 'ERR_OPTION', /name the/);
});

test('finds a matrix among any other JSON, and reads its numbers as JSON.parse does', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  const rows = fc.array(fc.tuple(number, number), { minLength: 1 });
  const others = fc.jsonValue({ maxDepth: 5, stringUnit: 'binary' });
  fc.assert(
    fc.property(others, rows, fc.constantFrom('', '\t'), (other, M, indent) => {
      const text = JSON.stringify({ other: [other], deep: { M } }, null, indent);
      const { A } = parseFile('A.json', Buffer.from(text), { variable: 'deep.M' });
      expect(rowsOf(A)).toEqual(JSON.parse(text).deep.M);
    }),
    { seed: 1 },
  );
});

test('is known by its content, in UTF-16 and with a byte-order mark', () => {
  const text = `\ufeff${JSON.stringify(ROWS, null, 1).replaceAll('\n', '\r\n')}`;
  expect(rowsOf(readMatrix(file('input', text)))).toEqual(ROWS);
  expect(rowsOf(readMatrix(file('input', Buffer.from(text, 'utf16le'))))).toEqual(ROWS);
});

test('leaves a table to the table reader, whatever its name or title', () => {
  expect(rowsOf(read('1,2\n'))).toEqual([[1, 2]]);
  expect(rowsOf(readMatrix(file('A.csv', '{"unit":"m"}\nx,y\n1,2\n')))).toEqual([[1, 2]]);
});

test('reads the answers that the command line writes', () => {
  const main = join(__dirname, '../../dist/cli/main.js');
  const ginv = (...words) => execFileSync(process.execPath, [main, ...words], { stdio: 'pipe' });
  const problem = file('problem.json', '{"A": [[2, 0], [0, 4]], "b": [1, 1]}');
  ginv('solve', problem, '-o', file('x.json'));
  expect(rowsOf(readMatrix(file('x.json')))).toEqual([[0.5], [0.25]]);
  expect(read(ginv('pinv', problem, '--json')).data.join()).toBe('0.5,0,0,0.25');
});

test('says when an answer comes from a run that failed', () => {
  const onNote = jest.fn();
  read('{"status": "infeasible", "x": [1], "rowDuals": [2]}', { onNote });
  expect(onNote).toHaveBeenCalledWith(expect.stringMatching(/status is "infeasible"/));
});

test.each([
  ['[[1, 2],\n [3]]', 'ERR_PARSE', /line 2, row 2: expected 2 numbers, as in the first row, got 1/],
  ['[[1], 2]', 'ERR_PARSE', /row 2: expected an array, got "2"/],
  ['[[1, 2],\n [3, null]]', 'ERR_PARSE', /line 2, row 2, column 2: expected a number, got null/],
  ['{"A": [[1, "2"]]}', 'ERR_PARSE', /A: line 1, row 1, column 2: .* got the string "2"/],
  ['[1, true]', 'ERR_PARSE', /entry 2: expected a number, got true/],
  ['[[[1]]]', 'ERR_PARSE', /row 1, column 1: expected a number, got an array/],
  ['[{"x": 1}]', 'ERR_PARSE', /entry 1: expected a number, got an object/],
  ['[[1, NaN]]', 'ERR_NOT_FINITE', /row 1, column 2/],
  ['[1, -Infinity]', 'ERR_NOT_FINITE', /entry 2/],
  ['[1e999]', 'ERR_NOT_FINITE', /entry 1/],
  ['[[1, 2],\n [3, 4', 'ERR_PARSE', /line 2, character 7: .* got the end of the file/],
  ['[1, 2,]', 'ERR_PARSE', /character 7: expected a value, got "]"/],
  ['[1, 2]\n[3, 4]', 'ERR_PARSE', /line 2, character 1: expected the end of the file/],
  ['// data\n[[1, 2]]', 'ERR_PARSE', /line 1, character 1: expected a value/],
  ["{'A': [1]}", 'ERR_PARSE', /double quotes/],
  ['{"A": [1], "A": [2]}', 'ERR_PARSE', /"A" comes twice/],
  ['{"x": [1], "y": [2]}', 'ERR_OPTION', /name the variable.*"x", "y"/],
  ['{"A": [["1"]]}', 'ERR_PARSE', /row 1, column 1/],
  ['{"M": null}', 'ERR_UNSUPPORTED', /"M" is null/],
  ['{"A": null, "b": [1]}', 'ERR_UNSUPPORTED', /A: expected a numeric matrix, got null/],
  ['{"A": ["1", 2], "b": [1]}', 'ERR_UNSUPPORTED', /A: .* got an array of strings/],
  ['{"rows": 2, "cols": 2, "data": [1, 2, 3]}', 'ERR_PARSE', /expected 4 numbers/],
  ['{"rows": 1, "cols": 1, "i": [1], "j": [1], "values": [1]}', 'ERR_PARSE', /from 0 to 0/],
  ['{"mathjs": "DenseMatrix", "size": [2, 1], "data": [[1, 2]]}', 'ERR_PARSE', /2×1 matrix/],
])('refuses %s', (text, code, message) => expectRefusal(() => read(text), code, message));
