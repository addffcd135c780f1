// The step that the calls which can warn add to `analyse`: the caller's units, the warnings about the
// rank, and refinement where bad scaling would cost digits.
import type { DenseMatrix } from '../core/block';
import { EPS } from '../core/floating-point';
import type { Op } from '../core/op';
import { isSparse, type Operand, withOwnEntries } from '../core/operand';
import { Random } from '../core/random';
import { type Decomposition, pseudoinverseOf } from '../direct/decomposition/decomposition';
import { solveByDoubledRefinement } from '../direct/decomposition/doubled-refinement';
import { defaultTolerance } from '../direct/decomposition/tolerance';
import { frobenius, multiply } from '../kernels/blas';
import { divideRows } from '../kernels/diagonal';
import { equalizeExactly, peaksOf, type Side, spreadsOf } from '../kernels/equilibration';
import { analyse, type AnalyseOptions, type Analysis } from './analyse';
import type { LstsqOptions } from './options';
import { conditionFromBelow, lostDigitsWarning, rankWarnings, type Source } from './rank-warnings';
import { digitsOf, variationsOf } from './traits';
import { inUnits, scalesLines, type UnitOptions, type Units } from './units';

export interface Examination extends Analysis {
  /** The matrix that was analysed, in the caller's scale. */
  readonly S: Operand;
  readonly units: Units;
  readonly spreads: Record<Side, number>;
}

export interface ExamineOptions
  extends AnalyseOptions, Pick<LstsqOptions, 'scale' | 'weights' | 'damp' | 'refine'> {
  /** For a triangular factor: what is known of the rows that it comes from. */
  readonly survey?: (spreads: Record<Side, number>) => Source;
}

export function examine(A: Operand, options: ExamineOptions): Examination {
  const { S, units, ...analysis } = analyseInUnits(A, options);
  try {
    const spreads = spreadsOf(S);
    const source = options.survey?.(spreads) ?? sourceOf(A, spreads, options);
    analysis.warnings.push(...rankWarnings(analysis, source, options));
    // The rows of a triangular factor fall off whenever A is ill-conditioned, and that costs nothing.
    const found = {
      ...analysis,
      S,
      units,
      spreads: options.survey ? { ...spreads, rows: 1 } : spreads,
    };
    if (options.refine || options.damp || !losesDigits(found)) return found;
    // A factorization that outlives the call must not read the caller's matrix.
    const { matrix } = analysis.A;
    const kept = options.outlivesInput && matrix === A ? withOwnEntries(matrix) : matrix;
    const D = refining(kept, found, source);
    // Its warnings are read before any b is known, so a random one stands in.
    if (!options.singleSolve) D.solve(Random.for('trial').normalMatrix(D.rows, 1, D.scalar));
    return { ...found, D };
  } catch (error) {
    analysis.release();
    throw error;
  }
}

function analyseInUnits(A: Operand, options: ExamineOptions): Omit<Examination, 'spreads'> {
  // Refinement can only find the digits that scaling has not rounded away. Where x is unique, the
  // units do not decide it, and powers of two will do.
  if (
    options.refine &&
    !options.damp &&
    options.tol === undefined &&
    scalesLines(options.scale, 'columns')
  ) {
    const exact = inUnits(A, options, equalizeExactly);
    const analysis = analyse(exact.S, options);
    if (analysis.D.rank === A.cols) return { ...analysis, ...exact };
    analysis.release();
  }
  const converted = inUnits(A, options);
  return { ...analyse(converted.S, options), ...converted };
}

export function sourceOf(
  A: Operand,
  spreads: Record<Side, number>,
  { scale, weights }: UnitOptions,
): Source {
  const given = scale ? spreadsOf(A) : spreads;
  const mask = (): Float64Array | undefined => weights && Float64Array.from(weights, Math.sign);
  return {
    isWeighted: weights !== undefined,
    spreads: {
      rows: Math.max(spreads.rows, given.rows),
      columns: Math.max(spreads.columns, given.columns),
    },
    scaled: (sides) =>
      inUnits(A, { scale: sides, weights: sides === 'columns' ? weights : mask() }).S,
    staysNull: weights ? undefined : (side, v) => staysNull(A, side, v),
    digits: () => digitsOf(A),
    variations: () => variationsOf(A),
  };
}

function staysNull(A: Operand, side: Side, v: DenseMatrix): boolean {
  const image = multiply(A, v, side === 'rows' ? 'plain' : 'adjoint');
  divideRows(
    image,
    peaksOf(A)[side].map((peak) => peak || 1),
  );
  // With lines of length 1 or more, ‖A‖₂ is at least this. The factor allows for a small part of v.
  const norm = Math.sqrt(Math.max(1, image.rows / v.rows));
  return 100 * frobenius(image) <= defaultTolerance(A.rows, A.cols, norm);
}

/** A method's error is up to eps·κ. Below this spread, little of κ is due to units. */
export const HARMFUL_SPREAD = 1e6;
/** Beyond this, fewer than half of the digits are sure. */
export const HARMFUL_CONDITION = 1e8;

/** Dense QR and LU at full rank do not mind the units of a tall or square matrix's columns. */
export function spreadOfShortLines(
  A: { rows: number; cols: number },
  spreads: Record<Side, number>,
): number {
  return spreads[A.rows >= A.cols ? 'rows' : 'columns'];
}

export function losesDigits(examination: Examination): boolean {
  const { S, D, method, spreads } = examination;
  const isFull = D.rank === Math.min(D.rows, D.cols);
  const isPlain = isFull && !isSparse(S) && (method === 'qr' || method === 'lu');
  const spread = isPlain ? spreadOfShortLines(D, spreads) : Math.max(spreads.rows, spreads.columns);
  return spread > HARMFUL_SPREAD && conditionFromBelow(examination) > HARMFUL_CONDITION;
}

/** Refines each solution as far as it goes, and warns if that is not far enough. */
function refining(
  A: Operand,
  { D, spreads, warnings }: Examination,
  source: Source,
): Decomposition {
  const solve = (B: DenseMatrix, op?: Op): DenseMatrix => {
    const { X, error } = solveByDoubledRefinement(A, D, B, EPS * EPS, op);
    if (error > Math.sqrt(EPS) && !warnings.some((warning) => warning.includes('scale:'))) {
      const lines =
        spreads.rows <= HARMFUL_SPREAD
          ? 'columns'
          : spreads.columns <= HARMFUL_SPREAD
            ? 'rows'
            : 'both';
      warnings.push(lostDigitsWarning(lines, error, source));
    }
    return X;
  };
  return { ...D, solve, pinv: () => pseudoinverseOf(D) };
}
