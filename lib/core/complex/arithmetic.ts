// Single complex numbers. One whose imaginary part is zero acts as the real number does, so that
// 2·(∞ + i) has no NaN, and it lies above the cut along the negative axis whatever that zero's sign.
import type { Complex } from './scalar';

/** Entry p of storage of either width. */
export function complexAt(width: number, entries: Float64Array, p: number): Complex {
  return { re: entries[width * p], im: width === 2 ? entries[2 * p + 1] : 0 };
}

/** x·y, where an x of zero is exact. */
const part = (x: number, y: number): number => (x === 0 ? 0 : x * y);

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);

/** In (−π, π], and 0 for zero. Adding 0 takes the sign from −0. */
export const phase = ({ re, im }: Complex): number => Math.atan2(im + 0, re + 0);

export function product(a: Complex, b: Complex): Complex {
  if (b.im === 0) return { re: a.re * b.re, im: part(a.im, b.re) };
  if (a.im === 0) return { re: a.re * b.re, im: a.re * b.im };
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** Smith, "Algorithm 116: Complex division", which squares nothing. */
export function quotient(a: Complex, b: Complex): Complex {
  if (b.im === 0) return { re: a.re / b.re, im: a.im === 0 ? 0 : a.im / b.re };
  const [sizeA, sizeB] = [a, b].map(({ re, im }) => Math.max(Math.abs(re), Math.abs(im)));
  if (sizeB === Infinity && sizeA < Infinity) return { re: 0, im: 0 };
  // The sums below can be twice as large as their terms.
  const unit = Math.max(sizeA, sizeB) > 1e307 ? 0.5 : 1;
  const [p, q, r, s] = [unit * a.re, unit * a.im, unit * b.re, unit * b.im];
  if (Math.abs(r) >= Math.abs(s)) {
    const [ratio, divisor] = [s / r, r + s * (s / r)];
    return { re: (p + q * ratio) / divisor, im: (q - p * ratio) / divisor };
  }
  const [ratio, divisor] = [r / s, s + r * (r / s)];
  return { re: (p * ratio + q) / divisor, im: (q * ratio - p) / divisor };
}

/** The root in the right half-plane. Its larger part is found first, without cancellation. */
export function squareRoot({ re, im }: Complex): Complex {
  if (im === 0) return re < 0 ? { re: 0, im: Math.sqrt(-re) } : { re: Math.sqrt(re), im: 0 };
  if (Math.abs(im) === Infinity) return { re: Infinity, im };
  const unit = Math.max(Math.abs(re), Math.abs(im)) > 1 ? 4 : 1 / 4;
  const [x, y] = [re / unit, im / unit];
  const larger = Math.sqrt(unit) * Math.sqrt((Math.abs(x) + Math.hypot(x, y)) / 2);
  const smaller = Math.abs(im) / (2 * larger);
  const sign = Math.sign(im);
  return re < 0 ? { re: smaller, im: sign * larger } : { re: larger, im: sign * smaller };
}

function polar(radius: number, angle: number): Complex {
  return { re: radius * Math.cos(angle), im: part(Math.sin(angle), radius) };
}

export function exponential({ re, im }: Complex): Complex {
  return polar(Math.exp(re), im);
}

export function logarithm(z: Complex): Complex {
  const size = modulus(z);
  const [x, y] = [Math.abs(z.re), Math.abs(z.im)].sort((a, b) => b - a);
  // Near the unit circle, rounding |z| would lose its distance from 1.
  const re = size > 0.7 && size < 1.4 ? Math.log1p((x - 1) * (x + 1) + y * y) / 2 : Math.log(size);
  return { re, im: phase(z) };
}

export function sine({ re, im }: Complex): Complex {
  return { re: part(Math.sin(re), Math.cosh(im)), im: part(Math.sinh(im), Math.cos(re)) };
}

export function cosine({ re, im }: Complex): Complex {
  const across = im === 0 ? 0 : part(-Math.sin(re), Math.sinh(im));
  return { re: Math.cos(re) * Math.cosh(im), im: across };
}

/** xᵏ for a whole k ≥ 1, by repeated squaring. */
export function wholePower<Factor>(
  x: Factor,
  k: number,
  multiply: (a: Factor, b: Factor) => Factor,
): Factor {
  if (k === 1) return x;
  const root = wholePower(x, Math.floor(k / 2), multiply);
  const square = multiply(root, root);
  return k % 2 === 0 ? square : multiply(square, x);
}

/** The principal value of zʷ. Whole powers are multiplied out, so that i² is −1 exactly. */
export function principalPower(z: Complex, w: Complex): Complex {
  if (w.im !== 0) {
    const isZero = z.re === 0 && z.im === 0 && w.re > 0;
    return isZero ? z : exponential(product(w, logarithm(z)));
  }
  const one = { re: 1, im: 0 };
  if (w.re === 0) return one;
  if (w.re === 0.5) return squareRoot(z);
  if (!Number.isSafeInteger(w.re)) return polar(modulus(z) ** w.re, phase(z) * w.re);
  return wholePower(w.re < 0 ? quotient(one, z) : z, Math.abs(w.re), product);
}
