// A dense matrix, a sparse one or a caller's operator, as two products of ordinary scale.
// Complex vectors are interleaved. The methods that work on AᵀA or on a Hermitian A have only real
// coefficients, so they need to know no more than the length.
import { asColumn } from '../../core/block';
import { checkAttached, checkDimension } from '../../core/checks';
import { asComplex } from '../../core/complex/parts';
import { COMPLEX, REAL, type Scalar, scalarOf } from '../../core/complex/scalar';
import { zeroVector } from '../../core/complex/vector';
import { describe, misuse } from '../../core/errors';
import { exponentOf } from '../../core/floating-point';
import { requireMemory } from '../../core/memory';
import { isSparse, type Operand, toAnyOperand } from '../../core/operand';
import { Random } from '../../core/random';
import { shielded } from '../../core/shielding';
import { frobenius } from '../../kernels/blas';
import { rescale, scaled } from '../../kernels/scaling';
import { gatherProduct, sliced } from '../../kernels/sparse/sliced';
import { addPanelProduct, combine, dot, panelCoefficients, times } from '../../kernels/vectors';
import { type Callback, declaredScalar, type LinearMap, toMap } from './callbacks';

/** y ← α·op(A)·x + β·y, not reading y when β = 0. Returns ‖y‖². */
export type Product = (alpha: number, x: Float64Array, beta: number, y: Float64Array) => number;

export type { LinearMap };

/** The caller's A is this one times 2^exponent. */
export interface Operator {
  readonly rows: number;
  readonly cols: number;
  readonly scalar: Scalar;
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

/**
 * `callback` is a function of the caller's that will run between products, if there is one.
 * A real A is made complex if `vectors` are.
 */
export function toOperator(source: unknown, callback?: unknown, vectors: Scalar = REAL): Operator {
  const isOperator =
    typeof source === 'object' &&
    source !== null &&
    // A mathjs matrix may have an `apply` of its own, but has no `rows`.
    ('applyTranspose' in source ||
      'applyAdjoint' in source ||
      ('apply' in source && 'rows' in source && 'cols' in source));
  if (isOperator) return fromCallbacks(source as Callbacks, vectors);
  const A = shielded(toAnyOperand('A', source), callback);
  return fromMatrix(vectors === COMPLEX ? asComplex(A) : A);
}

/** The same vector of normal deviates on every call. For it, ‖Ax‖ ≈ ‖A‖_F. */
export function probe(length: number, { width }: Scalar = REAL): Float64Array {
  const deviates = new Random(1).normalMatrix(width * length, 1).data;
  return width === 1 ? deviates : times(Math.SQRT1_2, deviates);
}

/** F·2^exponent. Half is applied on each side of F, so that neither side leaves the doubles. `input` is room for one x. */
export function rescaled(F: LinearMap, input: Float64Array, exponent: number): LinearMap {
  const half = Math.trunc(exponent / 2);
  return (x, out) => {
    input.set(x);
    F(rescale(input, half), out);
    rescale(out, exponent - half);
  };
}

function asProduct(F: LinearMap, image: Float64Array): Product {
  return (alpha, x, beta, y) => {
    F(x, image);
    combine(alpha, image, beta, y);
    return dot(y, y);
  };
}

/** A sparse matrix or an operator can claim any size at no cost, but the vectors must exist. */
function requireVectorRoom(rows: number, cols: number, { width }: Scalar): void {
  requireMemory(
    `iterating on a ${rows}×${cols} matrix`,
    8 * width * FEWEST_VECTORS * (rows + cols),
  );
}

function fromMatrix(given: Operand): Operator {
  const scalar = scalarOf(given);
  requireVectorRoom(given.rows, given.cols, scalar);
  const { matrix, exponent, norm } = scaled('A', given);
  const { rows, cols } = matrix;
  const facts = { rows, cols, scalar, exponent, norm, matrix };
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
    times: asProduct(
      (x, out) => addPanelProduct(out.fill(0), 1, data, cols, x, 0, scalar),
      zeroVector(scalar, rows),
    ),
    transposeTimes: asProduct(
      (y, out) => panelCoefficients(data, cols, y, out, 0, scalar),
      zeroVector(scalar, cols),
    ),
  };
}

type Method = 'apply' | 'applyTranspose' | 'applyAdjoint';
type Callbacks = Pick<Operator, 'rows' | 'cols'> & Record<Method, Callback>;

function fromCallbacks(source: Callbacks, vectors: Scalar): Operator {
  const { rows, cols } = source;
  checkDimension('A.rows', rows);
  checkDimension('A.cols', cols);
  const own = declaredScalar(source);
  const scalar = own === COMPLEX ? own : vectors;
  requireVectorRoom(rows, cols, scalar);
  const forward = checked(source, 'apply', scalar);
  const backward = checked(source, own === COMPLEX ? 'applyAdjoint' : 'applyTranspose', scalar);
  const vector = (length: number): Float64Array => zeroVector(scalar, length);
  const image = vector(rows);
  forward(probe(cols, scalar), image);
  const size = frobenius(asColumn(image));
  const isOrdinary = size === 0 || Math.abs(exponentOf(size)) <= ORDINARY_EXPONENT;
  const exponent = isOrdinary ? 0 : exponentOf(size);
  return {
    rows,
    cols,
    scalar,
    exponent,
    norm: frobenius(asColumn(rescale(image, -exponent))),
    times: asProduct(rescaled(forward, vector(cols), -exponent), vector(rows)),
    transposeTimes: asProduct(rescaled(backward, vector(rows), -exponent), vector(cols)),
  };
}

function checked(source: Callbacks, method: Method, scalar: Scalar): LinearMap {
  if (typeof source[method] !== 'function') {
    const isUndeclared = method === 'applyTranspose' && 'applyAdjoint' in source;
    const expected = `a function${isUndeclared ? ', unless A has complex: true' : ''}`;
    throw misuse('ERR_TYPE', `A.${method}`, expected, describe(source[method]));
  }
  const name = `A.${method}(x)`;
  const F = toMap(name, (x, out) => source[method](x, out), declaredScalar(source), scalar);
  return (x, out) => {
    // A recurrence that has broken down is not the operator's fault.
    if (firstNotFinite(x) >= 0) return void out.fill(NaN);
    F(x, out.fill(0));
    checkAttached(`x of ${name}`, x);
    const k = firstNotFinite(out);
    if (k < 0) return;
    const place = `${name}[${Math.floor(k / scalar.width)}]`;
    throw misuse('ERR_NOT_FINITE', place, 'a finite number', `${out[k]}`);
  };
}

function firstNotFinite(x: Float64Array): number {
  return Number.isFinite(dot(x, x)) ? -1 : x.findIndex((value) => !Number.isFinite(value));
}
