// Least squares on rows that are seen once. All that is kept is the triangular factor of [A B]:
//
//                 ⎡R  C⎤
//     [A B] = Q · ⎣0  D⎦      R has the singular values of A, and ‖AX − B‖² = ‖RX − C‖² + ‖D‖².
import { asColumn, view } from '../../core/block';
import { isList } from '../../core/checks';
import { asReal } from '../../core/complex/parts';
import { describe, GinvError, misuse } from '../../core/errors';
import { Matrix, type MatrixLike, type VectorLike } from '../../core/matrix';
import { type Operand, toOperand } from '../../core/operand';
import { checkOptions, nonNegative, oneOf, type Rules } from '../../core/options';
import type { ToleranceChoice } from '../../direct/decomposition/tolerance';
import type { Side } from '../../kernels/equilibration';
import { copy } from '../../kernels/rearrange';
import { requireFinite } from '../../kernels/scaling';
import { solveDirectly, splitTriangle } from '../direct';
import type { LstsqResult } from '../lstsq';
import { type LstsqOptions, lstsqRules, toleranceRules } from '../options';
import type { Source } from '../rank-warnings';
import { toColumns } from '../right-hand-side';
import { inUnits, scalesLines, toEquationUnits } from '../units';
import { fromSaved, type SavedLstsq, type State, toSaved } from './saved';
import { Survey } from './survey';
import { TallQr } from './tall-qr';

const METHODS = ['auto', 'svd', 'gesvd', 'qr', 'cod'] as const;

/** As for `lstsq`. The default `tol` counts all the rows that were seen. Rows can be scaled only if `add` has done so. */
export interface AccumulatedOptions extends ToleranceChoice, Pick<LstsqOptions, 'damp' | 'scale'> {
  readonly method?: (typeof METHODS)[number];
}

export const accumulatedRules: Rules<AccumulatedOptions> = {
  ...toleranceRules,
  damp: nonNegative,
  scale: lstsqRules.scale,
  method: oneOf(METHODS),
};

/** What can be done to rows only as they are added. */
export interface AddOptions extends Pick<LstsqOptions, 'weights'> {
  /** With `'rows'`, each equation is divided by the length of its row of A, before any weight. */
  readonly scale?: 'rows';
}

const addRules: Rules<AddOptions> = { weights: lstsqRules.weights, scale: oneOf(['rows']) };

/** How rows must be added for a solve with these options. */
export function addOptionsFor({ scale }: AccumulatedOptions): AddOptions {
  return scalesLines(scale, 'rows') ? { scale: 'rows' } : {};
}

/** A least-squares problem that grows by rows, in O(n²) memory. A call that throws changes nothing. */
export interface LstsqAccumulator {
  /** How many rows it has seen. */
  readonly rows: number;
  /** The columns of A; 0 until the first rows come. */
  readonly cols: number;
  /** Appends rows of A and their entries of b, or their rows of several right-hand sides. A list in place of the options is their weights. */
  add(A: MatrixLike, b: VectorLike | MatrixLike, options?: AddOptions | VectorLike): this;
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

type Shape = Omit<State, 'R' | 'findings'>;

class Accumulator implements LstsqAccumulator {
  #shape: Shape = { rows: 0, cols: 0, rightHandSides: 0, isVector: false };
  #qr = new TallQr(0);
  readonly #survey = new Survey();

  get rows(): number {
    return this.#shape.rows;
  }

  get cols(): number {
    return this.#shape.cols;
  }

  add(rows: MatrixLike, b: VectorLike | MatrixLike, given: AddOptions | VectorLike = {}): this {
    const options = (isList(given) ? { weights: given } : given) as AddOptions;
    checkOptions(options, addRules);
    const A = toOperand('A', rows);
    const { matrix: B, isVector } = toColumns(b, A.rows);
    requireFinite('A', A);
    requireFinite('b', B);
    const { S, units } = inUnits(A, options);
    const C = toEquationUnits(B, units);
    if (isList(rows) && rows.length === 0) return this;
    const shape = { rows: A.rows, cols: A.cols, rightHandSides: B.cols, isVector };
    return this.#append(shape, [S, C], (before) => this.#survey.add(A, S, options, before));
  }

  merge(other: LstsqAccumulator | SavedLstsq): this {
    const { R, findings, ...shape } =
      other instanceof Accumulator ? other.#state() : fromSaved('state', other);
    if (R.cols === 0 && shape.rows === 0) return this;
    const own = R.clone();
    return this.#append(shape, [own], (before) =>
      this.#survey.merge(findings, factorOfA(own, shape), shape.rows, before),
    );
  }

  solve(options: AccumulatedOptions = {}): LstsqResult<Float64Array | Matrix> {
    checkOptions(options, accumulatedRules);
    if (scalesLines(options.scale, 'rows') && this.#survey.hasScaledRows === false) {
      const got = `${describe(options.scale)}; the rows are gone, so give scale: 'rows' to add`;
      throw misuse('ERR_OPTION', 'options.scale', "true, false or 'columns'", got);
    }
    const whole = this.#qr.triangle;
    const { rows, cols: n, isVector } = this.#shape;
    if (whole.cols === 0) throw new GinvError('ERR_SHAPE', 'there are no rows to solve for');
    const { R, C: matrix, outside } = splitTriangle(whole, n);
    const C = { matrix, isVector };
    const survey = (spreads: Record<Side, number>): Source => this.#survey.sourceFor(R, spreads);
    const scale = scalesLines(options.scale, 'columns');
    const settings = { ...options, scale, sourceRows: rows, survey };
    let result = solveDirectly(R, C, settings);
    // With fewer rows than columns, what R has beyond their number is rounding.
    if (result.rank > rows)
      result = solveDirectly(R, C, { ...settings, tol: undefined, rtol: undefined });
    const { x, rank, warnings } = result;
    const X = x instanceof Matrix ? x : asColumn(x);
    const doubt = warnings.length === 0 && this.#survey.warningFor(R, X, rank, rows);
    return {
      ...result,
      warnings: doubt ? [doubt] : warnings,
      residualNorm: Math.hypot(result.residualNorm, outside),
    };
  }

  save(): SavedLstsq {
    return toSaved(this.#state());
  }

  toJSON(): SavedLstsq {
    return this.save();
  }

  #state(): State {
    return { ...this.#shape, R: this.#qr.triangle, findings: this.#survey.findings };
  }

  #append(added: Shape, parts: Operand[], survey: (before: () => Matrix) => void): this {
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
    qr.normWith(parts); // Throws now, if at all.
    survey(() => factorOfA(qr.triangle, added));
    qr.add(...parts);
    this.#qr = qr;
    this.#shape = {
      ...added,
      rows: this.rows + added.rows,
      isVector: known.isVector && added.isVector,
    };
    return this;
  }
}

function factorOfA(whole: Matrix, { cols }: Shape): Matrix {
  return asReal(copy(view(whole, 0, 0, cols, cols)));
}
