// The null space of A without a basis for it. With K = AᵀA + δW, the step z ← z − K⁻¹Aᵀ(Az) keeps a
// null vector and multiplies any other singular vector by ρ = δ/(σ² + δ), where σ is measured in the
// units of W. It goes through A itself, so it resolves singular values that AᵀA has rounded away.
import { asColumn, type DenseMatrix } from '../../core/block';
import { holdsComplex, scalarOf, widthOf } from '../../core/complex/scalar';
import { EPS } from '../../core/floating-point';
import { Random } from '../../core/random';
import { add, addProduct, frobenius, multiply } from '../../kernels/blas';
import { scaleRows } from '../../kernels/diagonal';
import { extremesOf } from '../../kernels/equilibration';
import type { Decomposition } from '../decomposition/decomposition';
import { solveByPlainRefinement } from '../decomposition/plain-refinement';
import { fromProjector } from '../decomposition/subspace';
import { Tolerance } from '../decomposition/tolerance';
import { LEAST_SHIFT, type ShiftedGram } from './shifted-gram';

export const PROBES = 8;
/**
 * With so many probes Ω, ‖E‖₂ > margin·‖EΩ‖_F in less than one case out of 10¹⁴. Along E's leading
 * singular vector real probes have 8 degrees of freedom, and complex ones 16.
 */
const MARGINS = { real: 32, complex: 4 };
/** Where a step gains less than this, the spectrum has no clear gap. */
const SLOWEST_RATE = 0.02;

/** Random vectors with entries of variance 1, projected on the null space. */
export interface Sounding {
  readonly Z: DenseMatrix;
  /** W^½Z, in which the projection is orthogonal. */
  readonly scaled: DenseMatrix;
  /** An estimate, from the length of that. */
  readonly nullity: number;
  /** About √Σρ², and so above every ρ. */
  readonly rate: number;
  /** Whether every singular value that the filter keeps is shown to be negligible. */
  readonly isNull: boolean;
}

/** Filters until AZ is down to rounding. Nothing if it does not get there, for want of a gap. */
export function sound(K: ShiftedGram, width: number, tolerance: Tolerance): Sounding | undefined {
  const { A, delta, diagonal, lengths, shape } = K;
  let squares = 0;
  for (let j = 0; j < A.cols; j++) squares += Math.min(1, diagonal[j] / lengths[j] ** 2);
  const rounding = 32 * EPS * Math.sqrt(squares * width);
  const margin = holdsComplex(A) ? MARGINS.complex : MARGINS.real;
  const negligible = Math.min(tolerance.negligible * Math.sqrt(width), tolerance.least / margin);
  const allowed = shape === 'scaled' ? Infinity : negligible / Math.sqrt(shape);

  // The first step needs no product: K⁻¹δW is the same filter, but for rounding.
  const start = Random.for('null filter').uniformMatrix(A.cols, width, scalarOf(A));
  const toUnitVariance = Math.sqrt(3 / widthOf(A));
  const Z = K.solve(
    scaleRows(
      start,
      lengths.map((length) => toUnitVariance * delta * length),
    ),
  );
  const image = multiply(A, Z);
  let [rate, residual, previous] = [NaN, Infinity, Infinity];
  do {
    const change = K.solve(multiply(A, image, 'adjoint'));
    add(Z, -1, change);
    if (residual === Infinity) rate = frobenius(scaleRows(change, lengths)) / Math.sqrt(width);
    if (!(rate <= SLOWEST_RATE)) return undefined;
    image.data.fill(0);
    [previous, residual] = [residual, frobenius(addProduct(image, 1, A, Z))];
  } while (residual > Math.min(rounding / 16, allowed) && residual < previous / 4);
  if (!(residual <= rounding)) return undefined;
  const scaled = scaleRows(Z.clone(), lengths);
  const isNull = shape !== 'scaled' && residual <= allowed;
  return { Z, scaled, nullity: frobenius(scaled) ** 2 / width, rate, isNull };
}

export interface Count {
  readonly nullity: number;
  /** Whether the count's errors are shown to be too small to change it. */
  readonly isSure: boolean;
}

/** The δ up to which the singular values that are kept add next to nothing to the count. */
export function countingShift({ A, delta }: ShiftedGram, { rate }: Sounding): number {
  return Math.max((0.05 * delta) / (Math.sqrt(A.cols) * rate), LEAST_SHIFT);
}

/**
 * Doubling δ doubles each null eigenvalue of K and all but leaves the others, so det K grows by
 * 2^nullity. Leaves K factored with 2δ.
 */
export function countNullity(K: ShiftedGram, { scaled, rate }: Sounding): Count | undefined {
  const { A, delta, lengths, logDeterminant } = K;
  // Rounding has moved the null eigenvalues from δ by about this share.
  const z = asColumn(scaled.column(0), scalarOf(A));
  const back = scaleRows(K.solve(scaleRows(z.clone(), lengths)), lengths);
  const drift = frobenius(add(z.clone(), -delta, back)) / frobenius(z);

  if (!K.factorize(2 * delta, K.shape)) return undefined;
  const doublings = K.logDeterminant - logDeterminant;
  const nullity = Math.round(doublings);
  const doubt = nullity * drift + Math.sqrt(A.cols) * rate + Math.abs(doublings - nullity);
  return nullity > 0 && nullity < A.cols ? { nullity, isSure: doubt < 0.25 } : undefined;
}

/** A† once K has been sounded and counted, if that has proven the rank. W is a multiple of I. */
export function byFiltering(
  K: ShiftedGram,
  probes: Sounding,
  count: Count,
  tolerance: Tolerance,
): Decomposition | undefined {
  // Rounding in a column far longer than W^½ is magnified on its way into the others.
  const excess = Math.sqrt(extremesOf(K.diagonal).most) / K.lengths[0];
  const noise = EPS * excess * Math.max(probes.rate / K.delta, 1e3);
  if (!probes.isNull || !count.isSure || noise > 1e-3) return undefined;
  const D = filtering(K, K.A.cols - count.nullity, 2 * probes.rate);
  const isCleared = Math.sqrt(K.delta) * K.lengths[0] >= tolerance.safelyAbove;
  return isCleared || tolerance.isClearedBy(D) ? D : undefined;
}

function filtering(K: ShiftedGram, rank: number, rate: number): Decomposition {
  const { A } = K;
  const { rows: m, cols: n } = A;
  const steps = Math.max(2, Math.ceil(Math.log(EPS) / Math.log(rate)));
  const fit = (R: DenseMatrix): DenseMatrix => K.solve(multiply(A, R, 'adjoint'));
  const lift = (X: DenseMatrix): DenseMatrix => multiply(A, K.solve(X));

  // K⁻¹ magnifies rounding along the null space, so the corrections' size cannot say when to stop.
  const leastSquares = (B: DenseMatrix): DenseMatrix => {
    const X = fit(B);
    for (let step = 1; step < steps; step++) add(X, 1, fit(addProduct(B.clone(), -1, A, X)));
    return X;
  };
  // Each correction is a combination of A's rows, and is what A sees of the rest.
  const onRows = (X: DenseMatrix): DenseMatrix =>
    solveByPlainRefinement(
      X,
      (found, rest) => add(rest, -1, found),
      (rest) => multiply(A, lift(fit(multiply(A, rest))), 'adjoint'),
    );
  const minimumNorm = (B: DenseMatrix): DenseMatrix =>
    solveByPlainRefinement(onRows(B), (X, rest) => addProduct(rest, -1, A, X, 'adjoint'), lift);
  return {
    rows: m,
    cols: n,
    scalar: scalarOf(A),
    rank,
    columnSpace: fromProjector(m, rank, scalarOf(A), (X) => multiply(A, leastSquares(X))),
    rowSpace: fromProjector(n, rank, scalarOf(A), onRows),
    solve: (B, op) => (op === 'adjoint' ? minimumNorm(B) : onRows(leastSquares(B))),
  };
}
