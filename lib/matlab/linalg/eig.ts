import type { DenseMatrix } from '../../core/block';
import { promoted } from '../../core/complex/parts';
import { COMPLEX, type Scalar, scalarOf } from '../../core/complex/scalar';
import { misuse, shapeOf } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import type { Operand } from '../../core/operand';
import { solveUpper } from '../../kernels/blas';
import { partialCholesky } from '../../kernels/dense/cholesky';
import {
  type Balancing,
  type Eigen,
  type EigenVectors,
  generalEigen,
  pencilEigen,
} from '../../kernels/dense/general-eigen';
import { symmetricEigen } from '../../kernels/dense/svd-eigen';
import { adjoint, copy } from '../../kernels/rearrange';
import { unscaled } from '../../kernels/scaling';
import { isSymmetric } from '../../kernels/symmetry';
import { diag } from '../arrays/diagonals';
import { deferred, once, type Outputs, outputs } from '../outputs';
import {
  column,
  isSkipped,
  type Numeric,
  type NumericMatrix,
  type OrComplex,
  type Skipped,
} from '../values';
import { denseSnapshot, requireSquare, toChoices, toFinite } from './arguments';

/** An option word of `eig`. */
export type EigOption = 'vector' | 'matrix' | 'balance' | 'nobalance' | 'chol' | 'qz' | Skipped;
/** What `eig` gives when it is destructured. */
export type EigOutputs<Part = Matrix> = Outputs<Part, [V: Part, D: Part, W: Part]>;

/**
 * The eigenvalues as a column, or `[V, D, W]` with `A*V = B*V*D` and `W'*A = D*W'*B`, where B is the
 * identity unless it is given. If A is Hermitian and B positive definite, the values are real and
 * rising, and `V'*B*V = I`. Otherwise they come in no order, and may be complex even for a real A.
 */
export function eig<Given extends Numeric>(
  A: Given,
  ...options: EigOption[]
): EigOutputs<OrComplex<Given, Matrix>>;
export function eig<Left extends Numeric, Right extends Numeric>(
  A: Left,
  B: Right,
  ...options: EigOption[]
): EigOutputs<OrComplex<Left | Right, Matrix>>;
export function eig(A: Numeric, ...rest: unknown[]): unknown {
  const B = typeof rest[0] === 'string' ? undefined : rest.shift();
  const [form, method] = toChoices(
    rest,
    ['vector', 'matrix'],
    ['balance', 'nobalance', 'chol', 'qz'],
  );
  const { solve, scalar } = isSkipped(B)
    ? standard(toSquare('A', A), method === 'nobalance' ? method : 'balance')
    : pencil(toSquare('A', A), toSquare('B', B), method === 'qz' ? method : 'chol');
  const shaped = (values: DenseMatrix, shape: 'vector' | 'matrix'): Operand =>
    shape === 'matrix' ? diag(values as NumericMatrix) : values;
  const formWith = (vectors: EigenVectors): NumericMatrix[] => {
    const eigen = once(() => solve(vectors));
    return [
      deferred(() => eigen().V, scalar),
      deferred(() => shaped(eigen().values, form ?? 'matrix'), scalar),
      deferred(() => eigen().W, scalar),
    ];
  };
  const [two, three] = [once(() => formWith('right')), once(() => formWith('both'))];
  const alone = deferred(() => shaped(solve('none').values, form ?? 'vector'), scalar);
  return outputs(alone, 3, (count) => (count < 3 ? two() : three()));
}

function toSquare(name: string, value: unknown): DenseMatrix {
  const A = requireSquare(name, toFinite(name, value));
  requireDenseRoom(A.rows, A.cols, 3, scalarOf(A));
  return denseSnapshot(A);
}

interface Solver {
  readonly solve: (vectors: EigenVectors) => Eigen;
  /** Of the results, at most. */
  readonly scalar: Scalar;
}

function standard(A: DenseMatrix, balancing: Balancing): Solver {
  if (isSymmetric(A)) return hermitian(A);
  return { solve: (vectors) => generalEigen(A, vectors, balancing), scalar: COMPLEX };
}

/** The vectors are R⁻¹ times those of C. */
function hermitian(C: DenseMatrix, R?: DenseMatrix): Solver {
  const solve = (vectors: EigenVectors): Eigen => {
    const { values, V } = symmetricEigen(C, vectors !== 'none');
    if (R && vectors !== 'none') solveUpper(R, V);
    return { values: column(values), V, W: vectors === 'both' ? copy(V) : new Matrix(0, 0) };
  };
  return { solve, scalar: scalarOf(C) };
}

function pencil(left: DenseMatrix, right: DenseMatrix, method: 'chol' | 'qz'): Solver {
  const n = left.rows;
  if (right.rows !== n) throw misuse('ERR_SHAPE', 'B', `${n}×${n}, as A is`, shapeOf(right));
  const [A, B] = [promoted(left, scalarOf(right)), promoted(right, scalarOf(left))];
  const R = method === 'chol' && isSymmetric(A) && isSymmetric(B) && copy(B);
  if (!R || partialCholesky(R) < n)
    return { solve: (vectors) => pencilEigen(A, B, vectors), scalar: COMPLEX };
  // With B = RᵀR, the problem is the ordinary one of R⁻ᵀAR⁻¹.
  const C = solveUpper(R, adjoint(solveUpper(R, A, 'adjoint')), 'adjoint');
  return hermitian(
    unscaled('B\\A', C, () => 0),
    R,
  );
}
