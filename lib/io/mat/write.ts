// Level 5 MAT-files, little-endian and not compressed. The layout is drawn in level5.ts.

import { partOf } from '../../core/complex/parts';
import { holdsComplex } from '../../core/complex/scalar';
import { describe, GinvError, misuse } from '../../core/errors';
import { entriesOf, isSparse, type Operand } from '../../core/operand';
import { Allowance } from '../bytes/allowance';
import { encodeNumbers, totalLength } from '../bytes/binary';
import { within } from '../contents';
import {
  CLASS,
  COMPLEX_FLAG,
  HEADER_BYTES,
  LOGICAL_FLAG,
  SUBSYSTEM_OFFSET,
  TYPE,
} from './elements';
import { storedVariables } from './level5';

/** A map is a struct, and an array is a 1×n cell array. */
type MatMatrix = Operand & { readonly isLogical?: boolean };
export type MatValue = MatMatrix | string | boolean | MatValue[] | MatStruct;
export type MatStruct = Map<string, MatValue>;

const MAX_VARIABLE_BYTES = 2 ** 31 - 1;
const NAME = /^[a-z]\w{0,62}$/i;

export function matChunks(variables: MatStruct): Buffer[] {
  const title = 'MATLAB 5.0 MAT-file, written by ginv'.padEnd(SUBSYSTEM_OFFSET);
  const header = Buffer.from(`${title}${'\0'.repeat(8)}\0\x01IM`, 'latin1');
  return [header, ...variableChunks(variables)];
}

/** The level 5 file `existing`, with `variables` added or replaced. The rest keep their bytes. */
export function appendedChunks(existing: Buffer, variables: MatStruct): Buffer[] {
  if (existing.toString('latin1', HEADER_BYTES - 4, HEADER_BYTES) !== '\0\x01IM') {
    const reason = "it is not a MAT-file of the kind that '-v6' and '-v7' write";
    throw new GinvError('ERR_UNSUPPORTED', `cannot append to it: ${reason}`);
  }
  const header = Buffer.from(existing.subarray(0, HEADER_BYTES));
  const kept = storedVariables(existing, new Allowance(existing.length)).filter(
    ({ variable }) => !variables.has(variable.name),
  );
  const others = kept.filter(({ variable }) => variable.name !== '').map(({ bytes }) => bytes);
  const named = [header, ...others, ...variableChunks(variables)];
  // The state of objects comes last, without a name, and the header points to it.
  const subsystem = kept.filter(({ variable }) => variable.name === '').map(({ bytes }) => bytes);
  if (subsystem.length > 0) header.writeBigUInt64LE(BigInt(totalLength(named)), SUBSYSTEM_OFFSET);
  return [...named, ...subsystem];
}

function variableChunks(variables: MatStruct): Buffer[] {
  return [...variables].flatMap(([name, value]) => {
    checkName('variable', name);
    const chunks = within(name, () => array(name, value));
    // A struct of many small pieces should not cost one write for each.
    return totalLength(chunks) < 2 ** 12 * chunks.length ? [Buffer.concat(chunks)] : chunks;
  });
}

function checkName(what: string, name: string): void {
  if (NAME.test(name)) return;
  const expected = 'a MATLAB name: a letter, then up to 62 letters, digits or underscores';
  throw misuse('ERR_OPTION', what, expected, describe(name));
}

function array(name: string, value: MatValue): Buffer[] {
  const { flags, capacity = 0, shape, body } = layOut(value);
  return element(TYPE.array, [
    ...element(TYPE.uint32, encodeNumbers(Uint32Array.of(flags, capacity))),
    ...integers(Int32Array.from(shape)),
    ...element(TYPE.int8, [Buffer.from(name)]),
    ...body,
  ]);
}

interface Layout {
  readonly flags: number;
  /** Room for the entries of a sparse matrix. MATLAB refuses 0. */
  readonly capacity?: number;
  readonly shape: [rows: number, cols: number];
  readonly body: Buffer[];
}

function layOut(value: MatValue): Layout {
  if (typeof value === 'boolean') {
    const body = element(TYPE.uint8, [Buffer.of(Number(value))]);
    return { flags: CLASS.uint8 | LOGICAL_FLAG, shape: [1, 1], body };
  }
  if (typeof value === 'string') return layOutText(value);
  if (Array.isArray(value)) {
    const body = value.flatMap((item) => array('', item));
    return { flags: CLASS.cell, shape: [1, value.length], body };
  }
  return 'rows' in value ? layOutMatrix(value) : layOutStruct(value);
}

function layOutMatrix(A: MatMatrix): Layout {
  const parts = holdsComplex(A) ? [partOf(A, 're'), partOf(A, 'im')] : [A];
  const values = A.isLogical
    ? element(TYPE.uint8, [Buffer.from(Uint8Array.from(entriesOf(A), (x) => Number(x !== 0)))])
    : parts.flatMap((part) => doubles(entriesOf(part)));
  const flag = A.isLogical ? LOGICAL_FLAG : holdsComplex(A) ? COMPLEX_FLAG : 0;
  const fullClass = A.isLogical ? CLASS.uint8 : CLASS.double;
  if (!isSparse(A)) return { flags: fullClass | flag, shape: [A.rows, A.cols], body: values };
  const body = [...integers(A.rowIndex), ...integers(A.colPtr), ...values];
  const capacity = Math.max(A.rowIndex.length, 1);
  return { flags: CLASS.sparse | flag, capacity, shape: [A.rows, A.cols], body };
}

function layOutText(text: string): Layout {
  // SciPy counts characters, so a pair of UTF-16 surrogates must not count as two.
  const points = Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0);
  const body =
    points.length === text.length
      ? element(TYPE.utf16, [Buffer.from(text, 'utf16le')])
      : element(TYPE.utf32, encodeNumbers(points));
  return { flags: CLASS.char, shape: [Math.min(points.length, 1), points.length], body };
}

function layOutStruct(fields: MatStruct): Layout {
  const names = [...fields.keys()];
  for (const name of names) checkName('field', name);
  const width = names.some((name) => name.length >= 32) ? 64 : 32;
  const body = [
    ...integers(Int32Array.of(width)),
    ...element(TYPE.int8, [Buffer.from(names.map((name) => name.padEnd(width, '\0')).join(''))]),
    ...[...fields].flatMap(([name, value]) => within(name, () => array('', value))),
  ];
  return { flags: CLASS.struct, shape: [1, 1], body };
}

const integers = (list: Int32Array): Buffer[] => element(TYPE.int32, encodeNumbers(list));
const doubles = (list: Float64Array): Buffer[] => element(TYPE.double, encodeNumbers(list));

function element(type: number, data: Buffer[]): Buffer[] {
  const size = totalLength(data);
  if (size > MAX_VARIABLE_BYTES) {
    throw new GinvError('ERR_TOO_LARGE', 'a variable in a MAT-file may hold 2 GiB');
  }
  const isSmall = size > 0 && size <= 4;
  const tag = isSmall ? Uint32Array.of(type | (size << 16)) : Uint32Array.of(type, size);
  return [...encodeNumbers(tag), ...data, Buffer.alloc(-(tag.byteLength + size) & 7)];
}
