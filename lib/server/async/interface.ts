// The library's calls as a pool offers them.
import type * as ginv from '../../index';
import type {
  AnyVectorLike,
  ComplexDenseLike,
  ComplexMatrix,
  ComplexMatrixLike,
  ComplexSparseMatrix,
  ComplexVectorLike,
  DenseLike,
  Matrix,
  MatrixLike,
  SparseMatrix,
  VectorLike,
} from '../../index';
import type { CallOptions, OutputOptions } from '../../scripts/interface';

type EitherLike = MatrixLike | ComplexMatrixLike;

/** What every call of a pool takes beside its own options. */
export interface JobOptions {
  /** Cancels the job, queued or running. The call then rejects with the code `ABORT_ERR`. */
  readonly signal?: AbortSignal;
  /**
   * Moves buffers to the worker instead of copying them, which leaves the caller's arrays empty:
   * those listed or, with `true`, every one that an input array fills.
   */
  readonly transfer?: boolean | readonly ArrayBuffer[];
}

/** The options of `createPool`. */
export interface PoolOptions {
  /** By default one for each CPU. Each starts when it is first needed. */
  readonly workers?: number;
  /** How many jobs may wait for a worker before calls reject with `ERR_QUEUE_FULL`. No limit by default. */
  readonly maxQueue?: number;
}

/** An object that stays in a worker, until it is disposed of or garbage collected. */
export interface Pooled {
  /** Frees it once the calls already made on it are done. Further use is `ERR_DISPOSED`. */
  dispose(): Promise<void>;
}

/** A `Factorization` that stays in a worker. */
export interface PooledFactorization
  extends Pooled, Pick<ginv.Factorization, 'rows' | 'cols' | 'rank' | 'method' | 'warnings'> {
  solve(b: VectorLike, options?: JobOptions): Promise<Float64Array>;
  solve(B: MatrixLike, options?: JobOptions): Promise<Matrix>;
  solve(b: ComplexVectorLike | ComplexMatrixLike, options?: JobOptions): Promise<ComplexMatrix>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  solve(B: MatrixLike, options?: JobOptions): Promise<Matrix>;
  nullSpace(options?: JobOptions): Promise<Matrix>;
  pinv(options?: JobOptions): Promise<Matrix>;
}

/** The same for a complex matrix. */
export interface PooledComplexFactorization extends Omit<
  PooledFactorization,
  'solve' | 'nullSpace' | 'pinv'
> {
  solve(b: AnyVectorLike | EitherLike, options?: JobOptions): Promise<ComplexMatrix>;
  nullSpace(options?: JobOptions): Promise<ComplexMatrix>;
  pinv(options?: JobOptions): Promise<ComplexMatrix>;
}

/** A preconditioner that stays in a worker, and serves the solvers of its pool. */
export type PooledPreconditioner<Kind extends ginv.Preconditioner = ginv.Preconditioner> = Pooled &
  Omit<Kind, 'apply' | 'normal'> & {
    apply(r: VectorLike, options?: JobOptions): Promise<Float64Array>;
  };

/** The same for a complex matrix. */
export type PooledComplexPreconditioner<Kind extends ginv.Preconditioner = ginv.Preconditioner> =
  Pooled &
    Omit<Kind, 'apply' | 'normal'> & {
      apply(r: AnyVectorLike, options?: JobOptions): Promise<ComplexMatrix>;
    };

/** An `UpdatablePinv` that stays in a worker. */
export interface PooledUpdatablePinv
  extends Pooled, Pick<ginv.UpdatablePinv, 'rows' | 'cols' | 'rank' | 'recomputations'> {
  readonly matrix: Promise<Matrix>;
  readonly pinv: Promise<Matrix>;
  addRankOne(u: VectorLike, v: VectorLike, options?: JobOptions): Promise<this>;
  addColumn(column: VectorLike, index?: number, options?: JobOptions): Promise<this>;
  removeColumn(index: number, options?: JobOptions): Promise<this>;
  addRow(row: VectorLike, index?: number, options?: JobOptions): Promise<this>;
  removeRow(index: number, options?: JobOptions): Promise<this>;
}

/** An `LstsqAccumulator` that stays in a worker. */
export interface PooledAccumulator extends Pooled, Pick<ginv.LstsqAccumulator, 'rows' | 'cols'> {
  add(
    A: MatrixLike,
    b: VectorLike | MatrixLike,
    options?: ginv.AddOptions & JobOptions,
  ): Promise<this>;
  add(
    A: MatrixLike,
    b: VectorLike | MatrixLike,
    weights: VectorLike,
    options?: JobOptions,
  ): Promise<this>;
  merge(other: ginv.LstsqAccumulator | ginv.SavedLstsq, options?: JobOptions): Promise<this>;
  solve(
    options?: ginv.AccumulatedOptions & JobOptions,
  ): Promise<ginv.LstsqResult<Float64Array | Matrix>>;
  save(options?: JobOptions): Promise<ginv.SavedLstsq>;
}

/** `lstsqStream`, with its blocks factored in a worker. */
export interface PromisedStream {
  (
    blocks: ginv.RowBlocks<VectorLike>,
    options?: ginv.StreamOptions & JobOptions,
  ): Promise<ginv.StreamResult>;
  (
    blocks: ginv.RowBlocks<MatrixLike>,
    options?: ginv.StreamOptions & JobOptions,
  ): Promise<ginv.StreamResult<Matrix>>;
}

/** A call on one operand, as a promise. */
export type Promised<Call, Result = never> = Call extends (
  operand: infer Operand,
  options?: infer Options,
) => infer Own
  ? (
      operand: Operand,
      options?: NonNullable<Options> & JobOptions,
    ) => Promise<[Result] extends [never] ? Own : Result>
  : never;

/** A call on a matrix that is real or complex, as a promise. */
export interface PromisedEither<Options, Real, Complex> {
  (A: MatrixLike, options?: Options & JobOptions): Promise<Real>;
  (A: ComplexMatrixLike, options?: Options & JobOptions): Promise<Complex>;
  (A: EitherLike, options?: Options & JobOptions): Promise<Real | Complex>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  (A: MatrixLike, options?: Options & JobOptions): Promise<Real>;
}

/** A call that makes a preconditioner, as a promise. */
export type PromisedPreconditioner<Options, Kind extends ginv.Preconditioner> = PromisedEither<
  Options,
  PooledPreconditioner<Kind>,
  PooledComplexPreconditioner<Kind>
>;

type SolverOptions<Options, Preconditioner = PooledPreconditioner> = Omit<
  Options,
  'preconditioner'
> &
  JobOptions & { readonly preconditioner?: Preconditioner };

/** An iterative solver, as a promise. */
export interface PromisedSolver<Options> {
  (A: MatrixLike, b: VectorLike, options?: SolverOptions<Options>): Promise<ginv.IterativeResult>;
  (
    A: EitherLike,
    b: AnyVectorLike,
    options?: SolverOptions<
      Omit<Options, 'x0'> & { readonly x0?: AnyVectorLike },
      PooledPreconditioner | PooledComplexPreconditioner
    >,
  ): Promise<ginv.IterativeResult<ComplexMatrix>>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  (A: MatrixLike, b: VectorLike, options?: SolverOptions<Options>): Promise<ginv.IterativeResult>;
}

/** `lstsqStack`, as a promise. */
export interface PromisedLstsqStack {
  <B extends ComplexMatrix>(
    stack: ginv.Stack,
    b: 0 extends 1 & B ? never : B,
    options?: ginv.StackOptions & JobOptions,
  ): Promise<ginv.LstsqStackResult<ComplexMatrix>>;
  (
    stack: ginv.Stack,
    b: VectorLike,
    options?: ginv.StackOptions & JobOptions,
  ): Promise<ginv.LstsqStackResult>;
}

/** `readMatrix`, as a promise. */
export interface PromisedReadMatrix {
  (path: string, options?: ginv.ReadOptions & JobOptions): Promise<Matrix | SparseMatrix>;
  <A extends ginv.ResultMatrix>(path: string, options?: ginv.ReadOptions & JobOptions): Promise<A>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  (path: string, options?: ginv.ReadOptions & JobOptions): Promise<Matrix | SparseMatrix>;
}

/** `readProblem`, as a promise. */
export interface PromisedReadProblem {
  (path: string, options?: ginv.ReadOptions & JobOptions): Promise<ginv.Problem>;
  <A extends ginv.ResultMatrix, B extends Matrix | ComplexMatrix = Matrix | ComplexMatrix>(
    path: string,
    options?: ginv.ReadOptions & JobOptions,
  ): Promise<ginv.Problem<A, B>>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  (path: string, options?: ginv.ReadOptions & JobOptions): Promise<ginv.Problem>;
}

/** `readTable`, as a promise. */
export interface PromisedReadTable {
  (path: string, options?: ginv.TableOptions & JobOptions): Promise<ginv.Table>;
  <Numbers extends Matrix | ComplexMatrix>(
    path: string,
    options?: ginv.TableOptions & JobOptions,
  ): Promise<ginv.Table<Numbers>>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  (path: string, options?: ginv.TableOptions & JobOptions): Promise<ginv.Table>;
}

/** `lstsq`, as a promise. */
export interface PromisedLstsq {
  (
    A: MatrixLike,
    b: VectorLike,
    options?: ginv.LstsqOptions & JobOptions,
  ): Promise<ginv.LstsqResult>;
  (
    A: MatrixLike,
    B: MatrixLike,
    options?: ginv.LstsqOptions & JobOptions,
  ): Promise<ginv.LstsqResult<Matrix>>;
  (
    A: MatrixLike,
    b: VectorLike | MatrixLike,
    options?: ginv.LstsqOptions & JobOptions,
  ): Promise<ginv.LstsqResult<Float64Array | Matrix>>;
  (
    A: MatrixLike,
    b: ComplexVectorLike | ComplexMatrixLike,
    options?: ginv.LstsqOptions & JobOptions,
  ): Promise<ginv.LstsqResult<ComplexMatrix>>;
  (
    A: MatrixLike,
    b: AnyVectorLike | EitherLike,
    options?: ginv.LstsqOptions & JobOptions,
  ): Promise<ginv.LstsqResult<Float64Array | Matrix | ComplexMatrix>>;
  (
    A: ComplexMatrixLike,
    b: AnyVectorLike | EitherLike,
    options?: ginv.LstsqOptions & JobOptions,
  ): Promise<ginv.LstsqResult<ComplexMatrix>>;
  (
    A: EitherLike,
    b: AnyVectorLike | EitherLike,
    options?: ginv.LstsqOptions & JobOptions,
  ): Promise<ginv.LstsqResult<Float64Array | Matrix | ComplexMatrix>>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  (
    A: MatrixLike,
    B: MatrixLike,
    options?: ginv.LstsqOptions & JobOptions,
  ): Promise<ginv.LstsqResult<Matrix>>;
}

/** `multiply`, as a promise. */
export interface PromisedMultiply {
  (A: MatrixLike, x: VectorLike, options?: JobOptions): Promise<Float64Array>;
  (A: SparseMatrix, B: SparseMatrix, options?: JobOptions): Promise<SparseMatrix>;
  (A: DenseLike, B: MatrixLike, options?: JobOptions): Promise<Matrix>;
  (A: MatrixLike, B: DenseLike, options?: JobOptions): Promise<Matrix>;
  (A: MatrixLike, B: MatrixLike, options?: JobOptions): Promise<Matrix | SparseMatrix>;
  (
    A: ComplexSparseMatrix,
    B: SparseMatrix | ComplexSparseMatrix,
    options?: JobOptions,
  ): Promise<ComplexSparseMatrix>;
  (A: SparseMatrix, B: ComplexSparseMatrix, options?: JobOptions): Promise<ComplexSparseMatrix>;
  (
    A: MatrixLike,
    B: ComplexDenseLike | ComplexVectorLike,
    options?: JobOptions,
  ): Promise<ComplexMatrix>;
  (A: DenseLike, B: ComplexMatrixLike, options?: JobOptions): Promise<ComplexMatrix>;
  (A: MatrixLike, B: EitherLike, options?: JobOptions): Promise<ginv.ResultMatrix>;
  (A: ComplexDenseLike, B: EitherLike, options?: JobOptions): Promise<ComplexMatrix>;
  (
    A: ComplexMatrixLike,
    B: DenseLike | ComplexDenseLike | AnyVectorLike,
    options?: JobOptions,
  ): Promise<ComplexMatrix>;
  (A: EitherLike, B: EitherLike, options?: JobOptions): Promise<ginv.ResultMatrix>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  (A: MatrixLike, B: MatrixLike, options?: JobOptions): Promise<Matrix | SparseMatrix>;
}

/** `transpose` or `adjoint`, as a promise. */
export interface PromisedTranspose {
  (A: SparseMatrix, options?: JobOptions): Promise<SparseMatrix>;
  (A: DenseLike | VectorLike, options?: JobOptions): Promise<Matrix>;
  (A: MatrixLike, options?: JobOptions): Promise<Matrix | SparseMatrix>;
  (A: ComplexSparseMatrix, options?: JobOptions): Promise<ComplexSparseMatrix>;
  (A: ComplexDenseLike | ComplexVectorLike, options?: JobOptions): Promise<ComplexMatrix>;
  (A: EitherLike, options?: JobOptions): Promise<ginv.ResultMatrix>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  (A: MatrixLike, options?: JobOptions): Promise<Matrix | SparseMatrix>;
}

/** The calls of `ginv`, with the same names and arguments, as promises. */
export interface Calls {
  readonly pinv: PromisedEither<ginv.FactorizeOptions, Matrix, ComplexMatrix>;
  readonly lstsq: PromisedLstsq;
  readonly pinvStack: Promised<typeof ginv.pinvStack>;
  readonly lstsqStack: PromisedLstsqStack;
  readonly penrose: (
    A: EitherLike,
    H: EitherLike,
    options?: JobOptions,
  ) => Promise<ginv.PenroseResiduals>;
  readonly multiply: PromisedMultiply;
  readonly transpose: PromisedTranspose;
  readonly adjoint: PromisedTranspose;
  readonly factorize: PromisedEither<
    ginv.FactorizeOptions,
    PooledFactorization,
    PooledComplexFactorization
  >;
  readonly minNormInverse: Promised<typeof ginv.minNormInverse>;
  readonly sparseInverse: Promised<typeof ginv.sparseInverse>;
  readonly regularizedPinv: PromisedEither<
    ginv.RegularizeOptions,
    ginv.RegularizedPinv,
    ginv.ComplexRegularizedPinv
  >;
  readonly fit: (data: ginv.FitData, options: ginv.FitOptions & JobOptions) => Promise<ginv.Fit>;
  readonly updatablePinv: Promised<typeof ginv.updatablePinv, PooledUpdatablePinv>;
  readonly lstsqAccumulator: (
    from?: ginv.LstsqAccumulator | ginv.SavedLstsq,
    options?: JobOptions,
  ) => Promise<PooledAccumulator>;
  readonly lstsqStream: PromisedStream;
  readonly greville: PromisedPreconditioner<ginv.GrevilleOptions, ginv.GrevillePreconditioner>;
  readonly minimalResidual: PromisedPreconditioner<
    ginv.MinimalResidualOptions,
    ginv.MinimalResidual
  >;
  readonly innerSor: PromisedPreconditioner<ginv.InnerSorOptions, ginv.InnerSor>;
  readonly diagonalScaling: PromisedPreconditioner<unknown, ginv.Preconditioner>;
  readonly baGmres: PromisedSolver<ginv.GmresOptions>;
  readonly abGmres: PromisedSolver<ginv.GmresOptions>;
  readonly cgls: PromisedSolver<ginv.IterativeOptions>;
  readonly lsqr: PromisedSolver<ginv.DampedOptions>;
  readonly lsmr: PromisedSolver<ginv.DampedOptions>;
  readonly minres: PromisedSolver<ginv.IterativeOptions>;
  readonly constrainedLstsq: (
    A: MatrixLike,
    b: VectorLike,
    options?: ginv.ConstrainedOptions & JobOptions,
  ) => Promise<ginv.ConstrainedResult>;
  readonly polyfit: (
    x: VectorLike,
    y: VectorLike,
    degree: number,
    options?: ginv.PolyfitOptions & JobOptions,
  ) => Promise<ginv.PolynomialFit>;
  readonly solveLp: Promised<typeof ginv.solveLp>;
  readonly readMatrix: PromisedReadMatrix;
  readonly readProblem: PromisedReadProblem;
  readonly readTable: PromisedReadTable;
  readonly readColumns: Promised<typeof ginv.readColumns>;
  readonly readMps: Promised<typeof ginv.readMps>;
  readonly writeMatrix: (
    path: string,
    M: Parameters<typeof ginv.writeMatrix>[1],
    options?: ginv.WriteOptions & JobOptions,
  ) => Promise<void>;
}

/** `Scripts` whose calls go to any free worker. Each worker has its own global and persistent variables. */
export interface PooledScripts {
  call<Outputs extends unknown[] = unknown[]>(
    name: string,
    args: readonly unknown[],
    options: CallOptions & JobOptions & { readonly outputs: number },
  ): Promise<Outputs>;
  call<Output = unknown>(
    name: string,
    args?: readonly unknown[],
    options?: CallOptions & JobOptions,
  ): Promise<Output>;
  run<Workspace = Record<string, unknown>>(
    source: string,
    variables?: object,
    options?: OutputOptions & JobOptions,
  ): Promise<Workspace>;
}

/** What a pool offers. A cluster runs no scripts, since its workers must not run a client's code. */
export interface PoolCalls extends Calls {
  /** `loadScripts` of `ginv/scripts`. */
  readonly loadScripts: (folders?: string | readonly string[]) => Promise<PooledScripts>;
}

/** Worker threads and their queue. An idle pool does not keep the process alive. */
export interface Pool extends PoolCalls {
  readonly workers: number;
  /** Jobs in a worker now, including cancelled ones that have yet to stop. */
  readonly running: number;
  /** Jobs that wait for a worker. */
  readonly queued: number;
  /** Refuses new calls, and ends the workers when their jobs are done or, with `force`, at once. */
  close(options?: { readonly force?: boolean }): Promise<void>;
}
