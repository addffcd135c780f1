import { gzipSync } from 'node:zlib';
import { GinvError } from '../../lib/core/errors';
import { getLimits, setLimits } from '../../lib/core/limits';
import { readMatrix } from '../../lib/io/files';
import { load } from '../../lib/matlab/files';
import { matBuilder } from './mat-builder';
import { npy, npz } from './numpy-builder';
import { expectRefusal, parseFile, rowsOf, scratch } from './support';

const { file } = scratch();
const { level4, level5, array, numbers, full, sparse, struct, compressed } = matBuilder('LE');
const read = (bytes, variable?) => readMatrix(file('A.json', bytes), { variable });
const defaults = getLimits();
afterEach(() => setLimits(defaults));

const integers = (...values) => npy('<i4', [values.length], Int32Array.from(values));
const coo = (rows) => ({
  format: npy('|S3', [], Buffer.from('coo')),
  shape: integers(rows, 1),
  row: integers(1),
  col: integers(0),
  data: integers(7),
});

describe.each([
  ['level 4', (rows) => level4('A', 0, [rows, 0], [])],
  ['level 5', (rows) => level5(sparse('A', [rows, 1], [0], [0, 1], [1]))],
  ['.npy', (rows) => npy('<f8', [rows, 0])],
  ['.npz', (rows) => npz(coo(rows))],
  ['JSON', (rows) => JSON.stringify({ rows, cols: 1, i: [], j: [], values: [] })],
])('empty rows in %s', (_, withRows) => {
  test('are refused by the billion', () => {
    expectRefusal(() => read(withRows(2 ** 31 - 1)), 'ERR_TOO_LARGE', /too many rows/);
  });

  test('obey emptyLines', () => {
    expect(read(withRows(1000)).rows).toBe(1000);
    setLimits({ emptyLines: 100 });
    expectRefusal(() => read(withRows(1000)), 'ERR_TOO_LARGE', /'emptyLines'/);
  });
});

test('a .npy header cannot claim more than follows', () => {
  expectRefusal(() => read(npy('<f8', [2 ** 31, 2 ** 31])), 'ERR_PARSE', /and 0 follow/);
});

const ZEROS = 20_000;
const zeros = (name) => full(name, [ZEROS, 1], Array(ZEROS).fill(0));
const npyZeros = npy('<f8', [ZEROS], new Float64Array(ZEROS));

test.each([
  ['level 5', level5(compressed(zeros('A')))],
  ['.npz', npz({ A: npyZeros })],
  ['.npz in gzip', gzipSync(npz({ A: npyZeros }))],
])('compressed %s obeys each limit that its message names', (_, bytes) => {
  setLimits({ unpackedBytes: 1e5 });
  expectRefusal(() => read(bytes), 'ERR_TOO_LARGE', /'unpackedBytes' or 'unpackedRatio'/);
  setLimits({ unpackedRatio: 1e4 });
  expect(read(bytes).rows).toBe(ZEROS);
  setLimits({ memory: 2e5 });
  expectRefusal(() => read(bytes), 'ERR_TOO_LARGE', /'memory'/);
});

test('parts that are each within the limit are counted together', () => {
  const names = [...'abcdef'];
  setLimits({ unpackedBytes: 2e5, unpackedRatio: 1 });
  for (const bytes of [
    level5(...names.map((name) => compressed(zeros(name)))),
    npz(Object.fromEntries(names.map((name) => [name, npyZeros]))),
  ]) {
    expect(read(bytes, 'f').rows).toBe(ZEROS);
    expectRefusal(() => load(file('many.mat', bytes)), 'ERR_TOO_LARGE', /'unpackedBytes'/);
  }
});

test('a zip member is not unpacked beyond the size that it declares', () => {
  const bytes = npz({ A: npyZeros });
  bytes.writeUInt32LE(200, bytes.indexOf('PK\x01\x02') + 24);
  expectRefusal(() => read(bytes), 'ERR_PARSE', /longer than declared/);
});

test.each([
  ['cells', array('c', 1, [2e9, 1])],
  ['structs without fields', array('s', 2, [2e9, 1], numbers('Int32', [1]), numbers('Int8', []))],
])('billions of %s are refused before any is made', (_, variable) => {
  expectRefusal(() => load(file('A.mat', level5(variable))), 'ERR_TOO_LARGE', /too many/);
});

test('structs and JSON obey nesting', () => {
  let inner = full('', [1, 1], [7]);
  for (let depth = 1; depth < 40; depth++) inner = struct('', { s: inner });
  const mat = level5(struct('s', { s: inner }));
  const json = `${'{"s":'.repeat(41)}7${'}'.repeat(41)}`;
  const path = Array(41).fill('s').join('.');
  for (const bytes of [mat, json]) {
    setLimits(defaults);
    expectRefusal(() => read(bytes, path), 'ERR_TOO_LARGE', /'nesting'/);
    expectRefusal(() => load(file('deep.json', bytes)), 'ERR_TOO_LARGE', /'nesting'/);
    setLimits({ nesting: 41 });
    expect(rowsOf(read(bytes, path))).toEqual([[7]]);
  }
  setLimits({ nesting: Infinity });
  expectRefusal(() => read('['.repeat(1e6)), 'ERR_TOO_LARGE', /nested/);
});

test.each([
  ['A.npy', npy('<i2', [2, 2], Int16Array.of(1, 2, 3, 4))],
  ['A.npz', npz(coo(2))],
  ['A.json', '{"t":"\\"","A":{"rows":2,"cols":1,"i":[1],"j":[0],"values":[1e2]},"b":[[1],[2]]}'],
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
    for (const byte of [0, 57, 255]) attempt(Buffer.from(whole).fill(byte, p, p + 1));
  }
});
