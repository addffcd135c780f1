// Columns as a person names them: by heading, or by place in the file, counted from 1.
import { statSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import type { ReadOptions } from '../../io/contents';
import { openContents } from '../../io/read';

/** A name, or digits that may be a name or a number. */
export type Column = string | number;

/** Double quotes make digits a name. */
export function parseColumn(text: string): Column {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  return /^"(.*)"$/s.exec(text)?.[1].replaceAll('""', '"') ?? text;
}

/** A name that holds a comma goes in double quotes, as in CSV. The flag may be repeated. */
export function parseColumns(text: string, earlier: Column[] = []): Column[] {
  const items = text.match(/(?:"[^"]*"|[^,])+/g) ?? [];
  const columns = [...earlier, ...items.map((item) => parseColumn(item.trim()))];
  if (items.length > 0 && new Set(columns).size === columns.length) return columns;
  throw new InvalidArgumentError('Expected names or numbers with commas between, each once.');
}

/** Digits that head a column, as years do, are its name. A pipe cannot be looked into first. */
export function preferNames(
  columns: readonly Column[],
  path: string,
  options: ReadOptions,
): Column[] {
  const hasDigits = columns.some((column) => typeof column === 'number');
  if (!hasDigits || !isFile(path)) return [...columns];
  const table = openContents(path, options);
  if ('close' in table) table.close();
  return columns.map((column) => (table.columnNames?.includes(`${column}`) ? `${column}` : column));
}

export function isFile(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isFile();
  } catch {
    return false;
  }
}
