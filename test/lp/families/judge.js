// Judges an answer by HiGHS, and by exact arithmetic where the two disagree.
const { dot } = require('./draw');
const { solveExactly } = require('./exact');

const TOLERANCE = 1e-6;
/** A second opinion from HiGHS is cheaper than the exact one. */
const STRICT = {
  small_matrix_value: 1e-12,
  primal_feasibility_tolerance: 1e-10,
  dual_feasibility_tolerance: 1e-10,
  presolve: 'off',
};

function agrees(answer, { status, objective }) {
  const error = Math.abs(answer.objective - objective) / (1 + Math.abs(objective));
  return answer.status === status && (status !== 'optimal' || error <= TOLERANCE);
}

function toHighsModel({ c, A, rowLower, rowUpper, lower, upper }) {
  const [starts, indices, values] = [[0], [], []];
  c.forEach((_, j) => {
    A.forEach((row, i) => row[j] !== 0 && indices.push(i) && values.push(row[j]));
    starts.push(values.length);
  });
  const shape = { numRows: A.length, numCols: c.length };
  const matrix = { ...shape, format: 'csc', starts, indices, values };
  return { ...shape, colCost: c, colLower: lower, colUpper: upper, rowLower, rowUpper, matrix };
}

/** Whether x misses a bound by more than the tolerance and the rounding of its own entries. */
function isOutside({ A, rowLower, rowUpper, lower, upper }, x) {
  const sizes = x.map(Math.abs);
  const missesRow = (row, i) => {
    const value = dot(row, x);
    const slack =
      TOLERANCE * (1 + Math.min(Math.abs(value), 1e3)) + 1e-13 * dot(row.map(Math.abs), sizes);
    return !(value >= rowLower[i] - slack && value <= rowUpper[i] + slack);
  };
  return A.some(missesRow) || x.some((value, j) => value < lower[j] || value > upper[j]);
}

/** Gives a function of a problem and ginv's result, which says 'right', 'unsolved' or what is wrong. */
async function startJudge() {
  const highs = await require('highs')();
  const statuses = Object.entries(highs.constants.modelStatus);
  function byHighs(problem, options) {
    try {
      return highs.withModel(toHighsModel(problem), (model) => {
        model.options.set({ output_flag: false, time_limit: 5, ...options });
        model.run();
        const [status] = statuses.find(([, code]) => code === model.getModelStatus());
        return { status, objective: model.getObjectiveValue() };
      });
    } catch {
      return { status: 'refused' };
    }
  }
  return (problem, result) => {
    if (['numerical-failure', 'max-iterations'].includes(result.status)) return 'unsolved';
    if (result.status !== 'infeasible' && isOutside(problem, result.x)) return 'x is not feasible';
    if ([{}, STRICT].some((options) => agrees(result, byHighs(problem, options)))) return 'right';
    const truth = solveExactly(problem);
    if (agrees(result, truth)) return 'right';
    return `${result.status} at ${result.objective}, for ${truth.status} at ${truth.objective}`;
  };
}

module.exports = { startJudge };
