// Cui, "Approximate generalized inverse preconditioning methods for least squares problems",
// Algorithms 4.2.1 to 4.2.3: steepest descent on ‖I − MA‖_F or ‖I − AM‖_F.
//
// All three are one loop on ‖I − CX‖_F. For `right`, C = A and X = M; for `left` and `rows`,
// C = Aᵀ and X = Mᵀ, so that a row of M is a column of X.
import { asColumn } from '../../core/block';
import type { ComplexMatrixLike } from '../../core/complex/matrix';
import { asComplex } from '../../core/complex/parts';
import { holdsComplex, scalarOf, widthOf, withScalarOf } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import { EPS } from '../../core/floating-point';
import { indexRange } from '../../core/indices';
import type { MatrixLike } from '../../core/matrix';
import { MAX_INDEX, memoryLimit } from '../../core/memory';
import {
  callback,
  checkOptions,
  nonNegative,
  oneOf,
  type Rules,
  wholeFrom,
} from '../../core/options';
import type {
  AnyPreconditioner,
  ComplexPreconditioner,
  Preconditioner,
} from '../../core/preconditioner';
import type { OnProgress } from '../../core/progress';
import { Random } from '../../core/random';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { addProduct, columnNorms, frobenius, multiply } from '../../kernels/blas';
import { adjoint } from '../../kernels/rearrange';
import { addSparse, multiplySparse } from '../../kernels/sparse/algebra';
import { borrowScaledSparse, toPreconditioner, toScaledSparse } from './common';

const VARIANTS = ['left', 'right', 'rows'] as const;

/** The options of `minimalResidual`. */
export interface MinimalResidualOptions {
  /** Steps of descent after M₀ = α₀Aᵀ. The default is 1. */
  readonly steps?: number;
  /**
   * Drops from each correction what is under this share of its row's norm (`right`: column's). The
   * default is 0.
   */
  readonly dropTol?: number;
  /** The default is `left` for a tall or square A, and `right` for a wide one. */
  readonly variant?: (typeof VARIANTS)[number];
  /**
   * The most entries in M or in any matrix on the way to it; more is `ERR_TOO_LARGE`. By default
   * one for every 192 bytes of the limit `memory`, and half as many if A is complex.
   */
  readonly maxEntries?: number;
  readonly onProgress?: OnProgress;
}

/** What `minimalResidual` returns. */
export interface MinimalResidual extends Preconditioner {
  /** The number of entries stored. */
  readonly nnz: number;
}

const RULES: Rules<MinimalResidualOptions> = {
  steps: wholeFrom(0),
  dropTol: nonNegative,
  variant: oneOf(VARIANTS),
  maxEntries: wholeFrom(0),
  onProgress: callback,
};

/** 12 bytes in each of four live matrices, one being built, and those not yet collected. */
const BYTES_PER_ENTRY = 12 * 16;

function identity(order: number): CompressedColumns {
  const [colPtr, rowIndex] = [indexRange(order + 1), indexRange(order)];
  return { rows: order, cols: order, colPtr, rowIndex, values: new Float64Array(order).fill(1) };
}

function zero(rows: number, cols: number): CompressedColumns {
  const [colPtr, rowIndex] = [new Int32Array(cols + 1), new Int32Array(0)];
  return { rows, cols, colPtr, rowIndex, values: new Float64Array(0) };
}

/**
 * The α that minimizes ‖R − αCG‖, for each column or one for all. G is CᵀR less some entries, so
 * ⟨R, CG⟩ = ‖G‖² and α = ‖G‖²/‖CG‖² is exact under dropping too.
 */
function stepLengths(
  G: CompressedColumns,
  CG: CompressedColumns,
  normC: number,
  scope: 'each column' | 'all',
): Float64Array {
  // A gradient of rounding errors may lie in the null space of C, where α has no bound.
  const noise = 4 * EPS * normC * (scope === 'all' ? Math.sqrt(G.cols) : 1);
  const length = (g: number, cg: number): number => (g > noise && cg > 0 ? (g / cg) ** 2 : 0);
  if (scope === 'all') return new Float64Array(G.cols).fill(length(frobenius(G), frobenius(CG)));
  const images = columnNorms(CG);
  return columnNorms(G).map((g, j) => length(g, images[j]));
}

/** X, for the C and Cᵀ given. Step 0, from X = 0, gives α₀Cᵀ. */
function descend(
  C: CompressedColumns,
  Ct: CompressedColumns,
  { steps, dropTol, variant, maxEntries, onProgress }: Required<MinimalResidualOptions>,
): CompressedColumns {
  function outOfRoom(): never {
    throw new GinvError(
      'ERR_TOO_LARGE',
      `minimalResidual needs a matrix of more than ${maxEntries} entries; ` +
        'take fewer steps, raise dropTol, or use innerSor, which stores none',
    );
  }

  const normC = frobenius(C);
  let X = withScalarOf(C, zero(C.cols, C.rows));
  let R = holdsComplex(C) ? asComplex(identity(C.rows)) : identity(C.rows);
  for (let k = 0; k <= steps; k++) {
    onProgress({ stage: 'minimal residual', done: k, total: steps + 1 });
    const G = k === 0 ? Ct : (multiplySparse(Ct, R, dropTol, maxEntries) ?? outOfRoom());
    const CG = multiplySparse(C, G, 0, maxEntries) ?? outOfRoom();
    const alpha = stepLengths(G, CG, normC, variant === 'rows' && k > 0 ? 'each column' : 'all');
    X = addSparse(X, G, alpha, maxEntries) ?? outOfRoom();
    if (k === steps || alpha.every((length) => length === 0)) break;
    const minusAlpha = alpha.map((length) => -length);
    R = addSparse(R, CG, minusAlpha, maxEntries) ?? outOfRoom();
  }
  return X;
}

/** The share of CX that may be unsymmetric by harmless rounding. */
const MOST_ASYMMETRY = 1e-12;

/** Rounding that takes a polynomial X out of the row space, by up to ε·cond², shows in CX − (CX)ᵀ. */
function isStillSymmetric(C: CompressedColumns, X: CompressedColumns): boolean {
  const z = asColumn(new Random(1).normalMatrix(widthOf(C) * C.rows, 1).data, scalarOf(C));
  const image = multiply(C, multiply(X, z));
  const size = frobenius(image);
  addProduct(image, -1, X, multiply(C, z, 'adjoint'), 'adjoint');
  return frobenius(image) <= MOST_ASYMMETRY * size;
}

/** An explicit sparse approximate generalized inverse M of A. */
export function minimalResidual(A: MatrixLike, options?: MinimalResidualOptions): MinimalResidual;
export function minimalResidual(
  A: ComplexMatrixLike,
  options?: MinimalResidualOptions,
): ComplexPreconditioner<MinimalResidual>;
export function minimalResidual(
  A: MatrixLike | ComplexMatrixLike,
  options?: MinimalResidualOptions,
): AnyPreconditioner<MinimalResidual>;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function minimalResidual(A: MatrixLike, options?: MinimalResidualOptions): MinimalResidual;
export function minimalResidual(
  A: unknown,
  options: MinimalResidualOptions = {},
): AnyPreconditioner<MinimalResidual> {
  checkOptions(options, RULES);
  const scaled = options.onProgress ? toScaledSparse(A) : borrowScaledSparse(A);
  const { matrix } = scaled;
  const scalar = scalarOf(matrix);
  const {
    steps = 1,
    dropTol = 0,
    variant = matrix.rows < matrix.cols ? 'right' : 'left',
    maxEntries = Math.min(MAX_INDEX, Math.floor(memoryLimit() / (scalar.width * BYTES_PER_ENTRY))),
    onProgress = () => {},
  } = options;

  const isRight = variant === 'right';
  const At = adjoint(matrix);
  const [C, Ct] = isRight ? [matrix, At] : [At, matrix];
  const X = descend(C, Ct, { steps, dropTol, variant, maxEntries, onProgress });

  // Theorems 4.2.1 and 4.2.4: M = p(AᵀA)Aᵀ = Aᵀp(AAᵀ).
  const isPolynomial = steps === 0 || (dropTol === 0 && variant !== 'rows');
  const preconditioner = toPreconditioner(scaled, {
    apply: (r, out) =>
      addProduct(
        asColumn(out.fill(0), scalar),
        1,
        X,
        asColumn(r, scalar),
        isRight ? 'plain' : 'adjoint',
      ),
    keepsRowSpace: isPolynomial && (steps === 0 || isStillSymmetric(C, X)),
    ...(isPolynomial && { symmetricProduct: isRight ? 'AB' : 'BA' }),
  });
  return { ...preconditioner, nnz: X.rowIndex.length };
}
