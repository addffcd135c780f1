// Builds the addon if it is stale or does not load. As the package's install script it does nothing
// where a prebuilt addon fits, and never installs anything: it says what is missing.
const { spawnSync } = require('node:child_process');
const { existsSync, readFileSync, rmSync } = require('node:fs');
const { availableParallelism } = require('node:os');
const { join, resolve } = require('node:path');
const { SetupError, isOnPath, main, root, run, say, tool } = require('./commands');
const { hasCompiler, hasLibraries } = require('./libraries');
const { remedy } = require('./remedy');
const { stampOf } = require('./stamp');

const build = join(root, 'build');
const addon = join(build, 'Release/ginv.node');
const isClone = existsSync(join(root, 'lib/index.ts'));
const werror = process.env.GINV_WERROR ? 'ON' : 'OFF';
const jobs = `${availableParallelism()}`;

function missingPrerequisites() {
  const isPresent = {
    compiler: hasCompiler(),
    libraries: hasLibraries(),
    cmake: isOnPath('cmake') || isOnPath('python3'), // With Python, node-gyp will do.
    make: isOnPath('make') || (isOnPath('cmake') && isOnPath('ninja')),
  };
  return Object.keys(isPresent).filter((need) => !isPresent[need]);
}

/** Why the addon does not load, or ''. In a child, since a process cannot load it afresh. */
function loadFailure() {
  const script = 'try { require(process.argv[1]) } catch (error) { console.log(error.message) }';
  const child = spawnSync(process.execPath, ['-e', script, addon], { encoding: 'utf8' });
  return child.signal ?? child.stdout.trim();
}

function buildWithCMake() {
  // CMake cannot take over node-gyp's folder, or its own once the package has moved.
  const cache = join(build, 'CMakeCache.txt');
  const home = `CMAKE_HOME_DIRECTORY:INTERNAL=${root}\n`;
  if (!existsSync(cache) || !readFileSync(cache, 'utf8').includes(home)) clean();
  const program = isClone ? tool('cmake-js') : [process.execPath, 'dist/vendor/cmake-js.js'];
  const cmakeJs = [...program, '--log-level=warn'];
  run([...cmakeJs, 'configure', `--CDGINV_WERROR=${werror}`]);
  run([...cmakeJs, 'build', `--parallel=${jobs}`]);
}

function buildWithGyp() {
  if (!existsSync(join(build, 'config.gypi'))) clean();
  // Node's headers usually lie beside it, which saves node-gyp a download.
  const prefix = resolve(process.execPath, '../..');
  const headers = existsSync(join(prefix, 'include/node/common.gypi'))
    ? [`--nodedir=${prefix}`]
    : [];
  run(['node-gyp', 'configure', 'build', '--loglevel=warn', `--jobs=${jobs}`, ...headers]);
}

function clean() {
  rmSync(build, { recursive: true, force: true });
}

/** `provide` gets the missing prerequisites, and installs them or throws. */
function buildAddon(provide) {
  const stamp = stampOf('build', ['native', 'CMakeLists.txt', 'binding.gyp'], `werror ${werror}`);
  if (stamp.isCurrent) {
    if (!loadFailure()) return;
    clean(); // The system's libraries have changed under it.
  }
  const missing = missingPrerequisites();
  if (missing.length > 0) provide(missing);
  const hasCMake = isOnPath('cmake');
  say(`building the addon with ${hasCMake ? 'CMake' : 'node-gyp'}`);
  if (hasCMake) buildWithCMake();
  else buildWithGyp();
  stamp.save();
  const failure = loadFailure();
  if (!failure) return;
  throw new SetupError(`ERR_NATIVE: the addon does not load: ${failure}\n${remedy(['libraries'])}`);
}

function refuse(missing) {
  throw new SetupError(`ERR_NATIVE: cannot build the addon.\n${remedy(missing)}\nThen try again.`);
}

/**
 * npm installs a git dependency twice: in a clone, to pack it, and then from the pack, which has
 * neither TypeScript nor build/. An addon built the first time would be thrown away.
 */
function isCloneForPacking() {
  return Boolean(process.env._PACOTE_NO_PREPARE_) && isClone;
}

/** Asks the library itself, in a child, since an addon for another system may crash. */
function usesPrebuilt() {
  if (process.env.GINV_BUILD_FROM_SOURCE || !existsSync(join(root, 'prebuilds'))) return false;
  const script = "process.stdout.write(require('./dist').runtimeInfo().addon)";
  const child = spawnSync(process.execPath, ['-e', script], { cwd: root, encoding: 'utf8' });
  return child.stdout === 'prebuilt';
}

if (require.main === module && !isCloneForPacking() && !usesPrebuilt())
  main(() => buildAddon(refuse));

module.exports = { buildAddon };
