import type { Block } from '../../core/block';
import { type RowSyntax, scanRows } from '../../kernels/text';
import type { Input } from '../bytes/input';
import { isLineEnd, wholeLines, withoutLastLines } from './line-chunks';
import { asWestern, endsLinesWithNewline, NEWLINE, RETURN } from './encoding';

/** Reads text of any length: a line at a time as a string, or runs of plain rows as numbers. */
export class LineReader {
  /** Of the line last taken, counting from 1. */
  line = 0;
  /** Whether some line was not UTF-8, and so was read as Windows-1252. */
  isWestern = false;
  private hasOpenEnd = false;
  private failure?: unknown;
  private readonly chunks: Iterator<Buffer>;
  private chunk: Buffer = Buffer.alloc(0);
  private readonly cursor = new Int32Array(1);
  private scanStart = 0;
  /** Lines that were looked at, and how many of them have been taken since. */
  private ahead: string[] = [];
  private aheadTaken = 0;

  private readonly isReturnBlank: boolean;

  /** `footer` lines are left out at the end, not counting blank ones. */
  constructor(
    readonly text: Input,
    { footer = 0, allowsBlankReturns = false } = {},
  ) {
    this.isReturnBlank = allowsBlankReturns && endsLinesWithNewline(text.peek(4096));
    const place = (): string => `line ${this.line + this.ahead.length - this.aheadTaken + 1}`;
    const lines = wholeLines(text, place, () => (this.hasOpenEnd = true), this.isReturnBlank);
    this.chunks = (footer > 0 ? withoutLastLines(lines, footer) : lines)[Symbol.iterator]();
  }

  get place(): string {
    return `line ${this.line}`;
  }

  /** Whether the file ended in the middle of the line last taken. */
  get isCutOff(): boolean {
    return this.hasOpenEnd && this.cursor[0] === this.chunk.length;
  }

  /** The next line without its end. */
  next(): string | undefined {
    const text = this.ahead.length > 0 ? this.ahead[this.aheadTaken++] : this.read();
    if (this.aheadTaken > 0 && this.aheadTaken === this.ahead.length) {
      [this.ahead, this.aheadTaken] = [[], 0];
    }
    if (text !== undefined) this.line++;
    return text;
  }

  /** The line that `next` would give after `skipped` others. Ask for them in order. */
  peek(skipped = 0): string | undefined {
    const index = this.aheadTaken + skipped;
    if (index === this.ahead.length) {
      const text = this.read();
      if (text !== undefined) this.ahead.push(text);
    }
    return this.ahead[index];
  }

  /** Takes lines into the rows of `block` while they fit `syntax`. Returns how many, perhaps 0. */
  scan(syntax: RowSyntax, block: Block): number {
    if (this.ahead.length > 0 || !this.fill()) return 0;
    this.scanStart = this.cursor[0];
    const rows = scanRows(this.chunk, this.cursor, syntax, block);
    this.line += rows;
    return rows;
  }

  /** The lines that `scan` has just taken. */
  scanned(): string[] {
    const text = this.decode(this.scanStart, this.cursor[0]);
    return text.split(/\r{0,2}\n|\r/).slice(0, -1);
  }

  /** What the spans of the last `scan` point into. */
  get bytes(): Buffer {
    return this.chunk;
  }

  /** Gives back the last `rows` lines of a scan, the first of which is at `offset`. */
  unscan(rows: number, offset: number): void {
    this.line -= rows;
    this.cursor[0] = offset;
  }

  private read(): string | undefined {
    if (!this.fill()) return undefined;
    const { chunk, cursor } = this;
    const start = cursor[0];
    let end = this.isReturnBlank ? chunk.indexOf(NEWLINE, start) : start;
    while (!isLineEnd(chunk[end])) end++;
    let last = end;
    while (last < end + 2 && chunk[last] === RETURN) last++;
    cursor[0] = (chunk[last] === NEWLINE ? last : end) + 1;
    return this.decode(start, end);
  }

  decode(start: number, end: number): string {
    const text = this.chunk.toString('utf8', start, end);
    const western = text.includes('\ufffd') && asWestern(this.chunk.subarray(start, end));
    if (western) this.isWestern = true;
    return western || text;
  }

  /** False at the end of the text. */
  private fill(): boolean {
    if (this.cursor[0] < this.chunk.length) return true;
    // A source that has failed must not seem to have ended.
    if (this.failure) throw this.failure;
    try {
      const { done, value } = this.chunks.next();
      if (done) return false;
      this.chunk = value;
    } catch (error) {
      throw (this.failure = error);
    }
    this.cursor[0] = 0;
    return true;
  }
}
