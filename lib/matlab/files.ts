/* eslint-disable @typescript-eslint/no-require-imports -- import() would make these calls async */

import { asFile, checkPath } from '../io/files';
import type { Workspace } from './workspace/loaded';

export type { Loaded, Workspace } from './workspace/loaded';

/**
 * The variables of a MAT-file, as in `const { A, b } = load('problem.mat')`, or the matrix of a
 * table. `words` are the names to take, which may hold `*`, or `'-regexp'` and patterns. A variable
 * that JavaScript cannot hold, such as an object, raises a warning, and throws when it is used.
 */
export function load<Contents = Workspace>(filename: string, ...words: string[]): Contents {
  checkPath(filename);
  const { loadFile } = require('./workspace/load') as typeof import('./workspace/load');
  return loadFile(asFile(filename), words) as Contents;
}

/**
 * Writes variables to a MAT-file, as in `save('problem.mat', { A, b })`. `words` are the names to
 * take, and the flags `'-append'`, `'-ascii'` and `'-tabs'`. Every digit is kept, also in ASCII.
 */
export function save(filename: string, variables: object, ...words: string[]): void {
  checkPath(filename);
  const { saveFile } = require('./workspace/save') as typeof import('./workspace/save');
  saveFile(asFile(filename), variables, words);
}
