import { isList } from '../core/checks';
import { describe, misuse } from '../core/errors';

/** JavaScript drops surplus arguments in silence, where MATLAB may have a meaning for them. */
export function refuseMore(call: string, given: ArrayLike<unknown>, most: number): void {
  for (let k = most; k < given.length; k++) {
    if (given[k] === undefined || isCallback(given)) continue;
    const expected = `at most ${most} argument${most === 1 ? '' : 's'}`;
    throw misuse('ERR_UNSUPPORTED', call, expected, `${describe(given[k])} as argument ${k + 1}`);
  }
}

/** `list.map(det)` and `list.forEach(disp)` pass an item, its index and the list. */
function isCallback(given: ArrayLike<unknown>): boolean {
  const [item, index, list] = Array.from(given);
  const hasForm = given.length === 3 && typeof index === 'number' && isList(list);
  return hasForm && Object.is(list[index], item);
}
