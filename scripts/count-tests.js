// count-tests.js REPORT [NEED…] prints the totals of a report from `jest --json`. It fails if a test
// was skipped for one of these needs, which the machine should meet, or for no stated need.
const { existsSync, readFileSync } = require('node:fs');
const { relative } = require('node:path');
const { needOf } = require('../test/support/needs');
const { SetupError, main, root, say } = require('./commands');

function wrongSkips(report, required) {
  const complaints = report.testResults.flatMap(({ name, assertionResults }) =>
    assertionResults
      .filter(({ status }) => status !== 'passed' && status !== 'failed')
      .map(({ fullName }) => needOf(fullName))
      .filter((need) => !need || required.includes(need))
      .map((need) => (need ? `for want of ${need}, which should be here` : 'and names no need'))
      .map((reason) => `${relative(root, name)} skipped tests ${reason}`),
  );
  return [...new Set(complaints)];
}

main(([path, ...required]) => {
  if (!existsSync(path)) throw new SetupError('jest did not finish, so there is nothing to count');
  const report = JSON.parse(readFileSync(path, 'utf8'));
  const complaints = wrongSkips(report, required);
  for (const complaint of complaints) say(complaint);
  // A file that fails to load has no tests to fail, and counts as one.
  const failed = report.numFailedTests + report.numRuntimeErrorTestSuites;
  const skipped = report.numPendingTests > 0 ? `, ${report.numPendingTests} skipped` : '';
  console.log(`${report.numPassedTests} passed, ${failed} failed${skipped}`);
  return complaints.length > 0 ? 1 : 0;
});
