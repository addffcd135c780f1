// `ginv fit`
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { GinvError } from '../../core/errors';
import { hasConstant } from '../../fit/design/model';
import { infer } from '../../fit/inference/statistics';
import type { PredictOptions } from '../../fit/interface';
import { summarize } from '../../fit/summary/summarize';
import type { Table } from '../../fit/summary/table';
import { joinLines } from '../../io/write/encode';
import type { Flags } from '../flags';
import { type Column, isFile } from '../input/columns';
import { reading } from '../input/input';
import { loadLibrary } from '../library';
import { send } from '../output/destination';
import { jsonLines } from '../output/json-lines';
import type { OutputFlags } from '../output/output';
import { checkPlot, emitPlot, type PlotFlags } from '../plot/request';
import { print, say, sayWarnings } from '../terminal';
import { inFile, isRepeatable, type ModelFlags, openProblem, policyOf } from './problem';
import { reportLines } from './report';
import { axisOf, held, predictionsFor, residualsOf, type RowResults } from './rows';
import { sendColumns, tableDestination, termColumns } from './tables';

interface FitFlags
  extends ModelFlags, OutputFlags, PlotFlags, PredictOptions, Pick<Flags, 'threads'> {
  readonly predictors?: readonly Column[];
  readonly predict?: string;
  readonly residuals?: string;
}

export async function runFit(path: string, given: FitFlags): Promise<void> {
  const options = { ...given, columns: given.predictors ?? given.columns };
  checkFlags(path, options);
  const output = tableDestination(options.output, '-o');
  const residuals =
    options.residuals === undefined
      ? undefined
      : tableDestination(options.residuals, '--residuals');
  loadLibrary(options);

  const { statistics, fitted, table, rows } = inFile(path, options, () => fitFile(path, options));
  const predicted =
    options.predict === undefined ? undefined : predictionsFor(fitted, options.predict, options);
  const warnings = [...statistics.warnings, ...(predicted?.warnings ?? [])];
  const fields = { ...statistics, warnings, predictions: predicted?.columns };
  const asJson = (): Iterable<string> => joinLines(jsonLines(fields));
  const { model } = fitted.basis;
  const report = reportLines(statistics, { isCentred: hasConstant(model) });

  // The report yields standard output to a table, so that the table can be piped.
  if (options.json) await print(asJson());
  else if (tablesOnOutput(options) === 0) await print(joinLines(report));
  else for (const line of report) say(line);
  sayWarnings(warnings);
  if (output.format === 'json') await send(output, asJson);
  else if (options.output !== undefined || (predicted && !options.json)) {
    await sendColumns(output, predicted ? { ...predicted.columns } : termColumns(statistics.terms));
  }
  if (!rows) return;
  const { line, observed, residual } = rows;
  if (residuals) await sendColumns(residuals, { line, observed, fitted: rows.fitted, residual });
  await emitPlot(path, options, (charts) =>
    charts.fitChart(statistics, rows, axisOf(fitted, table, rows)),
  );
}

/** Residuals take a second pass, for which a file is read again and a pipe is held. */
export function fitFile(
  path: string,
  options: FitFlags,
): ReturnType<typeof infer> & { table: Table; rows?: RowResults } {
  const wantsRows = (options.residuals ?? options.plot) !== undefined;
  const { table: stream, model } = openProblem(path, options);
  const table = wantsRows && !isRepeatable(path, options) ? held(stream) : stream;
  const summarized = reading(path, (onProgress) =>
    summarize(table, model, { missing: policyOf(options), onProgress }),
  );
  const { statistics, fitted } = infer(summarized);
  const count = statistics.rows + summarized.dropped + summarized.weightless;
  const again = (): Table =>
    table === stream ? openProblem(path, options, 'withheld').table : table;
  return {
    statistics: { ...statistics, warnings: [...stream.warnings, ...statistics.warnings] },
    fitted,
    table,
    rows: wantsRows ? residualsOf(fitted, again(), count) : undefined,
  };
}

function tablesOnOutput({ predict, output, residuals, json }: FitFlags): number {
  const isPrinted = output === '-' || (output === undefined && predict !== undefined && !json);
  return Number(isPrinted) + Number(residuals === '-');
}

function checkFlags(path: string, options: FitFlags): void {
  const refuse = (message: string): never => {
    throw new GinvError('ERR_OPTION', message);
  };
  const { predict, output, residuals } = options;
  checkPlot(options);
  if ((options.level ?? options.interval) !== undefined && predict === undefined) {
    refuse('--level and --interval need --predict FILE');
  }
  if (predict === '-' && [path, options.weights].includes('-'))
    refuse('standard input can be read only once; name a file');
  if (tablesOnOutput(options) + Number(options.json ?? false) > 1)
    refuse('two results want standard output; name a file for one');
  const files = [path, predict, output, residuals].map(identityOf);
  const clash = [2, 3].find((k) => files[k] !== undefined && files.indexOf(files[k]) < k);
  if (clash)
    refuse(
      `${clash === 2 ? output : residuals} is already an input or an output; choose another name`,
    );
}

function identityOf(path: string | undefined): string | undefined {
  if (path === undefined || path === '-') return undefined;
  if (!isFile(path)) return resolve(path);
  const { dev, ino } = statSync(path);
  return `${dev} ${ino}`;
}
