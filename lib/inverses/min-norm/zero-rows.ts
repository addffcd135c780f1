// The iteration only makes unwanted rows small. This makes them zero, and stays feasible.
import { view } from '../../core/block';
import type { Matrix } from '../../core/matrix';
import { add, multiply, solveUpper } from '../../kernels/blas';
import { householderQr } from '../../kernels/dense/qr';
import { adjoint, gatherRows, placed, scatterRows, symmetrize } from '../../kernels/rearrange';
import { rowLengths, rowNorm } from './bounds';

/** Shares of the mean row length under which a row may be unwanted, the boldest first. */
const THRESHOLDS = [1e-1, 1e-2, 1e-3, 1e-4];

/**
 * An inverse of H's kind without H's short rows, and with a 2,1-norm of at most `limit`; H itself
 * if none is found. V is an orthonormal basis of A's row space.
 */
export function dropShortRows(
  H: Matrix,
  V: Matrix,
  symmetry: 'symmetric' | 'any',
  limit: number,
): Matrix {
  const lengths = rowLengths(H);
  const mean = rowNorm.of(H) / H.rows;
  for (const threshold of THRESHOLDS) {
    const S = Int32Array.from(lengths.keys()).filter((i) => lengths[i] > threshold * mean);
    if (S.length === H.rows) break;
    if (S.length < V.cols) continue;
    let G = onRows(H, V, S);
    if (symmetry === 'symmetric') G = symmetrize(onRows(adjoint(G), V, S));
    // Where V[S, :] is singular, the norm is huge or NaN.
    if (rowNorm.of(G) <= limit) return G;
  }
  return H;
}

/** The G nearest to H that is zero outside the rows S and has VᵀG = VᵀH, so that AG = AH. */
function onRows(H: Matrix, V: Matrix, S: Int32Array): Matrix {
  const kept = gatherRows(H, S);
  const VS = gatherRows(V, S);
  const missing = add(multiply(V, H, 'adjoint'), -1, multiply(VS, kept, 'adjoint'));
  // With V[S, :] = QR, the least correction is Q·R⁻ᵀ·missing.
  const Q = householderQr(VS);
  solveUpper(view(VS, 0, 0, V.cols, V.cols), missing, 'adjoint');
  add(kept, 1, Q.apply(placed(missing, S.length, H.cols), 'plain'));
  return scatterRows(kept, S, H.rows);
}
