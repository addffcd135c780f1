// solveLp against native HiGHS, on the Netlib problems and on large fits.
// Some take seconds, and those are timed once.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { readMps, solveLp } = require('ginv');
const { untilIdle } = require('../harness/in-process');
const { scipy } = require('../peers');
const { highsInteriorPoint, highsSimplex, loadProblem } = require('../peers/lp');
const { L1_FITS } = require('../problems/l1-fits');
const { dataPath } = require('../problems/data');
const { exceeds, times } = require('../problems/vectors');

const folder = dataPath('netlib');
const pathOf = (name) => join(folder, `${name}.mps.gz`);
const SHIFT_SECONDS = 0.01;
/** A longer run has warmed itself up. */
const WARM_UP_SECONDS = 0.2;
/** After a shorter one, the median of so many counts: one run of milliseconds is mostly chance. */
const SHORT_RUNS = 5;
/** Solved first, so that the compiler has seen the JavaScript at work. */
const WARM_UP_PROBLEMS = ['bandm', 'boeing2', 'capri', 'israel', 'scfxm2', 'ship04s'];

const SOLVERS = [
  { label: 'ginv', solve: ours },
  { label: 'HiGHS interior point', solve: highsInteriorPoint, target: 2.5 },
  { label: 'HiGHS simplex', solve: highsSimplex, target: 1.5 },
];

function ours(_, problem) {
  const start = performance.now();
  const result = solveLp(problem);
  const seconds = (performance.now() - start) / 1000;
  return { ...result, seconds, objective: result.objective - (problem.offset ?? 0) };
}

function readOptima() {
  const [, ...lines] = readFileSync(join(folder, 'optimal.tsv'), 'utf8').trimEnd().split('\n');
  return lines
    .map((line) => line.split('\t'))
    .map(([name, optimal, , , , nnz]) => ({ name, optimal: Number(optimal), nnz: Number(nnz) }));
}

/** The furthest that a value lies outside its bounds, relative to 1 + its size. */
function violation(values, lower, upper, sizes) {
  const outside = values.map((v, k) => Math.max(lower[k] - v, v - upper[k]) / (1 + sizes[k]));
  return outside.reduce((worst, value) => Math.max(worst, value), 0);
}

function infeasibility({ A, lower, upper, rowLower, rowUpper }, x) {
  const sizes = x.map(Math.abs);
  const rowSizes = times({ ...A, values: A.values.map(Math.abs) }, sizes);
  return Math.max(
    violation(x, lower, upper, sizes),
    violation(times(A, x), rowLower, rowUpper, rowSizes),
  );
}

/** Objectives leave out the constant. Only ginv's answer has an x. */
function faultOf({ status, objective, x }, problem, optimal) {
  if (status !== 'optimal') return status;
  const error = Math.abs(objective - optimal) / Math.max(1, Math.abs(optimal));
  return (
    exceeds('relative error of the objective', error, 1e-7) ??
    (x && exceeds('relative infeasibility', infeasibility(problem, x), 1e-6))
  );
}

/** An answer from each solver, or from ginv alone where there is no SciPy. */
async function solveByAll(python, problem) {
  if (python) await loadProblem(python, problem);
  const answers = [];
  for (const { label, solve } of python ? SOLVERS : SOLVERS.slice(0, 1)) {
    let answer = await solve(python, problem);
    if (answer.seconds < WARM_UP_SECONDS) {
      const runs = [];
      while (runs.length < SHORT_RUNS) runs.push(await solve(python, problem));
      answer = runs.sort((a, b) => a.seconds - b.seconds)[SHORT_RUNS >> 1];
    }
    if (solve === ours) await untilIdle();
    answers.push({ ...answer, label });
  }
  return answers;
}

/** Prints a row, and returns its entries. */
function reportRow(report, name, answers, problem, optimal, target) {
  const entries = answers.map(({ label, seconds, ...answer }) =>
    answer.status === 'stopped'
      ? { label: `${label} stopped at`, seconds, isStopped: true }
      : { label, seconds, fault: faultOf(answer, problem, optimal) },
  );
  const [own, ...others] = entries.map(({ seconds }) => seconds);
  report.timing(name, entries, others.length > 0 ? Math.min(...others) / own : undefined, target);
  return entries;
}

function shiftedMean(runs) {
  const logs = runs.reduce((sum, { seconds }) => sum + Math.log(seconds + SHIFT_SECONDS), 0);
  return Math.exp(logs / runs.length) - SHIFT_SECONDS;
}

function tally({ label, runs }) {
  const right = runs.filter(({ fault, isStopped }) => !fault && !isStopped).length;
  const stopped = runs.filter(({ isStopped }) => isStopped).length;
  const counts = `${right} of ${runs.length} right${stopped ? `, ${stopped} stopped` : ''}`;
  return `${label} ${(1000 * shiftedMean(runs)).toFixed(1)} ms (${counts})`;
}

const startPython = (bench) => bench.runner(scipy().peer);

async function netlib(bench) {
  const { report } = bench;
  if (!existsSync(folder)) {
    return report.note(`rows are skipped: no reference data at ${folder} (set GINV_DATA)`);
  }
  const all = readOptima();
  const chosen = all.filter(
    ({ name, nnz }) => bench.wants(`lp netlib ${name}`) && (!bench.quick || nnz < 500),
  );
  if (chosen.length === 0) return;

  const python = await startPython(bench);
  for (const name of WARM_UP_PROBLEMS) await solveByAll(python, readMps(pathOf(name)));
  const rows = [];
  for (const { name, optimal } of chosen) {
    const problem = readMps(pathOf(name));
    const answers = await solveByAll(python, problem);
    rows.push(reportRow(report, `lp netlib ${name}`, answers, problem, optimal));
  }

  const [ginv, ...peers] = rows[0].map((_, k) => ({
    ...SOLVERS[k],
    runs: rows.map((row) => row[k]),
  }));
  for (const peer of peers) {
    const ratio = shiftedMean(peer.runs) / shiftedMean(ginv.runs);
    const target = chosen.length === all.length ? peer.target : undefined;
    report.ratio(`lp netlib, mean, ${peer.label}`, `${tally(ginv)}, ${tally(peer)}`, ratio, target);
  }
}

/** The optimum is the last one that a solver reports, which is HiGHS's if it has any. */
async function fits(bench) {
  for (const [form, make] of Object.entries(L1_FITS)) {
    const name = `lp L1 fit 10,000×20, ${form}`;
    if (!bench.wants(name)) continue;
    const problem = make(bench.size(10_000), 20);
    const answers = await solveByAll(await startPython(bench), problem);
    const optimal = answers.findLast(({ status }) => status === 'optimal')?.objective;
    reportRow(bench.report, name, answers, problem, optimal, bench.quick ? undefined : 1);
  }
}

module.exports = async (bench) => {
  await netlib(bench);
  await fits(bench);
};
