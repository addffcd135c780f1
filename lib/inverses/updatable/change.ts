// Every change is a rank-one update. A new column is added to a zero column put in its place, which
// is Greville's method; an old one is subtracted from itself and cut out. A zero column of A is a
// zero row of A†, so putting it in or cutting it out changes nothing else. Rows go likewise.
import { type Block, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { GinvError } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import { withEntries } from '../../core/operand';
import { toleranceFor } from '../../direct/decomposition/tolerance';
import { add, frobenius, multiplyByAdjoint } from '../../kernels/blas';
import { adjoint, copy } from '../../kernels/rearrange';
import { rescale, scaled, unscaled } from '../../kernels/scaling';
import { zeros } from '../../kernels/zeros';
import { isCertified } from './certify';
import { updateRankOne } from './greville-update';
import type { Inverted } from './inverted';

export type Line = 'row' | 'column';

/** The new matrix is `old.A` + c·dᵀ, without the line `cut`, which the sum makes zero. */
export interface Change {
  readonly old: Inverted;
  readonly c: Matrix;
  readonly d: Matrix;
  readonly cut?: { readonly line: Line; readonly index: number };
}

const ACROSS = { row: 'column', column: 'row' } as const;

export function insertion({ A, X, rank }: Inverted, line: Line, index: number, a: Matrix): Change {
  const old = { A: spliced(A, line, index, 1), X: spliced(X, ACROSS[line], index, 1), rank };
  return line === 'column'
    ? { old, c: a, d: unit(old.A.cols, index, 1) }
    : { old, c: unit(old.A.rows, index, 1), d: a };
}

export function removal(old: Inverted, line: Line, index: number): Change {
  const { A } = old;
  const cut = { line, index };
  return line === 'column'
    ? { old, cut, c: asReal(copy(view(A, 0, index, A.rows, 1))), d: unit(A.cols, index, -1) }
    : { old, cut, c: unit(A.rows, index, -1), d: asReal(adjoint(view(A, index, 0, 1, A.cols))) };
}

export function changedMatrix({ old, c, d, cut }: Change): Matrix {
  if (cut) return spliced(old.A, cut.line, cut.index, -1);
  const A = add(multiplyByAdjoint(c, d), 1, old.A);
  if (Number.isFinite(frobenius(A)) || A.data.every(Number.isFinite)) return A;
  throw new GinvError('ERR_OVERFLOW', 'the updated matrix has entries beyond the range of doubles');
}

/** The changed matrix A with its pseudoinverse, in O(mn); nothing if that fails its check. */
export function tryUpdate(change: Change, A: Matrix, tol?: number): Inverted | undefined {
  const { old, c, d, cut } = change;
  const target = scaled('A', A);
  if (target.norm === 0) return { A, X: zeros(A.cols, A.rows), rank: 0 };

  // The work is done in the units of the new matrix, with the scale of c·dᵀ moved into c.
  const { exponent } = target;
  const right = scaled('d', d);
  const { X: whole, rank } = updateRankOne(
    { A: shifted(old.A, -exponent), X: shifted(old.X, exponent), rank: old.rank },
    shifted(c, right.norm === 0 ? 0 : right.exponent - exponent),
    right.matrix,
  );
  const X = cut ? spliced(whole, ACROSS[cut.line], cut.index, -1) : whole;
  const isPossible = rank > 0 && rank <= Math.min(A.rows, A.cols);
  return isPossible && isCertified({ A: target.matrix, X, rank }, toleranceFor(target, { tol }))
    ? { A, X: unscaled('the pseudoinverse', X, () => -exponent), rank }
    : undefined;
}

/** M·2^exponent */
function shifted(M: Matrix, exponent: number): Matrix {
  return exponent === 0 ? M : withEntries(M, rescale(M.data.slice(), exponent));
}

function unit(size: number, index: number, sign: 1 | -1): Matrix {
  const e = zeros(size, 1);
  e.data[index] = sign;
  return e;
}

/** M with a zero line put in at `index`, or with the line there cut out. */
function spliced(M: Matrix, line: Line, index: number, growth: 1 | -1): Matrix {
  const isRow = line === 'row';
  const result = isRow ? zeros(M.rows + growth, M.cols) : zeros(M.rows, M.cols + growth);
  const lines = (of: Matrix, first: number, count?: number): Block =>
    isRow ? view(of, first, 0, count) : view(of, 0, first, of.rows, count);
  const [from, to] = growth > 0 ? [index, index + 1] : [index + 1, index];
  copy(lines(M, 0, index), lines(result, 0, index));
  copy(lines(M, from), lines(result, to));
  return result;
}
