// Ridge regression as an ordinary problem, which avoids squaring the condition number:
//
//     tall A:  min ‖[λI; A]·x − [0; b]‖        wide A:  the shortest [s; x] with [λI A]·[s; x] = b
import { view } from '../core/block';
import { EPS, exponentOf, timesPowerOfTwo } from '../core/floating-point';
import type { Matrix } from '../core/matrix';
import { isSparse, type Operand } from '../core/operand';
import { belowDiagonal } from '../core/sparse-structure';
import { multiply } from '../kernels/blas';
import { adjoint, copy, placed } from '../kernels/rearrange';
import { analyse, type Analysis, consume } from './analyse';
import { type FactorizeOptions, isSemidefiniteMethod } from './options';

/** Solves a decomposed system, for the scaled matrix of its analysis. */
export type Solver = (system: Analysis, B: Matrix) => Matrix;

/** X·2^−exponent solves the ridge problem for the caller's A, of which `plain` is the analysis. */
export function ridge(
  A: Operand,
  plain: Analysis,
  B: Matrix,
  damp: number,
  { method, onProgress }: FactorizeOptions,
  solve: Solver,
): { X: Matrix; exponent: number } {
  const { rows: m, cols: n } = A;
  const { D } = plain;
  // Once ‖A‖² is lost against λ², x = Aᵀb/λ²; stacked under λI, A might even underflow.
  if (timesPowerOfTwo(plain.A.norm, plain.A.exponent) < EPS * damp) {
    const power = exponentOf(damp);
    const X = multiply(plain.A.matrix, D.columnSpace.project(B), 'adjoint');
    const square = timesPowerOfTwo(damp, -power) ** 2;
    X.data.forEach((value, k) => (X.data[k] = value / square));
    return { X, exponent: 2 * power - plain.A.exponent };
  }
  // Above the tolerance, λ alone makes the rank full.
  const tolerance = timesPowerOfTwo(plain.tolerance.atMostDefault().safelyAbove, plain.A.exponent);
  const options = {
    tol: damp > tolerance ? 0 : tolerance / 2,
    method: method === 'lu' || isSemidefiniteMethod(method) ? 'auto' : method,
    onProgress,
  };
  const augmented = m >= n ? stacked(damp, A) : adjoint(stacked(damp, adjoint(A)));

  // Singular values that count as zero stay zero: under a small λ they would act as noise over λ².
  const isDeficient = D.rank < Math.min(m, n);
  const C = isDeficient ? D.columnSpace.project(B) : B;
  return consume(analyse(augmented, options), (system) => {
    const X =
      m >= n ? solve(system, placed(C, n + m, C.cols, n)) : copy(view(solve(system, C), m, 0));
    return { X: isDeficient ? D.rowSpace.project(X) : X, exponent: system.A.exponent };
  });
}

/** [λI; A]. With the diagonal on top, a λ that dwarfs A costs no accuracy. */
function stacked(damp: number, A: Operand): Operand {
  if (isSparse(A)) return belowDiagonal(damp, A);
  const S = placed(A, A.cols + A.rows, A.cols, A.cols);
  for (let j = 0; j < A.cols; j++) S.set(j, j, damp);
  return S;
}
