// Ends a run of jest by saying what was skipped, and how to get what it needs.
const { NEEDS, needOf } = require('./needs');

const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

function summaryOf(files) {
  const lines = Object.entries(NEEDS).flatMap(([need, { remedy }]) => {
    const counts = files
      .map(({ testResults }) => testResults.filter(({ fullName }) => needOf(fullName) === need))
      .map(({ length }) => length)
      .filter((count) => count > 0);
    if (counts.length === 0) return [];
    const total = counts.reduce((sum, count) => sum + count);
    const what = counted(total, need === 'data' ? 'suite' : 'test');
    return `  ${need} (${what} in ${counted(counts.length, 'file')}): ${remedy}\n`;
  });
  return lines.length > 0 ? `\nSkipped for want of\n${lines.join('')}` : '';
}

module.exports = class SkipReporter {
  summary = '';

  constructor() {
    // Jest prints its own totals after those of every other reporter.
    process.once('exit', () => process.stderr.write(this.summary));
  }

  onRunComplete(_, { testResults }) {
    this.summary = summaryOf(testResults);
  }
};
