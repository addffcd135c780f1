// Leonov's minimal pseudoinverse: of all matrices within h of A, the one whose pseudoinverse has the
// least Frobenius norm. For a Lagrange parameter λ, each singular value ρ is raised to ρ·x, where
// x ∈ [1, 3/2] solves x⁴ − x³ = λ/ρ⁴, until at λ = (27/16)ρ⁴ it is cheaper to drop it.
//
// Fourth powers leave the range of doubles, so the parameter here is the cut t = (16λ/27)^¼: the
// least singular value that is kept.

export const LAMBDA_PER_CUT = 27 / 16;
/** Searches for a level start here, where its square is still a normal double. */
export const LEAST_LEVEL = 1e-150;

/** A choice of λ. At a jump both one-sided limits have the same cut, and differ in rank. */
export interface Choice {
  readonly cut: number;
  readonly rank: number;
}

/** x − 1, which solves (1 + d)³·d = q. */
function stretch(cut: number, rho: number): number {
  const square = (cut / rho) * (cut / rho);
  const q = LAMBDA_PER_CUT * square * square;
  if (q < 1e-6) return q * (1 - q * (3 - 15 * q));
  // The function is convex, so Newton's method falls to the root from above.
  for (let d = Math.min(q, 0.5); ;) {
    const x = 1 + d;
    const step = (x * x * x * d - q) / (x * x * (1 + 4 * d));
    d -= step;
    if (step <= 1e-9 * d) return d;
  }
}

/** The spectrum ρ falls, and its largest value is of the order of 1. */
export class MinimalPseudoinverse {
  /** The number of singular values above zero. */
  readonly count: number;
  /** Entry k is Σ ρⱼ² over j ≥ k. */
  readonly tail: Float64Array;

  constructor(readonly rho: Float64Array) {
    this.count = rho.findLastIndex((value) => value > 0) + 1;
    this.tail = new Float64Array(rho.length + 1);
    for (let k = rho.length - 1; k >= 0; k--) this.tail[k] = this.tail[k + 1] + rho[k] ** 2;
  }

  at(cut: number): Choice {
    return { cut, rank: this.rho.findLastIndex((value) => value > 0 && value >= cut) + 1 };
  }

  /** The singular values of the pseudoinverse. */
  inverseValues({ cut, rank }: Choice): Float64Array {
    return this.rho.slice(0, rank).map((value) => 1 / (value * (1 + stretch(cut, value))));
  }

  /** β = ‖Ã − A‖²_F and γ = ‖Ã†‖²_F */
  measure({ cut, rank }: Choice): { beta: number; gamma: number } {
    let [beta, gamma] = [this.tail[rank], 0];
    for (let k = 0; k < rank; k++) {
      const rho = this.rho[k];
      const change = rho * stretch(cut, rho);
      beta += change * change;
      gamma += 1 / ((rho + change) * (rho + change));
    }
    return { beta, gamma };
  }

  /** The largest λ with β ≤ h². Inside a jump of β, that leaves part of h unspent. */
  forNoise(h: number): Choice {
    if (h === 0) return this.at(0);
    if (h >= Math.sqrt(this.tail[0]) * (1 - 4 * Number.EPSILON))
      return { cut: this.rho[0] ?? 0, rank: 0 };
    const fits = (cut: number): boolean => this.measure(this.at(cut)).beta <= h * h;
    return this.at(largestWhere(fits, LEAST_LEVEL, 2 * this.rho[0]));
  }
}

/** The last value in [low, high] that passes a test which small values pass; 0 if none does. */
export function largestWhere(
  passes: (value: number) => boolean,
  low: number,
  high: number,
): number {
  if (!passes(low)) return 0;
  for (let [below, above] = [low, high]; ;) {
    const middle = above > 2 * below ? Math.sqrt(below) * Math.sqrt(above) : (below + above) / 2;
    if (middle <= below || middle >= above) return below;
    if (passes(middle)) below = middle;
    else above = middle;
  }
}
