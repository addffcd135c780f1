import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ComplexMatrix, ComplexSparseMatrix, Matrix, SparseMatrix } from '../../lib/matlab';
import { scratchFolder } from '../support/scratch';
import { needing } from '../support/needs';

const FLAGS = ['--norc', '--no-history', '--quiet'];

/** Like `describe`, for tests that need Octave. */
export const describeWithOctave = needing('Octave', describe);

/** A number or a matrix in a form that `toEqual` can compare with Octave's. Parts alternate. */
export function summary(value) {
  const isSparse = value instanceof SparseMatrix || value instanceof ComplexSparseMatrix;
  const given = typeof value === 'object' && !('im' in value) ? value : [value];
  const isComplex = Boolean(value.scalar) || value.im !== undefined;
  const A = (isComplex ? ComplexMatrix : Matrix).from(given);
  return {
    size: [A.rows, A.cols],
    isSparse: isSparse && A.rows * A.cols !== 1,
    isComplex,
    entries: Array.from(A.data, (x) => x + 0),
  };
}

/** Runs `setUp` in one Octave process, then each snippet, and summarises the `r` that each leaves. */
export function evaluate(setUp: string, snippets: string[]) {
  const report = `printf('\\n@ %d %d %d %d', size(r), issparse(r) && numel(r) != 1, iscomplex(r));
    if iscomplex(r), r = [real(r(:)) imag(r(:))]'; end; printf(' %.17g', full(r)); printf('\\n');`;
  const script = ['warning off;', setUp, ...snippets.map((code) => `${code};\n${report}`)].join(
    '\n',
  );
  const file = join(scratchFolder({ 'snippets.m': script }), 'snippets.m');
  return execFileSync('octave-cli', [...FLAGS, file], { encoding: 'utf8', maxBuffer: 2 ** 26 })
    .split('\n')
    .filter((line) => line.startsWith('@ '))
    .map((line) => {
      const words = line.slice(2).trim().split(' ');
      const [rows, cols, isSparse, isComplex, ...entries] = words.map(
        (word) => Number(word.replace('Inf', 'Infinity')) + 0,
      );
      return { size: [rows, cols], isSparse: isSparse === 1, isComplex: isComplex === 1, entries };
    });
}
