// ginv's own calls, for scripts. Options are a struct, and indices count from 1.
import { misuse } from '../../core/errors';
import { Matrix, type MatrixLike } from '../../core/matrix';
import * as ginv from '../../index';
import { rank, svd } from '../../matlab';
import type { Builtins } from '../context';
import { bridged, type Call } from './bridge';

const INDICES = ['rowIndices', 'colIndices'];

const asMatrix = (A: unknown): unknown => (typeof A === 'number' ? new Matrix(1, 1, [A]) : A);

/** The named output first, then a struct of the other figures. `operands` of the arguments are matrices. */
function method<Result extends object>(
  call: (...args: never[]) => Result,
  operands: number,
  main: (result: Result) => unknown,
): Call {
  return (...args: unknown[]) => {
    const result = call(...(args.map((arg, k) => (k < operands ? asMatrix(arg) : arg)) as never[]));
    const first = main(result);
    const fields = Object.entries(result)
      .filter(([, value]) => typeof value !== 'function' && value !== first)
      .map(([name, value]) => [name, INDICES.includes(name) ? countedFromOne(value) : value]);
    return [first, Object.fromEntries(fields)];
  };
}

function countedFromOne(indices: Int32Array): Matrix {
  return new Matrix(
    1,
    indices.length,
    Float64Array.from(indices, (index) => index + 1),
  );
}

function countedFromZero(list: unknown): Float64Array | undefined {
  return list === undefined
    ? list
    : Matrix.from(asMatrix(list) as MatrixLike).data.map((k) => k - 1);
}

/** `[H, A, K] = ahsymginv(M, r, R, C)` of Fampa, Lee, Ponte and Xu. R and C are a block to start from. */
function ahsymginv(given: MatrixLike, r: unknown, R?: unknown, C?: unknown): unknown[] {
  const M = asMatrix(given) as MatrixLike;
  const most = rank(M);
  if (!Number.isInteger(r) || (r as number) < 1 || (r as number) > most) {
    throw misuse('ERR_OPTION', 'r', `a whole number from 1 to rank(M), which is ${most}`, `${r}`);
  }
  const A = r === most ? M : truncated(M, r as number);
  const [rowIndices, colIndices] = [R, C].map(countedFromZero);
  const start = rowIndices || colIndices ? { rowIndices, colIndices } : undefined;
  const H = ginv.sparseInverse(A, { rank: r as number, start });
  return [H.toSparse().toDense(), A, countedFromOne(H.colIndices)];
}

/** The nearest matrix of rank r, U₁U₁ᵀM. */
function truncated(M: MatrixLike, r: number): Matrix {
  const U = svd(M, 'econ')[0];
  const U1 = new Matrix(U.rows, r, U.data.subarray(0, U.rows * r));
  return ginv.multiply(U1, ginv.multiply(ginv.adjoint(U1), M));
}

const solver = (call: (...args: never[]) => { x: unknown }): Call => method(call, 2, ({ x }) => x);
const vector = (b: unknown): Float64Array => Matrix.from(b as MatrixLike).data;
/** The iterative solvers take b as a list. */
const iterative = (call: (A: never, b: Float64Array, options: never) => { x: unknown }): Call =>
  solver((A, b, options) => call(A, vector(b), options));

const CALLS: Record<string, Call> = {
  ahsymginv,
  ginv_lstsq: solver(ginv.lstsq),
  ginv_pinv: (A: unknown, options: never) => ginv.pinv(asMatrix(A) as MatrixLike, options),
  ginv_penrose: (A: unknown, H: unknown) =>
    ginv.penrose(asMatrix(A) as never, asMatrix(H) as never),
  ginv_sparseInverse: method(ginv.sparseInverse, 1, (H) => H.toSparse()),
  ginv_minNormInverse: method(ginv.minNormInverse, 1, ({ matrix }) => matrix),
  ginv_regularizedPinv: method(ginv.regularizedPinv, 1, (H) => H.toMatrix()),
  ginv_regularizedSolve: iterative((A, b, options) => ginv.regularizedPinv(A).solve(b, options)),
  ginv_lsmr: iterative(ginv.lsmr),
  ginv_cgls: iterative(ginv.cgls),
  ginv_baGmres: iterative(ginv.baGmres),
  ginv_abGmres: iterative(ginv.abGmres),
};

export const METHODS: Builtins = Object.fromEntries(
  Object.entries(CALLS).map(([name, call]) => [name, bridged(call)]),
);
