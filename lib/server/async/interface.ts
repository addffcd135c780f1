// The library's calls as a pool offers them.
import type * as ginv from '../../index';
import type { DenseLike, Matrix, MatrixLike, SparseMatrix, VectorLike } from '../../index';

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
  nullSpace(options?: JobOptions): Promise<Matrix>;
  pinv(options?: JobOptions): Promise<Matrix>;
}

/** A preconditioner that stays in a worker, and serves the solvers of its pool. */
export type PooledPreconditioner<Kind extends ginv.Preconditioner = ginv.Preconditioner> = Pooled &
  Omit<Kind, 'apply' | 'normal'> & {
    apply(r: VectorLike, options?: JobOptions): Promise<Float64Array>;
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

/** An iterative solver, as a promise. */
export type PromisedSolver<Options> = (
  A: MatrixLike,
  b: VectorLike,
  options?: Omit<Options, 'preconditioner'> &
    JobOptions & { readonly preconditioner?: PooledPreconditioner },
) => Promise<ginv.IterativeResult>;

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
}

/** `multiply`, as a promise. */
export interface PromisedMultiply {
  (A: MatrixLike, x: VectorLike, options?: JobOptions): Promise<Float64Array>;
  (A: SparseMatrix, B: SparseMatrix, options?: JobOptions): Promise<SparseMatrix>;
  (A: DenseLike, B: MatrixLike, options?: JobOptions): Promise<Matrix>;
  (A: MatrixLike, B: DenseLike, options?: JobOptions): Promise<Matrix>;
  (A: MatrixLike, B: MatrixLike, options?: JobOptions): Promise<Matrix | SparseMatrix>;
}

/** `transpose` or `adjoint`, as a promise. */
export interface PromisedTranspose {
  (A: SparseMatrix, options?: JobOptions): Promise<SparseMatrix>;
  (A: DenseLike | VectorLike, options?: JobOptions): Promise<Matrix>;
  (A: MatrixLike, options?: JobOptions): Promise<Matrix | SparseMatrix>;
}

/** The calls of `ginv`, with the same names and arguments, as promises. */
export interface Calls {
  readonly pinv: Promised<typeof ginv.pinv>;
  readonly lstsq: PromisedLstsq;
  readonly pinvStack: Promised<typeof ginv.pinvStack>;
  readonly lstsqStack: (
    stack: ginv.Stack,
    b: VectorLike,
    options?: ginv.StackOptions & JobOptions,
  ) => Promise<ginv.LstsqStackResult>;
  readonly penrose: (
    A: MatrixLike,
    H: MatrixLike,
    options?: JobOptions,
  ) => Promise<ginv.PenroseResiduals>;
  readonly multiply: PromisedMultiply;
  readonly transpose: PromisedTranspose;
  readonly adjoint: PromisedTranspose;
  readonly factorize: Promised<typeof ginv.factorize, PooledFactorization>;
  readonly minNormInverse: Promised<typeof ginv.minNormInverse>;
  readonly sparseInverse: Promised<typeof ginv.sparseInverse>;
  readonly regularizedPinv: Promised<typeof ginv.regularizedPinv>;
  readonly fit: (data: ginv.FitData, options: ginv.FitOptions & JobOptions) => Promise<ginv.Fit>;
  readonly updatablePinv: Promised<typeof ginv.updatablePinv, PooledUpdatablePinv>;
  readonly lstsqAccumulator: (
    from?: ginv.LstsqAccumulator | ginv.SavedLstsq,
    options?: JobOptions,
  ) => Promise<PooledAccumulator>;
  readonly lstsqStream: PromisedStream;
  readonly greville: Promised<
    typeof ginv.greville,
    PooledPreconditioner<ginv.GrevillePreconditioner>
  >;
  readonly minimalResidual: Promised<
    typeof ginv.minimalResidual,
    PooledPreconditioner<ginv.MinimalResidual>
  >;
  readonly innerSor: Promised<typeof ginv.innerSor, PooledPreconditioner<ginv.InnerSor>>;
  readonly diagonalScaling: (A: MatrixLike, options?: JobOptions) => Promise<PooledPreconditioner>;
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
  readonly readMatrix: Promised<typeof ginv.readMatrix>;
  readonly readProblem: Promised<typeof ginv.readProblem>;
  readonly readTable: Promised<typeof ginv.readTable>;
  readonly readColumns: Promised<typeof ginv.readColumns>;
  readonly readMps: Promised<typeof ginv.readMps>;
  readonly writeMatrix: (
    path: string,
    M: Parameters<typeof ginv.writeMatrix>[1],
    options?: ginv.WriteOptions & JobOptions,
  ) => Promise<void>;
}

/** Worker threads and their queue. An idle pool does not keep the process alive. */
export interface Pool extends Calls {
  readonly workers: number;
  /** Jobs in a worker now, including cancelled ones that have yet to stop. */
  readonly running: number;
  /** Jobs that wait for a worker. */
  readonly queued: number;
  /** Refuses new calls, and ends the workers when their jobs are done or, with `force`, at once. */
  close(options?: { readonly force?: boolean }): Promise<void>;
}
