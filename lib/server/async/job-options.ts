import { types } from 'node:util';
import { checkOptions, type Rules } from '../../core/options';
import { signalRule } from '../../core/signal';
import type { JobOptions } from './interface';

const rules: Rules<JobOptions> = {
  signal: signalRule,
  transfer: {
    expected: 'true, false or an array of ArrayBuffers',
    accepts: (value) =>
      typeof value === 'boolean' || (Array.isArray(value) && value.every(types.isArrayBuffer)),
  },
};

/** The options that are for the pool, checked, and those that are for the call. */
export function splitOptions(
  options: unknown,
  areAllForPool: boolean = false,
): { job: JobOptions; call: unknown } {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    return { job: {}, call: options };
  }
  const { signal, transfer, ...call } = options as JobOptions;
  checkOptions(areAllForPool ? options : { signal, transfer }, rules);
  return { job: { signal, transfer }, call };
}

/** The same for a method, whose last argument may be options for the pool. */
export function splitArguments(
  given: unknown[],
  takesOptions: boolean = false,
): { options?: JobOptions; operands: unknown[] } {
  if (takesOptions) {
    const { job, call } = splitOptions(given[0]);
    return { options: job, operands: [call] };
  }
  const options = methodOptions(given.at(-1));
  return { options, operands: options ? given.slice(0, -1) : given };
}

function methodOptions(last: unknown): JobOptions | undefined {
  if (typeof last !== 'object' || last === null) return undefined;
  const prototype: unknown = Object.getPrototypeOf(last);
  const isLiteral = prototype === null || Object.getPrototypeOf(prototype) === null;
  const isOperand = ['rows', 'toDense', 'toArray', 'to2DArray'].some((name) => name in last);
  if (!isLiteral || isOperand) return undefined;
  checkOptions(last, rules);
  return last;
}
