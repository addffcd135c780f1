// Where OpenBLAS and SuiteSparse are, for node-gyp and for the check that comes before a build.
// CMakeLists.txt looks in the same places.
const { spawnSync } = require('node:child_process');
const { existsSync, mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { delimiter, join } = require('node:path');

const LIBRARIES = ['openblas', 'umfpack', 'spqr', 'cholmod', 'amd', 'suitesparseconfig'];

const compiler = (process.env.CXX || 'c++').split(' ');

/** The folders of these names that exist outside the compiler's own search path. */
function folders(...names) {
  const { CMAKE_PREFIX_PATH = '', HOMEBREW_PREFIX } = process.env;
  const brews = [HOMEBREW_PREFIX, '/opt/homebrew', '/usr/local'].filter(Boolean);
  const prefixes = [
    ...CMAKE_PREFIX_PATH.split(delimiter).filter(Boolean),
    ...brews.flatMap((brew) => [`${brew}/opt/openblas`, `${brew}/opt/suite-sparse`]),
  ];
  return prefixes.flatMap((prefix) => names.map((name) => join(prefix, name))).filter(existsSync);
}

function compilerFlags() {
  const system = ['/usr/local/include/suitesparse', '/usr/include/suitesparse'].filter(existsSync);
  return [...folders('include/suitesparse', 'include'), ...system].map((dir) => `-isystem${dir}`);
}

function linkerFlags() {
  return [
    ...folders('lib', 'lib64').flatMap((dir) => [`-L${dir}`, `-Wl,-rpath,${dir}`]),
    ...[...LIBRARIES, 'dl'].map((name) => `-l${name}`),
  ];
}

function hasCompiler() {
  return spawnSync(compiler[0], [...compiler.slice(1), '--version']).status === 0;
}

/** Asks the compiler, which alone knows all the places it searches. */
function hasLibraries() {
  const input =
    '#if __has_include(<SuiteSparseQR.hpp>) && __has_include(<umfpack.h>)\nint main() {}\n#endif\n';
  const scratch = mkdtempSync(join(tmpdir(), 'ginv-'));
  const args = [...compilerFlags(), '-xc++', '-', '-o', join(scratch, 'probe'), ...linkerFlags()];
  const { status } = spawnSync(compiler[0], [...compiler.slice(1), ...args], { input });
  rmSync(scratch, { recursive: true });
  return status === 0;
}

module.exports = { compilerFlags, hasCompiler, hasLibraries, linkerFlags };
