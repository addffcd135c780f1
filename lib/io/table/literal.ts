import { describe, misuse } from '../../core/errors';
import { checkLength } from '../text/line-chunks';
import type { LineReader } from '../text/line-reader';
import { checkCells, type Row } from './cells';
import { closeUp, partsOf } from './complex';
import { BLANKS } from './delimiter';
import type { Tally } from './notes';
import type { Rows } from './rows';

const OPENING = /^\s*([a-z]\w*\s*=\s*)?\[/i;
/** A header such as `[m],[kg]` or `[1/s],[m]` also begins with a bracket. */
const FIRST_ENTRY = /^\s*($|%|\.\.\.|[+−-]?(\.?\d[\d.ed+-]*|nan|inf)([\s,;%]|\]\s*(['%;]|$)|$))/i;

/** Whether a file whose first line is `text` holds a matrix as MATLAB code: `A = [1 2; 3 4];`. */
export function opensLiteral(text: string): boolean {
  const opening = OPENING.exec(text);
  if (!opening) return false;
  const rest = text.slice(opening[0].length);
  const first = /^\s*([^\s,;\]]+)([\s,;]|\]\s*(['%;]|$)|$)/.exec(closeUp(rest))?.[1];
  return FIRST_ENTRY.test(rest) || partsOf(first ?? '') !== undefined;
}

export class LiteralRows implements Rows {
  readonly delimiter = BLANKS;
  private readonly rows: Iterator<Row, undefined> = this.read();

  constructor(
    private readonly lines: LineReader,
    readonly comments: Tally,
  ) {}

  next(): Row | undefined {
    return this.rows.next().value;
  }

  private *read(): Iterator<Row, undefined> {
    const { lines } = this;
    let continued = '';
    for (let code = this.nextCode()?.replace(OPENING, ''); ; code = this.nextCode()) {
      if (code === undefined) {
        throw misuse('ERR_PARSE', lines.place, 'a closing ]', 'the end of the file');
      }
      const dots = code.indexOf('...');
      const close = code.indexOf(']');
      const goesOn = dots >= 0 && (close < 0 || dots < close);
      const end = goesOn ? dots : close < 0 ? code.length : close;
      checkCells(code, ';', lines.line);
      const texts = code.slice(0, end).split(';');
      texts[0] = continued + texts[0];
      continued = goesOn ? `${texts.pop()} ` : '';
      checkLength(`${lines.place}: the row`, continued.length);
      for (const text of texts.map((part) => part.trim()).filter((part) => part !== '')) {
        checkCells(text, ', \t', lines.line);
        const cells = closeUp(text)
          .replace(/,$/, '')
          .trim()
          .split(/\s*,\s*|\s+/);
        yield { line: lines.line, cells, text, followsGap: false };
      }
      if (!goesOn && close >= 0) return this.expectEnd(code.slice(close + 1));
    }
  }

  /** A transpose or an operator after the bracket would change the matrix. */
  private expectEnd(after: string): undefined {
    for (let code: string | undefined = after; code !== undefined; code = this.nextCode()) {
      if (/^[\s;]*$/.test(code)) continue;
      throw misuse('ERR_PARSE', this.lines.place, 'nothing after the ]', describe(code.trim()));
    }
  }

  private nextCode(): string | undefined {
    const text = this.lines.next();
    const comment = text?.search(/[%#]/) ?? -1;
    if (comment < 0) return text;
    this.comments.add(this.lines.line);
    return text?.slice(0, comment);
  }
}
