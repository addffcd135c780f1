import { join } from 'node:path';
import * as ginv from 'ginv';
import { createPool } from 'ginv/async';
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
import { startRedis } from './processes';
import {
  clusterOf,
  describeWithRedis,
  endlessJob,
  failure,
  inspect,
  until,
  workerOf,
} from './support';

const { Matrix, SparseMatrix, GinvError } = ginv;
const A = Matrix.from(withSingularValues(12, 8, geometric(5, 3, 0.5)));
const b = gaussian(12, 1, 2).data;
const inverse = reference(A).pinv;
const x = product(inverse, column(b)).data;

describeWithRedis('calls as jobs', () => {
  const data = scratchFolder({ 'named.csv': '# a note\nu,v\n1,2\n3,4\n' });
  const failures = [];
  let redis, cluster;

  beforeAll(async () => {
    redis = (await startRedis()).url;
    await workerOf({ redis, data, allowWrite: true, onError: (error) => failures.push(error) });
    cluster = clusterOf({ redis });
  });

  test('every call of a pool is there, but for scripts, which are code', () => {
    const calls = Object.entries(createPool()).filter(([, value]) => typeof value === 'function');
    expect(calls.map(([name]) => name).filter((name) => !(name in cluster))).toEqual([
      'loadScripts',
    ]);
  });

  test.each([
    ['a Matrix', A],
    ['rows', A.toArray()],
    ['a SparseMatrix', SparseMatrix.from(A)],
  ])('lstsq and pinv of %s', async (_, form) => {
    const result = await cluster.lstsq(form, b);
    expect(result).toMatchObject({ rank: 5, warnings: [] });
    expect(relativeError(result.x, x)).toBeLessThan(1e-13);
    const H = await cluster.pinv(form);
    expect(H).toBeInstanceOf(Matrix);
    expect(relativeError(H.data, inverse.data)).toBeLessThan(1e-13);
  });

  test('each of many calls, from two callers, gets its own answer', async () => {
    const callers = [cluster, clusterOf({ redis })];
    const ks = Array.from({ length: 100 }, (_, k) => k + 1);
    const results = await Promise.all(ks.map((k) => callers[k % 2].lstsq([[2]], [2 * k])));
    expect(results.map((result) => result.x[0])).toEqual(ks);
  });

  test('the arguments are those of the moment of the call', async () => {
    const rhs = Float64Array.of(6);
    const result = cluster.lstsq([[2]], rhs);
    rhs[0] = 0;
    expect((await result).x[0]).toBe(3);
  });

  test('infinite bounds arrive as such', async () => {
    const problem = { c: [-1, -2], A: [[1, 1]], rowLower: [-Infinity], rowUpper: [4] };
    const result = await cluster.solveLp({ ...problem, lower: [0, 0], upper: [Infinity, 3] });
    expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(-7, 6) });
  });

  test('constraints arrive, and a polynomial comes back with its evaluate', async () => {
    const options = { lower: [-Infinity, 1], C: [[1, 1]], rowUpper: 3 };
    const { x } = await cluster.constrainedLstsq([[1, 0]], [5], options);
    expect([...x]).toEqual([2, 1]);
    expect((await cluster.polyfit([0, 1, 2], [1, 3, 5], 1)).evaluate(4)).toBeCloseTo(9, 12);
  });

  test('a sparse inverse arrives with its methods', async () => {
    const H = await cluster.sparseInverse(A, { kind: 'ah-symmetric' });
    expect(H.toSparse()).toBeInstanceOf(SparseMatrix);
    const fit = product(A, column(H.apply(b))).data;
    expect(relativeError(fit, product(A, column(x)).data)).toBeLessThan(1e-12);
  });

  test('files are written and read in the data folder, with notes', async () => {
    await cluster.writeMatrix('A.mtx', A);
    expect(ginv.readMatrix(join(data, 'A.mtx')).data).toEqual(A.data);
    const notes = [];
    const table = await cluster.readMatrix('named.csv', { onNote: (note) => notes.push(note) });
    expect([...table.data]).toEqual([1, 3, 2, 4]);
    expect(notes).toEqual([expect.stringMatching(/^named\.csv: /)]);
  });

  test.each([
    ['ERR_SHAPE', [A, [1]]],
    ['ERR_NOT_FINITE', [[[1]], [NaN]]],
    ['ERR_OPTION', [A, b, { toll: 1 }]],
  ])('%s keeps its code and message, and the job is run once', async (code, args) => {
    failures.length = 0;
    const error = await failure(cluster.lstsq(...args));
    expect(error).toBeInstanceOf(GinvError);
    expect(error.code).toBe(code);
    expect(() => ginv.lstsq(...args)).toThrow(error.message);
    await cluster.pinv([[1]]);
    expect(failures.map((told) => told.code)).toEqual([code]);
  });

  test('what cannot travel is refused', async () => {
    const preconditioner = ginv.diagonalScaling(A);
    expect((await failure(cluster.cgls(A, b, { preconditioner }))).code).toBe('ERR_UNSUPPORTED');
    expect((await failure(cluster.lsqr({ times() {} }, b))).code).toBe('ERR_UNSUPPORTED');
    const small = clusterOf({ redis, maxBytes: 1000 });
    expect((await failure(small.pinv(A))).code).toBe('ERR_TOO_LARGE');
  });

  test('progress comes in order before the result, and what it throws ends the call', async () => {
    const [near, far] = [[], []];
    ginv.lsqr(A, b, { onProgress: (report) => near.push(report) });
    await cluster.lsqr(A, b, { onProgress: (report) => far.push(report) });
    expect(far.length).toBeGreaterThan(2);
    expect(far).toEqual(near);
    const enough = new Error('enough');
    const onProgress = () => {
      throw enough;
    };
    expect(await failure(cluster.lsqr(A, b, { onProgress }))).toBe(enough);
  });

  test('a signal stops a running job, and removes a queued one', async () => {
    const { queue } = inspect(redis);
    const running = await endlessJob(cluster);
    const controller = new AbortController();
    const queued = failure(cluster.pinv(A, { signal: controller.signal }));
    await until(() => queue.getWaitingCount());
    controller.abort();
    expect((await queued).code).toBe('ABORT_ERR');
    await until(async () => (await queue.getWaitingCount()) === 0);
    running.cancel();
    expect(await running.outcome).toMatchObject({ code: 'ABORT_ERR', name: 'AbortError' });
    // The worker has one thread.
    expect((await cluster.lstsq(A, b)).rank).toBe(5);
    expect((await failure(cluster.pinv(A, { signal: controller.signal }))).code).toBe('ABORT_ERR');
  });

  describe('objects with methods', () => {
    /** More objects than a thread keeps. */
    const evict = () => Promise.all(Array.from({ length: 9 }, () => cluster.factorize([[1]])));

    test('a factorization', async () => {
      const F = await cluster.factorize(A, { onProgress() {} });
      expect(F).toMatchObject({ rows: 12, cols: 8, rank: 5 });
      expect(relativeError(await F.solve(b), x)).toBeLessThan(1e-13);
      await evict();
      expect((await F.nullSpace()).cols).toBe(3);
      await F.dispose();
      expect((await failure(F.solve(b))).code).toBe('ERR_DISPOSED');
    });

    test('a large one travels again only to a worker that lacks it', async () => {
      const { redis: admin } = inspect(redis);
      const received = async () =>
        Number(/total_net_input_bytes:(\d+)/.exec(await admin.info())[1]);
      const [tall, z] = [gaussian(400, 100, 3), gaussian(100, 1, 4)];
      const F = await cluster.factorize(tall);
      async function bytesOfSolve() {
        const before = await received();
        expect(relativeError(await F.solve(product(tall, z).data), z.data)).toBeLessThan(1e-13);
        return (await received()) - before;
      }
      expect(await bytesOfSolve()).toBeLessThan(tall.data.byteLength / 4);
      await evict();
      expect(await bytesOfSolve()).toBeGreaterThan(tall.data.byteLength);
    });

    test('a preconditioner serves a solver', async () => {
      const preconditioner = await cluster.greville(A, { dropTol: 0 });
      await evict();
      const result = await cluster.baGmres(A, b, { preconditioner });
      expect(result.iterations).toBe(1);
      expect(relativeError(result.x, x)).toBeLessThan(1e-9);
    });

    test('changes apply in order, and one that fails or is cancelled not at all', async () => {
      const P = await cluster.updatablePinv([[1, 0]]);
      const controller = new AbortController();
      const changes = [
        P.addRow([0, 2]),
        failure(P.addRow([1, 2, 3])),
        failure(P.removeRow(0, { signal: controller.signal })),
        P.addColumn([0, 0]),
      ];
      controller.abort();
      const [same, ...others] = await Promise.all(changes);
      expect(same).toBe(P);
      expect(others.map(({ code }) => code)).toEqual(['ERR_SHAPE', 'ABORT_ERR', undefined]);
      expect(P).toMatchObject({ rows: 2, cols: 3, rank: 2 });
      const expected = [1, 0, 0, 0, 0.5, 0].map((v) => expect.closeTo(v, 14));
      expect([...(await P.pinv).data]).toEqual(expected);
      await evict();
      expect([...(await P.pinv).data]).toEqual(expected);
    });

    test('accumulators merge, and lstsqStream feeds one', async () => {
      const blocks = [0, 4, 8].map((i) => [A.toArray().slice(i, i + 4), b.slice(i, i + 4)]);
      const [first, second] = [await cluster.lstsqAccumulator(), await cluster.lstsqAccumulator()];
      await Promise.all([first.add(...blocks[0]), second.add(...blocks[1]), first.merge(second)]);
      await evict();
      await first.add(...blocks[2]);
      expect([first.rows, second.rows]).toEqual([12, 4]);
      expect(relativeError((await first.solve()).x, x)).toBeLessThan(1e-13);
      expect(relativeError((await cluster.lstsqStream(blocks)).x, x)).toBeLessThan(1e-13);
    });
  });

  test('closing waits for the calls, refuses others, and leaves nothing in Redis', async () => {
    const worker = await workerOf({ redis, queue: 'tidy' });
    const own = clusterOf({ redis, queue: 'tidy' });
    const calls = [own.lstsq(A, b), failure(own.pinv('no matrix'))];
    await own.close();
    expect(await Promise.all(calls)).toMatchObject([{ rank: 5 }, { code: 'ERR_TYPE' }]);
    expect((await failure(own.pinv(A))).code).toBe('ERR_CLOSED');
    await worker.close();

    const { queue, litter } = inspect(redis, 'tidy');
    const forced = clusterOf({ redis, queue: 'tidy' });
    const waiting = failure(forced.lstsqShards(['a', 'b', 'c'], { fanIn: 2 }));
    await until(() => queue.getWaitingCount());
    await forced.close({ force: true });
    expect((await waiting).code).toBe('ERR_CLOSED');
    expect(await litter()).toEqual([]);
  });
});
