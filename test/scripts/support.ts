// numbl is ESM only, so scripts run in a pool's thread or in a process, outside jest's modules.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createPool } from 'ginv/async';

export const pool = createPool({ workers: 1 });
afterAll(() => pool.close({ force: true }));

let builtIn;

/** The variables that `source` leaves, with what it printed as `printed` and `warned`. */
export async function run(source, variables = {}, scripts = (builtIn ??= pool.loadScripts())) {
  const text = { printed: '', warned: '' };
  const workspace = await (
    await scripts
  ).run(source, variables, {
    onOutput: (more) => (text.printed += more),
    onErrorOutput: (more) => (text.warned += more),
  });
  return { ...workspace, ...text };
}

export const node = (args, options = {}) =>
  spawnSync(process.execPath, args, {
    encoding: 'utf8',
    cwd: join(__dirname, '../..'),
    ...options,
  });

export const main = join(__dirname, '../../dist/cli/main.js');
