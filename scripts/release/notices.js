// The licences of the libraries beside a prebuilt addon, and where their source is. Both are read
// from the packages themselves, so that they cannot fall behind an upgrade.
const { cpSync, existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { SetupError } = require('../commands');

const PREFACE = `# The libraries in this folder

ginv.node is compiled from \`native/\` by \`scripts/release/\`, both of which are in this package. It
links to libraries under the GPL, so it and a program distributed with it are subject to the GPL.
It also holds the headers of node-addon-api, whose MIT licence is in \`node_modules/\`.

The libraries are conda-forge's builds, with their files renamed. On Linux they are also stripped,
and their symbols have the prefix \`ginv_\`. \`licences/\` has the notices of each, and the texts to
which those refer. A recipe holds the patches and scripts that built a library from its source.
`;

function provenance({ name, version, build, license, extracted_package_dir: folder }) {
  const read = (...paths) =>
    readFileSync(paths.map((path) => join(folder, 'info', path)).find(existsSync), 'utf8');
  const recipe = read('recipe/rendered_recipe.yaml', 'recipe/meta.yaml');
  const section = recipe.split(/^ *source:$/m)[1] ?? '';
  const source = /url:[\s-]*(https?:\S+)/.exec(section)?.[1];
  const sha256 = /sha256: (\w+)/.exec(section)?.[1];
  const { remote_url: feedstock, sha } = JSON.parse(read('about.json')).extra ?? {};
  if (!source || !sha256 || !feedstock)
    throw new SetupError(`cannot tell where the source of ${name} is`);
  return `## ${name} ${version} (${build})

- Licence: ${license}
- Source: ${source} (SHA-256 ${sha256})
- Recipe: ${feedstock}, commit ${sha}
`;
}

/** `packages` are conda's records. */
function writeNotices(target, packages) {
  const licences = join(target, 'licences');
  cpSync(join(__dirname, 'licences'), licences, { recursive: true });
  for (const { name, license, extracted_package_dir: folder } of packages) {
    // GCC's libraries have no notice but the common texts.
    if (license.endsWith('WITH GCC-exception-3.1')) continue;
    cpSync(join(folder, 'info/licenses'), join(licences, name), { recursive: true });
  }
  writeFileSync(join(target, 'NOTICE.md'), [PREFACE, ...packages.map(provenance)].join('\n'));
}

module.exports = { writeNotices };
