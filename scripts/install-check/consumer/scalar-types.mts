// Only compiled. Complex matrices must leave the types of a program for real ones as they were.
import {
  adjoint,
  type ComplexFactorization,
  ComplexMatrix,
  ComplexSparseMatrix,
  type Factorization,
  factorize,
  type FactorizeOptions,
  type FilteredSolution,
  lstsq,
  type LstsqResult,
  lstsqStack,
  Matrix,
  type MatrixLike,
  minNormInverse,
  multiply,
  penrose,
  pinv,
  type RegularizedPinv,
  regularizedPinv,
  type ResultMatrix,
  SparseMatrix,
  transpose,
  type VectorLike,
} from 'ginv';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Wanted>(): <Got>(
  value: Got,
  ...proof: Same<Got, Wanted> extends true ? [] : [never]
) => void;

const rows = [
  [1, 2],
  [3, 4],
];
const list = [1, 2];
const [dense, sparse] = [Matrix.from(rows), SparseMatrix.from(rows)];
const parsed = JSON.parse('[[1]]');
declare const like: MatrixLike;
declare const either: MatrixLike | VectorLike;
declare const foreign: { toArray(): number[] | number[][] };

exactly<Matrix[]>()([pinv(rows), pinv(dense), pinv(sparse), pinv(like), pinv(foreign)]);
exactly<Matrix>()(pinv(parsed));
exactly<Matrix>()(pinv(rows, parsed));
exactly<Matrix>()(pinv([]));
exactly<Promise<Matrix>>()(Promise.resolve(rows).then(pinv));
exactly<LstsqResult[]>()([lstsq(rows, list), lstsq(sparse, dense.data), lstsq(foreign, list)]);
exactly<LstsqResult[]>()([lstsq(parsed, list), lstsq(rows, parsed), lstsq(parsed, parsed)]);
exactly<LstsqResult<Matrix>[]>()([lstsq(rows, rows), lstsq(parsed, dense), lstsq(rows, foreign)]);
exactly<LstsqResult<Float64Array | Matrix>>()(lstsq(rows, either));
exactly<Factorization[]>()([factorize(rows), factorize(sparse), factorize(parsed)]);
exactly<Float64Array[]>()([factorize(rows).solve(list), factorize(rows).solve(parsed)]);
exactly<Float64Array[]>()([
  regularizedPinv(rows).apply(parsed),
  regularizedPinv(rows).solve(parsed).x,
]);
exactly<Matrix[]>()([factorize(rows).solve(rows), factorize(rows).solve(like)]);
exactly<Float64Array[]>()([multiply(rows, list), multiply(parsed, parsed)]);
exactly<Matrix[]>()([multiply(rows, rows), multiply(sparse, dense), multiply(rows, foreign)]);
exactly<SparseMatrix[]>()([multiply(sparse, sparse), transpose(sparse), adjoint(parsed)]);
exactly<Matrix[]>()([transpose(rows), transpose(list), adjoint(dense)]);
exactly<(Matrix | SparseMatrix)[]>()([multiply(like, like), transpose(like), adjoint(like)]);

export const lastSignatures: true[] = [
  true as Same<ReturnType<typeof pinv>, Matrix>,
  true as Same<Parameters<typeof pinv>, [A: MatrixLike, options?: FactorizeOptions]>,
  true as Same<ReturnType<typeof lstsq>, LstsqResult<Float64Array | Matrix>>,
  true as Same<ReturnType<typeof factorize>, Factorization>,
  true as Same<ReturnType<Factorization['solve']>, Matrix>,
  true as Same<Parameters<typeof penrose>[0], MatrixLike>,
  true as Same<ReturnType<typeof multiply>, Matrix | SparseMatrix>,
  true as Same<ReturnType<typeof transpose | typeof adjoint>, Matrix | SparseMatrix>,
];

// An implementation for real input alone still has the interface's type.
declare function solveReal(b: VectorLike): Float64Array;
declare function solveReal(B: MatrixLike): Matrix;
declare function filterReal(b: VectorLike): FilteredSolution;
export const standIns: [Factorization, RegularizedPinv] = [
  { ...factorize(rows), solve: solveReal },
  { ...regularizedPinv(rows), apply: solveReal, solve: filterReal },
];

// Any complex argument gives a complex result.
const pairs = [1, { re: 0, im: 1 }];
const [Z, S] = [ComplexMatrix.from(rows), ComplexSparseMatrix.from(rows)];
declare const unknownScalar: Matrix | ComplexMatrix;

exactly<ComplexMatrix[]>()([pinv(Z), pinv(S), pinv([pairs])]);
exactly<Matrix | ComplexMatrix>()(pinv(unknownScalar));
exactly<LstsqResult<ComplexMatrix>[]>()([
  lstsq(Z, list),
  lstsq(S, dense),
  lstsq(rows, pairs),
  lstsq(sparse, Z),
]);
exactly<LstsqResult<Float64Array | Matrix | ComplexMatrix>>()(lstsq(unknownScalar, list));
exactly<LstsqResult<Float64Array | Matrix | ComplexMatrix>>()(lstsq(rows, unknownScalar));
exactly<ComplexFactorization>()(factorize(S));
exactly<ComplexMatrix[]>()([factorize(Z).solve(list), factorize(rows).solve(pairs)]);
exactly<ComplexMatrix[]>()([
  multiply(Z, list),
  multiply(rows, pairs),
  multiply(S, dense),
  multiply(dense, S),
]);
exactly<ComplexSparseMatrix[]>()([multiply(S, sparse), multiply(sparse, S), adjoint(S)]);
exactly<ComplexMatrix[]>()([transpose(Z), adjoint(pairs)]);
exactly<ResultMatrix[]>()([multiply(rows, unknownScalar), multiply(unknownScalar, rows)]);
exactly<ComplexMatrix[]>()([regularizedPinv(rows).apply(Z), regularizedPinv(rows).solve(pairs).x]);
const stack = { count: 1, rows: 2, cols: 1, data: list };
exactly<ComplexMatrix[]>()([lstsqStack(stack, Z).x, lstsqStack(stack, pairs).x]);
exactly<Float64Array>()(lstsqStack(stack, parsed).x);
exactly<Float64Array[]>()([
  lstsqStack(stack, list).x,
  lstsqStack(stack, [1, 2]).x,
  lstsqStack(stack, []).x,
]);
exactly<ComplexMatrix[]>()([
  factorize(unknownScalar).solve(Z),
  regularizedPinv(unknownScalar).solve(Z).x,
]);
penrose(rows, Z);

// @ts-expect-error: this call stays real
minNormInverse(Z);
// @ts-expect-error: the result is complex
exactly<Matrix>()(pinv(Z));
