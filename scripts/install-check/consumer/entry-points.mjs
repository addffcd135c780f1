// `require` and `import` give the very same values, and all entry points the same classes.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const ginv = require('ginv');

for (const entry of [
  'ginv',
  'ginv/matlab',
  'ginv/scripts',
  'ginv/async',
  'ginv/gallery',
  'ginv/cluster',
]) {
  const required = require(entry);
  const imported = await import(entry);
  assert.notDeepEqual(Object.keys(required), [], entry);
  for (const [name, value] of Object.entries(required)) {
    assert(value !== undefined && imported[name] === value, `import { ${name} } from '${entry}'`);
  }
  for (const name of ['Matrix', 'SparseMatrix', 'GinvError']) {
    if (name in required) assert.equal(required[name], ginv[name], `${name} of ${entry}`);
  }
}
