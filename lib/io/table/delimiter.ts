import { isWord } from './cells';
import { isNumber, type Mark, valueWith } from './numbers';

/** Stands for any run of spaces and tabs. */
export const BLANKS = ' ';

const SURVEYED = 4096;
const VOTERS = 50;
const STARTS_WITH_NUMBER = /^[\s",;]*[+−-]?\.?\d/;
const ONLY_NUMBERS = /^([\s\d",;.+−-]|(?<=[\d.])[ed])*$/i;

/** The delimiter of a table that begins with these lines, none of them blank or a comment. */
export function findDelimiter(sample: readonly string[], decimal?: Mark): string {
  const lines = sample.map((line) => line.slice(0, SURVEYED));
  const first = lines.findIndex((line) => STARTS_WITH_NUMBER.test(line));
  // A row of nothing but numbers shows it best. Among text, the later rows are clear of titles.
  const isPlain = first >= 0 && ONLY_NUMBERS.test(lines[first]) && !/\d-\d/.test(lines[first]);
  const withDigits = lines.filter((line) => /\d/.test(line));
  const voters = isPlain
    ? [lines[first]]
    : (withDigits.length > 0 ? withDigits : lines).slice(-VOTERS);
  const delimiter = commonest(voters.map((line) => delimiterOf(line, decimal))) ?? BLANKS;
  if (!isPlain && isInsideCommaCells(delimiter, lines)) return ',';

  const isOneColumn =
    decimal !== undefined &&
    isPlain &&
    (first > 0 ? !lines[first - 1].trim().includes(delimiter) : delimiter === ',') &&
    lines.slice(first).every((line) => !Number.isNaN(valueWith(decimal, line.trim())));
  return isOneColumn ? ';' : delimiter;
}

/** Commas come last, since beside another delimiter they are more likely inside numbers. */
function delimiterOf(line: string, decimal?: Mark): string {
  const bare = line.replace(/"[^"]*"/g, '0');
  if (bare.includes(';')) return ';';
  if (bare.includes('\t') && !/[\d.],\s|,\t|\s,/.test(bare))
    return mixesBlanks(bare) ? BLANKS : '\t';
  if (bare.includes('|')) return '|';
  if (!bare.includes(',')) return BLANKS;
  if (decimal === ',') return line.includes('"') && !/\d,\d+\s/.test(bare) ? ',' : BLANKS;
  return hasSpacedNumbers(bare) ? BLANKS : ',';
}

/** As in `Comedy|Drama`: the first line lacks it, and every line has as many commas as that one. */
function isInsideCommaCells(delimiter: string, lines: readonly string[]): boolean {
  if (!';|'.includes(delimiter) || lines[0].includes(delimiter)) return false;
  const widths = lines.map((line) => line.replace(/"[^"]*"/g, '').split(',').length);
  return widths[0] > 1 && widths.every((width) => width === widths[0]);
}

const MAY_BE_THOUSANDS = /\d \d{3}(?!\d)/;

/** As in `1 2<tab>3`. */
function mixesBlanks(line: string): boolean {
  return ONLY_NUMBERS.test(line) && /\d +[-+.\d]/.test(line) && !MAY_BE_THOUSANDS.test(line);
}

/** As in `1,5  2,25`, perhaps after a label. */
function hasSpacedNumbers(line: string): boolean {
  const words = line.trim().split(/[ \t]+/);
  const hasLabel = isWord(words[0]) && !words[0].includes(',');
  const cells = words.slice(Number(hasLabel));
  const withCommas = cells.filter((cell) => cell.includes(','));
  return (
    cells.length > 1 &&
    cells.every(isNumber) &&
    withCommas.every((cell) => /\d,\d/.test(cell)) &&
    (withCommas.length > 1 || !(hasLabel || MAY_BE_THOUSANDS.test(line)))
  );
}

/** Of several that are as common, the one that is first to get there counting from the end. */
function commonest(votes: readonly string[]): string | undefined {
  const counts = new Map<string | undefined, number>();
  let best: string | undefined;
  for (const vote of votes.toReversed()) {
    const total = (counts.get(vote) ?? 0) + 1;
    if (total > (counts.get(best) ?? 0)) best = vote;
    counts.set(vote, total);
  }
  return best;
}
