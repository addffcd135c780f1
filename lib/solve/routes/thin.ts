// `lstsq` on a thin dense matrix in one pass over it: the triangular factor of [A B] holds the whole
// problem, and the same pass sees NaN and the sizes of the rows.
import type { DenseMatrix } from '../../core/block';
import { isThin, thinTriangle } from '../../kernels/dense/thin-qr';
import type { Side } from '../../kernels/equilibration';
import { scaledColumns } from '../../kernels/scaling';
import { analyse, consume } from '../analyse';
import { solveDirectly, splitTriangle } from '../direct';
import { HARMFUL_CONDITION, HARMFUL_SPREAD, sourceOf } from '../examine';
import type { LstsqResult } from '../lstsq-result';
import type { LstsqOptions } from '../options';
import { conditionFromBelow, type Source } from '../rank-warnings';
import type { Columns } from '../right-hand-side';
import { scalesLines } from '../units';
import { smallLstsq } from './small';

/** Below this the small kernel has finished before a second call would pay. */
const LEAST_ENTRIES = 2 ** 13;

/** Nothing where the general route must scale A, or may have to refine with its rows. */
export function thinLstsq(
  A: DenseMatrix,
  b: Columns,
  options: LstsqOptions,
): LstsqResult<Float64Array | DenseMatrix> | undefined {
  const { method = 'auto', scale, weights, refine, onProgress } = options;
  if (method !== 'auto' || weights || refine || scalesLines(scale, 'rows')) return undefined;
  if (A.data.length < LEAST_ENTRIES) return undefined;
  // Each right-hand side is reflected by those before it, which is waste once they are many.
  if (b.matrix.cols > Math.max(A.cols, 8) || !isThin(A.rows, A.cols + b.matrix.cols))
    return undefined;
  if (scaledColumns('b', b.matrix).matrix !== b.matrix) return undefined;

  onProgress?.({ stage: 'qr', done: 0 });
  const factored = thinTriangle(A, b.matrix);
  if (!factored) return undefined;
  const { rowSpread } = factored;
  const { R, C, outside } = splitTriangle(factored.R, A.cols);
  const c = { matrix: C, isVector: b.isVector };
  const settings = { ...options, method, sourceRows: A.rows };

  let result = smallLstsq(R, c, settings, { A, rowSpread });
  if (!result) {
    if (
      rowSpread > HARMFUL_SPREAD &&
      consume(analyse(R, settings), conditionFromBelow) > HARMFUL_CONDITION
    )
      return undefined;
    const survey = ({ columns }: Record<Side, number>): Source =>
      sourceOf(A, { rows: rowSpread, columns }, options);
    result = solveDirectly(R, c, { ...settings, survey });
  }
  return { ...result, residualNorm: Math.hypot(result.residualNorm, outside) };
}
