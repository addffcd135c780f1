import { type DenseMatrix, view } from '../../core/block';
import { holdsComplex, scalarOf } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import { EPS } from '../../core/floating-point';
import { indexRange } from '../../core/indices';
import type { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { isSparse, type Operand } from '../../core/operand';
import type { CompressedColumns, SparseMatrix } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { gatherSparseRows, permutedDiagonal, withoutZeros } from '../../direct/sparse/rearrange';
import { partialCholesky } from '../../kernels/dense/cholesky';
import { adjoint, copyUpper } from '../../kernels/rearrange';
import { choleskyEntries, sparseCholeskyFactor } from '../../kernels/sparse/factors';
import { symmetricOrder } from '../../kernels/sparse/ordering';
import { symmetricFrom, type Triangle } from '../../kernels/structure';
import { entryAt } from '../arrays/entries';
import { subsasgn } from '../indexing/subsasgn';
import { deferredSparse, once, outputs, type Outputs } from '../outputs';
import {
  type AnyMatrix,
  type Numeric,
  type NumericMatrix,
  type OrComplex,
  type Skipped,
  toNumeric,
  toResult,
} from '../values';
import {
  type AnySparse,
  oneBased,
  type PermutationForm,
  requireFinite,
  requireSquare,
  toChoices,
} from './arguments';

/** An option word of `chol`. */
export type CholOption = 'upper' | 'lower' | 'vector' | 'matrix' | 'flag' | Skipped;

/** What `chol` gives when it is destructured. */
export type CholOutputs<Argument> = Argument extends AnySparse
  ? Outputs<
      OrComplex<Argument, SparseMatrix>,
      [R: OrComplex<Argument, SparseMatrix>, p: number, P: AnyMatrix]
    >
  : Outputs<OrComplex<Argument, Matrix>, [R: OrComplex<Argument, Matrix>, p: number]>;

/**
 * R with `A = R'*R`, from the upper triangle of A; with `'lower'`, L with `A = L*L'` from the lower.
 * It throws if A is not positive definite, unless `'flag'` is given: then in `[R, p]` p is the pivot
 * that failed, or 0, and R is the factor of what came before. A sparse A also has `[R, p, P]` with
 * `P'*A*P = R'*R`, which is far sparser; `'vector'` gives P as indices.
 */
export function chol<Argument extends Numeric>(
  A: Argument,
  ...options: CholOption[]
): CholOutputs<Argument>;
export function chol(A: Numeric, ...options: CholOption[]): unknown {
  const [triangle = 'upper', form = 'matrix', flag] = toChoices(
    options,
    ['upper', 'lower'],
    ['vector', 'matrix'],
    ['flag'],
  );
  const matrix = withRealDiagonal(requireSquare('A', toNumeric('A', A)));
  const check = (p: number): void => {
    if (p > 0 && !flag) throw notDefinite();
  };
  if (isSparse(matrix)) return ofSparse(matrix, triangle, form, check);
  const { R, p } = ofDense(matrix, triangle);
  check(p);
  return outputs(R, 2, () => [R, p]);
}

/** The kernels would overlook an imaginary part on the diagonal. One above rounding fails its pivot. */
function withRealDiagonal(A: Operand): Operand {
  if (!holdsComplex(A)) return A;
  for (let k = 0; k < A.rows; k++) {
    const { re, im } = entryAt(A, k, k);
    if (!(Math.abs(im) <= 64 * EPS * Math.abs(re)))
      return subsasgn(A as NumericMatrix, k + 1, k + 1, -1);
  }
  return A;
}

function notDefinite(): GinvError {
  return new GinvError(
    'ERR_NOT_SEMIDEFINITE',
    "Matrix must be positive definite. To test for that, write [R, p] = chol(A, 'flag'): p is 0 if it is",
  );
}

const failedPivot = (finished: number, n: number): number => (finished < n ? finished + 1 : 0);

function ofDense(A: DenseMatrix, triangle: Triangle): { R: NumericMatrix; p: number } {
  requireDenseRoom(A.rows, A.cols, 4, scalarOf(A));
  const work = copyUpper(triangle === 'upper' ? A : adjoint(A));
  const finished = partialCholesky(work);
  const R = finished < A.cols ? copyUpper(view(work, 0, 0, finished, finished)) : work;
  return {
    R: toResult(triangle === 'upper' ? R : adjoint(R)),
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
  given: CompressedColumns,
  triangle: Triangle,
  form: PermutationForm,
  check: (p: number) => void,
): Outputs<NumericMatrix, unknown[]> {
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

  const factorFrom = (factors: typeof inOrder): NumericMatrix =>
    deferredSparse(() => {
      const { L } = factors();
      // At the edge of definiteness, rounding can decide otherwise in another order.
      if (failedPivot(L.cols, n) !== p) throw notDefinite();
      return withoutZeros(triangle === 'lower' ? L : adjoint(L));
    }, scalarOf(A));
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
