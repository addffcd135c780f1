import { GinvError } from '../../core/errors';
import type { Numbl } from './types';

/** The one version whose hooks this folder is written for. It is also in package.json. */
export const NUMBL_VERSION = '0.4.24';

/** Set once `loadNumbl` has resolved. */
export let numbl: Numbl;

export async function loadNumbl(): Promise<void> {
  try {
    // Names in a list, so that the compiler does not look for an optional package.
    const modules = await Promise.all(['numbl', 'numbl/node'].map((name) => import(name)));
    numbl ??= Object.assign({}, ...modules) as Numbl;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw wrongNumbl('is not installed', cause);
  }
}

export function wrongNumbl(fault: string, cause?: unknown): GinvError {
  const remedy = `npm install --save-exact numbl@${NUMBL_VERSION}`;
  return new GinvError('ERR_DEPENDENCY', `scripts need numbl, which ${fault}: ${remedy}`, {
    cause,
  });
}
