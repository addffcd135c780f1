// For noise in b: truncation and Tikhonov's filter, and the usual ways to choose how much.
import { largestWhere, LEAST_LEVEL } from './minimal-pseudoinverse';

export const FILTERS = ['tikhonov', 'truncation'] as const;
export const FILTER_CRITERIA = ['auto', 'gcv', 'l-curve'] as const;

/** b in the singular basis. The spectrum falls, and is positive. */
export interface Projection {
  readonly rho: Float64Array;
  /** The sizes of the entries of Uᵀb. */
  readonly along: Float64Array;
  /** The norm of the rest of b. */
  readonly outside: number;
  readonly rows: number;
  /** The independent real numbers in each entry of b. */
  readonly parts: 1 | 2;
}

const GRID_PER_DECADE = 24;

/** A geometric grid that falls through the whole of a spectrum. */
export function dampsToTry(rho: Float64Array): Float64Array {
  const least = Math.max(rho[rho.length - 1] / 10, Number.EPSILON * rho[0]);
  const count = Math.ceil(GRID_PER_DECADE * Math.log10(rho[0] / least)) + 1;
  return Float64Array.from({ length: count }, (_, k) => rho[0] * 10 ** (-k / GRID_PER_DECADE));
}

/** The parameter is a level among the singular values: Tikhonov's damp, or the least value kept. */
export class Filter {
  constructor(
    private readonly kind: (typeof FILTERS)[number],
    private readonly b: Projection,
  ) {}

  /** The share of component k that the filter takes away. */
  private removed(level: number, k: number): number {
    const ratio = this.b.rho[k] / level;
    return this.kind === 'tikhonov' ? 1 / (1 + ratio * ratio) : Number(ratio < 1);
  }

  /** What turns each entry of Uᵀb into that of Vᵀx. */
  weights(level: number): Float64Array {
    const weight = (value: number): number =>
      this.kind === 'tikhonov'
        ? 1 / (value + level * (level / value))
        : value >= level
          ? 1 / value
          : 0;
    return this.b.rho.map(weight);
  }

  residualNorm(level: number): number {
    return Math.sqrt(
      this.b.along.reduce(
        (sum, value, k) => sum + (value * this.removed(level, k)) ** 2,
        this.b.outside ** 2,
      ),
    );
  }

  /** Morozov: the most smoothing that leaves a residual within the noise. */
  discrepancy(noise: number): number {
    if (this.residualNorm(Infinity) <= noise) return Infinity;
    // The largest singular value is near 1, so by 1e20 every filter factor is as good as zero.
    return largestWhere((level) => this.residualNorm(level) <= noise, LEAST_LEVEL, 1e20);
  }

  /** Minimises ‖r‖/(m − Σ fₖ). */
  gcv(): number {
    const { rho, rows } = this.b;
    return this.best((level) => {
      const freedom = rho.reduce((sum, _, k) => sum + this.removed(level, k), rows - rho.length);
      // With next to no freedom left, the quotient is the chance size of one or two components.
      return freedom >= Math.max(1, rows / 10) ? -this.residualNorm(level) / freedom : -Infinity;
    });
  }

  /** The point of greatest curvature of (log ‖r‖, log ‖x‖). Truncation takes Tikhonov's corner. */
  lCurve(): number {
    const { rho, along } = this.b;
    const smooth = new Filter('tikhonov', this.b);
    return smooth.best((level) => {
      // With η = ‖x‖² and R = ‖r‖², R′ = −λ²η′. In terms of s = λ²η/R and e = −λη′/η:
      let [eta, slope] = [0, 0];
      rho.forEach((value, k) => {
        const square = ((along[k] * value) / (value * value + level * level)) ** 2;
        eta += square;
        slope += 4 * square * smooth.removed(level, k);
      });
      const [s, e] = [(level * level * eta) / smooth.residualNorm(level) ** 2, slope / eta];
      return (s * (2 / e - 1 - s)) / (1 + s * s) ** 1.5;
    });
  }

  private best(merit: (level: number) => number): number {
    const { rho } = this.b;
    if (rho.length === 0) return 0;
    const levels = this.kind === 'truncation' ? rho : dampsToTry(rho);
    let [best, highest] = [0, -Infinity];
    for (const level of levels) {
      const value = merit(level);
      if (value > highest) [best, highest] = [level, value];
    }
    return best;
  }
}
