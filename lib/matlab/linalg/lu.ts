import { type DenseMatrix, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { ComplexSparseMatrix } from '../../core/complex/sparse-matrix';
import { misuse } from '../../core/errors';
import { indexRange } from '../../core/indices';
import type { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { columnStart, isSparse } from '../../core/operand';
import {
  type CompressedColumns,
  type SparseMatrix,
  sparseTranspose,
} from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { inversePermutation, permutedDiagonal, withoutZeros } from '../../direct/sparse/rearrange';
import { PivotedLu } from '../../kernels/dense/lu';
import { copy, copyUpper, scatterRows } from '../../kernels/rearrange';
import { addSparse } from '../../kernels/sparse/algebra';
import type { SparseLu } from '../../kernels/sparse/factors';
import { triangularPart } from '../../kernels/structure';
import { divideRows, luInOrder, orderedLu, rowScales } from '../../solve/backslash/sparse-lu';
import { copyOf, putInto } from '../arrays/entries';
import { deferred, deferredSparse, once, outputs, type Outputs } from '../outputs';
import {
  type AnyMatrix,
  isSkipped,
  type Numeric,
  type NumericMatrix,
  type OrComplex,
  type Skipped,
  toVector,
  type Value,
} from '../values';
import {
  type AnySparse,
  densePermutation,
  oneBased,
  type PermutationForm,
  toChoices,
  toFinite,
} from './arguments';

/** An option of `lu`. */
export type LuOption = 'vector' | 'matrix' | Skipped;

/** What `lu` gives when it is destructured. */
export type LuOutputs<Argument> = Argument extends AnySparse
  ? Outputs<
      OrComplex<Argument, SparseMatrix>,
      [
        L: OrComplex<Argument, SparseMatrix>,
        U: OrComplex<Argument, SparseMatrix>,
        P: AnyMatrix,
        Q: AnyMatrix,
        D: SparseMatrix,
      ]
    >
  : Outputs<
      OrComplex<Argument, Matrix>,
      [L: OrComplex<Argument, Matrix>, U: OrComplex<Argument, Matrix>, P: Matrix]
    >;

/**
 * `[L, U, P]` with `P*A = L*U`, or `[L, U]` with `A = L*U` and L's rows permuted; alone, both
 * triangles in one matrix. A sparse A also has `[L, U, P, Q]` with `P*A*Q = L*U`, which is far
 * sparser, and `[L, U, P, Q, D]` with `P*(D\A)*Q = L*U`; if it is square, its diagonal entries are
 * taken for pivots down to `thresh` times the largest candidate. `'vector'` gives P and Q as indices.
 */
export function lu<Argument extends Numeric>(A: Argument, form?: LuOption): LuOutputs<Argument>;
export function lu(
  A: ComplexSparseMatrix,
  thresh: Value,
  form?: LuOption,
): LuOutputs<ComplexSparseMatrix>;
export function lu(A: SparseMatrix, thresh: Value, form?: LuOption): LuOutputs<SparseMatrix>;
export function lu(A: Numeric, ...rest: unknown[]): unknown {
  const matrix = toFinite('A', A);
  const hasThreshold = isSparse(matrix) && typeof rest[0] !== 'string' && !isSkipped(rest[0]);
  const threshold = hasThreshold ? toThreshold(rest.shift()) : undefined;
  const [form = 'matrix'] = toChoices(rest, ['vector', 'matrix']);
  return isSparse(matrix) ? ofSparse(copyOf(matrix), form, threshold) : ofDense(matrix, form);
}

/** Of MATLAB's pair, the second is the one for the diagonal. */
function toThreshold(thresh: unknown): number {
  const values = toVector('thresh', thresh);
  if (values.length <= 2 && values.every((value) => value >= 0 && value <= 1))
    return values[values.length - 1];
  throw misuse(
    'ERR_OPTION',
    'thresh',
    'one or two numbers from 0 to 1',
    values.slice(0, 3).join(', '),
  );
}

function ofDense(A: DenseMatrix, form: PermutationForm): Outputs<NumericMatrix, NumericMatrix[]> {
  const { rows: m, cols: n } = A;
  const [steps, scalar] = [Math.min(m, n), scalarOf(A)];
  requireDenseRoom(m, n, 5, scalar);
  const elimination = new PivotedLu(copy(A));
  const Y = elimination.factors;
  const order = elimination.rowOrder();
  const lower = (): DenseMatrix => {
    const L = triangularPart(copy(view(Y, 0, 0, m, steps)), 'lower');
    const put = putInto(L);
    for (let k = 0; k < steps; k++) put(k, k, 1);
    return L;
  };
  const U = deferred(() => copyUpper(view(Y, 0, 0, steps)), scalar);
  const P = deferred(() =>
    form === 'vector' ? oneBased(order) : densePermutation(inversePermutation(order)),
  );
  const [L, permutedL] = [
    deferred(lower, scalar),
    deferred(() => scatterRows(lower(), order, m), scalar),
  ];
  return outputs(
    deferred(() => copy(Y), scalar),
    3,
    (count) => [count < 3 ? permutedL : L, U, P],
  );
}

function ofSparse(
  A: CompressedColumns,
  form: PermutationForm,
  threshold?: number,
): Outputs<NumericMatrix, NumericMatrix[]> {
  const scalar = scalarOf(A);
  const permutation = (order: () => Int32Array, of: 'rows' | 'columns'): NumericMatrix =>
    form === 'vector'
      ? deferred(() => oneBased(order()))
      : deferredSparse(() =>
          permutedDiagonal(of === 'rows' ? inversePermutation(order()) : order()),
        );
  const formOf = (factors: () => SparseLu): NumericMatrix[] => [
    deferredSparse(() => withoutZeros(sparseTranspose(factors().Lt)), scalar),
    deferredSparse(() => withoutZeros(factors().U), scalar),
    permutation(() => factors().rowOrder, 'rows'),
    permutation(() => factors().columnOrder, 'columns'),
  ];
  const inOrder = once(() => luInOrder(A, threshold));
  const permutedL = deferredSparse(() => {
    const { Lt, rowOrder } = inOrder();
    return withoutZeros(sparseTranspose(gatherColumns(Lt, inversePermutation(rowOrder))));
  }, scalar);
  const three = formOf(inOrder);
  const four = formOf(once(() => orderedLu(A, threshold)));
  const five = [
    ...formOf(once(() => orderedLu(divideRows(A, rowScales(A)), threshold))),
    deferredSparse(() => permutedDiagonal(indexRange(A.rows), rowScales(A))),
  ];
  const forms = [[permutedL, three[1]], three, four, five];
  return outputs(
    deferredSparse(() => packed(inOrder()), scalar),
    5,
    (count) => forms[count - 2],
  );
}

/** L + U − I, in the shape of A. */
function packed({ Lt, U }: SparseLu): CompressedColumns {
  const L = sparseTranspose(Lt);
  for (let j = 0; j < L.cols; j++) L.values[columnStart(L, j)] = 0;
  const colPtr = new Int32Array(U.cols + 1).fill(L.rowIndex.length);
  colPtr.set(L.colPtr);
  const below = { ...L, cols: U.cols, colPtr };
  const ones = new Float64Array(U.cols).fill(1);
  return withoutZeros(
    addSparse(below, { ...U, rows: L.rows }, ones, Infinity) as CompressedColumns,
  );
}
