// Source text as numbl can parse it: Octave's spellings, and some of MATLAB's rarer ones, are
// replaced. Every line keeps its number.
import { isUtf8 } from 'node:buffer';

const BLOCK_COMMENT = /^[ \t]*[%#]\{[ \t]*$[^]*?^[ \t]*[%#]\}[ \t]*$/;
const COMMENT_OR_CONTINUATION = /[%#].*|\.\.\..*\n?/;
/** After a value, a quote transposes. */
const TEXT = /(?<![\w)\]}.'"])'(?:[^'\n]|'')*'|"(?:[^"\\\n]|\\.|"")*"|"[^"\n]*"/;
const WORD = /\.?[A-Za-z_]\w*/;
const UPDATE = /\.?[-+*/^|&]=(?!=)|(?:\+\+|--)(?=[ \t]*(?:[;,%#]|$))/;
const TOKEN = new RegExp(
  [BLOCK_COMMENT, COMMENT_OR_CONTINUATION, TEXT, WORD, UPDATE, /\*\*|(?<!\d)\.[-+]|[ \t]+|[^]/]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);

const SPELLINGS = new Map([
  ...['endif', 'endfor', 'endwhile', 'endfunction', 'endswitch', 'end_try_catch'].map(
    (word) => [word, 'end'] as const,
  ),
  ['!', '~'],
  ['**', '^'],
  ['.+', '+'],
  ['.-', '-'],
]);
const CONDITIONS = /^(if|elseif|for|while)$/;
const KEYWORDS = /^(if|elseif|else|for|while|switch|case|try)$/;
const ONLY_OCTAVE = /^(printf$|f?puts$|\s*#)/;
/** In MATLAB this would show an array of strings, which nobody means. */
const JOINS_QUOTES = /^[^%\n]*\bdisp *\( *\[ *"[^"\n]*"[, ]+(num|mat|int)2str\b/m;

/** A variable, perhaps indexed, that ends the text of a statement. */
const TARGET = /[A-Za-z]\w*(?:\.\w+|\s*\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|\{[^{}]*\})*\s*$/;
const ESCAPES: Record<string, number> = { n: 10, t: 9, r: 13, a: 7, b: 8, f: 12, v: 11, 0: 0 };

/** The text of a file. Old ones have comments in other encodings. */
export function toSource(bytes: Buffer): string {
  return normalized(bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1'));
}

export function normalized(source: string): string {
  const text = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const isSign = (token: string): boolean =>
    SPELLINGS.has(token) || ONLY_OCTAVE.test(token) || isUpdate(token);
  const isOctave = JOINS_QUOTES.test(text) || (text.match(TOKEN)?.some(isSign) ?? false);
  const tokens = new RegExp(TOKEN);
  let [done, statement] = ['', new Statement()];
  for (let match; (match = tokens.exec(text));) {
    let [token] = match;
    if (token.startsWith("'") && statement.takesTranspose()) {
      [statement.text, token, tokens.lastIndex] = [statement.text.trimEnd(), "'", match.index + 1];
    }
    if (statement.open.length === 0 && (isComment(token) || ';,\n'.includes(token))) {
      done += statement.finished() + (isOctave ? respelt(token) : token);
      statement = new Statement();
    } else statement.add(token, isOctave ? statement.fromOctave(token) : token);
  }
  return done + statement.finished();
}

class Statement {
  text = '';
  readonly open: string[] = [];
  /** Where the text within each open bracket begins. */
  private readonly starts: number[] = [];
  private closing = '';
  /** The first and the latest token, apart from spaces. */
  private first = '';
  private last = '';
  private isExpression = false;

  add(token: string, spelling: string): void {
    const { first, last, open } = this;
    // `[1;; 2]`, and `if x [p, q] = f(x); end`.
    if (open.length > 0 && ';,'.includes(token) && '[{;'.includes(last)) return;
    if (token === '[' && open.length === 0 && CONDITIONS.test(first) && this.endsInValue())
      this.text += ',';
    // numbl would read the statement `[x [1; 2]]` as an index.
    const isItem = first === '[' && open.length === 1 && '([{'.includes(token);
    if (isItem && /\s$/.test(this.text) && this.endsInValue()) this.text += ',';
    this.text += spelling;
    if ('([{'.includes(token)) this.enter(token);
    if (')]}'.includes(token)) this.leave();
    this.isExpression ||= '=(['.includes(token);
    if (!/^[ \t]+$/.test(token)) [this.first, this.last] = [first || token, token];
  }

  /** Outside a list, a space before a quote does not make it text, unless this is a command. */
  takesTranspose(): boolean {
    const isInList = this.open.length > 0 && this.open.at(-1) !== '(';
    return this.isExpression && !isInList && !KEYWORDS.test(this.first) && this.endsInValue();
  }

  fromOctave(token: string): string {
    const target = this.open.length === 0 && isUpdate(token) && TARGET.exec(this.text)?.[0];
    if (target && !token.endsWith('=')) return `= ${target}${token[0]} 1`;
    if (target) this.closing += ')';
    if (target) return `= ${target}${token.slice(0, -1)} (`;
    if (this.first === '' && token === 'until') this.closing = ', break, end, end';
    if (this.first === '' && token === 'until') return 'if';
    // Within parentheses, Octave goes on to the next line by itself.
    if (this.open.at(-1) !== '(') return respelt(token);
    return token === '\n' ? ' ...\n' : isComment(token) ? '' : respelt(token);
  }

  finished(): string {
    return this.first === 'do' && this.text.trim() === 'do'
      ? 'while true '
      : this.text + this.closing;
  }

  private enter(bracket: string): void {
    this.open.push(bracket);
    this.starts.push(this.text.length);
  }

  /** numbl's trees keep no parentheses, so a plus sign tells `x^(y')` from `x^y'`. */
  private leave(): void {
    this.open.pop();
    const start = this.starts.pop() ?? 0;
    const [before, within] = [this.text.slice(0, start), this.text.slice(start)];
    if (/\^[-\s]*\($/.test(before.slice(-80)) && /'[\s)]*$/.test(within))
      this.text = `${before}+${within}`;
  }

  private endsInValue(): boolean {
    return (
      /[\w)\]}']$/.test(this.last) && !KEYWORDS.test(this.last) && !this.last.startsWith('...')
    );
  }
}

const isComment = (token: string): boolean => /^\s*[%#]/.test(token);
const isUpdate = (token: string): boolean => /^(\.?[-+*/^|&]=|\+\+|--)$/.test(token);

function respelt(token: string): string {
  if (isComment(token)) return token.replace(/^[ \t]*%?#?(?:\{[ \t]*$)?/gm, '%');
  return token.length > 1 && token.startsWith('"')
    ? asCharacters(token.slice(1, -1))
    : (SPELLINGS.get(token) ?? token);
}

/** Octave's double quotes hold characters with escapes, where MATLAB's hold a string object. */
function asCharacters(text: string): string {
  const quoted = text.replace(/\\(.)|""|'/g, (whole, letter: string | undefined) => {
    if (letter !== undefined && letter in ESCAPES) return `',char(${ESCAPES[letter]}),'`;
    const character = letter ?? whole[0];
    return character === "'" ? "''" : character;
  });
  return /\\[ntrabfv0]/.test(text) ? `['${quoted}']` : `'${quoted}'`;
}
