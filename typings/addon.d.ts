import type { Block } from '../lib/core/block';
import type { Op } from '../lib/core/op';
import type { CompressedColumns } from '../lib/core/sparse-matrix';

/** What native/ exports. Kernels work in place and check every length and index they are given. */
export interface Addon extends Runtime, Kernels {
  /** Those that are templates over the scalar, on complex entries. A `number` stays real. */
  readonly complex: Kernels;
}

export interface Kernels
  extends
    Blas,
    Lu,
    Cholesky,
    Pages,
    Qr,
    ThinQr,
    Small,
    Svd,
    Spectrum,
    Condition,
    Splitting,
    Rearrange,
    Doubled,
    Sparse,
    SparseAlgebra,
    Relaxation,
    SuiteSparseQr,
    Cholmod,
    CholmodFactor,
    GramCholesky,
    SparseLines,
    NormalCholesky,
    DoubledVectors,
    DoubledLu,
    InteriorPoint,
    Ordering,
    Umfpack,
    SparseTriangular,
    Accumulators,
    Tridiagonal,
    Krylov,
    Reading,
    Swaps {}

type Side = 'L' | 'R';
type Triangle = 'U' | 'L';

/** blas.cpp */
interface Blas {
  /** C ← α·op(A)·op(B) + β·C */
  gemm(alpha: number, A: Block, opA: Op, B: Block, opB: Op, beta: number, C: Block): void;
  /** C ← C + α·op(A)·op(A)ᵀ, in the upper triangle. */
  syrk(alpha: number, A: Block, op: Op, C: Block): void;
  /** X ← op(T)⁻¹X. A lower triangle has a unit diagonal, which is not read. */
  trsm(T: Block, triangle: Triangle, op: Op, X: Block): void;
  /** Y ← Y + αX */
  axpy(alpha: number, X: Block, Y: Block): void;
  columnNorms(A: Block, norms: Float64Array): void;
  frobenius(A: Block, part: 'whole' | 'upper'): number;
}

/** lu.cpp. A number returned is LAPACK's INFO: positive at an exactly zero pivot. */
interface Lu {
  getrf(A: Block, pivots: Int32Array): number;
  getrs(LU: Block, pivots: Int32Array, op: Op, X: Block): void;
  getri(LU: Block, pivots: Int32Array): number;
  trtri(T: Block, triangle: Triangle): number;
}

/** cholesky.cpp */
interface Cholesky {
  /** Returns INFO: positive at a pivot that is not. */
  potrf(A: Block): number;
  /** Returns the number of pivots above `small`. */
  pstrf(A: Block, small: number, order: Int32Array): number;
}

/** pages.cpp */
interface Pages {
  preferHugePages(fresh: Float64Array): void;
}

/** qr.cpp */
interface Qr {
  geqrt(A: Block, T: Block): void;
  geqp3(A: Block, order: Int32Array, tau: Float64Array): void;
  /** T from the scalars τ of the reflectors V. */
  larft(V: Block, tau: Float64Array, T: Block): void;
  gemqrt(V: Block, T: Block, side: Side, op: Op, X: Block): void;
  /** The QR of [R; B] for an upper triangular R. The reflectors replace B. */
  tpqrt(R: Block, B: Block, T: Block): void;
  tpmqrt(V: Block, T: Block, side: Side, op: Op, X: Block): void;
}

/** The rows and columns of [op(A) B], the rows of a block, and the number of segments. */
type ThinLayout = [rows: number, cols: number, height: number, segments: number];

/** thin-qr.cpp: see lib/kernels/dense/thin-qr.ts. */
interface ThinQr {
  /** `peaks` gets two numbers for each segment. With an empty `stored`, Q is dropped. */
  thinQr(
    ...args: [
      ...ThinLayout,
      A: Block,
      op: Op,
      B: Block,
      stack: Block,
      peaks: Float64Array,
      stored: Float64Array,
    ]
  ): void;
  /** op(tall) ← Q·stacked, or stacked ← Qᵀ·tall. */
  thinProduct(
    ...args: [
      ...ThinLayout,
      stored: Float64Array,
      way: 'expand' | 'reduce',
      stacked: Block,
      tall: Block,
      op: Op,
    ]
  ): void;
}

/** small.cpp: see lib/kernels/dense/small.ts. */
interface Small {
  solveSmall(
    count: number,
    rows: number,
    cols: number,
    rightHandSides: number,
    tol: number,
    rtol: number,
    size: number,
    precision: number,
    A: Float64Array,
    B: Float64Array,
    X: Float64Array,
    findings: Float64Array,
  ): void;
}

/** bidiagonal.cpp. An upper bidiagonal matrix is its diagonal d and superdiagonal e; they are kept. */
interface Svd {
  gebrd(A: Block, d: Float64Array, e: Float64Array, tauQ: Float64Array, tauP: Float64Array): void;
  /** QR iteration. U and Vt come as the identity, or 0×0 for the values alone. Returns INFO. */
  bdsqr(d: Float64Array, e: Float64Array, values: Float64Array, U: Block, Vt: Block): number;
  /** Divide and conquer. Returns INFO. */
  bdsdc(d: Float64Array, e: Float64Array, U: Block, Vt: Block): number;
  /** X ← op(B)†X without forming singular vectors. Returns the rank used, or −1 on failure. */
  lalsd(d: Float64Array, e: Float64Array, op: Op, relativeCut: number, X: Block): number;
}

/** svd-eigen.cpp. All return INFO. */
interface Spectrum {
  /** U and Vt are full, thin, or 0×0 for the values alone. `byQrIteration` calls dgesvd instead. */
  gesdd(A: Block, values: Float64Array, U: Block, Vt: Block, byQrIteration: boolean): number;
  /** From the upper triangle. The vectors replace A. */
  syevd(A: Block, values: Float64Array, withVectors: boolean): number;
  /** The values are complex for either scalar. The left and right vectors are n×n, or 0×0 for none. */
  geevx(
    A: Block,
    balancing: 'balance' | 'nobalance',
    values: Float64Array,
    W: Block,
    V: Block,
  ): number;
  /** The same for a pencil, whose values are α/β. β has A's scalar. */
  ggev(A: Block, B: Block, alpha: Float64Array, beta: Float64Array, W: Block, V: Block): number;
}

/** condition.cpp. `norm` is the 1-norm of the matrix that was factored, and R is upper triangular. */
interface Condition {
  gecon(LU: Block, norm: number): number;
  pocon(R: Block, norm: number): number;
  trcon(R: Block, op: Op): number;
}

/** rearrange.cpp */
interface Rearrange {
  /** With 'upper', what lies below the diagonal becomes zero. */
  copy(from: Block, to: Block, part: 'whole' | 'upper'): void;
  transpose(from: Block, to: Block, diagonal: 'transpose' | 'adjoint' | 'reversed'): void;
  antitransposeUpper(R: Block): void;
  /** Both triangles become `upper` times the upper plus 1 − `upper` times the lower. */
  symmetrize(A: Block, upper: number): void;
  /** to[i, :] ← from[rows[i], :] */
  gatherRows(from: Block, to: Block, rows: Int32Array): void;
  /** to[rows[i], :] ← from[i, :] */
  scatterRows(from: Block, to: Block, rows: Int32Array): void;
  swapColumns(A: Block, j: number, k: number): void;
  swapRows(A: Block, i: number, k: number): void;
  /** S[i mod S.rows, j mod S.cols] += uᵢ·aᵢⱼ·vⱼ */
  fold(A: Block, u: Float64Array, v: Float64Array, S: Block): void;
  /** peaks.cpp: the largest magnitude in each row and column. `rows` must come as zeros. */
  densePeaks(A: Block, rows: Float64Array, columns: Float64Array): void;
}

type Residual<Operand> = (
  A: Operand,
  op: Op,
  x: Float64Array,
  b: Float64Array,
  r: Float64Array,
  out: Float64Array,
) => void;

/** doubled.cpp: out ← b − r − op(A)·x, rounded once. */
interface Doubled {
  denseResidual: Residual<Block>;
  sparseResidual: Residual<CompressedColumns>;
}

/** sparse.cpp. R = [R₁₁ R₁₂] is upper trapezoidal, with R₁₁ square. */
interface Sparse {
  /** Y ← Y + α·op(A)·X */
  sparseProduct(alpha: number, A: CompressedColumns, op: Op, X: Block, Y: Block): void;
  /** X ← op(R₁₁)⁻¹X */
  sparseUpperSolve(R: CompressedColumns, op: Op, X: Block): void;
  /** X ← op(Q)·X for Q = ∏(I − τⱼhⱼhⱼᵀ) */
  sparseReflect(H: CompressedColumns, tau: Float64Array, op: Op, X: Block): void;
}

export interface CholeskyHandle {
  readonly opaque: unique symbol;
}

/** What is factored: a symmetric A, from its upper triangle, or A·Aᵀ. */
type CholeskyForm = 'symmetric' | 'gram';

/** cholmod.cpp */
interface Cholmod {
  cholmodAnalyze(
    mostBytes: number,
    pattern: CompressedColumns,
    form: CholeskyForm,
  ): { handle: CholeskyHandle; entries: number; order: Int32Array } | undefined;
  /** False when the matrix plus shift·I is not positive definite. */
  cholmodFactorize(handle: CholeskyHandle, values: Float64Array, shift: number): boolean;
  cholmodSolve(handle: CholeskyHandle, X: Block): void;
  cholmodPivots(handle: CholeskyHandle, pivots: Float64Array): void;
  cholmodRelease(handle: CholeskyHandle): void;
}

/** cholmod-factor.cpp: as above, but without reordering. */
interface CholmodFactor {
  cholmodCount(
    mostBytes: number,
    pattern: CompressedColumns,
    form: CholeskyForm,
  ): number | undefined;
  /** The columns of L that come before the first pivot that is not positive. */
  cholmodFactor(A: CompressedColumns): CompressedColumns;
}

/** lines.cpp. What is written to must come as zeros. */
interface SparseLines {
  sparseRowCounts(A: CompressedColumns, counts: Int32Array): void;
  /** The largest magnitude in each row and column. */
  sparsePeaks(A: CompressedColumns, rows: Float64Array, columns: Float64Array): void;
  sparseScatter(A: CompressedColumns, dense: Block): void;
  sparseTranspose(
    A: CompressedColumns,
    colPtr: Int32Array,
    rowIndex: Int32Array,
    values: Float64Array,
  ): void;
}

/** gram.cpp: see lib/kernels/sparse/gram-cholesky.ts. A result is missing when room runs out. */
interface GramCholesky {
  gramForm(
    A: CompressedColumns,
    mostEntries: number,
    diagonal: Float64Array,
  ): { handle: CholeskyHandle; entries: number } | undefined;
  gramOrder(
    mostBytes: number,
    handle: CholeskyHandle,
    layout: 'full' | 'sparse',
  ): { entries: number; flops: number } | undefined;
  gramFactorize(handle: CholeskyHandle, diagonal: Float64Array): number;
  gramSolve(handle: CholeskyHandle, X: Block): void;
  gramRelease(handle: CholeskyHandle): void;
}

/** normal-cholesky.cpp: see lib/kernels/sparse/normal-cholesky.ts. */
interface NormalCholesky {
  normalAnalyze(A: CompressedColumns): { handle: CholeskyHandle; entries: number };
  normalFactorize(
    handle: CholeskyHandle,
    theta: Float64Array,
    omitted: Float64Array,
    shift: number,
    floor: number,
  ): number;
  normalSolve(
    handle: CholeskyHandle,
    part: 'L' | 'U' | 'B',
    b: Float64Array,
    x: Float64Array,
  ): void;
  normalRelease(handle: CholeskyHandle): void;
}

/** The high parts of a vector in doubled precision, and its low parts. */
type Parts = [high: Float64Array, low: Float64Array];

/** doubled-vectors.cpp: see lib/kernels/doubled.ts. */
interface DoubledVectors {
  doubledAddScaled(length: number, ...terms: [...y: Parts, alpha: number, ...x: Parts]): void;
  doubledAddProduct(
    A: CompressedColumns,
    op: Op,
    sign: number,
    ...vectors: [...x: Parts, ...y: Parts, terms: Float64Array]
  ): void;
  doubledDot(c: Float64Array, ...x: Parts): number;
}

export type DoubledLuHandle = { readonly opaque: 'doubled LU' };

/** doubled-lu.cpp: see lib/kernels/sparse/doubled-lu.ts. */
interface DoubledLu {
  doubledLu(
    A: CompressedColumns,
    order: Int32Array,
    diagonalShare: number,
    negligible: number,
    mostWork: number,
    mostBytes: number,
  ): { handle: DoubledLuHandle; skipped: Int32Array } | undefined;
  doubledLuSolve(handle: DoubledLuHandle, ...vectors: [...b: Parts, ...x: Parts]): void;
  doubledLuRelease(handle: DoubledLuHandle): void;
}

/** interior-point.cpp and scaling.cpp: see lib/kernels/interior-point.ts. */
interface InteriorPoint {
  lineSizes(A: CompressedColumns, rows: Float64Array, columns: Float64Array): number;
  geometricFactors(
    A: CompressedColumns,
    passes: number,
    row: Float64Array,
    column: Float64Array,
  ): void;
  largestMagnitude(x: Float64Array): number;
  entryProducts(
    shift: number,
    alpha: number,
    x: Float64Array,
    y: Float64Array,
    beta: number,
    z: Float64Array,
  ): void;
  addQuotients(alpha: number, x: Float64Array, y: Float64Array, z: Float64Array): void;
  complementaryStep(
    targets: Float64Array,
    x: Float64Array,
    z: Float64Array,
    dx: Float64Array,
    dz: Float64Array,
  ): void;
  stepToBoundary(x: Float64Array, dx: Float64Array): number;
  pullProducts(
    targets: Float64Array,
    x: Float64Array,
    dx: Float64Array,
    primalStep: number,
    z: Float64Array,
    dz: Float64Array,
    dualStep: number,
    low: number,
    high: number,
  ): void;
  proximalInverse(x: Float64Array, proximal: number, weights: Float64Array): void;
}

/** ordering.cpp */
interface Ordering {
  amd(A: CompressedColumns, dense: number, aggressive: boolean): Int32Array;
  /** An order for the columns of A, from Aᵀ. */
  colamd(At: CompressedColumns): Int32Array;
}

/** A[rowOrder, columnOrder] = L·U. Both diagonals are stored, even where U's is zero. */
export interface SparseLu {
  /** L by rows: its transpose, not conjugated. */
  readonly Lt: CompressedColumns;
  readonly U: CompressedColumns;
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
}

/** AMD's order of A + Aᵀ, COLAMD's, or none: 'fixed' moves only columns that take no pivot. */
export type LuOrdering = 'amd' | 'colamd' | 'fixed';

/** umfpack.cpp. Nothing comes back beyond `mostEntries`. */
interface Umfpack {
  umfpack(
    A: CompressedColumns,
    ordering: LuOrdering,
    threshold: number,
    mostEntries: number,
  ): SparseLu | undefined;
}

/** triangular.cpp. Nothing comes back beyond `mostEntries`. */
interface SparseTriangular {
  /** [−R₁₁⁻¹R₁₂; I] for an upper trapezoidal R = [R₁₁ R₁₂]. */
  sparseNullBasis(R: CompressedColumns, mostEntries: number): CompressedColumns | undefined;
  /** T⁻¹B */
  sparseTriangularSolve(
    T: CompressedColumns,
    triangle: Triangle,
    B: CompressedColumns,
    mostEntries: number,
  ): CompressedColumns | undefined;
}

/** symmetric.cpp and frontal-aasen.cpp */
interface Tridiagonal {
  /** The offset of an entry that differs from its mirror image by more than `slack`, or −1. */
  findAsymmetry(A: Block, slack: number): number;
  sytrfAa(A: Block, pivots: Int32Array): void;
  sytrd(A: Block, tau: Float64Array): void;
  /** Fills `order`, d and e. Returns L with its rows in A's numbering, not sorted. */
  frontalAasen(
    A: CompressedColumns,
    level: Int32Array,
    threshold: number,
    noise: number,
    order: Int32Array,
    d: Float64Array,
    e: Float64Array,
  ): CompressedColumns;
}

type Columns = [start: Int32Array, length: Int32Array, index: Int32Array, value: Float64Array];
type Scattered = [dense: Float64Array, list: Int32Array, isListed: Int32Array, count: number];

/** accumulator.cpp. Each returns the new count of the vector that it changes. */
interface Accumulators {
  /** y ← y + α·C·x, for the arguments α, C, x, y. */
  combineColumns(...args: [number, ...Columns, ...Scattered, ...Scattered]): number;
  /** For U, the order of its columns, their 1/‖uⱼ‖², the vector, and room for the products. */
  projectInTurn(
    ...args: [...Columns, Int32Array, Float64Array, ...Scattered, Float64Array]
  ): number;
}

/** sketch.cpp, swaps.cpp */
interface Swaps {
  /** Y ← op(A)·Wᵀ */
  sparseSketch(A: Block, op: Op, W: CompressedColumns, Y: Block): void;
  eliminateWithPeaks(X: Block, u: Float64Array, j: number, peaks: Float64Array): void;
  signsAndNorms(H: Block, S: Block, norms: Float64Array): void;
  normChanges(
    H: Block,
    X: Block,
    j: number,
    changes: Float64Array,
    norms: Float64Array,
    slopes: Float64Array,
  ): void;
  symmetricNormChanges(
    H: Block,
    X: Block,
    j: number,
    changes: Float64Array,
    norms: Float64Array,
    slopes: Float64Array,
    S: Block,
    SX: Block,
  ): void;
}

/** spqr.cpp */
interface SuiteSparseQr {
  spqr(
    mostBytes: number,
    A: CompressedColumns,
    dropTolerance: number,
    ordering: 'amd' | 'natural' | 'fixed',
  ):
    | undefined
    | {
        R: CompressedColumns;
        H: CompressedColumns;
        tau: Float64Array;
        columnOrder: Int32Array;
        /** Row i of A is row `rowPlaces[i]` of H. */
        rowPlaces: Int32Array;
        /** The Frobenius norm of what was dropped. */
        dropped: number;
      };
}

/** runtime.cpp */
interface Runtime {
  /** What this thread's kernels throw. */
  setErrorClass(type: new (code: 'ERR_NATIVE' | 'ERR_TOO_LARGE', message: string) => Error): void;
  /** What this thread's native objects hold. */
  handleBytes(): number;
  cpuFeatures(): { intel: boolean; avx2: boolean; avx512: boolean };
  /**
   * Caps the threads and moves to `core` (or stays, for ''). Only a process's first call acts.
   * False if the address space has no room for OpenBLAS's buffer.
   */
  configure(cpus: number, core: string): boolean;
  /** Waits for the kernels that other threads are running. */
  setThreads(threads: number): void;
  /** While any thread is marked, the BLAS runs on one thread, unless the user has set the count. */
  markPoolJob(isRunning: boolean): void;
  runtimeInfo(): { blas: string; blasCore: string; threads: number; suiteSparse: string };
  /** The check that follows a change of core. */
  coreIsSound(): boolean;
}

/** splitting.cpp */
interface Splitting {
  halpernStep(
    Z: Block,
    X: Block,
    anchor: Block,
    beta: number,
    t: number,
    parts: 'rows' | 'entries',
  ): number;
}

/** algebra.cpp. A result is missing when it would have more entries than allowed. */
interface SparseAlgebra {
  /** A·B, without the entries under `dropTol` times the 2-norm of their column. */
  multiplySparse(
    A: CompressedColumns,
    B: CompressedColumns,
    dropTol: number,
    mostEntries: number,
  ): CompressedColumns | undefined;
  /** A + B·diag(weights) */
  addSparse(
    A: CompressedColumns,
    B: CompressedColumns,
    weights: Float64Array,
    mostEntries: number,
  ): CompressedColumns | undefined;
}

type Sweep = (
  A: CompressedColumns,
  weights: Float64Array,
  omega: number,
  sweeps: number,
  c: Float64Array,
  z: Float64Array,
) => void;

/** relaxation.cpp: SOR on AᵀAz = Aᵀc, which turns c into the residual, and on AAᵀu = c, z = Aᵀu. */
interface Relaxation {
  sweepColumns: Sweep;
  sweepRows: Sweep;
}

/** krylov.cpp. Where β = 0, y is not read. */
interface Krylov {
  /** y ← α·L·x + β·y for the rows of L in slices. Returns ‖y‖². */
  slicedProduct(
    columns: Int32Array,
    starts: Int32Array,
    rowIndex: Int32Array,
    values: Float64Array,
    alpha: number,
    x: Float64Array,
    beta: number,
    y: Float64Array,
  ): number;
  innerProduct(x: Float64Array, y: Float64Array): number;
  /** y ← αx + βy */
  axpby(alpha: number, x: Float64Array, beta: number, y: Float64Array): void;
  /** w ← a·u + b·v + c·w, then x ← x + step·w */
  recurAndStep(
    a: number,
    u: Float64Array,
    b: number,
    v: Float64Array,
    c: number,
    w: Float64Array,
    step: number,
    x: Float64Array,
  ): void;
  /** w ← w + α·V·h, or for the adjoint h ← α·Vᵀw. V has `cols` columns, and h starts at `first`. */
  panelProduct(
    V: Float64Array,
    cols: number,
    op: Op,
    alpha: number,
    h: Float64Array,
    first: number,
    w: Float64Array,
  ): void;
  /** x ← R⁻¹x, for an upper triangle packed by columns. */
  tpsv(order: number, R: Float64Array, x: Float64Array): void;
}

/** text.cpp and triplets.cpp */
interface Reading {
  /** Fills rows of the block from plain lines of text, and returns how many. */
  scanRows(
    text: Buffer,
    cursor: Int32Array,
    slots: Int32Array,
    block: Block,
    spans: Int32Array,
    delimiter: string,
    decimal: string,
    thousands: string,
    allowsQuotes: boolean,
    refusesLeadingZeros: boolean,
    allowsMissing: boolean,
    stopWords: string,
  ): number;
  /** Fills the last three arrays, and returns the number of entries that they hold. */
  compressTriplets(
    count: number,
    cols: number,
    i: Int32Array,
    j: Int32Array,
    entries: Float64Array,
    colPtr: Int32Array,
    rowIndex: Int32Array,
    values: Float64Array,
  ): number;
}
