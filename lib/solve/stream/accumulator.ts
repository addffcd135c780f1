// Least squares on rows that are seen once. All that is kept is the triangular factor of [A B]:
//
//                 ⎡R  C⎤
//     [A B] = Q · ⎣0  D⎦      R has the singular values of A, and ‖AX − B‖² = ‖RX − C‖² + ‖D‖².
import { view } from '../../core/block';
import { isList } from '../../core/checks';
import { GinvError, misuse } from '../../core/errors';
import { Matrix, type MatrixLike, type VectorLike } from '../../core/matrix';
import { toOperand } from '../../core/operand';
import { checkOptions, nonNegative, oneOf, type Rules } from '../../core/options';
import { frobenius } from '../../kernels/blas';
import { copy } from '../../kernels/rearrange';
import { scaled, scaledColumns } from '../../kernels/scaling';
import { solveDirectly } from '../direct';
import type { LstsqResult } from '../lstsq';
import type { LstsqOptions } from '../options';
import { toColumns, toRightHandSide } from '../right-hand-side';
import { fromSaved, type SavedLstsq, type State, toSaved } from './saved';
import { TallQr } from './tall-qr';

const METHODS = ['auto', 'svd', 'gesvd', 'qr', 'cod'] as const;

/** As for `lstsq`. The default `tol` counts all the rows that were seen. */
export interface AccumulatedOptions extends Pick<LstsqOptions, 'tol' | 'damp'> {
  readonly method?: (typeof METHODS)[number];
}

export const accumulatedRules: Rules<AccumulatedOptions> = {
  tol: nonNegative,
  damp: nonNegative,
  method: oneOf(METHODS),
};

/** A least-squares problem that grows by rows, in O(n²) memory. A call that throws changes nothing. */
export interface LstsqAccumulator {
  /** How many rows it has seen. */
  readonly rows: number;
  /** The columns of A; 0 until the first rows come. */
  readonly cols: number;
  /** Appends rows of A and their entries of b, or their rows of several right-hand sides. */
  add(A: MatrixLike, b: VectorLike | MatrixLike): this;
  /** Appends all the rows that another has seen. */
  merge(other: LstsqAccumulator | SavedLstsq): this;
  /** What `lstsq` gives for the rows so far. x is a vector if every b was. */
  solve(options?: AccumulatedOptions): LstsqResult<Float64Array | Matrix>;
  /** The state as plain data. `JSON.stringify` of the accumulator gives the same. */
  save(): SavedLstsq;
}

/** An accumulator that is empty, or goes on from a copy of another's state. */
export function lstsqAccumulator(from?: LstsqAccumulator | SavedLstsq): LstsqAccumulator {
  const accumulator = new Accumulator();
  return from === undefined ? accumulator : accumulator.merge(from);
}

class Accumulator implements LstsqAccumulator {
  #shape: Omit<State, 'R'> = { rows: 0, cols: 0, rightHandSides: 0, isVector: false };
  #qr = new TallQr(0);

  get rows(): number {
    return this.#shape.rows;
  }

  get cols(): number {
    return this.#shape.cols;
  }

  add(rows: MatrixLike, b: VectorLike | MatrixLike): this {
    const A = toOperand('A', rows);
    const { matrix: B, isVector } = toColumns(b, A.rows);
    // Only to name an entry that is not finite.
    scaled('A', A);
    scaledColumns('b', B);
    const shape = { rows: A.rows, cols: A.cols, rightHandSides: B.cols, isVector };
    return isList(rows) && rows.length === 0 ? this : this.#append(shape, (qr) => qr.add(A, B));
  }

  merge(other: LstsqAccumulator | SavedLstsq): this {
    const { R, ...shape } =
      other instanceof Accumulator ? other.#state() : fromSaved('state', other);
    return R.cols === 0 && shape.rows === 0 ? this : this.#append(shape, (qr) => qr.add(R.clone()));
  }

  solve(options: AccumulatedOptions = {}): LstsqResult<Float64Array | Matrix> {
    checkOptions(options, accumulatedRules);
    const { R: whole, rows, cols: n, isVector } = this.#state();
    if (whole.cols === 0) throw new GinvError('ERR_SHAPE', 'there are no rows to solve for');
    const R = copy(view(whole, 0, 0, n, n));
    const C = copy(view(whole, 0, n, n));
    const rhs = toRightHandSide(isVector ? C.data : C, n);
    let result = solveDirectly(R, rhs, { ...options, sourceRows: rows });
    // With fewer rows than columns, what R has beyond their number is rounding.
    if (result.rank > rows) result = solveDirectly(R, rhs, { ...options, tol: undefined });
    return {
      ...result,
      residualNorm: Math.hypot(result.residualNorm, frobenius(view(whole, n, n))),
    };
  }

  save(): SavedLstsq {
    return toSaved(this.#state());
  }

  toJSON(): SavedLstsq {
    return this.save();
  }

  #state(): State {
    return { ...this.#shape, R: this.#qr.triangle };
  }

  #append(added: Omit<State, 'R'>, addTo: (qr: TallQr) => void): this {
    const isFirst = this.#qr.cols === 0;
    const known = isFirst ? added : this.#shape;
    if (added.cols !== known.cols) {
      throw misuse('ERR_SHAPE', 'A', `${known.cols} columns like the rows before`, `${added.cols}`);
    }
    if (added.rightHandSides !== known.rightHandSides) {
      const expected = `${known.rightHandSides} columns like the rows before`;
      throw misuse('ERR_SHAPE', 'b', expected, `${added.rightHandSides}`);
    }
    const qr = isFirst ? new TallQr(added.cols + added.rightHandSides) : this.#qr;
    addTo(qr);
    this.#qr = qr;
    this.#shape = {
      ...added,
      rows: this.rows + added.rows,
      isVector: known.isVector && added.isVector,
    };
    return this;
  }
}
