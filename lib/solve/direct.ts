// `lstsq` by a factorization: decompose A, solve, and measure the residual.
import { type DenseMatrix, type Like, view } from '../core/block';
import { EPS } from '../core/floating-point';
import { Matrix } from '../core/matrix';
import type { Operand } from '../core/operand';
import { solveByDoubledRefinement } from '../direct/decomposition/doubled-refinement';
import { columnNorms, frobenius } from '../kernels/blas';
import { copy } from '../kernels/rearrange';
import { consume } from './analyse';
import { type Examination, examine, type ExamineOptions } from './examine';
import { directResult, type LstsqResult, residualNorms, totalNorm } from './lstsq-result';
import { ridge, type Solver } from './ridge';
import { type Columns, type RightHandSide, scaledFor, toSolution } from './right-hand-side';

const FEW_COLUMNS = 8;

export function solveDirectly(
  operand: Matrix,
  b: Columns,
  options: ExamineOptions,
): LstsqResult<Float64Array | Matrix>;
export function solveDirectly(
  operand: Operand,
  b: Columns,
  options: ExamineOptions,
): LstsqResult<Float64Array | DenseMatrix>;
export function solveDirectly(
  operand: Operand,
  b: Columns,
  options: ExamineOptions,
): LstsqResult<Float64Array | DenseMatrix> {
  const singleSolve = !options.refine && b.matrix.cols <= FEW_COLUMNS;
  return consume(examine(operand, { ...options, singleSolve }), (analysis) =>
    solveWith(analysis, scaledFor(b, analysis.units), options),
  );
}

function solveWith(
  analysis: Examination,
  rhs: RightHandSide,
  options: ExamineOptions,
): LstsqResult<Float64Array | DenseMatrix> {
  const { D, method, warnings } = analysis;

  const solve = options.refine ? refiningSolver(warnings) : plainSolver;
  const { X, exponent } =
    options.damp && D.rank > 0
      ? ridge(analysis, rhs.matrix, options.damp, options, solve)
      : { X: solve(analysis, rhs.matrix), exponent: analysis.A.exponent };

  const residuals = residualNorms(analysis.A, X, exponent, rhs);
  const lengths = columnNorms(rhs.matrix);
  if (residuals.some((residual, j) => residual > 2 * lengths[j])) {
    warnings.push(
      'x fits worse than zero would, because tol keeps singular values that are only rounding',
    );
  }
  const x = toSolution(X, rhs, exponent);
  return directResult(x, D.rank, totalNorm(residuals, rhs), method, warnings);
}

const plainSolver: Solver = ({ D }, B) => D.solve(B);

function refiningSolver(warnings: string[]): Solver {
  return ({ A, D }, B) => {
    if (D.rank === 0) return D.solve(B);
    // Beyond eps in norm, so that entries much smaller than the largest come right too.
    const { X, error } = solveByDoubledRefinement(A.matrix, D, B, EPS * EPS);
    if (error > Math.sqrt(EPS)) {
      warnings.push(`refinement stalled at a relative error of about ${error.toExponential(0)}`);
    }
    return X;
  };
}

/** The parts of the triangular factor of [A B], for an A of n columns: see `stream/accumulator.ts`. */
export function splitTriangle<Kind extends DenseMatrix>(
  whole: Kind,
  n: number,
): { R: Like<Kind>; C: Like<Kind>; outside: number } {
  const [R, C] = [copy(view(whole, 0, 0, n, n)), copy(view(whole, 0, n, n))] as Like<Kind>[];
  return { R, C, outside: frobenius(view(whole, n, n)) };
}
