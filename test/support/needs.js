// What some suites need from outside the repository. A suite that lacks it is skipped under a title
// that names the need, from which `npm test` makes its last lines and CI its verdict.
const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join, resolve } = require('node:path');

const dataRoot = resolve(process.env.GINV_DATA || join(__dirname, '../../../shared/data'));

// Not under the sanitizers, whose fill of fresh memory would land in the padding of long doubles.
const pythonEnv = { ...process.env, ...(process.env.GINV_ADDON && { LD_PRELOAD: '' }) };

/** The command for a Python that has these modules, if there is one. */
const pythonWith = (modules) =>
  ['python3', '/usr/bin/python3'].find(
    (command) => spawnSync(command, ['-c', `import ${modules}`], { env: pythonEnv }).status === 0,
  );

const versionOf = (program) => spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout ?? '';
const install = (apt, other) => (process.platform === 'linux' ? `apt install ${apt}` : other);

/** For each need, whether it is met and how to meet it. */
const NEEDS = {
  data: {
    isMet: () => existsSync(dataRoot),
    remedy: `put it in ${dataRoot}, or set GINV_DATA (see CONTRIBUTING.md)`,
  },
  SciPy: {
    isMet: () => pythonWith('scipy'),
    remedy: install('python3-scipy', 'pip install scipy'),
  },
  h5py: {
    isMet: () => pythonWith('h5py, scipy'),
    remedy: install('python3-h5py python3-scipy', 'pip install h5py scipy'),
  },
  Octave: {
    isMet: () => versionOf('octave-cli'),
    remedy: install('--no-install-recommends octave', 'brew install octave'),
  },
  Redis: {
    isMet: () => versionOf('redis-server'),
    remedy: install('redis-server', 'brew install redis'),
  },
  Linux: { isMet: () => process.platform === 'linux', remedy: 'run them on Linux' },
  'util-linux': {
    isMet: () => ['prlimit', 'script'].every((name) => versionOf(name).includes('util-linux')),
    remedy: install('util-linux bsdutils', 'run them on Linux'),
  },
  OPENBLAS_CORETYPE: {
    isMet: () => process.env.OPENBLAS_CORETYPE,
    remedy: 'set it to the name of a kernel that this CPU can run',
  },
};

/** Like jest's `describe` or `test`, which is `define`, but skips unless the need is met. */
function needing(need, define) {
  if (NEEDS[need].isMet()) return define;
  // A suite's body may read the data, so it cannot run even to list its tests.
  const skip = need === 'data' ? (title) => globalThis.test.skip(title, () => {}) : define.skip;
  return (title, ...rest) => skip(`${title} (needs ${need})`, ...rest);
}

/** The need for which a test of this full name was skipped, if it names one. */
const needOf = (fullName) =>
  Object.keys(NEEDS).find((need) => fullName.includes(`(needs ${need})`));

module.exports = { NEEDS, dataRoot, needOf, needing, pythonEnv, pythonWith };
