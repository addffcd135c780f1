import { types } from 'node:util';
import { GinvError } from '../../core/errors';
import { borrowSpare } from './spares';

type TypedArray = NodeJS.TypedArray;

/** The typed arrays of one message, and the buffers that move with it instead of being copied. */
export class Cargo {
  readonly buffers = new Set<ArrayBuffer>();
  /** Those of the buffers that the receiver should send back. */
  readonly lent: ArrayBuffer[] = [];
  /** The size of all its arrays, shared ones included. */
  bytes = 0;
  private takesOriginals = false;

  /** `mayLend` says that the receiver keeps none of the arrays. */
  constructor(
    private readonly mayTake: (array: TypedArray) => boolean,
    private readonly mayLend: boolean = false,
  ) {}

  /** The array to send in this one's place. */
  readonly array = (array: TypedArray): TypedArray => {
    this.bytes += array.byteLength;
    if (types.isSharedArrayBuffer(array.buffer)) return array;
    if (array.length === 0) return new (array.constructor as new () => TypedArray)();
    const isTaken = this.mayTake(array);
    this.takesOriginals ||= isTaken;
    const sent = isTaken ? array : this.copyOf(array);
    this.buffers.add(sent.buffer as ArrayBuffer);
    return sent;
  };

  /** Takes the sender's buffers now, rather than at whatever moment the message is sent. */
  take<Message>(message: Message): { message: Message; buffers: ArrayBuffer[] } {
    const all = { message, buffers: [...this.buffers] };
    try {
      return this.takesOriginals ? structuredClone(all, { transfer: all.buffers }) : all;
    } catch (cause) {
      throw new GinvError('ERR_OPTION', 'options.transfer: a buffer cannot be moved', { cause });
    }
  }

  private copyOf(array: TypedArray): TypedArray {
    try {
      const spare = this.mayLend && types.isFloat64Array(array) && borrowSpare(array.byteLength);
      // Not `array.slice`, which for a Buffer makes no copy.
      if (!spare) return Uint8Array.prototype.slice.call(array);
      this.lent.push(spare);
      const copy = new Float64Array(spare, 0, array.length);
      copy.set(array);
      return copy;
    } catch (cause) {
      const message = `no memory is free for a copy of ${array.byteLength} bytes`;
      throw new GinvError('ERR_TOO_LARGE', message, { cause });
    }
  }
}

/** Moving a view on part of a buffer would take the rest of that buffer away too. */
export function fillsItsBuffer(array: TypedArray): boolean {
  return array.byteLength === array.buffer.byteLength;
}
