// Checks of what a program gives to `loadScripts`, in any thread.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, GinvError, misuse } from '../core/errors';
import type { OutputOptions } from './interface';

export const STANDARD_STREAMS: Required<OutputOptions> = {
  onOutput: (text) => void process.stdout.write(text),
  onErrorOutput: (text) => void process.stderr.write(text),
};

/** Absolute paths, of folders that exist. */
export function toFolders(folders: unknown): string[] {
  return [folders].flat().map((folder) => {
    if (typeof folder !== 'string') throw misuse('ERR_TYPE', 'folders', 'paths', describe(folder));
    try {
      if (statSync(folder).isDirectory()) return resolve(folder);
    } catch (cause) {
      throw new GinvError('ERR_FILE', `${folder}: there is no such folder`, { cause });
    }
    throw new GinvError('ERR_FILE', `${folder}: it is not a folder`);
  });
}
