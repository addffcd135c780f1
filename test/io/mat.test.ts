import { deflateSync, gzipSync } from 'node:zlib';
import { SparseMatrix } from '../../lib/core/sparse-matrix';
import { readMatrix, readProblem } from '../../lib/io/files';
import { matBuilder } from './mat-builder';
import { expectRefusal, rowsOf, scratch } from './support';

const { file } = scratch();
const read = (bytes, variable?) => readMatrix(file('A.mat', bytes), { variable });

describe.each(['LE', 'BE'])('in byte order %s', (order) => {
  const { level4, level5, full, sparse, struct, compressed } = matBuilder(order);

  test.each(['Double', 'Float', 'Int8', 'Int16', 'Int32', 'BigInt64'])('reads %s', (type) => {
    const values = [1, -2, 3, 4].map(type === 'BigInt64' ? BigInt : Number);
    expect(rowsOf(read(level5(full('x', [2, 2], values, type)))).flat()).toEqual([1, 3, -2, 4]);
  });

  test('takes A and b from a compressed Problem', () => {
    const A = sparse('', [2, 2], [1, 0], [0, 1, 2], [5, 6]);
    const fields = { b: full('', [2, 1], [7, 8]), A };
    const bytes = level5(full('A', [1, 1], [9]), compressed(struct('Problem', fields)));
    const problem = readProblem(file('A.mat.gz', gzipSync(bytes)));
    expect(problem.A).toBeInstanceOf(SparseMatrix);
    expect(rowsOf(problem.A).flat()).toEqual([0, 6, 5, 0]);
    expect(rowsOf(problem.b)).toEqual([[7], [8]]);
  });

  test('reads level 4, full and sparse', () => {
    const A = level4('A', 2, [2, 3], [2, 2, 1, 3, 5, 0]);
    const problem = readProblem(file('old', Buffer.concat([A, level4('b', 0, [2, 1], [1, 2])])));
    expect(rowsOf(problem.A).flat()).toEqual([0, 0, 0, 5, 0, 0]);
    expect(rowsOf(problem.b)).toEqual([[1], [2]]);
  });
});

const { level5, array, numbers, full, sparse, struct, compressed, tagged } = matBuilder('LE');
const scalar = (name, value) => full(name, [1, 1], [value]);

describe('the choice of variable', () => {
  const nested = struct('s', { t: struct('', { u: scalar('', 3) }) });
  const bytes = level5(scalar('x', 1), scalar('y', 2), nested, array('c', 1, [0, 0]));

  test('follows a path', () => {
    expect(['y', 's.t.u'].map((path) => read(bytes, path).get(0, 0))).toEqual([2, 3]);
  });

  test.each([
    [undefined, 'ERR_OPTION', /name the variable.*"x", "y"/],
    ['z', 'ERR_OPTION', /no variable "z".*"x", "y"/],
    ['x.y', 'ERR_OPTION', /no variable/],
    ['c', 'ERR_UNSUPPORTED', /c: .*a cell array/],
    ['s', 'ERR_UNSUPPORTED', /s: .*a struct/],
  ])('refuses %s', (path, code, message) => expectRefusal(() => read(bytes, path), code, message));
});

test('b may be a row, but must fit A', () => {
  const withB = (shape, b) => file('A.mat', level5(full('A', [2, 1], [1, 2]), full('b', shape, b)));
  expect(rowsOf(readProblem(withB([1, 2], [3, 4])).b)).toEqual([[3], [4]]);
  expectRefusal(() => readProblem(withB([3, 1], [3, 4, 5])), 'ERR_SHAPE', /b: expected 2 rows/);
});

test('reads a logical sparse matrix as Octave writes it, under the class uint8', () => {
  const body = [numbers('Int32', [0, 1]), numbers('Int32', [0, 2]), numbers('Double', [1, 1])];
  expect(rowsOf(read(level5(array('A', 0x209, [2, 1], ...body))))).toEqual([[1], [1]]);
});

const claiming = (size) => {
  const variable = scalar('A', 1);
  variable.writeUInt32LE(size, 4);
  return variable;
};
const overlong = deflateSync(Buffer.concat([scalar('A', 1), Buffer.alloc(1e6)]));

test.each([
  [
    'half of complex',
    array('A', 0x806, [1, 1], numbers('Double', [1])),
    'ERR_PARSE',
    /A: .*imaginary parts/,
  ],
  ['3-D', full('A', [1, 1, 2], [1, 2]), 'ERR_UNSUPPORTED', /3 dimensions/],
  ['NaN', full('A', [2, 2], [1, 2, NaN, 4]), 'ERR_NOT_FINITE', /A: row 1, column 2/],
  [
    'infinite',
    sparse('A', [2, 2], [1], [0, 0, 1], [Infinity]),
    'ERR_NOT_FINITE',
    /row 2, column 2/,
  ],
  ['short', full('A', [50000, 50000], [1]), 'ERR_PARSE', /has 1 values/],
  ['negative', full('A', [-1, -1], [1]), 'ERR_PARSE', /number of rows/],
  ['out-of-range', sparse('A', [2, 1], [2], [0, 1], [1]), 'ERR_PARSE', /row index/],
  ['unordered', sparse('A', [2, 2], [0, 1], [0, 2, 1], [1, 1]), 'ERR_PARSE', /column pointer/],
  ['absurdly tall', sparse('A', [2e9, 1], [0], [0, 1], [1]), 'ERR_TOO_LARGE', /too many rows/],
  ['truncated', claiming(1000), 'ERR_PARSE', /byte 128: .*cut short/],
  ['exploding', compressed(claiming(2e9)), 'ERR_TOO_LARGE', /unpack to more than/],
  ['overlong', tagged(15, overlong), 'ERR_PARSE', /longer than declared/],
])('refuses a variable that is %s', (_, variable, code, message) => {
  expectRefusal(() => read(level5(variable)), code, message);
});
