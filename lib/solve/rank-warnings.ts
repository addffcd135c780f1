// The SVD's rank is right for A as it stands, but may be an accident of its units, of an offset or of
// its precision. These checks find that out, and name an option that they have tried.
import type { DenseMatrix } from '../core/block';
import { EPS, SINGLE_EPS } from '../core/floating-point';
import type { Operand } from '../core/operand';
import { Random } from '../core/random';
import type { Decomposition } from '../direct/decomposition/decomposition';
import { inverseNormFromBelow, keepsAbove } from '../direct/decomposition/power-iteration';
import { defaultTolerance, type ToleranceChoice } from '../direct/decomposition/tolerance';
import { add, columnNorms } from '../kernels/blas';
import { type Side, spreadsOf } from '../kernels/equilibration';
import { analyse, type AnalyseOptions, type Analysis, consume } from './analyse';
import type { LstsqOptions } from './options';
import type { Digits } from './traits';
import { withScaledUnknowns } from './units';

export type Sides = Side | 'both';

/** The matrix as the caller gave it, whose rows a stream no longer has. */
export interface Source {
  /** Of a stream: whether its rows were scaled as they came. */
  readonly stream?: { readonly hasScaledRows: boolean };
  readonly isWeighted: boolean;
  /** Before or after any scaling, whichever is wider. */
  readonly spreads: Record<Side, number>;
  /** A matrix with the rank that A has under this `scale`. */
  scaled(sides: Sides): Operand;
  /** Whether v's product with each of these lines is rounding, however short it is. Scaling those then changes nothing. */
  staysNull?(side: Side, v: DenseMatrix): boolean;
  digits(): Digits;
  variations(): Float64Array;
}

export interface Context extends ToleranceChoice, Pick<LstsqOptions, 'scale' | 'damp'> {}

export function rankWarnings(analysis: Analysis, source: Source, context: Context): string[] {
  if (context.tol !== undefined) return [];
  const { D, tolerance } = analysis;
  const isDeficient = D.rank < Math.min(D.rows, D.cols, tolerance.rows);
  const warnings = [
    isDeficient && (offsetWarning(analysis, source) ?? scalingWarning(analysis, source, context)),
    !tolerance.isGiven && !context.precision && precisionWarning(analysis, source),
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

/** The least ratio of two lines' sizes that may turn a clear gap into a wrong rank. */
export function wideSpread(size: number, { rtol, precision }: ToleranceChoice): number {
  const share = rtol ?? (precision === 'single' ? size * SINGLE_EPS : 0);
  return Math.min(Math.max(1 / Math.cbrt(share), 10), 1e4);
}

function scalingWarning(analysis: Analysis, source: Source, context: Context): string | undefined {
  const { D, tolerance } = analysis;
  const { scale, rtol, precision, damp } = context;
  const threshold = wideSpread(Math.max(tolerance.rows, D.cols), context);
  const isWide = (side: Side): boolean => source.spreads[side] >= threshold;
  const chosen = scale === true ? 'columns' : scale;
  const wide = (['columns', 'rows'] as const).filter(isWide);
  // Among very many lines some are short by chance. One product shows that they hide nothing.
  const long = tolerance.rows >= D.cols ? 'rows' : 'columns';
  if (
    !scale &&
    wide.length === 1 &&
    wide[0] === long &&
    source.staysNull?.(long, nullVector(D, long))
  )
    return undefined;
  if (wide.length === 0) return undefined;

  const options = { rtol, precision, sourceRows: tolerance.rows, singleSolve: true };
  const trials = new Map<Sides, Trial>();
  const trial = (sides: Sides): Trial => {
    const found = trials.get(sides) ?? tryScaled(source.scaled(sides), options);
    trials.set(sides, found);
    return found;
  };
  // Most singular matrices are singular in any units, and one trial should show that. Scaling one
  // side can bring out a spread on the other, and then it takes both.
  if (!scale && !source.stream) {
    const { rank, spread } = trial(wide.length === 1 ? wide[0] : 'both');
    if (rank === D.rank && (spread < threshold || trial('both').rank === rank)) return undefined;
  }

  const full = Math.min(D.rows, D.cols, tolerance.rows);
  let best: { rank: number; isClear: boolean; sides?: Sides } = { rank: D.rank, isClear: true };
  for (const sides of [...wide, 'both' as const].filter((sides) => sides !== chosen)) {
    if (best.rank === full && best.isClear) break;
    const found = trial(sides);
    // A remedy that only just clears the tolerance gives way to one that leaves room.
    const isBetter =
      found.rank === best.rank ? found.isClear && !best.isClear : found.rank > best.rank;
    if (isBetter) best = { ...found, sides };
  }
  // A ridge solution loses nothing to the units of the columns.
  if (!best.sides || (damp && best.sides === 'columns')) return undefined;
  const found = `A has rank ${D.rank}, but rank ${best.rank} with its ${LINES[best.sides]} scaled to equal length`;
  return `${found}; ${remedyFor(best.sides, source)}`;
}

interface Trial {
  readonly rank: number;
  /** Whether its least singular value is far from the tolerance. */
  readonly isClear: boolean;
  /** What is left of the spreads of its rows and columns. */
  readonly spread: number;
}

function tryScaled(S: Operand, options: AnalyseOptions): Trial {
  const { rows, columns } = spreadsOf(S);
  return consume(analyse(S, options), ({ D, tolerance }) => ({
    rank: D.rank,
    isClear: keepsAbove(D, 1e3 * tolerance.safelyAbove),
    spread: Math.max(rows, columns),
  }));
}

/** A Gaussian vector across all rows, or all columns, which has a part along every other such. */
function nullVector(D: Decomposition, side: Side): DenseMatrix {
  const [size, space] = side === 'rows' ? [D.cols, D.rowSpace] : [D.rows, D.columnSpace];
  const g = Random.for('null vector').normalMatrix(size, 1, D.scalar);
  return add(g, -1, space.project(g));
}

const LINES = { rows: 'rows', columns: 'columns', both: 'rows and columns' };

function remedyFor(
  sides: Sides,
  { stream, isWeighted }: Pick<Source, 'stream' | 'isWeighted'>,
): string {
  if (sides === 'columns') {
    return `if their units are arbitrary, give scale: ${stream?.hasScaledRows ? "'both'" : true}`;
  }
  const option = `scale: '${sides}'${stream ? " (an accumulator's add needs scale: 'rows')" : ''}`;
  return isWeighted
    ? `bring the weights closer together, or in their place give ${option}`
    : `if their units are arbitrary, give ${option}, which acts as weights do`;
}

export function lostDigitsWarning(
  sides: Sides,
  error: number,
  source: Pick<Source, 'stream' | 'isWeighted'>,
): string {
  const size = Math.min(1, error).toExponential(0);
  const found = `the ${LINES[sides]} of A differ so much in length that x may have a relative error of ${size}`;
  return `${found}; ${remedyFor(sides, source)}`;
}

export function conditionFromBelow({ D, tolerance }: Analysis): number {
  return tolerance.norm * inverseNormFromBelow(D);
}

/** Whether the default tolerance at this size hides a column's variation. A few roundings are none. */
export function isLostVariation(variation: number, size: number): boolean {
  return variation > 8 * EPS && variation < 16 * size * EPS;
}

/** No scaling tells a column such as 10¹² + t from a constant one. */
function offsetWarning({ D, tolerance }: Analysis, source: Source): string | undefined {
  const size = Math.max(tolerance.rows, D.cols);
  const j = source.variations().findIndex((variation) => isLostVariation(variation, size));
  if (j < 0) return undefined;
  return `the column of A at index ${j} varies so little beside its size that it may count as constant; subtract its mean from it`;
}

/** Float32 rounding, and a few operations on top of it, relative to a column. */
export const SINGLE_NOISE = 8 * SINGLE_EPS;

/** Rounding to float32 turns the zero singular values into small ones, which doubles then invert. */
function precisionWarning({ A, D, tolerance }: Analysis, source: Source): string | undefined {
  if (D.rank === 0 || source.digits() !== 'rounded') return undefined;
  const cut = defaultTolerance(tolerance.rows, D.cols, tolerance.norm) * (SINGLE_EPS / EPS);
  if (inverseNormFromBelow(D) * cut < 1) return undefined;
  // A short column makes a small singular value too, but not in units of its own length.
  if (inverseNormFromBelow(withScaledUnknowns(D, columnNorms(A.matrix))) * SINGLE_NOISE < 1)
    return undefined;
  return `A holds float32 data, and its rank of ${D.rank} counts singular values that are only the rounding of float32; give precision: 'single'`;
}
