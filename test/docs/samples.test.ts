// Every sample runs against the built package, and must give the values that it shows.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ginv, killAll, startRedis } from '../server/cluster/processes';
import { describeWithRedis } from '../server/cluster/support';
import { project } from './fixtures';
import { root, samples } from './pages';
import { outputAgrees } from './shown';

const REDIS_URL = /rediss?:\/\/[^\s'"]+/g;

const needsRedis = ({ code }) => /ginv\/cluster|ginv worker|rediss?:/.test(code);
const inLanguage = (name: string) => samples.filter(({ language }) => language === name);

const scripts = inLanguage('js');
/** The lines of shell samples that run `ginv`. */
const commands = inLanguage('sh').flatMap(({ place, code }) =>
  [...code.matchAll(/^(?:npx )?(ginv .*?)(?:\s+#.*)?$/gm)].map(([, code]) => ({ place, code })),
);

/** Rejects unless the exit status is 0. */
async function outputOf(cwd: string, program: string, args: string[]) {
  const env = { ...process.env, NODE: process.execPath, GINV: join(root, 'dist/cli/main.js') };
  return (await promisify(execFile)(program, args, { cwd, env, timeout: 100_000 })).stdout;
}

function runCommand(folder: string, line: string) {
  const script = `exec 2>&1; ginv() { "$NODE" "$GINV" "$@"; }; ${line}`;
  return outputOf(folder, 'bash', ['-o', 'pipefail', '-c', script]);
}

/** The faults of each script. One process runs them all. */
async function runScripts(codes: string[]): Promise<string[][]> {
  const folder = project();
  writeFileSync(join(folder, 'samples.json'), JSON.stringify(codes));
  const args = [join(__dirname, 'run-scripts.js'), 'samples.json'];
  return JSON.parse(await outputOf(folder, process.execPath, args));
}

async function expectRight(chosen: typeof samples) {
  const faults = await runScripts(chosen.map(({ code }) => code));
  expect(faults).toHaveLength(chosen.length);
  expect(faults.flatMap((list, k) => list.map((fault) => `${chosen[k].place} ${fault}`))).toEqual(
    [],
  );
}

test('no sample shows a value in a form that this file would pass over', () => {
  const isUnchecked = ({ language, code }) =>
    language === 'js'
      ? /\S +\/\/ .*(\d|=>)/.test(code.replace(/; \/\/ (=>|prints) .*/g, ''))
      : !['sh', 'console'].includes(language);
  expect(samples.filter(isUnchecked)).toEqual([]);
});

test('a wrong value is found', async () => {
  const wrong = [
    '0.24; // => 0.2',
    '2.137; // => 2.13…',
    'NaN; // => 0',
    'console.log([1, 2, 3]); // => [1, 2]',
    "console.log(1, 'qr'); // => 1, 'svd'",
    'if (false) {\n1; // => 1\n}',
    'console.log(3); // prints 4',
  ];
  expect((await runScripts(wrong)).flat()).toEqual(
    wrong.map(() => expect.stringMatching(/^shows/)),
  );
  expect(outputAgrees('note\nrank 2 in 5 ms\n', '…\nrank 2 in … ms')).toBe(true);
  expect(outputAgrees('note\nrank 2 in 5 ms\n', '…\nrank 3 in … ms')).toBe(false);
  expect(outputAgrees('1\n2\n', '1')).toBe(false);
});

test('the JavaScript samples', () => expectRight(scripts.filter((sample) => !needsRedis(sample))));

test.each(commands.filter((sample) => !needsRedis(sample)))('$place $code', ({ code }) =>
  expect(runCommand(project(), code)).resolves.toEqual(expect.any(String)),
);

test.each(inLanguage('console'))('the transcript at $place', async ({ code }) => {
  const folder = project();
  for (const step of code.split(/^\$ /m).slice(1)) {
    const [line, ...shown] = step.split('\n');
    const output = await runCommand(folder, line);
    if (!outputAgrees(output, shown.join('\n'))) expect(output).toBe(shown.join('\n'));
  }
});

describeWithRedis('with a Redis on loopback in the place of theirs', () => {
  afterAll(killAll);

  test("the samples of a cluster are served by the manual's own worker", async () => {
    const { url } = await startRedis();
    const workers = commands.filter(needsRedis).map(({ code }) => {
      const line = code.replace(REDIS_URL, url).replace(/(?<=--data )\S+/, project());
      return ginv(line.split(/\s+/).slice(1));
    });
    expect(workers).not.toHaveLength(0);
    await Promise.all(workers.map((worker) => worker.says(/is ready/)));
    const local = (sample) => ({ ...sample, code: sample.code.replace(REDIS_URL, url) });
    await expectRight(scripts.filter(needsRedis).map(local));
  });
});
