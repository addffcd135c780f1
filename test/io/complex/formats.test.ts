import { execFileSync } from 'node:child_process';
import * as math from 'mathjs';
import { ComplexMatrix, ComplexSparseMatrix } from '../../../lib';
import { readMatrix, readProblem, writeMatrix } from '../../../lib/io/files';
import { needing } from '../../support/needs';
import { describeWithScipy, scipy } from '../../support/scipy';
import { expectRefusal, rowsOf, scratch } from '../support';

const { folder, file } = scratch();
const z = (re, im) => ({ re, im });
const Z = ComplexMatrix.from([
  [z(1.5, -2), 0, z(0, 1 / 3)],
  [4, z(-1e-300, 1e21), 0],
]);
const S = ComplexSparseMatrix.from(Z);
const PYTHON_Z = 'np.array([[1.5-2j, 0, 1j/3], [4, -1e-300+1e21j, 0]])';

test.each(['mtx', 'csv', 'tsv', 'txt', 'npy', 'npz', 'mat', 'json', 'mtx.gz'])(
  'what is written as .%s reads back exactly',
  (extension) => {
    const there = (M) => (
      writeMatrix(file(`Z.${extension}`), M),
      readMatrix(file(`Z.${extension}`))
    );
    expect(there(Z)).toStrictEqual(Z);
    expect(there(Z.toArray())).toStrictEqual(Z);
    expect(there(S)).toStrictEqual(/mtx|npz|mat|json/.test(extension) ? S : Z);
    expect(there([3, z(-0, -0)])).toStrictEqual(new ComplexMatrix(2, 1, [3, 0, -0, -0]));
    expectRefusal(() => there([[1], [z(1, NaN)]]), 'ERR_NOT_FINITE', /row 2, column 1: .*1\+NaNi/);
  },
);

test.each(['mat', 'npz', 'json'])('A and b in a .%s file each keep their kind', (extension) => {
  const path = file(`problem.${extension}`);
  writeMatrix(path, { A: [[1], [2]], b: [[z(1, 2), 3]] });
  const { A, b } = readProblem(path);
  expect([A.toArray(), b.toArray()]).toEqual([
    [[1], [2]],
    [[z(1, 2)], [z(3, 0)]],
  ]);
});

describeWithScipy('SciPy', () => {
  test('writes what is read', () => {
    const expected = scipy(
      `import os, scipy.io
os.chdir(given)
sp, rng, result = scipy.sparse, np.random.default_rng(1), {}
def keep(name, A):
    A = A.toarray() if sp.issparse(A) else A
    result[name] = [A.real.astype(float), A.imag.astype(float)]
    return name
A = (rng.normal(size=(70, 4)) + 1j * rng.normal(size=(70, 4))) * (rng.random((70, 4)) < 0.6)
A[A == 0] = 0
for code in 'c8', 'c16', 'G':
    for end, mark in zip('<>', 'lb'):
        for order in 'CF':
            B = np.array(A, np.dtype(code).newbyteorder(end), order=order)
            np.save(keep(code + mark + order + '.npy', B), B)
np.savez_compressed(keep('dense.npz', A), A=A)
for form in 'csr', 'csc', 'coo', 'dia':
    sp.save_npz(keep(form + '.npz', A), sp.csr_matrix(A).asformat(form))
sp.save_npz(keep('bsr.npz', A), sp.bsr_matrix(A, blocksize=(5, 2)))
for name, B in dict(full=A, single=A.astype('c8'), sparse=sp.csc_matrix(A)).items():
    scipy.io.savemat(keep(name + '4.mat', B), dict(A=B), format='4')
    scipy.io.savemat(keep(name + '7.mat', B), dict(A=B), do_compression=True)
Q = A[:4]
for symmetry, B in {'general': np.tile(A, (15, 1)), 'symmetric': Q + Q.T,
                    'hermitian': Q + Q.conj().T, 'skew-symmetric': Q - Q.T}.items():
    for name, C in dict(array=B, coordinate=sp.coo_matrix(B)).items():
        if (name, symmetry) == ('array', 'skew-symmetric'): continue
        scipy.io.mmwrite(keep(name + symmetry + '.mtx', B), C, symmetry=symmetry, precision=17)
long = np.tile(A, (8, 1))
np.savetxt(keep('spaced.txt', long), long)
np.savetxt(keep('commas.csv', long), long, delimiter=',')`,
      folder,
    );
    expect(Object.keys(expected)).toHaveLength(33);
    const plain = (A) => Array.from(A.data, (part) => part + 0);
    for (const [name, [re, im]] of Object.entries(expected)) {
      const found = ComplexMatrix.from(readMatrix(file(name)));
      expect([name, plain(found)]).toEqual([name, plain(ComplexMatrix.fromParts(re, im))]);
    }
  });

  test('reads what is written', () => {
    for (const extension of ['mtx', 'mat', 'npz']) writeMatrix(file(`S.${extension}`), S);
    for (const extension of ['mtx', 'mat', 'npy']) writeMatrix(file(`D.${extension}`), Z);
    writeMatrix(file('v.npy'), [z(1, 2), 3]);
    const areEqual = scipy(
      `import os, scipy.io as io
os.chdir(given)
sparse = io.mmread('S.mtx'), io.loadmat('S.mat')['A'], scipy.sparse.load_npz('S.npz')
full = io.mmread('D.mtx'), io.loadmat('D.mat')['A'], np.load('D.npy')
result = [bool(np.array_equal(A, ${PYTHON_Z})) for A in [*full, *(S.toarray() for S in sparse)]]
result.append(np.load('v.npy').tolist() == [1+2j, 3])`,
      folder,
    );
    expect(areEqual).toEqual(Array(7).fill(true));
  });
});

needing('Octave', test)('Octave reads what is written, and writes what is read', () => {
  writeMatrix(file('given.mat'), { Z, S });
  writeMatrix(file('given.csv'), Z);
  const script = `load given.mat; T = dlmread('given.csv'); s = 1 - 2i; F = single([s, 3]);
    D = diag([s, 3]); N = ones(1, 1, 1) * s; save -text o.txt Z S T s F D; save -v4 o4.mat Z S T s F D;
    save -v6 o6.mat Z S T s F D; dlmwrite('o.csv', Z, 'precision', 17);`;
  execFileSync('octave-cli', ['--norc', '--eval', script], { cwd: folder, stdio: 'ignore' });
  const s = z(1, -2);
  const expected = {
    Z,
    S,
    T: Z,
    s: [s],
    F: [[s, 3]],
    D: [
      [s, 0],
      [0, 3],
    ],
  };
  for (const name of ['o.txt', 'o4.mat', 'o6.mat']) {
    for (const [variable, M] of Object.entries(expected)) {
      const found = readMatrix(file(name), { variable });
      expect(found).toEqual(M === S ? S : ComplexMatrix.from(M));
    }
  }
  expect(readMatrix(file('o.csv'))).toEqual(Z);
});

describe('Matrix Market', () => {
  const read = (text, onNote?) =>
    readMatrix(file('A.mtx', `%%MatrixMarket matrix ${text.replaceAll('/', '\n')}`), { onNote });

  test('negates both parts in a skew-symmetric array', () => {
    const A = read('array complex skew-symmetric/2 2/1 2');
    expect(rowsOf(A)).toEqual([
      [z(0, 0), z(-1, -2)],
      [z(1, 2), z(0, 0)],
    ]);
  });

  test.each(['array complex hermitian/1 1/1 2', 'coordinate complex hermitian/1 1 1/1 1 1 2'])(
    'tells of an imaginary diagonal in %s',
    (text) => {
      const onNote = jest.fn();
      expect(read(text, onNote).get(0, 0)).toEqual(z(1, 2));
      expect(onNote.mock.calls).toEqual([
        [expect.stringMatching(/imaginary part on the diagonal/)],
      ]);
    },
  );
});

test.each([
  ['U', z(0, 0)],
  ['S', z(2, -3)],
  ['H', z(2, 3)],
  ['Z', z(-2, 3)],
])('Harwell-Boeing of the type C%sA has complex right-hand sides', (letter, above) => {
  const header = `Title\n4 1 1 1 1\nC${letter}A 2 2 1 0\n(3I2) (1I2) (4F4.1) (4F4.1)\nF 1 0\n`;
  const { A, b } = readProblem(file('A.hb', `${header} 1 2 2\n 2\n 2.0-3.0\n 1.0 2.0 3.0 4.0\n`));
  expect([A.get(1, 0), A.get(0, 1)]).toEqual([z(2, -3), above]);
  expect(b).toEqual(new ComplexMatrix(2, 1, [1, 2, 3, 4]));
});

describe('JSON', () => {
  const read = (value) => readMatrix(file('A.json', JSON.stringify(value)));
  const foreign = Z.toArray().map((row) =>
    row.map(({ re, im }) => (im ? math.complex(re, im) : re)),
  );

  test('of either class, of mathjs and of triplets is read', () => {
    expect([Z, { A: Z }, foreign, math.matrix(foreign)].map(read)).toStrictEqual([Z, Z, Z, Z]);
    expect([S, math.sparse(foreign)].map(read)).toStrictEqual([S, S]);
    const triplets = { rows: 1, cols: 2, i: [0, 0], j: [1, 1], values: [3, z(1, 2)] };
    expect(read(triplets).get(0, 1)).toEqual(z(4, 2));
  });

  test.each([
    [[[{ ...z(1, 2), weight: 3 }]], /row 1, column 1: expected a number, got an object/],
    [[z(1, 2), z(1, null)], /entry 2: expected a number/],
    [{ ...Z, data: [1, 2, 3] }, /two numbers for each entry/],
    [{ rows: 1, cols: 1, i: [z(0, 0)], j: [0], values: [1] }, /i: .*expected real numbers/],
  ])('refuses %j', (value, message) => expectRefusal(() => read(value), 'ERR_PARSE', message));
});
