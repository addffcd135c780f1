// What the linear algebra functions ask of their arguments, and the form of their results.
import type { DenseMatrix } from '../../core/block';
import { ComplexSparseMatrix } from '../../core/complex/sparse-matrix';
import { describe, misuse, shapeOf } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { densified, isSparse, type Operand } from '../../core/operand';
import { nonNegative, type Rule } from '../../core/options';
import { SparseMatrix } from '../../core/sparse-matrix';
import { permutedDiagonal } from '../../direct/sparse/rearrange';
import { copy } from '../../kernels/rearrange';
import { scaled } from '../../kernels/scaling';
import { isAllFinite } from '../../kernels/structure';
import {
  column,
  isSkipped,
  type NumericMatrix,
  type OrComplex,
  toNumeric,
  toScalar,
} from '../values';

/** Sparse if the argument is, and otherwise dense. */
export type Like<Argument> = OrComplex<
  Argument,
  Argument extends AnySparse ? SparseMatrix : Matrix
>;

export type AnySparse = SparseMatrix | ComplexSparseMatrix;

export const logical: Rule = {
  expected: 'true or false',
  accepts: (value) => typeof value === 'boolean' || value === 0 || value === 1,
};

export function requireFinite<Kind extends Operand>(name: string, A: Kind): Kind {
  // Scaling refuses the first such entry by its place.
  if (!isAllFinite(A)) scaled(name, A);
  return A;
}

export function requireSquare<Kind extends Operand>(name: string, A: Kind): Kind {
  if (A.rows !== A.cols) throw misuse('ERR_SHAPE', name, 'a square matrix', shapeOf(A));
  return A;
}

export function toFinite(name: string, value: unknown): NumericMatrix {
  return requireFinite(name, toNumeric(name, value));
}

export function requireRows<Kind extends Operand>(B: Kind, rows: number): Kind {
  if (B.rows !== rows) throw misuse('ERR_SHAPE', 'B', `${rows} rows, as A has`, shapeOf(B));
  return B;
}

/** A full copy, for work that is done after the caller may have changed A. */
export function denseSnapshot(A: Operand): DenseMatrix {
  return isSparse(A) ? densified(A) : copy(A);
}

export function toTolerance(name: string, value: unknown): number | undefined {
  if (isSkipped(value)) return undefined;
  const tol = toScalar(name, value);
  if (!nonNegative.accepts(tol)) throw misuse('ERR_OPTION', name, nonNegative.expected, `${tol}`);
  return tol;
}

/** The choice that `word` names. As in MATLAB, case is ignored and an unambiguous start will do. */
export function toChoice<Choice extends string | number>(
  name: string,
  word: unknown,
  choices: readonly Choice[],
): Choice {
  const start = typeof word === 'string' && word.toLowerCase();
  const matches = choices.filter((choice) =>
    typeof choice === 'string' && start ? choice.toLowerCase().startsWith(start) : choice === word,
  );
  if (matches.length === 1) return matches[0];
  const listed = choices.map((choice) => (typeof choice === 'string' ? `'${choice}'` : choice));
  throw misuse('ERR_OPTION', name, `one of ${listed.join(', ')}`, describe(word));
}

/** For each group of alternatives, the one that is among `words`, which may come in any order. */
export function toChoices<const Groups extends readonly (readonly (string | number)[])[]>(
  words: readonly unknown[],
  ...groups: Groups
): { [Group in keyof Groups]: Groups[Group][number] | undefined } {
  const given = words.filter((word) => !isSkipped(word));
  const chosen = given.map((word) => toChoice('option', word, groups.flat()));
  return groups.map((group) => {
    const [first, second] = chosen.filter((choice) => group.includes(choice));
    if (second === undefined) return first;
    throw misuse('ERR_OPTION', 'options', 'only one of a kind', `'${first}' and '${second}'`);
  }) as { [Group in keyof Groups]: Groups[Group][number] | undefined };
}

/** A permutation as a column of indices from 1. */
export function oneBased(order: Int32Array): Matrix {
  return column(Float64Array.from(order, (index) => index + 1));
}

/** I[:, order] */
export function densePermutation(order: Int32Array): Matrix {
  return permutedDiagonal(order).toDense();
}

export function diagonalMatrix(entries: Float64Array, rows: number, cols: number): Matrix {
  const D = new Matrix(rows, cols);
  entries.forEach((value, k) => D.set(k, k, value));
  return D;
}

/** How a permutation is given: as indices from 1, or as a matrix. */
export type PermutationForm = 'vector' | 'matrix';
