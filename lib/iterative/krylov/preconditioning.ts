// A caller's preconditioner as maps that fit the scaled A. No method minds a positive factor in them.
import { asColumn } from '../../core/block';
import type { Scalar } from '../../core/complex/scalar';
import { zeroVector } from '../../core/complex/vector';
import { misuse } from '../../core/errors';
import { exponentOf } from '../../core/floating-point';
import type { AnyPreconditioner } from '../../core/preconditioner';
import { frobenius } from '../../kernels/blas';
import { rescale } from '../../kernels/scaling';
import { type Callback, declaredScalar, toMap } from './callbacks';
import { type LinearMap, type Operator, probe, rescaled } from './operator';

/** M on the side that it belongs to. A missing one is the identity. */
export interface Weights {
  readonly columns?: LinearMap;
  readonly rows?: LinearMap;
}

export function checkFit(A: Operator, { rows, cols }: AnyPreconditioner): void {
  if (rows === A.cols && cols === A.rows) return;
  const expected = `a ${A.cols}×${A.rows} one, as A is ${A.rows}×${A.cols}`;
  throw misuse('ERR_SHAPE', 'options.preconditioner', expected, `${rows}×${cols}`);
}

/** Weights on the rows would shift the balance between the fit and the penalty. */
export function refuseRowWeights({ normal }: AnyPreconditioner): void {
  if (normal?.side !== 'rows') return;
  const got = 'one that weights the rows, as those of a wide A do';
  throw misuse(
    'ERR_OPTION',
    'options.preconditioner',
    'none, or one for the columns, beside damp',
    got,
  );
}

/** B, which is Aᵀ when there is no preconditioner. */
export function approximateInverse(A: Operator, preconditioner?: AnyPreconditioner): LinearMap {
  if (!preconditioner) return (r, out) => A.transposeTimes(1, r, 0, out);
  const apply: Callback = (r, out) => preconditioner.apply(r, out);
  const B = toMap(
    'options.preconditioner.apply(r)',
    apply,
    declaredScalar(preconditioner),
    A.scalar,
  );
  return A.exponent === 0 ? B : withUnitGain(B, A.cols, A.rows, A.scalar);
}

export function normalWeights(A: Operator, preconditioner?: AnyPreconditioner): Weights {
  if (!preconditioner) return {};
  const { normal } = preconditioner;
  if (!normal) {
    const expected = 'one with a symmetric positive definite `normal` factor';
    const got = 'one without, which baGmres and abGmres accept';
    throw misuse('ERR_OPTION', 'options.preconditioner', expected, got);
  }
  const order = normal.side === 'columns' ? A.cols : A.rows;
  const apply: Callback = (s, out) => void normal.apply(s, out);
  const name = 'options.preconditioner.normal.apply(s)';
  const M = toMap(name, apply, declaredScalar(preconditioner), A.scalar);
  return { [normal.side]: A.exponent === 0 ? M : withUnitGain(M, order, order, A.scalar) };
}

/** F scaled to a norm near 1. That of M may lie beyond the doubles, so the probe is shifted too. */
function withUnitGain(F: LinearMap, rows: number, cols: number, scalar: Scalar): LinearMap {
  const image = zeroVector(scalar, rows);
  for (const shift of [0, 1000, -1000]) {
    F(rescale(probe(cols, scalar), shift), image);
    const size = frobenius(asColumn(image));
    if (size > 0 && size < Infinity)
      return rescaled(F, zeroVector(scalar, cols), shift - exponentOf(size));
  }
  return F;
}
