export { ComplexMatrix } from '../../core/complex/matrix';
export { ComplexSparseMatrix } from '../../core/complex/sparse-matrix';
export { type ErrorCode, GinvError } from '../../core/errors';
export { getLimits, setLimits } from '../../core/limits';
export { Matrix } from '../../core/matrix';
export { SparseMatrix } from '../../core/sparse-matrix';
export { createCluster } from './client/cluster';
export type * from './interface';
export { startWorker } from './worker/start';
