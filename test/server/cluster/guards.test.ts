import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inspect as show } from 'node:util';
import { createCluster, startWorker } from 'ginv/cluster';
import { CALLS } from '../../../lib/server/jobs/calls';
import { scratchFolder } from '../../support/scratch';
import { ginv, node, PASSWORD, startRedis } from './processes';
import { clusterOf, describeWithRedis, failure, inspect, until, workerOf } from './support';

test.each([
  [undefined],
  [{}],
  [`redis://:${PASSWORD}@127.0.0.1`],
  [{ redis: '' }],
  [{ redis: 'redis://' }],
  [{ redis: `http://:${PASSWORD}@127.0.0.1` }],
  [{ redis: `redis://:${PASSWORD}/@127.0.0.1` }],
  [{ redis: `redis://127.0.0.1?password=${PASSWORD}` }],
])('%j is no address, and is not repeated', async (options) => {
  const errors = [(async () => createCluster(options))(), startWorker(options)].map(failure);
  for (const error of await Promise.all(errors)) {
    expect(error.code).toBe('ERR_OPTION');
    expect(show(error)).not.toContain(PASSWORD);
  }
});

test('without its peers it loads, and use names the command that installs them', async () => {
  const folder = scratchFolder();
  cpSync(join(__dirname, '../../../dist'), folder, { recursive: true });
  const child = node([
    '-e',
    `const { createCluster, startWorker } = require(${JSON.stringify(join(folder, 'server/cluster'))});
     for (const use of [async (options) => createCluster(options), startWorker])
       use({ redis: 'redis://unused.invalid' }).catch((e) => console.log(e.code, e.message));`,
  ]);
  expect(await child.exit).toBe(0);
  expect(child.output).toMatch(/^(ERR_DEPENDENCY .*npm install bullmq ioredis\n){2}$/);
});

describeWithRedis('what a job may do', () => {
  const top = scratchFolder({
    'data/in/A.csv': '1,2\n3,4\n',
    'data/-': '1\n',
    'data/bad.csv': '1,2\n3\n',
    'data-2/secret.csv': '5,6\n',
  });
  const data = join(top, 'data');
  const readers = Object.keys(CALLS).filter((name) => `${CALLS[name].operands}` === 'path');
  let redis, reader, writer;

  beforeAll(async () => {
    symlinkSync('in/A.csv', join(data, 'alias.csv'));
    symlinkSync('../data-2/secret.csv', join(data, 'out.csv'));
    symlinkSync('../data-2/new.csv', join(data, 'dangling.csv'));
    symlinkSync('../data-2', join(data, 'door'));
    symlinkSync('data', join(top, 'mount'));
    execFileSync('mkfifo', [join(data, 'pipe.csv')]);
    redis = (await startRedis()).url;
    await workerOf({ redis, data: join(top, 'mount'), maxBytes: 2000 });
    await workerOf({ redis, data, queue: 'writing', allowWrite: true });
    [reader, writer] = [clusterOf({ redis }), clusterOf({ redis, queue: 'writing' })];
  });

  test.each(['in/A.csv', './in//A.csv', 'alias.csv'])('%s is read', async (path) => {
    expect([...(await reader.readMatrix(path)).data]).toEqual([1, 3, 2, 4]);
  });

  test.each([
    ['../data-2/secret.csv', 'ERR_FORBIDDEN'],
    ['in/../../data-2/secret.csv', 'ERR_FORBIDDEN'],
    [join(top, 'data-2/secret.csv'), 'ERR_FORBIDDEN'],
    ['out.csv', 'ERR_FORBIDDEN'],
    ['dangling.csv', 'ERR_FORBIDDEN'],
    ['door/secret.csv', 'ERR_FORBIDDEN'],
    ['door/absent.csv', 'ERR_FORBIDDEN'],
    ['-', 'ERR_FORBIDDEN'],
    ['pipe.csv', 'ERR_FILE'],
    ['in', 'ERR_FILE'],
    ['in/A.csv\0', 'ERR_TYPE'],
    [0, 'ERR_TYPE'],
  ])('path %# is neither read nor written', async (path, code) => {
    const calls = [
      ...readers.map((name) => reader[name](path)),
      reader.lstsqShards([path], { target: 0 }),
      writer.writeMatrix(path, [[0]]),
    ];
    for (const error of await Promise.all(calls.map(failure))) expect(error.code).toBe(code);
    expect(readdirSync(join(top, 'data-2'))).toEqual(['secret.csv']);
    expect(readFileSync(join(top, 'data-2/secret.csv'), 'utf8')).toBe('5,6\n');
  });

  test('files need a data folder, and writing needs leave', async () => {
    expect((await failure(reader.writeMatrix('new.csv', [[1]]))).code).toBe('ERR_FORBIDDEN');
    await workerOf({ redis, queue: 'bare' });
    const bare = clusterOf({ redis, queue: 'bare' });
    expect((await failure(bare.readMatrix('package.json'))).code).toBe('ERR_FORBIDDEN');
    expect((await failure(startWorker({ redis, allowWrite: true }))).code).toBe('ERR_OPTION');
    for (const wrong of ['', join(data, 'absent'), join(data, 'bad.csv')]) {
      expect((await failure(startWorker({ redis, data: wrong }))).code).toBe('ERR_FILE');
    }
  });

  test.each([
    ['absent.csv', 'ERR_FILE'],
    ['bad.csv', 'ERR_PARSE'],
  ])("the error for %s does not tell where the worker's folder is", async (path, code) => {
    const error = await failure(reader.readMatrix(path));
    expect([error.code, error.message.split(':')[0]]).toEqual([code, path]);
    expect(show(error)).not.toContain(top);
  });

  test("the worker's size limit holds for jobs and for results", async () => {
    const row = [Array(30).fill(1)];
    expect((await failure(reader.pinv([Array(300).fill(1)]))).code).toBe('ERR_TOO_LARGE');
    expect((await failure((await reader.factorize(row)).nullSpace())).code).toBe('ERR_TOO_LARGE');
  });

  const call = { kind: 'call', name: 'pinv', args: '[[[1]]]', key: 'new', objects: [] };
  const madeBy = (name, rank = 1) => [{ key: name, rank, steps: [{ ...call, name, key: name }] }];
  const member = { ...call, kind: 'member', name: 'pinv', args: '[]' };

  test.each([
    ['a later version', { version: 3, task: call }, 'ERR_UNSUPPORTED'],
    ['no task', {}, 'ERR_PARSE'],
    ['damaged arguments', { task: { ...call, args: '[' } }, 'ERR_PARSE'],
    ['a call that is not a job', { task: { ...call, name: 'setThreads' } }, 'ERR_UNSUPPORTED'],
    ['an inherited name', { task: { ...call, name: 'constructor' } }, 'ERR_UNSUPPORTED'],
    [
      'an unknown member',
      { task: { ...member, name: 'constructor', objects: madeBy('factorize') } },
      'ERR_UNSUPPORTED',
    ],
    ['a recipe that reads', { task: { ...member, objects: madeBy('readMps') } }, 'ERR_UNSUPPORTED'],
    [
      'a recipe that gave another rank elsewhere',
      { task: { ...member, objects: madeBy('updatablePinv', 0) } },
      'ERR_NUMERICAL',
    ],
  ])('a job with %s fails, and the worker goes on', async (_, fields, code) => {
    const { redis: admin, queue } = inspect(redis);
    const client = randomUUID();
    await admin.hset(`ginv:default:client:${client}:tickets`, 1, '');
    const payload = { format: 'ginv-job', version: 1, client, ticket: 1, ...fields };
    const { id } = await queue.add('raw', payload, { attempts: 3 });
    await until(async () => (await queue.getJobState(id)) === 'failed');
    const failedReason = expect.stringContaining(code);
    expect(await queue.getJob(id)).toMatchObject({ attemptsMade: 1, failedReason });
    expect((await reader.pinv([[2]])).get(0, 0)).toBe(0.5);
  });

  test('a wrong password or database is a coded error that shows no password', async () => {
    for (const wrong of [redis.replace(PASSWORD, `${PASSWORD}-not`), `${redis}/99`]) {
      const cluster = clusterOf({ redis: wrong });
      const error = await failure(cluster.pinv([[1]]));
      expect(error.code).toBe('ERR_CONNECTION');
      expect(show([error, cluster], { depth: 9, showHidden: true })).not.toContain(PASSWORD);
    }
  });

  test('ginv worker says what is wrong, without the password', async () => {
    const runs = [
      [ginv(['worker']), 2, /--redis URL/],
      [ginv(['worker', `--reddis=${redis}`]), 2, /unknown option/],
      [ginv(['worker'], { GINV_REDIS: `${redis}/99` }), 1, /ERR_CONNECTION/],
    ];
    for (const [child, status, message] of runs) {
      expect([await child.exit, child.output]).toEqual([status, expect.stringMatching(message)]);
      expect(child.output).not.toContain(PASSWORD);
    }
  });
});
