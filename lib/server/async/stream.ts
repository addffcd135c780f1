import type { Matrix, MatrixLike, VectorLike } from '../../core/matrix';
import { checkOptions } from '../../core/options';
import { refuseTwoTolerances } from '../../solve/options';
import {
  type AddOptions,
  addOptionsFor,
  type LstsqAccumulator,
  lstsqAccumulator,
} from '../../solve/stream/accumulator';
import { pour, type RowBlocks } from '../../solve/stream/blocks';
import {
  type StreamOptions,
  type StreamResult,
  streamRules,
} from '../../solve/stream/lstsq-stream';
import type { Calls, JobOptions } from './interface';
import { splitOptions } from './job-options';

/** `lstsqStream`, with the blocks read on this thread and factored in a worker. */
export async function lstsqStreamOn(
  calls: Pick<Calls, 'lstsqAccumulator'>,
  blocks: RowBlocks,
  given: StreamOptions & JobOptions = {},
): Promise<StreamResult<Float64Array | Matrix>> {
  const { job, call } = splitOptions(given);
  checkOptions(call as StreamOptions, streamRules);
  const { state, onProgress, ...solving } = call as StreamOptions;
  refuseTwoTolerances(solving);
  const { signal } = job;
  const remote = await calls.lstsqAccumulator(state, { signal });
  try {
    const sink = {
      get rows(): number {
        return remote.rows;
      },
      add: (A: MatrixLike, b: VectorLike | MatrixLike, adding: AddOptions) =>
        remote.add(A, b, { ...adding, ...job }),
    };
    await pour(blocks, sink, { signal, onProgress }, addOptionsFor(solving));
    const result = await remote.solve({ ...solving, signal });
    const saved = await remote.save({ signal });
    let restored: LstsqAccumulator | undefined;
    return {
      ...result,
      rows: remote.rows,
      // Restoring it is O(n³) work on this thread, which most callers have no use for.
      get state(): LstsqAccumulator {
        return (restored ??= lstsqAccumulator(saved));
      },
    };
  } finally {
    void remote.dispose();
  }
}
