// The other common format for linear programs, which is known only so that the error can say so.

const COMMENT = /^\s*\\.*$/gm;
const OBJECTIVE = /^\s*(max|min)(imi[sz]e|imum)?(\s|:)/i;
const CONSTRAINTS = /^[ \t]*(subject to|such that|s\.?t\.?)\s/im;

export const CPLEX_LP =
  'it is a linear program in the LP format of CPLEX or lp_solve, which is not read; ' +
  'save it as MPS, as `glpsol --lp FILE --check --wfreemps FILE.mps` does';

/** `head` is the start of a file. A long objective may fill it, so a named one is enough. */
export function isCplexLp(head: string): boolean {
  const text = head
    .replace(COMMENT, '')
    .replace(/\/\*[^]*?\*\//g, '')
    .trimStart();
  const hasTerms = /^\w+(\s*:|\s+[\w.]+ ?:|\s*\n[^\n,]*[a-z]\w* [+-] )/i.test(text);
  return OBJECTIVE.test(text) && (CONSTRAINTS.test(text) || (hasTerms && /\w [+-] ?\w/.test(text)));
}
