// The only way from a job to a file.
import { lstatSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { describe, GinvError, misuse } from '../../../core/errors';

export interface Access {
  /** The real path of the data folder, ending in a separator. */
  readonly root?: string;
  readonly allowWrite: boolean;
}

export function toAccess(data: string | undefined, allowWrite: boolean = false): Access {
  if (data === undefined) {
    if (!allowWrite) return { allowWrite };
    throw new GinvError('ERR_OPTION', 'writing can only be allowed in a data folder');
  }
  const root = data === '' ? undefined : attempt(() => realpathSync.native(data));
  if (root && statSync(root).isDirectory()) return { root: join(root, sep), allowWrite };
  throw new GinvError('ERR_FILE', `${data}: the data folder is not there, or is not a folder`);
}

export interface Located {
  /** For the library's calls. */
  readonly path: string;
  /** The same for all the symbolic links to one file, on any worker. */
  readonly identity: string;
  /** The same for all its hard links, if it has several. Devices are numbered anew on each machine. */
  readonly inode?: string;
}

export function locate(
  { root, allowWrite }: Access,
  path: unknown,
  use: 'read' | 'write',
): Located {
  if (typeof path !== 'string' || path === '' || path.includes('\0')) {
    throw misuse('ERR_TYPE', 'path', 'the name of a file', describe(path));
  }
  const refusal = (reason: string): GinvError =>
    new GinvError('ERR_FORBIDDEN', `${path}: ${reason}`);
  if (root === undefined) throw refusal('this worker was given no data folder');
  if (use === 'write' && !allowWrite) throw refusal('this worker does not allow writing');
  if (path === '-') throw refusal('a job has no standard input or output');
  const names = path.split(sep);
  if (isAbsolute(path) || names.includes('..')) {
    throw refusal("a path must be relative to the worker's data folder, without '..'");
  }

  // Link by link, so that an error never tells what exists outside.
  let real = root;
  for (const name of names) {
    const next = join(real, name);
    const isThere = attempt(() => lstatSync(next)) !== undefined;
    const target = isThere ? attempt(() => realpathSync.native(next)) : next;
    if (target === undefined || !join(target, sep).startsWith(root)) {
      throw refusal("it is a link that leads to no file in the worker's data folder");
    }
    real = target;
  }
  // A pipe or a device could hold the thread for ever.
  const found = attempt(() => statSync(real, { bigint: true }));
  if (found?.isFile() === false) {
    throw new GinvError('ERR_FILE', `${path}: it is not a regular file`);
  }
  const inode =
    found && found.nlink > 1 ? `${found.ino}:${found.size}:${found.mtimeNs}` : undefined;
  return { path: join(root, path), identity: relative(root, real), inode };
}

/** A message with paths as the job spelt them. */
export function withoutRoot({ root }: Access, text: string): string {
  return root === undefined || root === sep ? text : text.replaceAll(root, '');
}

function attempt<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
