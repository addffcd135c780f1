import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { lstsq, lstsqAccumulator, writeMatrix } from 'ginv';
import { gaussian, relativeError } from '../../support/plain';
import { scratchFolder } from '../../support/scratch';
import { weighted } from '../../support/scaling-faults';
import { expectNear, expectRemedies, testCarriedOptions } from '../units';
import { spawnWorker, startRedis } from './processes';
import { clusterOf, describeWithRedis, failure, inspect, until, workerOf } from './support';

/** Whole numbers u, y, v and w = u + v, so that the rank is exactly one short. */
function rowsOf(count, seed) {
  const { data } = gaussian(3, count, seed);
  return Array.from({ length: count }, (_, i) => {
    const [u, v, noise] = [0, 1, 2].map((j) => Math.round(100 * data[3 * i + j]));
    return [u, 5 + seed + 2 * u - v + noise, v, u + v];
  });
}

const csv = (rows, header = 'u,y,v,w') => `${header}\n${rows.join('\n')}\n`;

function expectFit(result, shards) {
  const rows = shards.flat();
  const A = rows.map(([u, , v, w]) => [1, u, v, w]);
  const y = rows.map((row) => row[1]);
  const whole = lstsq(A, y, { method: 'svd' });
  expect(result).toMatchObject({ rank: 3, rows: rows.length });
  expect(result.shardRows).toEqual(shards.map(({ length }) => length));
  expect(relativeError(result.x, whole.x)).toBeLessThan(1e-11);
  expect(result.residualNorm / whole.residualNorm).toBeCloseTo(1, 11);
}

describeWithRedis('lstsqShards', () => {
  const model = { target: 'y', intercept: true };
  const shards = [40, 1, 25, 3, 60, 17, 9].map(rowsOf);
  const paths = shards.map((_, k) => `part-${k}.csv`);
  const data = scratchFolder({
    ...Object.fromEntries(paths.map((path, k) => [path, csv(shards[k])])),
    'swapped.csv': csv(shards[0], 'v,y,u,w'),
    'narrow.csv': 'u,y\n1,2\n',
    'bare.csv': shards[0].join('\n'),
    'broken.csv': csv([...shards[0], [1, 2, 'three', 4], ...shards[2]]),
    'empty.csv': 'u,y,v,w\n',
  });
  let redis, cluster;

  beforeAll(async () => {
    symlinkSync(paths[0], join(data, 'alias.csv'));
    redis = (await startRedis()).url;
    await workerOf({ redis, data, concurrency: 2 });
    cluster = clusterOf({ redis });
  });

  test.each([2, 3, 8])('a tree of fan-in %i gives the fit of all the rows', async (fanIn) => {
    const reports = [];
    const onProgress = (report) => reports.push(report);
    const result = await cluster.lstsqShards(paths, { ...model, fanIn, onProgress });
    expectFit(result, shards);
    expect(result.columnNames).toEqual(['intercept', 'u', 'v', 'w']);
    expect(reports.at(-1)).toEqual({ stage: 'shards', done: 7, total: 7, rows: 155 });
    expect((await cluster.lstsqShards(paths, { ...model, fanIn })).x).toEqual(result.x);
  });

  testCarriedOptions(() => cluster);

  /** The rows in two files. */
  function halves(header, rows) {
    return [rows.slice(0, 1), rows.slice(1)].map((part, k) => {
      writeFileSync(join(data, `half-${k}.csv`), csv(part, header));
      return `half-${k}.csv`;
    });
  }

  test('scale, rtol and precision reach the shards and the root', () =>
    expectRemedies(
      ({ A, b }, options) => {
        const header = ['y', ...A[0].map((_, j) => `c${j}`)];
        const files = halves(
          header,
          A.map((row, i) => [b[i], ...row]),
        );
        return cluster.lstsqShards(files, { target: 'y', ...options });
      },
      { scalesColumns: true },
    ));

  test('the rank is that of the command, on a parabola in Unix seconds', async () => {
    const rows = Array.from({ length: 600 }, (_, i) => [
      1.7e9 + 6 * i,
      (1.7e9 + 6 * i) ** 2,
      (i / 30 - 10) ** 2,
    ]);
    const result = await cluster.lstsqShards(halves('t,tt,y', rows), model);
    expect(result).toMatchObject({ rank: 3, warnings: [] });
    expect(result.x[2] * 180 ** 2).toBeCloseTo(1, 3);
  });

  test('each shard may have levels of its own, and labels', async () => {
    const rows = ['p,1,c,9', 'q,2,b,5', 'r,3,b,7', 's,1,a,2', 't,2,a,4', 'u,0,c,7'];
    const result = await cluster.lstsqShards(halves('id,x,g,y', rows), model);
    expect(result.columnNames).toEqual(['intercept', 'x', 'g=b', 'g=c']);
    expectNear(result.x, [0, 2, 1, 7]);
    expectNear(lstsqAccumulator(result.state).solve().x, [0, 2, 1, 7]);
    const clash = cluster.lstsqShards(halves('x,g,y', ['1,a,2', '2,b,3', '3,c,5']), model);
    await expect(clash).rejects.toThrow(/"g" is a label, but in half-0.csv a category/);
  });

  test('thousands of levels are fitted, without a state', async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => [
      i % 1500,
      (i % 1500) + (i < 1500 ? 1 : -1),
    ]);
    const result = await cluster.lstsqShards(halves('g,y', rows), { ...model, categorical: ['g'] });
    expectNear(result.x.subarray(-1), [1499]);
    expect(() => result.state).toThrow('too many terms');
  });

  test('a fit takes records with dates, and arrives with its methods', async () => {
    const rows = [2, 3, 5, 6].map((y, i) => ({ day: new Date(i * 86_400_000), g: 'ab'[i % 2], y }));
    expectNear((await cluster.fit(rows, { target: 'y' })).predict(rows), [2, 3, 5, 6]);
  });

  test('weights are a column', async () => {
    const files = halves(
      'w,t,y',
      weighted.b.map((y, t) => [weighted.weights[t], t, y]),
    );
    for (const choice of [{ weights: 'w' }, { weights: 0 }, { weights: 'w', columns: ['t'] }]) {
      const { x, columnNames } = await cluster.lstsqShards(files, { ...model, ...choice });
      expectNear(x, [17 / 11, 4 / 11]);
      expect(columnNames).toEqual(['intercept', 't']);
    }
    for (const weights of ['y', 'z', [1, 2]]) {
      await expect(cluster.lstsqShards(files, { ...model, weights })).rejects.toThrow(
        'options.weights',
      );
    }
  });

  test('one shard, other formats, and a state to go on from', async () => {
    expectFit(await cluster.lstsqShards([paths[0]], model), [shards[0]]);
    writeMatrix(join(data, 'part.mtx'), shards[2]);
    writeFileSync(join(data, 'part.csv.gz'), gzipSync(shards[4].join('\n')));
    const result = await cluster.lstsqShards(['part.mtx', 'part.csv.gz'], { ...model, target: 1 });
    expectFit(result, [shards[2], shards[4]]);
    expect(lstsqAccumulator(result.state).add([[1, 1, 1, 2]], [6]).rows).toBe(86);
  });

  test('files that hold their own b need no target', async () => {
    writeFileSync(join(data, 'top.json'), JSON.stringify({ A: [[1, 0]], b: [3] }));
    writeFileSync(join(data, 'bottom.json'), JSON.stringify({ A: [[0, 2]], b: [8] }));
    const { x } = await cluster.lstsqShards(['top.json', 'bottom.json']);
    expect([...x]).toEqual([3, 4].map((v) => expect.closeTo(v, 14)));
  });

  test('columns are chosen by name, and damp reaches the root', async () => {
    const options = { target: 'y', columns: ['v'], damp: 300 };
    const { x } = await cluster.lstsqShards([paths[0], paths[2]], options);
    const sum = (term) => [...shards[0], ...shards[2]].reduce((s, row) => s + term(row), 0);
    const slope = sum(([, y, v]) => v * y) / (sum(([, , v]) => v * v) + 300 ** 2);
    expect([...x]).toEqual([expect.closeTo(slope, 13)]);
  });

  test.each([
    ['./part-0.csv', {}, 'ERR_OPTION', /paths\[0\] again/],
    ['alias.csv', {}, 'ERR_OPTION', /alias.csv: it is the same file as part-0.csv/],
    ['swapped.csv', {}, 'ERR_SHAPE', /swapped.csv: its column 1 is "v", but part-\d.csv has "u"/],
    ['narrow.csv', {}, 'ERR_SHAPE', /narrow.csv: it has 2 columns/],
    ['bare.csv', { target: 1 }, 'ERR_SHAPE', /bare.csv: it has no header/],
    ['broken.csv', {}, 'ERR_PARSE', /^broken.csv: .*42/],
    ['empty.csv', {}, 'ERR_PARSE', /^empty.csv: it holds no rows/],
    ['absent.csv', {}, 'ERR_FILE', /^absent.csv/],
    ['bare.csv', { target: 4 }, 'ERR_INDEX', /options.target/],
    ['bare.csv', { target: 'z' }, 'ERR_OPTION', /options.target/],
    ['bare.csv', { target: undefined }, 'ERR_OPTION', /holds no b/],
    ['bare.csv', { fanIn: 1 }, 'ERR_OPTION', /options.fanIn/],
    ['bare.csv', { toll: 1 }, 'ERR_OPTION', /toll/],
  ])('a last shard %s with %j is %s', async (last, options, code, message) => {
    const call = cluster.lstsqShards([...paths, last], { ...model, fanIn: 2, ...options });
    expect(await failure(call)).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test('trees that succeeded or failed leave no job behind', async () => {
    const { litter } = inspect(redis);
    await cluster.close();
    await until(async () => (await litter()).length === 0);
    expect(await litter()).toEqual([]);
  });

  test('a shard whose job was deleted is an error, not a fit of the others', async () => {
    const { queue } = inspect(redis, 'thinned');
    const outcome = failure(clusterOf({ redis, queue: 'thinned' }).lstsqShards(paths, model));
    const job = await until(async () => (await queue.getWaiting())[3]);
    await job.remove();
    await workerOf({ redis, data, queue: 'thinned' });
    expect((await outcome).code).toBe('ERR_JOB_LOST');
  });

  test('with one of two workers killed in mid-shard, every row still counts once', async () => {
    const large = [0, 1, 2, 3, 4].map((seed) => rowsOf(4000 + seed, seed));
    const COPIES = 60;
    const names = large.map((rows, k) => {
      const name = `large-${k}.csv`;
      writeFileSync(
        join(data, name),
        `A survey\n\nu,y,v,w\n${`${rows.join('\n')}\n`.repeat(COPIES)}`,
      );
      return name;
    });
    const flags = ['--queue', 'mortal', '--data', data, '--lock', '2', '--retries', '9'];
    const [victim] = await Promise.all([0, 1].map(() => spawnWorker(redis, ...flags)));
    const { queue, redis: admin, litter } = inspect(redis, 'mortal');
    const mortal = clusterOf({ redis, queue: 'mortal' });
    // The note on a shard's title shows that its reading has begun.
    const opened = new Set();
    const onNote = (note) => opened.add(note.split(':')[0]);
    const isVictims = (job) => job?.processedBy === victim.name && opened.has(job.data.task.path);
    const held = async () => (await queue.getActive()).find(isVictims);

    // A shard may be read between two looks, so the fit is repeated until the victim is caught.
    let fit;
    let isRunning = false;
    await until(async () => {
      if (!isRunning) {
        opened.clear();
        isRunning = true;
        fit = mortal.lstsqShards(names, { ...model, fanIn: 2, onNote });
        fit.then(() => (isRunning = false));
      }
      // Frozen while it is looked at, so that it cannot finish the job before it is killed.
      victim.signal('SIGSTOP');
      await admin.ping();
      return (await held()) ?? void victim.signal('SIGCONT');
    });
    expect(await victim.kill()).toBe('SIGKILL');

    // Copies of the rows leave x as it is, and multiply the sum of squares.
    const result = await fit;
    const once = {
      ...result,
      rows: result.rows / COPIES,
      shardRows: result.shardRows.map((rows) => rows / COPIES),
      residualNorm: result.residualNorm / Math.sqrt(COPIES),
    };
    expectFit(once, large);
    await mortal.close();
    await until(async () => (await litter()).length === 0);
  });
});
