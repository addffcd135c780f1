// A root file system with Node, npm and the libraries that Node needs: no shell, no compiler and no
// BLAS. Programs run in it under bubblewrap, as an ordinary user and with no network.
const { copyFileSync, cpSync, mkdirSync, readdirSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { outputOf } = require('../commands');
const { environment } = require('../release/conda');
const { subdir } = require('../release/linux');
const { librariesUnder } = require('../release/prebuild');
const { succeeds } = require('./processes');

/** The parts of the C library that Node may not need. */
const GLIBC = ['libdl.so.2', 'libm.so.6', 'libpthread.so.0', 'librt.so.1'];

class BareRoot {
  constructor(folder, { node, glibc }) {
    const prefix = environment('node', [`nodejs=${node}`, `sysroot_${subdir}=${glibc}`], glibc);
    this.tools = join(environment('sandbox', ['bubblewrap', 'patchelf']), 'bin');
    this.folder = folder;

    const program = join(prefix, 'bin/node');
    const sysroot = readdirSync(prefix).find((name) => name.endsWith('-conda-linux-gnu'));
    const needs = (file) => [
      ...(outputOf([join(this.tools, 'patchelf'), '--print-needed', file]).match(/\S+/g) ?? []),
      ...GLIBC,
    ];
    const folders = [join(prefix, sysroot, 'sysroot/lib64'), join(prefix, 'lib')];
    for (const path of ['usr/bin', 'usr/lib']) mkdirSync(join(folder, path), { recursive: true });
    for (const link of ['lib', 'lib64']) symlinkSync('usr/lib', join(folder, link));
    for (const [name, file] of librariesUnder(program, needs, folders)) {
      copyFileSync(file, join(folder, 'usr/lib', name));
    }
    copyFileSync(program, join(folder, 'usr/bin/node'));
    cpSync(join(prefix, 'lib/node_modules/npm'), join(folder, 'usr/lib/npm'), { recursive: true });
  }

  /** Runs `node` or `npm` in a folder of the root. */
  run([program, ...args], cwd, env = {}) {
    const start = program === 'npm' ? ['node', '/usr/lib/npm/bin/npm-cli.js'] : [program];
    const variables = Object.entries({ PATH: '/usr/bin', HOME: '/tmp', ...env });
    return succeeds([
      join(this.tools, 'bwrap'),
      ...['--unshare-user', '--uid', '1000', '--unshare-net', '--unshare-pid', '--die-with-parent'],
      ...['--bind', this.folder, '/', '--dev', '/dev', '--proc', '/proc', '--tmpfs', '/tmp'],
      ...['--clearenv', ...variables.flatMap((variable) => ['--setenv', ...variable])],
      ...['--chdir', cwd, ...start, ...args],
    ]);
  }
}

module.exports = { BareRoot };
