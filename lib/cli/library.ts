import type { ComplexMatrixLike } from '../core/complex/matrix';
import type { MatrixLike } from '../core/matrix';
import type { Operand } from '../core/operand';

/* eslint-disable @typescript-eslint/no-require-imports -- `--help` must work without the addon */

type Library = typeof import('../index');

/** Loads the library, and with it the addon. */
export function loadLibrary({ threads }: { readonly threads?: number }): Library {
  const library = require('../index') as Library;
  if (threads !== undefined) library.setThreads(threads);
  return library;
}

/** What a file held is of one of the public classes. */
export const asArgument = (A: Operand): MatrixLike | ComplexMatrixLike =>
  A as MatrixLike | ComplexMatrixLike;
