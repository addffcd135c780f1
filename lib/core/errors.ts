/** The stable codes of {@link GinvError}. */
export type ErrorCode =
  | 'ERR_TYPE'
  | 'ERR_SHAPE'
  | 'ERR_INDEX'
  | 'ERR_NOT_FINITE'
  | 'ERR_NOT_SYMMETRIC'
  | 'ERR_NOT_SEMIDEFINITE'
  | 'ERR_OPTION'
  | 'ERR_RANK_DEFICIENT'
  | 'ERR_SINGULAR'
  | 'ERR_NUMERICAL'
  | 'ERR_OVERFLOW'
  | 'ERR_TOO_LARGE'
  | 'ERR_DISPOSED'
  | 'ERR_FILE'
  | 'ERR_PARSE'
  | 'ERR_UNSUPPORTED'
  | 'ERR_NATIVE'
  | 'ERR_QUEUE_FULL'
  | 'ERR_WORKER_DIED'
  | 'ERR_CLOSED'
  | 'ERR_CONNECTION'
  | 'ERR_JOB_LOST'
  | 'ERR_FORBIDDEN'
  | 'ERR_DEPENDENCY'
  | 'ERR_SCRIPT'
  | 'ABORT_ERR';

/** Every error that ginv throws on purpose. Programs should test `code`, not the message. */
export class GinvError extends Error {
  override readonly name: string = 'GinvError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** A short rendering of any value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  const kind = (value.constructor as { name?: string } | undefined)?.name ?? 'Object';
  return kind === 'Object' ? 'an object' : `an instance of ${kind}`;
}

/** A matrix's shape, as messages give it. */
export function shapeOf({ rows, cols }: { readonly rows: number; readonly cols: number }): string {
  return `${rows}×${cols}`;
}

/** The one format for misuse: the argument, what was expected and what came. */
export function misuse(code: ErrorCode, name: string, expected: string, got: string): GinvError {
  return new GinvError(code, `${name}: expected ${expected}, got ${got}`);
}
