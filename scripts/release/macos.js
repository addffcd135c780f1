// The prebuilt addon on macOS, compiled by Apple's clang. Mach-O binds each symbol to the library
// that it was linked with, so only the paths of the libraries have to change.
const { basename } = require('node:path');
const { outputOf, run } = require('../commands');

/** Conda's libraries are named by @rpath, and the system's by absolute paths. */
function librariesOf(file) {
  const [, ownName] = outputOf(['otool', '-D', file]).split('\n');
  const names = outputOf(['otool', '-L', file]).match(/@rpath\/\S+/g) ?? [];
  return names.filter((name) => name !== ownName);
}

/** `copies` gives the bundled file for each name under which a library is needed. */
function isolate(addon, copies) {
  const beside = (file) => `@loader_path/${basename(file)}`;
  for (const file of [addon, ...new Set(copies.values())]) {
    const changes = librariesOf(file).flatMap((name) => [
      '-change',
      name,
      beside(copies.get(name)),
    ]);
    run(['install_name_tool', '-id', beside(file), ...changes, file]);
    run(['codesign', '--force', '--sign', '-', file]);
  }
}

module.exports = {
  packages: ['openblas>=0.3.30'],
  linkedIn: [],
  cmakeOptions: { CMAKE_OSX_DEPLOYMENT_TARGET: '11.0', CMAKE_SKIP_RPATH: 'ON' },
  extension: '.dylib',
  librariesOf,
  isolate,
};
