// Packed values as JSON. What JSON would change gets a tag:
//
//     { "kind": "number", "text": "-0" }      { "kind": "Float64Array", "text": "<base 64>" }
//
// In a frame, a typed array names its bytes instead: { "kind": "Float64Array", "bytes": [0, 800] }.
import { endianness } from 'node:os';
import { types } from 'node:util';
import { GinvError } from '../../core/errors';
import { isMatrixKind, pack, type Packed, type Packing, unpack } from '../jobs/wire';
import { asBuffer, type Encoded, fromFrame, toFrame } from './frame';

type TypedArray = NodeJS.TypedArray;

interface Tagged {
  readonly kind: string;
  readonly text: string;
  readonly bytes?: readonly [start: number, end: number];
  readonly fields: Record<string, unknown>;
}

const ARRAYS = new Map<
  string,
  { new (buffer: ArrayBuffer): TypedArray; BYTES_PER_ELEMENT: number }
>(
  [
    ...[Float64Array, Float32Array, BigInt64Array, BigUint64Array, Uint8ClampedArray],
    ...[Int32Array, Int16Array, Int8Array, Uint32Array, Uint16Array, Uint8Array],
  ].map((Kind) => [Kind.name, Kind]),
);

const SPECIAL_NUMBERS = ['-0', 'NaN', 'Infinity', '-Infinity'];

export function requireSize(what: string, bytes: number, maxBytes: number): void {
  if (bytes <= maxBytes) return;
  const message = `${what} would take more than the ${maxBytes} bytes of the option maxBytes`;
  throw new GinvError('ERR_TOO_LARGE', message);
}

/** Below this, base 64 costs nothing, and a worker that knows no frames can take the job. */
const LEAST_FRAMED_BYTES = 2 ** 16;

/** The values as one list, in a frame if their arrays are large. Their names are for errors. */
export function encode(
  values: Record<string, unknown>,
  maxBytes: number,
  reference?: Packing['reference'],
): Encoded {
  const { packed, bytes, checked } = packAll(values, maxBytes, reference);
  if (bytes < LEAST_FRAMED_BYTES) return checked(() => toJson(packed, inBase64));
  const arrays: Buffer[] = [];
  let end = 0;
  const inFrame = (array: Buffer): string => (
    arrays.push(array),
    `"bytes":[${end},${(end += array.length)}]`
  );
  return checked(() => toFrame(toJson(packed, inFrame), arrays));
}

/** The same as JSON alone, which is all that BullMQ carries. */
export function encodeAsText(values: Record<string, unknown>, maxBytes: number): string {
  const { packed, checked } = packAll(values, maxBytes);
  return checked(() => toJson(packed, inBase64));
}

const inBase64 = (array: Buffer): string => `"text":"${array.toString('base64')}"`;

interface PackedValues {
  readonly packed: Packed;
  /** Of the typed arrays. */
  readonly bytes: number;
  checked<Form extends Encoded>(write: () => Form): Form;
}

function packAll(
  values: Record<string, unknown>,
  maxBytes: number,
  reference?: Packing['reference'],
): PackedValues {
  const what = Object.keys(values).join(', ');
  let bytes = 0;
  const array = (item: TypedArray): TypedArray => {
    requireSize(what, (bytes += item.byteLength), maxBytes);
    return item;
  };
  const packed = Object.entries(values).map(([name, value]) =>
    pack(value, name, { array, reference }),
  );
  function checked<Form extends Encoded>(write: () => Form): Form {
    let encoded: Form | undefined;
    try {
      encoded = write();
    } catch (error) {
      const isTooLong = error instanceof RangeError || Object(error).code === 'ERR_STRING_TOO_LONG';
      if (!isTooLong) throw error;
    }
    requireSize(what, encoded === undefined ? Infinity : Buffer.byteLength(encoded), maxBytes);
    return encoded as Form;
  }
  return { packed, bytes, checked };
}

export function decode(encoded: Encoded, resolve?: (id: number) => unknown): unknown[] {
  let packed: Packed;
  try {
    const { json, arrays } =
      typeof encoded === 'string' ? { json: encoded, arrays: Buffer.of() } : fromFrame(encoded);
    packed = fromJson(JSON.parse(json), arrays);
    if (!Array.isArray(packed)) throw new TypeError('not a list');
  } catch (cause) {
    throw new GinvError('ERR_PARSE', 'the values of the job are damaged', { cause });
  }
  return unpack(packed, resolve) as unknown[];
}

/** Not left to `JSON.stringify`, which would also search all the base 64 for things to escape. */
function toJson(value: Packed, writeArray: (bytes: Buffer) => string): string {
  const tagged = (kind: string, text: unknown): string => `{"kind":"${kind}","text":"${text}"}`;
  if (value === undefined) return '{"kind":"undefined"}';
  if (Object.is(value, -0)) return tagged('number', '-0');
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
    return tagged(typeof value, value);
  }
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (types.isTypedArray(value)) {
    const bytes = littleEndian(asBuffer(value), value.BYTES_PER_ELEMENT);
    return `{"kind":"${value[Symbol.toStringTag]}",${writeArray(bytes)}}`;
  }
  if (!('kind' in value)) return `[${Array.from(value, (item) => toJson(item, writeArray))}]`;
  if (!('fields' in value)) return JSON.stringify(value);
  const fields = Object.entries(value.fields).map(
    ([name, field]) => `${JSON.stringify(name)}:${toJson(field, writeArray)}`,
  );
  return `{"kind":"${value.kind}","fields":{${fields}}}`;
}

function fromJson(json: unknown, arrays: Buffer): Packed {
  if (typeof json !== 'object' || json === null) return json as Packed;
  if (Array.isArray(json)) return json.map((item) => fromJson(item, arrays));
  const { kind, text, fields } = json as Tagged;
  if (kind === 'undefined') return undefined;
  if (kind === 'number' && SPECIAL_NUMBERS.includes(text)) return Number(text);
  if (kind === 'bigint') return BigInt(text);
  if (kind === 'reference') return json as Packed;
  if (kind === 'date') return { kind, fields: { time: Number(fromJson(fields.time, arrays)) } };
  if (kind === 'object' || isMatrixKind(kind)) {
    const entries = Object.entries(fields).map(([name, field]) => [name, fromJson(field, arrays)]);
    const decoded = Object.fromEntries(entries) as Record<string, Packed>;
    // Without its data, a dense matrix would pass for zero.
    const isEmptied =
      isMatrixKind(kind) &&
      !types.isFloat64Array(decoded[kind.endsWith('dense') ? 'data' : 'values']);
    if (isEmptied) throw new TypeError('a matrix without entries');
    return { kind, fields: decoded };
  }
  const Kind = ARRAYS.get(kind);
  if (!Kind) throw new TypeError('an unknown kind of value');
  const bytes = bytesOf(json as Tagged, arrays);
  return new Kind(new Uint8Array(littleEndian(bytes, Kind.BYTES_PER_ELEMENT)).buffer);
}

function bytesOf({ text, bytes: span }: Tagged, arrays: Buffer): Buffer {
  const bytes = span ? arrays.subarray(span[0], span[1]) : Buffer.from(text, 'base64');
  const isWhole = span
    ? span[0] >= 0 && bytes.length === span[1] - span[0]
    : 4 * Math.ceil(bytes.length / 3) === text.length;
  if (!isWhole) throw new TypeError('an array that is not whole');
  return bytes;
}

function littleEndian(bytes: Buffer, width: number): Buffer {
  if (endianness() === 'LE' || width === 1) return bytes;
  return Buffer.from(bytes)[width === 8 ? 'swap64' : width === 4 ? 'swap32' : 'swap16']();
}
