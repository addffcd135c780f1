// A function of JavaScript as a built-in of a script.
import { GinvError } from '../../core/errors';
import type { Builtin, Context } from '../context';
import type { Value } from '../numbl/types';
import { type Crossing, fromScript, kindOf, SHARED, toScript } from '../numbl/values';

/** Its arguments are whatever the script gave, and it checks them itself. */
export type Call = (...args: never[]) => unknown;

/** Changes the arguments, in place, for a call with so many outputs. */
export type Preparation = (args: unknown[], nargout: number) => void;

/** A call that gives several outputs gives an array, or one of the `Outputs` of `ginv/matlab`. */
export function bridged(call: Call, prepare?: Preparation): Builtin {
  return (values, nargout, context) => {
    const args = toArguments(values, context);
    prepare?.(args, nargout);
    const crossing = apartFrom(values);
    const outputs = take(call(...(args as never[])), Math.max(nargout, 1));
    const results = outputs.map((output) => toScript(output, 'result', crossing));
    return nargout > 1 ? results : results[0];
  };
}

export function toArguments(values: readonly Value[], context: Context): unknown[] {
  return values.map((value) => toArgument(value, context));
}

function toArgument(value: Value, context: Context): unknown {
  if (typeof value === 'boolean') return Number(value);
  if (kindOf(value) !== 'function') return fromScript(value, SHARED);
  return (...args: unknown[]): unknown => {
    const given = args.map((arg) => toScript(arg, 'argument', SHARED));
    return fromScript([context.runtime.index(value, given, 1)].flat()[0] as Value, SHARED);
  };
}

/** Copies what a result shares with an argument or another result, as numbl would not know of it. */
function apartFrom(values: readonly Value[]): Crossing {
  const held: ArrayBufferLike[] = [];
  for (const value of values) {
    if (typeof value !== 'object') continue;
    if (value.kind === 'tensor') held.push(value.data.buffer);
    if (value.kind === 'sparse_matrix')
      held.push(value.ir.buffer, value.jc.buffer, value.pr.buffer);
  }
  return {
    array(entries) {
      if (held.includes(entries.buffer)) return entries.slice() as typeof entries;
      held.push(entries.buffer);
      return entries;
    },
  };
}

/** Asks for the outputs one at a time, which tells `ginv/matlab` how many are wanted. */
function take(result: unknown, count: number): unknown[] {
  if (count === 1 && !Array.isArray(result)) return [result];
  const outputs: unknown[] = [];
  if (Symbol.iterator in Object(result)) {
    for (const output of result as Iterable<unknown>) {
      if (outputs.push(output) === count) return outputs;
    }
  }
  throw new GinvError('ERR_OPTION', 'Too many output arguments.');
}
