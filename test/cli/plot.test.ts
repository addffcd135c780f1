import { existsSync, readdirSync } from 'node:fs';
import { logarithmic } from '../../lib/cli/plot/axes';
import { lineChart } from '../../lib/cli/plot/lines';
import { patternChart } from '../../lib/cli/plot/pattern';
import { cutSpectrum } from '../../lib/cli/plot/spectrum';
import { Matrix } from '../../lib/core/matrix';
import { Random } from '../../lib/core/random';
import { SparseMatrix } from '../../lib/core/sparse-matrix';
import { relativeError, times, withSingularValues } from '../support/plain';
import { describeWithScipy, scipy } from '../support/scipy';
import { shell } from './support';

const { folder, file, spawnGinv, read, expectBadInput } = shell();

const pathsOf = ({ marks }) => marks.map(({ encode }) => encode.enter.path.value);
const textsOf = (svg) => [...svg.matchAll(/>([^<>]+)</g)].map((match) => match[1]);

beforeAll(() => {
  file('A.csv', '4,0,0\n0,0.001,0\n0,0,0\n');
  file('b.csv', '1\n1\n1\n');
  file('zero.csv', '0\n');
  file('wide.csv', '1,2,3\n4,5,7\n');
  file('lp.mps', 'NAME\nROWS\n N c\n G r\nCOLUMNS\n x c 1 r 1\n y c 3 r 2\nRHS\n b r 1\nENDATA\n');
});

describe('the pattern', () => {
  /** The cells that the strokes cover, leaving out the frame. */
  function painted(chart, A) {
    const [width, height] = [chart.width / A.cols, chart.height / A.rows];
    const cells = A.toArray().map((row) => row.map(() => 0));
    let [i, j] = [0, 0];
    for (const [, verb, x, y] of pathsOf(chart)
      .slice(0, -1)
      .join('')
      .matchAll(/([Mmh])([\d.]+) ?([\d.]*)/g)) {
      if (verb === 'M') [i, j] = [Math.floor(y / height), 0];
      if (verb === 'h') cells[i].fill(1, j, j + x / width);
      j += x / width;
    }
    return cells;
  }

  test('of a small matrix shows exactly its nonzeros', () => {
    const random = new Random(1);
    const rows = Array.from({ length: 23 }, () =>
      Array.from({ length: 37 }, () => random.index(2)),
    );
    const A = Matrix.from(rows);
    expect(painted(patternChart(A), A)).toEqual(rows);
    expect(painted(patternChart(SparseMatrix.from(A)), A)).toEqual(rows);
  });

  test('of a million entries is small, even when no two blocks are alike', () => {
    const random = new Random(2);
    const [n, block] = [3200, 20];
    const shares = Array.from({ length: (n / block) ** 2 }, () => 400 ** -random.uniform());
    const A = new Matrix(n, n);
    for (let k = 0; k < n * n; k++) {
      const share = shares[Math.floor((k % n) / block) + (n / block) * Math.floor(k / n / block)];
      A.data[k] = Number(random.uniform() < share);
    }
    const chart = patternChart(A);
    expect(chart.subtitle).toEqual([
      expect.stringMatching(/ 1,\d{3},\d{3} nonzeros/),
      'in blocks of 20 × 20',
    ]);
    expect(pathsOf(chart).join('').length).toBeLessThan(200_000);
  });
});

test('a logarithmic axis has a place for zero, and for the ends of the doubles', () => {
  const values = [0, Number.MIN_VALUE, 1e-100, 1, 1e100, Number.MAX_VALUE];
  const { place, ticks } = logarithmic(values);
  const places = [0, ...values.map(place), 1];
  expect(places.slice(1).every((at, k) => at > places[k])).toBe(true);
  expect(place(1e100) - place(1)).toBeCloseTo(place(1) - place(1e-100), 12);
  expect(ticks).toEqual(
    expect.arrayContaining([
      [place(0), '0'],
      [place(1), '1'],
    ]),
  );
});

test('a long curve is thinned, but keeps a spike', () => {
  const points = Array.from({ length: 300_000 }, (_, k) => [k, k === 123_457 ? 1e9 : 1]);
  const [path] = pathsOf(lineChart({ subtitle: [], series: [{ label: 'r', points }] }));
  expect(path.length).toBeLessThan(60_000);
  expect(new Set(path.match(/,[\d.]+/g)).size).toBe(2);
});

test.each([1, 1e-200])('the spectrum is that of A, at the scale %p', (scale) => {
  const A = times(withSingularValues(4, 7, [3, 1, 1e-3, 0]), scale);
  const { sigma, rank, cut } = cutSpectrum(A);
  expect(
    relativeError(
      sigma.map((value) => value / scale),
      [3, 1, 1e-3, 0],
    ),
  ).toBeLessThan(1e-14);
  expect([rank, cutSpectrum(A, { tol: 0.1 * scale }).rank]).toEqual([3, 2]);
  expect(cut).toBe(7 * 2 ** (Math.floor(Math.log2(3 * scale)) - 52));
});

test.each([
  ['info A.csv --tol 0.01', ['Singular values of A.csv', 'cut at 0.01', 'counted as zero', '0']],
  ['solve zero.csv zero.csv', ['0 of 1 kept']],
  ['solve A.csv b.csv --solver lsqr', ['Convergence for A.csv', 'lsqr', 'tolerance 1e−8']],
  ['sparse A.csv', ['Sparse inverse of A.csv', '3 × 3, 2 nonzeros (22.2%)']],
  ['sparse wide.csv --least-norm', ['gap', 'tolerance 0.001']],
  ['regularize A.csv --criterion max-balance', ['Balance curve of A.csv', 'corner']],
  ['lp lp.mps --no-presolve', ['duality gap', 'primal infeasibility']],
  ['convert zero.csv zero.mtx', ['Nonzeros of zero.csv', '1 × 1, 0 nonzeros']],
])('ginv %s --plot', (line, texts) => {
  const name = `${line.replace(/\W/g, '')}.svg`;
  expect(spawnGinv(`${line} --plot ${name}`).status).toBe(0);
  expect(textsOf(read(name))).toEqual(expect.arrayContaining(texts));
  expect(read(name)).not.toMatch(/NaN|undefined|Infinity/);
});

describeWithScipy('the name of a file', () => {
  test('stays text in well-formed XML', () => {
    const name = '<script>&amp;"\'{{a}}${b}\x1b[2J\uffff\n.csv';
    file(name, '1\n');
    expect(spawnGinv(['info', name, '--plot', 'name.svg']).status).toBe(0);
    const { tags, texts } = scipy(
      `import xml.etree.ElementTree as xml
nodes = list(xml.fromstring(given).iter())
result = dict(tags=sorted({n.tag.split('}')[1] for n in nodes}), texts=[n.text for n in nodes])`,
      read('name.svg'),
    );
    expect(['g', 'line', 'path', 'rect', 'svg', 'text', 'tspan']).toEqual(
      expect.arrayContaining(tags),
    );
    expect(texts).toContain('Singular values of <script>&amp;"\'{{a}}${b}\\u001b[2J\\uffff .csv');
  });
});

test.each([
  ['pinv A.csv --plot sigma.png', /ends in \.svg/],
  ['pinv A.csv --plot missing/sigma.svg', /cannot write/],
  ['solve A.csv b.csv --plot x.svg --plot-kind convergence', /needs --method iterative/],
])('"ginv %s" is refused before the work', (line, message) => expectBadInput(line, message));

test('a matrix too large for its singular values still gets its answer', () => {
  file('large.mtx', '%%MatrixMarket matrix coordinate real general\n90000 90000 1\n1 1 2\n');
  const { status, stdout, stderr } = spawnGinv(
    'info large.mtx --json --plot large.svg --plot-kind singular-values',
  );
  expect([status, JSON.parse(stdout).rank]).toEqual([2, 1]);
  expect(stderr).toMatch(/large\.svg: .*ERR_TOO_LARGE/);
  expect(existsSync(file('large.svg'))).toBe(false);
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
});
