// Builds the addon against conda-forge's libraries, and gathers it and them in one folder.
const { copyFileSync, existsSync, mkdirSync, realpathSync } = require('node:fs');
const { availableParallelism } = require('node:os');
const { basename, delimiter, join, relative } = require('node:path');
const { SetupError, root, run, say, tool } = require('../commands');
const { digestOf, environment, packagesOf } = require('./conda');
const { writeNotices } = require('./notices');

const PLATFORMS = { linux: './linux', darwin: './macos' };

const PACKAGES = [
  ...['libsuitesparseconfig=7.10.1', 'libcholmod', 'libspqr', 'libumfpack'],
  ...['libblas=*=*openblas', 'cmake', 'ninja'],
];

/** Puts the toolchain on the PATH, and gives its folder. */
function useToolchain({ packages, glibc }) {
  const prefix = realpathSync(environment('toolchain', [...PACKAGES, ...packages], glibc));
  process.env.PATH = `${join(prefix, 'bin')}${delimiter}${process.env.PATH}`;
  return prefix;
}

function compile(platform, prefix) {
  // CMake remembers what it found, so each toolchain has a folder of its own.
  const folder = join(root, 'build', `prebuilt-${digestOf([root, prefix])}`);
  const options = Object.entries({ ...platform.cmakeOptions, CMAKE_PREFIX_PATH: prefix });
  const cmakeJs = [...tool('cmake-js'), '--log-level=warn', `--out=${folder}`, '--generator=Ninja'];
  run([...cmakeJs, 'configure', ...options.map(([name, value]) => `--CD${name}=${value}`)]);
  run([...cmakeJs, 'build', `--parallel=${availableParallelism()}`]);
  return { folder, addon: join(folder, 'Release/ginv.node') };
}

/** The file for each name under which `file` needs a library, directly or not. */
function librariesUnder(file, namesIn, folders, found = new Map()) {
  for (const name of namesIn(file)) {
    if (found.has(name)) continue;
    const path = folders.map((folder) => join(folder, basename(name))).find(existsSync);
    if (!path) throw new SetupError(`${file} needs ${name}, which is not in ${folders.join(', ')}`);
    found.set(name, realpathSync(path));
    librariesUnder(found.get(name), namesIn, folders, found);
  }
  return found;
}

/** Fills `target` with ginv.node for this platform, its libraries and their licences. */
function prebuild(target) {
  if (!PLATFORMS[process.platform]) throw new SetupError('a release needs Linux or macOS');
  const platform = require(PLATFORMS[process.platform]);
  const prefix = useToolchain(platform);
  say('building the prebuilt addon');
  const { folder, addon } = compile(platform, prefix);

  const libraries = librariesUnder(addon, platform.librariesOf, [join(prefix, 'lib')]);
  const paths = [...libraries.values()].map((file) => relative(prefix, file));
  const bundled = packagesOf(prefix).filter(
    ({ name, files }) => platform.linkedIn.includes(name) || files.some((f) => paths.includes(f)),
  );
  // Two releases of ginv in one process then share their libraries only if those are the same.
  const suffix = `-ginv-${digestOf(bundled.map(({ fn }) => fn))}${platform.extension}`;
  const copyOf = (file) => join(target, /^[a-z_+]+/.exec(basename(file))[0] + suffix);

  mkdirSync(target, { recursive: true });
  copyFileSync(addon, join(target, 'ginv.node'));
  for (const file of new Set(libraries.values())) copyFileSync(file, copyOf(file));
  const copies = new Map([...libraries].map(([name, file]) => [name, copyOf(file)]));
  platform.isolate(join(target, 'ginv.node'), copies, folder);
  writeNotices(target, bundled);
}

module.exports = { librariesUnder, prebuild };
