/** The name, operands and summary of each command. The rest is in `commands/<name>`. */
export const COMMANDS = [
  ['solve', 'A [b]', 'find the shortest x that minimises ‖Ax − b‖'],
  ['fit', 'FILE', 'fit a linear model to a table, with errors and predictions'],
  ['pinv', 'A', 'compute the Moore-Penrose pseudoinverse'],
  ['sparse', 'A', 'compute a sparse generalized inverse'],
  ['regularize', 'A [b]', 'solve stably for a noisy b, or invert a noisy matrix'],
  ['lp', 'FILE', 'solve a linear program'],
  ['run', 'FILE', 'run a MATLAB script'],
  ['info', 'A', 'show the format, size and rank of a matrix'],
  ['check', 'A H', 'show the relative residuals of the four Penrose equations'],
  ['convert', 'IN OUT', 'write a matrix in another format'],
  ['worker', '', 'run the jobs of ginv/cluster from a Redis queue'],
  ['doctor', '', 'show the native libraries in use, or how to repair them'],
] as const;

/** The page of `ginv --help`. */
export function overview(): string {
  const row = (term: string, summary: string): string => `  ${term.padEnd(18)}${summary}`;
  return `Usage: ginv COMMAND [options]

Least squares and pseudoinverses that stay right when the matrix is singular.

Commands:
${COMMANDS.map(([name, operands, summary]) => row(`${name} ${operands}`, summary)).join('\n')}

Options:
${row('-V, --version', 'show the version number')}
${row('-h, --help', 'show this page, or after a command its own')}
${examples(
  'solve A.mtx b.mtx -o x.csv',
  'fit houses.csv --target price',
  'info problem.mat --plot pattern.svg',
  'convert problem.mat A.npz',
  'solve --help',
)}

Files may be CSV or other tables, Matrix Market, Harwell-Boeing, Rutherford-
Boeing, MAT, .npy, .npz or JSON, and for lp MPS, gzipped or not. The name - is
standard input or output.
Exit status: 0 done, 1 no answer, 2 bad input or usage.
`;
}

/** The closing section of a help page. */
export function examples(...commands: string[]): string {
  return ['\nExamples:', ...commands.map((command) => `  ginv ${command}`)].join('\n');
}

export function version(): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it lies outside lib/
  return (require('../../package.json') as { version: string }).version;
}
