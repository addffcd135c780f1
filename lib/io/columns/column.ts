// One column: how its cells become numbers. Until its kind is known, its texts are only collected.

import { describe, GinvError, misuse } from '../../core/errors';
import { requireHeap } from '../bytes/heap';
import { within } from '../contents';
import { isMissing, isNumeric } from '../table/cells';
import { partsOf } from '../table/complex';
import { type OnNote, option } from '../table/notes';
import { isNumber } from '../table/numbers';
import type { RowParser } from '../table/row-parser';
import { badNumber, parseDecimal } from '../text/decimal';
import type { LineReader } from '../text/line-reader';
import { DAY_MS, hasShortYear, isDate, parseDate, plainClockAt } from './dates';
import type { ColumnKind, DateOrder, TypedColumn } from './interface';
import { BOOLEAN, judgeDateOrder, judgeKind, MISSING_TEXT } from './kinds';
import { CellMemo } from './memo';

/** The value of a cell that does not fit its column. */
export const MISFIT = Infinity;

const MOST_LEVELS = 2 ** 20;
/** Bytes of the heap for a level beside its text, and the share of the heap that levels may take. */
const LEVEL_COST = 96;
const LEVEL_SHARE = 4;
/** Levels come again, but dates and amounts may never. */
const [LEVEL_MEMO_BYTES, OTHER_MEMO_BYTES] = [2 ** 23, 2 ** 19];
/** Of `2024-01-02` and `02/01/2024`. */
const DATE_BYTES = 10;
const WITH_UNIT = /^[+-]?\p{Sc}?[\d.,]+ ?\p{L}{1,8}$/u;

/** What the columns of one table share. */
export interface ColumnContext {
  readonly numbers: Pick<RowParser, 'value' | 'explain'>;
  readonly dateOrder?: DateOrder;
  /** Whether labels are wanted, as categories, though their memory grows with the rows. */
  readonly keepsLabels: boolean;
  readonly onNote: OnNote;
  levelBytes: number;
}

export interface ColumnPlan extends Partial<TypedColumn> {
  readonly name: string;
  readonly place: number;
  /** Whether text is an error here, and no category. */
  readonly needsNumbers?: boolean;
}

export class Column {
  kind?: ColumnKind;
  levels: string[];
  private memo = new CellMemo(LEVEL_MEMO_BYTES);
  private dateOrder?: DateOrder;
  private codes: Map<string, number>;
  /** Whether `7.0` is the level `7`, as it is in a column of numbers that was named a category. */
  private readonly tidiesNumbers: boolean;

  constructor(
    readonly plan: ColumnPlan,
    private readonly context: ColumnContext,
  ) {
    this.dateOrder = context.dateOrder ?? plan.dateOrder;
    // Another file of the same columns may write its dates in another way.
    this.kind = plan.kind === 'date' && !this.dateOrder ? undefined : plan.kind;
    this.levels = [...(plan.levels ?? [])];
    this.codes = new Map(this.levels.map((level, code) => [level, code]));
    this.tidiesNumbers = plan.kind === 'category';
    if (this.kind && this.kind !== 'category') this.memo = new CellMemo(OTHER_MEMO_BYTES);
  }

  get description(): TypedColumn {
    const { plan, kind = 'label', levels, dateOrder } = this;
    const { name, place } = plan;
    return { name, place, kind, levels, ...(kind === 'date' && dateOrder && { dateOrder }) };
  }

  /** NaN for a missing value, and {@link MISFIT} for one of another kind. */
  value(text: string): number {
    const { kind } = this;
    if (kind === 'label') return NaN;
    if (!kind || kind === 'category') return MISSING_TEXT.test(text) ? NaN : this.codeOf(text);
    let value: number;
    if (kind === 'number') value = this.context.numbers.value(text, this.plan.place);
    else if (kind === 'date') value = parseDate(text, this.dateOrder);
    else value = BOOLEAN.test(text) || /^[01]$/.test(text) ? Number(/^[t1]/i.test(text)) : NaN;
    if (Number.isFinite(value)) return value;
    return isMissing(text) || text === 'NaT' ? NaN : MISFIT;
  }

  /** The same for a cell that the kernel has found. */
  valueAt(lines: LineReader, start: number, end: number): number {
    const { bytes } = lines;
    if (start === end) return NaN;
    if (this.kind === 'date' && end > start + DATE_BYTES) {
      const clock = plainClockAt(bytes, start + DATE_BYTES, end);
      const day = clock >= 0 ? this.valueAt(lines, start, start + DATE_BYTES) : NaN;
      if (Number.isInteger(day)) return (day * DAY_MS + clock) / DAY_MS;
    }
    let value = this.memo.get(bytes, start, end);
    if (value === undefined) {
      const cell = lines.decode(start, end);
      value = this.value((cell[0] === '"' ? cell.slice(1, -1).replaceAll('""', '"') : cell).trim());
      if (value !== MISFIT) this.memo.set(bytes, start, end, value);
    }
    return value;
  }

  /** The error for a {@link MISFIT} at `place`. */
  misfit(place: string, text: string, cure?: string): GinvError {
    const { kind, plan, dateOrder } = this;
    const asText = `; mend the cell, or name the column in ${option('categorical')} or ${option('exclude')}`;
    const remedy = cure ?? (plan.needsNumbers ? '' : asText);
    if (kind === 'number') {
      const parts = partsOf(text);
      if (parts && (parts.hasDigits || parts.isSigned)) {
        return misuse(
          'ERR_UNSUPPORTED',
          place,
          'a real number',
          `the complex ${describe(text)}${remedy}`,
        );
      }
      const hint = isNumber(text) ? this.context.numbers.explain(text, plan.place) : remedy;
      return badNumber(place, text, hint);
    }
    if (kind === 'boolean')
      return misuse('ERR_PARSE', place, 'true or false', describe(text) + remedy);
    const expected = dateOrder ? `a date in the order ${dateOrder}` : 'a date like those above';
    const hint = isDate(text) ? `; ${option('dateOrder')} sets the order for all` : remedy;
    return misuse('ERR_PARSE', place, expected, describe(text) + hint);
  }

  /**
   * Settles the kind from the codes of the first rows, and turns them into values. `placeOf` names
   * a row's cell. `rest` says whether the table goes on.
   */
  settle(values: Float64Array, placeOf: (i: number) => string, rest: 'more' | 'none'): void {
    if (this.kind) return;
    const { levels: texts, plan, context } = this;
    const rows = new Int32Array(texts.length);
    for (const code of values) if (code >= 0) rows[code]++;
    const judged = plan.kind ?? judgeKind(new Map(texts.map((text, code) => [text, rows[code]])));
    const isText = judged === 'category' || judged === 'label';
    if (plan.needsNumbers && (isText || !judged)) this.kind = 'number';
    else if (!judged && texts.length > 1) this.kind = 'category';
    else this.kind = judged ?? (rest === 'more' ? 'number' : 'label');
    if (this.kind === 'label' && judged && context.keepsLabels) this.kind = 'category';
    if (this.kind === 'date') {
      this.dateOrder ??= within(`the column ${describe(plan.name)}`, () => judgeDateOrder(texts));
    }
    this.reportGuess(texts, judged);
    if (this.kind === 'category') return;

    [this.levels, this.codes, this.memo] = [[], new Map(), new CellMemo(OTHER_MEMO_BYTES)];
    const converted = texts.map((text) => this.value(text));
    values.forEach((code, i) => {
      if (converted[code] === MISFIT) throw this.misfit(placeOf(i), texts[code]);
      values[i] = converted[code] ?? NaN;
    });
  }

  private reportGuess(texts: readonly string[], judged?: ColumnKind): void {
    const name = describe(this.plan.name);
    const tell = (guess: string): void => this.context.onNote(guess, 'guess');
    const example = describe(texts[0]);
    if (this.kind === 'label' && !judged) tell(`left out ${name}, which holds no values`);
    else if (this.kind === 'label') {
      const remedy = `${option('categorical')} makes it a category`;
      tell(
        `left out ${name} as a label: nearly every row has a new value, such as ${example}; ${remedy}`,
      );
    } else if (this.kind === 'date' && hasShortYear(texts[0])) {
      tell(`took the years of ${name}, as in ${example}, to lie from 1969 to 2068`);
    } else if (judged === 'category' && this.kind === 'category' && texts.length > 1) {
      const twins = findTwins(texts);
      if (twins) tell(`kept ${twins.map(describe).join(' and ')} as two values of ${name}`);
      const withNumbers = texts.filter(isNumber);
      if (texts.every((text) => isNumeric(text) && WITH_UNIT.test(text))) {
        tell(`took ${name} as a category, since its numbers have units, as in ${example}`);
      } else if (withNumbers.length > 1) {
        tell(`took ${name} as a category, though it also holds numbers such as ${withNumbers[0]}`);
      }
    }
  }

  private codeOf(cell: string): number {
    const isDecimal = this.tidiesNumbers && /^-?(0|[1-9]\d{0,14})\.\d*0$/.test(cell);
    const text = isDecimal ? `${parseDecimal(cell)}` : cell;
    const known = this.codes.get(text);
    if (known !== undefined) return known;
    const { levels, context, plan } = this;
    const complaint = (): string =>
      `the column ${describe(plan.name)} has more than ${levels.length} different values`;
    if (levels.length >= (context.keepsLabels ? 16 * MOST_LEVELS - 1 : MOST_LEVELS)) {
      throw new GinvError(
        'ERR_TOO_LARGE',
        `${complaint()}; leave it out with ${option('exclude')}`,
      );
    }
    requireHeap(LEVEL_SHARE * (context.levelBytes += text.length + LEVEL_COST), complaint);
    // A slice of a string would keep the whole of it alive.
    const level = text.length < 13 ? text : Buffer.from(text).toString();
    this.codes.set(level, levels.length);
    return levels.push(level) - 1;
  }
}

/** Two texts that differ only in case or in a last full stop, as one word typed in two ways does. */
function findTwins(texts: readonly string[]): string[] | undefined {
  const spellings = new Map<string, string>();
  for (const text of texts.filter(({ length }) => length > 1)) {
    const key = text.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const other = spellings.get(key);
    if (other) return [other, text];
    spellings.set(key, text);
  }
  return undefined;
}
