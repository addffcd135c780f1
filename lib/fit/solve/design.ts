// The matrix of a model without products, in the table's units, for the options of `lstsq`.
import { asColumn, type Block, columnIn, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import { add } from '../../kernels/blas';
import { scaleRows } from '../../kernels/diagonal';
import { copy, stackRows } from '../../kernels/rearrange';
import { TallQr } from '../../solve/stream/tall-qr';
import { type Cell, Cells } from '../design/cells';
import { TARGET } from '../design/encoder';
import { hasConstant, type Model } from '../design/model';
import type { Summary } from '../summary/accumulator';
import { factorCrossings, timesRoot } from '../summary/crossings';

/** The weighted least-squares problem of a model, or Qᵀ times it. */
export interface Design {
  readonly X: Matrix;
  readonly y: Float64Array;
}

/** With a column for each cell, and no weights. */
export function designMatrix(model: Model, cells: readonly Cell[], rows: Block): Matrix {
  const X = new Matrix(rows.rows, cells.length);
  cells.forEach(({ effect, levels: [level] }, k) => {
    const [j] = model.effects[effect];
    if (j === undefined) X.column(k).fill(1);
    else if (level === undefined) X.column(k).set(columnIn(rows, j));
    else X.column(k).set(columnIn(rows, j).map((code) => Number(code === level)));
  });
  return X;
}

export function wholeDesign(model: Model, cells: readonly Cell[], rows: Matrix): Design {
  const [X, y] = [designMatrix(model, cells, rows), rows.column(model.target).slice()];
  if (model.weights !== undefined) {
    const sizes = rows.column(model.weights).map(Math.sqrt);
    for (const A of [X, asColumn(y)]) scaleRows(A, sizes);
  }
  return { X, y };
}

/** In about as many rows as there are terms. */
export function reducedDesign(summary: Summary, cells: readonly Cell[]): Design {
  const { model, frame, G, means, R } = summary;
  const [indicators, numbers] = [new Cells(summary.indicators), new Cells(summary.numbers)];
  const n = cells.length;
  requireDenseRoom(G.cols + R.rows, n + 1, 4);
  const [top, bottom] = [new Matrix(G.cols, n + 1), new Matrix(R.rows, n + 1)];
  [...cells, TARGET].forEach((cell, k) => {
    const place = numbers.find(cell);
    if (place < 0) return top.set(indicators.find(cell), k, 1);
    const j = cell === TARGET ? model.target : model.effects[cell.effect][0];
    add(asColumn(top.column(k)), frame.scale[j], asColumn(means.column(place)));
    add(asColumn(bottom.column(k)), frame.scale[j], asColumn(R.column(place)));
    if (hasConstant(model)) top.column(k)[0] += frame.shift[j];
  });
  const all = stackRows([
    timesRoot(factorCrossings(G, summary.indicators, summary.rows), top),
    bottom,
  ]);
  return { X: asReal(copy(view(all, 0, 0, all.rows, n))), y: all.column(n) };
}

/** The triangular factor of [X y]. */
export function triangleOf({ X, y }: Design): Matrix {
  const qr = new TallQr(X.cols + 1);
  qr.add(X, asColumn(y));
  return qr.triangle;
}
