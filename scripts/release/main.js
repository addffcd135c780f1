// `npm run release` writes one tarball to release/, which installs with no compiler and no download.
// Arguments name releases of the same sources from other platforms, whose addons it then holds too.
const { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const manifest = require('../../package.json');
const { buildLib } = require('../build-lib');
const { main, outputOf, root, run, say } = require('../commands');
const { installNpmPackages, packagesIn } = require('../setup');
const { prebuild } = require('./prebuild');

const output = join(root, 'release');

/** What `npm pack` would take, and the dependencies in the versions that were tested. */
function copyPackage(stage) {
  const [{ files }] = JSON.parse(
    outputOf(['npm', 'pack', '--dry-run', '--json', '--foreground-scripts=false']),
  );
  const dependencies = Object.entries(packagesIn('package-lock.json'))
    .filter(([path, { dev, devOptional, peer }]) => path && !dev && !devOptional && !peer)
    .map(([path]) => path);
  // The GPL counts the scripts that build a binary as its source.
  for (const path of [...files.map((file) => file.path), ...dependencies, 'scripts']) {
    cpSync(join(root, path), join(stage, path), { recursive: true });
  }
}

function writeManifest(stage) {
  const released = {
    ...manifest,
    license: `${manifest.license} AND GPL-2.0-or-later`,
    scripts: { install: manifest.scripts.install },
    bundleDependencies: Object.keys(manifest.dependencies),
    devDependencies: undefined,
    allowScripts: undefined,
    files: [...manifest.files, 'prebuilds', 'scripts/release'],
  };
  writeFileSync(join(stage, 'package.json'), `${JSON.stringify(released, null, 2)}\n`);
}

main((otherReleases) => {
  installNpmPackages();
  buildLib();
  const stage = mkdtempSync(join(tmpdir(), 'ginv-release-'));
  try {
    for (const tarball of otherReleases) {
      const path = resolve(process.env.INIT_CWD ?? '.', tarball);
      run(['tar', '-xzf', path, '-C', stage, '--strip-components=1', 'package/prebuilds']);
    }
    const own = join(stage, 'prebuilds', `${process.platform}-${process.arch}`);
    rmSync(own, { recursive: true, force: true });
    prebuild(own);
    copyPackage(stage);
    writeManifest(stage);
    rmSync(output, { recursive: true, force: true });
    mkdirSync(output);
    const name = outputOf(['npm', 'pack', stage, `--pack-destination=${output}`, '--silent']);
    say(`wrote ${join(output, name.trim())}`);
  } finally {
    rmSync(stage, { recursive: true });
  }
});
