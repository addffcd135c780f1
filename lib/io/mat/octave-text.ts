import { REAL, type Scalar } from '../../core/complex/scalar';
import { describe, misuse } from '../../core/errors';
import { requireMemory } from '../../core/memory';
import { DecimalParser } from '../text/decimal';
import { lineEnd, NEWLINE, RETURN } from '../text/encoding';
import { checkLength } from '../text/line-chunks';
import { checkRange, damaged } from '../variable';

const [SPACE, HASH, PERCENT] = Buffer.from(' #%');
/** For each byte, whether it stands between numbers. A complex one is written `(re,im)`. */
const REAL_GAPS = new Uint8Array(256).fill(1, 0, SPACE + 1);
const COMPLEX_GAPS = REAL_GAPS.map((isGap, byte) =>
  Number(isGap || Buffer.from('(,)').includes(byte)),
);
const LONGEST_KEY = 1024;
const SPECIAL = new Map([
  ['NaN', NaN],
  ['NA', NaN],
  ['Inf', Infinity],
  ['-Inf', -Infinity],
]);

/** A place in a text file of Octave's. */
export class OctaveText {
  constructor(
    private readonly bytes: Buffer,
    private position = 0,
  ) {}

  /** Moves to the next `# name:`. False if there is none. */
  findVariable(): boolean {
    const { bytes } = this;
    for (; this.position < bytes.length; this.position = lineEnd(bytes, this.position) + 1) {
      const first = bytes[this.position];
      if ((first === HASH || first === PERCENT) && this.has('name')) return true;
    }
    return false;
  }

  has(key: string): boolean {
    const start = this.bytes.toString('latin1', this.position, this.position + key.length + 3);
    return start === `# ${key}:` || start === `% ${key}:`;
  }

  /** Takes the line `# key: value`, if it is next. */
  key(key: string): string | undefined {
    return this.has(key)
      ? this.line()
          .slice(key.length + 3)
          .trim()
      : undefined;
  }

  need(key: string): string {
    const value = this.key(key);
    if (value !== undefined) return value;
    throw misuse('ERR_PARSE', this.place, `"# ${key}:"`, describe(this.line()));
  }

  count(key: string): number {
    return checkRange(key, Number(this.need(key)), 0, Number.MAX_SAFE_INTEGER);
  }

  line(): string {
    const start = this.position;
    const end = lineEnd(this.bytes, start);
    this.position = end + 1;
    return this.bytes.toString('utf8', start, Math.min(end, start + LONGEST_KEY)).trim();
  }

  /** Passes a row of text, which may hold line ends, and gives the way to decode it. */
  characters(length: number): () => string {
    const { bytes, position: start } = this;
    if (!(length >= 0 && start + length <= bytes.length)) throw damaged('a string has no end');
    this.position = start + length + (bytes[start + length] === RETURN ? 2 : 1);
    return () => {
      checkLength('a string', length);
      return bytes.toString('utf8', start, start + length);
    };
  }

  /** Passes all up to the next variable, and gives the way to read it later. */
  takeValues(): () => OctaveText {
    const start = this.position;
    this.findVariable();
    const upToEnd = this.bytes.subarray(0, this.position);
    return () => new OctaveText(upToEnd, start);
  }

  /** The rest of the text, which must be `count` numbers. A complex one counts as two. */
  numbers(count: number, scalar: Scalar = REAL): Float64Array {
    const { bytes } = this;
    const gaps = scalar === REAL ? REAL_GAPS : COMPLEX_GAPS;
    if (2 * count > bytes.length - this.position + 1)
      throw damaged(`it lacks some of ${count} values`);
    requireMemory(`reading ${count} values`, 32 * count);
    const values = new Float64Array(count);
    const parser = new DecimalParser(bytes);
    for (let k = 0; k < count; k++) {
      const start = this.pass(gaps);
      while (this.position < bytes.length && !gaps[bytes[this.position]]) this.position++;
      values[k] = parser.parse(start);
      if (!Number.isNaN(values[k]) && parser.end === this.position) continue;
      const word = bytes.toString('utf8', start, Math.min(this.position, start + LONGEST_KEY));
      const special = SPECIAL.get(word);
      if (special === undefined) {
        throw misuse('ERR_PARSE', this.place, 'a number', word ? describe(word) : 'nothing');
      }
      values[k] = special;
    }
    const next = bytes[this.pass(gaps)];
    if (next === undefined || next === HASH || next === PERCENT) return values;
    throw misuse('ERR_PARSE', this.place, `only ${count} values`, describe(this.line()));
  }

  private pass(gaps: Uint8Array): number {
    while (this.position < this.bytes.length && gaps[this.bytes[this.position]]) this.position++;
    return this.position;
  }

  private get place(): string {
    let line = 1;
    for (let p = 0; p < this.position; p++) if (this.bytes[p] === NEWLINE) line++;
    return `line ${line}`;
  }
}
