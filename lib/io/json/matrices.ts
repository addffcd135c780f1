// The forms that a matrix takes in JSON. Each reader starts at a value whose grammar is checked.

import { asColumn, type DenseMatrix } from '../../core/block';
import { asComplex } from '../../core/complex/parts';
import { COMPLEX, holdsComplex, scalarOf, widthOf } from '../../core/complex/scalar';
import { GinvError, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import type { OnNote } from '../bytes/binary';
import { within } from '../contents';
import { fromColumns, fromTriplets } from '../stored-sparse';
import { checkFull, checkRange, toFull, toShape, type Variable } from '../variable';
import { type Cursor, OPEN_ARRAY, OPEN_OBJECT } from './cursor';

/** A cursor at the value of each member of an object. */
export type Members = ReadonlyMap<string, Cursor>;

/** An array of rows, or a flat array as a column. */
export function readArray(start: Cursor): DenseMatrix {
  const first = start.at(start.position + 1);
  if (first.peek() !== OPEN_ARRAY) {
    const column = readColumn(start);
    return column.rows > 0 ? column : new Matrix(0, 0);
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

  let matrix: DenseMatrix = new Matrix(rows, cols);
  const cursor = start.at();
  cursor.eachItem((i) =>
    cursor.eachItem((j) => {
      const filled = takeEntry(cursor, matrix, i + j * rows);
      if (!filled) throw cursor.notANumber(`row ${i + 1}, column ${j + 1}`);
      matrix = filled;
    }),
  );
  return matrix;
}

/** Takes entry p into A, or into a complex copy if it is the first such. Nothing if it is none. */
function takeEntry(cursor: Cursor, A: DenseMatrix, p: number): DenseMatrix | undefined {
  const value = cursor.tryNumber();
  if (!Number.isNaN(value)) {
    A.data[widthOf(A) * p] = value;
    return A;
  }
  if (!holdsComplex(A) && !cursor.isAtComplex) return undefined;
  const complex = asComplex(A);
  return cursor.tryComplex(complex.data, p) ? complex : undefined;
}

function countItems(cursor: Cursor): number {
  return cursor.eachItem(() => cursor.skip());
}

/** A flat array, or a typed array as `JSON.stringify` writes it: `{"0": …, "1": …}`. */
export function readColumn(start: Cursor): DenseMatrix {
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
  let column: DenseMatrix = new Matrix(length, 1);
  const cursor = start.at();
  eachEntry(cursor, (k) => {
    const filled = takeEntry(cursor, column, k);
    if (!filled) throw cursor.notANumber(`entry ${k + 1}`);
    column = filled;
  });
  return column;
}

function readList(start: Cursor): Float64Array {
  const column = readColumn(start);
  if (holdsComplex(column))
    throw misuse('ERR_PARSE', start.place(), 'real numbers', 'complex ones');
  return column.data;
}

/** The same for the storage of a complex class, in which the parts alternate. */
function readInterleaved(start: Cursor): DenseMatrix {
  const parts = readList(start);
  if (parts.length % 2 === 0) return asColumn(parts, COMPLEX);
  throw misuse('ERR_PARSE', start.place(), 'two numbers for each entry', `${parts.length} numbers`);
}

/** Whether this is the member `scalar` of a complex class. */
function saysComplex(start: Cursor | undefined): boolean {
  if (start?.peek() !== OPEN_OBJECT) return false;
  const cursor = start.at();
  let width = 1;
  cursor.eachMember((name) => {
    if (name === 'width') width = cursor.at().tryNumber();
    cursor.skip();
  });
  return width === 2;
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
  const isInterleaved = saysComplex(members.get('scalar'));
  const readEntries = isInterleaved ? readInterleaved : readColumn;

  if (has('mathjs', 'size', 'data')) return () => sized(list('size'), member('data', readArray));
  if (has('mathjs', 'size', 'ptr', 'index')) {
    return () => {
      const index = list('index');
      const values = has('values') ? member('values', readColumn) : asColumn(index.map(() => 1));
      return fromColumns(
        ...toShape(list('size')),
        list('ptr'),
        index,
        values.data,
        scalarOf(values),
      );
    };
  }
  if (!has('rows', 'cols')) return undefined;
  if (has('colPtr', 'rowIndex', 'values')) {
    return () => {
      const [colPtr, rowIndex] = ['colPtr', 'rowIndex'].map(list);
      const values = member('values', readEntries);
      if (colPtr.at(-1) === values.rows && rowIndex.length === values.rows) {
        return fromColumns(
          size('rows'),
          size('cols'),
          colPtr,
          rowIndex,
          values.data,
          scalarOf(values),
        );
      }
      const got = `${rowIndex.length} row indices and ${values.rows} values`;
      throw misuse('ERR_PARSE', 'colPtr', `${colPtr.at(-1)} entries, as it ends so`, got);
    };
  }
  if (has('i', 'j', 'values')) {
    return () => {
      const [rows, cols, i, j] = [size('rows'), size('cols'), list('i'), list('j')];
      const values = member('values', readEntries);
      return fromTriplets(rows, cols, i, j, values.data, scalarOf(values));
    };
  }
  // With further members it is another library's matrix, such as OpenCV's, which goes by rows.
  if (!has('data') || members.size > 3 + Number(isInterleaved)) return undefined;
  return (onNote) =>
    member('data', (data) => readData(size('rows'), size('cols'), data, readEntries, onNote));
}

function readData(
  rows: number,
  cols: number,
  start: Cursor,
  readEntries: typeof readColumn,
  onNote: OnNote,
): DenseMatrix {
  if (start.at(start.position + 1).peek() === OPEN_ARRAY)
    return sized([rows, cols], readArray(start));
  const column = readEntries(start);
  if (column.rows !== rows * cols) {
    const expected = `${rows * cols} numbers for a ${rows}×${cols} matrix`;
    throw misuse('ERR_PARSE', start.place(), expected, `${column.rows}`);
  }
  const matrix = toFull(rows, cols, column.data, scalarOf(column));
  const mayBeByRows = start.peek() === OPEN_ARRAY && Math.min(rows, cols) > 1;
  if (mayBeByRows) onNote?.('took "data" column by column, as a Matrix stores it');
  return matrix;
}

/** `matrix`, if it has the size that is declared beside it. */
function sized(size: ArrayLike<number>, matrix: DenseMatrix): DenseMatrix {
  const [rows, cols] = toShape(size.length === 1 ? [size[0], 1] : size);
  if (rows * cols === 0 && matrix.data.length === 0) {
    checkFull(rows, cols, 0);
    return new Matrix(rows, cols);
  }
  if (rows === matrix.rows && cols === matrix.cols) return matrix;
  const got = `${matrix.rows}×${matrix.cols}`;
  throw new GinvError('ERR_PARSE', `expected a ${rows}×${cols} matrix, as declared, got ${got}`);
}
