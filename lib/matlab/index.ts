export { ComplexMatrix } from '../core/complex/matrix';
export type { Complex } from '../core/complex/scalar';
export { ComplexSparseMatrix } from '../core/complex/sparse-matrix';
export { GinvError } from '../core/errors';
export { Matrix } from '../core/matrix';
export { SparseMatrix } from '../core/sparse-matrix';
export { load, type Loaded, save, type Workspace } from './files';
export type { Outputs } from './outputs';
export type {
  AnyMatrix,
  Booleans,
  Numeric,
  NumericMatrix,
  OrComplex,
  Skipped,
  Value,
} from './values';
export { lastwarn, warning } from './warnings';

export { assign } from './indexing/assign';
export { angle, complex, conj, imag, isreal, real } from './arrays/complex';
export { colon, eye, hilb, linspace, magic, ones, zeros } from './arrays/constructors';
export { diag, spdiags, trace, tril, triu } from './arrays/diagonals';
export { isempty, issparse, length, nnz, numel, type Shape, size } from './arrays/dimensions';
export { disp } from './arrays/disp';
export type { Result } from './arrays/entries';
export { abs, arrayfun, cos, eps, exp, log, sin, sqrt, uminus } from './arrays/functions';
export { minus, type Operands, plus, power, rdivide, times } from './arrays/operators';
export { and, type Comparison, eq, ge, gt, le, lt, ne, not, or } from './arrays/operators';
export { type IndexOption, max, min, sort, type SortDirection } from './arrays/ordering';
export { dot, kron, mtimes } from './arrays/products';
export { rand, randn, rng, type RngSettings } from './arrays/random';
export { ctranspose, horzcat, repmat, reshape, transpose, vertcat } from './arrays/rearrange';
export { all, any, cumsum, type Dim, mean, sum } from './arrays/reductions';
export { find, full, sparse, speye } from './arrays/sparse';
export { sprand, sprandsym } from './arrays/sprand';
export { type Assignment, subsasgn } from './indexing/subsasgn';
export type { Subscript } from './indexing/subscripts';
export { subsref } from './indexing/subsref';

export { linprog } from './linprog';
export type { LinprogLambda, LinprogOutput, LinprogProblem, LinprogResult } from './linprog';
export { type LinprogOptions, type LsqlinOptions, optimoptions } from './linprog-options';
export { lsqlin, lsqnonneg } from './lsqlin';
export type { LsqlinOutput, LsqlinOutputs, LsqlinProblem, LsqnonnegOutputs } from './lsqlin';
export { polyfit, type PolyfitStruct, polyval } from './polynomials';

export { gmres } from './iterative/gmres';
export { lsqr } from './iterative/lsqr';
export type { Handle, NumericHandle, NumericSettings, Settings } from './iterative/problem';
export type { Flag, NumericSolution, Solution } from './iterative/stopping';
export { minres, pcg } from './iterative/symmetric';

export * from './linalg';
