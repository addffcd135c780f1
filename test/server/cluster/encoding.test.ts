import fc from 'fast-check';
import { decode, encode } from '../../../lib/server/cluster/encoding';
import { errorIn } from '../../../lib/server/cluster/protocol';
import { ComplexMatrix, ComplexSparseMatrix, Matrix, SparseMatrix } from '../../../lib';

const there = (value) => decode(JSON.parse(JSON.stringify(encode({ value }, Infinity))))[0];

test('every double comes back, alone, in an array and in a typed array', () => {
  const special = [-0, NaN, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE];
  const property = fc.property(fc.array(fc.double()), (list) => {
    const value = { first: list[0], list, typed: Float64Array.from(list) };
    expect(there(value)).toEqual(value);
  });
  fc.assert(property, { seed: 1, examples: [[special]] });
});

test('matrices, views and fields named like tags keep their form', () => {
  const value = {
    kind: 'number',
    text: undefined,
    fields: [null, 5n, new Date(7), 'é', Int32Array.of(1, -2, 3).subarray(1), new Uint8Array()],
    dense: new Matrix(1, 2, Float64Array.of(1, 2)),
    sparse: SparseMatrix.fromTriplets(3, 2, [2], [1], [7]),
  };
  expect(there(value)).toStrictEqual(value);
});

describe('complex values', () => {
  const z = { re: 1, im: -2 };
  const dense = new ComplexMatrix(1, 2, [1, -2, 3, 0]);
  const sparse = ComplexSparseMatrix.fromTriplets(3, 2, [2], [1], [7, 8]);

  test('keep their form', () => {
    const stack = { count: 1, rows: 1, cols: 2, data: dense.data, complex: true };
    const value = { dense, sparse, stack, list: [z, 3], records: [{ ...z, y: 4 }] };
    expect(there(value)).toStrictEqual(value);
  });

  test('of other classes become ours', () => {
    const foreign = Object.assign(Object.create({ abs() {} }), z);
    expect(there([foreign, 3])).toStrictEqual([z, 3]);
    expect(there([[foreign, 3]])).toStrictEqual(dense);
    expect(there({ toArray: () => [[z, 3]] })).toStrictEqual(dense);
  });

  test('are of kinds that a worker for real matrices does not know', () => {
    const kinds = JSON.parse(encode({ dense, sparse, rows: [[3, z]] }, 1000)).map((v) => v.kind);
    expect(kinds).toEqual(['complex-dense', 'complex-sparse', 'complex-dense']);
  });
});

test('a typed array is little-endian base 64', () => {
  expect(encode({ b: Float64Array.of(1) }, 100)).toBe(
    '[{"kind":"Float64Array","text":"AAAAAAAA8D8="}]',
  );
});

test.each([[new Float64Array(10)], [Array(60).fill(1)]])('the limit holds for %#', (value) => {
  expect(() => encode({ value }, 100)).toThrow(expect.objectContaining({ code: 'ERR_TOO_LARGE' }));
});

test.each([
  '[1',
  '{}',
  '[{"kind":"Function","text":""}]',
  '[{"kind":"Float64Array","text":"AAAA"}]',
  '[{"kind":"Uint8Array","text":"AA!!AA=="}]',
  '[{"kind":"number","text":"-O"}]',
  '[{"kind":"dense","fields":{"rows":1,"cols":1}}]',
  '[{"kind":"complex-dense","fields":{"rows":1,"cols":1,"dat":[1,2]}}]',
])('%s is damaged', (text) => {
  expect(() => decode(text)).toThrow(expect.objectContaining({ code: 'ERR_PARSE' }));
});

test.each(['{"name":"Error","mess', 'null', '{"name":"Error"}', '{"name":1,"message":""}'])(
  'the damaged error %s still gives a coded one',
  (body) => expect(errorIn({ kind: 'error', body })).toMatchObject({ code: 'ERR_PARSE' }),
);

describe('a frame', () => {
  const value = {
    odd: Uint8Array.of(1, 2, 3),
    A: new Matrix(100, 100),
    none: new Int32Array(),
    é: 'é',
  };
  value.A.data.set([-0, NaN, Math.PI]);
  const frame = encode({ value }, Infinity);

  test('holds large arrays as their bytes', () => {
    expect(frame.length).toBeLessThan(80_000 + 400);
    expect(decode(frame)).toStrictEqual([value]);
  });

  test.each([1, 4, 30, 80_000])('is damaged if cut to %d bytes', (length) => {
    expect(() => decode(frame.subarray(0, length))).toThrow(
      expect.objectContaining({ code: 'ERR_PARSE' }),
    );
  });
});
