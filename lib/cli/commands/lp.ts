import { type Command, Option } from 'commander';
import { MPS_FORMATS, type MpsOptions } from '../../io/mps/interface';
import { readMpsFile } from '../../io/mps/read';
import { LINEAR_SOLVERS, LP_STARTS, type LpOptions, type LpProgress } from '../../lp/options';
import { finish, type Flags, flags, nonNegative } from '../flags';
import { reading } from '../input/input';
import { loadLibrary } from '../library';
import { checkOutput, emitNamed, type OutputFlags, outputFlags } from '../output/output';
import { checkPlot, emitPlot, type PlotFlags, plotFlags } from '../plot/request';
import { withProgressBar } from '../progress/bar';
import { History } from '../progress/history';
import { iterationLog } from '../progress/iteration-log';
import { NO_ANSWER, say, shapeOf, timed } from '../terminal';

type LpFlags = Flags & OutputFlags & PlotFlags & MpsOptions & LpOptions;

export function define(command: Command): void {
  command
    .argument('<file>', 'an MPS file, gzipped or not')
    .option('--relax', 'leave out integrality and other content that is not linear')
    .addOption(
      new Option('--format <name>', 'the kind of MPS; auto if not given').choices(MPS_FORMATS),
    )
    .addOption(
      new Option('--linear-solver <name>', 'how to find each step; auto if not given').choices(
        LINEAR_SOLVERS,
      ),
    )
    .addOption(
      new Option('--start <name>', 'the first point; mehrotra if not given').choices(LP_STARTS),
    )
    .option('--tol <number>', 'the relative duality gap to reach; 1e-8 if not given', nonNegative)
    .option('--max-iterations <count>', 'the most steps to take', nonNegative)
    .option('--time-limit <seconds>', 'the most time to take, reading aside', nonNegative)
    .option('--no-presolve', 'solve the problem without simplifying it first')
    .action(lp);
  const plot = plotFlags(
    'the convergence, or the pattern of the constraints',
    'convergence',
    'pattern',
  );
  finish(
    command,
    [flags.threads, flags.limit, ...outputFlags, ...plot],
    'lp diet.mps --plot steps.svg',
    'lp schedule.mps.gz --relax --time-limit 60 -o plan.csv',
    'lp degen2.mps --linear-solver greville --json',
  );
}

async function lp(path: string, options: LpFlags): Promise<void> {
  checkOutput(options);
  checkPlot(options);
  const { relax, format } = options;
  const problem = reading(path, () => readMpsFile(path, { relax, format, onNote: say }, '--relax'));
  const { solveLp } = loadLibrary(options);
  const { linearSolver, start, tol, maxIterations, timeLimit, presolve } = options;
  const settings = { linearSolver, start, tol, maxIterations, timeLimit, presolve };
  const log = process.stderr.isTTY ? iterationLog(say) : undefined;
  const history = new History();
  const onProgress = (step: LpProgress): void => {
    log?.(step);
    history.addLpStep(step);
  };
  const [result, time] = timed(() =>
    withProgressBar('solving', () => solveLp(problem, { ...settings, onProgress })),
  );

  const { name, sense, A, colNames, rowNames, relaxed } = problem;
  const isOptimal = result.status === 'optimal';
  const objective = isOptimal ? `, ${sense} ${Number(result.objective.toPrecision(10))}` : '';
  say(`${shapeOf(A)}, ${result.status}${objective}, after ${result.iterations} steps in ${time}`);
  if (result.advice) say(result.advice);
  history.addLpResult(result);
  if (!isOptimal) process.exitCode = NO_ANSWER;

  // A table has no place for the status, so it must not hold a point that is no solution.
  const solution = isOptimal ? { names: colNames, values: result.x } : undefined;
  await emitNamed(solution, { name, sense, relaxed, ...result, colNames, rowNames }, options);
  await emitPlot(path, options, (charts) =>
    options.plotKind === 'pattern'
      ? charts.patternChart(A)
      : charts.convergenceChart(history, {
          ...result,
          measure: 'relative error before the step',
          tol: tol ?? 1e-8,
        }),
  );
}
