import {
  ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
  type NotAny,
} from '../../core/complex/matrix';
import type { AnyVectorLike } from '../../core/complex/vector';
import { timesPowerOfTwo } from '../../core/floating-point';
import type { Matrix, MatrixLike, VectorLike } from '../../core/matrix';
import { fromSvd } from '../../direct/dense/svd';
import { rescale } from '../../kernels/scaling';
import { unscaledPinv } from '../../solve/pinv';
import { solveFor } from '../../solve/right-hand-side';
import { Chooser, type Decision, type Rule } from './choose';
import { filtered, type FilteredSolution } from './filtered-solution';
import { LAMBDA_PER_CUT } from './minimal-pseudoinverse';
import { checkRegularizeOptions, type FilterOptions, type RegularizeOptions } from './options';
import { type Spectrum, spectrumOf } from './scaled-svd';

/** The points (λ, β, γ) by rising λ, with β = ‖Ã − A‖²_F and γ = ‖Ã†‖²_F. */
export interface BalanceCurve {
  readonly lambda: Float64Array;
  readonly beta: Float64Array;
  readonly gamma: Float64Array;
  /** The index of the point that this result stands on. */
  readonly chosen: number;
}

/** The pseudoinverse of a matrix Ã near A, chosen to be small. */
export interface RegularizedPinv {
  readonly rank: number;
  /** It goes with the fourth power of A, so for a very large or small A it is Infinity or 0. */
  readonly lambda: number;
  /** The Frobenius norm of A's error: as given, as inferred, or else ‖Ã − A‖_F. */
  readonly noise: number;
  /** What decided λ. */
  readonly rule: Rule;
  readonly singularValues: Float64Array;
  readonly curve: BalanceCurve;
  /** H·b, without forming H. It guards against noise in A only: for a noisy b, use `solve`. */
  apply(b: VectorLike): Float64Array;
  apply(B: MatrixLike): Matrix;
  /** Generic, so that an implementation for real b alone still has this type. */
  apply<B extends ComplexVectorLike | ComplexMatrixLike, X extends ComplexMatrix = ComplexMatrix>(
    b: NotAny<B>,
  ): X;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  apply(B: MatrixLike): Matrix;
  /** H as a dense matrix. */
  toMatrix(): Matrix;
  /** Another choice on the same SVD. */
  with(options?: RegularizeOptions): RegularizedPinv;
  /** For noise in b instead: a filtered solution on the same SVD, whatever was chosen for A. */
  solve(b: VectorLike, options?: FilterOptions): FilteredSolution;
  solve<B extends ComplexVectorLike | ComplexMatrix, X extends ComplexMatrix = ComplexMatrix>(
    b: NotAny<B>,
    options?: FilterOptions,
  ): FilteredSolution<X>;
  /** @hidden `ReturnType` and `Parameters` read the last signature. */
  solve(b: VectorLike, options?: FilterOptions): FilteredSolution;
}

/** The same for a complex A. All that it gives is complex, and a vector is one column. */
export interface ComplexRegularizedPinv extends Omit<
  RegularizedPinv,
  'apply' | 'toMatrix' | 'with' | 'solve'
> {
  /** @hidden The same as for a real A, so that it can be called on an object of either type. */
  apply<B extends ComplexVectorLike | ComplexMatrixLike, X extends ComplexMatrix = ComplexMatrix>(
    b: NotAny<B>,
  ): X;
  apply(b: AnyVectorLike | MatrixLike | ComplexMatrixLike): ComplexMatrix;
  toMatrix(): ComplexMatrix;
  with(options?: RegularizeOptions): ComplexRegularizedPinv;
  /** @hidden The same as for a real A, so that it can be called on an object of either type. */
  solve<B extends ComplexVectorLike | ComplexMatrix, X extends ComplexMatrix = ComplexMatrix>(
    b: NotAny<B>,
    options?: FilterOptions,
  ): FilteredSolution<X>;
  solve(b: AnyVectorLike, options?: FilterOptions): FilteredSolution<ComplexMatrix>;
}

type Either = RegularizedPinv | ComplexRegularizedPinv;

/** A `RegularizedPinv` as plain data, which can pass between threads. */
export interface RegularizedPinvData {
  readonly spectrum: Spectrum;
  readonly options: RegularizeOptions;
  readonly decision: Decision;
}

/** A stable pseudoinverse of a noisy A, and by `solve` a stable solution for a noisy b. */
export function regularizedPinv(A: MatrixLike, options?: RegularizeOptions): RegularizedPinv;
export function regularizedPinv(
  A: ComplexMatrixLike,
  options?: RegularizeOptions,
): ComplexRegularizedPinv;
export function regularizedPinv(
  A: MatrixLike | ComplexMatrixLike,
  options?: RegularizeOptions,
): RegularizedPinv | ComplexRegularizedPinv;
/** @hidden `ReturnType` and `Parameters` read the last signature. */
export function regularizedPinv(A: MatrixLike, options?: RegularizeOptions): RegularizedPinv;
export function regularizedPinv(A: unknown, options: RegularizeOptions = {}): Either {
  return toRegularizedPinv(findRegularizedPinv(A, options));
}

export function findRegularizedPinv(
  A: unknown,
  options: RegularizeOptions = {},
): RegularizedPinvData {
  checkRegularizeOptions(options);
  return choose(spectrumOf(A), options);
}

/** One for each spectrum, since it keeps the balance curve once that is worked out. */
const choosers = new WeakMap<Spectrum, Chooser>();

function chooserOf(spectrum: Spectrum): Chooser {
  const { rho, U, V } = spectrum;
  const chooser = choosers.get(spectrum) ?? new Chooser(rho, U.rows, V.rows);
  choosers.set(spectrum, chooser);
  return chooser;
}

function choose(spectrum: Spectrum, options: RegularizeOptions): RegularizedPinvData {
  return { spectrum, options, decision: decide(spectrum, options) };
}

function decide(spectrum: Spectrum, { noise, lambda, criterion }: RegularizeOptions): Decision {
  const { exponent } = spectrum;
  const chooser = chooserOf(spectrum);
  if (noise !== undefined)
    return { ...chooser.forNoise(timesPowerOfTwo(noise, -exponent)), rule: 'noise' };
  if (lambda !== undefined)
    return {
      ...chooser.at(timesPowerOfTwo((lambda / LAMBDA_PER_CUT) ** 0.25, -exponent)),
      rule: 'lambda',
    };
  return criterion === 'max-balance' ? chooser.balanced() : chooser.automatic();
}

export function toRegularizedPinv({ spectrum, options, decision }: RegularizedPinvData): Either {
  const { U, V, exponent } = spectrum;
  const chooser = chooserOf(spectrum);
  const { rank, rule } = decision;
  const nearby = fromSvd({ U, sigma: chooser.inverseValues(decision).map((w) => 1 / w), V }, rank);
  const point = { ...decision, ...chooser.measure(decision) };
  const lambdaAt = (cut: number): number =>
    timesPowerOfTwo(LAMBDA_PER_CUT * cut ** 4, 4 * exponent);
  let curve: BalanceCurve | undefined;

  return {
    rank,
    lambda: options.lambda ?? lambdaAt(decision.cut),
    noise: options.noise ?? timesPowerOfTwo(decision.noise ?? Math.sqrt(point.beta), exponent),
    rule,
    singularValues: rescale(chooser.rho.slice(), exponent),
    // It takes the square of the order, so it is worked out when first asked for.
    get curve(): BalanceCurve {
      if (curve) return curve;
      const before = chooser.curve.filter(
        (other) => other.cut < point.cut || (other.cut === point.cut && other.rank > rank),
      );
      const after = chooser.curve
        .slice(before.length)
        .filter((other) => other.cut !== point.cut || other.rank !== rank);
      const points = [...before, point, ...after];
      return (curve = {
        lambda: Float64Array.from(points, ({ cut }) => lambdaAt(cut)),
        beta: rescale(
          Float64Array.from(points, ({ beta }) => beta),
          2 * exponent,
        ),
        gamma: rescale(
          Float64Array.from(points, ({ gamma }) => gamma),
          -2 * exponent,
        ),
        chosen: before.length,
      });
    },
    apply: (b: unknown) => solveFor(b, nearby, exponent),
    toMatrix: () => unscaledPinv(nearby, exponent),
    with(others: RegularizeOptions = {}): Either {
      checkRegularizeOptions(others);
      return toRegularizedPinv(choose(spectrum, others));
    },
    solve: (b: unknown, how: FilterOptions = {}) => filtered(spectrum, b, how),
  } as Either;
}
