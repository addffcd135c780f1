import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createService } from '../../../examples/service/server';
import { geometric, withSingularValues } from '../../support/plain';
import { endlessJob, poolOf } from './support';

const program = require.resolve('../../../examples/service/server');
const slow = withSingularValues(30, 20, geometric(8, 1, 0.1));
const problem = JSON.stringify({ A: [[1, 2], [2, 4]], b: [1, 2] }); // prettier-ignore
const solution = [0.2, 0.4].map((value) => expect.closeTo(value, 14));
const servers = [];

afterEach(() => servers.splice(0).forEach((server) => server.close()));

async function serve(pool): Promise<number> {
  const server = createService(pool, { maxBodyBytes: 1000 }).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return server.address().port;
}

function open(port: number, path: string, method = 'POST') {
  const headers = { connection: 'keep-alive' };
  return request({ host: '127.0.0.1', port, path, method, headers, agent: false });
}

async function ask(port: number, path: string, body?: string, method?: string) {
  const [response] = await once(open(port, path, method).end(body), 'response');
  const answer = JSON.parse((await response.toArray()).join(''));
  return { status: response.statusCode, retryAfter: response.headers['retry-after'], ...answer };
}

async function until(condition: () => boolean): Promise<void> {
  while (!condition()) await sleep(2);
}

test('runs as a program, and ends by itself after SIGTERM', async () => {
  const child = spawn(process.execPath, [program, '0'], {
    env: { ...process.env, HOST: '' },
  });
  const exit = once(child, 'exit');
  try {
    const port = Number(/127\.0\.0\.1:(\d+)/.exec(await once(child.stdout, 'data'))[1]);
    expect(await ask(port, '/lstsq', problem)).toMatchObject({ status: 200, x: solution, rank: 1 });
    expect(await ask(port, '/health', undefined, 'GET')).toMatchObject({ status: 200, queued: 0 });
    expect(await ask(port, '/pinv', '{"A": [[2, 0]]}')).toMatchObject({ pinv: [[0.5], [0]] });
  } finally {
    child.kill('SIGTERM');
  }
  expect(await exit).toEqual([0, null]);
});

test('does not start without the addon', () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, '0'], {
    env: { ...process.env, HOST: '', GINV_ADDON: join(__dirname, 'absent.node') },
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain('ERR_NATIVE');
});

test('refuses bad requests with their codes, and goes on', async () => {
  const port = await serve(poolOf({ workers: 1 }));
  for (const [status, code, path, body, method] of [
    [400, 'ERR_SHAPE', '/lstsq', '{"A": [[1]], "b": [1, 2]}'],
    [400, 'ERR_TYPE', '/lstsq', '{"A": [[1]], "b": [[1, 2]]}'],
    [400, 'ERR_NOT_FINITE', '/pinv', '{"A": [[1e999]]}'],
    [400, 'ERR_OPTION', '/pinv', '{"A": [[1]], "tol": -1}'],
    [400, 'ERR_TYPE', '/pinv', 'null'],
    [400, 'ERR_PARSE', '/pinv', '{"A": '],
    [400, 'ERR_TOO_LARGE', '/pinv', `{"A": ${'['.repeat(400)}${']'.repeat(400)}}`],
    [413, 'ERR_TOO_LARGE', '/pinv', ' '.repeat(200_000)],
    [404, 'ERR_NOT_FOUND', '/', problem],
    [405, 'ERR_METHOD', '/pinv', undefined, 'GET'],
  ] as const) {
    expect(await ask(port, path, body, method)).toMatchObject({ status, code });
  }
  expect(await ask(port, '/lstsq', problem)).toMatchObject({ status: 200, x: solution });
});

test('answers 503 while the queue is full, and gives up the place of a client that leaves', async () => {
  const pool = poolOf({ workers: 1, maxQueue: 1 });
  const port = await serve(pool);
  const busy = await endlessJob(pool, slow);
  const leaving = open(port, '/lstsq').on('error', () => {});
  leaving.end(problem);
  await until(() => pool.queued === 1);
  expect(await ask(port, '/lstsq', problem)).toMatchObject({
    status: 503,
    code: 'ERR_QUEUE_FULL',
    retryAfter: '1',
  });

  leaving.destroy();
  await until(() => pool.queued === 0);
  const next = ask(port, '/lstsq', problem);
  await until(() => pool.queued === 1);
  busy.cancel();
  expect(await next).toMatchObject({ status: 200, x: solution });
});
