// `%` and `#` begin comments, but also names such as `% fat` and `# rooms`.

import { isMissing, isNumeric, type Row } from './cells';
import { isNumber } from './numbers';

const SHARE = /^% ?\p{L}{2}/u;
const COUNT = /^# \p{L}{2}/u;
const PLURAL = /^# (of |children|people|\p{Ll}{3,}s$)/iu;
/** What programs most often write first under a header that is a comment. */
const AXIS = /^. ?(time|step|index|iter|epoch|year|date|freq|id\b)/i;

/** Whether the first name of a header keeps its sign. NumPy and MATLAB write `# x,y` and `% x,y`. */
export function isSignedName(name: string, body: readonly Row[]): boolean {
  const cells = body.map((row) => row.cells[0]).filter((cell) => !isMissing(cell));
  if (AXIS.test(name) || cells.some((cell) => !isNumber(cell) || /e/i.test(cell))) return false;
  return SHARE.test(name) || (COUNT.test(name) && cells.every((cell) => /^\d+$/.test(cell)));
}

/** Whether these are the cells of a labelled row like `above`, and not those of a comment. */
export function isSignedRow(cells: readonly string[], above: Row): boolean {
  return (
    (SHARE.test(cells[0]) || PLURAL.test(cells[0])) &&
    cells.length === above.cells.length &&
    cells.some(isNumber) &&
    !isNumeric(above.cells[0])
  );
}

/** A name as it is looked up, so that it is found whichever way its sign was taken. */
export const unsigned = (name: string): string => name.replace(/^[#%] ?(?=\p{L})/u, '');
