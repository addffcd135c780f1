/* eslint-disable @typescript-eslint/no-require-imports -- only a terminal needs a thread */

import { isatty } from 'node:tty';
import type { Worker } from 'node:worker_threads';
import type { OnProgress, Progress } from '../../core/progress';
import { harmless } from '../../core/shielding';
import { type Status, StatusLine } from './status-line';

const WIDTH = 24;
const UPDATE_MILLISECONDS = 50;

let display: { readonly line: StatusLine; readonly painter: Worker } | undefined;
let tasks = 0;

export interface Bar {
  /** Missing when there is no terminal to show it on. */
  readonly onProgress?: OnProgress;
  /** Erases the line. */
  end(): void;
}

/** Shows `activity` and the time it has taken on standard error, if that is a terminal. */
export function startBar(activity: string): Bar {
  if (!isatty(2) || process.env.TERM === 'dumb') return { end: () => {} };
  const { line, painter } = (display ??= startPainter());
  const [task, startedAt] = [++tasks, Date.now()];
  const show = (text: string): void => {
    const status: Status = { task, text, startedAt, columns: process.stderr.columns || 80 };
    painter.postMessage(status);
  };
  line.handTo(task);
  show(activity);

  let shown = { stage: '', at: 0 };
  return {
    onProgress: harmless((progress: Progress) => {
      const at = performance.now();
      // A new stage always shows, as it may be the last word for a long time.
      if (progress.stage === shown.stage && at - shown.at < UPDATE_MILLISECONDS) return;
      shown = { stage: progress.stage, at };
      show(`${activity}: ${progressLine(progress)}`);
    }),
    end: () => line.handTo(0),
  };
}

export function withProgressBar<Result>(
  activity: string,
  work: (onProgress?: OnProgress) => Result,
): Result {
  const bar = startBar(activity);
  try {
    return work(bar.onProgress);
  } finally {
    bar.end();
  }
}

/** Lets `write` have the terminal to itself. The bar then goes on below. */
export function aboveBar(write: () => void): void {
  if (display) display.line.whileErased(write);
  else write();
}

function startPainter(): NonNullable<typeof display> {
  const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
  const line = new StatusLine();
  const painter = new Worker(require.resolve('./painter'), { workerData: line.memory });
  // The work goes on without a bar.
  painter.on('error', () => {});
  painter.unref();
  return { line, painter };
}

export function progressLine({ stage, done, total, residual }: Progress): string {
  const rest = residual === undefined ? '' : `, residual ${residual.toExponential(1)}`;
  if (!total) return `${stage} ${done || '…'}${rest}`;
  const filled = Math.round(WIDTH * Math.min(1, done / total));
  return `${stage} [${'#'.repeat(filled).padEnd(WIDTH, '.')}] ${done}/${total}${rest}`;
}
