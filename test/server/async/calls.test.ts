import { join } from 'node:path';
import * as ginv from 'ginv';
import * as mathjs from 'mathjs';
import { Matrix as MlMatrix } from 'ml-matrix';
import {
  column,
  gaussian,
  geometric,
  product,
  reference,
  relativeError,
  withSingularValues,
} from '../../support/plain';
import { scratchFolder } from '../../support/scratch';
import { testCarriedOptions } from '../units';
import { pooled, poolOf } from './support';

const { Matrix, SparseMatrix, GinvError } = ginv;
const A = Matrix.from(withSingularValues(12, 8, geometric(5, 3, 0.5)));
const b = gaussian(12, 1, 2).data;
const inverse = reference(A).pinv;
const x = product(inverse, column(b)).data;
const rankOne = [
  [1, 2],
  [2, 4],
  [3, 6],
];

test('offers every call of the library that does work', () => {
  const local = ['runtimeInfo', 'setThreads'];
  const missing = Object.keys(ginv).filter((name) => !(name in pooled) && !local.includes(name));
  expect(missing).toEqual([]);
  expect([pooled.Matrix, pooled.SparseMatrix, pooled.GinvError]).toEqual([
    Matrix,
    SparseMatrix,
    GinvError,
  ]);
});

describe('results', () => {
  test('pinv and penrose', async () => {
    const H = await pooled.pinv(A);
    expect(H).toBeInstanceOf(Matrix);
    expect(relativeError(H.data, inverse.data)).toBeLessThan(1e-13);
    expect((await pooled.penrose(A, new Matrix(8, 12))).p1).toBe(1);
  });

  test.each([
    ['a Matrix', A],
    ['rows', A.toArray()],
    ['a SparseMatrix', SparseMatrix.from(A)],
    ['an ml-matrix', new MlMatrix(A.toArray())],
    ['a sparse mathjs matrix', mathjs.sparse(A.toArray())],
  ])('lstsq of %s', async (_, form) => {
    const result = await pooled.lstsq(form, b);
    expect(result).toMatchObject({ rank: 5, warnings: [], status: 'converged' });
    expect(relativeError(result.x, x)).toBeLessThan(1e-13);
  });

  test('x has the form of b', async () => {
    for (const vector of [[1, 2, 3], Int8Array.of(1, 2, 3), mathjs.matrix([1, 2, 3])]) {
      expect([...(await pooled.lstsq(rankOne, vector)).x]).toEqual(
        [0.2, 0.4].map((v) => expect.closeTo(v, 14)),
      );
    }
    expect((await pooled.lstsq(rankOne, [[1], [2], [3]])).x).toBeInstanceOf(Matrix);
  });

  test.each(['lsqr', 'lsmr'])('%s with damp', async (name) => {
    const { x } = await pooled[name]([[3], [4]], [3, 4], { damp: 5, x0: [7] });
    expect(x[0]).toBeCloseTo(0.5, 12);
  });

  test.each(['baGmres', 'abGmres', 'cgls', 'lsqr', 'lsmr'])('%s', async (name) => {
    const consistent = product(A, column(x)).data;
    expect(relativeError((await pooled[name](A, consistent, { tol: 1e-12 })).x, x)).toBeLessThan(
      1e-9,
    );
  });

  test('a sparse inverse arrives with its methods', async () => {
    const H = await pooled.sparseInverse(A);
    expect(H.toSparse()).toBeInstanceOf(SparseMatrix);
    const fit = product(A, column(H.apply(b))).data;
    expect(relativeError(fit, product(A, column(x)).data)).toBeLessThan(1e-12);
  });

  test('a regularized inverse arrives with its methods', async () => {
    const H = await pooled.regularizedPinv(A, { noise: 0.6 });
    expect([H.rank, H.curve.beta[H.curve.chosen]]).toEqual([4, expect.closeTo(0.36, 10)]);
    expect(relativeError(H.with({ noise: 0 }).apply(b), x)).toBeLessThan(1e-13);
  });

  test('a fit takes dates, and arrives with its methods', async () => {
    const day = (count) => new Date(count * 86_400_000);
    const rows = [2, 3, 5, 6].map((y, i) => ({ day: day(i + 1), y }));
    const model = await pooled.fit(rows, { target: 'y', intercept: false });
    expect(model.contrast({ day: 1 }).estimate).toBeCloseTo(47 / 30, 12);
    expect(model.predict([{ day: day(0) }])[0]).toBe(0);
  });

  test('a linear program keeps its infinite bounds', async () => {
    const problem = {
      c: [-1, -2],
      A: [[1, 1]],
      rowLower: [-Infinity],
      rowUpper: [4],
      upper: [Infinity, 3],
    };
    expect((await pooled.solveLp(problem)).objective).toBeCloseTo(-7, 6);
  });

  test('files, with their notes', async () => {
    const folder = scratchFolder({
      'named.csv': '# a note\np,q\n1,2\n',
      'days.csv': 'd,x\n2024-01-02,1\n',
    });
    const notes = [];
    const read = await pooled.readMatrix(join(folder, 'named.csv'), {
      onNote: (note) => notes.push(note),
    });
    expect([read.toArray(), notes.length]).toEqual([[[1, 2]], 1]);
    expect((await pooled.readTable(join(folder, 'named.csv'))).columnNames).toEqual(['p', 'q']);
    const { d } = await pooled.readColumns(join(folder, 'days.csv'));
    expect(d[0].toISOString()).toBe('2024-01-02T00:00:00.000Z');
    await pooled.writeMatrix(join(folder, 'A.mtx'), SparseMatrix.from(rankOne));
    const { A: sparse } = await pooled.readProblem(join(folder, 'A.mtx'));
    expect(sparse.toDense().toArray()).toEqual(rankOne);
  });
});

describe('errors', () => {
  const circular = {};
  circular.tol = circular;
  const operator = { rows: 3, cols: 2, apply() {}, applyTranspose() {} };

  test.each([
    ['ERR_SHAPE', /^b: expected 3 entries/, () => pooled.lstsq(rankOne, [1])],
    ['ERR_SHAPE', /^A\[1\]/, () => pooled.pinv([[1, 2], [3]])],
    ['ERR_NOT_FINITE', /^A/, () => pooled.pinv([[NaN]])],
    ['ERR_TYPE', /^A/, () => pooled.pinv()],
    ['ERR_OPTION', /"tolerance"/, () => pooled.pinv(A, { tolerance: 1 })],
    ['ERR_OPTION', /"signl"/, () => pooled.penrose(A, inverse, { signl: 1 })],
    ['ERR_OPTION', /AbortSignal/, () => pooled.pinv(A, { signal: new AbortController() })],
    ['ERR_OPTION', /^options/, () => pooled.pinv(A, 1e-3)],
    ['ERR_TOO_LARGE', /nesting/, () => pooled.pinv(A, circular)],
    ['ERR_UNSUPPORTED', /^A\.apply/, () => pooled.lsqr(operator, [1, 2, 3])],
    [
      'ERR_UNSUPPORTED',
      /made by the pool/,
      () => pooled.lsqr(A, b, { preconditioner: ginv.diagonalScaling(A) }),
    ],
    ['ERR_FILE', /missing\.mtx/, () => pooled.readMatrix('missing.mtx')],
  ])('%s, %s', async (code, message, call) => {
    const error = await call().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(GinvError);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test('keep their cause', async () => {
    const error = await pooled.readMatrix('missing.mtx').catch((thrown) => thrown);
    expect(error.cause).toMatchObject({ code: 'ENOENT' });
  });

  test("the caller's limits hold in the worker", async () => {
    const wide = SparseMatrix.fromTriplets(2000, 2000, [0], [0], [1]);
    const previous = pooled.setLimits({ memory: 1e7 });
    const job = pooled.pinv(wide);
    pooled.setLimits(previous);
    await expect(job).rejects.toMatchObject({ code: 'ERR_TOO_LARGE' });
  });
});

describe('inputs', () => {
  test('may be changed while their job waits', async () => {
    const pool = poolOf({ workers: 1 });
    const [M, v] = [A.clone(), [...b]];
    const jobs = [pool.lstsq(M, v), pool.lstsq(M, v)];
    expect(M.data).toEqual(A.data);
    M.data.fill(0);
    v.fill(0);
    for (const job of jobs) expect(relativeError((await job).x, x)).toBeLessThan(1e-13);
  });

  test('that take turns in the same buffers do not mix', async () => {
    const pool = poolOf({ workers: 2 });
    // 2¹⁴ entries fill such a buffer. The mean of 0, s, 2s, … is what a column of ones fits.
    const sizes = [2 ** 14, 9000, 16_000, 2 ** 14 + 1, 12_345];
    const client = async (step) => {
      for (const m of sizes) {
        const ones = new Matrix(m, 1, new Float64Array(m).fill(1));
        const ramp = Float64Array.from(ones.data, (_, k) => step * k);
        const F = await pool.factorize(ones);
        const answers = [(await pool.lstsq(ones, ramp)).x[0], (await F.solve(ramp))[0]];
        for (const mean of answers) expect(mean / step).toBeCloseTo((m - 1) / 2, 7);
      }
    };
    await Promise.all([1, 2, 3, 4].map(client));
  });

  test('are moved on request, but for views on part of a buffer', async () => {
    const M = A.clone();
    const part = Float64Array.of(7, ...b).subarray(1);
    const job = pooled.lstsq(M, part, { transfer: true });
    expect([M.data.length, part.length]).toEqual([0, 12]);
    expect(relativeError((await job).x, x)).toBeLessThan(1e-13);
    await expect(pooled.pinv(M)).rejects.toMatchObject({ code: 'ERR_SHAPE' });
  });

  test('may share one listed buffer', async () => {
    const both = Float64Array.of(...A.data, ...b);
    const job = pooled.lstsq(new Matrix(12, 8, both.subarray(0, 96)), both.subarray(96), {
      transfer: [both.buffer],
    });
    expect(both.length).toBe(0);
    expect(relativeError((await job).x, x)).toBeLessThan(1e-13);
  });

  test('in shared memory are not copied', async () => {
    const shared = new Float64Array(new SharedArrayBuffer(8 * 96));
    const pool = poolOf({ workers: 1 });
    const [, job] = [
      pool.pinv(A),
      pool.lstsq(new Matrix(12, 8, shared), b.slice(), { transfer: true }),
    ];
    shared.set(A.data);
    expect(relativeError((await job).x, x)).toBeLessThan(1e-13);
  });
});

describe('objects that stay in the pool', () => {
  test('a factorization serves many solves, and those made before dispose', async () => {
    const pool = poolOf({ workers: 2 });
    const F = await pool.factorize(A);
    expect(F).toMatchObject({ rows: 12, cols: 8, rank: 5, warnings: [] });
    expect(await F.nullSpace()).toMatchObject({ rows: 8, cols: 3 });
    expect(relativeError((await F.pinv({})).data, inverse.data)).toBeLessThan(1e-13);
    await expect(F.solve(b, { sginal: 1 })).rejects.toMatchObject({ code: 'ERR_OPTION' });
    const solves = Array.from({ length: 50 }, () => F.solve(b));
    await F.dispose();
    for (const solve of solves) expect(relativeError(await solve, x)).toBeLessThan(1e-13);
    await expect(F.solve(b)).rejects.toMatchObject({ code: 'ERR_DISPOSED' });
  });

  test.each(['greville', 'minimalResidual', 'innerSor', 'diagonalScaling'])(
    '%s preconditions a solver of the same pool',
    async (name) => {
      const preconditioner = await pooled[name](A);
      expect((await preconditioner.apply(b)).length).toBe(8);
      const result = await pooled.baGmres(A, b, { preconditioner, tol: 1e-11 });
      expect(
        relativeError(product(A, column(result.x)).data, product(A, column(x)).data),
      ).toBeLessThan(1e-9);
      await expect(poolOf({}).baGmres(A, b, { preconditioner })).rejects.toMatchObject({
        code: 'ERR_UNSUPPORTED',
      });
      await preconditioner.dispose();
      await expect(pooled.baGmres(A, b, { preconditioner })).rejects.toMatchObject({
        code: 'ERR_DISPOSED',
      });
    },
  );

  test('accumulators merge by their saved form, on whichever workers they are', async () => {
    const pool = poolOf({ workers: 1 });
    const [first, second] = await Promise.all([pool.lstsqAccumulator(), pool.lstsqAccumulator()]);
    await Promise.all([first.add([[1]], [1]), second.add([[1]], [3])]);
    await expect(first.merge(second)).rejects.toMatchObject({ code: 'ERR_UNSUPPORTED' });
    await first.merge(await second.save());
    expect([...(await first.solve()).x]).toEqual([expect.closeTo(2, 14)]);
  });

  test('an updatable inverse takes its changes in order', async () => {
    const U = await pooled.updatablePinv([[2, 0]]);
    const [, same] = await Promise.all([U.addRow([0, 4]), U.addRow([0, 0], 0)]);
    expect(same).toBe(U);
    expect(U).toMatchObject({ rows: 3, cols: 2, rank: 2 });
    expect(relativeError((await U.pinv).data, [0, 0, 0.5, 0, 0, 0.25])).toBeLessThan(1e-15);
    expect((await U.pinv).data.length).toBe(6);
  });
});

describe('what a pool carries', () => testCarriedOptions(() => pooled));
