// How the table reader words what it skipped, and the way out of what it refuses.

import type { ColumnOptions } from '../columns/interface';

/** A guess is a choice that changes the numbers, and that the file does not settle. */
export type OnNote = (note: string, kind?: 'guess') => void;

/** An option as a person types it and as a program gives it: `--skip 2 (skip: 2)`. */
export function option(name: keyof ColumnOptions, value?: string | number | boolean): string {
  const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (value === undefined) return `--${flag} (option ${name})`;
  if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${flag} (${name}: ${value})`;
  return `--${flag} ${value} (${name}: ${typeof value === 'string' ? `'${value}'` : value})`;
}

export const NOT_UTF8 = `it is not UTF-8; read names as Windows-1252, unless ${option('encoding')} says otherwise`;

const LISTED = 5;

/** Lines of one kind, however many, for one note. */
export class Tally {
  private first: number[] = [];
  private count = 0;

  /** @param words The note, given the lines as `lines 1, 2` and their number. */
  constructor(private readonly words: (lines: string, count: number) => string) {}

  add(line: number): void {
    if (this.count++ < LISTED) this.first.push(line);
  }

  /** Takes back a line that was added. */
  remove(line: number): void {
    this.first = this.first.filter((other) => other !== line);
    this.count--;
  }

  /** Tells of the lines since the last report, if there are any. */
  report(onNote: OnNote, kind?: 'guess'): void {
    const { first, count } = this;
    if (count === 0) return;
    const more = count > first.length ? ` and ${count - first.length} more` : '';
    onNote(this.words(`line${count > 1 ? 's' : ''} ${first.join(', ')}${more}`, count), kind);
    [this.first, this.count] = [[], 0];
  }
}
