// The working copy of A is kept for a moment after use. Under a run of large solves, mapping and
// zeroing a fresh one each time would cost up to a quarter of the solve.
import { type DenseMatrix, matrixOf } from '../../core/block';
import type { Scalar } from '../../core/complex/scalar';
import { zeros } from '../../kernels/zeros';
import type { Releasable } from '../decomposition/task';

const WORTH_KEEPING = 2 ** 16;
const KEEP_MILLISECONDS = 1000;

let spare: Float64Array | undefined;
let expiry: NodeJS.Timeout | undefined;

/** A matrix with arbitrary contents, which must not be touched after `release`. */
export function scratch(
  rows: number,
  cols: number,
  scalar: Scalar,
): Releasable & { readonly matrix: DenseMatrix } {
  const size = scalar.width * rows * cols;
  if (size < WORTH_KEEPING)
    return { matrix: matrixOf(scalar, rows, cols), release: (): void => {} };

  const fits = spare !== undefined && spare.length >= size && spare.length <= 2 * size;
  let storage = fits ? spare : undefined;
  spare = undefined;
  storage ??= zeros(rows, cols, scalar).data;
  return {
    matrix: matrixOf(scalar, rows, cols, storage.subarray(0, size)),
    release(): void {
      if (storage) keep(storage);
      storage = undefined;
    },
  };
}

function keep(storage: Float64Array): void {
  spare = storage;
  clearTimeout(expiry);
  expiry = setTimeout(() => (spare = undefined), KEEP_MILLISECONDS).unref();
}
