// What the triangular factor forgets of the rows, and the warnings about the rank need to know.
import { EPS } from '../../core/floating-point';
import { Matrix } from '../../core/matrix';
import type { Operand } from '../../core/operand';
import { inverseNormFromBelow } from '../../direct/decomposition/power-iteration';
import { frobenius } from '../../kernels/blas';
import { divideRows, scaleRows } from '../../kernels/diagonal';
import { extremesOf, peaksOf, type Side, spreadsOf } from '../../kernels/equilibration';
import { analyse, type Analysis, consume } from '../analyse';
import { conditionFromBelow, lostDigitsWarning, type Source } from '../rank-warnings';
import { type Digits, digitsOf, firstRowOf, variationsOf } from '../traits';
import { inUnits, type UnitOptions, withScaledUnknowns } from '../units';
import { TallQr } from './tall-qr';

/** The part of a survey that is worth saving. For ordinary data it is empty. */
export interface Findings {
  /** Whether the rows were float32 data. */
  readonly isSingle?: boolean;
  /** Whether all were added with `scale`. */
  readonly hasScaledRows?: boolean;
  /** For each column that is almost constant: its index and its relative variation. */
  readonly variations?: readonly (readonly [column: number, variation: number])[];
  /** The triangular factor of A with its rows at about one length, if they differ widely. */
  readonly equalRows?: Matrix;
}

/** A second factor doubles the work, so it begins only once the rows' sizes differ by this much. */
const WIDE_SPREAD = 1e6;
/** A relative error that is worth a word. */
const NOTICEABLE = 1e-6;

export class Survey {
  private digits: Digits = 'exact';
  private firstRow: Float64Array | undefined;
  private variations: Float64Array | undefined;
  private sizes = { least: Infinity, most: 0 };
  private equalRows: TallQr | undefined;
  private isWeighted = false;
  /** Whether all rows came with `scale`. Unset until there are any. */
  hasScaledRows: boolean | undefined;

  /** Notes the caller's rows A. S is A as it joins the factor, which is `before` so far. */
  add(A: Operand, S: Operand, { scale, weights }: UnitOptions, before: () => Matrix): void {
    this.noteSizes(extremesOf(peaksOf(S).rows), before)?.add(inUnits(S, { scale: 'rows' }).S);
    if (A.rows === 0) return;
    this.isWeighted ||= weights !== undefined;
    this.hasScaledRows = (this.hasScaledRows ?? true) && scale === 'rows';
    if (this.digits !== 'double') this.noteDigits(digitsOf(A));
    this.noteVariations(variationsOf(A, (this.firstRow ??= firstRowOf(A))));
  }

  /** Notes the findings on other rows, of which there are `rows`, with the factor R. */
  merge(
    { isSingle, hasScaledRows = false, variations = [], equalRows }: Findings,
    R: Matrix,
    rows: number,
    before: () => Matrix,
  ): void {
    if (rows === 0) return;
    const typical = frobenius(R) / Math.sqrt(rows);
    const least = equalRows ? typical / WIDE_SPREAD / 2 : typical || Infinity;
    this.noteSizes({ least, most: typical }, before)?.add(equalRows ?? dividedBy(typical, R));
    this.hasScaledRows = (this.hasScaledRows ?? true) && hasScaledRows;
    if (isSingle) this.noteDigits('rounded');
    const all = new Float64Array(R.cols).fill(Infinity);
    for (const [j, variation] of variations) all[j] = variation;
    this.noteVariations(all);
  }

  get findings(): Findings {
    const variations = [...(this.variations?.entries() ?? [])].filter(
      ([, size]) => size > 0 && size < Infinity,
    );
    return {
      ...(this.digits === 'rounded' && { isSingle: true }),
      ...(this.hasScaledRows && { hasScaledRows: true }),
      ...(variations.length > 0 && { variations }),
      ...(this.equalRows && { equalRows: this.equalRows.triangle.clone() }),
    };
  }

  /** For the checks on R, the factor of all rows, which has these spreads. */
  sourceFor(R: Matrix, { columns }: Record<Side, number>): Source {
    const { equalRows, isWeighted } = this;
    return {
      stream: { hasScaledRows: this.hasScaledRows === true },
      isWeighted,
      spreads: { columns, rows: equalRows ? Infinity : 1 },
      scaled(sides) {
        const factor = sides !== 'columns' && equalRows ? equalRows.triangle : R;
        return inUnits(factor, { scale: sides !== 'rows' }).S;
      },
      digits: () => this.digits,
      variations: () => this.variations ?? new Float64Array(0),
    };
  }

  /**
   * A short row takes the rounding of the long ones, and no rows are left to refine with. So this
   * warns where that may have moved X, of this rank, and equal rows would not have.
   */
  warningFor(R: Matrix, X: Matrix, rank: number, sourceRows: number): string | undefined {
    if (!this.equalRows) return undefined;
    const measure = <Result>(A: Operand, use: (analysis: Analysis) => Result): Result =>
      consume(analyse(A, { sourceRows }), use);
    const { S, units } = inUnits(R, { scale: true });
    const lengths = units.columns as Float64Array;
    const inverseNorm = measure(S, ({ D }) =>
      inverseNormFromBelow(
        withScaledUnknowns(
          D,
          lengths.map((length) => 1 / length),
        ),
      ),
    );
    const error = (EPS * frobenius(scaleRows(X.clone(), lengths)) * inverseNorm) / frobenius(X);
    if (!(error > NOTICEABLE)) return undefined;
    const source = this.sourceFor(R, spreadsOf(R));
    const helps = (equal: Analysis): boolean =>
      equal.D.rank >= rank && 1e3 * EPS * conditionFromBelow(equal) < error;
    const remedy = (['rows', 'both'] as const).find((sides) =>
      measure(source.scaled(sides), helps),
    );
    return remedy && lostDigitsWarning(remedy, error, source);
  }

  /** Gives the second factor, once there is need of one. */
  private noteSizes(
    added: { least: number; most: number },
    before: () => Matrix,
  ): TallQr | undefined {
    const earlier = this.sizes;
    this.sizes = {
      least: Math.min(earlier.least, added.least),
      most: Math.max(earlier.most, added.most),
    };
    if (!this.equalRows && this.sizes.most > WIDE_SPREAD * this.sizes.least) {
      const R = before();
      this.equalRows = new TallQr(R.cols);
      this.equalRows.add(dividedBy(earlier.most, R));
    }
    return this.equalRows;
  }

  private noteDigits(digits: Digits): void {
    if (this.digits !== 'double' && digits !== 'exact') this.digits = digits;
  }

  private noteVariations(added: Float64Array): void {
    this.variations = this.variations?.map((size, j) => Math.max(size, added[j])) ?? added;
  }
}

function dividedBy(size: number, R: Matrix): Matrix {
  return divideRows(R.clone(), new Float64Array(R.rows).fill(size || 1));
}
