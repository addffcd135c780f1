// numbl's errors as ginv's, with the file and line in the user's code.
import { basename, relative } from 'node:path';
import { GinvError } from '../../core/errors';
import { numbl } from './load';
import type { RuntimeError, SourceFile } from './types';

export interface Place {
  readonly file?: string | null;
  readonly line?: number | null;
}

const MOST_CALLERS = 8;

/** `isOwn` tells the user's files from those of ginv and numbl. `current` is the last line begun. */
export function scriptError(
  error: RuntimeError,
  current: Place,
  isOwn: (file: string) => boolean,
): GinvError {
  const callers = (error.callStack ?? []).map(({ callerFile: file, callerLine: line }) => ({
    file,
    line,
  }));
  const [first, ...rest] = [error.line ? error : current, ...callers.reverse()]
    .filter(({ file, line }) => file && line && isOwn(file))
    .map(({ file, line }) => `${shortened(file as string)}:${line}`);
  const lines = [
    first ? `${first}: ${error.message}` : error.message,
    ...rest.slice(0, MOST_CALLERS).map((place) => `  called from ${place}`),
  ];
  return new GinvError('ERR_SCRIPT', lines.join('\n'), { cause: error });
}

function shortened(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith('..') ? path : near;
}

/** numbl skips a file that it cannot parse, and so takes its function for a missing one. */
export function syntaxErrorBehind(
  { message }: Error,
  skipped: readonly SourceFile[],
): RuntimeError | undefined {
  const name = /^Undefined function or variable:? '(?:.*\.)?(\w+)'/.exec(message)?.[1];
  const file = skipped.find((other) => basename(other.name) === `${name}.m`);
  try {
    if (file) numbl.executeCode(file.source, {}, [], file.name);
  } catch (error) {
    return asSyntaxError(error as Error, file?.name);
  }
  return undefined;
}

export function asSyntaxError(error: Error, file?: string): RuntimeError {
  return Object.assign(error, { file, message: `syntax error: ${error.message}` });
}
