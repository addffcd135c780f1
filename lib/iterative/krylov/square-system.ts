// The square systems S·z = c that stand in for a least-squares problem in GMRES and MINRES.
import type { Scalar } from '../../core/complex/scalar';
import { zeroVector } from '../../core/complex/vector';
import type { AnyPreconditioner } from '../../core/preconditioner';
import type { LinearMap, Operator } from './operator';
import { approximateInverse } from './preconditioning';

export interface SquareSystem {
  readonly order: number;
  readonly scalar: Scalar;
  /** Whether c lies in the range of S for every residual. */
  readonly isConsistent: boolean;
  /** c, for the correction to an x whose residual is r. */
  readonly rightHandSide: LinearMap;
  /** out ← S·v. Returns the change in x that v stands for, valid until the next call. */
  apply(v: Float64Array, out: Float64Array): Float64Array;
}

/** A·x = b */
export function plainSystem(A: Operator): SquareSystem {
  return {
    order: A.rows,
    scalar: A.scalar,
    isConsistent: false,
    rightHandSide: (r, c) => c.set(r),
    apply(v, out) {
      A.times(1, v, 0, out);
      return v;
    },
  };
}

/** BA·x = B·b */
export function leftSystem(A: Operator, preconditioner?: AnyPreconditioner): SquareSystem {
  const B = approximateInverse(A, preconditioner);
  const Av = zeroVector(A.scalar, A.rows);
  return {
    order: A.cols,
    scalar: A.scalar,
    isConsistent: true,
    rightHandSide: B,
    apply(v, out) {
      A.times(1, v, 0, Av);
      B(Av, out);
      return v;
    },
  };
}

/** AB·z = b, with x = B·z */
export function rightSystem(A: Operator, preconditioner?: AnyPreconditioner): SquareSystem {
  const B = approximateInverse(A, preconditioner);
  const Bv = zeroVector(A.scalar, A.cols);
  return {
    ...plainSystem(A),
    apply(v, out) {
      B(v, Bv);
      A.times(1, Bv, 0, out);
      return Bv;
    },
  };
}
