// `load`, `save` and the tables, in ginv's formats.
import { basename } from 'node:path';
import { misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { readBytes } from '../../io/bytes/disk';
import { type ReadOptions, within } from '../../io/contents';
import { writeMatrix } from '../../io/files';
import { readContents } from '../../io/read';
import { load, save } from '../../matlab/files';
import { readAscii } from '../../matlab/workspace/ascii';
import { parseWords, select } from '../../matlab/workspace/words';
import type { Builtins, Context } from '../context';
import type { Struct, Value } from '../numbl/types';
import { fromScript, kindOf, SHARED, textOf, toScript } from '../numbl/values';
import { toArguments } from './bridge';

const GAP = -Number.MAX_VALUE;

const isFlag = (word: string): boolean => word.startsWith('-');

/** The file's name is the first word that is no flag. */
function fileAndWords(args: Value[]): [file: string, words: string[]] {
  const words = args.map(textOf);
  const at = words.findIndex((word) => !isFlag(word));
  return [at < 0 ? 'matlab.mat' : words.splice(at, 1)[0], words];
}

function found(context: Context, name: string, ...endings: string[]): string {
  context.runtime.files.flush();
  return context.disk.find(name, ...endings);
}

/** Unlike ginv's other tables, a script's may hold NaN and Inf, and NaN may stand for an empty cell. */
function readNumbers(path: string, options: ReadOptions): [unknown, number, number] {
  if (/\.(csv|txt|dat)$/i.test(path) && !options.skip) {
    const plain = within(path, () => readAscii(readBytes(path)));
    if (plain) return [plain, 0, 0];
  }
  const hasGaps = Number.isNaN(options.missing);
  const { A, rowLabels, columnNames } = readContents(
    path,
    hasGaps ? { ...options, missing: GAP } : options,
  );
  if (hasGaps && A instanceof Matrix) A.data.set(A.data.map((x) => (x === GAP ? NaN : x)));
  return [A, rowLabels ? 1 : 0, columnNames ? 1 : 0];
}

export const FILES: Builtins = {
  load(args, nargout, context) {
    const [file, words] = fileAndWords(args);
    const contents = toScript(load(found(context, file, '.mat'), ...words), file, SHARED);
    if (nargout > 0) return contents;
    const name = basename(file)
      .replace(/\.\w*$/, '')
      .replace(/\W/g, '_')
      .replace(/^(?![a-z])/i, 'X');
    const variables =
      kindOf(contents) === 'struct' ? (contents as Struct).fields : new Map([[name, contents]]);
    variables.forEach((value, key) => context.variables.set(key, value));
    return undefined;
  },

  save(args, _, { variables, disk }) {
    const [file, words] = fileAndWords(args);
    const at = words.indexOf('-struct');
    const source = at < 0 ? undefined : variables.get(words.splice(at, 2)[1]);
    if (at >= 0 && kindOf(source) !== 'struct')
      throw misuse('ERR_TYPE', '-struct', 'a struct', kindOf(source));
    const fields = (source as Struct | undefined)?.fields;
    const names = fields
      ? [...fields.keys()]
      : variables
          .localNames()
          .filter((name) => !name.startsWith('$'))
          .sort();
    // The format is level 5 whatever is asked for, which MATLAB and Octave both read.
    const kept = words.filter((word) => !/^-(v7\.3|v4|binary|text|mat7?-binary)$/.test(word));
    const { selectors } = parseWords(
      kept,
      kept.filter(isFlag).map((word) => word.toLowerCase()),
    );
    const chosen = select(names, selectors, () => {}).flatMap((name) => {
      const value = (fields ?? variables).get(name) as Value;
      const isData = kindOf(value) !== 'function';
      return isData || selectors.length > 0 ? [[name, fromScript(value, SHARED)]] : [];
    });
    return void save(disk.resolve(file), Object.fromEntries(chosen), ...kept);
  },

  /** `[M, labelColumns, headerRows] = ginv_readMatrix(file, options)`, under `dlmread` and its kin. */
  ginv_readMatrix([file, ...rest], nargout, context) {
    const [options] = toArguments(rest, context) as [ReadOptions?];
    const outputs = readNumbers(found(context, textOf(file)), options ?? {});
    const values = outputs.map((output) => toScript(output, 'matrix', SHARED));
    return nargout > 1 ? values : values[0];
  },

  ginv_writeMatrix([file, ...rest], _, context) {
    const [A, options] = toArguments(rest, context) as [Matrix | number, object?];
    const matrix = typeof A === 'number' ? new Matrix(1, 1, [A]) : A;
    return void writeMatrix(context.disk.resolve(textOf(file)), matrix, options);
  },
};
