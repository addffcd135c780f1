// One tall problem as a tree: a leaf turns a file into the triangular factor of its [A b], a branch
// merges the factors of its children, and the root solves too.
import { posix } from 'node:path';
import { describe, GinvError, misuse } from '../../../core/errors';
import type { Matrix } from '../../../core/matrix';
import { callback, checkOptions, flag, type Rule, type Rules, text } from '../../../core/options';
import { signalRule } from '../../../core/signal';
import { COLUMN_RULES } from '../../../io/columns/open';
import { TABLE_RULES } from '../../../io/table/options';
import { refuseTwoTolerances } from '../../../solve/options';
import { accumulatedRules, addOptionsFor } from '../../../solve/stream/accumulator';
import { decode, encodeAsText } from '../encoding';
import type { ShardOptions, ShardResult } from '../interface';
import type { ShardReport } from '../protocol';
import { wholeWithin } from '../settings';
import type { Client } from './client';
import type { Tree } from './jobs';

const column: Rule = {
  expected: 'the name or index of a column',
  accepts: (value) =>
    typeof value === 'string' || (Number.isSafeInteger(value) && (value as number) >= 0),
};

const rules: Rules<ShardOptions> = {
  target: column,
  weights: column,
  intercept: flag,
  fanIn: wholeWithin(2, 1024),
  signal: signalRule,
  onProgress: callback,
  ...accumulatedRules,
  variable: text,
  ...TABLE_RULES,
  exclude: COLUMN_RULES.exclude,
  categorical: COLUMN_RULES.categorical,
  dateOrder: COLUMN_RULES.dateOrder,
};

export async function lstsqShards(
  client: Client,
  paths: readonly string[],
  options: ShardOptions = {},
): Promise<ShardResult<Float64Array | Matrix>> {
  checkPaths(paths);
  checkOptions(options, rules);
  refuseTwoTolerances(options);
  const { fanIn = 8, signal, onProgress, onNote, ...forWorkers } = options;
  const { tol, rtol, precision, scale, damp, method, ...rest } = forWorkers;
  // A worker of an earlier release refuses an option that it does not know, even if undefined.
  const forRoot = Object.entries({ tol, rtol, precision, scale, damp, method }).filter(
    ([, value]) => value !== undefined,
  );
  const [reading, solving] = [
    { ...rest, ...addOptionsFor(options) },
    Object.fromEntries(forRoot),
  ].map((part) => encodeAsText({ options: part }, client.settings.maxBytes));

  function plan(first: number, count: number, isRoot: boolean = false): Tree {
    if (count === 1 && !isRoot) {
      return { task: { kind: 'shard', index: first, path: paths[first], options: reading } };
    }
    let span = 1;
    while (span * fanIn < count) span *= fanIn;
    const children = Array.from({ length: Math.ceil(count / span) }, (_, k) =>
      plan(first + k * span, Math.min(span, count - k * span)),
    );
    return { task: { kind: isRoot ? 'solve' : 'merge', first, count, options: solving }, children };
  }

  const control = { signal, onNote, onProgress: onProgress && tally(paths.length, onProgress) };
  const answer = await client.send(plan(0, paths.length, true), control);
  const result = decode(answer.body)[0] as ShardResult<Float64Array | Matrix>;
  if (result.state) return result;
  return Object.defineProperty(result, 'state', {
    enumerable: false,
    get() {
      throw new GinvError('ERR_TOO_LARGE', 'the categories give too many terms for a dense state');
    },
  });
}

function checkPaths(paths: readonly string[]): void {
  if (!Array.isArray(paths) || paths.length === 0) {
    throw misuse('ERR_TYPE', 'paths', 'an array of one or more file names', describe(paths));
  }
  const seen = new Map<string, number>();
  for (const [k, path] of paths.entries()) {
    if (typeof path !== 'string') {
      throw misuse('ERR_TYPE', `paths[${k}]`, 'the name of a file', describe(path));
    }
    const earlier = seen.get(posix.normalize(path));
    if (earlier !== undefined) {
      const message = `paths[${k}]: ${path} is paths[${earlier}] again; its rows would count twice`;
      throw new GinvError('ERR_OPTION', message);
    }
    seen.set(posix.normalize(path), k);
  }
}

/** Sums the reports of the leaves. A shard that is read again does not count again. */
function tally(
  total: number,
  onProgress: NonNullable<ShardOptions['onProgress']>,
): (report: ShardReport) => void {
  const rowsOf = new Float64Array(total);
  const finished = new Set<number>();
  let rows = 0;
  return ({ stage, index, done }) => {
    rows += Math.max(0, done - rowsOf[index]);
    rowsOf[index] = Math.max(done, rowsOf[index]);
    if (stage === 'factored') finished.add(index);
    onProgress({ stage: 'shards', done: finished.size, total, rows });
  };
}
