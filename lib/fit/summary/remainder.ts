import { GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { frobenius } from '../../kernels/blas';
import { placed, stackRows } from '../../kernels/rearrange';
import { TallQr } from '../../solve/stream/tall-qr';

/** Rows of which only RᵀR matters. They are kept until they outnumber the columns, which may grow. */
export class Remainder {
  private held: Matrix;
  private qr: TallQr | undefined;

  constructor(R: Matrix = new Matrix(0, 0)) {
    this.held = R;
  }

  /** The rows so far are zero in any new columns. */
  add(rows: Matrix): void {
    if (!Number.isFinite(frobenius(rows))) {
      const message = 'a term of the model is beyond the range of doubles; rescale its columns';
      throw new GinvError('ERR_OVERFLOW', message);
    }
    if (this.qr?.cols === rows.cols) return this.qr.add(rows);
    const before = placed(this.R, this.R.rows, rows.cols);
    if (before.rows + rows.rows <= rows.cols) {
      [this.held, this.qr] = [stackRows([before, rows]), undefined];
    } else {
      this.qr = new TallQr(rows.cols);
      this.qr.add(before);
      this.qr.add(rows);
    }
  }

  get R(): Matrix {
    return this.qr?.triangle ?? this.held;
  }
}
