// The command as a process: its standard input, its signals and its terminal.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { main, near, shell } from './support';
import { needing } from '../support/needs';

const { folder, file, ginv, json, read, expectBadInput } = shell();

beforeAll(() => {
  file('A.csv', '2,0\n0,4\n');
  file('hollow.mtx', '%%MatrixMarket matrix coordinate real general\n9000 9000 1\n1 1 2\n');
});

test('b may come gzipped on standard input, and -o - is standard output', async () => {
  const { stdout, stderr } = await ginv('solve A.csv - -o -', { input: gzipSync('1\n1\n') });
  expect(stdout.trim().split('\n').map(Number)).toEqual(near([0.5, 0.25]));
  expect(stderr).not.toContain('\r');
});

test.each([
  ['check - -', /standard input can be read only once/],
  ['solve A.csv A.csv --missing drop', /out of step/],
  ['convert hollow.mtx no.npy --limit memory=0.5G', /0\.500 GB of the limit 'memory'/],
  ['info A.csv --limit memry=1', /one of memory, empty-lines/],
])('"ginv %s" is bad input', (line, message) => expectBadInput(line, message));

test('check takes both kinds of --limit', async () => {
  expect((await json('check A.csv A.csv --limit 100 --limit unpacked-bytes=1GiB')).p3).toBe(0);
  expect((await ginv('check A.csv A.csv --limit 1 --limit nesting=none')).status).toBe(1);
});

test.each(['SIGINT', 'SIGTERM'] as const)(
  '%s while writing leaves the old file, and no draft',
  async (signal) => {
    const drafts = () => readdirSync(folder).filter((name) => name.startsWith('.ginv'));
    const child = spawn(process.execPath, [
      main,
      'convert',
      file('hollow.mtx'),
      file('old.csv', '1\n'),
    ]);
    const closed = once(child, 'close');
    while (drafts().length === 0 && child.exitCode === null) await sleep(2);
    child.kill(signal);
    expect(await closed).toEqual([null, signal]);
    expect([drafts(), read('old.csv')]).toEqual([[], '1\n']);
  },
);

const withScript = needing('util-linux', test);

withScript('a terminal sees a bar while the main thread is held', async () => {
  execFileSync('mkfifo', [file('slow')]);
  const child = spawn('script', ['-qec', '"$NODE" "$MAIN" info slow', '/dev/null'], {
    cwd: folder,
    env: { ...process.env, NODE: process.execPath, MAIN: main, TERM: 'xterm', SHELL: '/bin/sh' },
  });
  const closed = once(child, 'close');
  let screen = '';
  child.stdout.on('data', (chunk) => (screen += chunk));
  // The data comes only once the bar has.
  while (!/ s {2}reading/.test(screen) && child.exitCode === null) await sleep(10);
  await writeFile(file('slow'), '# a note\na,b\n1,2\n');
  expect(await closed).toEqual([0, null]);
  const lines = screen.split('\r\n').map((line) => line.split('\r\x1b[K').at(-1));
  expect(lines.slice(0, 2)).toEqual([expect.stringMatching(/^slow: skipped/), 'format    CSV']);
});
