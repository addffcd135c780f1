// `ginv solve table --target y`
import { existsSync, statSync } from 'node:fs';
import { asColumn, view } from '../../core/block';
import { describe, misuse } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import { densified } from '../../core/operand';
import { fitDesign } from '../../fit/fit';
import { checkedWeights, type Design, designOf, type Model, modelOf } from '../../fit/model';
import { nameOf } from '../../io/bytes/disk';
import { within } from '../../io/contents';
import { copy } from '../../kernels/rearrange';
import { type AddOptions, addOptionsFor } from '../../solve/stream/accumulator';
import { Survey } from '../../solve/stream/survey';
import { TallQr } from '../../solve/stream/tall-qr';
import { inUnits, toEquationUnits } from '../../solve/units';
import { rankOptionsOf } from '../flags';
import { type Column, parseColumn } from '../input/columns';
import { type Input, openInput, whole } from '../input/input';
import { openWeights } from '../input/weights';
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
  const { model, design, weights } = readDesign(path, options);
  const solving = new Solving(options);
  const fit = solving.run((settings) => fitDesign(design, { ...settings, weights }), model.names);

  const shape = shapeOf({ rows: design.observations, cols: design.X.cols });
  solving.summarize(shape, fit, qualityOf(model, fit));
  if (options.damp && model.hasIntercept) say('--damp shrinks the intercept too');
  sayCollinear(model, fit);
  await emitFit(model, fit, options);
  await solving.plot(path, fit.judged.X, fit, { tol: fit.judged.tol });
}

interface Reading {
  readonly model: Model;
  readonly design: Design;
  /** Unless the design has taken them in. */
  readonly weights?: Float64Array;
}

/** The only step that sees the rows of the table. */
function readDesign(path: string, options: RegressionFlags): Reading {
  const { input, model } = openModel(path, options);
  const file = openWeights(
    [path],
    model.weights === undefined ? options : { ...options, weights: undefined },
  );
  const weightsIn = (block: Matrix, before: number): Float64Array | undefined =>
    model.weights === undefined
      ? file?.take(block.rows)
      : checkedWeights('--weights', block.column(model.weights), before);
  const table =
    options.plotKind === 'pattern' ? whole(input) : holdUnlessTall(path, input, options);

  let reading: Reading;
  if ('A' in table) {
    const all = within(nameOf(path), () => densified(table.A));
    const design = within(nameOf(path), () => designOf(all, model));
    reading = { model, design, weights: weightsIn(all, 0) };
  } else {
    const { scale } = addOptionsFor(rankOptionsOf(options));
    const adding = (block: Matrix, before: number): AddOptions => ({
      scale,
      weights: weightsIn(block, before),
    });
    reading = { model, design: reducedDesign(path, table, model, adding) };
  }
  file?.finish(reading.design.observations);
  return reading;
}

/** `--weights` is a file if there is one of that name, unless a column that is read has it too. */
function openModel(path: string, options: RegressionFlags): { input: Input; model: Model } {
  const { target, weights, intercept = false } = options;
  const named = weights === undefined ? undefined : parseColumn(weights);
  const isFile = weights !== undefined && isReadable(weights);
  // With a choice of columns, the weights and the target are read as the last of them.
  const last = [...new Set(named === undefined || isFile ? [target] : [named, target])];
  const columns = options.columns && [
    ...options.columns.filter((column) => !last.includes(column)),
    ...last,
  ];
  const input = openInput(path, { ...options, columns });
  const heading = { ...input, cols: 'blocks' in input ? input.cols : input.A.cols };
  const find = (wanted: Column, flag: string): number =>
    columns && last.includes(wanted)
      ? heading.cols - last.length + last.indexOf(wanted)
      : findTarget(heading, wanted, flag);

  return within(nameOf(path), () => {
    const isColumn = named !== undefined && (!isFile || heading.columnNames?.includes(`${named}`));
    const [y, w] = [find(target, '--target'), isColumn ? find(named, '--weights') : undefined];
    if (w === y)
      throw misuse('ERR_OPTION', '--weights', 'a column other than the target', describe(named));
    return { input, model: modelOf(heading, y, intercept, w) };
  });
}

function isReadable(path: string): boolean {
  return path === '-' || (existsSync(path) && !statSync(path).isDirectory());
}

/** The triangular factor of the weighted design, which has the same fit. */
function reducedDesign(
  path: string,
  table: TallTable,
  model: Model,
  optionsFor: (block: Matrix, before: number) => AddOptions,
): Design {
  const n = model.names.length;
  const qr = new TallQr(n + 1);
  const survey = new Survey();
  let before = 0;
  const observations = eachBlock(path, table, (block) => {
    const { X, y } = designOf(block, model);
    const options = optionsFor(block, before);
    const { S, units } = inUnits(X, options);
    survey.add(X, S, options, () => copy(view(qr.triangle, 0, 0, n, n)));
    qr.add(S, toEquationUnits(asColumn(y), units));
    before += block.rows;
  });
  const R = qr.triangle;
  const { hasIntercept } = model;
  return { X: copy(view(R, 0, 0, n + 1, n)), y: R.column(n), observations, hasIntercept, survey };
}
