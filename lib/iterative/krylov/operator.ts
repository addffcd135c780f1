// A dense matrix, a sparse one or a caller's operator, as two products of ordinary scale.
import { asColumn } from '../../core/block';
import { checkAttached, checkDimension, isList, toDoubles } from '../../core/checks';
import { describe, misuse } from '../../core/errors';
import { exponentOf } from '../../core/floating-point';
import { requireReal } from '../../core/imaginary';
import { requireMemory } from '../../core/memory';
import { isSparse, type Operand, toOperand } from '../../core/operand';
import { Random } from '../../core/random';
import { shielded } from '../../core/shielding';
import { frobenius } from '../../kernels/blas';
import { rescale, scaled } from '../../kernels/scaling';
import { gatherProduct, sliced } from '../../kernels/sparse/sliced';
import { addPanelProduct, combine, dot, panelCoefficients } from '../../kernels/vectors';
import type { LinearOperator } from './interface';

/** y ← α·op(A)·x + β·y, not reading y when β = 0. Returns ‖y‖². */
export type Product = (alpha: number, x: Float64Array, beta: number, y: Float64Array) => number;

/** out ← F·x for a linear F. */
export type LinearMap = (x: Float64Array, out: Float64Array) => void;

/** The caller's A is this one times 2^exponent. */
export interface Operator {
  readonly rows: number;
  readonly cols: number;
  readonly exponent: number;
  /** ‖A‖_F, or an estimate of it. */
  readonly norm: number;
  /** The entries, when they are known. */
  readonly matrix?: Operand;
  readonly times: Product;
  readonly transposeTimes: Product;
}

/** Beyond 2 to this power, either way, a map is rescaled. */
const ORDINARY_EXPONENT = 100;
/** Of each length, in the leanest method. */
const FEWEST_VECTORS = 4;

/** `callback` is a function of the caller's that will run between products, if there is one. */
export function toOperator(source: unknown, callback?: unknown): Operator {
  const isOperator =
    typeof source === 'object' &&
    source !== null &&
    // A mathjs matrix may have an `apply` of its own, but has no `rows`.
    ('applyTranspose' in source || ('apply' in source && 'rows' in source && 'cols' in source));
  requireReal('A', source);
  if (isOperator) return fromCallbacks(source as LinearOperator);
  return fromMatrix(shielded(toOperand('A', source), callback));
}

/** The same vector of normal deviates on every call. For it, ‖Ax‖ ≈ ‖A‖_F. */
export function probe(length: number): Float64Array {
  return new Random(1).normalMatrix(length, 1).data;
}

/** F·2^exponent. Half is applied on each side of F, so that neither side leaves the doubles. */
export function rescaled(F: LinearMap, cols: number, exponent: number): LinearMap {
  const input = new Float64Array(cols);
  const half = Math.trunc(exponent / 2);
  return (x, out) => {
    input.set(x);
    F(rescale(input, half), out);
    rescale(out, exponent - half);
  };
}

function asProduct(F: LinearMap, rows: number): Product {
  const image = new Float64Array(rows);
  return (alpha, x, beta, y) => {
    F(x, image);
    combine(alpha, image, beta, y);
    return dot(y, y);
  };
}

/** A sparse matrix or an operator can claim any size at no cost, but the vectors must exist. */
function requireVectorRoom(rows: number, cols: number): void {
  requireMemory(`iterating on a ${rows}×${cols} matrix`, 8 * FEWEST_VECTORS * (rows + cols));
}

function fromMatrix(given: Operand): Operator {
  requireVectorRoom(given.rows, given.cols);
  const { matrix, exponent, norm } = scaled('A', given);
  const { rows, cols } = matrix;
  const facts = { rows, cols, exponent, norm, matrix };
  if (isSparse(matrix)) {
    const { byRows, byColumns } = sliced(matrix);
    return {
      ...facts,
      times: (alpha, x, beta, y) => gatherProduct(byRows, alpha, x, beta, y),
      transposeTimes: (alpha, x, beta, y) => gatherProduct(byColumns, alpha, x, beta, y),
    };
  }
  const { data } = matrix;
  return {
    ...facts,
    times: asProduct((x, out) => addPanelProduct(out.fill(0), 1, data, cols, x, 0), rows),
    transposeTimes: asProduct((y, out) => panelCoefficients(data, cols, y, out, 0), cols),
  };
}

function fromCallbacks(source: LinearOperator): Operator {
  const { rows, cols } = source;
  checkDimension('A.rows', rows);
  checkDimension('A.cols', cols);
  requireVectorRoom(rows, cols);
  const [forward, backward] = [checked(source, 'apply'), checked(source, 'applyTranspose')];
  const image = new Float64Array(rows);
  forward(probe(cols), image);
  const size = frobenius(asColumn(image));
  const isOrdinary = size === 0 || Math.abs(exponentOf(size)) <= ORDINARY_EXPONENT;
  const exponent = isOrdinary ? 0 : exponentOf(size);
  return {
    rows,
    cols,
    exponent,
    norm: frobenius(asColumn(rescale(image, -exponent))),
    times: asProduct(rescaled(forward, cols, -exponent), rows),
    transposeTimes: asProduct(rescaled(backward, rows, -exponent), cols),
  };
}

function checked(source: LinearOperator, method: 'apply' | 'applyTranspose'): LinearMap {
  if (typeof source[method] !== 'function') {
    throw misuse('ERR_TYPE', `A.${method}`, 'a function', describe(source[method]));
  }
  const name = `A.${method}(x)`;
  return (x, out) => {
    // A recurrence that has broken down is not the operator's fault.
    if (firstNotFinite(x) >= 0) return void out.fill(NaN);
    takeResult(name, source[method](x, out.fill(0)), out);
    checkAttached(`x of ${name}`, x);
    const k = firstNotFinite(out);
    if (k >= 0) throw misuse('ERR_NOT_FINITE', `${name}[${k}]`, 'a finite number', `${out[k]}`);
  };
}

function firstNotFinite(x: Float64Array): number {
  return Number.isFinite(dot(x, x)) ? -1 : x.findIndex((value) => !Number.isFinite(value));
}

/** Moves what a callback returned into `out`, unless it has filled `out` instead. */
export function takeResult(name: string, result: unknown, out: Float64Array): void {
  checkAttached(`out of ${name}`, out);
  if (result === out || typeof result !== 'object') return;
  if (isList(result) && result.length !== out.length) {
    throw misuse('ERR_SHAPE', name, `${out.length} entries`, `${result.length}`);
  }
  out.set(toDoubles(name, result));
}
