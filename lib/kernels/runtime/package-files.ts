import { join } from 'node:path';
import { GinvError } from '../../core/errors';

/** The path of a file that is loaded by name, such as the addon or a thread's compiled script. */
export function packageFile(path: string): string {
  if (/package-files\.[jt]s$/.test(__filename)) return join(__dirname, '../../..', path);
  throw new GinvError(
    'ERR_NATIVE',
    'ginv cannot run from inside a bundle, since it loads its addon and its threads from files. ' +
      'Mark it as external (for esbuild, --external:ginv), and put node_modules/ginv beside the bundle',
  );
}
