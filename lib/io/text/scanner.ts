import { describe, type GinvError, misuse } from '../../core/errors';
import { badNumber, parseDecimal, plainMinus } from './decimal';
import type { LineReader } from './line-reader';

const WORD = /\s*([^\s]*)/y;

/** Reads lines of numbers separated by blanks one word at a time, and says what is wrong. */
export class Scanner {
  private text: string | undefined = '';
  private position = 0;

  constructor(readonly lines: LineReader) {}

  get place(): string {
    return `line ${this.lines.line + Number(this.text === undefined)}`;
  }

  /** Moves to the next line that is not blank or a `%` comment. False at the end of the file. */
  findData(): boolean {
    return this.findLine(/^\s*[^\s%]/);
  }

  /** The words of the next line that is not blank. Meant for short header lines. */
  words(): string[] {
    this.findLine(/\S/);
    return (this.text ?? '').slice(0, 1024).trim().split(/\s+/);
  }

  /** A whole number, 0 or more. Errors call it `what`. */
  whole(what: string): number {
    // Some programs print indices as they print values: 1.0e+00.
    const value = parseDecimal(this.word());
    if (!Number.isInteger(value) || value < 0) throw this.unexpected(what);
    this.position = WORD.lastIndex;
    return value;
  }

  finite(): number {
    const word = this.word();
    const value = parseDecimal(plainMinus(word));
    if (!Number.isFinite(value)) throw badNumber(this.place, word);
    this.position = WORD.lastIndex;
    return value;
  }

  endLine(expected = 'the end of the line'): void {
    if (!/^(%|$)/.test(this.word())) throw this.unexpected(expected);
  }

  /** The error for whatever comes next. */
  unexpected(expected: string): GinvError {
    const word = this.word();
    const end = `the end of the ${this.text === undefined ? 'file' : 'line'}`;
    return misuse('ERR_PARSE', this.place, expected, word === '' ? end : describe(word));
  }

  private findLine(wanted: RegExp): boolean {
    do this.text = this.lines.next();
    while (this.text !== undefined && !wanted.test(this.text));
    this.position = 0;
    return this.text !== undefined;
  }

  private word(): string {
    WORD.lastIndex = this.position;
    return WORD.exec(this.text ?? '')?.[1] ?? '';
  }
}
