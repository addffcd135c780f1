// The functions that amended code calls.
import { FUNCTIONS } from '../builtins';
import { spelt } from '../builtins/printing';
import { isSparse } from '../builtins/sparse';
import type { Builtin, Builtins, Context } from '../context';
import { display } from '../print/display';
import {
  asWritten,
  FULL,
  HERMITIAN,
  IS_STRUCT_ARRAY,
  IS_VARIABLE,
  OPERATORS,
  SHOW,
} from './syntax';
import type { Returned, Value } from './types';
import { kindOf, textOf } from './values';

export const AMENDED: Builtins = {
  func2str: ([f], _, context) => textOfHandle(f, context),
  [FULL]: ([value], _, context) => (isSparse(value) ? context.builtin('full', [value], 1) : value),
  [HERMITIAN]: ([product]) => mirrored(product),
  [IS_VARIABLE]: ([name], _, { variables }) => variables.get(textOf(name)) !== undefined,
  [IS_STRUCT_ARRAY]: ([name], _, { variables }) =>
    kindOf(variables.get(textOf(name)) ?? 0) === 'struct_array',
  [SHOW]: ([name], _, context) =>
    void show(textOf(name), context.variables.get(textOf(name)) as Value, context),
  ...Object.fromEntries(
    Object.keys(OPERATORS).map((operator) => [`$${operator}`, operation(operator)]),
  ),
};

function textOfHandle(f: Value, context: Context): Returned {
  const handleAst = asWritten.get(Object(f).handleAst);
  return context.builtin(
    'func2str',
    [handleAst ? Object.assign(Object.create(f as object), { handleAst }) : f],
    1,
  );
}

/** An object may have its own method for the operator. */
function operation(operator: string): Builtin {
  const ours = FUNCTIONS[OPERATORS[operator]];
  return (args, _, context) =>
    args.some((arg) => kindOf(arg) === 'class_instance')
      ? context.runtime.binop(operator, args[0], args[1])
      : ours(args, 1, context);
}

/** MATLAB's `A'*A` is exactly Hermitian, and scripts count on it: only then does `eig` sort. */
function mirrored(product: Value): Value {
  if (typeof product !== 'object') return product;
  if (product.kind === 'complex_number') return product.re;
  if (product.kind !== 'tensor') return product;
  const {
    data,
    imag,
    shape: [n],
  } = product;
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      data[i + j * n] = data[j + i * n];
      if (imag) imag[i + j * n] = i === j ? 0 : 0 - imag[j + i * n];
    }
  }
  return product;
}

export function show(name: string, value: Value, context: Context): void {
  context.print(display(name, spelt(value, context), context.format));
}
