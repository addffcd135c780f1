import { asReal } from '../core/complex/parts';
import { GinvError } from '../core/errors';
import type { Matrix, MatrixLike, VectorLike } from '../core/matrix';
import { requireDenseRoom } from '../core/memory';
import { isSparse, toOperand } from '../core/operand';
import { checkOptions } from '../core/options';
import { shielded } from '../core/shielding';
import { SparseMatrix, toSparseMatrix } from '../core/sparse-matrix';
import type { Decomposition } from '../direct/decomposition/decomposition';
import { orthonormalize } from '../kernels/dense/qr';
import { type Examination, examine } from './examine';
import { type FactorizeOptions, factorizeRules, type MethodUsed } from './options';
import { unscaledPinv } from './pinv';
import { toRightHandSide, toSolution } from './right-hand-side';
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
  /** An orthonormal basis of the null space: `cols` rows and `cols − rank` columns. */
  nullSpace(): Matrix;
  /** The pseudoinverse, which is dense. */
  pinv(): Matrix;
  /** Lets go of the factors now, rather than with this object. Further use is `ERR_DISPOSED`. */
  dispose(): void;
}

/** Factors A once, for its rank, its null space and any number of solves. */
export function factorize(A: MatrixLike, options: FactorizeOptions = {}): Factorization {
  checkOptions(options, factorizeRules);
  const operand = toOperand('A', A);
  // A sparse decomposition may go back to A to refine its solutions.
  const analysis = examine(
    isSparse(operand)
      ? SparseMatrix.from(toSparseMatrix(operand))
      : shielded(operand, options.onProgress),
    { ...options, outlivesInput: true },
  );
  return new Factors(analysis);
}

class Factors implements Factorization {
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

  solve(b: VectorLike): Float64Array;
  solve(B: MatrixLike): Matrix;
  solve(b: VectorLike | MatrixLike): Float64Array | Matrix {
    const D = this.#live();
    const rhs = toRightHandSide(b, D.rows, this.#units);
    requireDenseRoom(D.cols, rhs.matrix.cols);
    return toSolution(asReal(D.solve(rhs.matrix)), rhs, this.#exponent);
  }

  nullSpace(): Matrix {
    const D = this.#live();
    requireDenseRoom(D.cols, D.cols - D.rank, 3); // The basis, and two steps on the way.
    const { columns } = this.#units;
    if (!columns) return asReal(D.rowSpace.complement());
    return asReal(orthonormalize(nullVectorsInCallerUnits(D, this.#rounding, columns)));
  }

  pinv(): Matrix {
    const D = this.#live();
    requireDenseRoom(D.cols, D.rows, 3); // A†, and two steps on the way.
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
