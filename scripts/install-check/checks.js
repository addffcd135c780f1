// Named checks in a scratch folder, which is kept if one fails.
const { mkdtempSync, realpathSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { say } = require('../commands');

/** Whether all the checks of one series pass. They stop at a failure, as each builds on the last. */
async function passes(title, checks, scratch) {
  async function check(name, body) {
    const start = performance.now();
    try {
      const result = await body();
      say(`ok: ${title}: ${name} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
      return result;
    } catch (error) {
      throw new Error(`${name}\n${error.message}`);
    }
  }
  try {
    await checks(scratch, check);
    return true;
  } catch (error) {
    say(`failed: ${title}: ${error.message}`);
    return false;
  }
}

/** Runs several series side by side, each given by its title. */
async function runChecks(series) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'ginv-install-')));
  const results = await Promise.all(
    Object.entries(series).map(([title, checks]) => passes(title, checks, scratch)),
  );
  if (results.every(Boolean)) return rmSync(scratch, { recursive: true });
  say(`the projects are left in ${scratch}`);
  process.exitCode = 1;
}

module.exports = { runChecks };
