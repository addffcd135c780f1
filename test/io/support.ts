import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GinvError } from '../../lib/core/errors';
import { Input, unpacked } from '../../lib/io/bytes/input';
import { openFormat } from '../../lib/io/formats';

/** A folder that lasts as long as the test file. `file` gives a path in it, and may fill it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'ginv-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (name, content?) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, file };
}

/** Reads a file that is in memory, which is quicker for thousands of them. */
export function parseFile(name, bytes, options) {
  const found = openFormat(name, unpacked(new Input([bytes], bytes.length)), options);
  return 'blocks' in found ? found.readAll() : found;
}

export const rowsOf = (A) => (A.toDense?.() ?? A).toArray();

export function expectRefusal(call, code, message) {
  expect(call).toThrow(GinvError);
  expect(call).toThrow(expect.objectContaining({ code }));
  expect(call).toThrow(message);
}
