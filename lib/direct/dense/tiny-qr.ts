// Householder QR in plain loops, for matrices so small that native calls would take longer than the
// arithmetic. Reflector j is I − vvᵀ/β, with v stored from the diagonal down.
import { Matrix } from '../../core/matrix';
import type { Decomposition } from '../decomposition/decomposition';
import { fromProjector, wholeSpace } from '../decomposition/subspace';

/** The most entries for which this is faster than LAPACK. */
export const TINY = 200;

/** The decomposition of a tall or square A; nothing unless its singular values exceed `bound`. */
export function tinyQr(A: Matrix, bound: number): Decomposition | undefined {
  const { rows: m, cols: n } = A;
  const F = numbers(A.data, 0, m * n);
  const diagonal: number[] = [];
  const beta: number[] = [];

  const reflect = (j: number, x: number[], offset: number): void => {
    let along = 0;
    for (let i = j; i < m; i++) along += F[i + j * m] * x[offset + i];
    along /= beta[j];
    for (let i = j; i < m; i++) x[offset + i] -= along * F[i + j * m];
  };
  const solveR = (x: number[]): void => {
    for (let j = n - 1; j >= 0; j--) {
      x[j] /= diagonal[j];
      for (let i = 0; i < j; i++) x[i] -= F[i + j * m] * x[j];
    }
  };
  const solveRt = (x: number[]): void => {
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < j; i++) x[j] -= F[i + j * m] * x[i];
      x[j] /= diagonal[j];
    }
  };
  const applyQt = (x: number[]): void => {
    for (let j = 0; j < n; j++) reflect(j, x, 0);
  };
  /** Q·[x(0…n); 0] */
  const expand = (x: number[]): void => {
    for (let i = n; i < m; i++) x[i] = 0;
    for (let j = n - 1; j >= 0; j--) reflect(j, x, 0);
  };

  for (let j = 0; j < n; j++) {
    let squares = 0;
    for (let i = j; i < m; i++) squares += F[i + j * m] ** 2;
    // β is of this size and is divided by. A's scale is ordinary, so such a column is no pivot.
    if (!(squares > 1e-200)) return undefined;
    diagonal[j] = F[j + j * m] < 0 ? Math.sqrt(squares) : -Math.sqrt(squares);
    F[j + j * m] -= diagonal[j];
    beta[j] = -diagonal[j] * F[j + j * m];
    for (let k = j + 1; k < n; k++) reflect(j, F, k * m);
  }

  // σₙ ≥ 1/‖R⁻¹‖_F
  let inverseSquares = 0;
  for (let j = 0; j < n; j++) {
    const x = diagonal.map((_, i) => Number(i === j));
    solveR(x);
    for (const value of x) inverseSquares += value * value;
  }
  if (!(Math.sqrt(inverseSquares) * bound < 1)) return undefined;

  return {
    rows: m,
    cols: n,
    rank: n,
    columnSpace: fromProjector(m, n, (X) => eachColumn(X, m, applyQt, expand)),
    rowSpace: wholeSpace(n),
    solve: (B, op) =>
      op === 'adjoint' ? eachColumn(B, m, solveRt, expand) : eachColumn(B, n, applyQt, solveR),
  };
}

/** A plain array, which V8 allocates many times faster than a typed one. */
function numbers(source: Float64Array, first: number, count: number): number[] {
  const list: number[] = [];
  for (let k = 0; k < count; k++) list.push(source[first + k]);
  return list;
}

function eachColumn(B: Matrix, rows: number, ...steps: ((x: number[]) => void)[]): Matrix {
  const X = new Matrix(rows, B.cols);
  for (let k = 0; k < B.cols; k++) {
    const x = numbers(B.data, k * B.rows, B.rows);
    for (const step of steps) step(x);
    for (let i = 0; i < rows; i++) X.data[i + k * rows] = x[i];
  }
  return X;
}
