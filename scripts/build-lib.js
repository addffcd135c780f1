// Compiles lib/ into dist/ if it is stale.
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { main, root, run, say, tool } = require('./commands');
const { filesIn, stampOf } = require('./stamp');
const { VENDOR_FOLDER, buildVendor } = require('./vendor');

/** tsc leaves the output of a deleted source file behind, to be loaded or published. */
function removeOrphans() {
  const sources = new Set(filesIn('lib'));
  for (const output of filesIn('dist').filter((path) => !path.startsWith(VENDOR_FOLDER))) {
    const source = output.replace(/^dist(.*)\.(js|d\.ts)$/, 'lib$1.ts');
    if (source !== output && !sources.has(source)) rmSync(join(root, output));
  }
}

function buildLib() {
  const stamp = stampOf('dist', [
    'lib',
    'typings',
    'tsconfig.json',
    'package-lock.json',
    'scripts/vendor.js',
  ]);
  if (stamp.isCurrent) return;
  say('compiling TypeScript');
  run(tool('typescript', 'tsc'));
  removeOrphans();
  buildVendor();
  stamp.save();
}

if (require.main === module) main(buildLib);

module.exports = { buildLib };
