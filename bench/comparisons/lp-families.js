// solveLp on the seeded families of the tests, with more members of each. None may be wrong.
const { solveLp } = require('ginv');
const { FAMILIES, member } = require('../../test/lp/families');
const { startJudge } = require('../../test/lp/families/judge');

const MOST_UNSOLVED_SHARE = 1 / 200;

module.exports = async (bench) => {
  const chosen = FAMILIES.filter((family) => bench.wants(`lp families ${family}`));
  if (chosen.length === 0) return;
  const judge = await startJudge();
  const count = bench.quick ? 3 : 200;
  for (const family of chosen) {
    const faults = [];
    let [unsolved, seconds] = [0, 0];
    for (let seed = 1; seed <= count; seed++) {
      const problem = member(family, seed);
      const start = performance.now();
      const result = solveLp(problem);
      seconds += (performance.now() - start) / 1000;
      const finding = judge(problem, result);
      if (finding === 'unsolved') unsolved++;
      else if (finding !== 'right') faults.push(`seed ${seed} is ${finding}`);
    }
    const detail = `each; of ${count}, ${faults.length} wrong and ${unsolved} unsolved`;
    if (unsolved > MOST_UNSOLVED_SHARE * count) faults.push('more than 1 in 200 is unsolved');
    bench.report.delay(`lp families ${family}`, detail, seconds / count);
    bench.report.fault(faults.join('; '));
  }
};
