import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { readMatrix, readProblem } from '../../lib/io/files';
import { dataPath, describeWithData, readFacts } from '../support/data';
import { expectRefusal, rowsOf } from './support';

const read = (path, variable?) => readMatrix(dataPath(path), { variable });
const nonzeros = (A) => Array.from(A.values ?? A.data).filter((value) => value !== 0);
const sizeOf = (A) => [A.rows, A.cols, nonzeros(A).length];

/** `observed` is what SciPy read, as in "Problem.A: sparse 3x5 nnz=7 sum=20". */
function expectObserved(path, observed) {
  const [, variable, sparse, ...figures] =
    /^(?:([\w.]+): )?(sparse )?(\d+)x(\d+) nnz=(\d+) sum=(\S+)/.exec(observed);
  const A = read(path, variable);
  const [rows, cols, nnz, sum] = figures.map(Number);
  expect(sizeOf(A)).toEqual([rows, cols, nnz]);
  const error = nonzeros(A).reduce((rest, value) => rest - value, sum);
  expect(Math.abs(error)).toBeLessThan(1e-12 * (1 + Math.abs(sum)));
  if (variable) expect('colPtr' in A).toBe(sparse !== undefined);
}

/** The numbers of a Harwell-Boeing file that follow its pointers and indices, found by their look. */
function valuesInText(path) {
  const lines = readFileSync(dataPath(path), 'latin1').split('\n');
  const [, pointers, indices, , rightHandSides] = lines[1].trim().split(/ +/).map(Number);
  const text = lines.slice((rightHandSides ? 5 : 4) + pointers + indices).join(' ');
  return text
    .replace(/d/gi, 'e')
    .match(/-?[\d.]+(e[+-]?\d+)?/gi)
    .map(Number);
}

describeWithData('the format samples', () => {
  const samples = readFacts('formats', 'observed.tsv').map(({ file, header, observed }) => ({
    path: `formats/${file}`,
    isComplex: /complex|\.csa/.test(file + header),
    observed,
  }));
  const where = (accepts) => samples.filter(accepts);
  const real = (pattern) => where((s) => !s.isComplex && pattern.test(s.observed));

  test.each(real(/^scipy: .*nnz=/))('$path reads as in SciPy', ({ path, observed }) => {
    const variables = observed.slice('scipy: '.length).split('; ');
    for (const variable of variables.filter((text) => text.includes('nnz='))) {
      expectObserved(path, variable);
    }
  });

  test.each(where((s) => s.isComplex && s.observed.includes('nnz=')))(
    '$path is complex as in SciPy',
    ({ path, observed }) => {
      const [, ...figures] = /(\d+)x(\d+) nnz=(\d+) sum=(\d+)(\S+)j/.exec(observed);
      const A = read(path);
      const entries = rowsOf(A).flat();
      const sum = (part) => entries.reduce((total, z) => total + z[part], 0);
      const nnz = entries.filter(({ re, im }) => re !== 0 || im !== 0).length;
      expect([A.rows, A.cols, nnz, sum('re'), sum('im')]).toEqual(
        figures.map((figure) => expect.closeTo(Number(figure), 12)),
      );
    },
  );

  test.each(where((s) => /must be rejected|zero-based/.test(s.observed)))(
    '$path is refused at a line',
    ({ path }) => {
      expectRefusal(() => read(path), 'ERR_PARSE', /\.mtx: line \d+: /);
    },
  );

  const expansion = (path) => path.replace(/\.mtx$/, '_general.mtx');
  const expanded = where(
    ({ path, observed }) =>
      /nnz=/.test(observed) && path.endsWith('.mtx') && existsSync(dataPath(expansion(path))),
  );
  test.each(expanded)('$path equals its expansion', ({ path }) => {
    expect(rowsOf(read(path))).toEqual(rowsOf(read(expansion(path))));
  });

  test.each([
    ['hb/west0067.rua', 'mm/west0067.mtx'],
    ['hb/west0479.rua', 'mat/west0479.mat'],
    ['hb/west0479.rb', 'mm/west0479.mtx'],
    ['hb/can_24.psa', 'mat/can_24.mat'],
    ['hb/lp_afiro.rra', 'mm/lp_afiro.mtx'],
    ['hb/bcsstk01.rsa', 'hb/bcsstk01.rb'],
    ['hb/denserhs.rb', 'hb/sparserhs.rb'],
    ['mm/nist_ex1_more_freeformat.mtx', 'mm/nist_ex1.mtx'],
    ['mm/windows_lineendings_nist_ex1_more_freeformat.mtx', 'mm/nist_ex1.mtx'],
    ['mm-nonstandard/permissive_banner_leading_spaces_eye3.mtx', 'mm/eye3.mtx'],
    ['mm-nonstandard/permissive_banner_one_percent_eye3.mtx', 'mm/eye3.mtx'],
    ['mm-nonstandard/vector_coordinate_dupes.mtx', 'mm-nonstandard/vector_array.mtx'],
  ])('%s equals %s', (one, other) => {
    expect(rowsOf(read(`formats/${one}`))).toEqual(rowsOf(read(`formats/${other}`)));
  });

  test.each(['6.1_SOL2', '7.4_GLNX86'])("reads a struct's field saved by %s", (version) => {
    const field = read(`formats/mat/teststruct_${version}.mat`, 'teststruct.doublefield');
    expect(rowsOf(field)).toEqual([[Math.SQRT2, expect.closeTo(Math.E, 14), Math.PI]]);
  });

  test("reads MATLAB's HDF5 file as its level 5 twin", () => {
    const twin = read('formats/mat/testdouble_7.4_GLNX86.mat');
    expect(read('formats/mat/testhdf5_7.4_GLNX86.mat')).toEqual(twin);
  });

  test('an elemental file is refused with the cause', () => {
    expectRefusal(() => read('formats/hb/lock1074.pse'), 'ERR_UNSUPPORTED', /line 3: .*elemental/);
  });

  // SciPy reads none of these, so the figures are taken from their text.
  test.each([
    ['hb/denserhs.rb', '5x2 nnz=3 sum=8'],
    ['mm-nonstandard/permissive_lines_indented.mtx', '1x1 nnz=1 sum=1'],
    ['mm-nonstandard/vector_array.mtx', '4x1 nnz=3 sum=707'],
    ['mm-nonstandard/vector_coordinate.mtx', '4x1 nnz=3 sum=707'],
  ])('%s is %s', (path, figures) => expectObserved(`formats/${path}`, figures));

  test.each(where((s) => /^header: [rpi][sur]a/i.test(s.observed)))(
    '$path has the size in its header, and the values in its last lines',
    ({ path, observed }) => {
      const [, type, ...sizes] = observed.toLowerCase().split(' ');
      const [rows, cols, entries] = sizes.map(Number);
      const A = read(path);
      const stored = [];
      for (let j = 0; j < A.cols; j++) {
        for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
          if (type[1] !== 's' || A.rowIndex[p] >= j) stored.push(A.values[p]);
        }
      }
      const values =
        type[0] === 'p' ? Array(entries).fill(1) : valuesInText(path).slice(0, entries);
      const sorted = (list) => Float64Array.from(list.filter((value) => value !== 0)).sort();
      expect([A.rows, A.cols, sorted(stored)]).toEqual([rows, cols, sorted(values)]);
    },
  );

  test('no sample is left out, and only those with a cause are refused', () => {
    const VARIABLES = { struct: 'teststruct.doublefield', multi: 'theta' };
    const folders = ['hb', 'mat', 'mm', 'mm-malformed', 'mm-nonstandard'];
    const paths = folders.flatMap((folder) =>
      readdirSync(dataPath('formats', folder)).map((name) => `formats/${folder}/${name}`),
    );
    const matrices = where((s) => !s.path.includes('/mps/'));
    expect(matrices.map(({ path }) => path).sort()).toEqual(paths.sort());
    for (const { path, observed } of matrices) {
      const attempt = () => read(path, VARIABLES[/test(struct|multi)/.exec(path)?.[1]]);
      if (path.endsWith('young3c.csa')) {
        // It is declared symmetric, but stores two triangles that differ.
        expect(attempt).toThrow(/one triangle only/);
      } else if (!/must be rejected|zero-based|PSE/.test(observed)) {
        expect(attempt).not.toThrow();
      } else {
        expect(attempt).toThrow(/: line \d+: expected /);
      }
    }
  });
});

describeWithData('the reference problems', () => {
  test.each(readFacts('lsq', 'facts.tsv'))('lsq/$file', ({ file, m, n, nnz, rhs }) => {
    const { A, b } = readProblem(dataPath('lsq', file));
    expect(sizeOf(A)).toEqual([m, n, nnz].map(Number));
    expect(b?.rows).toBe(rhs === 'in file' ? Number(m) : undefined);
  });

  test.each(readFacts('psd', 'facts.tsv'))('psd/$file', ({ file, n }) => {
    expect(sizeOf(read(`psd/${file}`)).slice(0, 2)).toEqual([n, n].map(Number));
  });

  test.each([
    ['illc1033.rra', 'illc1033'],
    ['well1850.rra.gz', 'well1850'],
  ])('%s equals its Matrix Market files', (file, name) => {
    const { A, b } = readProblem(dataPath('lsq', file));
    expect(A).toEqual(read(`lsq/${name}.mtx.gz`));
    expect(b).toEqual(read(`lsq/${name}_rhs1.mtx.gz`));
  });
});
