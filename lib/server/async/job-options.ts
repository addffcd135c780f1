import { types } from 'node:util';
import { isList } from '../../core/checks';
import { isComplex } from '../../core/imaginary';
import { checkOptions, type Rules } from '../../core/options';
import { signalRule } from '../../core/signal';
import { isLiteral } from '../jobs/wire';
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
  if (typeof options !== 'object' || options === null || isList(options)) {
    return { job: {}, call: options };
  }
  const { signal, transfer, ...call } = options as JobOptions;
  checkOptions(areAllForPool ? options : { signal, transfer }, rules);
  return { job: { signal, transfer }, call };
}

/** The same for a method, whose last argument may be options for the pool. */
export function splitArguments(
  given: unknown[],
  optionsAt?: number,
): { options?: JobOptions; operands: unknown[] } {
  // A list in the place of the options stands for one of them, as weights do in `add`.
  if (optionsAt !== undefined && !isList(given[optionsAt])) {
    const { job, call } = splitOptions(given[optionsAt]);
    const operands = Array.from({ length: optionsAt }, (_, k) => given[k]);
    return { options: job, operands: [...operands, call] };
  }
  const options = methodOptions(given.at(-1));
  return { options, operands: options ? given.slice(0, -1) : given };
}

function methodOptions(last: unknown): JobOptions | undefined {
  if (typeof last !== 'object' || last === null) return undefined;
  const isOperand = ['rows', 'toDense', 'toArray', 'to2DArray'].some((name) => name in last);
  if (!isLiteral(last) || isOperand || isComplex(last)) return undefined;
  checkOptions(last, rules);
  return last;
}
