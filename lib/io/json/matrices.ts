// The forms that a matrix takes in JSON. Each reader starts at a value whose grammar is checked.

import { GinvError, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { allocateDense } from '../../core/memory';
import type { SparseMatrix } from '../../core/sparse-matrix';
import type { OnNote } from '../bytes/binary';
import { within } from '../contents';
import { fromColumns, fromTriplets } from '../stored-sparse';
import { checkFull, checkRange, toShape, type Variable } from '../variable';
import { type Cursor, OPEN_ARRAY, OPEN_OBJECT } from './cursor';

/** A cursor at the value of each member of an object. */
export type Members = ReadonlyMap<string, Cursor>;

/** An array of rows, or a flat array as a column. */
export function readArray(start: Cursor): Matrix {
  const first = start.at(start.position + 1);
  if (first.peek() !== OPEN_ARRAY) {
    const list = readList(start);
    return new Matrix(list.length, Math.min(list.length, 1), list);
  }
  // The shape is checked first, so that a long first row cannot claim memory for the others.
  const cols = countItems(first);
  const counter = start.at();
  const rows = counter.eachItem((i) => {
    if (counter.peek() !== OPEN_ARRAY) throw counter.unexpected('an array', `row ${i + 1}`);
    const rowStart = counter.position;
    const length = countItems(counter);
    if (length === cols) return;
    const place = counter.at(rowStart).place(`row ${i + 1}`);
    throw misuse('ERR_PARSE', place, `${cols} numbers, as in the first row`, `${length}`);
  });
  checkFull(rows, cols, rows * cols);

  const matrix = new Matrix(rows, cols);
  const cursor = start.at();
  cursor.eachItem((i) =>
    cursor.eachItem((j) => {
      const value = cursor.tryNumber();
      if (Number.isNaN(value)) throw cursor.notANumber(`row ${i + 1}, column ${j + 1}`);
      matrix.data[i + j * rows] = value;
    }),
  );
  return matrix;
}

function countItems(cursor: Cursor): number {
  return cursor.eachItem(() => cursor.skip());
}

/** A flat array, or a typed array as `JSON.stringify` writes it: `{"0": …, "1": …}`. */
function readList(start: Cursor): Float64Array {
  const eachEntry = (cursor: Cursor, visit: (k: number) => void): number => {
    if (cursor.peek() !== OPEN_OBJECT) return cursor.eachItem(visit);
    let count = 0;
    cursor.eachMember((name) => {
      if (name !== `${count}`) throw cursor.unexpected(`the entry "${count}"`);
      visit(count++);
    });
    return count;
  };
  const counter = start.at();
  const length = eachEntry(counter, () => counter.skip());
  const list = allocateDense(length, 1);
  const cursor = start.at();
  eachEntry(cursor, (k) => {
    list[k] = cursor.tryNumber();
    if (Number.isNaN(list[k])) throw cursor.notANumber(`entry ${k + 1}`);
  });
  return list;
}

export function readTypedArray(start: Cursor): Matrix {
  const list = readList(start);
  return new Matrix(list.length, 1, list);
}

export function readNumber(start: Cursor): number {
  const cursor = start.at();
  const value = cursor.tryNumber();
  if (Number.isNaN(value)) throw cursor.notANumber();
  return value;
}

/** How to read the object as one matrix, if it is one. */
export function matrixReader(members: Members): Variable['read'] {
  const has = (...names: string[]): boolean => names.every((name) => members.has(name));
  const member = <Value>(name: string, read: (start: Cursor) => Value): Value => {
    const start = members.get(name);
    if (!start) throw new GinvError('ERR_PARSE', `the matrix lacks its "${name}"`);
    return within(name, () => read(start));
  };
  const list = (name: string): Float64Array => member(name, readList);
  const size = (name: string): number => checkRange(name, member(name, readNumber), 0, Infinity);

  if (has('mathjs', 'size', 'data')) return () => sized(list('size'), member('data', readArray));
  if (has('mathjs', 'size', 'ptr', 'index')) {
    return (): SparseMatrix => {
      const index = list('index');
      const values = has('values') ? list('values') : index.map(() => 1);
      return fromColumns(...toShape(list('size')), list('ptr'), index, values);
    };
  }
  if (!has('rows', 'cols')) return undefined;
  if (has('colPtr', 'rowIndex', 'values')) {
    return () => {
      const [colPtr, rowIndex, values] = ['colPtr', 'rowIndex', 'values'].map(list);
      if (colPtr.at(-1) === values.length && rowIndex.length === values.length) {
        return fromColumns(size('rows'), size('cols'), colPtr, rowIndex, values);
      }
      const got = `${rowIndex.length} row indices and ${values.length} values`;
      throw misuse('ERR_PARSE', 'colPtr', `${colPtr.at(-1)} entries, as it ends so`, got);
    };
  }
  if (has('i', 'j', 'values')) {
    return () => fromTriplets(size('rows'), size('cols'), list('i'), list('j'), list('values'));
  }
  // With further members it is another library's matrix, such as OpenCV's, which goes by rows.
  if (!has('data') || members.size > 3) return undefined;
  return (onNote) => member('data', (data) => readData(size('rows'), size('cols'), data, onNote));
}

function readData(rows: number, cols: number, start: Cursor, onNote: OnNote): Matrix {
  if (start.at(start.position + 1).peek() === OPEN_ARRAY)
    return sized([rows, cols], readArray(start));
  const data = readList(start);
  if (data.length !== rows * cols) {
    const expected = `${rows * cols} numbers for a ${rows}×${cols} matrix`;
    throw misuse('ERR_PARSE', start.place(), expected, `${data.length}`);
  }
  checkFull(rows, cols, data.length);
  const mayBeByRows = start.peek() === OPEN_ARRAY && Math.min(rows, cols) > 1;
  if (mayBeByRows) onNote?.('took "data" column by column, as a Matrix stores it');
  return new Matrix(rows, cols, data);
}

/** `matrix`, if it has the size that is declared beside it. */
function sized(size: ArrayLike<number>, matrix: Matrix): Matrix {
  const [rows, cols] = toShape(size.length === 1 ? [size[0], 1] : size);
  if (rows * cols === 0 && matrix.data.length === 0) {
    checkFull(rows, cols, 0);
    return new Matrix(rows, cols);
  }
  if (rows === matrix.rows && cols === matrix.cols) return matrix;
  const got = `${matrix.rows}×${matrix.cols}`;
  throw new GinvError('ERR_PARSE', `expected a ${rows}×${cols} matrix, as declared, got ${got}`);
}
