/* eslint-disable @typescript-eslint/no-require-imports -- import() would make writing async */

import { describe, GinvError, misuse } from '../../core/errors';
import { within } from '../contents';
import { checkEntries } from '../finite';
import { tableLines } from './table-lines';
import { asMatrix, type Chunks, type Variables, type Writable } from './writable';

interface Writer {
  one(M: Writable): Chunks;
  /** Present if the format has names. */
  named?(variables: Variables): Chunks;
}

const load = {
  compression: () => require('../bytes/compression') as typeof import('../bytes/compression'),
  json: () => require('../json/write') as typeof import('../json/write'),
  mat: () => require('../mat/write') as typeof import('../mat/write'),
  matrixMarket: () => require('../matrix-market') as typeof import('../matrix-market'),
  npy: () => require('../numpy/write-npy') as typeof import('../numpy/write-npy'),
  npz: () => require('../numpy/write-npz') as typeof import('../numpy/write-npz'),
};

const table = (separator: string): Writer => ({
  one(M) {
    const A = asMatrix(M);
    if (A.rows > 0 && A.cols > 0) return joinLines(tableLines(A, separator));
    throw new GinvError('ERR_SHAPE', `a table cannot hold a ${A.rows}×${A.cols} matrix; use .mtx`);
  },
});

const alwaysNamed = (named: (variables: Variables) => Chunks): Writer => ({
  one: (M) => named(new Map([['A', M]])),
  named,
});

const WRITERS = {
  mtx: { one: (M) => joinLines(load.matrixMarket().matrixMarketLines(asMatrix(M))) },
  csv: table(','),
  tsv: table('\t'),
  txt: table(' '),
  json: {
    one: (M) => joinLines(load.json().matrixLines(M)),
    named: (variables) => joinLines(load.json().objectLines(variables)),
  },
  mat: alwaysNamed((variables) =>
    load.mat().matChunks(new Map([...variables].map(([name, M]) => [name, asMatrix(M)]))),
  ),
  npy: { one: (M) => load.npy().denseChunks(M) },
  npz: alwaysNamed((variables) => [load.npz().npzBytes(variables)]),
} satisfies Record<string, Writer>;

export type Format = keyof typeof WRITERS;
export const FORMATS = Object.keys(WRITERS) as readonly Format[];

/** The format that a file's extension names, or else `otherwise`. `choice` is another way out. */
export function formatOf(path: string, otherwise?: Format, choice = ''): Format {
  const extension = /(\.\w+?)(\.gz)?$/i.exec(path)?.[1];
  const format = FORMATS.find((name) => `.${name}` === extension?.toLowerCase()) ?? otherwise;
  if (format) return format;
  const expected = `one of .${FORMATS.join(', .')}, with or without .gz${choice}`;
  throw misuse('ERR_UNSUPPORTED', 'extension', expected, extension ? describe(extension) : 'none');
}

/** The content gzipped, if the file's name says so. */
export function packedFor(path: string, chunks: Chunks): Chunks {
  return /\.gz$/i.test(path) ? load.compression().gzipChunks(chunks) : chunks;
}

/** The content of a file that holds M. A format without names leaves `name` out. */
export function encodeMatrix(format: Format, M: Writable, name?: string): Chunks {
  const { one, named }: Writer = WRITERS[format];
  checkEntries(asMatrix(M));
  return named && name !== undefined ? named(new Map([[name, M]])) : one(M);
}

/** The content of a file that holds each matrix under its name. */
export function encodeVariables(format: Format, variables: Variables): Chunks {
  const { named }: Writer = WRITERS[format];
  if (!named) {
    const expected = '.mat, .npz or .json for variables with names';
    throw misuse('ERR_OPTION', 'extension', expected, describe(`.${format}`));
  }
  for (const [name, M] of variables) within(name, () => checkEntries(asMatrix(M)));
  return named(variables);
}

/** Lines joined into chunks, so that neither one write per line nor one giant string is needed. */
export function* joinLines(lines: Iterable<string>): Iterable<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < 2 ** 18) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}
