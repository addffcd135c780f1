// Least squares over HTTP. The solves run in a pool, so the server stays responsive. It has no
// authentication, and listens on loopback unless HOST names another address.
//
//   node examples/service/server.js 8080
//   curl -d '{"A": [[1, 2], [2, 4]], "b": [1, 2]}' http://127.0.0.1:8080/lstsq
//   curl -d '{"A": [[1, 2], [2, 4]], "tol": 1e-9}' http://127.0.0.1:8080/pinv
const { createServer } = require('node:http');
const { GinvError, createPool } = require('ginv/async');

/** Every other code of ginv's means that the request was at fault. */
const STATUSES = { ERR_QUEUE_FULL: 503, ERR_CLOSED: 503, ERR_WORKER_DIED: 500, ERR_NATIVE: 500 };

class Refusal extends Error {
  constructor(status, code, message) {
    super(message);
    Object.assign(this, { status, code });
  }
}

// Options are picked by name: a client should not reach those that set how long a call may run.
const routes = {
  async '/lstsq'(pool, { A, b, tol }, signal) {
    // With many right-hand sides, a small request could ask for a huge answer.
    if (!Array.isArray(b) || !b.every(Number.isFinite)) {
      throw new Refusal(400, 'ERR_TYPE', 'b: expected an array of numbers');
    }
    const { x, rank, residualNorm, warnings } = await pool.lstsq(A, b, { tol, signal });
    return { x: [...x], rank, residualNorm, warnings };
  },
  async '/pinv'(pool, { A, tol }, signal) {
    return { pinv: (await pool.pinv(A, { tol, signal })).toArray() };
  },
};

async function readJson(request, maxBodyBytes) {
  const chunks = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    if (bytes > maxBodyBytes) {
      throw new Refusal(413, 'ERR_TOO_LARGE', `the body may have ${maxBodyBytes} bytes`);
    }
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks)) ?? {};
  } catch (error) {
    throw new Refusal(400, 'ERR_PARSE', error.message);
  }
}

function send(response, status, body) {
  if (status === 503) response.setHeader('retry-after', '1');
  if (status === 405) response.setHeader('allow', 'POST');
  response.writeHead(status, { 'content-type': 'application/json' });
  response.end(`${JSON.stringify(body)}\n`);
}

function sendError(response, error) {
  const { code, message } = error;
  const status = error instanceof GinvError ? (STATUSES[code] ?? 400) : (error.status ?? 500);
  if (status !== 500) return send(response, status, { code, message });
  console.error(error);
  send(response, status, { code: 'ERR_INTERNAL', message: 'the solve failed' });
}

/** Bodies are parsed on the main thread, so `maxBodyBytes` also bounds how long it is held up. */
function createService(pool, { maxBodyBytes = 2 ** 20 } = {}) {
  return createServer(async (request, response) => {
    const clientLeft = new AbortController();
    response.on('close', () => clientLeft.abort());
    try {
      if (request.url === '/health') return send(response, 200, { queued: pool.queued });
      const route = Object.hasOwn(routes, request.url) && routes[request.url];
      if (!route) throw new Refusal(404, 'ERR_NOT_FOUND', 'expected /lstsq or /pinv');
      if (request.method !== 'POST') throw new Refusal(405, 'ERR_METHOD', 'expected POST');
      const body = await readJson(request, maxBodyBytes);
      send(response, 200, await route(pool, body, clientLeft.signal));
    } catch (error) {
      // The rest of a refused body is dropped as it comes, so that the client gets to read why.
      request.resume();
      if (!request.socket.destroyed) sendError(response, error);
    }
  });
}

if (require.main === module) {
  const host = process.env.HOST || '127.0.0.1';
  const pool = createPool({ maxQueue: 64 });
  const server = createService(pool);
  // A broken install then ends the process as it starts, and never passes for healthy.
  void pool.pinv([[1]]).then(() => {
    server.listen(Number(process.argv[2] ?? 8080), host, () =>
      console.log(`listening on http://${host}:${server.address().port}`),
    );
    // Requests under way are answered. An idle pool then lets the process end.
    for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => server.close());
  });
}

module.exports = { createService };
