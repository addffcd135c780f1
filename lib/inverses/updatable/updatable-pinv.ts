import { asColumn } from '../../core/block';
import { badIndex, isIndex, toDoubles } from '../../core/checks';
import { asReal } from '../../core/complex/parts';
import { misuse } from '../../core/errors';
import type { Matrix, MatrixLike, VectorLike } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { densified, toOperand } from '../../core/operand';
import { checkOptions, nonNegative, type Rules } from '../../core/options';
import { analyse, consume } from '../../solve/analyse';
import type { FactorizeOptions } from '../../solve/options';
import { unscaledPinv } from '../../solve/pinv';
import { type Change, changedMatrix, insertion, removal, tryUpdate } from './change';
import type { Inverted } from './inverted';

/** The options of `updatablePinv`. The default `tol` follows the current matrix. */
export type UpdatablePinvOptions = Pick<FactorizeOptions, 'tol'>;

const rules: Rules<UpdatablePinvOptions> = { tol: nonNegative };

/**
 * A matrix and its pseudoinverse, kept in step at O(mn) a change. The methods change this object
 * and return it; one that throws leaves it as it was.
 */
export interface UpdatablePinv {
  readonly rows: number;
  readonly cols: number;
  readonly rank: number;
  /** The matrix as it is now: a copy, which later changes leave alone. */
  readonly matrix: Matrix;
  /** Its pseudoinverse, also a copy. */
  readonly pinv: Matrix;
  /** How many changes failed their check, and so cost a new factorization. */
  readonly recomputations: number;
  /** A ← A + u·vᵀ */
  addRankOne(u: VectorLike, v: VectorLike): this;
  /** The new column becomes column `index`, by default the last. */
  addColumn(column: VectorLike, index?: number): this;
  removeColumn(index: number): this;
  /** The new row becomes row `index`, by default the last. */
  addRow(row: VectorLike, index?: number): this;
  removeRow(index: number): this;
}

/** The pseudoinverse of a copy of A, ready to follow changes of rank one. */
export function updatablePinv(A: MatrixLike, options: UpdatablePinvOptions = {}): UpdatablePinv {
  checkOptions(options, rules);
  const operand = toOperand('A', A);
  requireDenseRoom(operand.rows, operand.cols, 8);
  return new Updatable(densified(operand).clone(), options.tol);
}

class Updatable implements UpdatablePinv {
  readonly #tol: number | undefined;
  #state: Inverted;
  #copies: { matrix?: Matrix; pinv?: Matrix } = {};
  #recomputations = 0;

  constructor(A: Matrix, tol: number | undefined) {
    this.#tol = tol;
    this.#state = invert(A, tol);
  }

  get rows(): number {
    return this.#state.A.rows;
  }

  get cols(): number {
    return this.#state.A.cols;
  }

  get rank(): number {
    return this.#state.rank;
  }

  get matrix(): Matrix {
    return (this.#copies.matrix ??= this.#state.A.clone());
  }

  get pinv(): Matrix {
    return (this.#copies.pinv ??= this.#state.X.clone());
  }

  get recomputations(): number {
    return this.#recomputations;
  }

  addRankOne(u: VectorLike, v: VectorLike): this {
    const c = toVector('u', u, this.rows, 'row');
    const d = toVector('v', v, this.cols, 'column');
    return this.#apply({ old: this.#state, c, d });
  }

  addColumn(column: VectorLike, index: number = this.cols): this {
    const a = toVector('column', column, this.rows, 'row');
    return this.#apply(insertion(this.#state, 'column', toIndex(index, this.cols + 1), a));
  }

  removeColumn(index: number): this {
    return this.#apply(removal(this.#state, 'column', toIndex(index, this.cols)));
  }

  addRow(row: VectorLike, index: number = this.rows): this {
    const a = toVector('row', row, this.cols, 'column');
    return this.#apply(insertion(this.#state, 'row', toIndex(index, this.rows + 1), a));
  }

  removeRow(index: number): this {
    return this.#apply(removal(this.#state, 'row', toIndex(index, this.rows)));
  }

  #apply(change: Change): this {
    const A = changedMatrix(change);
    const updated = tryUpdate(change, A, this.#tol);
    this.#state = updated ?? invert(A, this.#tol);
    this.#copies = {};
    if (!updated) this.#recomputations++;
    return this;
  }
}

function invert(A: Matrix, tol: number | undefined): Inverted {
  return consume(analyse(A, { tol }), ({ D, A: { exponent } }) => ({
    A,
    X: asReal(unscaledPinv(D, exponent)),
    rank: D.rank,
  }));
}

function toVector(name: string, list: unknown, length: number, line: string): Matrix {
  const x = toDoubles(name, list);
  if (x.length !== length) {
    throw misuse('ERR_SHAPE', name, `${length} entries, one per ${line} of A`, `${x.length}`);
  }
  const bad = x.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw misuse('ERR_NOT_FINITE', `${name}[${bad}]`, 'a finite number', `${x[bad]}`);
  return asColumn(x);
}

function toIndex(index: unknown, size: number): number {
  if (!isIndex(index, size)) throw badIndex('index', index, size);
  return index;
}
