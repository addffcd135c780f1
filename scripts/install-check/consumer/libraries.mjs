// `node libraries.mjs NODE GLIBC`: on that system, ginv maps only its own libraries and the runtimes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';

const mapped = () => new Set(readFileSync('/proc/self/maps', 'utf8').match(/\/\S+\.so\S*$/gm));

const { nodejsVersion, glibcVersionRuntime } = process.report.getReport().header;
assert.deepEqual([/\d+/.exec(nodejsVersion)[0], glibcVersionRuntime], process.argv.slice(2));

const before = mapped();
const { addon, addonPath } = (await import('ginv')).runtimeInfo();
const added = [...mapped()].filter((file) => !before.has(file));
const isRuntime = (file) => /^lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so/.test(basename(file));

assert.equal(addon, 'prebuilt');
assert(added.some((file) => file.includes('openblas')));
assert.deepEqual(
  added.filter((file) => dirname(file) !== dirname(addonPath) && !isRuntime(file)),
  [],
);
