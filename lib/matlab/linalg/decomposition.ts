import { ComplexMatrix } from '../../core/complex/matrix';
import { holdsComplex } from '../../core/complex/scalar';
import { describe, GinvError, misuse } from '../../core/errors';
import { isSparse, type Operand } from '../../core/operand';
import { adjoint } from '../../kernels/rearrange';
import {
  isTriangular,
  symmetricFrom,
  type Triangle,
  triangularPart,
} from '../../kernels/structure';
import { isExactlySymmetric } from '../../kernels/symmetry';
import {
  choleskySolver,
  luSolver,
  squareSolver,
  triangularSolver,
} from '../../solve/backslash/classical';
import { factorize } from '../../solve/factorize';
import { copyOf } from '../arrays/entries';
import { refuseMore } from '../surplus';
import { type Numeric, type NumericMatrix, toScalar, type Value } from '../values';
import { requireSquare, toChoice, toFinite, toTolerance } from './arguments';
import {
  defaultRankTolerance,
  isIllConditionedSystem,
  qrSystem,
  solveWith,
  type System,
  warnOfCondition,
} from './system';

const TYPES = [
  'auto',
  'qr',
  'cod',
  'lu',
  'ldl',
  'chol',
  'triangular',
  'permutedTriangular',
  'banded',
  'hessenberg',
  'diagonal',
] as const;
const TRIANGLES = ['upper', 'lower'] as const;
/** Accepted and ignored, as they would change only the speed. */
const TUNING = ['BandDensity', 'LDLPivotTolerance', 'LUPivotTolerance'] as const;
const NAMES = ['CheckCondition', 'RankTolerance', ...TUNING] as const;

/** The factorizations that `decomposition` can be asked for. */
export type DecompositionType = (typeof TYPES)[number];

/** A matrix factored once, to stand in its place in `mldivide`, `mrdivide`, `rank` and `rcond`. */
export class Decomposition {
  readonly MatrixSize: readonly [rows: number, cols: number];
  readonly Type: Exclude<DecompositionType, 'auto'>;
  /** Whether solving warns of a matrix that is singular or nearly so. */
  CheckCondition: boolean = true;
  readonly IsSparse: boolean;
  readonly #A: Operand;
  readonly #tol: number | undefined;
  #system: System | undefined;
  #transpose: Decomposition | undefined;

  /** @internal */
  constructor(A: Operand, type: DecompositionType, tol?: number) {
    const { method, solver } = factor(A, type, tol);
    this.MatrixSize = [A.rows, A.cols];
    this.Type = method;
    this.IsSparse = isSparse(A);
    this.#A = A;
    this.#tol = tol;
    this.#system = solver;
  }

  /** `ctranspose`, for a real matrix only. */
  transpose(): Decomposition {
    if (!holdsComplex(this.#A)) return this.ctranspose();
    throw misuse(
      'ERR_UNSUPPORTED',
      'transpose',
      "a real matrix, or ctranspose for dA'",
      'a complex one',
    );
  }

  /** MATLAB's `dA'`, which is factored the first time that it is needed. */
  ctranspose(): Decomposition {
    void this.system;
    if (this.Type === 'chol' || this.Type === 'ldl') return this;
    this.#transpose ??= new Decomposition(adjoint(this.#A), this.Type, this.#tol);
    this.#transpose.CheckCondition = this.CheckCondition;
    return this.#transpose;
  }

  /** Lets go of the factors now, rather than with this object. Further use is `ERR_DISPOSED`. */
  dispose(): void {
    this.#system?.release?.();
    this.#transpose?.dispose();
    this.#system = undefined;
  }

  /** @internal */
  get system(): System {
    if (this.#system) return this.#system;
    throw new GinvError('ERR_DISPOSED', 'this decomposition has been disposed of');
  }

  /** @internal */
  get isIllConditioned(): boolean {
    return isIllConditionedSystem(this.#A, this.system);
  }

  /** @internal */
  solve(B: Operand): Operand {
    if (this.CheckCondition) warnOfCondition(this.#A, this.system);
    return solveWith(this.#A, this.system, B);
  }
}

/**
 * Factors A for many solves: `decomposition(A, type?, 'upper' | 'lower'?, name, value, …)`, with the
 * names `CheckCondition` and `RankTolerance`. Later changes to A do not affect it.
 */
export function decomposition(A: Numeric, ...options: (string | boolean | Value)[]): Decomposition {
  const words = [...options];
  const startsWith = (choices: readonly string[]): boolean =>
    choices.some(
      (choice) => typeof words[0] === 'string' && choice.toLowerCase() === words[0].toLowerCase(),
    );
  const hasType = words.length % 2 === 1 ? !startsWith(NAMES) : startsWith(TYPES);
  const type = hasType ? toChoice('type', words.shift(), TYPES) : 'auto';
  const triangle = startsWith(TRIANGLES) ? toChoice('flag', words.shift(), TRIANGLES) : undefined;

  let checkCondition = true;
  let tol: number | undefined;
  while (words.length > 0) {
    const name = toChoice('name', words.shift(), NAMES);
    const value = words.shift();
    if (value === undefined) throw misuse('ERR_OPTION', name, 'a value after it', 'none');
    if (name === 'RankTolerance') tol = toTolerance(name, value);
    if (name !== 'CheckCondition') continue;
    checkCondition = typeof value === 'boolean' ? value : toScalar(name, value) !== 0;
  }
  const dA = new Decomposition(partToFactor(toFinite('A', A), type, triangle), type, tol);
  dA.CheckCondition = checkCondition;
  return dA;
}

function partToFactor(A: Operand, type: DecompositionType, triangle?: Triangle): Operand {
  if (!triangle) return copyOf(A);
  if (type === 'triangular') return triangularPart(A, triangle);
  if (type === 'chol' || type === 'ldl') return symmetricFrom(requireSquare('A', A), triangle);
  throw misuse(
    'ERR_OPTION',
    `type beside '${triangle}'`,
    "'ldl', 'chol' or 'triangular'",
    describe(type),
  );
}

interface Factored {
  readonly method: Decomposition['Type'];
  readonly solver: System;
}

function factor(A: Operand, type: DecompositionType, tol?: number): Factored {
  if (type === 'cod') return { method: type, solver: codSystem(A, tol) };
  if (type === 'qr' || (type === 'auto' && A.rows !== A.cols)) {
    return { method: 'qr', solver: qrSystem(A, tol) };
  }
  requireSquare('A', A);
  if (type === 'auto') return squareSolver(A);
  if (type === 'triangular' || type === 'diagonal') {
    const fitting = TRIANGLES.filter((triangle) => isTriangular(A, triangle));
    if (fitting.length < (type === 'diagonal' ? 2 : 1)) {
      throw misuse('ERR_SHAPE', 'A', `a ${type} matrix for that type`, 'one that is not');
    }
    return { method: type, solver: triangularSolver(A, fitting[0]) };
  }
  if ((type === 'chol' || type === 'ldl') && !isExactlySymmetric(A)) {
    const expected = `an exactly ${holdsComplex(A) ? 'Hermitian' : 'symmetric'} matrix, or 'upper' or 'lower' after '${type}'`;
    throw misuse('ERR_NOT_SYMMETRIC', 'A', expected, 'neither');
  }
  const solver = type === 'chol' ? choleskySolver(A) : luSolver(A);
  if (solver) return { method: type, solver };
  throw misuse(
    'ERR_NOT_SEMIDEFINITE',
    'A',
    "a positive definite matrix for 'chol'",
    'one that is not',
  );
}

function codSystem(A: Operand, tol?: number): System {
  const factors = factorize(A as NumericMatrix, { tol });
  return {
    rank: factors.rank,
    get tolerance() {
      return tol ?? defaultRankTolerance(A);
    },
    solve: (B) => factors.solve(B as ComplexMatrix),
    release: () => factors.dispose(),
  };
}

/** Whether solving with this decomposition would warn. */
export function isIllConditioned(dA: Decomposition): boolean {
  refuseMore('isIllConditioned', arguments, 1);
  if (dA instanceof Decomposition) return dA.isIllConditioned;
  throw misuse('ERR_TYPE', 'dA', 'a decomposition', describe(dA));
}
