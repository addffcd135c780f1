// The truncated SVD of a matrix without a gap, from the SVD of only the band of singular values around
// the tolerance. After Stewart, "The QLP approximation to the singular value decomposition": a pivoted
// QR, and then a QR of the transposed trapezoid, leave a triangle whose diagonal follows σ.
//
//     T = ⎡T₁₁ T₁₂⎤     T₂₂ = U·Σ·Vᵀ     T·⎡−X⎤ = ⎡ 0 ⎤     with X = T₁₁⁻¹·T₁₂·V.
//         ⎣ 0  T₂₂⎦                        ⎣ V⎦   ⎣U·Σ⎦
//
// So where σ is far below T₁₁, X is small and these are T's singular triplets. A change of ‖X·Σ‖ in T
// makes the dropped ones exact, and that is measured.
import { type Block, type DenseMatrix, entrySize, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import type { Op } from '../../core/op';
import {
  add,
  addProduct,
  frobenius,
  multiply,
  multiplyByAdjoint,
  solveUpper,
} from '../../kernels/blas';
import { invertUpper } from '../../kernels/dense/lu';
import { orthonormalize } from '../../kernels/dense/qr';
import { singularValues, thinSvd } from '../../kernels/dense/svd-eigen';
import { divideColumns, scaleColumns } from '../../kernels/diagonal';
import { adjoint, copy, copyUpper, placed, stackRows } from '../../kernels/rearrange';
import {
  type Decomposition,
  decompositionOfAdjoint,
  embedded,
  projected,
} from '../decomposition/decomposition';
import { keepsAbove, normFromBelow } from '../decomposition/power-iteration';
import {
  columnsOf,
  coordinateBasis,
  rejectFrom,
  wholeSpace,
  without,
} from '../decomposition/subspace';
import { Tolerance } from '../decomposition/tolerance';
import type { Truncation } from './pivoted-qr';
import { qr, triangular, type Triangularized } from './qr';
import { countAbove, fromSvd } from './svd';

/** Unlike `completeOrthogonal`, this mixes all columns, which is what separates the singular values. */
export function qlp({ storage, Q, order, rank }: Truncation): Triangularized {
  const second = qr(adjoint(copyUpper(view(storage, 0, 0, rank))));
  const P = coordinateBasis(storage.cols, order, Q.scalar);
  return {
    R: second.R,
    around: (inner) =>
      embedded(columnsOf(Q, 0, rank), decompositionOfAdjoint(second.around(inner)), P),
  };
}

/** Where the band starts: X·Σ is about tol²/σ for the σ of T₁₁, and must be at rounding level. */
export function bandTop(tol: number, norm: number): number {
  return tol * Math.max(1000, tol / (EPS * norm));
}

/** The decomposition of the T from `qlp`, or nothing unless the band is narrow and proves the rank. */
export function bandSvd(T: Block, tolerance: Tolerance): Decomposition | undefined {
  const [k, scalar] = [T.cols, scalarOf(T)];
  const norm = spectralNorm(T, tolerance);
  const tol = tolerance.at(norm);
  const top = bandTop(tol, norm);
  // The band is not empty, so that its last value is measured and not just estimated.
  const lead = Math.min(leadingAbove(T, top), k - 1);
  const [T11, T12] = [view(T, 0, 0, lead, lead), view(T, 0, lead, lead)];
  const floor = top / 16;
  if (lead < k / 8 || !keepsAbove(triangular(T11), floor)) return undefined;

  const band = thinSvd(copyUpper(view(T, lead, lead)));
  const { U, sigma, V } = band;
  const kept = countAbove(sigma, () => tol);
  const X = solveUpper(T11, multiply(T12, V));
  const dropped = (M: DenseMatrix): DenseMatrix => copy(view(M, 0, kept));
  const slack = tolerance.negligible / 8;
  if (!(frobenius(scaleColumns(dropped(X), sigma.subarray(kept))) <= slack)) return undefined;
  // The inverse of what is kept has the blocks T₁₁⁻¹, −X·Σ⁻¹ and Σ⁻¹.
  const least = sigma[kept - 1] ?? Infinity;
  const coupling = frobenius(divideColumns(copy(view(X, 0, 0, lead, kept)), sigma));
  if (!(1 / Math.hypot(1 / floor, coupling, 1 / least) >= Math.min(tol, least - slack)))
    return undefined;

  const T22 = fromSvd(band, kept);
  const solve = (B: DenseMatrix, op?: Op): DenseMatrix => {
    const Y = B.clone();
    const [Y1, Y2] = [view(Y, 0, 0, lead), view(Y, lead, 0)];
    if (op === 'adjoint') addProduct(Y2, -1, T12, solveUpper(T11, Y1, op), op);
    copy(T22.solve(copy(Y2), op), Y2);
    if (op !== 'adjoint') solveUpper(T11, addProduct(Y1, -1, T12, Y2));
    return Y;
  };
  const below = (M: DenseMatrix): DenseMatrix => placed(dropped(M), k, sigma.length - kept, lead);
  const V0 = below(V);
  add(view(V0, 0, 0, lead), -1, dropped(X));
  const nullBasis = orthonormalize(V0);
  const [columnSpace, rowSpace] = [below(U), nullBasis].map((N) =>
    without(wholeSpace(k, scalar), N),
  );
  const pinv = (): DenseMatrix => {
    // `solve` as a matrix. It already maps what lies outside the column space to zero.
    const G = placed(invertUpper(T11), k, k);
    const W = divideColumns(copy(view(V, 0, 0, V.rows, kept)), sigma);
    const above = divideColumns(
      copy(view(X, 0, 0, lead, kept)),
      sigma.map((value) => -value),
    );
    copy(multiplyByAdjoint(stackRows([above, W]), view(U, 0, 0, U.rows, kept)), view(G, 0, lead));
    return rejectFrom(nullBasis, G);
  };
  return {
    ...projected({ rows: k, cols: k, scalar, solve }, lead + kept, columnSpace, rowSpace),
    pinv,
  };
}

function leadingAbove(T: Block, level: number): number {
  let count = 0;
  while (count < T.cols && entrySize(T, count, count) > level) count++;
  return count;
}

/** ‖T‖₂ as closely as the tolerance depends on it. Columns this much shorter change it by their square. */
function spectralNorm(T: Block, tolerance: Tolerance): number {
  let order = T.cols;
  while (order > 1 && entrySize(T, order - 1, order - 1) < 1e-3 * entrySize(T, 0, 0)) order--;
  const leading = copyUpper(view(T, 0, 0, order, order));
  const rough = normFromBelow(leading, 1e-4, 2 * Math.log2(order));
  return tolerance.at(1.05 * rough) === tolerance.at(rough) ? rough : singularValues(leading)[0];
}
