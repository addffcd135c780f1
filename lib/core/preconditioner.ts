import { ComplexMatrix } from './complex/matrix';
import type { AnyVectorLike } from './complex/vector';
import type { VectorLike } from './matrix';

/**
 * An approximate generalized inverse B of an m×n matrix A, built once for any number of solves.
 * With `out` given, which must not be the input, the products allocate nothing.
 */
export interface Preconditioner {
  /** n */
  readonly rows: number;
  /** m */
  readonly cols: number;
  /** out ← B·r */
  apply(r: VectorLike, out?: Float64Array): Float64Array;
  /** B's range lies in the row space of A, so a solution built from it has minimum norm. */
  readonly keepsRowSpace: boolean;
  /** Present when B is made of a symmetric positive definite M, as `cgls`, `lsqr` and `lsmr` need. */
  readonly normal?: NormalFactor;
  /** The product with A that is symmetric, as `minres` needs. */
  readonly symmetricProduct?: 'BA' | 'AB';
}

/**
 * A complex B, whose vectors are n×1 matrices. `Kind` is its real counterpart, in which the adjoint
 * takes the place of the transpose, and Hermitian that of symmetric.
 */
export type ComplexPreconditioner<Kind extends Preconditioner = Preconditioner> = Omit<
  Kind,
  'apply' | 'normal'
> & {
  readonly complex: true;
  /** out ← B·r */
  apply(r: AnyVectorLike, out?: ComplexMatrix): ComplexMatrix;
  readonly normal?: NormalFactor<ComplexMatrix>;
};

/** A real or a complex preconditioner. */
export type AnyPreconditioner<Kind extends Preconditioner = Preconditioner> =
  Kind | ComplexPreconditioner<Kind>;

export interface NormalFactor<Vector = Float64Array> {
  /** `columns`: M ≈ (AᵀA)⁻¹ and B = M·Aᵀ. `rows`: M ≈ (AAᵀ)⁻¹ and B = Aᵀ·M. */
  readonly side: 'columns' | 'rows';
  /** out ← M·s, up to a fixed positive factor. */
  apply(s: Vector, out: Vector): void;
}

const builtIn = new WeakSet<AnyPreconditioner['apply']>();

/** Records that applying this preconditioner runs none of the caller's code. */
export function markBuiltIn(preconditioner: AnyPreconditioner): AnyPreconditioner {
  builtIn.add(preconditioner.apply);
  return preconditioner;
}

export function isBuiltIn({ apply }: AnyPreconditioner): boolean {
  return builtIn.has(apply);
}
