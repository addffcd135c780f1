// `node service.mjs COMMAND…` starts the example service, asks it, and stops it as a container would.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { A, assertSolution, b } from './problem.mjs';

const [program, ...args] = process.argv.slice(2);
const server = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
const exit = once(server, 'exit');
try {
  const [greeting] = await Promise.race([once(server.stdout, 'data'), exit]);
  const url = `http://127.0.0.1:${/:(\d+)$/m.exec(greeting)[1]}`;
  const solve = (problem) =>
    fetch(`${url}/lstsq`, { method: 'POST', body: JSON.stringify(problem) });
  assert.equal((await fetch(`${url}/health`)).status, 200);
  const answers = await Promise.all(Array.from({ length: 8 }, () => solve({ A, b })));
  for (const answer of answers) assertSolution((await answer.json()).x);
  assert.equal((await (await solve({ A, b: [1] })).json()).code, 'ERR_SHAPE');
} finally {
  server.kill('SIGTERM');
}
assert.deepEqual(await exit, [0, null]);
