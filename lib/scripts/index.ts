export { ComplexMatrix } from '../core/complex/matrix';
export { ComplexSparseMatrix } from '../core/complex/sparse-matrix';
export { GinvError } from '../core/errors';
export { Matrix } from '../core/matrix';
export { SparseMatrix } from '../core/sparse-matrix';
export type { CallOptions, OutputOptions, Scripts } from './interface';
export { loadScripts } from './scripts';
