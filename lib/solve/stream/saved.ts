// The stored form of an accumulator, version 1. Its fields are described in docs/files.md.
import { constants } from 'node:buffer';
import { endianness } from 'node:os';
import { isIndex } from '../../core/checks';
import { describe, GinvError, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { MAX_INDEX } from '../../core/memory';
import { flag, nonNegative } from '../../core/options';
import type { Findings } from './survey';

const FORMAT = 'ginv-lstsq';
const VERSION = 1;

/** An accumulator's state as plain data, fit for `JSON.stringify`. Later releases will read it. */
export interface SavedLstsq {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly rows: number;
  readonly cols: number;
  readonly rightHandSides: number;
  /** Whether b came as a vector, so that x is one. */
  readonly isVector: boolean;
  /** The upper triangle of the R of [A B], by columns: little-endian doubles in base 64. */
  readonly triangle: string;
  /** Present if A was float32 data. */
  readonly isSingle?: boolean;
  /** Present if all rows were added with `scale: 'rows'`. */
  readonly hasScaledRows?: boolean;
  /** Present if columns of A are almost constant: the index and relative variation of each. */
  readonly variations?: Findings['variations'];
  /** Present if the rows differ widely in length: the R of A with equal rows, stored as `triangle` is. */
  readonly equalRows?: string;
}

export interface State extends Omit<
  SavedLstsq,
  'format' | 'version' | 'triangle' | keyof Findings
> {
  readonly R: Matrix;
  readonly findings: Findings;
}

const packedBytes = (order: number): number => 4 * order * (order + 1);

export function toSaved({ R, findings, ...shape }: State): SavedLstsq {
  const { equalRows, ...plain } = findings;
  const saved = {
    format: FORMAT,
    version: VERSION,
    ...shape,
    triangle: packTriangle(R),
    ...plain,
  } as const;
  return equalRows ? { ...saved, equalRows: packTriangle(equalRows) } : saved;
}

function packTriangle(R: Matrix): string {
  if ((packedBytes(R.cols) / 3) * 4 > constants.MAX_STRING_LENGTH) {
    throw new GinvError('ERR_TOO_LARGE', `a state of ${R.cols} columns does not fit in a string`);
  }
  const packed = new Float64Array(packedBytes(R.cols) / 8);
  for (let j = 0; j < R.cols; j++) packed.set(R.column(j).subarray(0, j + 1), packedBytes(j) / 8);
  return littleEndian(Buffer.from(packed.buffer)).toString('base64');
}

export function fromSaved(name: string, saved: unknown): State {
  const given = (saved ?? {}) as SavedLstsq;
  const {
    format,
    version,
    rows,
    cols,
    rightHandSides,
    isVector,
    isSingle,
    hasScaledRows,
    variations,
  } = given;
  if (format !== FORMAT)
    throw misuse('ERR_TYPE', name, 'an accumulator or its saved state', describe(saved));
  if (version !== VERSION) {
    throw misuse('ERR_UNSUPPORTED', `${name}.version`, `${VERSION}`, describe(version));
  }
  const damaged = (field: keyof SavedLstsq): GinvError =>
    new GinvError('ERR_PARSE', `${name}.${field}: the saved state is damaged`);
  if (!Number.isSafeInteger(rows) || rows < 0) throw damaged('rows');
  if (!isIndex(cols, MAX_INDEX)) throw damaged('cols');
  if (!isIndex(rightHandSides, MAX_INDEX)) throw damaged('rightHandSides');
  if (typeof isVector !== 'boolean' || (isVector && rightHandSides !== 1))
    throw damaged('isVector');

  for (const field of ['isSingle', 'hasScaledRows'] as const) {
    if (!flag.accepts(given[field] ?? false)) throw damaged(field);
  }
  const isVariation = (pair: unknown): boolean =>
    Array.isArray(pair) && isIndex(pair[0], cols) && nonNegative.accepts(pair[1]);
  if (variations !== undefined && !(Array.isArray(variations) && variations.every(isVariation))) {
    throw damaged('variations');
  }

  const R = unpackTriangle(given.triangle, cols + rightHandSides);
  if (!R) throw damaged('triangle');
  const equalRows = unpackTriangle(given.equalRows, cols);
  if (!equalRows && given.equalRows !== undefined) throw damaged('equalRows');
  return {
    rows,
    cols,
    rightHandSides,
    isVector,
    R,
    findings: { isSingle, hasScaledRows, variations, equalRows },
  };
}

function unpackTriangle(text: unknown, order: number): Matrix | undefined {
  const bytes = typeof text === 'string' ? Buffer.from(text, 'base64') : undefined;
  if (bytes?.length !== packedBytes(order)) return undefined;
  const packed = new Float64Array(new Uint8Array(littleEndian(bytes)).buffer);
  if (!packed.every(Number.isFinite)) return undefined;
  const R = new Matrix(order, order);
  for (let j = 0; j < order; j++) {
    R.column(j).set(packed.subarray(packedBytes(j) / 8, packedBytes(j + 1) / 8));
  }
  return R;
}

function littleEndian(bytes: Buffer): Buffer {
  return endianness() === 'LE' ? bytes : bytes.swap64();
}
