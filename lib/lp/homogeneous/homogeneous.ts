// Mehrotra's predictor-corrector on the homogeneous embedding. It needs no good start, and where
// there is no optimum, κ grows and the point turns into a certificate.
import { entryProducts, pullProducts, stepToBoundary } from '../../kernels/interior-point';
import { dot } from '../../kernels/vectors';
import type { Control, Point } from '../model';
import type { BoundedForm } from './bounded-form';
import { type Direction, Embedding } from './embedding';
import { NewtonSystem } from './newton-system';

const CORRECTORS = 2;
/** Products are pulled into this range around the target μ. */
const [LOW, HIGH] = [0.1, 10];
/** The steps that may pass without halving the residuals. */
const PATIENCE = 8;
/** An optimum that lies 50 orders of magnitude out takes about 90. */
const MOST_STEPS = 150;
/** Beyond these, the gap has no digits left to gain, and a certificate none to show. */
const [LEAST_GAP, MOST_KAPPA] = [1e-26, 1e140];

export interface HomogeneousControl extends Control {
  /** Whether the point proves that there is no optimum. */
  refutes(point: Point): boolean;
}

/** False if a step would take more than `mostWork` multiplications. */
export function homogeneousPath(
  form: BoundedForm,
  control: HomogeneousControl,
  mostWork: number,
): boolean {
  const system = NewtonSystem.of(form, mostWork);
  if (!system) return false;
  try {
    const point = new Embedding(form, system);
    for (
      let steps = 0, idle = 0, share = 1;
      steps < MOST_STEPS && idle < PATIENCE;
      steps++, idle++
    ) {
      const { objective, primal, dual } = point.measure();
      const gap = point.products / (Math.abs(objective) + 1e-4);
      const current = form.restore(point.v, point.y);
      if (control.accepts(current) && gap <= control.tol) break;
      if (point.kappa >= 1 && control.refutes(current)) break;
      if (!(gap > LEAST_GAP * Math.min(1, 1 / form.unit) && point.kappa < MOST_KAPPA)) break;
      if (!point.factor()) return false;
      if (!control.step({ objective, primal, dual, gap })) break;
      share *= takeStep(point);
      if (share < 0.5) [share, idle] = [1, -1];
    }
    return true;
  } finally {
    system.release();
  }
}

/** Returns the share of the residuals that is left. */
function takeStep(point: Embedding): number {
  const { s, z, products } = point;
  const longestStep = ({ ds, dz }: Direction): number =>
    Math.min(stepToBoundary(s, ds), stepToBoundary(z, dz));
  const targets = new Float64Array(s.length);
  entryProducts(-1, s, z, 0, targets);
  const affine = point.direction(1, targets);
  const sigma = Math.max((1 - Math.min(1, longestStep(affine))) ** 3, 1e-6);
  const target = (sigma * products) / s.length;
  entryProducts(-1, affine.ds, affine.dz, 1, targets, target);

  let d = point.direction(1 - sigma, targets);
  let longest = longestStep(d);
  for (let k = 0; k < CORRECTORS && longest < 0.7; k++) {
    const hoped = Math.min(1, 1.5 * longest + 0.2);
    pullProducts(targets, [s, d.ds, hoped], [z, d.dz, hoped], LOW * target, HIGH * target);
    const corrected = point.direction(1 - sigma, targets);
    if (!(longestStep(corrected) > 1.02 * longest)) break;
    [d, longest] = [corrected, longestStep(corrected)];
  }
  if (!Number.isFinite(dot(d.ds, d.dz))) return 1;
  // Short steps signal poor centring, and then it pays to stay further from the boundary.
  const step = Math.min(1, longest * Math.max(0.9, Math.min(0.999, longest)));
  point.advance(d, step);
  return 1 - step * (1 - sigma);
}
