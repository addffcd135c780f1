// The loop over a stream of row blocks, wherever the accumulator is.
import { isList } from '../../core/checks';
import { describe, GinvError, misuse } from '../../core/errors';
import type { MatrixLike, VectorLike } from '../../core/matrix';
import type { OnProgress } from '../../core/progress';
import { abortError, watchSignal } from '../../core/signal';
import type { AddOptions } from './accumulator';

/** Some rows of A, dense or sparse, their part of b, and perhaps a weight for each. */
export type RowBlock<Rhs = VectorLike | MatrixLike> =
  | { readonly A: MatrixLike; readonly b: Rhs; readonly weights?: VectorLike }
  | readonly [A: MatrixLike, b: Rhs, weights?: VectorLike];

/** Any iterable or async iterable of blocks of rows. */
export type RowBlocks<Rhs = VectorLike | MatrixLike> =
  AsyncIterable<RowBlock<Rhs>> | Iterable<RowBlock<Rhs>>;

export interface StreamControl {
  /** Ends the call with the code `ABORT_ERR`, even while the source has nothing to give. */
  readonly signal?: AbortSignal;
  /** Called after each block, with the rows so far as `done`. */
  readonly onProgress?: OnProgress;
}

interface Sink {
  readonly rows: number;
  add(A: MatrixLike, b: VectorLike | MatrixLike, options: AddOptions): unknown;
}

/** Adds every block to `sink`. The next is not asked for until then, so storage may be reused. */
export function pour(
  blocks: RowBlocks,
  sink: Sink,
  { signal, onProgress }: StreamControl,
  adding: AddOptions,
): Promise<void> {
  const isIterable = [Symbol.asyncIterator, Symbol.iterator].some((key) => key in Object(blocks));
  if (!isIterable)
    throw misuse('ERR_TYPE', 'blocks', 'an iterable of row blocks', describe(blocks));
  if (signal?.aborted) throw abortError(signal);

  async function addAll(): Promise<void> {
    let index = 0;
    for await (const block of blocks) {
      if (signal?.aborted) return;
      const name = `blocks[${index++}]`;
      const [A, b, weights] = partsOf(name, block);
      try {
        await sink.add(A, b, { ...adding, weights });
      } catch (error) {
        if (error instanceof GinvError) error.message = `${name}: ${error.message}`;
        throw error;
      }
      onProgress?.({ stage: 'rows', done: sink.rows });
    }
  }

  return new Promise((resolve, reject) => {
    const stopWatching = watchSignal(signal, reject);
    addAll().finally(stopWatching).then(resolve, reject);
  });
}

function partsOf(name: string, block: RowBlock): Extract<RowBlock, readonly unknown[]> {
  if (typeof block === 'object' && block !== null) {
    if ('A' in block) return [block.A, block.b, block.weights];
    if (block.length === 2 || (block.length === 3 && isList(block[2] ?? []))) return block;
  }
  throw misuse('ERR_TYPE', name, '{ A, b } or [A, b]', describe(block));
}
