// Every sample runs as a user would run it: in a process of its own, against the built package.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ginv, hasRedis, killAll, startRedis } from '../server/cluster/processes';
import { project } from './fixtures';
import { root, samples } from './pages';

const REDIS_URL = /rediss?:\/\/[^\s'"]+/g;
const SUCCESS = { status: 0 };

const needsRedis = ({ code }) => /ginv\/cluster|ginv worker|rediss?:/.test(code);

const scripts = samples.filter(({ language }) => language === 'js');
/** The lines of shell samples, and of transcripts, that run `ginv`. */
const commands = samples.flatMap(({ place, language, code }) =>
  [...code.matchAll(language === 'sh' ? /^(?:npx )?(ginv .*)$/gm : /^\$ (ginv .*)$/gm)].map(
    ([, line]) => ({ place, code: line.replace(/\s+#.*/, '') }),
  ),
);

function run(cwd: string, program: string, args: string[]) {
  const env = { ...process.env, NODE: process.execPath, GINV: join(root, 'dist/cli/main.js') };
  return new Promise((resolve) =>
    execFile(program, args, { cwd, env, timeout: 100_000 }, (error, _, stderr) =>
      resolve(error ? { status: error.code ?? error.signal, stderr } : SUCCESS),
    ),
  );
}

function runScript(code: string) {
  const folder = project();
  const name = /^import /m.test(code) ? 'sample.mjs' : 'sample.cjs';
  writeFileSync(join(folder, name), code);
  return run(folder, process.execPath, [name]);
}

function runCommand(line: string) {
  const script = `ginv() { "$NODE" "$GINV" "$@"; }; ${line}`;
  return run(project(), 'bash', ['-o', 'pipefail', '-c', script]);
}

test('no sample is in a language that this file would pass over', () => {
  const known = ['js', 'sh', 'cpp', 'text', ''];
  expect(samples.filter(({ language }) => !known.includes(language))).toEqual([]);
});

test.concurrent.each(scripts.filter((sample) => !needsRedis(sample)))('$place', async ({ code }) =>
  expect(await runScript(code)).toEqual(SUCCESS),
);

test.concurrent.each(commands.filter((sample) => !needsRedis(sample)))(
  '$place $code',
  async ({ code }) => expect(await runCommand(code)).toEqual(SUCCESS),
);

(hasRedis ? describe : describe.skip)('with a Redis on loopback in the place of theirs', () => {
  afterAll(killAll);

  test("the samples of a cluster are served by the manual's own worker", async () => {
    const { url } = await startRedis();
    const workers = commands.filter(needsRedis).map(({ code }) => {
      const line = code.replace(REDIS_URL, url).replace(/(?<=--data )\S+/, project());
      return ginv(line.split(/\s+/).slice(1));
    });
    expect(workers).not.toHaveLength(0);
    await Promise.all(workers.map((worker) => worker.says(/is ready/)));
    for (const { code } of scripts.filter(needsRedis)) {
      expect(await runScript(code.replace(REDIS_URL, url))).toEqual(SUCCESS);
    }
  });
});
