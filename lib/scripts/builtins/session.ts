// Commands about the session itself.
import { GinvError } from '../../core/errors';
import type { Builtin, Builtins } from '../context';
import { numbl } from '../numbl/load';
import { isText, numbersOf, textOf } from '../numbl/values';
import { sprintf } from '../print/printf';

const exit: Builtin = ([status = 0], _, context) => {
  const code = numbersOf(status)?.data[0] ?? 0;
  const error = new GinvError('ERR_SCRIPT', `the script ended with exit(${code})`);
  return void context.stop(code === 0 ? {} : { error });
};

const ignored: Builtin = () => undefined;

/** numbl's keeps the states, but has no identifier for `lastwarn`, and no state 'error'. */
const warning: Builtin = (args, nargout, context) => {
  const [first, second] = args.map((arg) => (isText(arg) ? textOf(arg) : undefined));
  if (first === 'error' && second) {
    context.warningsAsErrors.add(second);
    return context.builtin('warning', ['on', second], nargout);
  }
  if (first === undefined || ['on', 'off', 'query'].includes(first)) {
    if (first !== 'query') context.warningsAsErrors.delete(second ?? '');
    return context.builtin('warning', args.slice(0, 2), nargout);
  }
  const hasId = args.length > 1 && /^[\w.-]+(:[\w.-]+)+$/.test(first);
  const [template, ...rest] = args.slice(hasId ? 1 : 0);
  return void context.warn(
    hasId ? first : '',
    args.length > 1 ? sprintf(textOf(template), rest) : first,
  );
};

export const SESSION: Builtins = {
  warning,
  exit,
  quit: exit,
  ...Object.fromEntries(
    'beep clc dbstop diary echo fflush home more pkg profile rehash'
      .split(' ')
      .map((name) => [name, ignored]),
  ),
  evalc: (args, _, context) =>
    numbl.RTV.char(context.captured(() => context.builtin('eval', args, 0))),
  cputime: () => process.cpuUsage().user / 1e6,
  /** A bare `pause` would wait for a key. */
  pause: (args, nargout, context) =>
    args.length === 0 || isText(args[0]) ? undefined : context.builtin('pause', args, nargout),
  lastwarn(args, nargout, context) {
    const last = context.lastWarning.map((text) => numbl.RTV.char(text));
    if (args.length > 0) context.lastWarning = [textOf(args[0]), textOf(args[1] ?? '')];
    return nargout > 1 ? last : nargout === 0 && args.length > 0 ? undefined : last[0];
  },
};
