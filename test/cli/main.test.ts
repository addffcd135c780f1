import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { shaw } from '../../lib/gallery';
import { matBuilder } from '../io/mat-builder';
import { dataPath, describeWithData } from '../support/data';
import { relativeError } from '../support/plain';
import { main, near as within, shell } from './support';

const root = join(__dirname, '../..');
const { file, ginv, spawnGinv, json, expectBadInput } = shell();

const table = (text) => text.match(/.+/g).map((row) => row.split(',').map(Number));
const near = (x) => within(x, 12);

// A = uv' with u = (1, 2, 2) and v = (1, 2), so that A⁺ = vu'/45 and A⁺b = v for b = (9, 9, 9).
const A_PLUS = [1, 2].map((v) => [1, 2, 2].map((u) => (v * u) / 45));

beforeAll(() => {
  const { level5, full } = matBuilder('LE');
  const A = (name) => full(name, [3, 2], [1, 2, 2, 2, 4, 4]);
  const b = (name) => full(name, [3, 1], [9, 9, 9]);
  file('A.csv', 'p,q\n1,2\n2,4\n2,4\n');
  file('b.txt', '9\n9\n9\n');
  file('B.csv', '9,45\n9,0\n9,0\n');
  file('Ab.mat', level5(A('A'), b('b')));
  file('Xy.mat', level5(A('X'), b('y')));
  file('H.csv', A_PLUS.join('\n'));
  file('G.csv', '1,0,0\n0,0,0\n');
  file('ragged.csv', '1,2\n3\n');
});

describe('solve by iteration', () => {
  test.each(['--method iterative', '--solver lsqr --preconditioner greville'])(
    '%s',
    async (choice) => {
      expect(await json(`solve A.csv b.txt ${choice}`)).toMatchObject({
        method: 'iterative',
        status: 'converged',
        residualNorm: near(Math.sqrt(18)),
      });
    },
  );

  test('not converging is exit status 1', async () => {
    expect((await ginv('solve A.csv b.txt --max-iterations 0')).status).toBe(1);
  });
});

describe('regularize', () => {
  test('gives x with b, and the matrix without', async () => {
    expect(await json('regularize A.csv b.txt')).toMatchObject({
      x: near([1, 2]),
      rank: 1,
      rule: 'well-conditioned',
    });
    expect((await json('regularize A.csv --noise 0')).matrix).toEqual(near(A_PLUS));
  });

  test('damps for a noisy b, and says so', async () => {
    const { A, b, x } = shaw(40);
    file('shaw.csv', A.toArray().join('\n'));
    file('noisy.txt', b.map((value, i) => value + 1e-3 * Math.sin(i * i + 1)).join('\n'));
    for (const flag of ['', '--rhs-noise 0.005']) {
      const result = await json(`regularize shaw.csv noisy.txt ${flag}`);
      expect(result.rule).toBe('noise-in-b');
      expect(relativeError(result.x, x)).toBeLessThan(0.1);
    }
    expect((await ginv('regularize shaw.csv noisy.txt')).stderr).toMatch(
      /Tikhonov damp .* estimated noise 0.004/,
    );
    expect((await json('regularize shaw.csv noisy.txt --criterion auto')).rule).toBe('max-balance');
  });

  test('two rules at once are bad usage', async () => {
    expect((await ginv('regularize A.csv --noise 1 --lambda 1')).status).toBe(2);
  });
});

describe('sparse', () => {
  test('names a flag that finds the rank which a long row hides', async () => {
    file('long-row.csv', '1e16,1e16\n1,-1\n');
    expect((await ginv('sparse long-row.csv')).stderr).toMatch('--scale-rows');
    expect(await json('sparse long-row.csv --scale-rows')).toMatchObject({ rank: 2, warnings: [] });
  });

  test('writes H and reports on it', async () => {
    const { status, stderr } = await ginv('sparse A.csv -o sparse.mtx');
    expect(status).toBe(0);
    expect(stderr).toMatch(/rank 1.*\n3 nonzeros, 1-norm 0\.277778\nPenrose residuals: p1 /);
    expect(await json('check A.csv sparse.mtx')).toMatchObject({
      p1: near(0),
      p2: near(0),
      p3: near(0),
    });
  });

  test('--json gives the block and its indices', async () => {
    expect(await json('sparse A.csv --kind reflexive --refine')).toMatchObject({
      rank: 1,
      colIndices: [1],
      nnz: 1,
      norm1: 0.25,
    });
  });

  test('a symmetric inverse of an unsymmetric matrix is bad input', async () => {
    expect((await ginv('sparse A.csv --kind symmetric')).status).toBe(2);
  });
});

describe('solve', () => {
  test('prints x, and on standard error what it found', async () => {
    const { status, stdout, stderr } = await ginv('solve A.csv b.txt');
    expect(status).toBe(0);
    expect(table(stdout)).toEqual(near([[1], [2]]));
    expect(stderr).toMatch(/^3×2, rank 1, residual 4\.24264/);
  });

  test('--json gives the fields of lstsq', async () => {
    expect(await json('solve A.csv b.txt --method svd --refine --threads 1')).toMatchObject({
      x: near([1, 2]),
      rank: 1,
      residualNorm: near(Math.sqrt(18)),
      method: 'svd',
      warnings: expect.any(Array),
    });
  });

  test('gives rows for several right-hand sides', async () => {
    expect((await json('solve A.csv B.csv')).x).toEqual(near([1, 2].map((v) => [v, v])));
  });

  test('passes on --damp and --tol', async () => {
    expect((await json('solve A.csv b.txt --damp 3')).x).toEqual(near([45 / 54, 90 / 54]));
    expect((await json('solve A.csv b.txt --tol 100')).rank).toBe(0);
  });

  test.each(['Ab.mat', 'A.csv Ab.mat', 'Xy.mat --variable X --rhs-variable y'])(
    'finds b in %s',
    async (files) => expect((await json(`solve ${files}`)).x).toEqual(near([1, 2])),
  );

  test('warns when the rows of b have other labels than those of A', async () => {
    file('towns.csv', 'Ayr,1\nOban,2\nWick,2\n');
    file('sorted.csv', 'Ayr,9\nWick,9\nOban,9\n');
    const { status, stderr } = await ginv('solve towns.csv sorted.csv');
    expect([status, stderr]).toEqual([
      0,
      expect.stringContaining('row 2 is "Oban" in A but "Wick" in b'),
    ]);
    expect((await ginv('solve towns.csv towns.csv')).stderr).not.toContain('warning');
  });

  test('-o takes the place of standard output', async () => {
    expect(await ginv('solve Ab.mat -o x.csv')).toMatchObject({ status: 0, stdout: '' });
    expect(table(readFileSync(file('x.csv'), 'utf8'))).toEqual(near([[1], [2]]));
    expect(await ginv('solve Ab.mat -o x.json')).toMatchObject({ status: 0, stdout: '' });
    expect(JSON.parse(readFileSync(file('x.json'), 'utf8')).x).toEqual(near([1, 2]));
  });

  test('exits with 1 and writes nothing when the method cannot serve', async () => {
    const { status, stderr } = await ginv('solve Ab.mat --method qr -o none.csv');
    expect([status, existsSync(file('none.csv'))]).toEqual([1, false]);
    expect(stderr).toContain('ERR_RANK_DEFICIENT');
  });
});

test('sparse --least-norm reaches the minimum of the linear program', async () => {
  // AHA = A asks that v'Hu = 1, which is cheapest through the largest entries of u and v.
  const { norm, lowerBound } = await json('sparse A.csv --kind general --gap 1e-6');
  expect([norm, lowerBound]).toEqual([expect.closeTo(1 / 4, 6), expect.closeTo(1 / 4, 6)]);
});

test('pinv', async () => {
  expect(table((await ginv('pinv A.csv')).stdout)).toEqual(near(A_PLUS));
  expect(await json('pinv A.csv')).toMatchObject({ matrix: near(A_PLUS), rank: 1 });
});

test('info', async () => {
  const facts = { rows: 3, cols: 2, sparse: false, nnz: 6, hasB: true, rank: 1, nullity: 1 };
  expect(await json('info Ab.mat')).toMatchObject(facts);
  expect((await ginv('info A.csv')).stdout).toMatch(/CSV\nsize +3×2, dense\nnonzeros +6\nrank +1 /);
});

test('check', async () => {
  const zero = near(0);
  expect(await json('check A.csv H.csv')).toEqual({ p1: zero, p2: zero, p3: zero, p4: zero });
  expect((await ginv('check A.csv H.csv --limit 1e-12')).status).toBe(0);
  expect((await ginv('check A.csv G.csv')).status).toBe(0);
  const { status, stdout, stderr } = await ginv('check A.csv G.csv --limit 1e-12');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^p1 +AHA = A +\d/);
  expect(stderr).toMatch(/limit of 1e-12: p3, p4$/m);
});

test('doctor', async () => {
  expect(await json('doctor --threads 1')).toMatchObject({ blas: expect.any(String), threads: 1 });
  expect((await ginv('doctor')).stdout).toMatch(/^SuiteSparse +\d/m);
});

test.each([
  ['', /Usage: ginv/],
  ['slove A.csv', /Did you mean solve/],
  ['solve', /missing required argument/],
  ['solve A.csv', /A\.csv: it holds no right-hand side/],
  ['solve A.csv G.csv', /G\.csv: expected 3 rows.*ERR_SHAPE/],
  ['solve Xy.mat', /"X", "y"; choose with --variable/],
  ['solve A.csv Xy.mat', /choose with --rhs-variable/],
  ['pinv none.csv', /none\.csv: cannot read it.*ERR_FILE/],
  ['pinv ragged.csv', /ragged\.csv: line 2, cell 2/],
  ['pinv A.csv --method guess', /choices are auto/],
  ['pinv A.csv --tol -1', /--tol/],
  ['pinv A.csv --tol=', /--tol/],
  ['pinv A.csv --threads 1.5', /--threads/],
  ['pinv A.csv -o H.xlsx', /^ginv: H\.xlsx: extension/],
  ['pinv A.csv -o missing/H.csv', /^ginv: missing\/H\.csv: cannot write/],
  ['pinv A.csv -o . --to csv', /^ginv: \.: cannot write it: .*directory/],
  ['solve A.csv b.txt --max-iterations 1.5', /^ginv: --max-iterations: expected a whole/m],
  ['pinv A.csv --columns q,2', /each column once, got column 2 again/],
  ['check A.csv A.csv', /ERR_SHAPE/],
])('"ginv %s" exits with 2 and no stack', (line, message) => expectBadInput(line, message));

test('ends quietly when the reader closes the pipe', async () => {
  const row = file('row.csv', Array.from({ length: 50_000 }, (_, k) => k + 0.5).join());
  const child = spawn(process.execPath, [main, 'pinv', row]);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(stderr).not.toMatch(/EPIPE|Error/);
});

test("require('ginv') loads no file format, parser or zlib", () => {
  const script = `require(${JSON.stringify(root)});
    console.log([...Object.keys(require.cache), ...process.moduleLoadList].join('\\n'))`;
  const loaded = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' }).stdout;
  const related = loaded.match(/dist\/io\/.*|csv-parse|commander|NativeModule zlib/g);
  expect(related).toEqual(['dist/io/files.js']);
});

test.each([
  ['--help', /\/(cli\/(main|help))\.js$/],
  ['pinv A.csv', /^(?!.*(vega|plot\/chart))/],
])('"ginv %s" loads no more than it needs', (line, allowed) => {
  const spy = file(
    'spy.js',
    `process.on('exit', () => console.error('\\n' + JSON.stringify(Object.keys(require.cache).slice(1))))`,
  );
  const { stderr } = spawnGinv(line, { nodeFlags: ['--require', spy] });
  const loaded = JSON.parse(stderr.trim().split('\n').at(-1));
  expect(loaded).toContainEqual(expect.stringContaining('main.js'));
  expect(loaded.filter((path) => !allowed.test(path))).toEqual([]);
});

describe('without the addon', () => {
  const broken = file('broken');
  const inBroken = (line) =>
    spawnGinv(line, {
      script: join(broken, 'dist/cli/main.js'),
      env: { ...process.env, GINV_ADDON: '' },
    });
  beforeAll(() => {
    for (const part of ['dist', 'scripts', 'package.json']) {
      cpSync(join(root, part), join(broken, part), { recursive: true });
    }
    symlinkSync(join(root, 'node_modules'), join(broken, 'node_modules'));
  });

  test.each(['', 'solve', 'pinv', 'info', 'check', 'convert', 'doctor'])(
    '%s --help has examples',
    (name) => {
      const { status, stdout } = inBroken(`${name} --help`);
      expect(status).toBe(0);
      expect(stdout).toContain(`Examples:\n  ginv ${name}`);
    },
  );

  test('files can still be inspected', () => {
    expect(inBroken('info A.csv --no-rank').status).toBe(0);
    file('few.mtx', '%%MatrixMarket matrix coordinate real general\n2 2 2\n2 1 1.5\n1 2 -3\n');
    expect(inBroken('convert few.mtx - --to csv').stdout).toBe('0,-3\n1.5,0\n');
  });

  test.each(['doctor', 'pinv A.csv'])('%s gives the remedy', (line) => {
    const { status, stderr } = inBroken(line);
    expect(status).toBe(1);
    expect(stderr).toMatch(/npm /);
    expect(stderr).not.toMatch(/^ +at .*:\d+/m);
  });
});

describeWithData('the command line on reference problems', () => {
  test('solves a rank-deficient Problem with its own b', async () => {
    const result = JSON.parse(
      (await ginv(['solve', dataPath('lsq/Maragal_1.mat'), '--json'])).stdout,
    );
    expect([result.rank, result.x.length]).toEqual([10, 14]);
  });
});
