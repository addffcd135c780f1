import { emitNamed, type OutputFlags } from '../output/output';
import { listOf, say } from '../terminal';
import type { Fit } from '../../fit/fit';
import type { Model } from '../../fit/model';

const MOST_NAMED = 50;

/** The part of the summary that only a model has. */
export function qualityOf({ hasIntercept, targetName }: Model, { rSquared }: Fit): string {
  if (Number.isNaN(rSquared)) return `no R² as ${listOf([targetName])} is constant`;
  return `${hasIntercept ? '' : 'uncentred '}R² ${rSquared.toFixed(6)} for ${listOf([targetName])}`;
}

export function sayCollinear({ names }: Model, { collinear }: Fit): void {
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

export function emitFit(model: Model, fit: Fit, options: OutputFlags): Promise<void> {
  const { names, targetName: target } = model;
  const fields = {
    ...fit,
    judged: undefined,
    target,
    names,
    coefficients: Object.fromEntries(names.map((name, k) => [name, fit.x[k]])),
    collinear: fit.collinear?.map(({ columns }) => columns.map((j) => names[j])) ?? null,
  };
  return emitNamed({ names, values: fit.x }, fields, options);
}
