import { requireHeapAtOnce } from '../bytes/heap';
import { NEWLINE, RETURN } from './encoding';

/** Bytes of memory for each byte of a line: a few lines are held, each in a few copies. */
const LINE_GROWTH = 16;
const SPACE = 0x20;
const LINE_END = Buffer.of(NEWLINE);

export const isLineEnd = (byte: number): boolean => byte === NEWLINE || byte === RETURN;

/** Refuses `what`, which has to be held at once, when it grows without end. */
export function checkLength(what: string, bytes: number): void {
  requireHeapAtOnce(LINE_GROWTH * bytes, () => `${what} is longer than ${bytes - 1} bytes`);
}

/**
 * Cuts text anew, so that each chunk ends in a line end. `onEnd` is told if the last line had none.
 * `place` names the line that is being read.
 */
export function* wholeLines(
  chunks: Iterable<Buffer>,
  place: () => string,
  onOpenEnd: () => void,
  isReturnBlank: boolean,
): Iterable<Buffer> {
  let rest: Buffer[] = [];
  let restLength = 0;
  for (const chunk of chunks) {
    const last = isReturnBlank ? chunk.lastIndexOf(NEWLINE) + 1 : lastCut(chunk);
    if (last > 0) {
      // Only the line that straddles two chunks is copied.
      const first = restLength === 0 ? 0 : chunk.indexOf(NEWLINE) + 1 || last;
      if (first > 0) yield Buffer.concat([...rest, chunk.subarray(0, first)]);
      if (first < last) yield chunk.subarray(first, last);
      [rest, restLength] = [[], 0];
    }
    rest.push(Buffer.from(chunk.subarray(last)));
    restLength += chunk.length - last;
    checkLength(`${place()}: the line`, restLength);
  }
  if (restLength === 0) return;
  const text = Buffer.concat(rest);
  if (!isReturnBlank && isLineEnd(text[restLength - 1])) return yield text;
  onOpenEnd();
  yield Buffer.concat([text, LINE_END]);
}

/** Just after the last line end that is surely complete: an LF may yet follow a final CR or two. */
function lastCut(chunk: Buffer): number {
  const afterNewline = chunk.lastIndexOf(NEWLINE) + 1;
  let end = chunk.length;
  while (end > chunk.length - 2 && chunk[end - 1] === RETURN) end--;
  return afterNewline + chunk.subarray(afterNewline, end).lastIndexOf(RETURN) + 1;
}

/** Holds back the last `count` lines that are not blank, and never gives them. */
export function* withoutLastLines(chunks: Iterable<Buffer>, count: number): Iterable<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  for (const chunk of chunks) {
    const text = Buffer.concat([held, chunk]);
    let cut = text.length;
    for (let k = 0; k < count && cut > 0; k++) {
      while (cut > 0 && text[cut - 1] <= SPACE) cut--;
      while (cut > 0 && !isLineEnd(text[cut - 1])) cut--;
    }
    if (cut > 0) yield text.subarray(0, cut);
    held = text.subarray(cut);
    checkLength('the footer', held.length);
  }
}
