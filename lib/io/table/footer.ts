// What may follow the data of a table: totals and remarks.

import { describe, GinvError } from '../../core/errors';
import { count, filledWidth, isLabel, isMissing, isNumeric, isWord, type Row } from './cells';
import { partsOf } from './complex';
import { BLANKS } from './delimiter';
import { type OnNote, option } from './notes';
import { isNumber } from './numbers';
import { isLikeSummary, isTotal, opening } from './summaries';

/** These may sum up the rows above, or be rows in their own right. */
const SUMMARY = /^(mean|average|avg|all)\s*:?$/i;
/** As in `Source: survey` and `n = 20`. */
const KEY_AND_VALUE = /:(\s|$)|=/;

/** How programs begin to report a failure: `ERROR 2013`, `psql: error:`, `TimeoutError: …`. */
const FAILURE =
  /^\W*([\w.]+: )?(([\w.]*(error|exception)|fatal( error)?|panic)\W?(:| \(?\d{3,}\b| in thread| at |$)|traceback \(|(killed|terminated|aborted)$|segmentation fault|ORA-\d)/i;
/** As in `StdError: 0.3`. */
const FIGURE = /^\w+: *[-±]?\d*\.\d+$/;
/** Words of a failure, which a remark on the data may have too. */
const TROUBLE =
  /error|exception|fail|abort|cancel|time[d ]*out|connection|denied|truncat|interrupt|no space|out of memory/i;

const isFailure = (line: string): boolean => FAILURE.test(line) && !FIGURE.test(line);

/** Judges rows against the first row of data. */
export class Footer {
  private readonly width: number;
  private readonly hasLabels: boolean;
  private readonly first: Row;
  /** Labels such as `all` and `max` that repeat or stand among the data, and so are values of a category. */
  private readonly levels: Set<string>;
  /** Whether an empty first cell is a missing value of a category, and no sign of totals. */
  private readonly mayLackLabel: boolean;

  /**
   * @param isGiven Whether the caller has said how long the footer is, so totals are data.
   * @param extent Whether `rows` are the whole table, in which totals show by their sums.
   */
  constructor(
    rows: readonly Row[],
    private readonly delimiter: string,
    readonly isGiven: boolean,
    extent: 'whole' | 'top',
  ) {
    const [first] = rows;
    const end = rows.findLastIndex((row) => !isLikeSummary(row) && row.cells.some(isNumber));
    const start = rows.findIndex((row) => !isLikeSummary(row));
    const labels = rows.filter(isLikeSummary).map(opening);
    this.levels = new Set([
      ...rows.slice(start, end).filter(isLikeSummary).map(opening),
      ...labels.filter((label, k) => labels.indexOf(label) < k),
    ]);
    const firstCells = rows.map(({ cells }) => cells[0]);
    this.mayLackLabel =
      firstCells.slice(0, end).includes('') ||
      (extent === 'whole' && new Set(firstCells).size < rows.length);
    this.first = first;
    this.width = filledWidth(first);
    this.hasLabels = !isNumber(opening(first));
  }

  /** Whether a row belongs to the footer if no data follows it. */
  mayHold(row: Row): boolean {
    return row !== this.first && (this.isSummary(row) || this.isRemark(row));
  }

  /** Tells of the rows that ended the table. */
  report(rows: readonly Row[], onNote: OnNote): void {
    const failure = rows.find(({ text }) => !this.isGiven && isFailure(text.trim().slice(0, 200)));
    if (failure) {
      const doubt = `${describe(failure.text.trim())} reads like an error message, so rows may be missing`;
      const remedy = `${option('footer', rows.length)} reads those that are there`;
      throw new GinvError('ERR_PARSE', `line ${failure.line}: ${doubt}; ${remedy}`);
    }
    const doubtful = rows.findIndex((row) => this.isSummary(row) && !isTotal(row));
    if (doubtful >= 0) {
      const row = rows[doubtful];
      const doubt = `${describe(row.text.trim())} may be data or sum it up`;
      const choice = `${option('footer', 0)} or ${option('footer', rows.length - doubtful)}`;
      throw new GinvError('ERR_PARSE', `line ${row.line}: ${doubt}; choose with ${choice}`);
    }
    for (const row of rows) {
      const isSummary = this.isSummary(row) || this.mayBeSummary(row);
      const keep = this.hasLabels && isSummary ? `; ${option('footer', 0)} keeps it` : '';
      const kind = isSummary ? 'totals' : 'a footer';
      onNote(
        `skipped line ${row.line} as ${kind}: ${describe(row.text.trim())}${keep}`,
        row.cells.some(isNumber) || TROUBLE.test(row.text) ? 'guess' : undefined,
      );
    }
  }

  isSummary(row: Row): boolean {
    const lacksLabel = this.hasLabels && row.cells[0] === '' && isLabel(this.first.cells[0]);
    const isUnlabelledSum = lacksLabel && !this.mayLackLabel && isNumber(opening(row));
    const isNamed = SUMMARY.test(opening(row)) && !this.levels.has(opening(row));
    return !this.isGiven && (isTotal(row) || isNamed || isUnlabelledSum);
  }

  /** A label that comes twice in a row is a value of a category. */
  learn(row: Row, above: Row | undefined): void {
    if (above && opening(above) === opening(row) && isLikeSummary(row))
      this.levels.add(opening(row));
  }

  /** Labelled as `Std Dev` or `Total sales` is, which is not enough to leave a row out. */
  mayBeSummary(row: Row): boolean {
    return !this.isGiven && isLikeSummary(row) && !this.levels.has(opening(row));
  }

  /** Prose, and not a row of data with cells missing or mistyped. */
  isRemark(row: Row): boolean {
    const { cells, followsGap } = row;
    const numbers = count(cells, isNumeric);
    if (!isWord(opening(row)) || numbers > count(cells, isWord)) return false;
    const isSpaced = this.delimiter === BLANKS;
    const lead = isSpaced ? row.text.trim() : opening(row);
    const isKeyed = KEY_AND_VALUE.test(lead);
    const isRagged = cells.length < this.width || filledWidth(row) > this.first.cells.length;
    if (numbers > 0) {
      if (isRagged) return isKeyed || ((isSpaced || followsGap) && numbers < count(cells, isWord));
      return isKeyed && (isSpaced || !this.hasLabels);
    }
    if (isRagged) return true;
    if (cells.every((cell) => partsOf(cell))) return false;
    if (cells.some((cell) => cell !== '' && isMissing(cell))) return false;
    const isProse = isKeyed || lead.split(/\s+/, 3).length === 3;
    return isProse || followsGap || (!this.hasLabels && filledWidth(row) < this.width);
  }
}
