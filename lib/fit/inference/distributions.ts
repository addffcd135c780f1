// Student's t and Fisher's F, from the Cephes library. A tail is never taken as 1 minus the rest.

interface Cephes {
  /** The regularized incomplete beta function Iₓ(a, b). */
  incbet(a: number, b: number, x: number): number;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- `ginv solve` needs no p-value
const cephes = (): Cephes => require('cephes') as Cephes;

/** The chance that F with these degrees of freedom exceeds f. */
export function fTail(f: number, numerator: number, denominator: number): number {
  if (!(f >= 0 && numerator > 0 && denominator > 0)) return NaN;
  const [a, b, odds] = [denominator / 2, numerator / 2, (f * numerator) / denominator];
  // Below the mean the tail is large, and 1 / (1 + odds) would lose the digits of small odds.
  if (f < 1) return 1 - cephes().incbet(b, a, odds / (1 + odds));
  return cephes().incbet(a, b, 1 / (1 + odds));
}

/** The chance that |T| exceeds |t|. */
export const twoSidedP = (t: number, df: number): number => fTail(t * t, 1, df);

/** The t that |T| stays within with the chance `level`. Cephes's own inverse fails far out at large df. */
export function criticalT(level: number, df: number): number {
  if (!(df > 0)) return NaN;
  let [low, high] = [1e-20, 1e20];
  for (let step = 0; step < 60; step++) {
    const t = Math.sqrt(low * high);
    if (twoSidedP(t, df) > 1 - level) low = t;
    else high = t;
  }
  return high;
}
