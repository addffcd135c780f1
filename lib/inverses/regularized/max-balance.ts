// The maximum balance criterion, MAXBAL, a later way to choose the λ of Leonov's method. It is not
// Leonov's, and has no citation here: the copy of its description that was followed has no title.
//
// The curve (β, γ) is L-shaped. A conic is fitted to it inside the triangle (0, γ(0)), (0, 0),
// (‖A‖²_F, 0), and the point nearest to the conic's shoulder is chosen. Unlike the original, this
// normalises the distance.
import type { Choice, MinimalPseudoinverse } from './minimal-pseudoinverse';

export interface CurvePoint extends Choice {
  readonly beta: number;
  readonly gamma: number;
}

/** Γ by rising λ: the start, the middle of each interval, and both sides of each jump. */
export function balanceCurve(method: MinimalPseudoinverse): CurvePoint[] {
  const { rho, count } = method;
  const choices: Choice[] = [{ cut: 0, rank: count }];
  for (let rank = count, below = 0; rank > 0;) {
    const cut = rho[rank - 1];
    choices.push({ cut: cut * ((1 + (below / cut) ** 4) / 2) ** 0.25, rank }, { cut, rank });
    while (rank > 0 && rho[rank - 1] === cut) rank--;
    choices.push({ cut, rank });
    below = cut;
  }
  return choices.map((choice) => ({ ...choice, ...method.measure(choice) }));
}

export function maxBalance(curve: readonly CurvePoint[]): CurvePoint {
  if (curve.length === 1) return curve[0];
  // Barycentric coordinates do not depend on A's units, so distance is measured in them too.
  const coordinates = curve.map(({ beta, gamma }) => [
    gamma / curve[0].gamma,
    beta / curve[curve.length - 1].beta,
  ]);
  const weights = coordinates
    .filter(([tau0, tau2]) => tau0 * tau2 > 0)
    .map(([tau0, tau2]) => (1 - tau0 - tau2) / (2 * Math.sqrt(tau0 * tau2)));
  const w = weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
  const shoulder = 1 / (2 * (1 + w));
  const distances = coordinates.map(([tau0, tau2]) => Math.hypot(tau0 - shoulder, tau2 - shoulder));
  return curve[distances.reduce((best, distance, k) => (distance < distances[best] ? k : best), 0)];
}
