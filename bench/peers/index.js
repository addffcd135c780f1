// The peers. Each function makes an entry for `bench.compare` from a label and a call.
const { spawnSync } = require('node:child_process');
const { delimiter, join } = require('node:path');
const { Matrix } = require('ginv');
const { Driver } = require('../harness/driver');
const { InProcess } = require('../harness/in-process');

const peer = (name, start) => {
  const shared = { name, start };
  return (label, call) => ({ label, call, peer: shared });
};

function pythons() {
  const { PYTHON, PATH } = process.env;
  const folders = ['/usr/bin', ...PATH.split(delimiter)];
  return PYTHON ? [PYTHON] : folders.map((dir) => join(dir, 'python3'));
}

const LEAST_SCIPY = '1.17';
const byVersion = (a, b) => a.localeCompare(b, 'en', { numeric: true });

/** The Python with the newest SciPy. An old one would flatter ginv, so it counts as missing. */
function findPython() {
  const versionOf = (path) =>
    spawnSync(path, ['-c', 'import scipy; print(scipy.__version__)'], { encoding: 'utf8' }).stdout;
  const [newest] = pythons()
    .map((path) => ({ path, version: versionOf(path) ?? '' }))
    .sort((a, b) => byVersion(b.version, a.version));
  if (byVersion(newest.version, LEAST_SCIPY) >= 0) return newest.path;
  throw new Error(`no python3 has version ${LEAST_SCIPY} or later; see bench/README.md`);
}

/** The call is a Python expression that may use the names in scipy_driver.py. */
const scipy = peer('SciPy', async (scratch) =>
  Driver.start([findPython(), join(__dirname, 'scipy_driver.py')], scratch),
);

/** The call is an Octave expression. */
const octave = peer('Octave', async (scratch) =>
  Driver.start(
    ['octave-cli', '--norc', '--quiet', '--no-history', join(__dirname, 'octave_driver.m')],
    scratch,
  ),
);

/** The call is a function of the inputs, as ml-matrix's matrices, and of that library. */
const mlMatrix = peer('ml-matrix', async () => {
  const ml = require('ml-matrix');
  const { version } = require('../../node_modules/ml-matrix/package.json');
  return new InProcess({
    about: `${version}, plain JavaScript, 1 thread`,
    library: ml,
    toPeer: (value) => new ml.Matrix(Matrix.from(value).toArray()),
    fromPeer: Matrix.from,
  });
});

module.exports = { mlMatrix, octave, scipy };
