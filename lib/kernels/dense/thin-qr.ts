// QR of a thin matrix, read once and where it lies: the tall-skinny QR of Demmel, Grigori, Hoemmen
// and Langou, "Communication-optimal parallel and sequential QR and LU factorizations". Each segment
// of rows is folded into a triangle of its own, a cache-sized block at a time, on any free thread:
//
//     ⎡A₁⎤   ⎡Q₁   ⎤ ⎡R₁⎤
//     ⎣A₂⎦ = ⎣   Q₂⎦·⎣R₂⎦     The cuts depend on the shape alone, so the result does not on the threads.
//
// A triangle starts as rows of zeros above its segment, which are left out of Q. So Q keeps lengths
// on the range of the stacked triangles, but not beyond it.
import { type Block, type DenseMatrix, matrixOf, view } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { Matrix } from '../../core/matrix';
import type { Op } from '../../core/op';
import { nativeFor } from '../addon';
import { columnNorms, frobenius } from '../blas';
import { extremesOf } from '../equilibration';
import { zerosLike } from '../zeros';

type Layout = [rows: number, cols: number, height: number, segments: number];

/** Beyond this width a block and its triangle outgrow the cache, and LAPACK's QR is faster. */
const MOST_COLUMNS = 256;
/** Fewer rows than this for each column, and factoring the triangles costs what they saved. */
const LEAST_RATIO = 8;
/** In rows·cols²: less than this does not pay for starting a thread. */
const WORK_PER_SEGMENT = 2 ** 20;

export function isThin(rows: number, cols: number): boolean {
  return cols > 0 && cols <= MOST_COLUMNS && rows >= Math.max(LEAST_RATIO * cols, 128);
}

function layoutOf(rows: number, cols: number, mostSegments = 64): Layout {
  // A narrow block fits the first-level cache. At a power of two its columns would share cache lines.
  const height = Math.min(Math.max(128, (3200 / (cols + 3)) & ~15), 512, rows & ~15) + 8;
  const wanted = Math.min(
    Math.max(2, rows / (24 * cols)),
    (rows * cols * (cols + 16)) / WORK_PER_SEGMENT,
  );
  return [
    rows,
    cols,
    height,
    2 ** Math.floor(Math.log2(Math.min(Math.max(wanted, 1), mostSegments))),
  ];
}

const NOTHING = new Matrix(0, 0);

interface Stacked {
  readonly stack: DenseMatrix;
  /** By what factor the rows of A differ in size. */
  readonly rowSpread: number;
}

/** The kernel sums plain squares. Nothing unless A is finite and those are all within range. */
function factor(
  layout: Layout,
  A: DenseMatrix,
  op: Op,
  B: DenseMatrix,
  stored: Float64Array,
): Stacked | undefined {
  const [, cols, , segments] = layout;
  const stack = matrixOf(scalarOf(A), segments * cols, cols);
  const peaks = new Float64Array(2 * segments);
  nativeFor(A).thinQr(...layout, A, op, B, stack, peaks, stored);
  const { least, most } = extremesOf(peaks.filter((peak) => peak !== Infinity));
  const norms = columnNorms(stack);
  const line = (j: number): Block => (op === 'plain' ? view(A, 0, j, A.rows, 1) : view(A, j, 0, 1));
  const isSound = (norm: number, j: number): boolean =>
    norm < 1e100 && (norm > 1e-100 || j >= cols - B.cols || frobenius(line(j)) === 0);
  return norms.every(isSound) ? { stack, rowSpread: most / least } : undefined;
}

/** The R of [A B], for a B of ordinary scale. Q is dropped. */
export function thinTriangle(
  A: DenseMatrix,
  B: DenseMatrix,
): { R: DenseMatrix; rowSpread: number } | undefined {
  const cols = A.cols + B.cols;
  const first = factor(layoutOf(A.rows, cols), A, 'plain', B, NOTHING.data);
  if (!first) return undefined;
  const { stack, rowSpread } = first;
  const last =
    stack.rows === cols
      ? first
      : factor(layoutOf(stack.rows, cols, 1), stack, 'plain', NOTHING, NOTHING.data);
  return last && { R: last.stack, rowSpread };
}

/** op(A) = Q·stack, with Q known by its action. */
export interface ThinQr {
  readonly stack: DenseMatrix;
  /** Qᵀ·X */
  reduce(X: DenseMatrix): DenseMatrix;
  /** op(Q·X) */
  expand(X: DenseMatrix, op: Op): DenseMatrix;
}

/** `allocate` gives the storage of Q, with A's scalar, which need not be zero. */
export function thinQr(
  A: DenseMatrix,
  op: Op,
  allocate: (rows: number, cols: number) => DenseMatrix,
): ThinQr | undefined {
  const layout = op === 'plain' ? layoutOf(A.rows, A.cols) : layoutOf(A.cols, A.rows);
  const [rows, cols, height] = layout;
  const stored = allocate(Math.ceil(rows / height) * (height + 4), (cols + 3) & ~3).data;
  const stack = factor(layout, A, op, NOTHING, stored)?.stack;
  return (
    stack && {
      stack,
      reduce(X) {
        const Y = zerosLike(A, stack.rows, X.cols);
        nativeFor(A).thinProduct(...layout, stored, 'reduce', Y, X, 'plain');
        return Y;
      },
      expand(X, form) {
        const Y = form === 'plain' ? zerosLike(A, rows, X.cols) : zerosLike(A, X.cols, rows);
        nativeFor(A).thinProduct(...layout, stored, 'expand', X, Y, form);
        return Y;
      },
    }
  );
}
