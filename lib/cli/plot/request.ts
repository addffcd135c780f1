/* eslint-disable @typescript-eslint/no-require-imports -- only `--plot` loads the charts */

import { basename } from 'node:path';
import { Option } from 'commander';
import { GinvError } from '../../core/errors';
import { within } from '../../io/contents';
import { nameOf } from '../../io/bytes/disk';
import { checkWritable } from '../../io/bytes/draft';
import { withProgressBar } from '../progress/bar';
import { writeWholeFile } from '../output/write-file';
import type { Chart } from './chart';

export type PlotKind = 'pattern' | 'singular-values' | 'convergence' | 'balance';
export type Charts = typeof import('./charts');

export interface PlotFlags {
  readonly plot?: string;
  readonly plotKind?: PlotKind;
}

/** `--plot`, and `--plot-kind` where there is a choice. */
export function plotFlags(shows: string, ...kinds: PlotKind[]): Option[] {
  const plot = new Option('--plot <file.svg>', `draw ${shows}`);
  const kind = new Option('--plot-kind <name>', 'what to draw').choices(kinds);
  return (kinds.length > 0 ? [plot, kind] : [plot]).map((flag) => flag.helpGroup('Output:'));
}

/** Refuses a bad `--plot` before the work rather than after it. */
export function checkPlot({ plot, plotKind }: PlotFlags): void {
  if (plot === undefined) {
    if (plotKind !== undefined) throw new GinvError('ERR_OPTION', '--plot-kind needs --plot FILE');
  } else if (/\.svg$/i.test(plot)) {
    within(plot, () => checkWritable(plot));
  } else {
    throw new GinvError('ERR_OPTION', `--plot: expected a name that ends in .svg, got ${plot}`);
  }
}

/** Draws a chart of the file `source`, if one was asked for. */
export async function emitPlot(
  source: string,
  { plot }: PlotFlags,
  choose: (charts: Charts) => Chart,
): Promise<void> {
  if (plot === undefined) return;
  const charts = require('./charts') as Charts;
  const chart = withProgressBar('plotting', () => within(plot, () => choose(charts)));
  await writeWholeFile(plot, [await charts.toSvg(chart, basename(nameOf(source)))]);
}
