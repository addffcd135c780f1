export type {
  MinNormKind,
  MinNormOptions,
  MinNormResult,
} from './inverses/min-norm/min-norm-inverse';
export {
  ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
} from './core/complex/matrix';
export type { Complex } from './core/complex/scalar';
export { ComplexSparseMatrix } from './core/complex/sparse-matrix';
export type { AnyVectorLike } from './core/complex/vector';
export { type ErrorCode, GinvError } from './core/errors';
export { getLimits, type Limits, setLimits } from './core/limits';
export type { LpProblem } from './core/lp-problem';
export { Matrix, type MatrixLike, type VectorLike } from './core/matrix';
export type {
  AnyPreconditioner,
  ComplexPreconditioner,
  Preconditioner,
} from './core/preconditioner';
export type { OnProgress, Progress } from './core/progress';
export { SparseMatrix } from './core/sparse-matrix';
export type {
  Contrast,
  Estimate,
  Fit,
  FitData,
  FitOptions,
  FitStatistics,
  FitValue,
  IntervalOptions,
  Prediction,
  PredictOptions,
  Term,
} from './fit/interface';
export type {
  ConstrainedOptions,
  ConstrainedResult,
  ConstrainedStatus,
  Constraints,
} from './fit/constrained/interface';
export type { PolyfitOptions, PolynomialFit } from './fit/polyfit';
export type { ReadOptions, TableOptions } from './io/contents';
export {
  type Problem,
  readColumns,
  readMatrix,
  readMps,
  readProblem,
  readTable,
  type Table,
  writeMatrix,
} from './io/files';
export type { Columns, DateOrder, ReadColumnsOptions } from './io/columns/interface';
export type { MpsOptions, MpsProblem, Nonlinearity } from './io/mps/interface';
export type { WriteOptions } from './io/write/write';
export { type RuntimeInfo, runtimeInfo, setThreads } from './kernels/runtime/runtime';
export type {
  AnyOperatorLike,
  ComplexLinearOperator,
  ComplexOptions,
  DampedOptions,
  GmresOptions,
  IterativeOptions,
  IterativeProgress,
  IterativeResult,
  IterativeStatus,
  LinearOperator,
} from './iterative/krylov/interface';
export type { LpOptions, LpProgress } from './lp/options';
export type { LpResult, LpStatus } from './lp/solve-lp';
export type { LpErrors } from './lp/verdicts/optimality';
export {
  abGmres,
  adjoint,
  baGmres,
  cgls,
  constrainedLstsq,
  diagonalScaling,
  fit,
  greville,
  innerSor,
  lsmr,
  lsqr,
  lstsqAccumulator,
  lstsqStack,
  lstsqStream,
  minNormInverse,
  minimalResidual,
  minres,
  polyfit,
  multiply,
  pinvStack,
  regularizedPinv,
  solveLp,
  sparseInverse,
  transpose,
  updatablePinv,
} from './on-demand';
export type {
  GrevilleOptions,
  GrevillePreconditioner,
} from './iterative/precondition/greville/greville';
export type { InnerSor, InnerSorOptions } from './iterative/precondition/inner-sor';
export type {
  MinimalResidual,
  MinimalResidualOptions,
} from './iterative/precondition/minimal-residual';
export { type ComplexFactorization, type Factorization, factorize } from './solve/factorize';
export type { FilteredSolution } from './inverses/regularized/filtered-solution';
export { lstsq, type LstsqResult } from './solve/lstsq';
export type { ToleranceChoice } from './direct/decomposition/tolerance';
export type { Scale } from './solve/units';
export type { FactorizeOptions, LstsqOptions, Method, MethodUsed } from './solve/options';
export { penrose, type PenroseResiduals } from './solve/penrose';
export type { ResultMatrix, ComplexDenseLike, DenseLike } from './solve/products';
export { pinv } from './solve/pinv';
export type { LstsqStackResult, PinvStack, Stack, StackOptions } from './solve/stack';
export type { FilterOptions, RegularizeOptions } from './inverses/regularized/options';
export type {
  BalanceCurve,
  ComplexRegularizedPinv,
  RegularizedPinv,
} from './inverses/regularized/regularized-pinv';
export type { SparseInverse } from './inverses/sparse/sparse-inverse';
export type { InverseKind, SparseInverseOptions } from './inverses/sparse/options';
export type { UpdatablePinv, UpdatablePinvOptions } from './inverses/updatable/updatable-pinv';
export type { AccumulatedOptions, AddOptions, LstsqAccumulator } from './solve/stream/accumulator';
export type { RowBlock, RowBlocks } from './solve/stream/blocks';
export type { StreamOptions, StreamResult } from './solve/stream/lstsq-stream';
export type { SavedLstsq } from './solve/stream/saved';
