export const EPS = Number.EPSILON;
export const SINGLE_EPS = 2 ** -23;

const bits = new DataView(new ArrayBuffer(8));

/** ⌊log₂ x⌋ for x > 0, exactly: `Math.log2` rounds up just below a power of two. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  const biased = bits.getUint16(0) >> 4;
  return biased > 0 || x === 0 ? biased - 1023 : exponentOf(x * 2 ** 64) - 64;
}

/** 2ᵉ for e in [−1022, 1023], exactly, which `**` does not promise. */
function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** x·2ᵉ, also where 2ᵉ itself is out of range. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  if (Math.abs(exponent) <= 1000) return x * powerOfTwo(exponent);
  const step = Math.sign(exponent) * 1000;
  return timesPowerOfTwo(x * powerOfTwo(step), exponent - step);
}

/** The gap from x ≥ 0 to the next double: MATLAB's `eps(x)`. */
export function spacing(x: number): number {
  return Math.max(timesPowerOfTwo(EPS, exponentOf(x)), Number.MIN_VALUE);
}
