// Packages that would each bring in some seventy others are bundled into dist/vendor.
const { mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { SetupError, root, tool } = require('./commands');

const FOLDER = join('dist', 'vendor');

const bundles = () => ({
  // Its build for browsers draws the same SVG, and does not wait for a canvas as it loads.
  vega: {
    stdin: { contents: "export { parse, View } from 'vega';", resolveDir: root },
    platform: 'browser',
  },
  // For the install script. It looks for Node's headers in the package that has them.
  'cmake-js': {
    entryPoints: [tool('cmake-js')[1]],
    platform: 'node',
    external: ['node-api-headers'],
  },
});

function noticeOf(folder) {
  const read = (name) => readFileSync(join(root, folder, name), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const texts = readdirSync(join(root, folder)).filter((file) =>
    /^(licen[cs]e|copying)/i.test(file),
  );
  if (texts.length === 0 && !license) throw new SetupError(`${name} states no licence`);
  return [`=== The npm package ${name} ${version} (${license}) ===`, ...texts.map(read)].join(
    '\n\n',
  );
}

function buildVendor() {
  mkdirSync(join(root, FOLDER), { recursive: true });
  for (const [name, options] of Object.entries(bundles())) {
    const { metafile } = require('esbuild').buildSync({
      ...options,
      absWorkingDir: root,
      outfile: join(FOLDER, `${name}.js`),
      bundle: true,
      format: 'cjs',
      target: 'node20',
      metafile: true,
      logLevel: 'error',
    });
    const packages = Object.keys(metafile.inputs).flatMap(
      (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
    );
    const notices = [...new Set(packages)].sort().map(noticeOf);
    writeFileSync(join(root, FOLDER, `${name}.LICENSES.txt`), notices.join('\n\n'));
  }
}

module.exports = { VENDOR_FOLDER: FOLDER, buildVendor };
