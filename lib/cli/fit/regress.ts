// `ginv solve table --target y`
import { hasConstant } from '../../fit/design/model';
import { reduce } from '../../fit/solve/reduce';
import { type Solution, solveReduced } from '../../fit/solve/solve';
import { nameOf } from '../../io/bytes/disk';
import { accumulatedRules, addOptionsFor } from '../../solve/stream/accumulator';
import { rankOptionsOf } from '../flags';
import { reading } from '../input/input';
import { loadLibrary } from '../library';
import { emitNamed } from '../output/output';
import { type SolveFlags, Solving } from '../solving';
import { listOf, say, sayWarnings, shapeOf } from '../terminal';
import { inFile, type ModelFlags, openProblem, policyOf } from './problem';
import { MOST_NAMED } from './report';

export type RegressionFlags = SolveFlags & ModelFlags;

export async function regress(path: string, options: RegressionFlags): Promise<void> {
  loadLibrary(options);
  const { method = 'auto', refine, plotKind } = options;
  const { scale } = addOptionsFor(rankOptionsOf(options));
  const keepsRows = refine || plotKind === 'pattern' || !accumulatedRules.method.accepts(method);
  const { table, model, ...reduction } = inFile(path, options, () => {
    const problem = openProblem(path, options);
    const onNote = (note: string): void => say(`${nameOf(path)}: ${note}`);
    const pass = { missing: policyOf(options), scale, keepsRows, onNote };
    return {
      ...problem,
      ...reading(path, (onProgress) => reduce(problem, { ...pass, onProgress })),
    };
  });
  const solving = new Solving(options);
  const { terms, judged, collinear, ...fit } = solving.run(
    (settings) => solveReduced(reduction, settings),
    (solution) => solution.terms.names,
  );

  const { names } = terms;
  const target = model.columns[model.target].name;
  const quality = Number.isNaN(fit.rSquared)
    ? `no R² as ${listOf([target])} is constant`
    : `${hasConstant(model) ? '' : 'uncentred '}R² ${fit.rSquared.toFixed(6)} for ${listOf([target])}`;
  solving.summarize(shapeOf({ rows: reduction.observations, cols: names.length }), fit, quality);
  sayWarnings(table.warnings);
  if (options.damp && model.hasIntercept) say('--damp shrinks the intercept too');
  sayCollinear(names, collinear);
  const fields = {
    ...fit,
    warnings: [...fit.warnings, ...table.warnings],
    collinear: collinear?.map(({ columns }) => columns.map((j) => names[j])) ?? null,
    target,
    names,
    coefficients: Object.fromEntries(names.map((name, k) => [name, fit.x[k]])),
  };
  await emitNamed({ names, values: fit.x }, fields, options);
  if (options.plot === undefined) return;
  const { X, tol } = judged();
  await solving.plot(path, X, fit, { tol });
}

function sayCollinear(names: readonly string[], collinear: Solution['collinear']): void {
  if (!collinear) say('collinear: too many columns to name; the table has far fewer rows');
  for (const { columns, redundant } of collinear ?? []) {
    const list = listOf(
      columns.map((j) => names[j]),
      MOST_NAMED,
    );
    if (columns.length === 1) say(`collinear: ${list} counts as a column of zeros`);
    else say(`collinear: ${list} (${redundant} redundant)`);
  }
  if (collinear?.some(({ columns }) => columns.length > 1)) {
    say('the data do not decide the coefficients of collinear columns; others fit as well');
  }
}
