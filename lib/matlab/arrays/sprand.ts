import * as gallery from '../../gallery/sprand';
import { describe, misuse, shapeOf } from '../../core/errors';
import type { SparseMatrix } from '../../core/sparse-matrix';
import { transposeOf } from '../../solve/products';
import { refuseMore } from '../surplus';
import { type AnyMatrix, toMatrix, toScalar, toVector, type Value } from '../values';
import { tril } from './diagonals';
import { nnz, toShape, toSize } from './dimensions';
import { asSparse, buildSparse, forEachEntry, tabulate } from './entries';
import { normal, uniform } from './random';

/**
 * Uniform entries in the pattern of S, or at about `density`·m·n random places. With `rc` the
 * matrix has that reciprocal condition number, or for a vector those singular values.
 */
export function sprand(S: Value): SparseMatrix;
export function sprand(m: Value, n: Value, density: Value, rc?: Value): SparseMatrix;
export function sprand(first: Value, n?: Value, density?: Value, rc?: Value): SparseMatrix {
  refuseMore('sprand', arguments, 4);
  if (n === undefined) return refilled(toMatrix('S', first), uniform);
  const [rows, cols] = toShape([first, n]);
  const share = toDensity(density);
  if (rc === undefined) {
    // To give MATLAB's matrix, the values are drawn along the rows.
    const pattern = transposeOf(scatter(rows, cols, rows * cols * share));
    return asSparse(transposeOf(refilled(pattern, uniform)));
  }
  const values = spectrum(rc, Math.min(rows, cols), false);
  return gallery.sprand(rows, cols, share, values, nextSeed());
}

/**
 * A symmetric matrix of normal entries in the pattern of S's lower triangle, or at about
 * `density`·n² places. With `rc` it has that reciprocal condition number, or for a vector those
 * eigenvalues. `kind` 1 or 2 makes it positive definite.
 */
export function sprandsym(S: Value): SparseMatrix;
export function sprandsym(n: Value, density: Value, rc?: Value, kind?: 1 | 2): SparseMatrix;
export function sprandsym(first: Value, density?: Value, rc?: Value, kind?: 1 | 2): SparseMatrix {
  refuseMore('sprandsym', arguments, 4);
  if (kind !== undefined && kind !== 1 && kind !== 2) {
    throw misuse('ERR_UNSUPPORTED', 'kind', '1 or 2', describe(kind));
  }
  if (density === undefined) {
    const S = toMatrix('S', first);
    if (S.rows !== S.cols) throw misuse('ERR_SHAPE', 'S', 'a square matrix', shapeOf(S));
    return mirrored(refilled(tril(S), normal));
  }
  const [order, share] = [toSize('n', first), toDensity(density)];
  if (rc !== undefined) {
    return gallery.sprandsym(order, share, spectrum(rc, order, kind === undefined), nextSeed());
  }
  return mirrored(refilled(scatter(order, order, (share * order * (order + 1)) / 2), normal));
}

function toDensity(density: unknown): number {
  const share = toScalar('density', density);
  if (!(share >= 0)) throw misuse('ERR_OPTION', 'density', 'a number from 0 to 1', `${share}`);
  return Math.min(share, 1);
}

const nextSeed = (): gallery.GalleryOptions => ({ seed: Math.floor(uniform() * 2 ** 53) });

/** The values of a vector rc; for a scalar, a geometric fall from 1 to it. */
function spectrum(rc: Value, count: number, alternates: boolean): Float64Array {
  const values = toVector('rc', rc);
  if (values.length !== 1) return values;
  const [least] = values;
  if (!(least > 0 && least <= 1))
    throw misuse('ERR_OPTION', 'rc', 'a number in (0, 1]', `${least}`);
  const sign = (k: number): number => (alternates && k % 2 === 1 ? -1 : 1);
  return tabulate(count, 1, (k) => sign(k) * least ** (k / Math.max(1, count - 1))).data;
}

/** The pattern of `draws` random places, of which some may coincide. All rows are drawn first. */
function scatter(rows: number, cols: number, draws: number): SparseMatrix {
  const count = Math.round(draws);
  return buildSparse(rows, cols, count, (put) => {
    const drawn = Int32Array.from({ length: count }, () => Math.floor(uniform() * rows));
    for (const i of drawn) put(i, Math.floor(uniform() * cols), 1);
  });
}

function refilled(S: AnyMatrix, draw: () => number): SparseMatrix {
  return buildSparse(S.rows, S.cols, nnz(S), (put) =>
    forEachEntry(S, (i, j, value) => void (value !== 0 && put(i, j, draw()))),
  );
}

/** A + Aᵀ, but with A's own diagonal. */
function mirrored(A: SparseMatrix): SparseMatrix {
  return buildSparse(A.rows, A.cols, 2 * A.nnz, (put) =>
    forEachEntry(A, (i, j, value) => {
      put(i, j, value);
      if (i !== j) put(j, i, value);
    }),
  );
}
