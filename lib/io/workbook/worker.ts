// Reads one sheet, and answers with it as CSV. The library is asynchronous, hence the thread.

import { workerData } from 'node:worker_threads';
import { type Channel, sendReply } from '../bytes/awaited-thread';

export interface SheetRequest {
  readonly zip: Uint8Array;
  readonly sheet?: string | number;
}

export interface SheetReply {
  readonly names: readonly string[];
  /** Both are missing if there is no such sheet. Line k is row k. */
  readonly name?: string;
  readonly csv?: Uint8Array;
}

const channel = workerData as Channel;
/** A time of day is stored as a time on one of the days before 1900. */
const FIRST_DATE = Date.UTC(1900, 0, 1);

async function answer({ zip, sheet }: SheetRequest): Promise<SheetReply> {
  const { readSheet } = await import('read-excel-file/node');
  const bytes = Buffer.from(zip.buffer, zip.byteOffset, zip.length);
  const names = await sheetNames(bytes);
  for (const name of sheet === undefined ? names : find(names, sheet)) {
    const rows = await readSheet(bytes, name);
    if (rows.length === 0 && sheet === undefined) continue;
    const isFilled = (row: readonly unknown[]): boolean => row.some((cell) => cell !== null);
    // An empty cell of a lone column must not pass for a blank line.
    const first = rows[0]?.length === 1 ? rows.findIndex(isFilled) : Infinity;
    const lines = rows.map(
      (row, i) => `${isFilled(row) ? row.map(cellText).join(',') : i > first ? '""' : ''}\n`,
    );
    return { names, name, csv: Buffer.concat(lines.map((line) => Buffer.from(line))) };
  }
  return { names };
}

/** The library lists the names without reading every sheet only when it misses one. */
async function sheetNames(bytes: Buffer): Promise<string[]> {
  const { readSheet, SheetNotFoundError } = await import('read-excel-file/node');
  try {
    await readSheet(bytes, Number.MAX_SAFE_INTEGER);
  } catch (error) {
    if (!(error instanceof SheetNotFoundError)) throw error;
    return (error as Error as Error & { sheets: string[] }).sheets;
  }
  return [];
}

/** Digits that name no sheet count the sheets from 1, as they are typed at a shell. */
function find(names: readonly string[], sheet: string | number): string[] {
  if (typeof sheet === 'number') return names.slice(sheet, sheet + 1);
  const named = names.filter((name) => name.toLowerCase() === sheet.toLowerCase());
  return named.length === 0 && /^[1-9]\d*$/.test(sheet) ? find(names, Number(sheet) - 1) : named;
}

function cellText(cell: unknown): string {
  if (typeof cell === 'string') return `"${cell.replace(/[\r\n]+/g, ' ').replaceAll('"', '""')}"`;
  if (!(cell instanceof Date)) return cell === null ? '' : `${cell as number | boolean}`;
  if (Number.isNaN(cell.getTime())) return '####';
  // A fraction of a day often falls just short of its second.
  const time = cell.getTime() + Number((cell.getTime() + 1) % 1000 === 0);
  const text = new Date(time).toISOString().replace(/(\.000)?Z$/, '');
  return time < FIRST_DATE ? text.slice(text.indexOf('T') + 1) : text.replace(/T00:00:00$/, '');
}

channel.port.once('message', (request: SheetRequest) => {
  answer(request).then(
    (value) => sendReply(channel, { value }),
    (error: unknown) => sendReply(channel, { error: `${(error as Error).message}`.slice(0, 200) }),
  );
});
