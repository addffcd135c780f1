import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { ComplexMatrix } from '../../core/complex/matrix';
import { GinvError } from '../../core/errors';
import { isSparse, type Operand } from '../../core/operand';
import { within } from '../../io/contents';
import { readContents } from '../../io/read';
import { variablesOrText } from '../../io/read-variables';
import { printable } from '../../io/text/printable';
import { type Cells, checkNesting, type Variable } from '../../io/variable';
import { asMask } from '../arrays/masks';
import { type AnyMatrix, toResult } from '../values';
import { warn } from '../warnings';
import { readAscii } from './ascii';
import type { Loaded, Workspace } from './loaded';
import { parseWords, select, type Selector } from './words';

const FLAGS = ['-mat', '-ascii', '-regexp'];

const note = (message: string): void => warn('ginv:load:note', printable(message));

export function loadFile(filename: string, words: readonly unknown[]): Loaded {
  const { flags, selectors } = parseWords(words, FLAGS);
  const isBare =
    extname(filename) === '' && (existsSync(`${filename}.mat`) || !existsSync(filename));
  const path = isBare ? `${filename}.mat` : filename;
  const content = within(path, () => variablesOrText(path));
  const isText = !Array.isArray(content);
  if (flags.has(isText ? '-mat' : '-ascii')) {
    throw new GinvError('ERR_PARSE', `${path}: it is not ${isText ? 'a MAT-file' : 'a table'}`);
  }
  if (!isText && !(content.length === 1 && content[0].name === '')) {
    return loadVariables(path, content, selectors);
  }
  if (selectors.length > 0) {
    throw new GinvError('ERR_OPTION', `${path}: variables were named, but it holds one matrix`);
  }
  return isText ? loadTable(path, content) : toValue(content[0], path, 0);
}

function loadTable(path: string, text: Buffer): AnyMatrix | number {
  const isMatrixMarket = /\.(mtx|mm)(\.gz)?$/i.test(path);
  const plain = isMatrixMarket ? undefined : within(path, () => readAscii(text));
  if (plain) return orNumber(plain);
  const { A, columnNames } = readContents(path, { onNote: note });
  // MATLAB refuses such a file, so here a header is not routine.
  if (columnNames) note(`${path}: took its first row as a header`);
  return orNumber(A);
}

function loadVariables(path: string, list: Variable[], selectors: readonly Selector[]): Workspace {
  // Of two variables with one name, the one appended later counts.
  const variables = new Map(list.map((variable) => [variable.name, variable]));
  const onMissing = (word: string): void =>
    warn('MATLAB:load:variableNotFound', `Variable '${word}' not found.`);
  const chosen = new Set(select([...variables.keys()], selectors, onMissing));
  const workspace: Workspace = {};
  for (const [name, variable] of variables) {
    if (!chosen.has(name)) continue;
    const value = (): Loaded => toValue(variable, `${path}: ${name}`, 0);
    const isNamed = selectors.some(({ word, isExact }) => isExact && word === name);
    if (isNamed) define(workspace, name, value());
    else defineOrDefer(workspace, name, value);
  }
  return workspace;
}

/** `place` names it in messages, and `depth` structs and cells are around it. */
function toValue(
  { kind, read, isLogical, text, fields, cells }: Variable,
  place: string,
  depth: number,
): Loaded {
  if (read) {
    const A = within(place, () => read((message) => note(`${place}: ${message}`)));
    return orNumber(isLogical ? asMask(A) : A);
  }
  if (text) {
    const rows = within(place, text);
    return rows.length > 1 ? rows : (rows[0] ?? '');
  }
  within(place, () => checkNesting(depth + 1));
  if (cells) return toArray(within(place, cells), place, depth + 1);
  if (!fields) throw new GinvError('ERR_UNSUPPORTED', `${place}: cannot load ${kind}`);
  const struct: Workspace = {};
  for (const field of within(place, fields)) {
    defineOrDefer(struct, field.name, () => toValue(field, `${place}.${field.name}`, depth + 1));
  }
  return struct;
}

/** A vector of cells is a flat array, and a matrix of them is an array of rows. */
function toArray({ rows, cols, items }: Cells, place: string, depth: number): Loaded[] {
  const values = items.map((item, k) => toValue(item, `${place}{${k + 1}}`, depth));
  if (rows <= 1 || cols <= 1) return values;
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: cols }, (_, j) => values[i + j * rows]),
  );
}

/** The declared types stay real, so that programs for real files compile as they did. */
function orNumber(stored: Operand): AnyMatrix | number {
  const A = toResult<Operand>(stored);
  if (isSparse(A) || A.rows * A.cols !== 1) return A as AnyMatrix;
  return (A instanceof ComplexMatrix ? A.get(0, 0) : A.data[0]) as number;
}

/** Unlike assignment, this is safe for a name such as `__proto__`. */
function define(target: Workspace, name: string, value: Loaded): void {
  const rights = { writable: true, enumerable: true, configurable: true };
  Object.defineProperty(target, name, { value, ...rights });
}

/** What cannot be held must not keep a script from the variables beside it, nor be undefined. */
function defineOrDefer(target: Workspace, name: string, value: () => Loaded): void {
  try {
    define(target, name, value());
  } catch (error) {
    if (!(error instanceof GinvError && error.code === 'ERR_UNSUPPORTED')) throw error;
    warn('ginv:load:unsupported', printable(`${error.message}. It is left out.`));
    Object.defineProperty(target, name, {
      configurable: true,
      get() {
        throw error;
      },
      set: (replacement: Loaded) => define(target, name, replacement),
    });
  }
}
