// G = DᵀD for indicator columns D: how often, by weight, each two levels meet in a row. Its entries
// are counts, so it can be formed without the usual loss. The levels of one effect never meet, so
// with the largest effect first,
//
//         ⎡Δ    ΔEᵀ⎤                 ⎡√Δ  √Δ·Eᵀ⎤
//     G = ⎣EΔ   G₂₂⎦ = LLᵀ,     Lᵀ = ⎣0   U    ⎦,     UᵀU = G₂₂ − EΔEᵀ,
//
// where Δ is diagonal and E is sparse. Only U is dense. It has as many rows as its rank.
import { view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { EPS } from '../../core/floating-point';
import { indicesWhere } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import { requireMemory } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { addProduct, gram, multiply, solveUpper, subtractGram } from '../../kernels/blas';
import { pivotedCholesky } from '../../kernels/dense/cholesky';
import { invertUpper } from '../../kernels/dense/lu';
import { divideRows, scaleRows } from '../../kernels/diagonal';
import {
  adjoint,
  copy,
  copyUpper,
  gatherRows,
  mirrorUpper,
  scatterRows,
  stackRows,
} from '../../kernels/rearrange';
import type { Cell } from '../design/cells';
import {
  type Entries,
  entriesIn,
  fromEntries,
  productOf,
  selection,
  sumOf,
} from '../design/sparse';

/** A level that is in neither list is in no row. */
export interface Crossings {
  readonly order: number;
  /** The levels of Δ. */
  readonly absorbed: Int32Array;
  readonly diagonal: Float64Array;
  /** The levels of U, with the independent ones first. */
  readonly others: Int32Array;
  /** With a row for every level, and a column for each absorbed one. */
  readonly E: CompressedColumns;
  readonly U: Matrix;
  /** A level that had no more weight than this to itself was taken for dependent. */
  readonly small: number;
}

export function factorCrossings(
  G: CompressedColumns,
  cells: readonly Cell[],
  rows: number,
): Crossings {
  const weights = diagonalOf(G);
  const largest = largestEffect(cells);
  const [absorbed, rest] = [true, false].map((isIn) =>
    indicesWhere(
      cells.map(({ effect }, j) => Number(weights[j] > 0 && (effect === largest) === isIn)),
      Boolean,
    ),
  );
  const diagonal = Float64Array.from(absorbed, (j) => weights[j]);
  const E = eliminator(G, absorbed, diagonal);
  const S = schurComplement(G, E, diagonal, rest);

  const total = rest.reduce((sum, j) => sum + weights[j], 0);
  const small = (16 + Math.sqrt(rows)) * EPS * total;
  const { order, rank } = pivotedAbove(S, small);
  const U = copyUpper(view(S, 0, 0, rank));
  return {
    order: G.cols,
    absorbed,
    diagonal,
    others: order.map((k) => rest[k]),
    E,
    U: asReal(U),
    small,
  };
}

/** LAPACK takes any positive first pivot, however small. */
function pivotedAbove(S: Matrix, small: number): { order: Int32Array; rank: number } {
  const order = new Int32Array(S.cols).map((_, k) => k);
  return order.some((k) => S.get(k, k) > small) ? pivotedCholesky(S, small) : { order, rank: 0 };
}

function diagonalOf({ cols, colPtr, rowIndex, values }: CompressedColumns): Float64Array {
  const diagonal = new Float64Array(cols);
  for (let j = 0; j < cols; j++) {
    for (let p = colPtr[j]; p < colPtr[j + 1]; p++) if (rowIndex[p] === j) diagonal[j] = values[p];
  }
  return diagonal;
}

function largestEffect(cells: readonly Cell[]): number {
  const counts: number[] = [];
  for (const { effect } of cells) counts[effect] = (counts[effect] ?? 0) + 1;
  return counts.reduce((best, count, effect) => (count > (counts[best] ?? 0) ? effect : best), 0);
}

function eliminator(
  G: CompressedColumns,
  absorbed: Int32Array,
  diagonal: Float64Array,
): CompressedColumns {
  const E = productOf(G, selection(G.cols, [...absorbed]));
  absorbed.forEach((j, k) => {
    for (let p = E.colPtr[k]; p < E.colPtr[k + 1]; p++) {
      E.values[p] = E.rowIndex[p] === j ? 0 : E.values[p] / diagonal[k];
    }
  });
  return E;
}

/** The upper triangle of G₂₂ − EΔEᵀ. */
function schurComplement(
  G: CompressedColumns,
  E: CompressedColumns,
  diagonal: Float64Array,
  rest: Int32Array,
): Matrix {
  const n = rest.length;
  // S, its factor, and the inverse of each.
  requireMemory(`a model with ${n} levels beside its largest category`, 4 * 8 * n * n);
  const S = new Matrix(n, n);
  const place = placesOf(rest, G.cols);
  rest.forEach((j, k) => {
    for (let p = G.colPtr[j]; p < G.colPtr[j + 1]; p++) {
      const i = place[G.rowIndex[p]];
      if (i >= 0) S.data[i + k * n] = G.values[p];
    }
  });
  const at = E.rowIndex.map((i) => Math.max(place[i], 0));
  const isDense = 8 * E.values.length > n * E.cols;
  if (n > 0)
    (isDense ? subtractDense : subtractSparse)(S, { ...E, rows: n, rowIndex: at }, diagonal);
  return S;
}

/** S ← S − EΔEᵀ */
function subtractSparse(
  { rows: n, data }: Matrix,
  E: CompressedColumns,
  diagonal: Float64Array,
): void {
  const { colPtr, rowIndex, values } = E;
  for (let k = 0; k < E.cols; k++) {
    for (let q = colPtr[k]; q < colPtr[k + 1]; q++) {
      const [factor, start] = [values[q] * diagonal[k], rowIndex[q] * n];
      if (factor === 0) continue;
      for (let p = colPtr[k]; p <= q; p++) data[start + rowIndex[p]] -= factor * values[p];
    }
  }
}

function subtractDense(S: Matrix, E: CompressedColumns, diagonal: Float64Array): void {
  const { colPtr, rowIndex, values } = E;
  const F = new Matrix(E.cols, E.rows);
  diagonal.forEach((weight, k) => {
    const root = Math.sqrt(weight);
    for (let p = colPtr[k]; p < colPtr[k + 1]; p++)
      F.data[k + rowIndex[p] * F.rows] += root * values[p];
  });
  subtractGram(S, F);
}

function placesOf(list: Int32Array, length: number): Int32Array {
  const places = new Int32Array(length).fill(-1);
  list.forEach((j, k) => (places[j] = k));
  return places;
}

/** Whether rounding has taken digits from a light level, or may have taken a whole one. */
export function isDoubtful({ others, U, small }: Crossings, leastWeight: number): boolean {
  const lightest = U.rows > 0 ? U.get(U.rows - 1, U.rows - 1) ** 2 : Infinity;
  return lightest < 1e5 * small || (U.rows < others.length && leastWeight < 100 * small);
}

export const rankOf = ({ absorbed, U }: Crossings): number => absorbed.length + U.rows;

/** LᵀX, which has the lengths and angles of DX in `rankOf` rows. */
export function timesRoot({ absorbed, diagonal, others, E, U }: Crossings, X: Matrix): Matrix {
  const top = addProduct(gatherRows(X, absorbed), 1, E, X, 'adjoint');
  return stackRows([scaleRows(top, diagonal.map(Math.sqrt)), multiply(U, gatherRows(X, others))]);
}

/** The solution of GX = B that is zero at the dependent levels. */
export function solveCrossings(crossings: Crossings, B: Matrix): Matrix {
  const { order, absorbed, diagonal, others, E, U } = crossings;
  const independent = others.subarray(0, U.rows);
  const top = gatherRows(B, absorbed);
  const rest = gatherRows(addProduct(B.clone(), -1, E, top), independent);
  const leading = view(U, 0, 0, U.rows, U.rows);
  const X = scatterRows(
    solveUpper(leading, solveUpper(leading, rest, 'adjoint')),
    independent,
    order,
  );
  addProduct(divideRows(top, diagonal), -1, E, X, 'adjoint');
  for (let j = 0; j < X.cols; j++) {
    absorbed.forEach((i, k) => (X.data[i + j * order] = top.data[k + j * top.rows]));
  }
  return X;
}

/** Indicators depend on each other with coefficients that are simple fractions, far above this. */
export const NEGLIGIBLE = 1e-7;

/** A basis of G's null space. Vector k is 1 at the dependent level `free[k]`, where the others are 0. */
export function nullVectorsOf(crossings: Crossings): { free: number[]; N: CompressedColumns } {
  const { order, absorbed, others, E, U } = crossings;
  const T = solveUpper(view(U, 0, 0, U.rows, U.rows), copy(view(U, 0, U.rows)));
  const isLarge = ([, value]: Entries[number]): boolean => Math.abs(value) > NEGLIGIBLE;
  const dependent = [...others.subarray(U.rows)];
  const lower = dependent.map((j, k): Entries => {
    const column = Array.from(T.column(k), (value, i) => [others[i], -value] as const);
    return [[j, 1], ...column.filter(isLarge)];
  });
  const upper = productOf(adjoint(E), fromEntries(order, lower));
  const vectors = lower.map((entries, k): Entries => {
    const column = entriesIn(upper, k).map(([i, value]) => [absorbed[i], -value] as const);
    return [...entries, ...column.filter(isLarge)];
  });
  const met = new Set([...absorbed, ...others]);
  const empty = Array.from({ length: order }, (_, j) => j).filter((j) => !met.has(j));
  const N = fromEntries(order, [...vectors, ...empty.map((j): Entries => [[j, 1]])]);
  return { free: [...dependent, ...empty], N };
}

/** For aᵀG⁻a = Σ own[j]·aⱼ² + (Pa)ᵀ·inverse·(Pa). */
export interface InverseForm {
  readonly own: Float64Array;
  readonly P: CompressedColumns;
  readonly inverse: Matrix;
}

export function inverseFormOf({ order, absorbed, diagonal, others, E, U }: Crossings): InverseForm {
  const own = new Float64Array(order);
  absorbed.forEach((j, k) => (own[j] = 1 / diagonal[k]));
  const pick = selection(U.rows, [...placesOf(others.subarray(0, U.rows), order)]);
  const P = productOf(pick, eliminated(order, absorbed, E));
  const inverse = mirrorUpper(gram(invertUpper(view(U, 0, 0, U.rows, U.rows)), 'adjoint'));
  return { own, P, inverse: asReal(inverse) };
}

/** The identity, with −E in the columns of the absorbed levels. */
function eliminated(order: number, absorbed: Int32Array, E: CompressedColumns): CompressedColumns {
  const places = [...placesOf(absorbed, order)];
  const negated = { ...E, values: E.values.map((value) => -value) };
  const kept = places.map((k, j) => (k < 0 ? j : -1));
  return sumOf(selection(order, kept), productOf(negated, selection(E.cols, places)));
}

/** √(aᵀG⁻a) for each column a of A. */
export function inverseLengths(
  { own, P, inverse }: InverseForm,
  A: CompressedColumns,
): Float64Array {
  const { colPtr, rowIndex, values } = productOf(P, A);
  const { rows: n, data } = inverse;
  return new Float64Array(A.cols).map((_, j) => {
    let sum = 0;
    for (let p = A.colPtr[j]; p < A.colPtr[j + 1]; p++)
      sum += own[A.rowIndex[p]] * A.values[p] ** 2;
    for (let q = colPtr[j]; q < colPtr[j + 1]; q++) {
      const start = rowIndex[q] * n;
      let above = 0;
      for (let p = colPtr[j]; p < q; p++) above += data[start + rowIndex[p]] * values[p];
      sum += values[q] * (2 * above + data[start + rowIndex[q]] * values[q]);
    }
    return Math.sqrt(Math.max(sum, 0));
  });
}
