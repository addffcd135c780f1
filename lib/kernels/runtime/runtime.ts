import { isIndex } from '../../core/checks';
import { describe, misuse } from '../../core/errors';
import { MAX_INDEX } from '../../core/memory';
import { loadedFile, native } from '../addon';

// `require('ginv')` comes through here, and should fail at once if the addon did not load.
void native.runtimeInfo;

/** The native libraries in use. */
export interface RuntimeInfo {
  /** Name and version, such as `OpenBLAS 0.3.21`. */
  readonly blas: string;
  /** The CPU that the BLAS's kernels were written for, such as `Haswell`. */
  readonly blasCore: string;
  /** The most threads that one call uses. */
  readonly threads: number;
  /** SuiteSparse's version, such as `5.12.0`. */
  readonly suiteSparse: string;
  /** A release's own addon, one compiled from source at install, or the one in `GINV_ADDON`. */
  readonly addon: 'prebuilt' | 'source' | 'custom';
  /** The addon's file. */
  readonly addonPath: string;
}

/** The addon, the libraries, the BLAS kernel and the number of threads in use. */
export function runtimeInfo(): RuntimeInfo {
  const { kind, path } = loadedFile();
  return { ...native.runtimeInfo(), addon: kind, addonPath: path };
}

/**
 * Sets the number of BLAS threads for the whole process, Workers included, up to the limit that
 * OpenBLAS was built with. Waits for native calls that other threads have under way.
 */
export function setThreads(threads: number): void {
  if (!isIndex(threads, MAX_INDEX) || threads === 0) {
    throw misuse('ERR_OPTION', 'threads', 'a whole number, 1 or more', describe(threads));
  }
  native.setThreads(threads);
}
