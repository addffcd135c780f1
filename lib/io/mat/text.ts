import { isUtf8 } from 'node:buffer';
import { GinvError } from '../../core/errors';
import type { Allowance } from '../bytes/allowance';
import { checkRange, damaged } from '../variable';

const MAX_CHARACTERS = 2 ** 26;
const MAX_CODE_POINT = 0x10ffff;

/** The rows of a char array, from its code points or UTF-16 units by columns. */
export function textRows(
  rows: number,
  cols: number,
  codes: Float64Array,
  allowance: Allowance,
): string[] {
  checkLength(codes.length);
  // Writers disagree on what the length of a single row counts.
  if (rows === 1) return [toText(codes)];
  if (codes.length !== rows * cols) {
    throw damaged(`a ${rows}×${cols} array has ${codes.length} characters`);
  }
  allowance.describe(rows);
  return Array.from({ length: rows }, (_, i) =>
    toText(new Float64Array(cols).map((_, j) => codes[i + j * rows])),
  );
}

/** The same from UTF-8. Octave counts its bytes, and the others its characters. */
export function utf8Rows(
  rows: number,
  cols: number,
  bytes: Buffer,
  allowance: Allowance,
): string[] {
  checkLength(bytes.length);
  if (bytes.length === rows * cols) {
    return textRows(rows, cols, new Float64Array(bytes), allowance).map((row) => {
      const encoded = Buffer.from(row, 'latin1');
      return isUtf8(encoded) ? encoded.toString() : row;
    });
  }
  const codes = new Float64Array(bytes.length);
  let count = 0;
  for (const character of bytes.toString()) codes[count++] = character.codePointAt(0) ?? 0;
  return textRows(rows, cols, codes.subarray(0, count), allowance);
}

export function toText(codes: Float64Array): string {
  checkLength(codes.length);
  for (const code of codes) checkRange('character', code, 0, MAX_CODE_POINT);
  let text = '';
  for (let start = 0; start < codes.length; start += 4096) {
    text += String.fromCodePoint(...codes.subarray(start, start + 4096));
  }
  return text;
}

function checkLength(length: number): void {
  if (length <= MAX_CHARACTERS) return;
  throw new GinvError('ERR_TOO_LARGE', `cannot read text of over ${MAX_CHARACTERS} characters`);
}
