// `ginv solve table --target y`
import { asColumn, view } from '../../core/block';
import { densified } from '../../core/operand';
import { fitDesign } from '../../fit/fit';
import { type Design, designOf, type Model, modelOf } from '../../fit/model';
import { nameOf } from '../../io/bytes/disk';
import { within } from '../../io/contents';
import { copy } from '../../kernels/rearrange';
import { TallQr } from '../../solve/stream/tall-qr';
import type { Column } from '../input/columns';
import { openInput, whole } from '../input/input';
import { loadLibrary } from '../library';
import { type SolveFlags, Solving } from '../solving';
import { eachBlock, holdUnlessTall, type TallTable } from '../tall/table';
import { say, shapeOf } from '../terminal';
import { emitFit, qualityOf, sayCollinear } from './report';
import { findTarget } from './target';

export interface RegressionFlags extends SolveFlags {
  readonly target: Column;
  readonly intercept?: boolean;
}

export async function regress(path: string, options: RegressionFlags): Promise<void> {
  loadLibrary(options);
  const { model, design } = readDesign(path, options);
  const solving = new Solving(options);
  const fit = solving.run((settings) => fitDesign(design, settings));

  const shape = shapeOf({ rows: design.observations, cols: design.X.cols });
  solving.summarize(shape, fit, qualityOf(model, fit));
  if (options.damp && model.hasIntercept) say('--damp shrinks the intercept too');
  sayCollinear(model, fit);
  await emitFit(model, fit, options);
  await solving.plot(path, fit.judged.X, fit, fit.judged.tol);
}

/** The only step that sees the rows of the table. */
function readDesign(path: string, options: RegressionFlags): { model: Model; design: Design } {
  const { target, intercept = false } = options;
  // With a choice of columns, the target is read as the last of them.
  const chosen = options.columns?.filter((column) => column !== target);
  const input = openInput(path, { ...options, columns: chosen && [...chosen, target] });
  const heading = { ...input, cols: 'blocks' in input ? input.cols : input.A.cols };
  const model = within(nameOf(path), () =>
    modelOf(heading, chosen ? heading.cols - 1 : findTarget(heading, target), intercept),
  );
  const table =
    options.plotKind === 'pattern' ? whole(input) : holdUnlessTall(path, input, options);
  const design =
    'A' in table
      ? within(nameOf(path), () => designOf(densified(table.A), model))
      : reducedDesign(path, table, model);
  return { model, design };
}

/** The triangular factor of the design, which has the same fit. */
function reducedDesign(path: string, table: TallTable, model: Model): Design {
  const { hasIntercept, predictors, target } = model;
  const n = model.names.length;
  const qr = new TallQr(n + 1);
  const observations = eachBlock(path, table, (block) => {
    const ones = hasIntercept ? [asColumn(new Float64Array(block.rows).fill(1))] : [];
    qr.add(...ones, ...[...predictors, target].map((j) => asColumn(block.column(j))));
  });
  const R = qr.triangle;
  return { X: copy(view(R, 0, 0, n + 1, n)), y: R.column(n), observations, hasIntercept };
}
