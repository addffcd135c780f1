// An .xlsx workbook is a zip archive of XML. One sheet of it is read as if it had been saved as CSV.

import AdmZip from 'adm-zip';
import { describe, GinvError, misuse } from '../../core/errors';
import { Allowance } from '../bytes/allowance';
import { AwaitedThread } from '../bytes/awaited-thread';
import { requireHeapAtOnce } from '../bytes/heap';
import { Input } from '../bytes/input';
import { listMembers, unpackMember } from '../bytes/zip';
import type { TableOptions } from '../contents';
import { listNames } from '../table/columns';
import { type OnNote, option } from '../table/notes';
import { damaged } from '../variable';
import type { SheetReply, SheetRequest } from './worker';

const PARTS = /^xl\/(_rels\/workbook\.xml\.rels|(worksheets\/)?[\w .-]+\.xml)$/;
/** The library may take this long, and a millisecond more for each `BYTES_PER_MS` of the heap. */
const PATIENCE_MS = 60_000;
const BYTES_PER_MS = 2000;
/** Bytes of the heap for a byte of XML, and for a place in the rectangle that a sheet spans. */
const [XML_COST, PLACE_COST] = [8, 32];
const LAST_ROW = 2 ** 20;
/** A row or a cell with its address, and whether it is closed at once and so is empty. */
const ADDRESSED = /<(?:\w+:)?(row|c)\s(?:[^<>]*?\s)?r\s*=\s*["']([^"'<>]*)["'][^<>]*?(\/?)>/g;

/** `storedBytes` is the size of the file before it was gunzipped. */
export function sheetAsText(
  bytes: Buffer,
  storedBytes: number,
  sheet: TableOptions['sheet'],
  onNote?: OnNote,
): Input {
  const { zip, heapBytes } = checkedParts(bytes, new Allowance(storedBytes));
  const thread = new AwaitedThread('workbook/worker.js');
  thread.send({ zip, sheet } satisfies SheetRequest);
  const reply = thread.wait(PATIENCE_MS + heapBytes / BYTES_PER_MS);
  thread.stop();
  if ('error' in reply) throw damaged(reply.error);

  const { names, name, csv } = reply.value as SheetReply;
  if (!csv) {
    if (sheet === undefined) throw new GinvError('ERR_PARSE', 'all its sheets are empty');
    throw misuse('ERR_OPTION', 'options.sheet', `one of ${listNames(names)}`, describe(sheet));
  }
  if (sheet === undefined && names.length > 1) {
    const others = listNames(names.filter((other) => other !== name));
    onNote?.(
      `took the sheet ${describe(name)}, not ${others}; choose with ${option('sheet')}`,
      'guess',
    );
  }
  return new Input([Buffer.from(csv.buffer, csv.byteOffset, csv.length)], csv.length);
}

/** The library unpacks without limit, so it gets an archive of parts that are unpacked already. */
function checkedParts(bytes: Buffer, allowance: Allowance): { zip: Buffer; heapBytes: number } {
  const members = listMembers(bytes, allowance);
  if (!members.has('xl/workbook.xml')) {
    const isWorkbook = members.has('xl/workbook.bin') || members.has('mimetype');
    const what = isWorkbook
      ? 'this kind of document; save it as .xlsx or CSV'
      : 'a zip archive; unpack it first';
    throw new GinvError('ERR_UNSUPPORTED', `cannot read ${what}`);
  }
  const zip = new AdmZip();
  let heapBytes = 0;
  for (const [name, member] of members) {
    if (!PARTS.test(name)) continue;
    const xml = unpackMember(member, allowance);
    requireHeapAtOnce((heapBytes += XML_COST * xml.length), () => 'its sheets are too large');
    const { rows, cols } = extentOf(xml.toString('latin1'));
    heapBytes += PLACE_COST * rows * cols;
    requireHeapAtOnce(heapBytes, () => `a sheet of ${rows} rows and ${cols} columns is too large`);
    zip.addFile(name, xml).header.method = 0;
  }
  return { zip: zip.toBuffer(), heapBytes };
}

/** The library fills the whole rectangle, though only its far corner may hold a value. */
function extentOf(xml: string): { rows: number; cols: number } {
  let [rows, cols, row] = [0, 0, 0];
  for (const [, tag, address, closed] of xml.matchAll(ADDRESSED)) {
    const [, letters, digits] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
    if (!(Number(digits) <= LAST_ROW)) throw damaged(`a cell is at ${describe(address)}`);
    if (tag === 'row') row = Number(digits);
    if (tag === 'row' || closed) continue;
    rows = Math.max(rows, row, Number(digits));
    cols = Math.max(
      cols,
      [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0),
    );
  }
  return { rows, cols };
}
