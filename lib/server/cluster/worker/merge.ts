// A branch of the tree. Each factor comes with the list of its shards, so a branch can prove that
// it has every one of its own exactly once, whatever happened to the jobs below it.
import { describe, GinvError } from '../../../core/errors';
import type { Matrix } from '../../../core/matrix';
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
  readonly shards: readonly { path: string; identity: string; rows: number }[];
  /** Of the files, target included. */
  readonly heading: { readonly cols: number; readonly header?: readonly string[] };
  /** Of A. */
  readonly columnNames?: string[];
  readonly state: SavedLstsq;
}

export function mergeParts(task: MergeTask, encoded: readonly string[]): Part {
  // In the order of the paths, so that rounding does not depend on which worker finished first.
  const parts = encoded.map((text) => decode(text)[0] as Part).sort((a, b) => a.first - b.first);
  checkComplete(task, parts);
  const shards = parts.flatMap((part) => part.shards);
  checkDistinct(shards);
  const accumulator = lstsqAccumulator();
  for (const part of parts) {
    within(part.shards[0].path, () => {
      checkHeading(part, parts[0]);
      accumulator.merge(part.state);
    });
  }
  return { ...parts[0], shards, state: accumulator.save() };
}

export function solvePart(task: MergeTask, part: Part): ShardResult<Float64Array | Matrix> {
  const { state, shards, columnNames } = part;
  const result = lstsqAccumulator(state).solve(decode(task.options)[0] as AccumulatedOptions);
  const shardRows = shards.map(({ rows }) => rows);
  return { ...result, rows: state.rows, shardRows, columnNames, state };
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
  for (const { path, identity } of shards) {
    if (seen.has(identity)) {
      const message = `${path}: it is the same file as ${seen.get(identity)}; its rows would count twice`;
      throw new GinvError('ERR_OPTION', message);
    }
    seen.set(identity, path);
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
