import { isUtf8 } from 'node:buffer';
import { GinvError } from '../../core/errors';
import { Input } from '../bytes/input';

export const NEWLINE = 0x0a;
export const RETURN = 0x0d;

const BYTE_ORDER_MARKS = /^(\xef\xbb\xbf)*/;

/**
 * Text without a byte-order mark. UTF-16 and a named `encoding` become UTF-8. Other bytes stay as
 * they are, since numbers look the same in all the code pages.
 */
export function openText(input: Input, encoding?: string): Input {
  const start = input.peek(4);
  const source = markedEncoding(start) ?? encoding;
  const text = source && source !== 'utf-8' ? new Input(toUtf8(input, source), input.size) : input;
  const marks = BYTE_ORDER_MARKS.exec(text.peek(12).toString('latin1'))?.[0].length ?? 0;
  return marks === 0 ? text : new Input(withoutStart(text, marks), text.size);
}

/** UTF-16 is known by its byte-order mark, or by the zero halves of ASCII characters. */
function markedEncoding([a, b, c, d]: Buffer): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

export function isEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

function* toUtf8(chunks: Iterable<Buffer>, encoding: string): Iterable<Buffer> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch (cause) {
      const name = decoder.encoding.toUpperCase().replace(/^UTF-16.*/, 'UTF-16');
      throw new GinvError('ERR_PARSE', `the ${name} text is damaged or cut short`, { cause });
    }
  };
  for (const chunk of chunks) yield decode(chunk);
  yield decode();
}

function* withoutStart(chunks: Iterable<Buffer>, count: number): Iterable<Buffer> {
  for (const chunk of chunks) {
    yield chunk.subarray(count);
    count = Math.max(0, count - chunk.length);
  }
}

let western: InstanceType<typeof TextDecoder> | undefined;

/** Undefined for UTF-8, and otherwise the text that the bytes are in Windows-1252. */
export function asWestern(bytes: Buffer): string | undefined {
  if (isUtf8(bytes)) return undefined;
  // Without `stream`, some versions of Node decode Latin-1 instead.
  return (western ??= new TextDecoder('windows-1252')).decode(bytes, { stream: true });
}

/** Whether the first line ends in LF. A CR within a later one is then a blank, as `paste` leaves. */
export function endsLinesWithNewline(text: Buffer): boolean {
  return /^[^\r\n]*\r*\n/.test(text.toString('latin1', 0, 4096));
}

/** {@link openText} for a text that is all in memory, which may be overwritten. Lines end in LF or CRLF. */
export function normalizeText(bytes: Buffer, { allowsBlankReturns = false } = {}): Buffer {
  const text = markedEncoding(bytes)
    ? openText(new Input(slices(bytes), bytes.length)).readAll()
    : bytes;
  // Beyond this, Buffer's searches go wrong.
  if (text.length >= 2 ** 31) {
    throw new GinvError('ERR_TOO_LARGE', 'this format is read whole, and may hold 2 GiB');
  }
  if (allowsBlankReturns && endsLinesWithNewline(text)) return text;
  for (let p = text.indexOf(RETURN); p >= 0; p = text.indexOf(RETURN, p + 1)) {
    const next = text[p + 1] === RETURN ? p + 2 : p + 1;
    if (text[next] !== NEWLINE) text[p] = NEWLINE;
  }
  return text;
}

function* slices(bytes: Buffer, size = 2 ** 20): Iterable<Buffer> {
  for (let p = 0; p < bytes.length; p += size) yield bytes.subarray(p, p + size);
}

/** Where the line that holds `position` ends. */
export function lineEnd(text: Buffer, position: number): number {
  const end = text.indexOf(NEWLINE, position);
  return end < 0 ? text.length : end;
}
