// Greville's factored approximate pseudoinverse, from chapter 5 of Cui's thesis.
import { asColumn, type DenseMatrix, matrixOf } from '../../../core/block';
import type { ComplexMatrixLike } from '../../../core/complex/matrix';
import { scalarOf } from '../../../core/complex/scalar';
import { forEachPart } from '../../../core/complex/vector';
import { misuse } from '../../../core/errors';
import { timesPowerOfTwo } from '../../../core/floating-point';
import { indexRange, indicesWhere } from '../../../core/indices';
import type { MatrixLike } from '../../../core/matrix';
import type { Op } from '../../../core/op';
import {
  callback,
  checkOptions,
  nonNegative,
  oneOf,
  type Rules,
  wholeFrom,
} from '../../../core/options';
import type {
  AnyPreconditioner,
  ComplexPreconditioner,
  NormalFactor,
  Preconditioner,
} from '../../../core/preconditioner';
import type { OnProgress } from '../../../core/progress';
import type { CompressedColumns } from '../../../core/sparse-matrix';
import { rowCounts, submatrix } from '../../../core/sparse-structure';
import { denseRowLength } from '../../../direct/sparse/dense-rows';
import { addProduct } from '../../../kernels/blas';
import { adjoint } from '../../../kernels/rearrange';
import type { Scaled } from '../../../kernels/scaling';
import { SparseCholesky } from '../../../kernels/sparse/cholesky';
import { type PreconditionerKernels, toPreconditioner, toScaledSparse } from '../common';
import { globalForm } from './global';
import type { GrevilleFactors } from './partial-inverse';
import { type Settings, vectorwise } from './vectorwise';

/** The options of `greville`. */
export interface GrevilleOptions {
  /**
   * Entry j of a column of K is dropped when its size times ‖aⱼ‖ is below this. By default 0.002 of
   * that column's pivot ‖u‖, which does not depend on scale.
   */
  readonly dropTol?: number;
  /**
   * Column i is dependent when ‖u‖ ≤ switchTol·‖Aᵢ₋₁‖_F·‖aᵢ‖. With 0, this is RIF. By default it is
   * dependent if repeated projection leaves only rounding errors, and is then taken last.
   */
  readonly switchTol?: number;
  /** The most entries kept in a column of K. By default 2·10⁷/n, and at least 32. */
  readonly maxFill?: number;
  /** `amd` by default. */
  readonly ordering?: 'amd' | 'natural';
  /**
   * `classical` Gram–Schmidt by default; `modified` is more accurate and about three times slower.
   * `global` forms the dense inverse itself, and drops only at a given `dropTol`.
   */
  readonly variant?: 'classical' | 'modified' | 'global';
  readonly onProgress?: OnProgress;
}

/** What `greville` returns. */
export interface GrevillePreconditioner extends Preconditioner {
  /** The columns found to depend on earlier ones, rising. For a wide A, the columns of Aᵀ. */
  readonly dependentColumns: Int32Array;
  /** The entries stored. */
  readonly nnz: number;
}

/** With what only the library needs. */
export type GrevilleInverse = AnyPreconditioner<GrevillePreconditioner> & {
  /** Takes from x its part along the null vectors that were found. The dense variant keeps none. */
  readonly rejectNullSpace?: (x: Float64Array) => void;
};

type Side = NormalFactor['side'];

const rules: Rules<GrevilleOptions> = {
  dropTol: nonNegative,
  switchTol: nonNegative,
  maxFill: wholeFrom(0),
  ordering: oneOf(['amd', 'natural']),
  variant: oneOf(['classical', 'modified', 'global']),
  onProgress: callback,
};

/** The share of the pivot under which entries are dropped when no `dropTol` is given. */
export const DROP_SHARE = 2e-3;
/** By default K may hold about this many entries, and never fewer than 32 a column. */
const FILL_BUDGET = 2e7;

/** B = (I − K)·F⁻¹·Vᵀ ≈ A†, for A of any rank. A wide A is factored through its transpose. */
export function greville(A: MatrixLike, options?: GrevilleOptions): GrevillePreconditioner;
export function greville(
  A: ComplexMatrixLike,
  options?: GrevilleOptions,
): ComplexPreconditioner<GrevillePreconditioner>;
export function greville(
  A: MatrixLike | ComplexMatrixLike,
  options?: GrevilleOptions,
): AnyPreconditioner<GrevillePreconditioner>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function greville(A: MatrixLike, options?: GrevilleOptions): GrevillePreconditioner;
export function greville(
  A: unknown,
  options: GrevilleOptions = {},
): AnyPreconditioner<GrevillePreconditioner> {
  checkOptions(options, rules);
  if (options.variant === 'global' && options.maxFill !== undefined) {
    throw misuse(
      'ERR_OPTION',
      'options.maxFill',
      "none for the dense variant 'global'",
      `${options.maxFill}`,
    );
  }
  const inverse = { ...grevilleOf(toScaledSparse(A), options, DROP_SHARE) };
  delete inverse.rejectNullSpace;
  return inverse;
}

/** `side` says whether A is factored by its columns, or through its adjoint by its rows. */
export function grevilleOf(
  input: Scaled<CompressedColumns>,
  options: GrevilleOptions,
  dropShare: number,
  side: Side = input.matrix.rows < input.matrix.cols ? 'rows' : 'columns',
): GrevilleInverse {
  const { dropTol, switchTol, ordering = 'amd', variant = 'classical', onProgress } = options;
  const A = side === 'rows' ? adjoint(input.matrix) : input.matrix;
  const order = ordering === 'amd' ? fillReducingOrder(A) : indexRange(A.cols);
  const settings: Settings = {
    dropTol: dropTol && timesPowerOfTwo(dropTol, -input.exponent),
    switchTol: switchTol && timesPowerOfTwo(switchTol, input.exponent),
    dropShare,
    maxFill: options.maxFill ?? Math.max(32, Math.ceil(FILL_BUDGET / A.cols)),
    onProgress,
  };

  if (variant === 'global') {
    const { M, dependentColumns } = globalForm(A, order, settings);
    const op = side === 'rows' ? 'adjoint' : 'plain';
    const apply = (r: Float64Array, out: Float64Array): void =>
      void addProduct(asColumn(out.fill(0), scalarOf(A)), 1, M, asColumn(r, scalarOf(A)), op);
    return {
      ...toPreconditioner(input, { apply, keepsRowSpace: side === 'rows' }),
      dependentColumns,
      nnz: M.rows * M.cols,
    };
  }
  const factors = vectorwise(A, order, variant, settings);
  return {
    ...toPreconditioner(input, productsOf(A, factors, side)),
    dependentColumns: indicesWhere(factors.dependent, (weight) => weight > 0),
    nnz: factors.Z.rowIndex.length + factors.V.rowIndex.length,
  };
}

/** AMD on AᵀA, without the dense rows that would make it full. */
function fillReducingOrder(A: CompressedColumns): Int32Array {
  if (A.cols === 0) return new Int32Array(0);
  const length = denseRowLength(A);
  const rows = indicesWhere(rowCounts(A), (count) => count < length);
  const analysis = new SparseCholesky(adjoint(submatrix(A, rows, indexRange(A.cols))), 'gram');
  analysis.release();
  return analysis.order;
}

function productsOf(
  A: CompressedColumns,
  { Z, V, hasNullBasis, ...factors }: GrevilleFactors,
  side: Side,
): PreconditionerKernels & Pick<GrevilleInverse, 'rejectNullSpace'> {
  const scalar = scalarOf(A);
  const independent = forEachPart(factors.independent, scalar);
  const dependent = forEachPart(factors.dependent, scalar);
  const column = (x: Float64Array): DenseMatrix => asColumn(x, scalar);
  const [s, t] = [matrixOf(scalar, A.cols, 1), matrixOf(scalar, A.cols, 1)];
  /** y ← op(C)·x */
  const product = (
    y: DenseMatrix,
    C: CompressedColumns,
    x: DenseMatrix,
    op: Op = 'plain',
  ): DenseMatrix => {
    y.data.fill(0);
    return addProduct(y, 1, C, x, op);
  };
  const weighted = (x: DenseMatrix, weights: Float64Array, into: DenseMatrix = x): DenseMatrix => {
    for (let j = 0; j < weights.length; j++) into.data[j] = x.data[j] * weights[j];
    return into;
  };
  // In exact arithmetic B has no part in the null space. This removes what cancellation leaves there.
  const rejectNullSpace = (x: DenseMatrix): void =>
    void addProduct(x, -1, Z, weighted(product(s, Z, x, 'adjoint'), dependent));
  const hasV = V.values.length > 0;

  /** Z·F⁻¹·(Zᵀ·Aᵀr + Vᵀr) */
  const apply = (r: Float64Array, out: Float64Array): void => {
    weighted(product(t, Z, product(s, A, column(r), 'adjoint'), 'adjoint'), independent);
    product(column(out), Z, t);
    if (hasV)
      addProduct(column(out), 1, Z, weighted(product(s, V, column(r), 'adjoint'), dependent));
    if (hasNullBasis) rejectNullSpace(column(out));
  };
  /** (A·Z + V)·F⁻¹·Zᵀr */
  const applyTransposed = (r: Float64Array, out: Float64Array): void => {
    t.data.set(r);
    if (hasNullBasis) rejectNullSpace(t);
    product(s, Z, t, 'adjoint');
    product(column(out), V, weighted(s, dependent, t));
    addProduct(column(out), 1, A, product(t, Z, weighted(s, independent)));
  };
  return {
    apply: side === 'rows' ? applyTransposed : apply,
    keepsRowSpace: side === 'rows',
    rejectNullSpace: (x) => rejectNullSpace(column(x)),
    normal: {
      side,
      apply: (x, out) =>
        void product(column(out), Z, weighted(product(s, Z, column(x), 'adjoint'), independent)),
    },
  };
}
