import * as fs from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { GinvError } from '../../lib/core/errors';
import { Matrix } from '../../lib/core/matrix';
import { Random } from '../../lib/core/random';
import { SparseMatrix } from '../../lib/core/sparse-matrix';
import { writeWhole } from '../../lib/io/bytes/draft';
import { readMatrix, writeMatrix } from '../../lib/io/files';
import { matBuilder } from './mat-builder';
import { expectRefusal, parseFile, rowsOf, scratch } from './support';

const { folder, file } = scratch();

describe('writing', () => {
  const sparse = SparseMatrix.fromTriplets(2, 3, [1, 0], [0, 2], [0.1, -1e21]);

  test.each([
    [
      'A.mtx',
      sparse,
      '%%MatrixMarket matrix coordinate real general\n2 3 2\n2 1 0.1\n1 3 -1e+21\n',
    ],
    ['A.mtx', [[1, 2]], '%%MatrixMarket matrix array real general\n1 2\n1\n2\n'],
    ['A.csv', sparse, '0,0,-1e+21\n0.1,0,0\n'],
    ['A.TSV', [[1, 2]], '1\t2\n'],
    ['A.txt', new Float64Array([1, 2]), '1\n2\n'],
  ])('lays out %s', (name, M, text) => {
    writeMatrix(file(name), M);
    writeMatrix(file(`${name}.gz`), M);
    expect(fs.readFileSync(file(name), 'utf8')).toBe(text);
    expect(gunzipSync(fs.readFileSync(file(`${name}.gz`))).toString()).toBe(text);
  });

  test.each(['mtx', 'csv', 'tsv', 'txt', 'mtx.gz'])('.%s reads back bit for bit', (extension) => {
    const random = new Random(3);
    const A = random.normalMatrix(200, 100);
    A.data.forEach((value, k) => (A.data[k] = value * 10 ** (random.index(600) - 300)));
    A.data.set([-0, Number.MIN_VALUE, Number.MAX_VALUE, 0.1 + 0.2, 1e21, 1e-7]);
    writeMatrix(file(`A.${extension}`), A);
    const back = readMatrix(file(`A.${extension}`));
    expect([back.rows, back.cols]).toEqual([200, 100]);
    expect(Buffer.from(back.data.buffer).equals(Buffer.from(A.data.buffer))).toBe(true);
  });

  test('keeps the shape of an empty matrix, or says that it cannot', () => {
    writeMatrix(file('A.mtx'), new Matrix(0, 3));
    expect(readMatrix(file('A.mtx'))).toMatchObject({ rows: 0, cols: 3 });
    expectRefusal(() => writeMatrix(file('A.csv'), new Matrix(0, 3)), 'ERR_SHAPE', /\.mtx/);
  });

  test('a failure half way leaves the old file and nothing else', () => {
    const path = file('kept.csv', '1\n');
    const before = fs.readdirSync(folder);
    function* failing() {
      yield '2\n';
      throw new Error('half way');
    }
    expect(() => writeWhole(path, failing())).toThrow('half way');
    expect(fs.readFileSync(path, 'utf8')).toBe('1\n');
    expect(fs.readdirSync(folder)).toEqual(before);
  });

  test('follows a link and keeps permissions', () => {
    fs.chmodSync(file('private.csv', '1\n'), 0o600);
    fs.symlinkSync(file('private.csv'), file('link.csv'));
    writeMatrix(file('link.csv'), [2]);
    expect(fs.readFileSync(file('private.csv'), 'utf8')).toBe('2\n');
    expect(fs.statSync(file('private.csv')).mode & 0o777).toBe(0o600);
  });

  test.each([
    ['A.xlsx', [1], 'ERR_UNSUPPORTED', /\.mtx, \.csv/],
    ['A.csv', [[1, NaN]], 'ERR_NOT_FINITE', /row 1, column 2/],
    ['A.csv', 'text', 'ERR_TYPE', /M: /],
    ['missing/A.csv', [1], 'ERR_FILE', /A\.csv: cannot write it: no such file/],
  ])('refuses %s with %j', (name, M, code, message) => {
    expectRefusal(() => writeMatrix(file(name), M), code, message);
  });
});

describe('reading', () => {
  const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(2 ** 22))));

  test.each([
    ['an empty file', '', 'ERR_PARSE', /empty/],
    ['a cut gzip file', gzipSync('1,2\n3,4\n').subarray(0, -6), 'ERR_PARSE', /cut short/],
    ['a gzip bomb', bomb, 'ERR_TOO_LARGE', /unpack to more than/],
    ['binary data', Buffer.alloc(64), 'ERR_PARSE', /neither text/],
    ['a workbook that is cut short', 'PK\x03\x04', 'ERR_PARSE', /damaged/],
    ['an old workbook', Buffer.from('d0cf11e0', 'hex'), 'ERR_UNSUPPORTED', /\.xlsx or CSV/],
    [
      'an LP file',
      '\\ c\nMinimize\n obj: 2 x\nSubject To\n c1: x >= 1\nEnd\n',
      'ERR_UNSUPPORTED',
      /CPLEX.*MPS/,
    ],
    [
      'a skew array with its diagonal',
      '%%MatrixMarket matrix array real skew-symmetric\n2 2\n0\n1\n0\n',
      'ERR_PARSE',
      /below the diagonal/,
    ],
    ['a cut NumPy file', Buffer.from('\x93NUMPY', 'latin1'), 'ERR_PARSE', /cut short/],
    ["Octave's binary format", 'Octave-1-L', 'ERR_UNSUPPORTED', /-v7/],
  ])('refuses %s', (_, content, code, message) => {
    const path = file('input', content);
    expectRefusal(() => readMatrix(path), code, message);
  });

  test('refuses bad arguments', () => {
    const path = file('A.csv', '1\n');
    expectRefusal(() => readMatrix(file('none')), 'ERR_FILE', /none: cannot read it: no such/);
    expectRefusal(() => readMatrix(folder), 'ERR_FILE', /directory/);
    expectRefusal(() => readMatrix(0), 'ERR_TYPE', /path/);
    expectRefusal(() => readMatrix(path, { varible: 'A' }), 'ERR_OPTION', /varible/);
    expectRefusal(() => readMatrix(path, { variable: 'A' }), 'ERR_OPTION', /not a MAT-file/);
  });

  const { level4, level5, struct, sparse, full, compressed } = matBuilder('LE');
  const A = sparse('', [2, 2], [1, 0], [0, 1, 2], [5, 6]);
  const problem = struct('Problem', { A, b: full('', [2, 1], [7, 8]) });

  test.each([
    ['A.mtx', '%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 1.5\n2 1 -2e3\n'],
    [
      'A.rua',
      't\n4 1 1 1 1\nRUA 2 1 1 0\n(2I2) (1I2) (1E6.1) (2F4.1)\nF 1\n 1 2\n 2\n   4.0\n 1.0 2.0\n',
    ],
    ['A.csv', 'a,"b"\n1.5,2\n3,4\n'],
    ['level5.mat', level5(problem)],
    ['level7.mat', level5(compressed(problem))],
    ['level4.mat', level4('A', 2, [2, 3], [2, 2, 1, 3, 5, 0])],
  ])('%s, cut or changed at any byte, gives a matrix or a GinvError', (name, content) => {
    const whole = Buffer.from(content);
    const attempt = (bytes) => {
      try {
        const { A, readB } = parseFile(name, bytes, {});
        return [A, readB?.()];
      } catch (error) {
        if (!(error instanceof GinvError)) throw error;
        return [];
      }
    };
    expect(rowsOf(attempt(Buffer.from(whole))[0])).toHaveLength(2);
    for (let p = 0; p < whole.length; p++) {
      attempt(Buffer.from(whole.subarray(0, p)));
      for (const byte of [0, 2, 10, 14, 32, 34, 45, 57, 127, 255]) {
        attempt(Buffer.from(whole).fill(byte, p, p + 1));
      }
    }
  });
});
