import { LAMBDA_PER_CUT } from '../../inverses/regularized/minimal-pseudoinverse';
import type { RegularizedPinv } from '../../inverses/regularized/regularized-pinv';
import { brief, type Chart } from './chart';
import { lineChart, type Point } from './lines';
import { singularValueChart } from './singular-values';

/** The size of the inverse against the change to A, as λ rises, and the point that was chosen. */
export function balanceChart({
  curve,
  rank,
  lambda,
  noise,
  rule,
}: Omit<RegularizedPinv, 'apply' | 'toMatrix' | 'with' | 'solve'>): Chart {
  const points = Array.from(curve.beta, (beta, k): Point => [beta, curve.gamma[k]]);
  const isInRange = points.flat().every(Number.isFinite);
  return lineChart({
    title: 'Balance curve of',
    subtitle: [
      `rank ${rank}, λ = ${brief(lambda)}, noise ${brief(noise)}, by ${rule}`,
      ...(isInRange ? [] : ['points beyond the range of doubles are left out; rescale A']),
    ],
    xTitle: 'β = ‖Ã − A‖², the change to A',
    yTitle: 'γ = ‖Ã⁺‖², the size of the inverse',
    isLogLog: true,
    series: [{ label: 'as λ rises', points }],
    ringed: {
      label: rule === 'max-balance' || rule === 'noise-floor' ? 'corner' : 'chosen',
      point: points[curve.chosen],
    },
  });
}

/** The singular values, with the level below which this λ drops them. */
export function regularizedSpectrumChart({
  singularValues: sigma,
  rank,
  lambda,
}: Omit<RegularizedPinv, 'apply' | 'toMatrix' | 'with' | 'solve'>): Chart {
  const level = (lambda / LAMBDA_PER_CUT) ** 0.25;
  // λ leaves the range of doubles long before A does, but the cut still lies at the rank.
  const cut = Math.min(Math.max(level, sigma[rank] ?? 0), sigma[rank - 1] ?? Infinity);
  return singularValueChart({ sigma, rank, cut: Number.isFinite(cut) ? cut : sigma[0] });
}
