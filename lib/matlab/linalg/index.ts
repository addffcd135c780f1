export { amd, type AmdOptions } from './amd';
export type { Like } from './arguments';
export { chol, type CholOption, type CholOutputs } from './chol';
export {
  type Decomposition,
  decomposition,
  type DecompositionType,
  isIllConditioned,
} from './decomposition';
export { inv, mldivide, mrdivide, type Quotient } from './divide';
export { eig, type EigOption, type EigOutputs } from './eig';
export { linsolve, type LinsolveOptions } from './linsolve';
export { lscov, type LscovOutputs } from './lscov';
export { lu, type LuOption, type LuOutputs } from './lu';
export { cond, det, norm, type NormType, rcond } from './measures';
export { lsqminnorm, nullspace as null, nullspace, orth, pinv, rank } from './minimum-norm';
export { mpower } from './mpower';
export { qr, type QrOption } from './qr';
export { svd, type SvdOption } from './svd';
