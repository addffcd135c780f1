// A model's coefficients as `lstsq` gives them. They come from the estimates that `fit` makes, unless
// options ask for a solver, a penalty or a tolerance, which work on the design in the table's units.
import { asColumn, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { spreadsOf } from '../../kernels/equilibration';
import { copy } from '../../kernels/rearrange';
import { analyse, consume } from '../../solve/analyse';
import type { LstsqResult } from '../../solve/lstsq';
import type { LstsqOptions } from '../../solve/options';
import { rankWarnings } from '../../solve/rank-warnings';
import type { Survey } from '../../solve/stream/survey';
import { scalesLines } from '../../solve/units';
import { type Terms, termsOf } from '../design/terms';
import { type CollinearGroup, LARGEST_NULL_SPACE } from '../inference/circuits';
import { estimateTerms, someSolution, type TermEstimates } from '../inference/coefficients';
import { estimate, type Estimates, uncertaintyOf } from '../inference/estimates';
import { modelWarnings, rSquaredOf } from '../inference/statistics';
import { type Design, reducedDesign, triangleOf, wholeDesign } from './design';
import type { Reduction } from './reduce';
import { inEqualUnits, type Judged, solveDesign } from './solvers';

export interface Solution extends LstsqResult {
  readonly terms: Terms;
  /** Of the variance of y, or without a constant of its sum of squares. NaN if that is zero. */
  readonly rSquared: number;
  /** Missing if the null space is too large to look through. */
  readonly collinear?: CollinearGroup[];
  /** The design in the units in which a tolerance is meant. It is dense. */
  judged(): Judged;
}

/** Weights, and the scaling of rows, are in the reduction already. */
export function solveReduced(reduction: Reduction, given: Omit<LstsqOptions, 'weights'>): Solution {
  const { summary, survey, rows } = reduction;
  const { model, frame } = summary;
  const options = { ...given, scale: scalesLines(given.scale, 'columns') };
  const estimates = estimate(summary);
  const terms = termsOf(estimates.basis);
  const { x, collinear } = findTerms(estimates, terms);
  const { rank, factors, residualNorm, explainedNorm } = estimates;
  factors.dispose();

  let design: Design | undefined;
  const designOf = (): Design =>
    (design ??= rows ? wholeDesign(model, terms.cells, rows) : reducedDesign(summary, terms.cells));
  const judged = (): Judged => inEqualUnits(designOf().X, summary.rows, options);
  const unit = frame.scale[model.target];
  const result =
    x && !asksForSolver(options)
      ? ({
          ...{
            x,
            rank,
            residualNorm: residualNorm * unit,
            method: estimates.live.length > 0 ? factors.method : 'qr',
          },
          ...{ status: 'converged', iterations: 0, minimumNorm: true, warnings: [], collinear },
        } satisfies LstsqResult & Pick<Solution, 'collinear'>)
      : solveDesign(designOf(), judged(), { rank, collinear }, options);

  const isJudged = options.tol === undefined && options.method !== 'iterative';
  const doubts = survey && isJudged ? doubtsOf(result, designOf(), judged(), survey, given) : [];
  const rSquared =
    result.x !== x && !estimates.isConstant
      ? 1 - (result.residualNorm / unit / Math.hypot(explainedNorm, residualNorm)) ** 2
      : rSquaredOf(estimates);
  const warnings = [...modelWarnings(summary, estimates), ...result.warnings, ...doubts];
  return { ...result, warnings, terms, rSquared, judged };
}

function findTerms(estimates: Estimates, terms: Terms): Partial<TermEstimates> {
  const { live, factors, rank } = estimates;
  if (rank === terms.names.length) return { x: someSolution(estimates, terms), collinear: [] };
  if (live.length * (live.length - factors.rank) > LARGEST_NULL_SPACE) return {};
  return estimateTerms(estimates, uncertaintyOf(estimates), terms);
}

function asksForSolver(options: LstsqOptions): boolean {
  const { method = 'auto', tol, rtol, precision, damp, refine, scale } = options;
  return Boolean(
    method !== 'auto' ||
    (tol ?? rtol) !== undefined ||
    precision === 'single' ||
    damp ||
    refine ||
    scale,
  );
}

/** Whether the rank is an accident of the rows' lengths or of their precision, or digits are lost. */
function doubtsOf(
  { x, rank }: LstsqResult,
  design: Design,
  { X: S, rows }: Judged,
  survey: Survey,
  { rtol, precision, scale }: LstsqOptions,
): string[] {
  const source = survey.sourceFor(design.X, spreadsOf(S));
  const context = { rtol, precision, scale: scale === 'both' ? scale : true };
  const doubts =
    rank < S.cols || source.digits() === 'rounded'
      ? consume(analyse(S, { rtol, precision, sourceRows: rows }), (analysis) =>
          // Where centring has found more rank than scaling does, these remedies are not needed.
          analysis.D.rank < rank ? [] : rankWarnings(analysis, source, context),
        )
      : [];
  if (doubts.length > 0 || !survey.findings.equalRows) return doubts;
  const R = copy(view(triangleOf(design), 0, 0, S.cols, S.cols));
  const loss = survey.warningFor(asReal(R), asColumn(x), rank, rows);
  return loss ? [loss] : [];
}
