// Programs and libraries from conda-forge, kept in the user's cache between runs.
const { createHash } = require('node:crypto');
const { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { homedir } = require('node:os');
const { join } = require('node:path');
const { SetupError, isOnPath, run, say } = require('../commands');

const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ginv');

function digestOf(value) {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 8);
}

/** The folder of an environment with these packages, all of which run on this version of glibc. */
function environment(name, specs, glibc) {
  const prefix = join(cache, `${name}-${digestOf([specs, glibc])}`);
  const complete = join(prefix, '.complete');
  if (existsSync(complete)) return prefix;
  if (!isOnPath('micromamba')) throw new SetupError('a release needs micromamba on the PATH');
  say(`installing from conda-forge into ${prefix}: ${specs.join(' ')}`);
  rmSync(prefix, { recursive: true, force: true });
  const channel = ['--override-channels', '--channel=conda-forge'];
  run(['micromamba', 'create', '--yes', '--quiet', `--prefix=${prefix}`, ...channel, ...specs], {
    env: {
      CONDA_PKGS_DIRS: join(cache, 'packages'),
      // The solver would choose builds for this machine, such as a SuiteSparse that needs AVX2.
      ...(process.arch === 'x64' && { CONDA_OVERRIDE_ARCHSPEC: 'x86_64' }),
      ...(glibc && { CONDA_OVERRIDE_GLIBC: glibc }),
    },
  });
  writeFileSync(complete, '');
  return prefix;
}

/** Conda's record of each package in an environment. */
function packagesOf(prefix) {
  const folder = join(prefix, 'conda-meta');
  return readdirSync(folder)
    .filter((file) => file.endsWith('.json'))
    .map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')));
}

module.exports = { digestOf, environment, packagesOf };
