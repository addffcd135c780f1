// `%` and `#` begin comments, but also names such as `% fat` and `# rooms`.

import { isMissing, isNumeric, type Row } from './cells';
import { isNumber } from './numbers';

const SHARE = /^%( ?\p{L}{2}|$)/u;
const COUNT = /^# \p{L}{2}/u;
const PLURAL = /^# ?(of |children|people|\p{Ll}{3,}s$)/iu;
/** What programs most often write first under a header that is a comment. */
const AXIS = /^. ?(time|step|index|iter|epoch|year|date|freq|id\b)/i;

/** Whether the first name of a header keeps its sign. NumPy and MATLAB write `# x,y` and `% x,y`. */
export function isSignedName(name: string, body: readonly Row[]): boolean {
  const cells = body.map((row) => row.cells[0]).filter((cell) => !isMissing(cell));
  if (AXIS.test(name) || cells.some((cell) => !isNumber(cell) || /e/i.test(cell))) return false;
  if (SHARE.test(name) || PLURAL.test(name)) return true;
  return COUNT.test(name) && cells.every((cell) => /^\d+$/.test(cell));
}

/** Whether a row that begins with this cell is data, and not a row that was commented out. */
export const isSignedLabel = (cell: string): boolean => SHARE.test(cell) || PLURAL.test(cell);

/** Whether these are the cells of a labelled row like `above`. */
export function isRowLike(cells: readonly string[], above: Row): boolean {
  return cells.length === above.cells.length && cells.some(isNumber) && !isNumeric(above.cells[0]);
}

/** A name as it is looked up: in any case, and whichever way its sign was taken. */
export const foldName = (name: string): string =>
  name
    .trim()
    .replace(/^[#%] ?(?=\p{L})/u, '')
    .normalize()
    .toLowerCase();
