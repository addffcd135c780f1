// MATLAB's warnings, sent as Node's: standard error shows them and `process.on('warning')` hears.
import { describe, misuse } from '../core/errors';
import { refuseMore } from './surplus';

const ALL = 'all';
const isOn = new Map([[ALL, true]]);
let last: [message: string, id: string] = ['', ''];
let listener: typeof warn | undefined;

/** Raises the warning that MATLAB knows as `id`, such as `MATLAB:rankDeficientMatrix`. */
export function warn(id: string, message: string): void {
  if (listener) return listener(id, message);
  last = [message, id];
  if (isOn.get(id) ?? isOn.get(ALL)) process.emitWarning(message, { code: id });
}

/** Hands the warnings of `work` to a script, which has its own state for them. */
export function redirectWarnings(to: typeof warn, work: () => void): void {
  const outer = listener;
  listener = to;
  try {
    work();
  } finally {
    listener = outer;
  }
}

/** Turns one warning, or all of them, on or off. */
export function warning(state: 'on' | 'off', id: string = ALL): void {
  refuseMore('warning', arguments, 2);
  if (state !== 'on' && state !== 'off') {
    throw misuse('ERR_OPTION', 'state', "'on' or 'off'", describe(state));
  }
  if (id === ALL) isOn.clear();
  isOn.set(id, state === 'on');
}

/** The last warning, even one that was turned off. `lastwarn('')` clears it. */
export function lastwarn(message?: string, id: string = ''): [message: string, id: string] {
  refuseMore('lastwarn', arguments, 2);
  const previous = last;
  if (message !== undefined) last = [message, id];
  return [...previous];
}
