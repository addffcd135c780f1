import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Matrix } from '../../lib/core/matrix';
import { SparseMatrix } from '../../lib/core/sparse-matrix';
import { readMatrix, readProblem } from '../../lib/io/files';
import { load } from '../../lib/matlab/files';
import { describeCapped, runCapped } from '../support/capped';
import { expectRefusal, rowsOf, scratch } from './support';
import { needing, pythonWith } from '../support/needs';

const python = pythonWith('h5py, scipy');

const { folder, file } = scratch();
const read = (name, variable?) => readMatrix(file(name), { variable });
const ROWS = [
  [1, 0, 3],
  [0, 5, 6],
];

/** Each refusal by HDF5 itself costs a new thread, so the call is made once. */
function failureOf(call) {
  try {
    return call();
  } catch ({ code, message }) {
    return `${code} ${message}`;
  }
}

needing('h5py', describe)('MAT 7.3', () => {
  beforeAll(() => execFileSync(python, [join(__dirname, 'make-mat73.py')], { cwd: folder }));

  const integers = [8, 16, 32, 64].flatMap((bits) => [`int${bits}`, `uint${bits}`]);
  test.each(['double', 'big_endian', 'packed', 'single', ...integers])('reads %s', (variable) => {
    expect(read('kinds.mat', variable)).toEqual(Matrix.from(ROWS));
  });

  test('reads complex arrays of any class and byte order', () => {
    const rows = ROWS.map((row) => row.map((value) => ({ re: value, im: 0 - 2 * value })));
    for (const kind of ['double', 'single', 'int16'])
      expect(rowsOf(read('kinds.mat', `complex_${kind}`))).toEqual(rows);
    expect(read('kinds.mat', 'complex_sparse').get(1, 2)).toEqual({ re: 6, im: 6 });
    expectRefusal(() => read('kinds.mat', 'compound'), 'ERR_PARSE', /holds no numbers/);
  });

  test('reads logical, sparse and empty arrays', () => {
    const signs = ROWS.map((row) => row.map(Math.sign));
    expect(read('kinds.mat', 'logical')).toEqual(Matrix.from(signs));
    expect(read('kinds.mat', 'sparse')).toEqual(SparseMatrix.from(ROWS));
    expect(read('kinds.mat', 'logical_sparse')).toEqual(SparseMatrix.from(signs));
    expect(read('kinds.mat', 'zero')).toEqual(SparseMatrix.from(new Matrix(2, 3)));
    expect(read('kinds.mat', 'empty')).toEqual(new Matrix(0, 3));
  });

  test('takes A and b from a Problem, also when another file is read between them', () => {
    expect(rowsOf(read('kinds.mat', 'Problem.aux.c'))).toEqual([[9]]);
    const { A, b } = readProblem(file('kinds.mat'), { onNote: () => read('small.mat') });
    expect([rowsOf(A), rowsOf(b)]).toEqual([ROWS, [[7], [8]]]);
  });

  test('reads a matrix of several slabs', () => {
    const A = read('long.mat');
    expect([A.rows, A.cols]).toEqual([1000, 3000]);
    expect(A.data.every((value, k) => value === k)).toBe(true);
  });

  test('loads text, structs and cells', () => {
    const { Problem, cells, structs } = load(file('kinds.mat'), 'Problem', 'cells', 'structs');
    expect(Problem).toMatchObject({ name: 'naïve', notes: ['ab', 'cd'], aux: { c: 9 } });
    expect(cells).toEqual([
      [1, 'two', new Matrix(0, 0)],
      [new Matrix(0, 0), 5, 6],
    ]);
    expect(structs).toEqual([
      { id: 1, name: 'a' },
      { id: 2, name: 'b' },
    ]);
  });

  test.each([
    ['kinds.mat', 'cube', 'ERR_UNSUPPORTED', /3 dimensions/],
    ['kinds.mat', 'table', 'ERR_UNSUPPORTED', /got an object/],
    ['kinds.mat', 'Problem.name', 'ERR_UNSUPPORTED', /got text/],
    ['kinds.mat', 'infinite', 'ERR_NOT_FINITE', /row 1, column 2/],
    ['hollow.mat', 'A', 'ERR_TOO_LARGE', /'unpackedBytes'/],
    ['hollow.mat', 'crumbs', 'ERR_TOO_LARGE', /'unpackedBytes'/],
    ['hollow.mat', 'tall', 'ERR_TOO_LARGE', /too many rows/],
    ['cycle.mat', undefined, 'ERR_PARSE', /linked to twice/],
    ['plain.h5', undefined, 'ERR_UNSUPPORTED', /no MAT-file/],
  ])('refuses %s, variable %s', (name, variable, code, message) => {
    expectRefusal(() => read(name, variable), code, message);
  });

  describeCapped('under a memory cap', () => {
    test('refuses 2³¹ rows, and stops a chunk that inflates far beyond its size', () => {
      const call = (name, variable) =>
        `ginv.readMatrix(${JSON.stringify(file(name))}, { variable: '${variable}' })`;
      expect(runCapped([call('hollow.mat', 'tall'), call('bomb.mat', 'A')])).toEqual([
        expect.stringMatching(/^ERR_TOO_LARGE .*too many rows/),
        expect.stringMatching(/^ERR_PARSE .*far more memory/),
      ]);
    });
  });

  test('does not read the other file that a dataset points to', () => {
    expect(failureOf(() => read('outside.mat'))).toMatch(/^ERR_PARSE .*external raw data/);
    expect(failureOf(() => read('virtual.mat'))).toMatch(/^ERR_PARSE .*virtual dataset/);
  });

  test('refuses a file that is cut short, and then reads a sound one', () => {
    file('cut.mat', readFileSync(file('small.mat')).subarray(0, -10));
    expect(failureOf(() => read('cut.mat'))).toMatch(/^ERR_PARSE .*truncated/);
    expect(rowsOf(read('small.mat'))).toEqual(ROWS);
  });

  test('works in a worker thread, and lets the process end', () => {
    const ginv = JSON.stringify(join(__dirname, '../../dist'));
    const inner = `console.log(require(${ginv}).readMatrix('small.mat').data.join())`;
    const outer = `new worker_threads.Worker(${JSON.stringify(inner)}, { eval: true })`;
    const options = { cwd: folder, encoding: 'utf8', timeout: 60_000 };
    expect(execFileSync(process.execPath, ['-e', outer], options)).toBe('1,0,0,5,3,6\n');
  });
});
