// A variant of FI(norm), Algorithms 5 and 8 of Fampa, Lee, Ponte and Xu, for the columns. They take
// the first column ℓ that lowers ‖H‖₁ in some place j. This goes round the places, and at the first
// where any column lowers the norm, takes the column that lowers it most.
//
// H is held transposed, one column hᵢ per place. By Remarks 7 and 12, a candidate with coefficients
// v turns hⱼ into hⱼ/vⱼ and the others into hᵢ − (vᵢ/vⱼ)hⱼ. Since ‖y‖₁ ≥ ⟨sign hᵢ, y⟩ for any y,
// one product bounds the change for all candidates, and few need to be worked out.
import { asColumn, entry } from '../../core/block';
import type { Matrix } from '../../core/matrix';
import { addProduct, multiply } from '../../kernels/blas';
import { transpose } from '../../kernels/rearrange';
import { completeNormChanges, type Signs, signsOf } from '../../kernels/swaps';
import type { Form } from './skeleton';
import type { Tableau } from './tableau';

/** A fall by less than this share of the norm is a tie. */
const MARGIN = 1e-12;
/** A smaller pivot is rounding, or would multiply the norm by its inverse. */
const LEAST_PIVOT = 1e-8;

/** The changes of the norm for place j: exact for the best candidate, and no lower for the others. */
type Changes = (j: number) => Float64Array;

export function lowerNorm(tableau: Tableau, H: Matrix, form: Form): void {
  const r = H.cols;
  const signs = signsOf(H);
  const normChanges = form === 'symmetric' ? symmetricChanges : oneSidedChanges;
  const leastFall = MARGIN * signs.norms.reduce((sum, norm) => sum + norm);

  let changesAt = normChanges(H, tableau.X, signs);
  for (let j = 0, idle = 0; idle < r && !tableau.isWorn; j = (j + 1) % r, idle++) {
    const l = changesAt(j).findLastIndex((change) => change < -leastFall);
    if (l < 0) continue;
    const u = asColumn(tableau.swap(j, l));
    applyTheta(H, j, u);
    if (form === 'symmetric') applyTheta(transpose(H.clone(), H), j, u);
    changesAt = normChanges(H, tableau.X, signsOf(H, signs));
    idle = 0;
  }
}

/** H ← H·Θᵀ, for the Θ = I + u·eⱼᵀ of Remark 7, whose v̄ is eⱼ + u. */
function applyTheta(H: Matrix, j: number, u: Matrix): void {
  addProduct(H, 1, asColumn(H.column(j).slice()), transpose(u));
}

/** The change is at least ‖hⱼ‖₁(1/|vⱼ| − 1) − Σ_{i≠j} (vᵢ/vⱼ)⟨sign hᵢ, hⱼ⟩. */
function oneSidedChanges(H: Matrix, X: Matrix, signs: Signs): Changes {
  return (j) => {
    const slopes = multiply(signs.S, asColumn(H.column(j)), 'adjoint');
    const changes = multiply(X, slopes, 'adjoint').data;
    for (let c = 0; c < X.cols; c++) {
      const pivot = entry(X, j, c);
      // The term i = j of the product is ‖hⱼ‖₁, which cancels the −1.
      changes[c] =
        Math.abs(pivot) < LEAST_PIVOT ? 0 : signs.norms[j] / Math.abs(pivot) - changes[c] / pivot;
    }
    completeNormChanges({ H, X, j }, changes, signs, slopes.data);
    return changes;
  };
}

/**
 * With t = v/vⱼ, the part away from line j becomes H − t·hⱼᵀ − hⱼ·tᵀ + Hⱼⱼ·t·tᵀ, in which line j
 * itself is zero. Its norm is at least its product with S, and the new corner is Hⱼⱼ/vⱼ².
 */
function symmetricChanges(H: Matrix, X: Matrix, signs: Signs): Changes {
  const SX = multiply(signs.S, X);
  const vSv = new Float64Array(X.cols);
  for (let c = 0, k = 0; c < X.cols; c++) {
    for (let i = 0; i < X.rows; i++, k++) vSv[c] += X.data[k] * SX.data[k];
  }
  return (j) => {
    const corner = entry(H, j, j);
    const slopes = multiply(signs.S, asColumn(H.column(j)));
    const changes = multiply(X, slopes, 'adjoint').data;
    for (let c = 0; c < X.cols; c++) {
      const pivot = entry(X, j, c);
      changes[c] =
        Math.abs(pivot) < LEAST_PIVOT
          ? 0
          : (corner * vSv[c] + Math.abs(corner)) / pivot ** 2 - (2 * changes[c]) / pivot;
    }
    completeNormChanges({ H, X, j }, changes, signs, slopes.data, SX);
    return changes;
  };
}
