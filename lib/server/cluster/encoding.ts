// Packed values as JSON, which is all that BullMQ carries. What JSON would change gets a tag:
//
//     { "kind": "number", "text": "-0" }      { "kind": "Float64Array", "text": "<base 64>" }
import { endianness } from 'node:os';
import { types } from 'node:util';
import { GinvError } from '../../core/errors';
import { isMatrixKind, pack, type Packed, type Packing, unpack } from '../jobs/wire';

type TypedArray = NodeJS.TypedArray;

interface Tagged {
  readonly kind: string;
  readonly text: string;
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

export function requireSize(what: string, bytes: number, maxBytes: number): void {
  if (bytes <= maxBytes) return;
  const message = `${what} would take more than the ${maxBytes} bytes of the option maxBytes`;
  throw new GinvError('ERR_TOO_LARGE', message);
}

/** The values as one list. Their names are for errors. */
export function encode(
  values: Record<string, unknown>,
  maxBytes: number,
  reference?: Packing['reference'],
): string {
  const what = Object.keys(values).join(', ');
  let bytes = 0;
  const array = (item: TypedArray): TypedArray => {
    requireSize(what, (bytes += (item.byteLength * 4) / 3), maxBytes);
    return item;
  };
  const packed = Object.entries(values).map(([name, value]) =>
    pack(value, name, { array, reference }),
  );
  let text: string | undefined;
  try {
    text = toJson(packed);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  requireSize(what, text === undefined ? Infinity : Buffer.byteLength(text), maxBytes);
  return text as string;
}

export function decode(text: string, resolve?: (id: number) => unknown): unknown[] {
  let packed: Packed;
  try {
    packed = fromJson(JSON.parse(text));
    if (!Array.isArray(packed)) throw new TypeError('not a list');
  } catch (cause) {
    throw new GinvError('ERR_PARSE', 'the values of the job are damaged', { cause });
  }
  return unpack(packed, resolve) as unknown[];
}

/** Not left to `JSON.stringify`, which would also search all the base 64 for things to escape. */
function toJson(value: Packed): string {
  const tagged = (kind: string, text: unknown): string => `{"kind":"${kind}","text":"${text}"}`;
  if (value === undefined) return '{"kind":"undefined"}';
  if (Object.is(value, -0)) return tagged('number', '-0');
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
    return tagged(typeof value, value);
  }
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (types.isTypedArray(value)) {
    const { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT: width } = value;
    const bytes = byteLength > 0 ? Buffer.from(buffer, byteOffset, byteLength) : Buffer.of();
    return tagged(value[Symbol.toStringTag], littleEndian(bytes, width).toString('base64'));
  }
  if (!('kind' in value)) return `[${Array.from(value, toJson)}]`;
  if (!('fields' in value)) return JSON.stringify(value);
  const fields = Object.entries(value.fields).map(
    ([name, field]) => `${JSON.stringify(name)}:${toJson(field)}`,
  );
  return `{"kind":"${value.kind}","fields":{${fields}}}`;
}

function fromJson(json: unknown): Packed {
  if (typeof json !== 'object' || json === null) return json as Packed;
  if (Array.isArray(json)) return json.map(fromJson);
  const { kind, text, fields } = json as Tagged;
  if (kind === 'undefined') return undefined;
  if (kind === 'number') return Number(text);
  if (kind === 'bigint') return BigInt(text);
  if (kind === 'reference') return json as Packed;
  if (kind === 'date') return { kind, fields: { time: Number(fromJson(fields.time)) } };
  if (kind === 'object' || isMatrixKind(kind)) {
    const entries = Object.entries(fields).map(([name, field]) => [name, fromJson(field)]);
    return { kind, fields: Object.fromEntries(entries) };
  }
  const Kind = ARRAYS.get(kind);
  if (!Kind || typeof text !== 'string') throw new TypeError('an unknown kind of value');
  const bytes = Buffer.from(text, 'base64');
  if (4 * Math.ceil(bytes.length / 3) !== text.length) throw new TypeError('not base 64');
  return new Kind(new Uint8Array(littleEndian(bytes, Kind.BYTES_PER_ELEMENT)).buffer);
}

function littleEndian(bytes: Buffer, width: number): Buffer {
  if (endianness() === 'LE' || width === 1) return bytes;
  return Buffer.from(bytes)[width === 8 ? 'swap64' : width === 4 ? 'swap32' : 'swap16']();
}
