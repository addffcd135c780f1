// Hayami, Yin and Ito, "GMRES methods for least squares problems": B = diag(AᵀA)⁻¹Aᵀ, or for a wide
// matrix Aᵀdiag(AAᵀ)⁻¹.
import { asColumn } from '../../core/block';
import type { ComplexMatrixLike } from '../../core/complex/matrix';
import { scalarOf, widthOf } from '../../core/complex/scalar';
import { forEachPart } from '../../core/complex/vector';
import type { MatrixLike } from '../../core/matrix';
import { columnStart } from '../../core/operand';
import type {
  AnyPreconditioner,
  ComplexPreconditioner,
  Preconditioner,
} from '../../core/preconditioner';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { addProduct } from '../../kernels/blas';
import type { Scaled } from '../../kernels/scaling';
import { toPreconditioner, toScaledSparse } from './common';

/** A line this much shorter than A counts as empty, which keeps the weights far from overflow. */
const NEGLIGIBLE = 1e-100;

/** 1/‖line‖² for each column or row. An empty line gets 1/‖A‖², so that every weight is positive. */
export function lineWeights(
  { matrix: A, norm }: Scaled<CompressedColumns>,
  side: 'columns' | 'rows',
): Float64Array {
  const squares = new Float64Array(side === 'rows' ? A.rows : A.cols);
  const shift = widthOf(A) - 1;
  for (let j = 0; j < A.cols; j++) {
    for (let p = columnStart(A, j), end = columnStart(A, j + 1); p < end; p++) {
      squares[side === 'rows' ? A.rowIndex[p >> shift] : j] += A.values[p] * A.values[p];
    }
  }
  const least = (NEGLIGIBLE * norm) ** 2;
  return squares.map((square) => 1 / (square > least ? square : norm * norm || 1));
}

/** Scales the columns of a tall or square A, or the rows of a wide one, to unit length. */
export function diagonalScaling(A: MatrixLike): Preconditioner;
export function diagonalScaling(A: ComplexMatrixLike): ComplexPreconditioner;
export function diagonalScaling(A: MatrixLike | ComplexMatrixLike): AnyPreconditioner;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function diagonalScaling(A: MatrixLike): Preconditioner;
export function diagonalScaling(A: unknown): AnyPreconditioner {
  const scaled = toScaledSparse(A);
  const { matrix } = scaled;
  const side = matrix.rows < matrix.cols ? 'rows' : 'columns';
  const scalar = scalarOf(matrix);
  const weights = forEachPart(lineWeights(scaled, side), scalar);
  const between = asColumn(new Float64Array(weights.length), scalar);

  function weigh(s: Float64Array, out: Float64Array): void {
    for (let k = 0; k < weights.length; k++) out[k] = weights[k] * s[k];
  }

  return toPreconditioner(scaled, {
    apply(r, out) {
      if (side === 'rows') {
        weigh(r, between.data);
        addProduct(asColumn(out.fill(0), scalar), 1, matrix, between, 'adjoint');
      } else {
        between.data.fill(0);
        weigh(addProduct(between, 1, matrix, asColumn(r, scalar), 'adjoint').data, out);
      }
    },
    keepsRowSpace: side === 'rows',
    normal: { side, apply: weigh },
  });
}
