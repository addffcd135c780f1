// The floating-point types of NumPy that JavaScript has no array for.

import { GinvError } from '../../core/errors';
import { allocateDense } from '../../core/memory';
import type { ByteOrder } from '../bytes/binary';

const LONG_BIAS = 16383;

/** IEEE half precision, from its 16 bits. */
export function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? 2 * fraction : 0x400 + fraction) * 2 ** (exponent - 25);
}

/** The nearest double, or undefined if the little-endian bytes are no such number in its range. */
type Layout = (bytes: Buffer) => number | undefined;

/** The x87's 80 bits, with their leading 1, and then padding that may hold anything. */
const extended: Layout = (bytes) => toDouble(bytes.readUInt16LE(8), bytes.readBigUInt64LE(0), 63n);

/** IEEE quadruple precision, as on 64-bit ARM. */
const quadruple: Layout = (bytes) => {
  const top = bytes.readUInt16LE(14);
  const fraction = (BigInt(bytes.readUIntLE(8, 6)) << 64n) | bytes.readBigUInt64LE(0);
  return toDouble(top, top & 0x7fff ? fraction | (1n << 112n) : fraction, 112n);
};

/** `top` holds the sign and the exponent, and `significand` has `point` bits after its point. */
function toDouble(top: number, significand: bigint, point: bigint): number | undefined {
  const sign = top & 0x8000 ? -1 : 1;
  const exponent = (top & 0x7fff) - LONG_BIAS;
  if (exponent === -LONG_BIAS) return significand === 0n ? sign * 0 : undefined;
  if (significand >> point !== 1n) return undefined;
  if (exponent > LONG_BIAS) return significand === 1n << point ? sign * Infinity : NaN;
  if (exponent < -1074 || exponent > 1023) return undefined;
  return sign * (Number(significand) / Number(1n << point)) * 2 ** exponent;
}

/**
 * C's `long double`, of `size` bytes each. The file does not say which machine's it is, so it is
 * read only if every layout that fits all the numbers gives the same ones.
 */
export function decodeLongDoubles(bytes: Buffer, size: number, byteOrder: ByteOrder): Float64Array {
  const decode = (layout: Layout): Float64Array[] => {
    const values = allocateDense(bytes.length / size, 1);
    for (let k = 0; k < values.length; k++) {
      const stored = bytes.subarray(k * size, (k + 1) * size);
      const value = layout(byteOrder === 'LE' ? stored : Buffer.from(stored).reverse());
      if (value === undefined) return [];
      values[k] = value;
    }
    return [values];
  };
  const [values, other] = (size === 16 ? [extended, quadruple] : [extended]).flatMap(decode);
  if (values && (!other || other.every((value, k) => value === values[k]))) return values;
  const reason = 'its long doubles are in an unknown layout, or beyond the range of doubles';
  throw new GinvError('ERR_UNSUPPORTED', `${reason}; save it with astype(float)`);
}
