// MathWorks, MAT-File Format, "Level 5", which `save -v6` and `save -v7` write. After 128 bytes of
// header, each variable is an array element, perhaps compressed, which holds further elements:
//
//     flags   dimensions   name   full:    values
//                                 sparse:  row indices   column pointers   values
//                                 cell:    one array per cell
//                                 struct:  length of a name   field names   one array per field
//
// Complex values are two elements: the real parts, and the imaginary parts.

import { COMPLEX, REAL } from '../../core/complex/scalar';
import { Matrix } from '../../core/matrix';
import type { Operand } from '../../core/operand';
import type { Allowance } from '../bytes/allowance';
import { type ByteOrder, type OnNote, readUint32 } from '../bytes/binary';
import { unpack, unpackStart } from '../bytes/compression';
import { within } from '../contents';
import { fromColumns } from '../stored-sparse';
import {
  type Cells,
  checkRange,
  damaged,
  fromParts,
  lazy,
  toFull,
  toShape,
  type Variable,
} from '../variable';
import {
  CLASS,
  COMPLEX_FLAG,
  type Element,
  Elements,
  HEADER_BYTES,
  LOGICAL_FLAG,
  TAG_BYTES,
  TYPE,
} from './elements';
import { textRows, utf8Rows } from './text';

const MAX_DIMENSION_BYTES = 1024;

interface File {
  readonly byteOrder: ByteOrder;
  readonly allowance: Allowance;
}

interface Header {
  readonly name: string;
  readonly flags: number;
  readonly arrayClass: number;
  readonly dimensions: Float64Array;
  /** Where the rest of the array begins. */
  readonly end: number;
}

export function listLevel5(bytes: Buffer, allowance: Allowance): Variable[] {
  // MATLAB keeps the state of objects in a last variable without a name.
  return storedVariables(bytes, allowance)
    .map(({ variable }) => variable)
    .filter(({ name }) => name !== '');
}

/** Every variable, with the bytes that it takes in the file. */
export function storedVariables(
  bytes: Buffer,
  allowance: Allowance,
): { variable: Variable; bytes: Buffer }[] {
  if (bytes.length < HEADER_BYTES) throw damaged('it ends within its header');
  const byteOrder: ByteOrder = bytes.toString('latin1', 126, 128) === 'IM' ? 'LE' : 'BE';
  const file = { byteOrder, allowance };
  const elements = new Elements(bytes, file.byteOrder, HEADER_BYTES);
  const stored = [];
  while (!elements.isDone) {
    const start = elements.position;
    allowance.describe(1);
    const variable = within(`byte ${start}`, () => toVariable(elements.next('a variable'), file));
    stored.push({ variable, bytes: bytes.subarray(start, elements.position) });
  }
  return stored;
}

function toVariable({ type, data }: Element, file: File): Variable {
  const { byteOrder, allowance } = file;
  if (type === TYPE.array) return describeArray(readHeader(data, byteOrder), () => data, file);
  if (type !== TYPE.compressed) throw damaged(`expected an array, got an element of type ${type}`);
  // The name is near the start, so that only the variables that are used need be unpacked.
  const start = unpackStart(data);
  if (start.length < TAG_BYTES || readUint32(start, 0, byteOrder) !== TYPE.array) {
    throw damaged('the compressed data is not an array');
  }
  const size = TAG_BYTES + readUint32(start, 4, byteOrder);
  const whole = (): Buffer => {
    allowance.unpack(size);
    return unpack(data, size).subarray(TAG_BYTES);
  };
  return describeArray(readHeader(start.subarray(TAG_BYTES), byteOrder), whole, file);
}

/** An empty field or cell has no header. */
function readHeader(start: Buffer, byteOrder: ByteOrder): Header | undefined {
  if (start.length === 0) return undefined;
  const elements = new Elements(start, byteOrder);
  const [flags] = fewNumbers(elements, 'the array flags');
  const arrayClass = flags & 0xff;
  const dimensions =
    arrayClass === CLASS.opaque ? new Float64Array() : fewNumbers(elements, 'the dimensions');
  const name = toName(elements.next('the name').data);
  return { flags, arrayClass, dimensions, name, end: elements.position };
}

function fewNumbers(elements: Elements, what: string): Float64Array {
  const element = elements.next(what);
  const { length } = element.data;
  if (length > MAX_DIMENSION_BYTES) throw damaged(`${what} take ${length} bytes`);
  return elements.numbers(what, element);
}

function toName(bytes: Buffer): string {
  const end = bytes.subarray(0, 256).indexOf(0);
  return bytes.toString('utf8', 0, end < 0 ? 256 : end);
}

function describeArray(header: Header | undefined, whole: () => Buffer, file: File): Variable {
  if (!header) return { name: '', kind: 'a matrix', read: () => new Matrix(0, 0) };
  const body = (): Elements => new Elements(whole(), file.byteOrder, header.end);
  const { name, arrayClass, dimensions } = header;
  if (arrayClass >= CLASS.sparse && arrayClass <= CLASS.uint64) {
    const isLogical = (header.flags & LOGICAL_FLAG) !== 0;
    return {
      name,
      kind: 'a matrix',
      isLogical,
      read: (onNote) => readNumeric(body(), header, onNote),
    };
  }
  switch (arrayClass) {
    case CLASS.char:
      return { name, kind: 'text', text: () => readText(body(), header, file) };
    case CLASS.cell:
      return { name, kind: 'a cell array', cells: () => readCells(body(), header, file) };
    case CLASS.struct:
      return dimensions.every((size) => size === 1)
        ? { name, kind: 'a struct', fields: lazy(() => readStructs(body(), 1, file)[0]) }
        : { name, kind: 'an array of structs', cells: () => readCells(body(), header, file) };
    default:
      return {
        name,
        kind: arrayClass === CLASS.functionHandle ? 'a function handle' : 'an object',
      };
  }
}

/** The fields of each of `count` structs. */
function readStructs(elements: Elements, count: number, file: File): Variable[][] {
  const [length] = fewNumbers(elements, 'the length of field names');
  const { data } = elements.next('the field names');
  const width = data.length > 0 ? checkRange('name length', length, 1, Infinity) : 1;
  const fields = Math.ceil(data.length / width);
  file.allowance.describe(Math.max(count, 1) * (fields + 1));
  const names = Array.from({ length: fields }, (_, k) =>
    toName(data.subarray(k * width, (k + 1) * width)),
  );
  return Array.from({ length: count }, () =>
    names.map((name) => ({ ...toVariable(elements.next(`field ${name}`), file), name })),
  );
}

function readCells(elements: Elements, { arrayClass, dimensions }: Header, file: File): Cells {
  const [rows, cols] = toShape(dimensions);
  if (arrayClass === CLASS.struct) {
    const structs = readStructs(elements, rows * cols, file);
    const items = structs.map((fields) => ({ name: '', kind: 'a struct', fields: () => fields }));
    return { rows, cols, items };
  }
  file.allowance.describe(rows * cols);
  const next = (): Variable => toVariable(elements.next('a cell'), file);
  return { rows, cols, items: Array.from({ length: rows * cols }, next) };
}

function readText(elements: Elements, { dimensions }: Header, { allowance }: File): string[] {
  const [rows, cols] = toShape(dimensions);
  if (rows * cols === 0) return [];
  const element = elements.next('the text');
  return element.type === TYPE.utf8
    ? utf8Rows(rows, cols, element.data, allowance)
    : textRows(rows, cols, elements.numbers('the text', element), allowance);
}

function readNumeric(elements: Elements, header: Header, onNote: OnNote): Operand {
  const { flags, arrayClass, dimensions } = header;
  const scalar = flags & COMPLEX_FLAG ? COMPLEX : REAL;
  const completed = (re: Float64Array): Float64Array =>
    scalar === REAL
      ? re
      : fromParts(re, elements.numbers('the imaginary parts', undefined, onNote));
  const [rows, cols] = toShape(dimensions);
  const isLogical = (flags & LOGICAL_FLAG) !== 0;
  // Octave gives a logical sparse matrix the class of a full one.
  if (arrayClass !== CLASS.sparse && !(isLogical && elements.hasSeveral())) {
    return toFull(rows, cols, completed(elements.numbers('the values', undefined, onNote)), scalar);
  }
  const rowIndex = elements.numbers('the row indices');
  const colPtr = elements.numbers('the column pointers');
  // MATLAB stores logical values as bytes, but tags them as doubles.
  const { type, data } = elements.next('the values');
  const isBytes = isLogical && data.length <= rowIndex.length;
  const values = elements.numbers(
    'the values',
    { type: isBytes ? TYPE.uint8 : type, data },
    onNote,
  );
  return fromColumns(rows, cols, colPtr, rowIndex, completed(values), scalar);
}
