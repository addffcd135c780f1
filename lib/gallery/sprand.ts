// Random matrices with a given spectrum, by plane rotations of a diagonal matrix. The rotations go
// to the factors of A = U·D·Vᵀ, where each costs the rank and not the order, and to A's pattern.
import { view } from '../core/block';
import { checkDimension, toDoubles } from '../core/checks';
import { describe, misuse } from '../core/errors';
import { Matrix, type VectorLike } from '../core/matrix';
import { MAX_INDEX, requireMemory } from '../core/memory';
import { checkOptions, type Rules } from '../core/options';
import { Random } from '../core/random';
import { SparseMatrix, sparseTranspose } from '../core/sparse-matrix';
import { multiply } from '../kernels/blas';
import { scaleRows } from '../kernels/diagonal';
import { Pattern } from './pattern';

/** The options of the random matrices. */
export interface GalleryOptions {
  /** The same seed gives the same matrix. The default is 0. */
  readonly seed?: number;
}

const rules: Rules<GalleryOptions> = {
  seed: { expected: 'a whole number', accepts: Number.isSafeInteger },
};

/** The columns of A that are formed at a time. */
const PANEL = 128;

/** A random matrix with these singular values, then zeros, and at least this share of entries. */
export function sprand(
  rows: number,
  cols: number,
  density: number,
  singularValues: VectorLike,
  options: GalleryOptions = {},
): SparseMatrix {
  checkDimension('rows', rows);
  checkDimension('cols', cols);
  checkOptions(options, rules);
  const d = nonzeroValues('singularValues', singularValues, Math.min(rows, cols), false);
  const wanted = wantedEntries(rows * cols, density, d.length);
  const random = new Random(options.seed ?? 0);
  const pattern = diagonalPattern(rows, cols, d.length);
  const Ut = Matrix.identity(d.length, rows);
  const Vt = Matrix.identity(d.length, cols);
  while (pattern.count < wanted) {
    // In this proportion a row is turned about as often as a column, whatever the shape.
    if (random.index(rows + cols - 2) < rows - 1) pattern.mergeRows(...rotate(Ut, random));
    else pattern.mergeColumns(...rotate(Vt, random));
  }
  return assemble(pattern, Ut, d, Vt);
}

/** A random symmetric matrix with these eigenvalues, then zeros, and at least this share of entries. */
export function sprandsym(
  order: number,
  density: number,
  eigenvalues: VectorLike,
  options: GalleryOptions = {},
): SparseMatrix {
  checkDimension('order', order);
  checkOptions(options, rules);
  const d = nonzeroValues('eigenvalues', eigenvalues, order, true);
  const wanted = wantedEntries(order * order, density, d.length);
  const random = new Random(options.seed ?? 0);
  const pattern = diagonalPattern(order, order, d.length);
  const Ut = Matrix.identity(d.length, order);
  while (pattern.count < wanted) {
    const plane = rotate(Ut, random);
    pattern.mergeRows(...plane);
    pattern.mergeColumns(...plane);
  }
  return mirrored(assemble(pattern, Ut, d, Ut));
}

function nonzeroValues(name: string, list: unknown, most: number, signed: boolean): Float64Array {
  const values = toDoubles(name, list);
  if (values.length > most) {
    throw misuse('ERR_SHAPE', name, `at most ${most} values`, `${values.length}`);
  }
  values.forEach((value, k) => {
    if (!Number.isFinite(value)) {
      throw misuse('ERR_NOT_FINITE', `${name}[${k}]`, 'a finite number', `${value}`);
    }
    if (value < 0 && !signed) throw misuse('ERR_OPTION', `${name}[${k}]`, '0 or more', `${value}`);
  });
  return values.filter((value) => value !== 0);
}

function wantedEntries(size: number, density: unknown, rank: number): number {
  if (typeof density !== 'number' || !(density >= 0 && density <= 1)) {
    throw misuse('ERR_OPTION', 'density', 'a number from 0 to 1', describe(density));
  }
  const wanted = rank === 0 ? 0 : Math.round(density * size);
  if (wanted > MAX_INDEX) {
    throw misuse('ERR_TOO_LARGE', 'density', `at most ${MAX_INDEX} entries`, `${wanted}`);
  }
  requireMemory(`a random matrix of ${wanted} entries`, 12 * wanted + size / 4);
  return wanted;
}

function diagonalPattern(rows: number, cols: number, rank: number): Pattern {
  const pattern = new Pattern(rows, cols);
  for (let k = 0; k < rank; k++) pattern.add(k, k);
  return pattern;
}

/** Turns two random columns of X through a random angle, and returns which they were. */
function rotate({ rows, cols, data }: Matrix, random: Random): [number, number] {
  const p = random.index(cols);
  const q = (p + 1 + random.index(cols - 1)) % cols;
  const angle = 2 * Math.PI * random.uniform();
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  for (let i = p * rows, k = q * rows, end = i + rows; i < end; i++, k++) {
    const first = data[i];
    data[i] = c * first - s * data[k];
    data[k] = s * first + c * data[k];
  }
  return [p, q];
}

/** The entries of U·diag(d)·Vᵀ that lie in the pattern. */
function assemble(pattern: Pattern, Ut: Matrix, d: Float64Array, Vt: Matrix): SparseMatrix {
  const [rows, cols, rank] = [Ut.cols, Vt.cols, d.length];
  const DVt = scaleRows(Vt.clone(), d);
  const colPtr = new Int32Array(cols + 1);
  const rowIndex = new Int32Array(pattern.count);
  const values = new Float64Array(pattern.count);
  for (let first = 0; first < cols && rank > 0; first += PANEL) {
    const width = Math.min(PANEL, cols - first);
    const panel = multiply(Ut, view(DVt, 0, first, rank, width), 'adjoint');
    for (let j = first; j < first + width; j++) {
      const column = panel.column(j - first);
      const end = (colPtr[j + 1] = pattern.listColumn(j, rowIndex, colPtr[j]));
      for (let p = colPtr[j]; p < end; p++) values[p] = column[rowIndex[p]];
    }
  }
  return new SparseMatrix(rows, cols, colPtr, rowIndex, values);
}

/** Copies the lower triangle over the upper, from which it differs by rounding. */
function mirrored(A: SparseMatrix): SparseMatrix {
  const { colPtr, rowIndex, values } = A;
  const mirror = sparseTranspose(A).values;
  for (let j = 0; j < A.cols; j++) {
    for (let p = colPtr[j]; p < colPtr[j + 1] && rowIndex[p] < j; p++) values[p] = mirror[p];
  }
  return A;
}
