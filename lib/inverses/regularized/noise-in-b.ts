// The size of the noise in b, by generalized maximum likelihood (Wahba, "A comparison of GCV and GML
// for choosing the smoothing parameter in the generalized spline smoothing problem").
//
// The coefficient uₖᵀb is taken for Gaussian, with the variance s²(ρₖ²ᵖ + λ²ᵖ): a signal that falls
// with ρ, and white noise that takes over below λ. Wahba's p = 1 stands for a white x. A smooth x
// falls faster, and under p = 1 it would hide the noise, so p is fitted too.
//
// A complex coefficient is taken for circular: two independent parts of half that variance. That
// doubles every deviance, and leaves the likeliest s and λ as they are.
import { EPS } from '../../core/floating-point';
import { dampsToTry, type Projection } from './filters';

const POWERS = [1, 1.5, 2, 3];
/** Up to this magnification, noise of 1% in b costs x at most about a half. */
const HARMLESS = 50;
/** Up to this one, doubt counts for the plain solution. */
const MODERATE = 1e3;
/** A difference in deviance that chance seldom gives. */
const SIGNIFICANT = 8;
/** Any b that was not made as A·x looks like noise. More than this share is taken for such a b. */
const MOST_NOISE = 0.1;
const LITTLE_NOISE = 0.03;
const FEW_ROWS = 8;
/** Doubtful coefficients are damped all the same when a little noise gives them this share of ‖x‖². */
const HARMFUL_SHARE = 0.3;

interface Fit {
  readonly level: number;
  /** −2·log-likelihood up to a constant, with the likeliest s. */
  readonly deviance: number;
  readonly noise: number;
}

/** The 2-norm of the noise in b. Nothing if the plain solution needs no protection from it. */
export function harmfulNoise(given: Projection): number | undefined {
  const { rho, along, outside, rows } = given;
  const size = Math.sqrt(along.reduce((sum, value) => sum + value * value, outside * outside));
  if (rho.length === 0 || size === 0) return undefined;
  // The relative error in x for each unit of white noise in b, if b lies along the first direction.
  const magnification = rho[0] * Math.sqrt(rho.reduce((sum, value) => sum + value ** -2, 0) / rows);
  if (magnification <= HARMLESS) return undefined;

  // Rows that repeat, or are zero, leave b in the range however noisy it is.
  const isInRange = outside <= 8 * rows * EPS * size;
  const b = isInRange ? { ...given, outside: 0, rows: rho.length } : given;
  const levels = dampsToTry(rho);
  const best = POWERS.flatMap((power) => fits(b, power, levels)).reduce((a, other) =>
    other.deviance < a.deviance ? other : a,
  );
  const isModerate = magnification <= MODERATE;
  if (isModerate && best.noise > MOST_NOISE * size) return undefined;
  if (!isInRange) return best.noise;
  if (isModerate && rows > rho.length) return undefined;

  // With no residual to show the noise, it must explain b better than an exact system does.
  const [exact] = fits(b, 1, Float64Array.of(0));
  const { flatness, share } = partBelow(b, best.level);
  const isLittle = best.noise <= LITTLE_NOISE * size;
  // Less proof will do when a little noise would account for most of x, and b is not tiny.
  const isAtStake = share > 1 / 2 && isLittle && given.parts * rows >= FEW_ROWS;
  const proof = isAtStake ? SIGNIFICANT / 2 : SIGNIFICANT;
  const isNoise = share > 0 && exact.deviance - best.deviance > proof && flatness > -SIGNIFICANT;
  const isWorthDamping =
    !isModerate || flatness > SIGNIFICANT || (isLittle && share > HARMFUL_SHARE);
  if (isNoise && isWorthDamping) return best.noise;
  // Rounding is noise too, where it would cost x half of its digits.
  return magnification * Math.sqrt(EPS) > 1 ? EPS * size + outside : undefined;
}

function fits(
  { rho, along, outside, rows, parts }: Projection,
  p: number,
  levels: Float64Array,
): Fit[] {
  const spare = rows - rho.length;
  const signal = rho.map((value) => value ** (2 * p));
  return Array.from(levels, (level) => {
    const floor = level ** (2 * p);
    let squares = spare > 0 ? (outside * outside) / floor : 0;
    let logVolume = spare > 0 ? spare * Math.log(floor) : 0;
    for (let k = 0; k < rho.length; k++) {
      squares += (along[k] * along[k]) / (signal[k] + floor);
      logVolume += Math.log(signal[k] + floor);
    }
    const deviance = parts * (rows * Math.log(squares) + logVolume);
    return { level, deviance, noise: Math.sqrt(floor * squares) };
  });
}

/**
 * Of the coefficients below a level: by how much deviance they are more like white noise than a
 * white x, and their share of ‖x‖² in the plain solution.
 */
function partBelow(
  { rho, along, parts }: Projection,
  level: number,
): { flatness: number; share: number } {
  let [count, inB, inX, whole, logVolume] = [0, 0, 0, 0, 0];
  rho.forEach((value, k) => {
    const square = (along[k] / value) ** 2;
    whole += square;
    if (value >= level) return;
    count++;
    inB += along[k] ** 2;
    inX += square;
    logVolume += 2 * Math.log(value);
  });
  return { flatness: parts * (count * Math.log(inX / inB) + logVolume), share: inX / whole };
}
