import { readFileSync } from 'node:fs';
import { SparseMatrix } from '../../lib/core/sparse-matrix';
import { readMatrix, readProblem } from '../../lib/io/files';
import { describeWithScipy, scipy } from '../support/scipy';
import { npy, npz } from './numpy-builder';
import { expectRefusal, rowsOf, scratch } from './support';

const { folder, file } = scratch();

function readWithNotes(path, variable?) {
  const notes = [];
  return { A: readMatrix(path, { variable, onNote: (note) => notes.push(note) }), notes };
}

const MAKE_FILES = `
import os, zipfile
os.chdir(given)
sp, rng = scipy.sparse, np.random.default_rng(1)
result = dict(dense={}, sparse={})

for code in 'b1 i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 g'.split():
    if code[0] in 'iu':
        info = np.iinfo(code)
        A = rng.integers(info.min, info.max, (70, 3), code, endpoint=True)
    else:
        A = rng.normal(size=(70, 3))
        A = A > 0 if code == 'b1' else A.astype(code) / np.dtype(code).type(3)
    for end in '<>':
        for order in 'CF':
            for version in 1, 2, 3:
                name = f'{code}-{ord(end)}-{order}-{version}.npy'
                with open(name, 'wb') as f:
                    np.lib.format.write_array(f, A.astype(end + code, order=order), (version, 0))
                result['dense'][name] = A.astype(float)
halves = np.arange(2**16, dtype='u2').view('f2')
halves = halves[np.isfinite(halves)]
np.save('halves.npy', halves)
result['halves'] = halves.astype(float)

S = sp.random(6, 8, 0.3, random_state=1)
jumbled = sp.csr_matrix(([1., 2, 3, 0], [2, 0, 2, 1], [0, 3, 4]), (2, 3))
wide = S.tocsr()
wide.indices, wide.indptr = wide.indices.astype('i8'), wide.indptr.astype('i8')
blocks = S.tobsr((3, 2))
blocks.data = np.asfortranarray(blocks.data)
for name, A in dict(
    csr=S.tocsr(), csc=S.tocsc(), coo=S, bsr=S.tobsr((2, 4)), dia=S.todia(), tall_dia=S.T.todia(),
    fortran_bsr=blocks, jumbled=jumbled, wide=wide, zero=sp.csr_matrix((2, 3)),
    zero_dia=sp.dia_matrix((2, 3)), zero_bsr=sp.bsr_matrix((2, 3)),
    integers=(S * 100).astype('i2'),
    repeated=sp.coo_matrix(([1., 2], ([0, 0], [1, 1])), (2, 2)),
    truths=sp.coo_matrix(([True, True], ([0, 0], [1, 1])), (2, 2)),
    short_dia=sp.dia_matrix((rng.normal(size=(3, 3)), [-4, 0, 2]), (5, 6)),
    long_dia=sp.dia_matrix((rng.normal(size=(3, 9)), [-1, 7, 2]), (3, 4)),
).items():
    for compressed in True, False:
        sp.save_npz(f'{name}-{compressed}.npz', A, compressed)
        result['sparse'][f'{name}-{compressed}.npz'] = A.toarray().astype(float)

A, b = np.array([[1., 2], [3, 4], [5, 6]]), np.array([7., 8, 9])
np.savez('problem.npz', b=b, A=A, title='naïve', pickled=np.array([{}]))
np.savez('boxed.npz', A=S, b=b)
np.savez_compressed('unnamed.npz', A, b, **{'layer.weight': A.T})
for name, value in dict(
    scalar=2.5, empty=np.zeros((0, 3), 'i8'), cube=np.zeros((2, 2, 2)), text=['a'],
    pickled=np.array([{}]), records=np.zeros(2, 'f8,i4'), dates=np.zeros(2, 'M8[s]'),
    nan=[[1, np.nan], [3, 4]], large=[2**53 + 1], exact=[2**60],
).items():
    np.save(name, value)
with open('twice.npy', 'wb') as f:
    np.save(f, A); np.save(f, b)

# Every size and offset goes into the zip64 records, as in an archive of more than 4 GiB.
zipfile.ZIP64_LIMIT = zipfile.ZIP_FILECOUNT_LIMIT = 0
sp.save_npz('zip64.npz', S)
result['sparse']['zip64.npz'] = S.toarray()`;

describeWithScipy('files that NumPy and SciPy wrote', () => {
  let expected;
  beforeAll(() => (expected = scipy(MAKE_FILES, folder)));
  const readAll = (names) =>
    Object.fromEntries(Object.keys(names).map((name) => [name, rowsOf(readMatrix(file(name)))]));

  test('every real type, byte order, layout and version', () => {
    expect(Object.keys(expected.dense)).toHaveLength(13 * 2 * 2 * 3);
    expect(readAll(expected.dense)).toEqual(expected.dense);
  });

  test('every half-precision number', () => {
    expect(readMatrix(file('halves.npy')).data.join()).toBe(expected.halves.join());
  });

  test('every sparse format', () => {
    expect(readFileSync(file('zip64.npz')).includes('PK\x06\x06')).toBe(true);
    expect(readAll(expected.sparse)).toEqual(expected.sparse);
    expect(readMatrix(file('dia-True.npz'))).toBeInstanceOf(SparseMatrix);
  });

  test('A and b of an archive, beside members that are no matrices', () => {
    const { A, b } = readProblem(file('problem.npz'));
    expect(rowsOf(A).flat()).toEqual([1, 2, 3, 4, 5, 6]);
    expect(rowsOf(b)).toEqual([[7], [8], [9]]);
  });

  test('a variable by name', () => {
    const read = (variable) => rowsOf(readMatrix(file('unnamed.npz'), { variable }));
    expect(read('arr_1')).toEqual([[7], [8], [9]]);
    expect(read('layer.weight')[0]).toEqual([1, 3, 5]);
  });

  test('a scalar and an empty array', () => {
    expect(rowsOf(readMatrix(file('scalar.npy')))).toEqual([[2.5]]);
    expect(readMatrix(file('empty.npy'))).toMatchObject({ rows: 0, cols: 3 });
  });

  test('what is rounded or left out is noted', () => {
    expect(readWithNotes(file('large.npy')).notes).toEqual([expect.stringMatching(/rounded/)]);
    expect(readWithNotes(file('exact.npy')).notes).toEqual([]);
    expect(readWithNotes(file('twice.npy')).notes).toEqual([expect.stringMatching(/skipped/)]);
  });

  test.each([
    ['cube.npy', undefined, 'ERR_UNSUPPORTED', /3 dimensions/],
    ['text.npy', undefined, 'ERR_UNSUPPORTED', /got text/],
    ['pickled.npy', undefined, 'ERR_UNSUPPORTED', /pickled Python objects/],
    ['problem.npz', 'pickled', 'ERR_UNSUPPORTED', /pickled Python objects/],
    ['boxed.npz', undefined, 'ERR_UNSUPPORTED', /A: .*pickled/],
    ['records.npy', undefined, 'ERR_UNSUPPORTED', /structured/],
    ['dates.npy', undefined, 'ERR_UNSUPPORTED', /got dates/],
    ['nan.npy', undefined, 'ERR_NOT_FINITE', /row 1, column 2/],
    ['scalar.npy', 'A', 'ERR_OPTION', /no names/],
    ['unnamed.npz', undefined, 'ERR_OPTION', /"arr_0", "arr_1"/],
  ])('refuses %s, variable %s', (name, variable, code, message) => {
    expectRefusal(() => readMatrix(file(name), { variable }), code, message);
  });
});

describe('files built from the description of the format', () => {
  const integers = (...values) => npy('<i4', [values.length], Int32Array.from(values));
  const sparse = (format, shape, pattern) => {
    const data = npy('<f8', [2], Float64Array.of(5, 6));
    const name = npy('|S3', [], Buffer.from(format));
    return file('A.npz', npz({ format: name, shape: integers(...shape), data, ...pattern }));
  };

  test("Python 2's long integers", () => {
    const bytes = npy('<f8', ['1L', '2L'], Float64Array.of(1, 2));
    expect(rowsOf(readMatrix(file('A.npy', bytes)))).toEqual([[1, 2]]);
  });

  test('long doubles in quadruple precision', () => {
    const third = `3ffd${'55'.repeat(14)}`;
    const bytes = npy('>f16', [2], Buffer.from(`c0004${'0'.repeat(27)}${third}`, 'hex'));
    expect(rowsOf(readMatrix(file('A.npy', bytes)))).toEqual([[-2.5], [1 / 3]]);
  });

  test('long doubles that two kinds of machine read differently are refused', () => {
    const one = npy('>f16', [1], Buffer.from('3fff'.padEnd(32, '0'), 'hex'));
    expectRefusal(() => readMatrix(file('A.npy', one)), 'ERR_UNSUPPORTED', /astype/);
  });

  test('coordinates in one array, and sparse vectors', () => {
    const coords = npy('<i4', [2, 2], Int32Array.of(0, 1, 2, 0));
    expect(rowsOf(readMatrix(sparse('coo', [2, 3], { coords }))).flat()).toEqual([
      0, 0, 5, 6, 0, 0,
    ]);
    const vector = sparse('csr', [3], { indices: integers(0, 2), indptr: integers(0, 2) });
    expect(rowsOf(readMatrix(vector))).toEqual([[5], [0], [6]]);
  });

  test.each([
    ['coo', { row: integers(0, 2), col: integers(0, 0) }, 'ERR_PARSE', /row index/],
    ['coo', { row: integers(0), col: integers(0, 0) }, 'ERR_PARSE', /2 values have 1 row/],
    ['csr', { indices: integers(0, -1), indptr: integers(0, 1, 2) }, 'ERR_PARSE', /column index/],
    ['csc', { indices: integers(0, 1), indptr: integers(0, 2, 1) }, 'ERR_PARSE', /pointer/],
    ['csr', { row: integers(0, 1), col: integers(0, 1) }, 'ERR_PARSE', /lacks its indptr/],
    ['lil', { row: integers(0, 1), col: integers(0, 1) }, 'ERR_UNSUPPORTED', /"lil"/],
  ])('refuses bad %s, case %#', (format, pattern, code, message) => {
    expectRefusal(() => readMatrix(sparse(format, [2, 2], pattern)), code, message);
  });

  test('refuses a member whose checksum is wrong', () => {
    const bytes = npz({ A: npy('|u1', [4], Buffer.from('abcd')) }, { isStored: true });
    bytes[bytes.indexOf('abcd')]++;
    expectRefusal(() => readMatrix(file('A.npz', bytes)), 'ERR_PARSE', /CRC/);
  });
});
