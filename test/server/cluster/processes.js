// A Redis on loopback and workers for it, as child processes. The benchmark uses them too.
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const { createServer } = require('node:net');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const MAIN = join(__dirname, '../../../dist/cli/main.js');
const PASSWORD = 'open-sesame';

const hasRedis = spawnSync('redis-server', ['--version']).status === 0;
const running = new Set();

function launch(program, args, env = {}) {
  const child = spawn(program, args, { env: { ...process.env, GINV_REDIS: '', ...env } });
  const streams = [child.stdout, child.stderr];
  const started = {
    pid: child.pid,
    output: '',
    exit: once(child, 'close').then(
      ([status, signal]) => (running.delete(started), status ?? signal),
    ),
    signal: (name) => child.kill(name),
    kill: () => (child.kill('SIGKILL'), started.exit),
    /** Resolves with the match, once the output has one. */
    says: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => pattern.test(started.output) && resolve(pattern.exec(started.output));
        for (const stream of streams) stream.on('data', look);
        started.exit.then(() => reject(new Error(`${program} ended:\n${started.output}`)));
        look();
      }),
  };
  for (const stream of streams) stream.on('data', (chunk) => (started.output += chunk));
  running.add(started);
  return started;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startRedis(port) {
  // Another test file may take a free port before Redis does.
  if (port === undefined) {
    return startRedis(await freePort()).catch((error) =>
      /already in use/.test(error.message) ? startRedis() : Promise.reject(error),
    );
  }
  const storage = ['--save', '', '--dir', tmpdir(), '--dbfilename', `ginv-${port}-unused.rdb`];
  const access = ['--bind', '127.0.0.1', '--port', `${port}`, '--requirepass', PASSWORD];
  const redis = launch('redis-server', [...access, ...storage]);
  await redis.says(/Ready to accept/);
  return Object.assign(redis, { port, url: `redis://:${PASSWORD}@127.0.0.1:${port}` });
}

const node = (args, env) => launch(process.execPath, args, env);
const ginv = (args, env) => node([MAIN, ...args], env);

async function spawnWorker(url, ...flags) {
  const worker = ginv(['worker', '--redis', url, '--concurrency', '1', ...flags]);
  const [, name] = await worker.says(/worker (\S+) is ready/);
  return Object.assign(worker, { name });
}

const killAll = () => Promise.all([...running].map((child) => child.kill()));

module.exports = { PASSWORD, ginv, hasRedis, killAll, node, spawnWorker, startRedis };
