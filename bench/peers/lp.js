// The peers for linear programs: the native HiGHS that comes with SciPy. Each solves the problem that
// is loaded, and gives `{ seconds, status, objective }`, with the status 'optimal', 'stopped' or 'not optimal'.

/** A few problems would take a peer minutes. */
const LIMIT_SECONDS = 5;

function loadProblem(python, { c, A, lower, upper, rowLower, rowUpper }) {
  return python.load({ c, A, lower, upper, rowLower, rowUpper });
}

const highs = (options) => async (python) => {
  const settings = `time_limit=${LIMIT_SECONDS.toFixed(1)}, ${options}`;
  await python.time(`highs(c, A, lower, upper, rowLower, rowUpper, ${settings})`, 0);
  const [seconds, isOptimal, isStopped, objective] = (await python.answer()).data;
  return {
    seconds,
    status: isOptimal ? 'optimal' : isStopped ? 'stopped' : 'not optimal',
    objective,
  };
};

module.exports = {
  highsInteriorPoint: highs("solver='ipm', run_crossover='off'"),
  highsSimplex: highs("solver='simplex'"),
  loadProblem,
};
