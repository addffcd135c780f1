import type { Matrix, MatrixLike, VectorLike } from '../../core/matrix';
import { callback, checkOptions, type Rules } from '../../core/options';
import { signalRule } from '../../core/signal';
import type { LstsqResult } from '../lstsq';
import { refuseTwoTolerances } from '../options';
import {
  type AccumulatedOptions,
  accumulatedRules,
  addOptionsFor,
  type LstsqAccumulator,
  lstsqAccumulator,
} from './accumulator';
import { pour, type RowBlocks, type StreamControl } from './blocks';
import type { SavedLstsq } from './saved';

/** The options of `lstsqStream`. */
export interface StreamOptions extends AccumulatedOptions, StreamControl {
  /** Rows seen earlier, to go on from. It is left as it is. */
  readonly state?: LstsqAccumulator | SavedLstsq;
}

/** What `lstsqStream` gives. */
export interface StreamResult<Solution = Float64Array> extends LstsqResult<Solution> {
  /** How many rows there were. */
  readonly rows: number;
  /** To save, to merge with another, or to give more rows. */
  readonly state: LstsqAccumulator;
}

export const streamRules: Rules<StreamOptions> = {
  ...accumulatedRules,
  signal: signalRule,
  onProgress: callback,
  state: {
    expected: 'an accumulator or its saved state',
    accepts: (value) => typeof value === 'object',
  },
};

/** What `lstsq` gives for the rows of all the blocks, in O(n²) memory however many there are. */
export function lstsqStream(
  blocks: RowBlocks<VectorLike>,
  options?: StreamOptions,
): Promise<StreamResult>;
export function lstsqStream(
  blocks: RowBlocks<MatrixLike>,
  options?: StreamOptions,
): Promise<StreamResult<Matrix>>;
export async function lstsqStream(
  blocks: RowBlocks,
  options: StreamOptions = {},
): Promise<StreamResult<Float64Array | Matrix>> {
  checkOptions(options, streamRules);
  refuseTwoTolerances(options);
  const { state: earlier, signal, onProgress, ...solving } = options;
  const state = lstsqAccumulator(earlier);
  await pour(blocks, state, { signal, onProgress }, addOptionsFor(solving));
  return { ...state.solve(solving), rows: state.rows, state };
}
