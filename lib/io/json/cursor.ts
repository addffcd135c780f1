// JSON read in place from its bytes. `JSON.parse` needs the file as one string, and its result
// takes several times the matrix on the JavaScript heap, where running out is fatal.

import { isUtf8 } from 'node:buffer';
import { describe, type GinvError, misuse } from '../../core/errors';
import { badNumber, DecimalParser } from '../text/decimal';
import { checkNesting } from '../variable';

const code = (character: string): number => character.charCodeAt(0);
const [QUOTE, BACKSLASH, COMMA, COLON, SPACE, TAB, NEWLINE, RETURN] = [...'"\\,: \t\n\r'].map(code);
export const [OPEN_ARRAY, OPEN_OBJECT] = [...'[{'].map(code);
const [CLOSE_ARRAY, CLOSE_OBJECT] = [...']}'].map(code);

/** Python writes the last three. */
const WORDS = ['true', 'false', 'null', 'NaN', 'Infinity', '-Infinity'];
const MAX_STRING_BYTES = 2 ** 26;

export class Cursor {
  private readonly decimals: DecimalParser;

  constructor(
    private readonly bytes: Buffer,
    public position = 0,
  ) {
    this.decimals = new DecimalParser(bytes);
  }

  /** Another cursor on the same text. */
  at(position = this.position): Cursor {
    return new Cursor(this.bytes, position);
  }

  /** The next byte that is not white space. It is undefined at the end. */
  peek(): number | undefined {
    const { bytes } = this;
    let byte = bytes[this.position];
    while (byte === SPACE || byte === NEWLINE || byte === RETURN || byte === TAB) {
      byte = bytes[++this.position];
    }
    return byte;
  }

  get isAtString(): boolean {
    return this.peek() === QUOTE;
  }

  /** Calls `visit` at each item of the array that comes next, to take it. Returns their number. */
  eachItem(visit: (index: number) => void): number {
    this.expect(OPEN_ARRAY, 'an array');
    if (this.take(CLOSE_ARRAY)) return 0;
    let count = 0;
    do visit(count++);
    while (this.take(COMMA));
    this.expect(CLOSE_ARRAY, '"," or "]"');
    return count;
  }

  /** The same at each value of an object. */
  eachMember(visit: (name: string) => void): void {
    this.expect(OPEN_OBJECT, 'an object');
    if (this.take(CLOSE_OBJECT)) return;
    do {
      const name = this.string();
      this.expect(COLON, '":"');
      visit(name);
    } while (this.take(COMMA));
    this.expect(CLOSE_OBJECT, '"," or "}"');
  }

  /** Takes a finite number. If something else comes next, gives NaN and stays. */
  tryNumber(): number {
    this.peek();
    const value = this.decimals.parse(this.position);
    if (!Number.isFinite(value)) return NaN;
    this.position = this.decimals.end;
    return value;
  }

  /** Whether `{"re": …, "im": …}` comes next, with no other member but the tag of mathjs. */
  get isAtComplex(): boolean {
    return this.at().tryComplex(new Float64Array(2), 0);
  }

  /** Takes such a number with finite parts as complex entry p. If there is none, it stays. */
  tryComplex(entries: Float64Array, p: number): boolean {
    if (this.peek() !== OPEN_OBJECT) return false;
    const start = this.position;
    let [re, im, count] = [NaN, NaN, 0];
    this.eachMember((name) => {
      const value = this.tryNumber();
      if (Number.isNaN(value)) this.skip();
      if (name === 're') re = value;
      if (name === 'im') im = value;
      if (name !== 'mathjs') count++;
    });
    entries[2 * p] = re;
    entries[2 * p + 1] = im;
    if (count === 2 && !Number.isNaN(re) && !Number.isNaN(im)) return true;
    this.position = start;
    return false;
  }

  string(): string {
    const { bytes } = this;
    if (!this.isAtString) throw this.unexpected('a string in double quotes');
    const start = this.position;
    let end = start + 1;
    while (end < bytes.length && bytes[end] !== QUOTE) end += bytes[end] === BACKSLASH ? 2 : 1;
    try {
      if (end - start > MAX_STRING_BYTES) throw new RangeError('too long');
      const text = JSON.parse(bytes.toString('utf8', start, end + 1)) as string;
      this.position = end + 1;
      return text;
    } catch {
      // In Shift JIS, the second byte of a character may look like a backslash.
      const isUnicode = isUtf8(bytes.subarray(start, end));
      const got = isUnicode
        ? 'a malformed or endless one'
        : 'bytes that are not UTF-8; name the encoding';
      throw misuse('ERR_PARSE', this.place(), 'a string', got);
    }
  }

  /** Takes the word that comes next, such as `null`, if there is one. */
  word(): string | undefined {
    this.peek();
    const ahead = this.bytes.toString('latin1', this.position, this.position + 9);
    const word = WORDS.find((candidate) => ahead.startsWith(candidate));
    this.position += word?.length ?? 0;
    return word;
  }

  /** Takes any value, and checks its grammar. `depth` arrays and objects are open around it. */
  skip(depth = 0): void {
    const byte = this.peek();
    if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      checkNesting(depth + 1);
      const skipInner = (): void => this.skip(depth + 1);
      if (byte === OPEN_ARRAY) this.eachItem(skipInner);
      else this.eachMember(skipInner);
    } else if (byte === QUOTE) {
      this.string();
    } else if (this.decimals.scan(this.position)) {
      this.position = this.decimals.end;
    } else if (this.word() === undefined) {
      throw this.unexpected('a value');
    }
  }

  /** The line, and either `detail` or the place in the line. */
  place(detail?: string): string {
    const { bytes, position } = this;
    let line = 1;
    let lineStart = 0;
    for (let p = 0; p < position; p++) {
      if (bytes[p] !== NEWLINE) continue;
      line++;
      lineStart = p + 1;
    }
    return `line ${line}, ${detail ?? `character ${position - lineStart + 1}`}`;
  }

  unexpected(expected: string, detail?: string): GinvError {
    const got = this.describeNext();
    return misuse('ERR_PARSE', this.place(detail), expected, got);
  }

  /** The error for what comes next, where a finite number belongs. */
  notANumber(detail?: string): GinvError {
    const token = this.token();
    if (/^-?(\d|Infinity)|^NaN/.test(token)) return badNumber(this.place(detail), token);
    return this.unexpected('a number', detail);
  }

  private describeNext(): string {
    const byte = this.peek();
    if (byte === undefined) return 'the end of the file';
    if (byte === OPEN_ARRAY) return 'an array';
    if (byte === OPEN_OBJECT) return 'an object';
    if (byte === QUOTE) return `the string ${describe(this.ahead().split('"')[1])}`;
    return WORDS.includes(this.token()) ? this.token() : describe(this.token());
  }

  private ahead(): string {
    this.peek();
    return this.bytes.toString('utf8', this.position, this.position + 64);
  }

  private token(): string {
    return /^[^]?[\w.+-]*/.exec(this.ahead())?.[0] ?? '';
  }

  private take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.position++;
    return true;
  }

  private expect(byte: number, expected: string): void {
    if (!this.take(byte)) throw this.unexpected(expected);
  }
}
