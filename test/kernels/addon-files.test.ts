// Which addon is loaded, in copies of the package. The built one stands in for a prebuilt one.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runtimeInfo } from '../../lib/kernels/runtime/runtime';
import { scratchFolder } from '../support/scratch';

const root = join(__dirname, '../..');
const SOURCE = 'build/Release/ginv.node';
const PREBUILT = `prebuilds/${process.platform}-${process.arch}/ginv.node`;

function node(cwd: string, ...args: string[]) {
  const env = { ...process.env, GINV_ADDON: '' };
  return spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8', timeout: 60_000 });
}

function packageWith(sound: string[], damaged: string[]): string {
  const copy = scratchFolder(Object.fromEntries(damaged.map((path) => [path, 'not a library'])));
  for (const part of ['dist', 'scripts'])
    cpSync(join(root, part), join(copy, part), { recursive: true });
  for (const path of sound) {
    mkdirSync(dirname(join(copy, path)), { recursive: true });
    symlinkSync(runtimeInfo().addonPath, join(copy, path));
  }
  return copy;
}

test.each([
  [[PREBUILT], [], 'prebuilt'],
  [[PREBUILT, SOURCE], [], 'source'],
  [[PREBUILT], [SOURCE], 'prebuilt'],
  [[], [PREBUILT], 'did not load'],
  [['prebuilds/aix-ppc64/ginv.node'], [], 'no prebuilt one fits'],
])('with %j sound and %j damaged: %s', (sound, damaged, expected) => {
  const script = `try { require('./dist').runtimeInfo().addon } catch (error) { error.message }`;
  const { stdout } = node(packageWith(sound, damaged), '-p', script);
  expect(stdout).toMatch(expected.includes(' ') ? expected : RegExp(`^${expected}\n$`));
});

test.each(['ginv', 'ginv/async'])('%s inside a bundle says to leave it out', (entry) => {
  const folder = scratchFolder();
  const bundled = spawnSync(
    join(root, 'node_modules/.bin/esbuild'),
    ['--bundle', '--platform=node', `--outfile=${join(folder, 'server.js')}`],
    { cwd: root, input: `require('${entry}').pinv([[1]])` },
  );
  expect(bundled.status).toBe(0);
  const { status, stderr } = node(folder, 'server.js');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^GinvError: .*inside a bundle.*--external:ginv/m);
});
