// Environments in which this machine passes for another.
const fs = require('node:fs');
const { delimiter, join } = require('node:path');
const { shellEnv } = require('./processes');

/** The real compiler, behind some lines of shell. */
function compilerAfter(lines, file) {
  const script = `#!/bin/sh\n${lines}\nexec ${shellEnv.CXX || 'c++'} "$@"\n`;
  fs.writeFileSync(file, script, { mode: 0o755 });
  return { CXX: file };
}

/** The linker is asked for every library under a name that it cannot find. */
function withoutLibraries(scratch) {
  const rename = 'for a; do shift; case $a in -l*) a=$a-absent;; esac; set -- "$@" "$a"; done';
  return compilerAfter(rename, join(scratch, 'c++-without-libraries'));
}

/** Each folder on the path that holds CMake gives way to links to its other programs. */
function withoutCMake(scratch) {
  const folders = shellEnv.PATH.split(delimiter).map((folder) => {
    if (!fs.existsSync(join(folder, 'cmake'))) return folder;
    const links = fs.mkdtempSync(join(scratch, 'bin-'));
    for (const program of fs.readdirSync(folder)) {
      if (program !== 'cmake') fs.symlinkSync(join(folder, program), join(links, program));
    }
    return links;
  });
  return { PATH: folders.join(delimiter) };
}

/** `builds()` is how often the addon has been compiled under `env`. */
function countingBuilds(scratch) {
  const log = join(scratch, 'builds');
  const note = `case "$*" in *native/binding/addon.cpp) printf . >> '${log}';; esac`;
  return {
    env: compilerAfter(note, join(scratch, 'c++-counting')),
    builds: () => fs.statSync(log).size,
  };
}

module.exports = { countingBuilds, withoutCMake, withoutLibraries };
