// The R of a QR factorization whose rows arrive in blocks, as in the flat tree of Demmel, Grigori,
// Hoemmen and Langou, "Communication-optimal parallel and sequential QR and LU factorizations".
//
//     ⎡  R  ⎤       ⎡R′⎤
//     ⎣block⎦ = Q · ⎣0 ⎦     Q is dropped: RᵀR stays equal to AᵀA, which is never formed.
import { type Block, view } from '../../core/block';
import { GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { isSparse, type Operand } from '../../core/operand';
import { frobenius } from '../../kernels/blas';
import { triangleOverBlockQr } from '../../kernels/dense/qr';
import { copy } from '../../kernels/rearrange';

/** Rows wait until they fill about this many entries, which the cache holds. */
const BATCH_ENTRIES = 2 ** 15;
const LEAST_BATCH_ROWS = 512;
/** A reflection may double a column's length on the way. */
const LARGEST_NORM = Number.MAX_VALUE / 8;

export class TallQr {
  private readonly R: Matrix;
  private readonly batch: Matrix;
  private waiting = 0;
  private norm = 0;

  constructor(readonly cols: number) {
    requireDenseRoom(cols, cols, 2);
    this.R = new Matrix(cols, cols);
    // At a height that is a power of two, all columns would compete for the same cache lines.
    const height = Math.max(LEAST_BATCH_ROWS, Math.floor(BATCH_ENTRIES / Math.max(cols, 1))) | 8;
    this.batch = new Matrix(height, cols);
  }

  /** Appends the rows of finite matrices that stand side by side. If it throws, none is added. */
  add(...parts: Operand[]): void {
    this.norm = this.normWith(parts);
    const readers = parts.map(rowReader);
    for (let left = parts[0].rows; left > 0;) {
      const count = Math.min(left, this.batch.rows - this.waiting);
      let j = 0;
      parts.forEach(({ cols }, k) => {
        readers[k](view(this.batch, this.waiting, j, count, cols));
        j += cols;
      });
      this.waiting += count;
      left -= count;
      if (this.waiting === this.batch.rows) this.flush();
    }
  }

  /** The norm that all rows would have with these, unless that is too large to factor. */
  normWith(parts: Operand[]): number {
    const norm = Math.hypot(this.norm, ...parts.map(frobenius));
    if (!(norm <= LARGEST_NORM)) {
      throw new GinvError(
        'ERR_OVERFLOW',
        "the rows' norm is beyond the range of doubles; rescale them",
      );
    }
    return norm;
  }

  /** R for all the rows so far. Later rows change it. */
  get triangle(): Matrix {
    this.flush();
    return this.R;
  }

  private flush(): void {
    if (this.waiting > 0) triangleOverBlockQr(this.R, view(this.batch, 0, 0, this.waiting));
    this.waiting = 0;
  }
}

/** Each call of the result fills its target with the next rows of A. */
function rowReader(A: Operand): (target: Block) => void {
  let top = 0;
  if (!isSparse(A)) {
    return (target) => {
      copy(view(A, top, 0, target.rows), target);
      top += target.rows;
    };
  }
  const next = A.colPtr.slice();
  return ({ rows, data, stride = rows }) => {
    for (let j = 0; j < A.cols; j++) {
      data.fill(0, j * stride, j * stride + rows);
      for (; next[j] < A.colPtr[j + 1] && A.rowIndex[next[j]] < top + rows; next[j]++) {
        data[A.rowIndex[next[j]] - top + j * stride] = A.values[next[j]];
      }
    }
    top += rows;
  };
}
