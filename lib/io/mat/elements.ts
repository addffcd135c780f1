// A level 5 MAT-file is a sequence of data elements, each padded to 8 bytes, in one of two forms:
//
//     type (32 bits)   size (32)   data …
//     size (16)   type (16)   up to 4 bytes of data

import {
  type ByteOrder,
  decodeNumbers,
  type NumberType,
  type OnNote,
  readUint32,
} from '../bytes/binary';
import { damaged } from '../variable';

export const HEADER_BYTES = 128;
/** Where the header says at which byte the state of objects is kept. */
export const SUBSYSTEM_OFFSET = 116;
export const TAG_BYTES = 8;

/** The types of element. */
export const TYPE = {
  int8: 1,
  uint8: 2,
  int32: 5,
  uint32: 6,
  double: 9,
  array: 14,
  compressed: 15,
  utf8: 16,
  utf16: 17,
  utf32: 18,
} as const;

/** The classes of array. Those from `sparse` to `uint64` are numeric. */
export const CLASS = {
  cell: 1,
  struct: 2,
  char: 4,
  sparse: 5,
  double: 6,
  uint8: 9,
  uint64: 15,
  functionHandle: 16,
  opaque: 17,
} as const;

export const LOGICAL_FLAG = 0x200;
export const COMPLEX_FLAG = 0x800;

const NUMBER_TYPES: Record<number, NumberType | undefined> = {
  1: Int8Array,
  2: Uint8Array,
  3: Int16Array,
  4: Uint16Array,
  5: Int32Array,
  6: Uint32Array,
  7: Float32Array,
  9: Float64Array,
  12: BigInt64Array,
  13: BigUint64Array,
  [TYPE.utf16]: Uint16Array,
  [TYPE.utf32]: Uint32Array,
};

export interface Element {
  readonly type: number;
  readonly data: Buffer;
}

/** Reads elements one after another. Errors say that the next should have been `what`. */
export class Elements {
  constructor(
    private readonly bytes: Buffer,
    readonly byteOrder: ByteOrder,
    public position = 0,
  ) {}

  get isDone(): boolean {
    return this.position >= this.bytes.length;
  }

  next(what: string): Element {
    const { bytes, byteOrder, position } = this;
    if (position + TAG_BYTES > bytes.length) throw damaged(`it ends before ${what}`);
    const word = readUint32(bytes, position, byteOrder);
    const isSmall = word > 0xffff;
    const type = word & 0xffff;
    const size = isSmall ? word >>> 16 : readUint32(bytes, position + 4, byteOrder);
    const start = position + (isSmall ? 4 : TAG_BYTES);
    const room = isSmall ? 4 : bytes.length - start;
    if (size > room) throw damaged(`${size} bytes are declared for ${what}, and ${room} follow`);
    const length = start + size - position;
    this.position += type === TYPE.compressed ? length : 8 * Math.ceil(length / 8);
    return { type, data: bytes.subarray(start, start + size) };
  }

  /** Whether more than one element is left. */
  hasSeveral(): boolean {
    const ahead = new Elements(this.bytes, this.byteOrder, this.position);
    ahead.next('the data');
    return !ahead.isDone;
  }

  numbers(what: string, { type, data }: Element = this.next(what), onNote?: OnNote): Float64Array {
    const Type = NUMBER_TYPES[type];
    if (!Type || data.length % Type.BYTES_PER_ELEMENT !== 0) {
      throw damaged(`expected numbers for ${what}, got ${data.length} bytes of type ${type}`);
    }
    return decodeNumbers(data, Type, this.byteOrder, onNote);
  }
}
