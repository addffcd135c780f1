import { view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { GinvError } from '../../core/errors';
import { indexRange } from '../../core/indices';
import type { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { isSparse } from '../../core/operand';
import type { CompressedColumns, SparseMatrix } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { gatherSparseRows, permutedDiagonal, withoutZeros } from '../../direct/sparse/rearrange';
import { partialCholesky } from '../../kernels/dense/cholesky';
import { adjoint, copyUpper } from '../../kernels/rearrange';
import { choleskyEntries, sparseCholeskyFactor } from '../../kernels/sparse/factors';
import { symmetricOrder } from '../../kernels/sparse/ordering';
import { symmetricFrom, type Triangle } from '../../kernels/structure';
import { deferredSparse, once, outputs, type Outputs } from '../outputs';
import { type AnyMatrix, type Skipped, toMatrix, type Value } from '../values';
import {
  oneBased,
  type PermutationForm,
  requireFinite,
  requireSquare,
  toChoices,
} from './arguments';

/** An option word of `chol`. */
export type CholOption = 'upper' | 'lower' | 'vector' | 'matrix' | 'flag' | Skipped;

/** What `chol` gives when it is destructured. */
export type CholOutputs<Argument> = Argument extends SparseMatrix
  ? Outputs<SparseMatrix, [R: SparseMatrix, p: number, P: AnyMatrix]>
  : Outputs<Matrix, [R: Matrix, p: number]>;

/**
 * R with `A = R'*R`, from the upper triangle of A; with `'lower'`, L with `A = L*L'` from the lower.
 * It throws if A is not positive definite, unless `'flag'` is given: then in `[R, p]` p is the pivot
 * that failed, or 0, and R is the factor of what came before. A sparse A also has `[R, p, P]` with
 * `P'*A*P = R'*R`, which is far sparser; `'vector'` gives P as indices.
 */
export function chol<Argument extends Value>(
  A: Argument,
  ...options: CholOption[]
): CholOutputs<Argument>;
export function chol(A: Value, ...options: CholOption[]): Outputs<AnyMatrix, unknown[]> {
  const [triangle = 'upper', form = 'matrix', flag] = toChoices(
    options,
    ['upper', 'lower'],
    ['vector', 'matrix'],
    ['flag'],
  );
  const matrix = requireSquare('A', toMatrix('A', A));
  const check = (p: number): void => {
    if (p > 0 && !flag) throw notDefinite();
  };
  if (isSparse(matrix)) return ofSparse(matrix, triangle, form, check);
  const { R, p } = ofDense(matrix, triangle);
  check(p);
  return outputs(R, 2, () => [R, p]);
}

function notDefinite(): GinvError {
  return new GinvError(
    'ERR_NOT_SEMIDEFINITE',
    "Matrix must be positive definite. To test for that, write [R, p] = chol(A, 'flag'): p is 0 if it is",
  );
}

const failedPivot = (finished: number, n: number): number => (finished < n ? finished + 1 : 0);

function ofDense(A: Matrix, triangle: Triangle): { R: Matrix; p: number } {
  requireDenseRoom(A.rows, A.cols, 4);
  const work = copyUpper(triangle === 'upper' ? A : adjoint(A));
  const finished = partialCholesky(work);
  const R = finished < A.cols ? copyUpper(view(work, 0, 0, finished, finished)) : work;
  return {
    R: triangle === 'upper' ? asReal(R) : asReal(adjoint(R)),
    p: failedPivot(finished, A.cols),
  };
}

/** Up to this size, the factor in A's own order is computed whether or not it will be wanted. */
const CHEAP = 2 ** 20;

/**
 * p has to be given before it is known whether P is wanted, so the forms share it: where A is not
 * positive definite, P is the identity.
 */
function ofSparse(
  given: SparseMatrix,
  triangle: Triangle,
  form: PermutationForm,
  check: (p: number) => void,
): Outputs<SparseMatrix, unknown[]> {
  const A = requireFinite('A', symmetricFrom(given, triangle) as CompressedColumns);
  const n = A.cols;
  const inOrder = once(() => ({ L: sparseCholeskyFactor(A), order: indexRange(n) }));
  const reordered = once(() => {
    const order = symmetricOrder(A);
    const L = sparseCholeskyFactor(gatherSparseRows(gatherColumns(A, order), order));
    return L.cols === n ? { L, order } : inOrder();
  });
  const p = failedPivot((choleskyEntries(A) <= CHEAP ? inOrder : reordered)().L.cols, n);
  check(p);

  const factorFrom = (factors: typeof inOrder): SparseMatrix =>
    deferredSparse(() => {
      const { L } = factors();
      // At the edge of definiteness, rounding can decide otherwise in another order.
      if (failedPivot(L.cols, n) !== p) throw notDefinite();
      return withoutZeros(triangle === 'lower' ? L : adjoint(L));
    });
  const R = factorFrom(inOrder);
  const permuted = once(() => {
    const factors = p === 0 ? reordered : inOrder;
    return [
      factorFrom(factors),
      p,
      (form === 'vector' ? oneBased : permutedDiagonal)(factors().order),
    ];
  });
  return outputs(R, 3, (count) => (count < 3 ? [R, p] : permuted()));
}
