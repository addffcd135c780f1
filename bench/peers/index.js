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

/** The system's comes first: its SciPy runs on the same BLAS as ginv, where pip's brings its own. */
function findPython() {
  const python = pythons().find((path) => spawnSync(path, ['-c', 'import scipy']).status === 0);
  if (!python) throw new Error('no python3 has it; install it, or set PYTHON');
  return python;
}

/** The call is a Python expression that may use `np`, `linalg`, `optimize`, `sparse` and `mmread`. */
const scipy = peer('SciPy', async (scratch) =>
  Driver.start([findPython(), join(__dirname, 'scipy_driver.py')], scratch),
);

/** For work without BLAS, where a later version may be much faster than the system's. */
const newestScipy = peer('newest SciPy', async (scratch) => {
  const versionOf = (path) =>
    spawnSync(path, ['-c', 'import scipy; print(scipy.__version__)'], { encoding: 'utf8' }).stdout;
  const [newest] = pythons()
    .map((path) => ({ path, version: versionOf(path) }))
    .filter(({ version }) => version)
    .sort((a, b) => b.version.localeCompare(a.version, 'en', { numeric: true }));
  return Driver.start([newest?.path ?? findPython(), join(__dirname, 'scipy_driver.py')], scratch);
});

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

module.exports = { mlMatrix, newestScipy, octave, scipy };
