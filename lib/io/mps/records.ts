import { describe, misuse } from '../../core/errors';
import type { Column, Draft, Row } from './draft';
import type { MpsLines } from './lines';

const ROW_TYPES = ['N', 'L', 'G', 'E'];
const BOUNDS_WITH_VALUE = ['LO', 'UP', 'FX', 'LI', 'UI'];
const BOUND_TYPES = [...BOUNDS_WITH_VALUE, 'FR', 'MI', 'PL', 'BV', 'SC', 'SI'];
const INTEGER_BOUNDS = ['LI', 'UI', 'BV', 'SI'];

/** Enters lines of data into a draft, with a method for each section. */
export class Records {
  private column?: Column;
  private isMarked = false;
  /** For each section, the name of its first set and of the set being read. */
  private readonly sets = new Map<string, { first: string; current: string }>();

  constructor(
    private readonly lines: MpsLines,
    private readonly draft: Draft,
  ) {}

  readRow(): void {
    const { lines, draft } = this;
    const fields = this.fieldsOf(2);
    const [type, name] = [fields[0].toUpperCase(), fields[1]];
    if (fields.length !== 2 || !ROW_TYPES.includes(type)) {
      throw lines.unexpected('a row type (N, L, G or E) and a name');
    }
    if (draft.rows.has(name)) throw lines.unexpected('the name of a new row', name);
    const row = { name, type, index: type === 'N' ? -1 : draft.constraints.length };
    draft.rows.set(name, row);
    if (type !== 'N') draft.constraints.push(row);
    else if (!draft.objective && name === (draft.objectiveName ?? name)) draft.objective = row;
    else draft.notes.add('skipped the rows of type N other than the objective');
  }

  readColumn(): void {
    const { lines, draft } = this;
    if (lines.words.includes("'MARKER'")) return this.readMarker();
    const fields = this.fieldsOf(3);
    const isNamed = fields.length % 2 === 1;
    // In fixed format a blank name repeats the one above.
    const repeats = lines.format === 'fixed' && lines.text.slice(0, 14).trim() === '';
    if (fields.length < 2 || fields.length > 5 || isNamed === repeats) {
      throw lines.unexpected('a column, and one or two rows with a number each');
    }
    if (isNamed && fields[0] !== this.column?.name) this.column = this.openColumn(fields[0]);
    const { column } = this;
    if (!column) throw lines.unexpected('the name of a column first');

    for (let k = Number(isNamed); k < fields.length; k += 2) {
      const row = this.findRow(fields[k]);
      const value = lines.finite(fields[k + 1]);
      if (row !== draft.objective) draft.addEntry(row, column, value, lines.number);
      else if (column.cost === undefined) column.cost = value;
      else throw this.repeated(`cost for column ${describe(column.name)}`);
    }
  }

  readRowValues(section: 'RHS' | 'RANGES'): void {
    const { lines } = this;
    const fields = this.fieldsOf(2);
    if (fields.length < 2 || fields.length > 5) {
      throw lines.unexpected('a set, and one or two rows with a number each');
    }
    const isNamed = fields.length % 2 === 1;
    const counts = this.isFirstSet(section, isNamed ? fields[0] : undefined);
    const key = section === 'RHS' ? 'rhs' : 'range';
    for (let k = Number(isNamed); k < fields.length; k += 2) {
      const row = this.findRow(fields[k]);
      const isConstant = row === this.draft.objective && key === 'rhs';
      const value = isConstant ? lines.finite(fields[k + 1]) : lines.limit(fields[k + 1]);
      if (!counts) continue;
      if (row[key] !== undefined) throw this.repeated(`${section} value for ${describe(row.name)}`);
      row[key] = value;
    }
  }

  readBound(): void {
    const { lines, draft } = this;
    const [first, ...fields] = this.fieldsOf(3);
    const type = first.toUpperCase();
    if (!BOUND_TYPES.includes(type)) {
      throw lines.unexpected(`a bound type (${BOUND_TYPES.join(', ')})`, first);
    }
    // The set may be left out, and for some types the number, so two fields can mean either.
    const needsValue = BOUNDS_WITH_VALUE.includes(type);
    const lacksSet = draft.columns.has(fields[0]) && (needsValue || !draft.columns.has(fields[1]));
    const set = fields.length > 2 || (fields.length > 1 && !lacksSet) ? fields.shift() : undefined;
    if (fields.length > 2 || fields.length < (needsValue ? 2 : 1)) {
      throw lines.unexpected(`${type}, a set, a column${needsValue ? ' and a number' : ''}`);
    }
    const column = draft.columns.get(fields[0]);
    if (!column) throw lines.unexpected('a column that COLUMNS names', fields[0]);
    const value = fields.length > 1 ? lines.limit(fields[1]) : Infinity;
    if (!this.isFirstSet('BOUNDS', set)) return;

    applyBound(column, type, value);
    if (INTEGER_BOUNDS.includes(type)) draft.addNonlinearity('integer variables', lines.number);
    if (column.isSemiContinuous) draft.addNonlinearity('semi-continuous variables', lines.number);
  }

  findRow(name = ''): Row {
    const row = this.draft.rows.get(name);
    if (!row) throw this.lines.unexpected('a row that ROWS names', name);
    return row;
  }

  private readMarker(): void {
    const { words, number } = this.lines;
    const kind = words[words.indexOf("'MARKER'") + 1];
    if (kind === "'INTORG'" || kind === "'INTEND'") this.isMarked = kind === "'INTORG'";
    else if (kind === "'SOSORG'") this.draft.addNonlinearity('special ordered sets', number);
    else if (kind !== "'SOSEND'") throw this.lines.unexpected("the marker 'INTORG' or 'INTEND'");
  }

  private openColumn(name: string): Column {
    const { draft, isMarked } = this;
    if (isMarked) draft.addNonlinearity('integer variables', this.lines.number);
    const column = draft.columns.get(name) ?? { name, index: draft.columns.size, isMarked };
    draft.columns.set(name, column);
    return column;
  }

  /** A file may offer several sets of values. A line without a name continues the set above. */
  private isFirstSet(section: string, name?: string): boolean {
    const set = this.sets.get(section) ?? { first: '', current: '' };
    this.sets.set(section, set);
    set.current = name ?? set.current;
    set.first ||= set.current;
    if (set.current === set.first) return true;
    this.draft.notes.add(`took ${section} set ${describe(set.first)} and skipped the others`);
    return false;
  }

  /** After the `least` fields, `$` or `*` opens a comment, unless it opens a name like `*OBJ*`. */
  private fieldsOf(least: number): string[] {
    const { rows, columns } = this.draft;
    const fields = this.lines.fields();
    if (fields.length === 0) throw this.lines.unexpected('data before the comment');
    for (let k = least; k < fields.length; k++) {
      const field = fields[k];
      if (field[0] !== '$' && field[0] !== '*') continue;
      if (!rows.has(field) && !columns.has(field)) return fields.slice(0, k);
    }
    return fields;
  }

  private repeated(what: string): Error {
    return misuse('ERR_PARSE', this.lines.place, `one ${what}`, 'a second');
  }
}

function applyBound(column: Column, type: string, value: number): void {
  if (type === 'LO' || type === 'LI' || type === 'FX') column.lower = value;
  if (type === 'UP' || type === 'UI' || type === 'FX') column.upper = value;
  if (type === 'MI' || type === 'FR') column.lower = -Infinity;
  if (type === 'PL' || type === 'FR') column.upper = Infinity;
  if (type === 'BV') [column.lower, column.upper] = [0, 1];
  // Here some writers put 0 for "no bound".
  if (type === 'SC' || type === 'SI') {
    column.upper = value || Infinity;
    column.isSemiContinuous = true;
  }
}
