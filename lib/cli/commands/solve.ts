import { type Command, Option } from 'commander';
import type { DenseMatrix } from '../../core/block';
import { GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import type { LstsqResult } from '../../solve/lstsq-result';
import { LSTSQ_METHODS, PRECONDITIONERS, SOLVERS } from '../../solve/options';
import {
  type ConstraintFlags,
  constraintFlags,
  isConstrained,
  solveConstrained,
} from '../constrained';
import { regress, type RegressionFlags, regressWithin } from '../fit/regress';
import { finish, flags, nonNegative, rankFlags, rankOptionsOf } from '../flags';
import { parseColumn } from '../input/columns';
import { openInput, realIn, whole } from '../input/input';
import { choiceFlags, dateOrderFlag, inputFlags, rhsVariableFlag } from '../input/input-flags';
import { checkInputs, readRightHandSides } from '../input/second-input';
import { openWeights, weightFlags } from '../input/weights';
import { asArgument, loadLibrary } from '../library';
import { checkOutput, outputFlags } from '../output/output';
import { checkPlot, plotFlags } from '../plot/request';
import { type SolveFlags, Solving } from '../solving';
import { solveTall } from '../tall/solve';
import { holdUnlessTall } from '../tall/table';
import { shapeOf } from '../terminal';
import { asFlag } from '../wording';

const ITERATIVE = { method: 'iterative' };

export function define(command: Command): void {
  command
    .argument('<A>', 'the file that holds the matrix')
    .argument('[b]', "the file of right-hand sides, one per column; else those in A's file")
    .addOption(
      new Option('--method <name>', 'how to solve; auto if not given').choices(LSTSQ_METHODS),
    )
    .option('--refine', 'refine x with residuals in doubled precision')
    .option('--damp <number>', 'minimise ‖Ax − b‖² + damp²‖x‖² (ridge regression)', nonNegative)
    .addOption(
      new Option('--solver <name>', 'the iterative solver').choices(SOLVERS).implies(ITERATIVE),
    )
    .addOption(
      new Option('--preconditioner <name>', 'its preconditioner')
        .choices(PRECONDITIONERS)
        .implies(ITERATIVE),
    )
    .addOption(
      new Option('--max-iterations <count>', 'the most steps to take')
        .argParser(nonNegative)
        .implies(ITERATIVE),
    )
    .action(solve);
  const regression = [
    new Option(
      '--target <column>',
      'fit this column of A by the others; a name, or a number from 1',
    )
      .argParser(parseColumn)
      .conflicts('rhsVariable'),
    new Option('--intercept', 'add a constant term'),
    ...choiceFlags(),
  ].map((option) => option.helpGroup('Regression:'));
  const plot = plotFlags(
    'the singular values of A with the cut, or the convergence of an iteration',
    'singular-values',
    'convergence',
    'pattern',
  );
  finish(
    command,
    [
      ...weightFlags,
      ...rankFlags,
      flags.threads,
      flags.limit,
      ...regression,
      ...constraintFlags,
      ...outputFlags,
      ...plot,
      rhsVariableFlag,
      ...inputFlags,
      dateOrderFlag,
    ],
    'solve A.mtx b.mtx -o x.mtx',
    'solve problem.mat --json',
    'solve A.csv b.csv --lower 0 --constraints C.csv --row-upper limits.csv',
    'solve houses.csv --target price --intercept --columns area,rooms',
    'solve readings.csv y.csv --scale --weights w.csv',
    'solve data.mat --variable X --rhs-variable y --damp 0.1',
    'solve huge.mtx.gz b.mtx --method iterative --tol 1e-10 --plot steps.svg',
    'solve design.csv response.csv --tol 0 --refine',
  );
}

async function solve(
  aPath: string,
  bPath: string | undefined,
  options: SolveFlags & ConstraintFlags & Partial<RegressionFlags>,
): Promise<void> {
  checkOutput(options);
  checkPlot(options);
  const { target } = options;
  if (options.plotKind === 'convergence' && options.method !== 'iterative') {
    throw new GinvError('ERR_OPTION', '--plot-kind convergence needs --method iterative');
  }
  if (target !== undefined && bPath !== undefined) {
    throw new GinvError('ERR_OPTION', `--target takes b from ${aPath}; leave out ${bPath}`);
  }
  const hasConstraints = isConstrained([aPath, bPath], options);
  if (target !== undefined && hasConstraints) return regressWithin(aPath, { ...options, target });
  if (target !== undefined) return regress(aPath, { ...options, target });
  const stray = (['intercept', 'exclude', 'categorical', 'dateOrder'] as const).find(
    (name) => options[name],
  );
  if (stray) throw new GinvError('ERR_OPTION', `--${asFlag(stray)} needs --target COLUMN`);

  checkInputs(aPath, bPath, options);
  const input = openInput(aPath, options);
  const problem =
    bPath !== undefined && options.plot === undefined && !hasConstraints
      ? holdUnlessTall(aPath, input, options)
      : whole(input);
  const held =
    'A' in problem
      ? { A: problem.A, b: readRightHandSides(input, problem.A, aPath, bPath, options) }
      : await solveTall(aPath, input, problem, bPath as string, options);
  if (!held) return;
  const { A, b } = held;
  const weights = openWeights([aPath, bPath], options)?.takeAll(A.rows);
  if (hasConstraints) {
    const real = { A: realIn(aPath, A), B: realIn(bPath ?? aPath, b) as Matrix };
    return solveConstrained({ ...real, weights }, options);
  }
  const { lstsq } = loadLibrary(options);
  const solving = new Solving(options);
  const result = solving.run((settings) =>
    lstsq(asArgument(A), asArgument(b), { ...settings, weights }),
  );
  solving.summarize(shapeOf(A), result);
  await solving.emit(result as LstsqResult<DenseMatrix>);
  const tol = options.method === 'iterative' ? undefined : options.tol;
  await solving.plot(aPath, A, result, { ...rankOptionsOf(options), tol, weights });
}
