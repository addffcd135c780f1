import { GinvError } from '../core/errors';
import { binaryContainer, listVariables, textContainer } from './containers';
import { openInput } from './bytes/disk';
import { normalizeText } from './text/encoding';
import type { Variable } from './variable';

const headOf = (bytes: Buffer): string => bytes.toString('latin1', 0, 4096);

/** Every variable of a file, or else its text, if its format has no variables. */
export function variablesOrText(path: string): Variable[] | Buffer {
  const input = openInput(path);
  try {
    const bytes = input.readAll();
    const binary = binaryContainer(headOf(bytes));
    if (binary) return listVariables(binary, bytes, input.storedBytes);
    if (headOf(bytes).startsWith('PK\x03\x04')) {
      throw new GinvError(
        'ERR_UNSUPPORTED',
        'cannot load a workbook or a zip archive; use readMatrix',
      );
    }
    const text = normalizeText(bytes);
    const container = textContainer(path, headOf(text));
    return container ? listVariables(container, text, input.storedBytes) : text;
  } finally {
    input.close();
  }
}
