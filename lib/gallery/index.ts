export {
  baart,
  deriv2,
  type Deriv2Options,
  foxgood,
  heat,
  type IllPosedProblem,
  phillips,
  shaw,
} from './integral-equations';
export {
  semidefiniteDense,
  semidefiniteSparse,
  type SemidefiniteSparseOptions,
} from './semidefinite';
export { balancedSpectrum } from './singular-values';
export { type GalleryOptions, sprand, sprandsym } from './sprand';
