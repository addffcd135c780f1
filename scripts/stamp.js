// Whether a build's inputs have changed since it last succeeded.
const { existsSync, readdirSync, readFileSync, statSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { root } = require('./commands');

/** The files at or under these paths. All paths are relative to the package. */
function filesIn(...paths) {
  return paths.flatMap((path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats ? [path] : [];
    return filesIn(...readdirSync(join(root, path)).map((name) => join(path, name)));
  });
}

/** The inputs as they are now, so that an edit made during the build still counts as a change. */
function stampOf(outputFolder, inputs, settings = '') {
  const file = join(root, outputFolder, '.stamp');
  const lines = filesIn(...inputs)
    .filter((path) => !path.endsWith('.md'))
    .map((path) => `${statSync(join(root, path)).mtimeMs} ${path}`);
  const text = [settings, ...lines].join('\n');
  return {
    isCurrent: existsSync(file) && readFileSync(file, 'utf8') === text,
    save: () => writeFileSync(file, text),
  };
}

module.exports = { filesIn, stampOf };
