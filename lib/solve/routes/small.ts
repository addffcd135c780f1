// Small dense problems, in one native call. Its answer stands unless it leaves room for one of the
// doubts that `examine` looks into, and then the general route starts afresh.
import { type DenseMatrix, matrixOf } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { isSparse, type Operand } from '../../core/operand';
import type { ToleranceChoice } from '../../direct/decomposition/tolerance';
import {
  FINDINGS_PER_MEMBER,
  findingsOf,
  isSmall,
  type SmallFindings,
  type SmallShape,
  solveSmall,
} from '../../kernels/dense/small';
import type { AnalyseOptions } from '../analyse';
import { HARMFUL_CONDITION, HARMFUL_SPREAD, spreadOfShortLines } from '../examine';
import { directResult, type LstsqResult } from '../lstsq-result';
import { type FactorizeOptions, type LstsqOptions, refuseTwoTolerances } from '../options';
import { isLostVariation, SINGLE_NOISE, wideSpread } from '../rank-warnings';
import type { Columns } from '../right-hand-side';
import { digitsOf, variationOf } from '../traits';
import { looksSemidefinite } from './semidefinite';

/** From this order on, Cholesky's half of the arithmetic is worth the search for symmetry. */
const SEMIDEFINITE_ORDER = 48;

const NO_ENTRIES = new Float64Array(0);
const findings = new Float64Array(FINDINGS_PER_MEMBER);

function takes(A: Operand, rightHandSides: number, options: LstsqOptions): A is DenseMatrix {
  const { method = 'auto', scale, weights, damp, refine } = options;
  if (isSparse(A) || method !== 'auto' || scale || weights || damp || refine) return false;
  return isSmall(A, rightHandSides) && !(A.rows >= SEMIDEFINITE_ORDER && looksSemidefinite(A));
}

function run(
  A: DenseMatrix,
  B: DenseMatrix | undefined,
  X: DenseMatrix,
  options: AnalyseOptions,
): SmallFindings | undefined {
  refuseTwoTolerances(options);
  options.onProgress?.({ stage: 'qr', done: 0 });
  solveSmall(1, A, B?.cols ?? 0, options, [A.data, B?.data ?? NO_ENTRIES, X.data], findings);
  return findingsOf(findings, 0);
}

export function smallPinv(A: Operand, options: FactorizeOptions): DenseMatrix | undefined {
  if (!takes(A, 0, options)) return undefined;
  const H = matrixOf(scalarOf(A), A.cols, A.rows);
  return run(A, undefined, H, options) && H;
}

/** The caller's matrix, where A is only its triangular factor. */
interface Origin {
  readonly A: DenseMatrix;
  readonly rowSpread: number;
}

export function smallLstsq(
  A: Operand,
  b: Columns,
  options: LstsqOptions & { sourceRows?: number },
  origin?: Origin,
): LstsqResult<Float64Array | DenseMatrix> | undefined {
  if (b.matrix.cols === 0 || !takes(A, b.matrix.cols, options)) return undefined;
  const X = matrixOf(scalarOf(A), A.cols, b.matrix.cols);
  const found = run(A, b.matrix, X, options as AnalyseOptions);
  if (!found) return undefined;
  const given = origin?.A ?? A;
  const judged = origin
    ? { ...found, spreads: { ...found.spreads, rows: origin.rowSpread } }
    : found;
  if (leavesDoubt(given, () => given, judged, options)) return undefined;
  return directResult(b.isVector ? X.data : X, found.rank, found.residualNorm, found.method, []);
}

/** False only where `examine` would neither warn nor refine. */
export function leavesDoubt(
  shape: SmallShape,
  matrix: () => DenseMatrix,
  { method, rank, condition, spreads }: SmallFindings,
  choice: ToleranceChoice,
): boolean {
  const size = Math.max(shape.rows, shape.cols);
  const isFull = rank === Math.min(shape.rows, shape.cols);
  const widest = Math.max(spreads.rows, spreads.columns);
  const spread = method === 'qr' ? spreadOfShortLines(shape, spreads) : widest;
  if (condition > HARMFUL_CONDITION && spread > HARMFUL_SPREAD) return true;
  if (choice.tol !== undefined) return false;
  if (condition * SINGLE_NOISE >= 1 && !choice.precision && digitsOf(matrix()) === 'rounded')
    return true;
  if (isFull) return false;
  if (widest >= wideSpread(size, choice)) return true;
  const A = matrix();
  for (let j = 0; j < A.cols; j++) {
    if (isLostVariation(variationOf(A, j), size)) return true;
  }
  return false;
}
