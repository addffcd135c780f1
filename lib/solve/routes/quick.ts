// The kernels for small and for thin matrices, which a sparse matrix takes too where they are so
// quick that making it dense pays.
import type { DenseMatrix } from '../../core/block';
import { isSparse, type Operand } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { fitsDensely, isWorthTrying, kernelTime, wholeGramTime } from '../../direct/sparse/budget';
import { frobenius } from '../../kernels/blas';
import { isSmall } from '../../kernels/dense/small';
import { isThin } from '../../kernels/dense/thin-qr';
import { denseCopy } from '../../kernels/sparse/lines';
import type { LstsqResult } from '../lstsq-result';
import type { LstsqOptions } from '../options';
import type { Columns } from '../right-hand-side';
import { smallLstsq } from './small';
import { thinLstsq } from './thin';

/** From this share of ‖A‖ on, a tolerance is likely to cut into what AᵀA resolves. */
const COARSE = 1e-6;

export function quickLstsq(
  A: Operand,
  b: Columns,
  options: LstsqOptions,
): LstsqResult<Float64Array | DenseMatrix> | undefined {
  if (!isSparse(A)) return thinLstsq(A, b, options) ?? smallLstsq(A, b, options);
  if (!paysToFill(A, b.matrix.cols, options)) return undefined;
  const result = quickLstsq(denseCopy(A), b, options);
  // As the sparse route reports it, whichever way that takes.
  return result && { ...result, method: result.rank < Math.min(A.rows, A.cols) ? 'cod' : 'qr' };
}

function paysToFill(A: CompressedColumns, rightHandSides: number, options: LstsqOptions): boolean {
  const { method = 'auto', weights, refine, tol = 0, rtol = 0 } = options;
  if (method !== 'auto' || weights || refine) return false;
  if (!isSmall(A, rightHandSides) && !isThin(A.rows, A.cols + rightHandSides)) return false;
  if (!fitsDensely(A)) return false;
  const isCoarse = rtol > COARSE || (tol > 0 && tol > COARSE * frobenius(A));
  return isCoarse || !isWorthTrying(A) || kernelTime(A) < wholeGramTime(A);
}
