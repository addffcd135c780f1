// The library words its messages for programs. These functions leave what a shell needs.
import { GinvError } from '../core/errors';

/** A name as flags spell it: `empty-lines` for `emptyLines`. */
export const asFlag = (name: string): string =>
  name.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`);

/** `--skip 2 (skip: 2)` becomes `--skip 2`, `options.skip` the flag, and an index a number from 1. */
export function forTheShell(message: string): string {
  return message
    .replace(/(--[a-z-]+(?: \S+)?) \((?:option \w+|[a-z]\w+: [^)]+)\)/g, '$1')
    .replace(/(?<=^|: )options\.(\w+):/, (_, name: string) => `--${asFlag(name)}:`)
    .replace(
      /the index (\d+), counting from 0/,
      (_, index: string) => `column ${Number(index) + 1}`,
    );
}

const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/ \(an accumulator's [^)]*\)/, ''],
  [/\bscale: (?:true|'columns')/g, '--scale'],
  [/\bscale: 'rows'/g, '--scale-rows'],
  [/\bscale: 'both'/g, '--scale --scale-rows'],
  [/\b(precision|method|solver|preconditioner):? '([\w-]+)'/g, '--$1 $2'],
  [/(?<![\w-])(tol|damp)\b/g, '--$1'],
  [/\brefine: true/g, '--refine'],
  [/\ba direct method/g, 'a direct method (leave out --method iterative)'],
  [/\bmaxIterations\b/g, '--max-iterations'],
];

/** The result, with flags for options in its warnings. `names` are those of the columns of A. */
export function withShellWarnings<Result extends { readonly warnings: readonly string[] }>(
  result: Result,
  names?: readonly string[],
): Result {
  const column = (_: string, j: string): string =>
    names ? `column ${JSON.stringify(names[Number(j)])}` : `column ${Number(j) + 1} of A`;
  const warnings = result.warnings.map((warning) =>
    REMEDIES.reduce((text, [option, flag]) => text.replace(option, flag), warning).replace(
      /the column of A at index (\d+)/,
      column,
    ),
  );
  return { ...result, warnings };
}

/** Runs `read`, and rewords its errors. `flag` is how the person names a variable. */
export function withShellErrors<Result>(flag: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof GinvError)) throw error;
    const remedy = error.message.includes('name the variable') ? `; choose with ${flag}` : '';
    throw new GinvError(error.code, forTheShell(error.message) + remedy, { cause: error });
  }
}
