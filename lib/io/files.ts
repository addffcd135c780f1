/* eslint-disable @typescript-eslint/no-require-imports -- import() would make these calls async */

import type { DenseMatrix } from '../core/block';
import {
  ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
} from '../core/complex/matrix';
import { ComplexSparseMatrix } from '../core/complex/sparse-matrix';
import { describe, GinvError, misuse } from '../core/errors';
import type { Matrix, MatrixLike, VectorLike } from '../core/matrix';
import type { Operand } from '../core/operand';
import type { SparseMatrix } from '../core/sparse-matrix';
import type { Columns, ReadColumnsOptions } from './columns/interface';
import type { ReadOptions, TableOptions } from './contents';
import type { MpsOptions, MpsProblem } from './mps/interface';
import type { WriteOptions } from './write/write';

// A program that touches no file loads nothing of lib/io but this module.
const reading = (): typeof import('./read') => require('./read') as typeof import('./read');
const writing = (): typeof import('./write/write') =>
  require('./write/write') as typeof import('./write/write');
const columns = (): typeof import('./columns/collect') =>
  require('./columns/collect') as typeof import('./columns/collect');
const mps = (): typeof import('./mps/read') => require('./mps/read') as typeof import('./mps/read');

type Full = Matrix | ComplexMatrix;
type Stored = Full | SparseMatrix | ComplexSparseMatrix;
type Written = MatrixLike | VectorLike | ComplexMatrixLike | ComplexVectorLike;

/** What `readProblem` returns. */
export interface Problem<A extends Stored = Matrix | SparseMatrix, B extends Full = Matrix> {
  readonly A: A;
  /** One column for each right-hand side. Missing if the file has none. */
  readonly b?: B;
}

/**
 * Reads a Matrix Market, Harwell-Boeing, Rutherford-Boeing, MAT, NumPy or JSON file, or a table,
 * gzipped or not. Sparse storage gives a `SparseMatrix`, and complex numbers a complex class.
 */
export function readMatrix(path: string, options?: ReadOptions): Matrix | SparseMatrix;
/** For a file that may be complex: `readMatrix<ComplexMatrix>(path)`. The type is not checked. */
export function readMatrix<A extends Stored>(path: string, options?: ReadOptions): A;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function readMatrix(path: string, options?: ReadOptions): Matrix | SparseMatrix;
export function readMatrix(path: string, options: ReadOptions = {}): Operand {
  checkPath(path);
  return reading().readContents(asFile(path), options).A;
}

/** Like {@link readMatrix}, with the right-hand sides that the file holds. */
export function readProblem(path: string, options?: ReadOptions): Problem;
/** For a file that may be complex. A and b each are as the file has them. */
export function readProblem<A extends Stored, B extends Full = Full>(
  path: string,
  options?: ReadOptions,
): Problem<A, B>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function readProblem(path: string, options?: ReadOptions): Problem;
export function readProblem(
  path: string,
  options: ReadOptions = {},
): { A: Operand; b?: DenseMatrix } {
  checkPath(path);
  const { readContents, toRightHandSides } = reading();
  const { A, readB } = readContents(asFile(path), options);
  return readB ? { A, b: toRightHandSides(`${path}: b`, A, readB()) } : { A };
}

/** The numbers of a table, with the names around them. */
export interface Table<Numbers extends Full = Matrix> {
  readonly matrix: Numbers;
  /** One for each column. Missing if the table has no header. */
  readonly columnNames?: readonly string[];
  /** One for each row. Missing if the rows have no labels. */
  readonly rowLabels?: readonly string[];
}

/** Like {@link readMatrix} for CSV and other tables of text, and keeps the header and row labels. */
export function readTable(path: string, options?: TableOptions): Table;
/** For a table that may be complex. */
export function readTable<Numbers extends Full>(
  path: string,
  options?: TableOptions,
): Table<Numbers>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function readTable(path: string, options?: TableOptions): Table;
export function readTable(path: string, options: TableOptions = {}): Table<Full> {
  checkPath(path);
  const found = reading().openContents(asFile(path), options);
  if (!('blocks' in found)) {
    throw new GinvError(
      'ERR_UNSUPPORTED',
      `${path}: it is not a table but ${found.format}; use readMatrix`,
    );
  }
  const { A, columnNames, rowLabels } = found.readAll();
  return {
    matrix: A as Full,
    ...(columnNames && { columnNames }),
    ...(rowLabels && { rowLabels }),
  };
}

/**
 * Reads a table of numbers, categories, booleans and dates into an object of columns, which `fit`
 * takes. An index of the rows, such as `rownames`, is left out.
 */
export function readColumns(path: string, options: ReadColumnsOptions = {}): Columns {
  checkPath(path);
  return columns().collectColumns(asFile(path), options);
}

/** Reads a linear program from an MPS file, in fixed or free format, gzipped or not. */
export function readMps(path: string, options: MpsOptions = {}): MpsProblem {
  checkPath(path);
  return mps().readMpsFile(asFile(path), options);
}

/**
 * Writes `.mtx`, `.csv`, `.tsv`, `.txt`, `.npy`, `.mat`, `.npz` or `.json`, with or without `.gz`.
 * The last three also take several matrices by name, as in `{ A, b }`. The numbers read back
 * exactly, and the file appears whole or not at all.
 */
export function writeMatrix(
  path: string,
  M: Written | Readonly<Record<string, Written>>,
  options: WriteOptions = {},
): void {
  checkPath(path);
  writing().writeFile(path, M, options);
}

/** Only the command line takes `-` for standard input. */
export const asFile = (path: string): string => (path === '-' ? './-' : path);

export function checkPath(path: unknown): void {
  if (typeof path !== 'string' || path === '' || path.includes('\0')) {
    throw misuse('ERR_TYPE', 'path', 'the name of a file', describe(path));
  }
}
