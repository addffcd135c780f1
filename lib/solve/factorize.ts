import type { DenseMatrix } from '../core/block';
import {
  ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
  type NotAny,
} from '../core/complex/matrix';
import type { AnyVectorLike } from '../core/complex/vector';
import { GinvError } from '../core/errors';
import type { Matrix, MatrixLike, VectorLike } from '../core/matrix';
import { requireDenseRoom } from '../core/memory';
import { isSparse, toAnyOperand } from '../core/operand';
import { checkOptions } from '../core/options';
import { copyOf, shielded } from '../core/shielding';
import type { Decomposition } from '../direct/decomposition/decomposition';
import { orthonormalize } from '../kernels/dense/qr';
import { type Examination, examine } from './examine';
import { type FactorizeOptions, factorizeRules, type MethodUsed } from './options';
import { unscaledPinv } from './pinv';
import { solveFor } from './right-hand-side';
import { nullVectorsInCallerUnits, type Units } from './units';

/** A matrix factored once, for any number of solves. Later changes to A do not affect it. */
export interface Factorization {
  readonly rows: number;
  readonly cols: number;
  readonly rank: number;
  readonly method: MethodUsed;
  readonly warnings: string[];
  /** The minimum-norm least-squares solution. */
  solve(b: VectorLike): Float64Array;
  solve(B: MatrixLike): Matrix;
  /** Generic, so that an implementation for real b alone still has this type. */
  solve<B extends ComplexVectorLike | ComplexMatrixLike, X extends ComplexMatrix = ComplexMatrix>(
    b: NotAny<B>,
  ): X;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  solve(B: MatrixLike): Matrix;
  /** An orthonormal basis of the null space: `cols` rows and `cols − rank` columns. */
  nullSpace(): Matrix;
  /** The pseudoinverse, which is dense. */
  pinv(): Matrix;
  /** Lets go of the factors now, rather than with this object. Further use is `ERR_DISPOSED`. */
  dispose(): void;
}

/** The same for a complex matrix. All that it gives is complex, and a vector is one column. */
export interface ComplexFactorization extends Omit<Factorization, 'solve' | 'nullSpace' | 'pinv'> {
  /** @hidden The same as for a real A, so that it can be called on an object of either type. */
  solve<B extends ComplexVectorLike | ComplexMatrixLike, X extends ComplexMatrix = ComplexMatrix>(
    b: NotAny<B>,
  ): X;
  solve(b: AnyVectorLike | MatrixLike | ComplexMatrixLike): ComplexMatrix;
  nullSpace(): ComplexMatrix;
  pinv(): ComplexMatrix;
}

/** Factors A once, for its rank, its null space and any number of solves. */
export function factorize(A: MatrixLike, options?: FactorizeOptions): Factorization;
export function factorize(A: ComplexMatrixLike, options?: FactorizeOptions): ComplexFactorization;
export function factorize(
  A: MatrixLike | ComplexMatrixLike,
  options?: FactorizeOptions,
): Factorization | ComplexFactorization;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function factorize(A: MatrixLike, options?: FactorizeOptions): Factorization;
export function factorize(A: unknown, options: FactorizeOptions = {}): unknown {
  checkOptions(options, factorizeRules);
  const operand = toAnyOperand('A', A);
  // A sparse decomposition may go back to A to refine its solutions.
  const analysis = examine(
    isSparse(operand) ? copyOf(operand) : shielded(operand, options.onProgress),
    { ...options, outlivesInput: true },
  );
  return new Factors(analysis);
}

class Factors implements Omit<Factorization, 'solve' | 'nullSpace' | 'pinv'> {
  readonly rows: number;
  readonly cols: number;
  readonly rank: number;
  readonly method: MethodUsed;
  readonly warnings: string[];
  #decomposition: Decomposition | undefined;
  readonly #exponent: number;
  readonly #units: Units;
  readonly #rounding: number;
  readonly #release: () => void;

  constructor({ A, D, method, warnings, release, units, tolerance }: Examination) {
    this.rows = D.rows;
    this.cols = D.cols;
    this.rank = D.rank;
    this.method = method;
    this.warnings = warnings;
    this.#decomposition = D;
    this.#exponent = A.exponent;
    this.#units = units;
    this.#rounding = units.columns ? tolerance.least : 0;
    this.#release = release;
  }

  solve(b: unknown): Float64Array | DenseMatrix {
    const D = this.#live();
    return solveFor(b, D, this.#exponent, this.#units);
  }

  nullSpace(): DenseMatrix {
    const D = this.#live();
    requireDenseRoom(D.cols, D.cols - D.rank, 3, D.scalar); // The basis, and two steps on the way.
    const { columns } = this.#units;
    if (!columns) return D.rowSpace.complement();
    return orthonormalize(nullVectorsInCallerUnits(D, this.#rounding, columns));
  }

  pinv(): DenseMatrix {
    const D = this.#live();
    requireDenseRoom(D.cols, D.rows, 3, D.scalar); // A†, and two steps on the way.
    return unscaledPinv(D, this.#exponent, this.#units);
  }

  dispose(): void {
    this.#decomposition = undefined;
    this.#release();
  }

  #live(): Decomposition {
    if (this.#decomposition) return this.#decomposition;
    throw new GinvError('ERR_DISPOSED', 'this factorization has been disposed of');
  }
}
