import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataRoot, needing } from './needs';

/** A path inside the public reference data. */
export const dataPath = (...parts) => join(dataRoot, ...parts);

/** Like `describe`, for tests on the reference data. */
export const describeWithData = needing('data', describe);

/** The rows of a tab-separated table in the reference data, keyed by its header. */
export function readFacts(...parts) {
  const lines = readFileSync(dataPath(...parts), 'utf8')
    .trimEnd()
    .split('\n');
  const [header, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]])));
}
