import { isUtf8 } from 'node:buffer';
import { describe, type GinvError, misuse } from '../../core/errors';
import { badNumber, parseDecimal } from '../text/decimal';
import { lineEnd } from '../text/encoding';
import { checkLength } from '../text/line-chunks';

/** Fixed format: a type, two names, a number, a name and a number, with blanks between. */
const FIXED_FIELDS = /^ (.{2}) (.{8}) {2}(.{8}) {2}(.{12}) {3}(.{8}) {2}(.{12}) *$/;
/** Punched cards kept a serial number beyond this column. */
const CARD_WIDTH = 72;
const FIXED_COMMENT = /^(.{14}|.{39})\$.*/;

/** No record has more, and a long comment must not be split whole. */
const MOST_WORDS = 1024;
const SHORT_LINE = 2 ** 16;

/** Writers spell "no bound" as 1e20, 1e30 or 1e100. */
const INFINITE = 1e20;
const INFINITY = /^[+-]?inf(inity)?$/i;

/** Steps through the lines of an MPS file, and splits them into fields. */
export class MpsLines {
  /** Of the current line, counting from 1. */
  number = 0;
  text = '';
  /** The current line, split at blanks. */
  words: string[] = [];
  readonly encoding: 'utf8' | 'latin1';
  private position = 0;

  constructor(
    private readonly bytes: Buffer,
    readonly format: 'free' | 'fixed',
  ) {
    this.encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  }

  get place(): string {
    return `line ${this.number}`;
  }

  /** Moves to the next line that is neither blank nor a comment. False at the end of the file. */
  advance(): boolean {
    while (this.position < this.bytes.length) {
      const end = lineEnd(this.bytes, this.position);
      const length = end - this.position;
      if (length > SHORT_LINE) checkLength(`line ${this.number + 1}: the line`, length);
      this.text = this.bytes.toString(this.encoding, this.position, end).trimEnd();
      this.position = end + 1;
      this.number++;
      if (this.text === '' || this.text[0] === '*') continue;
      this.words = this.text.trimStart().split(/\s+/, MOST_WORDS);
      return true;
    }
    return false;
  }

  /** The fields that are not blank. In fixed format a name may hold spaces. */
  fields(): string[] {
    if (this.format === 'free') return this.words;
    const card = this.text.slice(0, CARD_WIDTH).replace(FIXED_COMMENT, '$1');
    const match = FIXED_FIELDS.exec(card.padEnd(CARD_WIDTH));
    if (!match) throw this.unexpected('fields that begin in columns 2, 5, 15, 25, 40 and 50');
    return match
      .slice(1)
      .map((field) => field.trim())
      .filter((field) => field !== '');
  }

  finite(field: string): number {
    const value = parseDecimal(field);
    if (!Number.isFinite(value)) throw badNumber(this.place, field);
    return value;
  }

  /** A bound, a right-hand side or a range, any of which may be infinite. */
  limit(field: string): number {
    if (INFINITY.test(field)) return field[0] === '-' ? -Infinity : Infinity;
    const value = parseDecimal(field);
    if (Number.isNaN(value)) throw badNumber(this.place, field);
    return Math.abs(value) < INFINITE ? value : value * Infinity;
  }

  /** The error for one field, or else for the whole line. */
  unexpected(expected: string, got = this.words.join(' ')): GinvError {
    return misuse('ERR_PARSE', this.place, expected, describe(got));
  }
}
