// The file after A's, which holds right-hand sides or an inverse.
import type { DenseMatrix } from '../../core/block';
import { describe, GinvError } from '../../core/errors';
import { nameOf } from '../../io/bytes/disk';
import type { Contents } from '../../io/contents';
import { toRightHandSides } from '../../io/read';
import { say, sayWarnings } from '../terminal';
import { type Input, openInput, whole } from './input';
import type { InputFlags } from './input-flags';

/** Refuses what cannot work with a second file, before either is read. */
export function checkInputs(first: string, second: string | undefined, options: InputFlags): void {
  if (first === '-' && (second ?? (options.rhsVariable && first)) === '-') {
    throw new GinvError('ERR_OPTION', 'standard input can be read only once; name a file');
  }
  if (second !== undefined && options.missing === 'drop') {
    throw new GinvError(
      'ERR_OPTION',
      '--missing drop would put the rows of two files out of step; give a number, or use one table with --target',
    );
  }
}

/** The flags for tables hold for this file too, but for the choice of columns. */
export function openSecondInput(
  path: string,
  options: InputFlags,
  variable: string | undefined,
  flag: string,
): Input {
  return openInput(path, { ...options, columns: undefined, variable }, flag);
}

const labelsOf = (input: Input): readonly string[] =>
  ('blocks' in input ? input.firstRowLabels : input.rowLabels) ?? [];

/** Opens b's file. Its rows are paired with those of `first` by order, whatever their labels. */
export function openRightHandSides(first: Input, path: string, options: InputFlags): Input {
  const input = openSecondInput(path, options, options.rhsVariable, '--rhs-variable');
  const [ofA, ofB] = [first, input].map(labelsOf);
  const i = ofB.findIndex((label, k) => k < ofA.length && label !== ofA[k]);
  if (i >= 0) {
    const clash = `row ${i + 1} is ${describe(ofA[i])} in A but ${describe(ofB[i])} in b`;
    sayWarnings([`${clash}; rows are paired by their order, not by their labels`]);
  }
  return input;
}

/** From b's file, or else from A's, which was opened as `first`. */
export function readRightHandSides(
  first: Input,
  A: Contents['A'],
  aPath: string,
  bPath: string | undefined,
  options: InputFlags,
): DenseMatrix {
  const variable = options.rhsVariable;
  const path = bPath ?? aPath;
  if (bPath === undefined && variable === undefined) {
    const readB = 'blocks' in first ? undefined : first.readB;
    if (readB) return toRightHandSides(`${nameOf(path)}: b`, A, readB());
    const remedy =
      'name a file of them after it, a column with --target, or a variable with --rhs-variable';
    throw new GinvError('ERR_OPTION', `${nameOf(path)}: it holds no right-hand side; ${remedy}`);
  }
  const contents = whole(openRightHandSides(first, path, options));
  return toRightHandSides(nameOf(path), A, chooseRightHandSides(contents, path, variable));
}

export function chooseRightHandSides(
  { A, readB }: Contents,
  path: string,
  variable?: string,
): Contents['A'] {
  // A file that holds a whole problem is being asked for its b, not for its A.
  const useOwnB = readB !== undefined && variable === undefined;
  if (useOwnB) say(`${nameOf(path)}: took its right-hand sides as b`);
  return useOwnB ? readB() : A;
}
