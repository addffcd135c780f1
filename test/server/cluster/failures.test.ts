import { setTimeout as sleep } from 'node:timers/promises';
import { startWorker } from 'ginv/cluster';
import { node, PASSWORD, spawnWorker, startRedis } from './processes';
import {
  clusterOf,
  describeWithRedis,
  endlessJob,
  failure,
  inspect,
  until,
  workerOf,
} from './support';

const half = async (cluster) => (await cluster.pinv([[2]])).get(0, 0);

describeWithRedis('when a worker ends', () => {
  let redis;
  beforeAll(async () => (redis = (await startRedis()).url));

  test('SIGTERM lets it finish its job, and it takes no other', async () => {
    const worker = await spawnWorker(redis, '--queue', 'term');
    const cluster = clusterOf({ redis, queue: 'term' });
    const job = await endlessJob(cluster);
    const waiting = failure(half(cluster));
    worker.signal('SIGTERM');
    await worker.says(/stopping/);
    await job.nextReport();
    job.cancel();
    expect(await worker.exit).toBe(0);
    expect(worker.output).not.toMatch(new RegExp(`handing|ERR_|${PASSWORD}`));
    await cluster.close({ force: true });
    expect((await waiting).code).toBe('ERR_CLOSED');
  });

  test('after its grace it hands the job back, which does not count as a death', async () => {
    const worker = await spawnWorker(redis, '--queue', 'grace', '--grace', '0.1');
    const job = await endlessJob(clusterOf({ redis, queue: 'grace' }));
    worker.signal('SIGTERM');
    expect(await worker.exit).toBe(0);
    expect(await inspect(redis, 'grace').queue.getWaitingCount()).toBe(1);
    await workerOf({ redis, queue: 'grace', retries: 0 });
    expect(await Promise.race([job.nextReport(), job.outcome])).toHaveProperty('stage');
    job.cancel();
  });

  test('a job keeps its lock while it computes, fails when too many die, and objects live on', async () => {
    // A lock is lost if its holder gets no CPU for a quarter of its time, so it cannot be very short.
    const worker = await spawnWorker(redis, '--queue', 'deadly', '--lock', '4');
    const cluster = clusterOf({ redis, queue: 'deadly' });
    const F = await cluster.factorize([[4]]);
    const job = await endlessJob(cluster);
    await workerOf({ redis, queue: 'deadly', lockDuration: 4000, retries: 0 });
    expect(await Promise.race([job.outcome, sleep(6500, 'running')])).toBe('running');
    await worker.kill();
    expect((await job.outcome).code).toBe('ERR_WORKER_DIED');
    expect([...(await F.solve([2]))]).toEqual([0.5]);
  });

  test('a closing worker does not take its own busy event loop for a silent Redis', async () => {
    const worker = await workerOf({ redis, queue: 'busy', timeout: 2000 });
    const job = await endlessJob(clusterOf({ redis, queue: 'busy' }));
    const closing = worker.close();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100);
    expect(await Promise.race([closing, sleep(1000, 'waiting')])).toBe('waiting');
    job.cancel();
    await closing;
  });

  test('an idle cluster and a closed worker let the process end, and a caller needs no addon', async () => {
    const script = `
      import { createRequire } from 'node:module';
      import { createCluster, startWorker } from 'ginv/cluster';
      const options = { redis: process.env.URL, queue: 'brief' };
      const cluster = createCluster(options);
      await cluster.pinv([[2]], { signal: AbortSignal.timeout(100) }).catch(() => {});
      const loaded = Object.keys(createRequire(import.meta.url).cache);
      const worker = await startWorker(options);
      console.log((await cluster.pinv([[2]])).get(0, 0), loaded.some((f) => f.endsWith('ginv.node')));
      await worker.close();`;
    const child = node(['--input-type=module', '-e', script], { URL: redis, FORCE_COLOR: '0' });
    expect([await child.exit, child.output]).toEqual([0, '0.5 false\n']);
  });
});

describeWithRedis('when Redis fails', () => {
  test('a broken connection is mended, and the call gets its answer', async () => {
    const { url: redis } = await startRedis();
    const { redis: admin, queue } = inspect(redis);
    const answer = half(clusterOf({ redis }));
    await until(() => queue.getWaitingCount());
    expect(await admin.client('KILL', 'TYPE', 'normal')).toBe(2);
    await workerOf({ redis });
    expect(await answer).toBe(0.5);
  });

  test('emptied, full or frozen, it gives a coded error', async () => {
    const server = await startRedis();
    const { redis: admin, queue } = inspect(server.url);
    const options = { redis: server.url, timeout: 2000 };
    const cluster = clusterOf(options);
    const lost = Promise.all(Array.from({ length: 40 }, () => failure(half(cluster))));
    await until(async () => (await queue.getWaitingCount()) === 40);
    await admin.flushall();
    for (const { code } of await lost) expect(code).toBe('ERR_JOB_LOST');

    await admin.config('SET', 'maxmemory', 1);
    expect((await failure(half(cluster))).message).toMatch(/OOM/);
    await admin.config('SET', 'maxmemory', 0);

    const script = `require('ginv/cluster').startWorker(${JSON.stringify(options)}).then((worker) => {
      process.kill(${server.pid}, 'SIGSTOP');
      console.log('frozen');
      return worker.close();
    })`;
    const closer = node(['-e', script]);
    await closer.says(/frozen/);
    const calls = [half(cluster), half(clusterOf(options)), startWorker(options)].map(failure);
    expect([await closer.exit, closer.output]).toEqual([0, 'frozen\n']);
    for (const { code } of await Promise.all(calls)) expect(code).toBe('ERR_CONNECTION');
  });

  test('gone, it fails the calls; back, it serves the same cluster and worker', async () => {
    const server = await startRedis();
    const redis = server.url;
    const [worker, leaver] = await Promise.all([
      spawnWorker(redis),
      spawnWorker(redis, '--queue', 'other'),
    ]);
    const cluster = clusterOf({ redis, timeout: 2000 });
    const job = await endlessJob(cluster);
    await server.kill();
    leaver.signal('SIGTERM');
    expect((await job.outcome).code).toBe('ERR_CONNECTION');
    expect((await failure(half(cluster))).code).toBe('ERR_CONNECTION');
    expect((await failure(startWorker({ redis }))).code).toBe('ERR_CONNECTION');
    expect(await leaver.exit).toBe(0);
    await worker.says(/ERR_CONNECTION/);

    await startRedis(server.port);
    expect(await half(cluster)).toBe(0.5);
    expect(worker.output).not.toContain(PASSWORD);
  });
});
