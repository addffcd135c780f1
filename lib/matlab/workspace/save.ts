import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { isList } from '../../core/checks';
import { describe, GinvError, misuse } from '../../core/errors';
import { readBytes } from '../../io/bytes/disk';
import { within } from '../../io/contents';
import { appendedChunks, matChunks, type MatStruct, type MatValue } from '../../io/mat/write';
import { checkNesting } from '../../io/variable';
import { joinLines } from '../../io/write/encode';
import type { Chunks } from '../../io/write/writable';
import { isRecord, writeChunks } from '../../io/write/write';
import { isMask } from '../arrays/masks';
import { isComplexNumber, toNumeric } from '../values';
import { asciiLines } from './ascii';
import { parseWords, select } from './words';

/** From `-mat` on, they ask for what is done anyway. */
const FLAGS = [
  '-append',
  '-ascii',
  '-tabs',
  '-regexp',
  '-mat',
  '-double',
  '-v6',
  '-v7',
  '-nocompression',
];
const NEWLINE = 0x0a;

export function saveFile(filename: string, source: unknown, words: readonly unknown[]): void {
  if (!isRecord(source)) {
    throw misuse('ERR_TYPE', 'variables', 'an object such as { A, b }', describe(source));
  }
  const { flags, selectors } = parseWords(words, FLAGS);
  // What `load` left out is not enumerable. Reading it here throws, so it is not lost in silence.
  const names = select(Object.getOwnPropertyNames(source), selectors, (word) => {
    throw new GinvError('ERR_OPTION', `there is no variable ${describe(word)} to save`);
  });
  const variables = new Map(names.map((name) => [name, toMatValue(name, source[name], 0)]));
  const isAscii = flags.has('-ascii');
  const path = extname(filename) === '' && !isAscii ? `${filename}.mat` : filename;
  within(path, () => {
    const old = flags.has('-append') && existsSync(path) ? readToAppend(path) : undefined;
    if (isAscii) writeChunks(path, asciiChunks(old, variables, flags.has('-tabs') ? '\t' : ' '));
    else writeChunks(path, old?.length ? appendedChunks(old, variables) : matChunks(variables));
  });
}

function readToAppend(path: string): Buffer {
  if (!/\.gz$/i.test(path)) return readBytes(path);
  throw new GinvError('ERR_UNSUPPORTED', 'cannot append to a gzipped file');
}

function* asciiChunks(old: Buffer | undefined, variables: MatStruct, separator: string): Chunks {
  if (old?.subarray(0, 4096).includes(0)) {
    throw new GinvError('ERR_UNSUPPORTED', "cannot append '-ascii' to it: it is not plain text");
  }
  const lines = asciiLines(variables, separator);
  if (old?.length) yield* old.at(-1) === NEWLINE ? [old] : [old, '\n'];
  yield* joinLines(lines);
}

/** `depth` objects and arrays are around the value. The limit on it also ends a cycle. */
function toMatValue(name: string, value: unknown, depth: number): MatValue {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (Array.isArray(value) && !isNumeric(value)) {
    within(name, () => checkNesting(depth + 1));
    return Array.from(value, (item, k) => toMatValue(`${name}[${k}]`, item, depth + 1));
  }
  if (!isRecord(value) || isNumber(value)) {
    const A = toNumeric(name, value);
    return isMask(A) ? Object.assign(A, { isLogical: true }) : A;
  }
  within(name, () => checkNesting(depth + 1));
  const fields = Object.getOwnPropertyNames(value);
  return new Map(fields.map((key) => [key, toMatValue(`${name}.${key}`, value[key], depth + 1)]));
}

/** With further fields, `re` and `im` belong to a struct. */
const isNumber = (item: unknown): boolean =>
  typeof item === 'number' ||
  (isComplexNumber(item) && (!isRecord(item) || Object.keys(item).length === 2));

/** Numbers, or rows of numbers. Rows of unequal length are a mistake, not cells. */
function isNumeric(array: unknown[]): boolean {
  const isRow = (item: unknown): boolean =>
    Array.isArray(item) ? item.every(isNumber) : isList(item);
  return array.every(isNumber) || array.every(isRow);
}
