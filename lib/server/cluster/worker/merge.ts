// A branch of the tree. Each factor comes with the list of its shards, so a branch can prove that
// it has every one of its own exactly once, whatever happened to the jobs below it.
import { describe, GinvError } from '../../../core/errors';
import type { Matrix } from '../../../core/matrix';
import { fromPortable, type Portable, toPortable } from '../../../fit/design/portable';
import { solveReduced } from '../../../fit/solve/solve';
import { stateOf, surveyIn } from '../../../fit/solve/state';
import type { Summary } from '../../../fit/summary/accumulator';
import { merged } from '../../../fit/summary/merge';
import type { TypedColumn } from '../../../io/columns/interface';
import { within } from '../../../io/contents';
import { type AccumulatedOptions, lstsqAccumulator } from '../../../solve/stream/accumulator';
import type { SavedLstsq } from '../../../solve/stream/saved';
import { decode } from '../encoding';
import type { ShardResult } from '../interface';
import type { MergeTask } from '../protocol';

/** The factor of a run of shards. */
export interface Part {
  /** The index of the first of them. */
  readonly first: number;
  readonly shards: readonly { path: string; identity: string; inode?: string; rows: number }[];
  /** Of the files, target included. */
  readonly heading: { readonly cols: number; readonly header?: readonly string[] };
  /** Of A. */
  readonly columnNames?: string[];
  /** Missing if there are categories, whose columns only the root can know. */
  readonly state?: SavedLstsq;
  /** Missing without a target, or from a worker of an earlier release. `state` then serves alone. */
  readonly summary?: Portable<Summary>;
  readonly warnings?: readonly string[];
}

/** Where categories give more terms than this, a state is too large to send unasked. */
const MOST_SAVED_TERMS = 1000;

export function mergeParts(task: MergeTask, encoded: readonly string[]): Part {
  // In the order of the paths, so that rounding does not depend on which worker finished first.
  const parts = encoded.map((text) => decode(text)[0] as Part).sort((a, b) => a.first - b.first);
  checkComplete(task, parts);
  const shards = parts.flatMap((part) => part.shards);
  checkDistinct(shards);
  const summaries = parts.map(({ summary }) => summary && fromPortable<Summary>(summary));
  const columns = summaries.map((summary) => summary?.model.columns);
  const signatures = new Set(
    columns.map((list) => JSON.stringify(list?.map(({ name, kind }) => [name, kind]))),
  );
  const areAlike = signatures.size === 1 && summaries[0] !== undefined;
  parts.forEach((part, k) =>
    within(part.shards[0].path, () => {
      checkKinds(columns[k], columns[0], parts[0].shards[0].path);
      checkHeading(part, parts[0]);
    }),
  );
  const accumulator = lstsqAccumulator();
  for (const part of parts) {
    within(part.shards[0].path, () => {
      if (part.state) accumulator.merge(part.state);
      else if (!areAlike) {
        const message =
          'with categories, all shards need the same columns, and workers of one release';
        throw new GinvError('ERR_SHAPE', message);
      }
    });
  }
  return {
    ...parts[0],
    shards,
    state: parts[0].state && accumulator.save(),
    summary: areAlike ? toPortable(merged(summaries as Summary[])) : undefined,
    warnings: distinct(parts.flatMap(({ warnings = [] }) => warnings)),
  };
}

/** What many shards say in the same words is said for the first. */
function distinct(warnings: readonly string[]): string[] {
  const gist = (warning: string): string =>
    warning.slice(warning.indexOf(': ')).replace(/such as .*/s, '');
  return [
    ...new Map(warnings.toReversed().map((warning) => [gist(warning), warning])).values(),
  ].reverse();
}

export function solvePart(
  task: MergeTask,
  part: Part,
): Omit<ShardResult<Float64Array | Matrix>, 'state'> & Pick<Part, 'state'> {
  const { state, shards, columnNames, warnings = [] } = part;
  const options = decode(task.options)[0] as AccumulatedOptions;
  const shardRows = shards.map(({ rows }) => rows);
  const rows = shardRows.reduce((sum, count) => sum + count);
  if (!part.summary) {
    const result = lstsqAccumulator(state).solve(options);
    return {
      ...result,
      warnings: [...result.warnings, ...warnings],
      rows,
      shardRows,
      columnNames,
      state,
    };
  }
  const summary = fromPortable<Summary>(part.summary);
  const solution = solveReduced({ summary, survey: state && surveyIn(state) }, options);
  const { x, rank, residualNorm, method, status, iterations, minimumNorm } = solution;
  return {
    ...{ x, rank, residualNorm, method, status, iterations, minimumNorm, rows, shardRows },
    warnings: [...solution.warnings, ...warnings],
    columnNames: columnNames && solution.terms.names,
    state: state ?? (x.length <= MOST_SAVED_TERMS ? stateOf(summary, rows) : undefined),
  };
}

/** Each shard judges its columns by its own rows, and a short one may come to another answer. */
function checkKinds(
  own: readonly TypedColumn[] = [],
  others: readonly TypedColumn[] = [],
  path: string,
): void {
  const byName = new Map(others.map((column) => [column.name, column]));
  for (const { name, kind, dateOrder } of own) {
    const other = byName.get(name);
    if (!other) continue;
    if (kind !== other.kind) {
      const remedy = 'settle it with the option categorical or exclude';
      throw new GinvError(
        'ERR_SHAPE',
        `its column ${describe(name)} is a ${kind}, but in ${path} a ${other.kind}; ${remedy}`,
      );
    }
    if (dateOrder && other.dateOrder && dateOrder !== other.dateOrder) {
      const clash = `are in the order ${dateOrder}, but in ${path} ${other.dateOrder}`;
      throw new GinvError('ERR_SHAPE', `the dates of its column ${describe(name)} ${clash}`);
    }
  }
}

function checkComplete({ first, count }: MergeTask, parts: readonly Part[]): void {
  let next = first;
  for (const part of parts) next = part.first === next ? next + part.shards.length : NaN;
  if (next === first + count && count > 0) return;
  const range = `paths[${first}] to paths[${first + count - 1}]`;
  throw new GinvError('ERR_JOB_LOST', `a job for one of ${range} is gone from Redis`);
}

function checkDistinct(shards: Part['shards']): void {
  const seen = new Map<string, string>();
  for (const { path, identity, inode = identity } of shards) {
    const earlier = seen.get(identity) ?? seen.get(inode);
    if (earlier !== undefined) {
      const message = `${path}: it is the same file as ${earlier}; its rows would count twice`;
      throw new GinvError('ERR_OPTION', message);
    }
    seen.set(identity, path).set(inode, path);
  }
}

function checkHeading({ heading }: Part, model: Part): void {
  const differs = (own: string, other: string | number): GinvError =>
    new GinvError('ERR_SHAPE', `${own}, but ${model.shards[0].path} has ${other}`);
  const { cols, header } = model.heading;
  if (heading.cols !== cols) throw differs(`it has ${heading.cols} columns`, cols);
  if (!header && heading.header) throw differs('it has a header', 'none');
  if (header && !heading.header) throw differs('it has no header', 'one');
  header?.forEach((name, j) => {
    const own = heading.header?.[j];
    if (own !== name) throw differs(`its column ${j + 1} is ${describe(own)}`, describe(name));
  });
}
