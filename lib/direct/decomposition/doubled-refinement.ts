// Iterative refinement for minimum-norm least squares, after Björck, "Iterative refinement of
// linear least squares solutions". With residuals in doubled precision it solves
//
//     r + Ax = b,    Aᵀr = 0  (least squares),    x = Aᵀy  (minimum norm).
import { asColumn, type DenseMatrix, matrixOf } from '../../core/block';
import { EPS } from '../../core/floating-point';
import { type Op, opposite } from '../../core/op';
import type { Operand } from '../../core/operand';
import { Random } from '../../core/random';
import { add, addProduct, frobenius, multiply, preciseResidual } from '../../kernels/blas';
import { orthonormalize } from '../../kernels/dense/qr';
import { type Decomposition, decompositionOfAdjoint } from './decomposition';
import type { Subspace } from './subspace';

const MOST_STEPS = 20;

export interface Refined {
  readonly X: DenseMatrix;
  /** The largest last correction, relative to its column: an estimate of the error that is left. */
  readonly error: number;
}

/** op(A)†B from a decomposition D of A, refined until a correction is below `goal`, relatively. */
export function solveByDoubledRefinement(
  A: Operand,
  D: Decomposition,
  B: DenseMatrix,
  goal: number,
  op: Op = 'plain',
): Refined {
  const system = { A, D: op === 'adjoint' ? decompositionOfAdjoint(D) : D, op };
  const X = system.D.solve(B);
  let error = 0;
  for (let j = 0; j < B.cols; j++) {
    error = Math.max(
      error,
      refineColumn(system, asColumn(B.column(j), D.scalar), asColumn(X.column(j), D.scalar), goal),
    );
  }
  return { X, error };
}

interface System {
  readonly A: Operand;
  readonly op: Op;
  /** Of op(A). */
  readonly D: Decomposition;
}

function refineColumn({ A, D, op }: System, b: DenseMatrix, x: DenseMatrix, goal: number): number {
  const origin = matrixOf(D.scalar, D.cols, 1);
  const hasResidual = D.rank < D.rows;
  const r = hasResidual
    ? add(b.clone(), -1, D.columnSpace.project(b))
    : matrixOf(D.scalar, D.rows, 1);
  const y = D.rank < D.cols ? D.solve(x, 'adjoint') : undefined;
  // x may be zero, so corrections are measured against what b alone would make of it, too.
  const floor = EPS * (frobenius(b) / frobenius(A) || 0);

  // The rounding of y blurs the small entries of x, which long columns magnify. This restores the fit.
  const finish = (error: number): number => {
    if (y && goal < EPS) add(x, 1, D.solve(preciseResidual(b, r, A, x, op)));
    return error;
  };

  let previous = Infinity;
  for (let step = 0; step < MOST_STEPS; step++) {
    const f = preciseResidual(b, r, A, x, op);
    if (hasResidual) {
      const h = D.solve(preciseResidual(origin, origin, A, r, opposite(op)), 'adjoint');
      add(add(add(r, 1, f), -1, D.columnSpace.project(f)), 1, h);
      add(f, -1, h);
    }
    const dx = D.solve(f);
    if (y) {
      const e = preciseResidual(x, origin, A, y, opposite(op));
      add(y, 1, D.solve(add(dx.clone(), 1, e), 'adjoint'));
      add(add(dx, -1, e), 1, D.rowSpace.project(e));
    }
    const change = frobenius(dx);
    const relative = change / (frobenius(x) + floor) || 0;
    if (!Number.isFinite(change)) return Infinity;
    // The first corrections may grow while r and y catch up; later growth is divergence.
    if (step > 1 && change > previous / 2) return finish(relative);
    add(x, 1, dx);
    if (relative <= goal) return finish(relative);
    previous = change;
  }
  return finish(previous / (frobenius(x) + floor));
}

/** Whether D is close enough to A† for refinement to converge quickly, on a random trial. */
export function isApproximateInverse(A: Operand, D: Decomposition): boolean {
  const x = D.rowSpace.project(Random.for('trial').normalMatrix(A.cols, 1, D.scalar));
  return frobenius(add(D.solve(multiply(A, x)), -1, x)) <= 1e-4 * frobenius(x);
}

/** For a D that is only a good approximate inverse of A: refines all that is asked of it. */
export function withDoubledRefinement(A: Operand, D: Decomposition): Decomposition {
  return {
    rows: D.rows,
    cols: D.cols,
    scalar: D.scalar,
    rank: D.rank,
    columnSpace: refinedRowSpace(A, D, 'adjoint'),
    rowSpace: refinedRowSpace(A, D, 'plain'),
    // The error after a correction is of the order of its square.
    solve: (B, op) => solveByDoubledRefinement(A, D, B, Math.sqrt(EPS), op).X,
  };
}

/**
 * The row space of op(A), with the error of D's squared. S = I − A†A takes out what a rough null
 * basis N has kept of the row space, so the projector on the null space is S·NNᵀ·Sᵀ.
 */
export function refinedRowSpace(A: Operand, D: Decomposition, op: Op): Subspace {
  const rough = op === 'adjoint' ? D.columnSpace : D.rowSpace;
  if (D.rank === (op === 'adjoint' ? D.rows : D.cols)) return rough;
  const cleaned = (Z: DenseMatrix): DenseMatrix => add(Z, -1, D.solve(multiply(A, Z, op), op));
  return {
    project(X) {
      const Z = addProduct(X.clone(), -1, A, D.solve(X, opposite(op)), opposite(op));
      return add(X.clone(), -1, cleaned(add(Z, -1, rough.project(Z))));
    },
    complement: () => orthonormalize(cleaned(rough.complement())),
  };
}
