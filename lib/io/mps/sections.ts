import { describe, GinvError, misuse } from '../../core/errors';
import { Draft } from './draft';
import type { Nonlinearity } from './interface';
import type { MpsLines } from './lines';
import { Records } from './records';

/** Sections that `relax` passes over. */
const NONLINEAR = new Map<string, Nonlinearity>([
  ['QUADOBJ', 'quadratic objective terms'],
  ['QMATRIX', 'quadratic objective terms'],
  ['QSECTION', 'quadratic objective terms'],
  ['QCMATRIX', 'quadratic constraints'],
  ['CSECTION', 'conic constraints'],
  ['SOS', 'special ordered sets'],
  ['SETS', 'special ordered sets'],
  ['INDICATORS', 'indicator constraints'],
]);
const UNSUPPORTED = ['GENCONS', 'PWLOBJ', 'PWLNAM', 'PWLCON', 'USERCUTS', 'SCENARIOS'];
/** Only these have more on their line than the keyword. */
const WITH_ARGUMENT = ['NAME', 'OBJSENSE', 'OBJNAME', 'QSECTION', 'QCMATRIX', 'CSECTION'];
const SENSE = /^(min|max)(imi[sz]e)?$/i;

/** Reads a whole file: finds its sections, and hands their lines to {@link Records}. */
export class Sections {
  private readonly draft = new Draft();
  private readonly records: Records;
  private readonly seen = new Set<string>();
  private section = '';

  constructor(private readonly lines: MpsLines) {
    this.records = new Records(lines, this.draft);
  }

  read(): Draft {
    const { lines, draft } = this;
    while (this.section !== 'ENDATA') {
      if (!lines.advance()) throw misuse('ERR_PARSE', lines.place, 'ENDATA', 'the end of the file');
      if (this.isHeading()) this.open();
      else this.readData();
      draft.checkRoom(lines.number);
    }
    if (!this.seen.has('ROWS')) throw lines.unexpected('ROWS');
    if (draft.objectiveName !== undefined && !draft.objective) {
      const expected = `a row of type N named ${describe(draft.objectiveName)}, as OBJNAME says`;
      throw misuse('ERR_PARSE', lines.place, expected, 'none');
    }
    // Older files append their quadratic part after a first ENDATA.
    while (lines.advance()) {
      if (this.isHeading() && NONLINEAR.has(lines.words[0].toUpperCase())) this.open();
      else draft.notes.add('skipped what follows ENDATA');
    }
    return draft;
  }

  /** Free format lets data begin in the first column too, but data is never one word. */
  private isHeading(): boolean {
    const { text, words } = this.lines;
    if (!text.startsWith(words[0])) return false;
    if (this.section === 'OBJSENSE' && SENSE.test(text)) return false;
    return words.length === 1 || WITH_ARGUMENT.includes(words[0].toUpperCase());
  }

  private open(): void {
    const { lines, draft } = this;
    const section = (this.section = lines.words[0].toUpperCase());
    const argument = lines.text.slice(section.length).trim();
    const nonlinearity = NONLINEAR.get(section);
    if (nonlinearity) return this.openNonlinear(nonlinearity, argument);
    if (UNSUPPORTED.includes(section)) {
      throw new GinvError('ERR_UNSUPPORTED', `${lines.place}: cannot read a ${section} section`);
    }
    if (this.seen.has(section)) throw lines.unexpected('each section once', section);
    this.seen.add(section);
    switch (section) {
      case 'NAME':
        // Netlib's files go on with a description.
        draft.name = argument.split(/\s{2}/)[0];
        return;
      case 'OBJSENSE':
      case 'OBJNAME':
        return argument === '' ? undefined : this.readData(argument);
      case 'ROWS':
      case 'LAZYCONS':
      case 'COLUMNS':
      case 'RHS':
      case 'RANGES':
      case 'BOUNDS':
      case 'ENDATA':
        return;
      default:
        throw lines.unexpected('a section of an MPS file, such as ROWS');
    }
  }

  private openNonlinear(kind: Nonlinearity, rowName: string): void {
    const namesRow = this.section === 'QCMATRIX' || (this.section === 'QSECTION' && rowName !== '');
    const row = namesRow ? this.records.findRow(rowName) : undefined;
    const isConstraint = row !== undefined && row.type !== 'N';
    if (isConstraint) row.isLifted = true;
    this.draft.addNonlinearity(isConstraint ? 'quadratic constraints' : kind, this.lines.number);
  }

  private readData(argument?: string): void {
    const { lines, records, section } = this;
    switch (section) {
      case 'COLUMNS':
        return records.readColumn();
      case 'ROWS':
      case 'LAZYCONS':
        return records.readRow();
      case 'RHS':
      case 'RANGES':
        return records.readRowValues(section);
      case 'BOUNDS':
        return records.readBound();
      case 'OBJSENSE':
        return this.setSense(argument ?? lines.text.trim());
      case 'OBJNAME':
        return this.setObjective(argument ?? lines.text.trim());
      case 'INDICATORS':
        records.findRow(lines.fields()[1]).isLifted = true;
        return;
      default:
        if (!NONLINEAR.has(section))
          throw lines.unexpected('a section of an MPS file, such as ROWS');
    }
  }

  private setSense(word: string): void {
    if (!SENSE.test(word)) throw this.lines.unexpected('MIN or MAX', word);
    this.draft.sense = /^max/i.test(word) ? 'max' : 'min';
  }

  private setObjective(name: string): void {
    if (this.seen.has('ROWS')) throw this.lines.unexpected('OBJNAME before ROWS');
    this.draft.objectiveName = name;
  }
}
