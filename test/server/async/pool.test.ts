import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { SparseMatrix } from 'ginv';
import { gaussian, geometric, withSingularValues } from '../../support/plain';
import { scratchFolder } from '../../support/scratch';
import { endlessJob, pooled, poolOf, watchWorkers } from './support';

const A = withSingularValues(30, 20, geometric(8, 1, 0.1));
const half = (pool, options?) => pool.pinv([[2]], options).then((H) => H.get(0, 0));
const codeOf = (job) =>
  job.then(
    () => 'done',
    (error) => error.code,
  );

describe('the queue', () => {
  test('runs the oldest job first, pinned or not', async () => {
    const pool = poolOf({ workers: 1 });
    const F = await pool.factorize([[2]]);
    const order = [];
    await Promise.all(
      [0, 1, 2, 3, 4].map((k) => (k % 2 ? F.solve([1]) : half(pool)).then(() => order.push(k))),
    );
    expect(order).toEqual([0, 1, 2, 3, 4]);
  });

  test.each([0, 2])(
    'holds %d jobs, and takes nothing from one that it refuses',
    async (maxQueue) => {
      const pool = poolOf({ workers: 2, maxQueue });
      const jobs = Array.from({ length: 2 + maxQueue }, () => half(pool));
      expect([pool.running, pool.queued]).toEqual([2, maxQueue]);
      const M = gaussian(2, 2);
      expect(await codeOf(pool.pinv(M, { transfer: true }))).toBe('ERR_QUEUE_FULL');
      expect(M.data.length).toBe(4);
      await Promise.all(jobs);
      expect(await half(pool)).toBe(0.5);
    },
  );

  test("goes past a job that waits for its resident's worker", async () => {
    const pool = poolOf({ workers: 2 });
    const F = await pool.factorize([[2]]);
    const [elsewhere, atHome] = [await endlessJob(pool, A), await endlessJob(pool, A)];
    const solve = F.solve([1]);
    elsewhere.cancel();
    expect([await half(pool), pool.queued]).toEqual([0.5, 1]);
    atHome.cancel();
    expect([...(await solve)]).toEqual([0.5]);
  });

  test('gives no place to the release of a resident', async () => {
    const pool = poolOf({ workers: 1, maxQueue: 1 });
    const residents = [];
    for (let k = 0; k < 4; k++) residents.push(await pool.factorize([[2]]));
    for (const F of residents) void F.dispose();
    expect([pool.running, pool.queued]).toEqual([0, 0]);
    const jobs = [half(pool), half(pool), half(pool)];
    expect(await Promise.all(jobs.map(codeOf))).toEqual(['done', 'done', 'ERR_QUEUE_FULL']);
    expect([pool.running, pool.queued]).toEqual([0, 0]);
  });

  test('refuses a stream only at its start', async () => {
    const pool = poolOf({ workers: 1, maxQueue: 0 });
    const others = [];
    function* blocks() {
      yield { A: [[1]], b: [1] };
      others.push(codeOf(half(pool)), codeOf(pool.lstsqStream([])));
      yield { A: [[1]], b: [3] };
    }
    const stream = pool.lstsqStream(blocks());
    expect([...(await stream).x]).toEqual([expect.closeTo(2, 14)]);
    expect(await Promise.all(others)).toEqual(['done', 'ERR_QUEUE_FULL']);
  });

  test.each([{ workers: 0 }, { workers: 1e6 }, { maxQueue: -1 }, { threads: 2 }])(
    'refuses %j',
    (options) => {
      expect(() => pooled.createPool(options)).toThrow(
        expect.objectContaining({ code: 'ERR_OPTION' }),
      );
    },
  );
});

describe('a signal', () => {
  test('that has fired starts nothing', async () => {
    const workers = watchWorkers();
    expect(await codeOf(half(poolOf({}), { signal: AbortSignal.abort() }))).toBe('ABORT_ERR');
    expect(workers).toHaveLength(0);
  });

  test('takes queued jobs out, with one listener for all', async () => {
    const pool = poolOf({ workers: 1 });
    await endlessJob(pool, A);
    const controller = new AbortController();
    const jobs = Array.from({ length: 20 }, () =>
      codeOf(half(pool, { signal: controller.signal })),
    );
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
    controller.abort();
    expect([pool.queued, ...new Set(await Promise.all(jobs))]).toEqual([0, 'ABORT_ERR']);
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(0);
  });

  test('stops a running job, and spares the factorization beside it', async () => {
    const pool = poolOf({ workers: 1 });
    const F = await pool.factorize([[2]]);
    const { outcome, cancel } = await endlessJob(pool, A);
    cancel('enough');
    expect(await outcome).toMatchObject({ name: 'AbortError', code: 'ABORT_ERR', cause: 'enough' });
    expect([...(await F.solve([1]))]).toEqual([0.5]);
  });

  test('replaces a worker that is held up in one long kernel', async () => {
    const workers = watchWorkers();
    const pool = poolOf({ workers: 1 });
    const controller = new AbortController();
    // The delay lets the worker get into the bidiagonalization.
    const onProgress = () => setTimeout(() => controller.abort(), 100);
    const job = pool.pinv(gaussian(1800, 1800), {
      method: 'svd',
      signal: controller.signal,
      onProgress,
    });
    expect(await codeOf(job)).toBe('ABORT_ERR');
    expect(await half(pool)).toBe(0.5);
    expect(workers.length).toBeLessThanOrEqual(2);
  });

  test('that fires while a worker starts does not end it', async () => {
    const workers = watchWorkers();
    const pool = poolOf({ workers: 1 });
    let outcome;
    while (outcome !== 'done' && workers.length <= 1) {
      outcome = await codeOf(half(pool, { signal: AbortSignal.timeout(20), onProgress() {} }));
    }
    expect([outcome, workers.length]).toEqual(['done', 1]);
  });

  test('lets a file that has been begun be finished', async () => {
    const folder = scratchFolder();
    const controller = new AbortController();
    const job = poolOf({}).writeMatrix(join(folder, 'A.csv'), A, { signal: controller.signal });
    controller.abort();
    expect([await codeOf(job), readdirSync(folder)]).toEqual(['done', ['A.csv']]);
  });

  test('lets a change that has begun take effect and say so', async () => {
    const U = await poolOf({ workers: 1 }).updatablePinv([[1]]);
    const controller = new AbortController();
    const changes = [1, 2].map((v) =>
      codeOf(U.addRow([v], undefined, { signal: controller.signal })),
    );
    controller.abort();
    expect([...(await Promise.all(changes)), U.rows]).toEqual(['done', 'ABORT_ERR', 2]);
  });
});

describe('onProgress', () => {
  const n = 3000;
  const steps = Array.from({ length: n }, (_, k) => k);
  const chain = SparseMatrix.fromTriplets(
    n + 1,
    n,
    [...steps, ...steps.map((k) => k + 1)],
    [...steps, ...steps],
    [...steps.map(() => 1), ...steps.map(() => -1)],
  );
  const b = gaussian(n + 1, 1).data;

  test("hears the first steps and the last, in order and in the caller's context", async () => {
    const storage = new AsyncLocalStorage();
    const heard = [];
    const onProgress = ({ done }) => heard.push(storage.getStore() * done);
    await storage.run(1, () => pooled.lsqr(chain, b, { onProgress, maxIterations: 2000 }));
    expect(heard.slice(0, 1000)).toEqual(steps.slice(1, 1001));
    expect(heard.at(-1)).toBe(2000);
    expect(heard).toEqual([...new Set(heard)].sort((p, q) => p - q));
  });

  test('ends the call with what it throws', async () => {
    const failure = new Error('stop');
    const pool = poolOf({ workers: 1 });
    const onProgress = () => {
      throw failure;
    };
    await expect(pool.minNormInverse(A, { gap: 0, maxIterations: 2e9, onProgress })).rejects.toBe(
      failure,
    );
    expect(await half(pool)).toBe(0.5);
  });
});

describe('a worker that dies', () => {
  test('fails its own job and no other', async () => {
    const workers = watchWorkers();
    const pool = poolOf({ workers: 2 });
    const [doomed, other] = [await endlessJob(pool, A), await endlessJob(pool, A)];
    const waiting = half(pool);
    await workers[0].terminate();
    expect([(await doomed.outcome).code, await waiting]).toEqual(['ERR_WORKER_DIED', 0.5]);
    other.cancel();
    expect((await other.outcome).code).toBe('ABORT_ERR');
  });

  test('takes its factorizations along', async () => {
    const workers = watchWorkers();
    const pool = poolOf({ workers: 1 });
    const F = await pool.factorize([[2]]);
    await workers[0].terminate();
    expect([await codeOf(F.solve([1])), await codeOf(F.solve([1]))]).toEqual([
      'ERR_WORKER_DIED',
      'ERR_WORKER_DIED',
    ]);
    await F.dispose();
    expect(await half(pool)).toBe(0.5);
  });

  test('while idle fails nothing', async () => {
    const workers = watchWorkers();
    const pool = poolOf({ workers: 1 });
    await half(pool);
    await workers[0].terminate();
    expect(await half(pool)).toBe(0.5);
  });
});

describe('close', () => {
  test('finishes what was asked, and refuses the rest', async () => {
    const pool = poolOf({ workers: 1 });
    const F = await pool.factorize([[2]]);
    const jobs = [half(pool), F.solve([1])];
    const closing = pool.close();
    jobs.push(half(pool), F.solve([1]));
    expect(await Promise.all(jobs.map(codeOf))).toEqual([
      'done',
      'done',
      'ERR_CLOSED',
      'ERR_CLOSED',
    ]);
    await closing;
  });

  test('with force ends it all', async () => {
    const pool = poolOf({ workers: 1 });
    const { outcome } = await endlessJob(pool, A);
    const waiting = codeOf(half(pool));
    await pool.close({ force: true });
    expect([(await outcome).code, await waiting]).toEqual(['ERR_CLOSED', 'ERR_CLOSED']);
  });
});
