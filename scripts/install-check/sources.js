// The two things that a user installs, both made from the working tree as it is now.
const { cpSync } = require('node:fs');
const { join, relative } = require('node:path');
const { pathToFileURL } = require('node:url');
const { name, version } = require('../../package.json');
const { root } = require('../commands');
const { succeeds } = require('./processes');

const NOT_SOURCE = ['.git', 'build', 'dist', 'node_modules', 'release'];

async function tarball(scratch) {
  await succeeds(['npm', 'pack', `--pack-destination=${scratch}`]);
  return join(scratch, `${name}-${version}.tgz`);
}

/** A new repository, since the checkout's may be shallow, behind the working tree, or absent. */
async function gitUrl(scratch) {
  const cwd = join(scratch, 'repository');
  cpSync(root, cwd, {
    recursive: true,
    filter: (path) => !NOT_SOURCE.includes(relative(root, path)),
  });
  const settings = ['user.name=ginv', 'user.email=ginv@localhost', 'commit.gpgSign=false'];
  const git = ['git', ...settings.flatMap((setting) => ['-c', setting])];
  await succeeds([...git, 'init'], { cwd });
  await succeeds([...git, 'add', '.'], { cwd });
  await succeeds([...git, 'commit', '--message=Snapshot'], { cwd });
  return `git+${pathToFileURL(cwd)}`;
}

module.exports = { gitUrl, tarball };
