// Brings a clone up to date: npm packages, system packages, the addon and dist/.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { buildAddon } = require('./build-addon');
const { buildLib } = require('./build-lib');
const { SetupError, isOnPath, main, root, run, say } = require('./commands');
const { installCommands, remedy } = require('./remedy');

function installSystemPackages(needs) {
  const commands = installCommands(needs);
  if (commands.length === 0 || !isOnPath(commands[0][0])) throw new SetupError(remedy(needs));
  for (const command of commands) {
    say(`running: ${command.join(' ')}`);
    run(command);
  }
}

function packagesIn(lockFile) {
  const path = join(root, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

function installNpmPackages() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const isCurrent = Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
  if (isCurrent) return;
  // Without scripts, since this package's own would build before the system packages are there.
  const command = 'npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund';
  say(`running: ${command}`);
  run(command.split(' '));
}

function setUp() {
  installNpmPackages();
  buildAddon(installSystemPackages);
  buildLib();
}

if (require.main === module) main(setUp);

module.exports = { installNpmPackages, installSystemPackages, packagesIn, setUp };
