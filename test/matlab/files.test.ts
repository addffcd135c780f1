import { existsSync, readFileSync } from 'node:fs';
import { Matrix } from '../../lib/core/matrix';
import { SparseMatrix } from '../../lib/core/sparse-matrix';
import { writeMatrix } from '../../lib/io/files';
import { gt, sparse, subsref } from '../../lib/matlab';
import { load, save } from '../../lib/matlab/files';
import { lastwarn, warning } from '../../lib/matlab/warnings';
import { matBuilder } from '../io/mat-builder';
import { expectRefusal, rowsOf, scratch } from '../io/support';
import { dataPath, describeWithData } from '../support/data';
import { describeWithScipy, scipy } from '../support/scipy';
import { describeWithOctave, evaluate } from './evaluate';

const { folder, file } = scratch();
const { level5, array, full, numbers } = matBuilder('LE');
const A = new Matrix(2, 2, [0.1, -Infinity, NaN, 4]);
const S = SparseMatrix.fromTriplets(2, 3, [1], [2], [Infinity]);
const VARIABLES = {
  A,
  S,
  n: 1 / 3,
  plain: 'abc',
  accented: 'naïve ∑',
  astral: 'x𝛼',
  nothing: '',
  options: { tol: 1e-6, a_field_whose_name_is_longer_than_31: { S } },
  cells: ['one', 2, A],
};

beforeAll(() => warning('off'));
beforeEach(() => lastwarn(''));

test('load gives back what save was given', () => {
  save(file('all'), { ...VARIABLES, b: [1, 2], yes: true });
  expect(existsSync(file('all.mat'))).toBe(true);
  expect(load(file('all'))).toEqual({ ...VARIABLES, b: Matrix.from([1, 2]), yes: 1 });
  expect(lastwarn()[0]).toBe('');
});

test('both take names, wildcards and patterns', () => {
  const path = file('names.mat');
  save(path, { x1: 1, x2: 2, y: 3, z: 4 }, 'x*', 'y', '-v7');
  expect(load(path)).toEqual({ x1: 1, x2: 2, y: 3 });
  expect(load(path, '*2', 'y')).toEqual({ x2: 2, y: 3 });
  expect(load(path, '-regexp', '\\d$')).toEqual({ x1: 1, x2: 2 });
  expect(load(path, 'y', 'z')).toEqual({ y: 3 });
  expect(lastwarn()).toEqual(["Variable 'z' not found.", 'MATLAB:load:variableNotFound']);
});

test('complex values are saved and loaded, but not as ASCII', () => {
  const z = { re: 1, im: -2 };
  save(file('complex.mat'), { z, row: [[z, 3]], struct: { ...z, k: 3 } });
  const loaded = load(file('complex.mat'));
  expect(loaded).toMatchObject({ z, struct: { ...z, k: 3 } });
  expect(loaded.row.toArray()).toEqual([[z, { re: 3, im: 0 }]]);
  expectRefusal(() => save(file('z.txt'), { z }, '-ascii'), 'ERR_UNSUPPORTED', /z: .*complex/);
});

test('a mask is saved as logical, and loads as a mask', () => {
  const v = [10, -20, 30];
  save(file('masks.mat'), { full: gt(v, 0), sparse: gt(sparse(v), 0) });
  for (const mask of Object.values(load(file('masks.mat')))) {
    expect([...subsref(v, mask).data]).toEqual([10, 30]);
  }
});

describe('a variable that JavaScript cannot hold', () => {
  const cube = array('z', 6, [1, 1, 2], numbers('Double', [1, 2]));
  const mixed = () => file('mixed.mat', level5(cube, full('x', [1, 1], [3])));

  test('warns, and throws when it is used, named or saved', () => {
    const workspace = load(mixed());
    expect(workspace.x).toBe(3);
    expect(lastwarn()[0]).toMatch(/z: .*dimensions/);
    expectRefusal(() => workspace.z, 'ERR_UNSUPPORTED', /z: .*dimensions/);
    expectRefusal(() => load(mixed(), 'z'), 'ERR_UNSUPPORTED', /dimensions/);
    expectRefusal(() => save(file('copy.mat'), workspace), 'ERR_UNSUPPORTED', /dimensions/);
  });

  test('outlives -append, which replaces only the names that it is given', () => {
    const path = mixed();
    save(path, { x: 4, y: 5 }, '-append');
    expect(load(path, 'x', 'y')).toEqual({ x: 4, y: 5 });
    expect(readFileSync(path).includes(cube)).toBe(true);
    expect(readFileSync(path).includes(full('x', [1, 1], [3]))).toBe(false);
  });
});

test("-append keeps the header pointing at the state of MATLAB's objects", () => {
  const state = full('', [1, 1], [99]);
  save(file('objects.mat', level5(full('x', [1, 1], [3]), state)), { y: 5 }, '-append');
  const bytes = readFileSync(file('objects.mat'));
  expect(bytes.subarray(Number(bytes.readBigUInt64LE(116)))).toEqual(state);
});

test('a rounded integer warns', () => {
  load(file('large.mat', level5(full('n', [1, 1], [2n ** 53n + 1n], 'BigInt64'))));
  expect(lastwarn()[0]).toMatch(/n: .*rounded/);
});

test('ASCII keeps every digit, NaN and Inf', () => {
  const path = file('table.txt');
  save(path, { A }, '-ascii', '-double');
  expect(load(path)).toEqual(A);
  save(path, { row: [[1 / 3, 5]] }, '-ascii', '-tabs', '-append');
  expect(readFileSync(path, 'utf8')).toBe('0.1 NaN\n-Inf 4\n0.3333333333333333\t5\n');
});

test('loads tables as MATLAB does, and warns of a header', () => {
  expect(rowsOf(load(file('a.txt', '% note\r\n1,234\r\n5,678\r\n')))[0]).toEqual([1, 234]);
  expect(load(file('a.txt', '   7.0000000e+00\n'))).toBe(7);
  expect(rowsOf(load(file('a.csv', 'x,y\n1,2\n')))).toEqual([[1, 2]]);
  expect(lastwarn()[0]).toMatch(/header/);
});

test("loads ginv's other formats", () => {
  const M = SparseMatrix.fromTriplets(3, 3, [0], [1], [5]);
  for (const name of ['M.npz', 'M.json']) {
    writeMatrix(file(name), { M, b: [1, 2] });
    expect(load(file(name))).toEqual({ M, b: Matrix.from([1, 2]) });
  }
  writeMatrix(file('M.mtx'), M);
  expect(load(file('M.mtx'))).toEqual(M);
  const loaded = load(file('odd.json', '{"__proto__": {"x": 1}, "names": ["a", "b"]}'));
  expect(Object.entries(loaded)).toEqual([
    ['__proto__', { x: 1 }],
    ['names', ['a', 'b']],
  ]);
});

const cycle = {};
cycle.self = cycle;

test.each([
  [() => save(file('no.mat'), 'A'), 'ERR_TYPE', /such as \{ A, b \}/],
  [() => save(file('no.mat'), A), 'ERR_TYPE', /such as \{ A, b \}/],
  [() => save(file('no.mat'), { A }, 'B'), 'ERR_OPTION', /no variable "B"/],
  [() => save(file('no.mat'), { A }, '-v7.3'), 'ERR_OPTION', /-v7\.3/],
  [() => save(file('no.mat'), { s: { f: () => 1 } }), 'ERR_TYPE', /s\.f: /],
  [() => save(file('no.mat'), { x: undefined }), 'ERR_TYPE', /x: /],
  [() => save(file('no.mat'), { x: [[1, 2], [3]] }), 'ERR_SHAPE', /x\[1\]/],
  [() => save(file('no.mat'), { s: { 'a b': 1 } }), 'ERR_OPTION', /s: field: /],
  [() => save(file('no.mat'), { cycle }), 'ERR_TOO_LARGE', /nested/],
  [() => save(file('no.mat'), { A, t: 'text' }, '-ascii'), 'ERR_TYPE', /t: /],
  [() => save(file('text.mat', '1 2\n'), { A }, '-append'), 'ERR_UNSUPPORTED', /cannot append/],
  [() => load(file('no')), 'ERR_FILE', /no\.mat: /],
  [() => load(file('a.txt', '1 2\n3\n')), 'ERR_PARSE', /line 2/],
  [() => load(file('a.txt', '1 2\n'), 'A'), 'ERR_OPTION', /one matrix/],
  [() => load(file('a.txt', '1 2\n'), '-mat'), 'ERR_PARSE', /not a MAT-file/],
])('refuses case %#', (call, code, message) => {
  expectRefusal(call, code, message);
  expect(existsSync(file('no.mat'))).toBe(false);
});

describeWithOctave('with Octave', () => {
  test('each loads what the other saves', () => {
    save(file('ours.mat'), { ...VARIABLES, yes: true });
    save(file('ours.txt'), { A }, '-ascii');
    const setUp = `
      cd('${folder}');
      A = [0.1 NaN; -Inf 4]; S = sparse(2, 3, Inf); n = 1/3;
      plain = 'abc'; accented = 'naïve ∑'; astral = 'x𝛼'; nothing = '';
      options.tol = 1e-6; options.a_field_whose_name_is_longer_than_31.S = S;
      cells = {'one', 2, A};
      lines = ['abc'; 'def']; grid = {1, 2; 3, 4}; structs = struct('id', {1, 2}); small = int8([1 -2]);
      save('-v7', 'v7.mat'); save('-v6', 'v6.mat'); save('-v4', 'v4.mat', 'A', 'lines');
      save('-ascii', '-double', 'theirs.txt', 'A');
      ours = load('ours.mat');`;
    const names = Object.keys(VARIABLES);
    const checks = [
      ...names.map((name) => `isequaln(ours.${name}, ${name})`),
      'islogical(ours.yes) && ours.yes',
      "isequaln(load('ours.txt'), A)",
    ];
    const answers = evaluate(
      setUp,
      checks.map((check) => `r = ${check}`),
    );
    expect(checks.filter((_, k) => answers[k].entries[0] !== 1)).toEqual([]);

    const lines = ['abc', 'def'];
    const grid = [
      [1, 2],
      [3, 4],
    ];
    const more = { lines, grid, structs: [{ id: 1 }, { id: 2 }], small: Matrix.from([[1, -2]]) };
    expect(load(file('v7.mat'))).toEqual({ ...VARIABLES, ...more });
    expect(load(file('v6.mat'))).toEqual({ ...VARIABLES, ...more });
    expect(load(file('v4.mat'))).toEqual({ A, lines });
    expect(load(file('theirs.txt'))).toEqual(A);
  });
});

describeWithScipy('with SciPy', () => {
  test('each loads the text, structs and cells that the other saves', () => {
    const { plain, accented, astral } = VARIABLES;
    const variables = { plain, accented, astral, options: { tol: 0.5, name: 'x' } };
    save(file('ours.mat'), { ...variables, cells: ['one', 2] });
    const program = `
import scipy.io
loaded = scipy.io.loadmat(given['ours'], simplify_cells=True)
result = {name: value for name, value in loaded.items() if name[0] != '_'}
scipy.io.savemat(given['theirs'], dict(given['variables'], lines=['aé', 'cd']))`;
    const given = { ours: file('ours.mat'), theirs: file('theirs.mat'), variables };
    expect(scipy(program, given)).toEqual({ ...variables, cells: ['one', 2] });
    expect(load(given.theirs)).toEqual({ ...variables, lines: ['aé', 'cd'] });
  });
});

describeWithData('files that MATLAB saved', () => {
  test.each(['6.1_SOL2', '6.5.1_GLNX86', '7.4_GLNX86'])('a struct from %s', (version) => {
    const { teststruct } = load(dataPath(`formats/mat/teststruct_${version}.mat`));
    expect(teststruct.stringfield).toBe('Rats live on no evil star.');
    expect(teststruct.doublefield.get(0, 2)).toBe(Math.PI);
    expect(teststruct.complexfield.get(0, 2)).toEqual({ re: Math.PI, im: Math.PI });
  });

  test.each(['big_endian', 'little_endian'])('cells of text in %s', (name) => {
    expect(load(dataPath(`formats/mat/${name}.mat`)).strings).toEqual(['hello', 'world']);
  });

  test('a problem of the SuiteSparse collection', () => {
    const { Problem } = load(dataPath('formats/mat/lp_afiro.mat'));
    expect(Problem).toMatchObject({ name: 'LPnetlib/lp_afiro', A: { rows: 27, cols: 51 } });
  });
});
