import { defaultCalls } from './pool';

export { ComplexMatrix } from '../../core/complex/matrix';
export { ComplexSparseMatrix } from '../../core/complex/sparse-matrix';
export { GinvError } from '../../core/errors';
export { getLimits, setLimits } from '../../core/limits';
export { Matrix } from '../../core/matrix';
export { SparseMatrix } from '../../core/sparse-matrix';
export type * from './interface';
export { createPool } from './pool';

export const {
  pinv,
  lstsq,
  pinvStack,
  lstsqStack,
  penrose,
  multiply,
  transpose,
  adjoint,
  factorize,
  fit,
  minNormInverse,
  sparseInverse,
  regularizedPinv,
  updatablePinv,
  lstsqAccumulator,
  lstsqStream,
  greville,
  minimalResidual,
  innerSor,
  diagonalScaling,
  baGmres,
  abGmres,
  cgls,
  lsqr,
  lsmr,
  minres,
  constrainedLstsq,
  polyfit,
  solveLp,
  readMatrix,
  readProblem,
  readTable,
  readColumns,
  readMps,
  writeMatrix,
  loadScripts,
} = defaultCalls;
