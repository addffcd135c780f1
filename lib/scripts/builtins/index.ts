import type { Builtins } from '../context';
import { FILES } from './files';
import { LINEAR_ALGEBRA } from './linear-algebra';
import { MENDED } from './mended';
import { METHODS } from './methods';
import { PLOTS } from './plots';
import { PRINTING } from './printing';
import { RANDOM } from './random';
import { SESSION } from './session';
import { SPARSE } from './sparse';
import { SPECIAL } from './special';

export { NUMERIC } from './linear-algebra';

/** They hide numbl's of the same name. A user's .m file hides them in turn. */
export const FUNCTIONS: Builtins = {
  ...LINEAR_ALGEBRA,
  ...METHODS,
  ...RANDOM,
  ...SPECIAL,
  ...SPARSE,
  ...MENDED,
  ...PRINTING,
  ...FILES,
  ...PLOTS,
  ...SESSION,
};
