import { isList } from '../../core/checks';
import { isComplexStorage, toAnyDenseMatrix } from '../../core/complex/matrix';
import { ComplexSparseMatrix, toAnySparseMatrix } from '../../core/complex/sparse-matrix';
import { GinvError } from '../../core/errors';
import { requireReal } from '../../core/imaginary';
import { checkOptions, text } from '../../core/options';
import { SparseMatrix } from '../../core/sparse-matrix';
import { writeWhole } from '../bytes/draft';
import { within } from '../contents';
import { encodeMatrix, encodeVariables, formatOf, packedFor } from './encode';
import { asVector, type Chunks, type Variables, type Writable } from './writable';

/** The options of `writeMatrix`. */
export interface WriteOptions {
  /** The matrix's name in a `.mat`, `.npz` or `.json` file. The first two default to `A`. */
  readonly variable?: string;
}

export function writeFile(path: string, source: unknown, options: WriteOptions = {}): void {
  checkOptions(options, { variable: text });
  const content = toContent(source, options.variable);
  within(path, () => {
    const format = formatOf(path);
    const isNamed = 'has' in content;
    if (isNamed && !['mat', 'npz', 'json'].includes(format)) requireReal('M', source);
    writeChunks(path, isNamed ? encodeVariables(format, content) : encodeMatrix(format, content));
  });
}

/** Writes the file whole or not at all, gzipped if its name says so. */
export function writeChunks(path: string, chunks: Chunks): void {
  writeWhole(path, packedFor(path, chunks));
}

/** Whether `value` is a plain object of named values, rather than one of the forms of a matrix. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  const { rows, cols, columns, data, toDense, to2DArray, toArray } = value as Record<
    string,
    unknown
  >;
  if (typeof rows === 'number' && typeof cols === 'number' && isList(data)) return false;
  if (isComplexStorage(value) || (rows === 0 && typeof columns === 'number')) return false;
  return [toDense, to2DArray, toArray].every((method) => typeof method !== 'function');
}

function toContent(source: unknown, variable: string | undefined): Writable | Variables {
  if (!isRecord(source) || Object.keys(source).length === 0) {
    const M = toWritable('M', source);
    return variable === undefined ? M : new Map([[variable, M]]);
  }
  // Matrices may be called `re` and `im`. Beside a size or a flag, these are the parts of one.
  if (Object.values(source).some((field) => typeof field !== 'object')) requireReal('M', source);
  if (variable !== undefined) {
    throw new GinvError('ERR_OPTION', 'options.variable names one matrix, but M has its own names');
  }
  return new Map(Object.entries(source).map(([name, M]) => [name, toWritable(`M.${name}`, M)]));
}

function toWritable(name: string, source: unknown): Writable {
  const isOurs = source instanceof SparseMatrix || source instanceof ComplexSparseMatrix;
  if (!isComplexStorage(source)) requireReal(name, source);
  if (isOurs) return toAnySparseMatrix(source);
  const M = toAnyDenseMatrix(name, source);
  return isList(source) && source.length > 0 && !isList(source[0]) ? asVector(M) : M;
}
