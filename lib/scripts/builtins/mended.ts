// Built-ins of numbl that are right for most arguments, and mended for the rest.
import { misuse } from '../../core/errors';
import * as matlab from '../../matlab';
import type { Builtin, Builtins } from '../context';
import { numbl } from '../numbl/load';
import type { Tensor, Value } from '../numbl/types';
import { charMatrix, isChar, isText, kindOf, numbersOf, rowsOfText, textOf } from '../numbl/values';
import { bridged } from './bridge';
import { isSparse, mapped, SPARSE } from './sparse';

type Cell = Extract<Value, { kind: 'cell' }>;

const INTEGERS = [8, 16, 32, 64].flatMap((bits) => [`int${bits}`, `uint${bits}`]);

/** numbl cannot gather complex results, or none. */
function gathering(name: string): Builtin {
  return (args, nargout, context) => {
    const isUniform = !args.some((arg) => isText(arg) && /^un/i.test(textOf(arg)));
    if (!isUniform || nargout > 1 || isText(args[0])) return context.builtin(name, args, nargout);
    const { data, shape } = context.builtin(
      name,
      [...args, 'UniformOutput', false],
      nargout,
    ) as Cell;
    const sizes = data.map((item) => context.builtin('numel', [item], 1));
    if (nargout === 0 && sizes.every((size) => size === 0)) return undefined;
    if (sizes.some((size) => size !== 1)) {
      throw misuse('ERR_SHAPE', name, "scalar results, or 'UniformOutput' set to false", 'others');
    }
    return context.builtin('reshape', [context.runtime.horzcat(data), ...shape], 1);
  };
}

/** numbl rounds, but has no integer classes. */
function integer(name: string): Builtin {
  return (args, nargout, context) => {
    context.noteOnce('integers are held as doubles here, so their arithmetic does not round.');
    return ofCodes(name)(args, nargout, context);
  };
}

/** numbl's takes one text, where MATLAB's takes a cell of them and gives a cell of results. */
function overCells(name: string): Builtin {
  return ([first, ...rest], nargout, context) => {
    if (kindOf(first) !== 'cell' || nargout > 1)
      return context.builtin(name, [first, ...rest], nargout);
    const { data, shape } = first as Cell;
    return numbl.RTV.cell(
      data.map((text) => context.builtin(name, [text, ...rest], 1) as Value),
      shape,
    );
  };
}

/** The same for a comparison, which gives a mask. */
function comparingCells(name: string): Builtin {
  return (args, nargout, context) => {
    const at = args.findIndex((arg) => kindOf(arg) === 'cell');
    if (at < 0) return context.builtin(name, args, nargout);
    const { data, shape } = args[at] as Cell;
    const mask = data.map((text) => context.builtin(name, args.with(at, text), 1) as boolean);
    if (mask.length === 1) return mask[0];
    return numbl.RTV.tensor(Float64Array.from(mask, Number), shape, undefined, 'logical');
  };
}

/** MATLAB takes a quotient within rounding of a whole number for that number, as in mod(2.1, 0.1). */
function remainder(name: string): Builtin {
  return (args, nargout, context) => {
    const result = context.builtin(name, args, nargout) as Value;
    const [dividend, y] = args;
    if (typeof y !== 'number' || Number.isInteger(y) || !Number.isFinite(y)) return result;
    const isMultiple = (x: number): boolean =>
      Math.abs(x / y - Math.round(x / y)) < Number.EPSILON * Math.abs(x / y);
    if (typeof result === 'number')
      return isMultiple(Number(numbersOf(dividend)?.data[0])) ? 0 : result;
    const entries = numbersOf(result)?.data;
    numbersOf(dividend)?.data.forEach((x, k) => isMultiple(x) && entries?.fill(0, k, k + 1));
    return result;
  };
}

/** numbl reads a character matrix as one row. */
function ofCodes(name: string): Builtin {
  return (args, nargout, context) => {
    const given = isChar(args[0]) ? args.with(0, context.runtime.binop('Add', args[0], 0)) : args;
    return SPARSE[name]?.(given, nargout, context) ?? context.builtin(name, given, nargout);
  };
}

/** numbl's gives numbers for a mask, which then cannot index. */
function keepingMask(name: string): Builtin {
  return (args, nargout, context) => {
    const result = context.builtin(name, args, nargout) as Value;
    const isMask = kindOf(args[0]) === 'tensor' && (args[0] as Tensor).cls === 'logical';
    return isMask ? context.builtin('logical', [result], 1) : result;
  };
}

/** Brackets know character matrices, and numbl's `cat` does not. */
const cat: Builtin = (args, nargout, context) => {
  const [dim, ...parts] = args;
  if (!parts.some(isChar) || (dim !== 1 && dim !== 2)) return context.builtin('cat', args, nargout);
  return context.runtime[dim === 1 ? 'vertcat' : 'horzcat'](parts);
};

/** numbl's makes one row of a matrix of codes. */
const char: Builtin = (args, nargout, context) => {
  const { data, shape = [] } = args[0] as Tensor;
  if (args.length !== 1 || kindOf(args[0]) !== 'tensor' || shape[0] < 2 || shape.length > 2)
    return context.builtin('char', args, nargout);
  const rows = Array.from({ length: shape[0] }, () => '');
  data.forEach((code, k) => (rows[k % rows.length] += String.fromCharCode(code)));
  return charMatrix(rows);
};

/** A character matrix goes by its codes. */
const unique: Builtin = (args, nargout, context) => {
  const [text] = args;
  if (!isChar(text) || rowsOfText(text).length < 2) {
    return SPARSE.unique?.(args, nargout, context) ?? context.builtin('unique', args, nargout);
  }
  const [codes, ...places] = [ofCodes('unique')(args, nargout, context)].flat() as Value[];
  const letters = char([codes], 1, context) as Value;
  return nargout > 1 ? [letters, ...places] : letters;
};

const cell2mat: Builtin = (args, nargout, context) => {
  const result = context.builtin('cell2mat', args, nargout) as Value;
  const parts = (args[0] as Cell).data;
  const areMasks = parts.length > 0 && parts.every((part) => numbersOf(part)?.cls === 'logical');
  return areMasks ? context.builtin('logical', [result], 1) : result;
};

const str2num: Builtin = ([text, ...rest], nargout, context) =>
  context.builtin(
    'str2num',
    [isChar(text) ? numbl.RTV.char(rowsOfText(text).join(';')) : text, ...rest],
    nargout,
  );

/** The result is a row only if both sets are rows. numbl looks at the first alone. */
function ofSets(name: string): Builtin {
  return (args, nargout, context) => {
    const result = context.builtin(name, args, nargout);
    const isColumn = kindOf(args[1]) === 'tensor' && (args[1] as Tensor).shape[0] > 1;
    if (!isColumn || args.some((arg) => isText(arg) && textOf(arg) === 'rows')) return result;
    const [set, ...places] = [result].flat() as Value[];
    const count = context.builtin('numel', [set], 1) as Value;
    const column = context.builtin('reshape', [set, count, 1], 1) as Value;
    return nargout > 1 ? [column, ...places] : column;
  };
}

const complexPower = bridged(matlab.power);

/** A whole power of a complex number is a product, which is exact where the polar form is not. */
const power: Builtin = (args, nargout, context) => {
  const [base, exponent] = args;
  if (args.length !== 2) return context.builtin('power', args, nargout);
  if (typeof base === 'object' && typeof exponent === 'number') {
    if (isSparse(base) && exponent > 0)
      return mapped(base, (entries) => power([entries, exponent], 1, context), context);
    const numbers = isSparse(base) ? undefined : numbersOf(base);
    if (numbers?.imag && numbers.shape.length === 2) return complexPower(args, 1, context);
  }
  return context.runtime.binop('ElemPow', base, exponent);
};

const each = (names: string[], make: (name: string) => Builtin): Builtins =>
  Object.fromEntries(names.map((name) => [name, make(name)]));

export const MENDED: Builtins = {
  ...each(['arrayfun', 'cellfun'], gathering),
  ...each(INTEGERS, integer),
  ...each(['regexp', 'regexprep', 'strfind'], overCells),
  ...each(['strncmp', 'strncmpi'], comparingCells),
  ...each(['mod', 'rem'], remainder),
  ...each(['abs', 'double', 'sum'], ofCodes),
  ...each(['diag', 'tril', 'triu'], keepingMask),
  ...each(['intersect', 'union'], ofSets),
  cat,
  cell2mat,
  char,
  power,
  unique,
  str2num,
};
