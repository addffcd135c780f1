const FIRST_SLOTS = 64;
/** Start, length and hash of a key. */
const FIELDS = 3;

/** The values of cells by their bytes, so that text that was met before needs no string. */
export class CellMemo {
  private keys = Buffer.alloc(256);
  private keyBytes = 0;
  /** Open addressing, at most half full. A length of 0 marks a free slot. */
  private slots = new Int32Array(FIELDS * FIRST_SLOTS);
  private values = new Float64Array(FIRST_SLOTS);
  private count = 0;
  /** Of the key last looked for. */
  private hash = 0;

  /** It stops growing when its keys and slots take about `mostBytes`. */
  constructor(private readonly mostBytes: number) {}

  get(bytes: Buffer, start: number, end: number): number | undefined {
    const { keys, slots, values } = this;
    const length = end - start;
    let hash = length;
    for (let p = start; p < end; p++) hash = Math.imul(hash ^ bytes[p], 0x01000193);
    this.hash = hash ^= hash >>> 15;
    const mask = values.length - 1;
    for (let k = hash & mask; slots[FIELDS * k + 1] > 0; k = (k + 1) & mask) {
      if (slots[FIELDS * k + 2] !== hash || slots[FIELDS * k + 1] !== length) continue;
      let p = start;
      let q = slots[FIELDS * k];
      while (p < end && bytes[p] === keys[q++]) p++;
      if (p === end) return values[k];
    }
    return undefined;
  }

  /** Keeps the value of the bytes that `get` has just missed. */
  set(bytes: Buffer, start: number, end: number, value: number): void {
    const needed = this.keyBytes + end - start;
    if (end === start || needed + 64 * this.count > this.mostBytes) return;
    if (needed > this.keys.length) this.keys = Buffer.concat([this.keys], 2 * needed);
    if (2 * ++this.count > this.values.length) this.grow();
    this.place(this.keyBytes, end - start, this.hash, value);
    this.keyBytes += bytes.copy(this.keys, this.keyBytes, start, end);
  }

  private place(start: number, length: number, hash: number, value: number): void {
    const { slots, values } = this;
    let k = hash & (values.length - 1);
    while (slots[FIELDS * k + 1] > 0) k = (k + 1) & (values.length - 1);
    slots.set([start, length, hash], FIELDS * k);
    values[k] = value;
  }

  private grow(): void {
    const { slots, values } = this;
    this.slots = new Int32Array(2 * slots.length);
    this.values = new Float64Array(2 * values.length);
    values.forEach((value, k) => {
      const [start, length, hash] = slots.subarray(FIELDS * k);
      if (length > 0) this.place(start, length, hash, value);
    });
  }
}
