import { asColumn } from '../../core/block';
import { misuse, shapeOf } from '../../core/errors';
import { exponentOf } from '../../core/floating-point';
import type { Op } from '../../core/op';
import type { Solve } from '../../iterative/krylov/recurrences/recurrence';
import { frobenius } from '../../kernels/blas';
import { adjoint } from '../../kernels/rearrange';
import { requireFinite, rescale } from '../../kernels/scaling';
import { squareSolver } from '../../solve/backslash/classical';
import type { SquareSolver } from '../../solve/backslash/square-solver';
import { column, isSkipped } from '../values';
import { checkLength, type NumericHandle, type Problem } from './problem';

/** M⁻¹x or M⁻ᵀx for one factor. Nothing if it is singular. */
type Factor = (x: Float64Array, op: Op) => Float64Array | undefined;

/** M = M1·M2. A matrix is factored once, when it is first needed. */
export class Preconditioner {
  hasFailed = false;
  /** The caller's M⁻¹ is this one times 2^exponent, which the first solve settles. */
  exponent?: number;
  readonly solve: Solve = (x, out) => this.apply(x, out, 'plain');
  readonly solveTransposed: Solve = (x, out) => this.apply(x, out, 'adjoint');
  private readonly factors: Factor[];
  private readonly solvers: SquareSolver[] = [];

  constructor(
    private readonly problem: Problem,
    M1: unknown,
    M2: unknown,
  ) {
    this.factors = Object.entries({ M1, M2 })
      .filter(([, M]) => !isSkipped(M))
      .map(([name, M]) =>
        typeof M === 'function'
          ? this.fromHandle(name, M as NumericHandle)
          : this.fromMatrix(name, M),
      );
  }

  get isIdentity(): boolean {
    return this.factors.length === 0;
  }

  release(): void {
    for (const solver of this.solvers) solver.release?.();
  }

  private apply(x: Float64Array, out: Float64Array, op: Op): boolean {
    out.set(x);
    for (const factor of op === 'adjoint' ? this.factors.toReversed() : this.factors) {
      const y = factor(out, op);
      this.hasFailed ||= !y || !Number.isFinite(frobenius(column(y)));
      if (!y || this.hasFailed) return false;
      out.set(y);
    }
    this.exponent ??= exponentOf(frobenius(column(out)) / frobenius(column(x)) || 1);
    rescale(out, -this.exponent);
    return true;
  }

  private fromHandle(name: string, M: NumericHandle): Factor {
    const isLsqr = this.problem.method === 'lsqr';
    return (x, op) => {
      const mode = !isLsqr ? undefined : op === 'adjoint' ? 'transp' : 'notransp';
      return checkLength(`${name}(x)`, this.problem.call(name, M, x, mode), this.problem.A.cols)
        .data;
    };
  }

  private fromMatrix(name: string, given: unknown): Factor {
    const [M, n] = [this.problem.read(name, given), this.problem.A.cols];
    requireFinite(name, M);
    if (M.rows !== n || M.cols !== n)
      throw misuse('ERR_SHAPE', name, `a ${n}×${n} matrix`, shapeOf(M));
    const sides: SquareSolver[] = [];
    return (x, op) => {
      const side = Number(op === 'adjoint');
      if (!sides[side]) {
        sides[side] = squareSolver(op === 'adjoint' ? adjoint(M) : M).solver;
        this.solvers.push(sides[side]);
      }
      return sides[side].rcond > 0
        ? sides[side].solve(asColumn(x, this.problem.scalar)).data
        : undefined;
    };
  }
}
