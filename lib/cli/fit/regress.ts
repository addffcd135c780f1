// `ginv solve table --target y`
import { asColumn } from '../../core/block';
import type { Matrix } from '../../core/matrix';
import { hasConstant } from '../../fit/design/model';
import { basisOf, termsOf } from '../../fit/design/terms';
import { wholeDesign } from '../../fit/solve/design';
import { reduce, type Reducing } from '../../fit/solve/reduce';
import { type Solution, solveReduced } from '../../fit/solve/solve';
import type { Problem } from '../../fit/summary/weights';
import { nameOf } from '../../io/bytes/disk';
import { accumulatedRules, addOptionsFor } from '../../solve/stream/accumulator';
import { type ConstraintFlags, solveConstrained } from '../constrained';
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
  const { table, model, ...reduction } = readReduced(path, options, { scale, keepsRows });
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

/** The same under constraints. The rows are kept, as only they show how much of a column is rounding. */
export function regressWithin(
  path: string,
  options: RegressionFlags & ConstraintFlags,
): Promise<void> {
  loadLibrary(options);
  const { table, model, summary, rows } = readReduced(path, options, { keepsRows: true });
  sayWarnings(table.warnings);
  const { names, cells } = termsOf(basisOf(summary));
  const { X, y } = wholeDesign(model, cells, rows as Matrix);
  const intercept = cells.findIndex(({ effect }) => model.effects[effect].length === 0);
  const terms = { names, intercept: model.hasIntercept ? intercept : -1 };
  return solveConstrained({ A: X, B: asColumn(y), terms }, options);
}

function readReduced(
  path: string,
  options: RegressionFlags,
  settings: Pick<Reducing, 'scale' | 'keepsRows'>,
): Problem & ReturnType<typeof reduce> {
  return inFile(path, options, () => {
    const problem = openProblem(path, options);
    const onNote = (note: string): void => say(`${nameOf(path)}: ${note}`);
    const pass = { ...settings, missing: policyOf(options), onNote };
    return {
      ...problem,
      ...reading(path, (onProgress) => reduce(problem, { ...pass, onProgress })),
    };
  });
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
