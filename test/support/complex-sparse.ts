// Sparse complex test matrices, from real ones.
import { ComplexMatrix, ComplexSparseMatrix, SparseMatrix } from '../../lib';
import { Random } from '../../lib/core/random';

/**
 * A with each entry turned in the plane. The phases of `lines` are those of diag(u)·A·diag(v), which
 * keeps the singular values. `hermitian` has v conjugate to u, and `symmetric` has v = u. With
 * `entries`, each has its own.
 */
export function turned(source, kind = 'lines', seed = 1) {
  const { rows, cols, colPtr, rowIndex, values } =
    source instanceof SparseMatrix ? source : SparseMatrix.from(source);
  const random = new Random(seed);
  const angle = () => 2 * Math.PI * random.uniform();
  const u = Float64Array.from({ length: rows }, angle);
  const v =
    { hermitian: u.map((x) => -x), symmetric: u }[kind] ??
    Float64Array.from({ length: cols }, angle);
  const parts = new Float64Array(2 * values.length);
  for (let j = 0; j < cols; j++) {
    for (let p = colPtr[j]; p < colPtr[j + 1]; p++) {
      const turn = kind === 'entries' ? angle() : u[rowIndex[p]] + v[j];
      parts[2 * p] = values[p] * Math.cos(turn);
      parts[2 * p + 1] = values[p] * Math.sin(turn);
    }
  }
  return new ComplexSparseMatrix(rows, cols, colPtr, rowIndex, parts);
}

/** `perColumn` entries at random in each column, and a diagonal of the given size. */
export function randomComplexSparse(rows, cols, { perColumn = 3, diagonal = 1, seed = 1 } = {}) {
  const random = new Random(seed);
  const [i, j, values] = [[], [], []];
  for (let col = 0; col < cols; col++) {
    for (let k = 0; k <= perColumn; k++) {
      i.push(k === 0 ? col % rows : random.index(rows));
      j.push(col);
      values.push(k === 0 ? diagonal : random.normal());
    }
  }
  return turned(SparseMatrix.fromTriplets(rows, cols, i, j, values), 'entries', seed);
}

/** A·X, in plain loops. */
export const apply = (A, X) => productWith(A, X, 1);
/** The conjugate transpose of A, times X. */
export const applyAdjoint = (A, X) => productWith(A, X, -1);

function productWith({ rows, cols, colPtr, rowIndex, values }, X, sign) {
  const Y = new ComplexMatrix(sign > 0 ? rows : cols, X.cols);
  for (let k = 0; k < X.cols; k++) {
    const [x, y] = [X.column(k), Y.column(k)];
    for (let j = 0; j < cols; j++) {
      for (let p = colPtr[j]; p < colPtr[j + 1]; p++) {
        const [from, to] = sign > 0 ? [2 * j, 2 * rowIndex[p]] : [2 * rowIndex[p], 2 * j];
        const [re, im] = [values[2 * p], sign * values[2 * p + 1]];
        y[to] += re * x[from] - im * x[from + 1];
        y[to + 1] += re * x[from + 1] + im * x[from];
      }
    }
  }
  return Y;
}
