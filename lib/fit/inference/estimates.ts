// The least-squares coefficients of a basis [D Z], and what they say of any linear combination.
// With Z = DΓ + Z̃ and Z̃ = QR, the combination aᵀγ + bᵀβ splits into two independent parts:
//
//     aᵀ(γ + Γβ), of variance σ²·aᵀG⁻a,   and   (b − Γᵀa)ᵀβ, of variance σ²·‖R†ᵀ(b − Γᵀa)‖².
//
// It is estimable if a is orthogonal to the null space of G, and b − Γᵀa to that of R.
import { asColumn, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { EPS } from '../../core/floating-point';
import { indicesWhere } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { add, addProduct, columnNorms, frobenius, multiply } from '../../kernels/blas';
import { divideColumns, divideRows } from '../../kernels/diagonal';
import { absoluteSum } from '../../kernels/norms';
import { adjoint, copy, gatherRows, scatterRows } from '../../kernels/rearrange';
import { type Factorization, factorize } from '../../solve/factorize';
import { Cells } from '../design/cells';
import type { DesignRows } from '../design/encoder';
import { hasConstant, keyOf, numbersOf } from '../design/model';
import { productOf, selection } from '../design/sparse';
import { type Basis, basisOf, contrastsOf } from '../design/terms';
import type { Summary } from '../summary/accumulator';
import {
  type Crossings,
  factorCrossings,
  type InverseForm,
  inverseFormOf,
  inverseLengths,
  NEGLIGIBLE,
  nullVectorsOf,
  rankOf,
  timesRoot,
} from '../summary/crossings';
import { ceilingFor } from './circuits';

/** One solution, in the frame's units. */
export interface Coefficients {
  readonly basis: Basis;
  readonly gamma: Matrix;
  readonly beta: Matrix;
}

export interface Estimates extends Coefficients {
  readonly rank: number;
  readonly residualNorm: number;
  /** The length of the fitted values about their mean, or without a constant about zero. */
  readonly explainedNorm: number;
  /** Whether the target has no such length of its own, to within rounding. */
  readonly isConstant: boolean;
  /** Whether the residuals are rounding. */
  readonly isExact: boolean;
  readonly crossings: Crossings;
  /** Of R's live columns, each divided by its noise. */
  readonly factors: Factorization;
  readonly means: Matrix;
  /** The columns of Z that are not zero, and the rounding that each may hold. */
  readonly live: Int32Array;
  readonly noise: Float64Array;
  /** The null vectors of G. */
  readonly N: CompressedColumns;
}

/** What errors and estimability need, as plain data. */
export interface Uncertainty extends Pick<Estimates, 'means' | 'live' | 'noise' | 'N'> {
  readonly form: InverseForm;
  readonly pinv: Matrix;
  readonly nullSpace: Matrix;
}

/** In epsilons. Spreadsheets save 15 digits. */
const DATA_ROUNDING = 16;
const LEAST_ARITHMETIC_ROUNDING = 64;

export function estimate(summary: Summary): Estimates {
  const basis = basisOf(summary);
  const { crossings, N, means: both, R: whole } = inBasis(summary, basis);
  const between = timesRoot(crossings, both);
  const within = columnNorms(whole);
  const lengths = columnNorms(between).map((length, k) => Math.hypot(length, within[k]));
  const rounding = roundingOf(summary, basis, lengths);

  const live = indicesWhere(lengths.subarray(1), (length) => length > 0);
  const noise = Float64Array.from(live, (k) => rounding[k + 1]);
  const [means, R] = [both, whole].map((X) => copy(view(X, 0, 1)));
  const factors = factorize(divideColumns(columnsOf(asReal(R), [...live]), noise), { tol: 1 });
  const solution = divideRows(asColumn(factors.solve(whole.column(0))), noise);
  const beta = scatterRows(solution, live, R.cols);
  const gamma = addProduct(asColumn(both.column(0).slice()), -1, means, beta);

  const fitted = multiply(R, beta);
  const residualNorm = frobenius(add(asColumn(whole.column(0).slice()), -1, fitted));
  const explainedNorm = Math.hypot(spreadOf(crossings, both.column(0)), frobenius(fitted));
  return {
    ...{ basis, gamma, beta, crossings, factors, means: asReal(means), live, noise, N },
    rank: rankOf(crossings) + factors.rank,
    residualNorm,
    explainedNorm,
    isConstant: Math.hypot(explainedNorm, residualNorm) <= rounding[0],
    isExact: residualNorm <= rounding[0],
  };
}

/** The summary without the base levels. The target stays the first column of Γ and R. */
function inBasis(
  summary: Summary,
  basis: Basis,
): Pick<Estimates, 'crossings' | 'N' | 'means'> & { R: Matrix } {
  const [indicators, numbers] = [new Cells(summary.indicators), new Cells(summary.numbers)];
  const places = basis.indicators.map((cell) => indicators.find(cell));
  const pick = selection(summary.G.cols, places);
  const G = productOf(adjoint(pick), productOf(summary.G, pick));
  const crossings = factorCrossings(G, basis.indicators, summary.rows);
  const { free, N } = nullVectorsOf(crossings);

  const kept = [0, ...basis.numbers.map((cell) => numbers.find(cell))];
  const means = multiply(contrastsOf(basis, summary), columnsOf(summary.means, kept), 'adjoint');
  // Of all Γ that fit, the one that is zero at the dependent levels.
  addProduct(means, -1, N, gatherRows(means, Int32Array.from(free)));
  return { crossings, N, means, R: columnsOf(summary.R, kept) };
}

/** For −1 the column is zero. */
function columnsOf(A: Matrix, places: readonly number[]): Matrix {
  const picked = new Matrix(A.rows, places.length);
  places.forEach((j, k) => j >= 0 && picked.column(k).set(A.column(j)));
  return picked;
}

/**
 * How much of each column may be rounding. Arithmetic errs in proportion to the shifted column, but
 * the data were rounded before the shift. Without that part, a timestamp and the same in hours
 * would pass for independent.
 */
function roundingOf(
  summary: Summary,
  { model, frame, numbers }: Basis,
  lengths: Float64Array,
): Float64Array {
  const products = [[model.target], ...numbers.map(({ effect }) => model.effects[effect])];
  const lengthOf = new Map(products.map((product, k) => [keyOf(product), lengths[k]]));
  const rootOfWeight = hasConstant(model) ? Math.sqrt(summary.G.values[0]) : 0;
  const magnified = (j: number): number =>
    1 +
    (Math.abs(frame.shift[j] / frame.scale[j]) * rootOfWeight) / (lengthOf.get(keyOf([j])) || 1);
  const arithmetic = Math.max(summary.rows, lengths.length, LEAST_ARITHMETIC_ROUNDING);
  return lengths.map((length, k) => {
    const data = numbersOf(model, products[k]).reduce((sum, j) => sum + magnified(j), 0);
    return EPS * (arithmetic + DATA_ROUNDING * data) * length;
  });
}

/** The length of Dγ about its mean. The first indicator is the constant. */
function spreadOf(crossings: Crossings, gamma: Float64Array): number {
  if (gamma.length === 0) return 0;
  const [ones, values] = [Matrix.identity(gamma.length, 1), asColumn(gamma)].map((x) =>
    timesRoot(crossings, x),
  );
  const mean = multiply(ones, values, 'adjoint').data[0] / frobenius(ones) ** 2;
  return gamma.length === 1 ? 0 : frobenius(add(values, -mean, ones));
}

export function uncertaintyOf({
  crossings,
  factors,
  means,
  live,
  noise,
  N,
}: Estimates): Uncertainty {
  const form = inverseFormOf(crossings);
  return { means, live, noise, N, form, pinv: factors.pinv(), nullSpace: factors.nullSpace() };
}

/** The combinations that are the rows of [D Z]. */
export function valuesOf({ gamma, beta }: Coefficients, { Dt, Z }: DesignRows): Float64Array {
  return addProduct(multiply(Z, beta), 1, Dt, gamma, 'adjoint').data;
}

export interface Assessment {
  /** The standard error of each combination, for σ = 1. */
  readonly spreads: Float64Array;
  readonly estimable: boolean[];
  /** By columns, how far each moves along the null vectors of R. */
  readonly drift: Matrix;
  /** How much drift rounding can explain. */
  readonly allowance: Float64Array;
}

export function assess(uncertainty: Uncertainty, { Dt, Z }: DesignRows): Assessment {
  const { means, live, noise, N, form, pinv, nullSpace } = uncertainty;
  const reduced = adjoint(addProduct(Z.clone(), -1, Dt, means, 'adjoint'));
  const B = divideRows(gatherRows(reduced, live), noise);
  const [ofD, ofZ] = [inverseLengths(form, Dt), columnNorms(multiply(pinv, B, 'adjoint'))];
  const drift = multiply(nullSpace, B, 'adjoint');

  // Noise of size 1 moves the null vectors by R†, and Γ by D†.
  const ceiling = ceilingFor(B.rows);
  const allowance = columnNorms(B).map((length, k) => ofD[k] + Math.min(ofZ[k], ceiling * length));
  const [byR, byG] = [columnNorms(drift), columnNorms(productOf(adjoint(N), Dt))];
  const dead = deadColumns(uncertainty);
  const estimable = Array.from(
    byR,
    (length, k) =>
      length <= allowance[k] &&
      byG[k] <= NEGLIGIBLE * absoluteSum(Dt.values, Dt.colPtr[k], Dt.colPtr[k + 1]) &&
      dead.every((j) => Z.data[k + j * Z.rows] === 0),
  );
  return {
    spreads: ofD.map((length, k) => Math.hypot(length, ofZ[k])),
    estimable,
    drift,
    allowance,
  };
}

/** The columns of Z that are zero in every row. */
export function deadColumns({ means, live }: Pick<Uncertainty, 'means' | 'live'>): number[] {
  const alive = new Set(live);
  return Array.from({ length: means.cols }, (_, j) => j).filter((j) => !alive.has(j));
}

/** Columns that weigh the coefficients of D and then of Z, as rows of a design. */
export function asRows({ gamma }: Coefficients, C: CompressedColumns): DesignRows {
  const q = gamma.rows;
  const places = Array.from({ length: C.rows }, (_, i) => (i < q ? i : -1));
  const Z = new Matrix(C.cols, C.rows - q);
  for (let k = 0; k < C.cols; k++) {
    for (let p = C.colPtr[k]; p < C.colPtr[k + 1]; p++) {
      if (C.rowIndex[p] >= q) Z.data[k + (C.rowIndex[p] - q) * Z.rows] = C.values[p];
    }
  }
  return { Dt: productOf(selection(q, places), C), Z };
}
