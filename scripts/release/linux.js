// The prebuilt addon on Linux. ELF has one namespace for a whole process, in which a library is
// found by its name and a symbol by whoever defines it first, so ours get names of their own.
const { writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { SetupError, outputOf, run } = require('../commands');

/** The oldest systems that the addon runs on. Node 20's own builds need these or later. */
const OLDEST = { GLIBC: '2.17', GCC: '7.0.0' };

/** The C and C++ runtimes, which Node has loaded already. */
const RUNTIME = /^(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+))\.so/;

/** native/runtime/symbols.h looks for functions under this too. */
const SYMBOL_PREFIX = 'ginv_';

const [subdir, cpu] =
  process.arch === 'arm64' ? ['linux-aarch64', 'aarch64'] : ['linux-64', 'x86_64'];
const gnu = (program) => `${cpu}-conda-linux-gnu-${program}`;
const linesOf = (command) => outputOf(command).split('\n').filter(Boolean);

const neededBy = (file) => linesOf(['patchelf', '--print-needed', file]);

function requireOldSystem(file) {
  const needs = outputOf([gnu('readelf'), '--version-info', file]).split('Version needs')[1] ?? '';
  for (const [, family, version] of needs.matchAll(/Name: (GLIBC|GLIBCXX|CXXABI|GCC)_(\S+)/g)) {
    if (version.localeCompare(OLDEST[family] ?? '0', 'en', { numeric: true }) <= 0) continue;
    throw new SetupError(`${basename(file)} needs ${family}_${version}, which old systems lack`);
  }
}

/** Without the names of symbol versions, which are listed as absolute symbols. */
function symbolsOf(library) {
  return linesOf([gnu('nm'), '--dynamic', '--defined-only', '--format=posix', library])
    .map((line) => line.split(' '))
    .filter(([, type]) => type !== 'A')
    .map(([name]) => name.split('@')[0]);
}

/** `copies` gives the bundled file for each name under which a library is needed. */
function isolate(addon, copies, scratch) {
  const libraries = [...new Set(copies.values())];
  const symbols = [...new Set(libraries.flatMap(symbolsOf))];
  const renaming = join(scratch, 'symbols.txt');
  writeFileSync(renaming, symbols.map((name) => `${name} ${SYMBOL_PREFIX}${name}\n`).join(''));
  for (const file of [addon, ...libraries]) {
    const patch = (...args) => run(['patchelf', ...args, file]);
    run([gnu('strip'), '--strip-unneeded', file]);
    patch('--rename-dynamic-symbols', renaming);
    const needed = neededBy(file).filter((name) => copies.has(name));
    if (needed.length > 0) {
      patch(...needed.flatMap((name) => ['--replace-needed', name, basename(copies.get(name))]));
    }
    patch('--set-soname', basename(file));
    patch('--force-rpath', '--set-rpath', '$ORIGIN');
    requireOldSystem(file);
  }
}

module.exports = {
  glibc: OLDEST.GLIBC,
  subdir,
  packages: [
    `gxx_${subdir}=12`,
    `sysroot_${subdir}=${OLDEST.GLIBC}`,
    'openblas=0.3.34=*pthreads*',
    'patchelf>=0.18',
  ],
  /** The packages whose code is inside ginv.node. */
  linkedIn: [`libstdcxx-devel_${subdir}`],
  cmakeOptions: { CMAKE_CXX_COMPILER: gnu('g++'), GINV_PORTABLE: 'ON' },
  extension: '.so',
  librariesOf: (file) => neededBy(file).filter((name) => !RUNTIME.test(name)),
  neededBy,
  isolate,
};
