// Faults injected into a running cluster.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { linkSync, readdirSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Matrix, SparseMatrix } from 'ginv';
import { Threads } from '../../../dist/server/cluster/worker/threads';
import { scratchFolder } from '../../support/scratch';
import { expectNear } from '../units';
import { startRedis } from './processes';
import { clusterOf, describeWithRedis, failure, inspect, until, workerOf } from './support';

const half = async (cluster) => (await cluster.pinv([[2]])).get(0, 0);
const data = scratchFolder({
  'a.csv': 'x,y\n1,2\n2,4\n',
  'b.csv': 'x,y\n3,6\n4,8\n',
  'cut.csv': 'x,y\n3,6\n4,8\nERROR:  canceling statement due to statement timeout\n',
  'lost.csv': 'x,y\n3,6\n4,8\nLost connection to the server\n',
});
const slope = async (cluster, paths = ['a.csv', 'b.csv'], options = {}) =>
  (await cluster.lstsqShards(paths, { target: 'y', ...options })).x;

/** Passes connections on to Redis. `mute` makes those that have sent `text` drop all in silence. */
async function proxyTo({ port, url }) {
  const links = [];
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    const link = { near, far, sent: '' };
    links.push(link);
    near
      .on('data', (chunk) => (link.sent += chunk))
      .pipe(far)
      .pipe(near);
    for (const socket of [near, far]) socket.on('error', () => {}).unref();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const mute = (text) =>
    links
      .filter(({ sent }) => sent.includes(text))
      .map(({ near, far }) => (near.unpipe(far).resume(), far.unpipe(near).resume())).length;
  return { url: url.replace(`:${port}`, `:${server.address().port}`), mute };
}

describeWithRedis('a cluster', () => {
  let server, redis, admin, cluster;
  beforeAll(async () => {
    server = await startRedis();
    redis = server.url;
    admin = inspect(redis).redis;
    cluster = clusterOf({ redis });
    await workerOf({ redis, data });
  });

  test('renews the lock of a retry after the run that lost it has ended', async () => {
    const { redis: keys, queue } = inspect(redis, 'stale');
    // Two runs of one job, each of which ends when the test says so.
    const runs = [];
    const run = jest.spyOn(Threads.prototype, 'run');
    run.mockImplementation(() => new Promise((resolve) => runs.push(resolve)));
    await workerOf({ redis, queue: 'stale', concurrency: 2, lockDuration: 3000 });
    half(clusterOf({ redis, queue: 'stale' })).catch(() => {});
    await until(() => runs.length === 1);
    const lock = queue.toKey(`${(await queue.getActive())[0].id}:lock`);
    await keys.del(lock);
    await until(() => runs.length === 2);
    run.mockRestore();
    const token = await keys.get(lock);
    // As a shard's does, this answer leaves the ticket open.
    runs[0]({ kind: 'onNote', body: '["done"]' });
    await sleep(4000);
    expect(await keys.get(lock)).toBe(token);
    runs[1]({ kind: 'missing', body: '' });
  });

  test('works on after SCRIPT FLUSH, whichever scripts are loaded again first', async () => {
    const calls = [
      async () => expect(await half(cluster)).toBe(0.5),
      async () => expectNear(await slope(cluster), [2]),
    ];
    for (const order of [calls, calls, calls.toReversed()]) {
      for (const call of order) await call();
      await admin.script('FLUSH');
    }
  });

  test('keeps no events after Redis has forgotten everything', async () => {
    await admin.flushall();
    // Redis trims a stream a hundred entries at a time.
    for (let k = 0; k < 40; k++) await slope(cluster);
    expect(await admin.xlen('ginv:default:events')).toBeLessThan(200);
  });

  test("makes a worker's silent mailbox connection anew, and tells of it", async () => {
    const proxy = await proxyTo(server);
    const troubles = [];
    await workerOf({
      redis: proxy.url,
      queue: 'mute',
      timeout: 500,
      onError: (e) => troubles.push(e.code),
    });
    const caller = clusterOf({ redis, queue: 'mute' });
    await half(caller);
    expect(proxy.mute(':tickets')).toBeGreaterThan(0);
    expect(await half(caller)).toBe(0.5);
    expect(troubles).toContain('ERR_CONNECTION');
  });

  test("does not hang when a caller's sending connection goes silent", async () => {
    const proxy = await proxyTo(server);
    const caller = clusterOf({ redis: proxy.url, timeout: 2000 });
    await half(caller);
    expect(proxy.mute(':tickets')).toBe(1);
    expect(await half(caller)).toBe(0.5);
  });

  describe.each([
    ['proto-max-bulk-len', '1mb'],
    ['client-query-buffer-limit', '1mb'],
    ['maxmemory', '6mb'],
  ])('with %s %s', (setting, value) => {
    let limited;
    beforeAll(async () => {
      const { url } = await startRedis();
      await inspect(url).redis.config('SET', setting, value);
      await workerOf({ redis: url });
      limited = clusterOf({ redis: url });
    });

    test('names Redis as the cause of a refused result or argument, and goes on', async () => {
      const [column, row] = [new Matrix(1200, 1), new Matrix(1, 1200)];
      expect(await failure(limited.multiply(column, row))).toMatchObject({
        code: 'ERR_CONNECTION',
        message: expect.stringMatching(/an answer of \d+ bytes was not taken by Redis/),
      });
      expect((await failure(limited.transpose(new Matrix(1200, 1200)))).code).toBe(
        'ERR_CONNECTION',
      );
      // Redis stays full until it has freed the refused command.
      expect(await until(() => half(limited).catch(() => false))).toBe(0.5);
    });
  });

  test.each(['cancelled', 'ended with its worker'])(
    'leaves no file of a write that is %s',
    async (how) => {
      const folder = scratchFolder();
      const queue = how.split(' ')[0];
      const worker = await workerOf({ redis, queue, data: folder, allowWrite: true });
      const controller = new AbortController();
      // Little to send, and seconds to write.
      const M = SparseMatrix.fromTriplets(6000, 6000, [0], [0], [1]);
      const call = failure(
        clusterOf({ redis, queue }).writeMatrix('M.csv.gz', M, { signal: controller.signal }),
      );
      await until(() => readdirSync(folder).length > 0);
      if (how !== 'cancelled') await worker.close({ force: true });
      controller.abort();
      expect((await call).code).toBe('ABORT_ERR');
      await worker.close();
      expect(readdirSync(folder)).toEqual([]);
    },
  );

  test('refuses a hard link to a shard that it has already', async () => {
    linkSync(join(data, 'a.csv'), join(data, 'link.csv'));
    expect((await failure(slope(cluster, ['a.csv', 'b.csv', 'link.csv']))).message).toMatch(
      /count twice/,
    );
    expectNear(await slope(cluster, ['link.csv', 'b.csv']), [2]);
  });

  test('refuses a shard that ends in an error message, and warns of one that may', async () => {
    expect((await failure(slope(cluster, ['a.csv', 'cut.csv']))).message).toMatch(
      /cut.csv.*error message/,
    );
    expectNear(await slope(cluster, ['a.csv', 'cut.csv'], { footer: 1 }), [2]);
    const { warnings } = await cluster.lstsqShards(['a.csv', 'lost.csv'], { target: 'y' });
    expect(warnings).toEqual([expect.stringMatching(/lost.csv.*Lost connection/)]);
  });

  test('sends large arrays as their bytes, in arguments, recipes and results', async () => {
    const n = 200;
    const A = Matrix.identity(n);
    A.data.forEach((one, k) => (A.data[k] = one * (1 + (k % n))));
    const received = async () => Number(/total_net_input_bytes:(\d+)/.exec(await admin.info())[1]);
    const before = await received();
    const H = await cluster.pinv(A);
    expect((await received()) - before).toBeLessThan(1.3 * 2 * A.data.byteLength);
    expect([H.get(3, 3), H.data.buffer.byteLength]).toEqual([0.25, 8 * n * n]);

    // Another worker has to make the object again.
    const [caller, first] = [
      clusterOf({ redis, queue: 'recipe' }),
      await workerOf({ redis, queue: 'recipe' }),
    ];
    const F = await caller.factorize(A);
    await first.close();
    await workerOf({ redis, queue: 'recipe' });
    expect((await F.solve(new Float64Array(n).fill(1)))[3]).toBe(0.25);
  });

  test('answers a job of version 1 in base 64, however large', async () => {
    const b = Float64Array.from({ length: 20_000 }, (_, k) => k);
    const text = Buffer.from(b.buffer).toString('base64');
    const args = JSON.stringify([{ kind: 'Float64Array', text }]);
    const task = { kind: 'call', name: 'transpose', args, key: 'new', objects: [] };
    const client = randomUUID();
    await admin.hset(
      `ginv:default:client:${client}:tickets`,
      'present',
      '',
      1,
      JSON.stringify(task),
    );
    await inspect(redis).queue.add('transpose', {
      format: 'ginv-job',
      version: 1,
      client,
      ticket: 1,
    });
    const [[, fields]] = await until(
      async () => (await admin.xread('STREAMS', `ginv:default:client:${client}:inbox`, 0))?.[0][1],
    );
    expect(JSON.parse(fields[5])).toEqual([
      { kind: 'dense', fields: { rows: 1, cols: 20_000, data: { kind: 'Float64Array', text } } },
    ]);
  });

  test('asks for version 2 only with frames or weights', async () => {
    const { queue } = inspect(redis, 'versions');
    const caller = clusterOf({ redis, queue: 'versions' });
    const worker = await workerOf({ redis, queue: 'versions' });
    const accumulator = await caller.lstsqAccumulator();
    await worker.close();
    for (const call of [
      caller.pinv([[1]]),
      caller.transpose(new Matrix(100, 100)),
      accumulator.add([[1]], [1], { weights: [2] }),
    ])
      call.catch(() => {});
    await until(async () => (await queue.getWaitingCount()) === 3);
    const versions = (await queue.getWaiting()).map(({ name, data }) => [name, data.version]);
    expect(Object.fromEntries(versions)).toEqual({ pinv: 1, transpose: 2, add: 2 });
  });
});
