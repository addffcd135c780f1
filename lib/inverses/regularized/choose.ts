import { balanceCurve, type CurvePoint, maxBalance } from './max-balance';
import { type Choice, MinimalPseudoinverse } from './minimal-pseudoinverse';
import { noiseFloor } from './noise-floor';

export type Rule = 'noise' | 'lambda' | 'max-balance' | 'noise-floor' | 'well-conditioned';

export interface Decision extends Choice {
  readonly rule: Rule;
  /** h, where the rule has one; otherwise it is √β. */
  readonly noise?: number;
}

/** Up to this condition number, a matrix with no noise floor is taken as it is. */
const WELL_CONDITIONED = 1e3;
/** Up to this one, even a matrix with a floor is: inverting it does little harm. */
const HARMLESS = 100;

/** The choices of λ for one spectrum. */
export class Chooser extends MinimalPseudoinverse {
  private points: CurvePoint[] | undefined;

  constructor(
    rho: Float64Array,
    private readonly rows: number,
    private readonly cols: number,
  ) {
    super(rho);
  }

  get curve(): readonly CurvePoint[] {
    return (this.points ??= balanceCurve(this));
  }

  balanced(): Decision {
    return { ...maxBalance(this.curve), rule: 'max-balance' };
  }

  automatic(): Decision {
    const { rho, count } = this;
    const plain: Decision = { ...this.at(0), rule: 'well-conditioned' };
    const floor = count === rho.length ? noiseFloor(rho, this.rows, this.cols) : undefined;
    if (floor && floor.signal > 0 && rho[0] > HARMLESS * rho[count - 1]) {
      const { noise, signal } = floor;
      const known = this.forNoise(noise);
      // An h that is a little short would keep singular values that are known to be noise.
      const choice =
        known.rank <= signal
          ? known
          : this.forNoise(
              Math.sqrt(this.measure({ cut: rho[signal], rank: signal }).beta) * (1 + 1e-9),
            );
      return { ...choice, rule: 'noise-floor', noise };
    }
    // A random matrix is all floor, and a large square one has a condition number of several n.
    const isAllFloor = floor?.signal === 0;
    return count === 0 || isAllFloor || rho[0] <= WELL_CONDITIONED * rho[count - 1]
      ? plain
      : this.balanced();
  }
}
