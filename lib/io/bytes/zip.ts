// The members of a zip archive, unpacked within the limits.

import AdmZip from 'adm-zip';
import { GinvError } from '../../core/errors';
import { requireMemory } from '../../core/memory';
import { damaged } from '../variable';
import type { Allowance } from './allowance';
import { unpackStart } from './compression';

export type Member = AdmZip.IZipEntry;

const [STORED, DEFLATED] = [0, 8];
/** What the library keeps for one member, in variables. */
const COST_OF_MEMBER = 16;

/** The library makes an entry for every folder in a name, and a name may have 30,000. */
const withoutFolders: AdmZip.ZipTextDecoder = {
  encode: (name) => Buffer.from(name),
  decode: (bytes) => Buffer.from(bytes).toString().replaceAll('/', '\0'),
};

/** By their full names. */
export function listMembers(bytes: Buffer, allowance: Allowance): Map<string, Member> {
  return unzipping(() => {
    const zip = new AdmZip(bytes, { noSort: true, decoder: withoutFolders });
    allowance.describe(COST_OF_MEMBER * Math.min(zip.getEntryCount(), bytes.length));
    return new Map(zip.getEntries().map((entry) => [entry.rawEntryName.toString(), entry]));
  });
}

/** The first few kilobytes of a member, at the least. */
export function startOfMember(entry: Member): Buffer {
  const packed = unzipping(() => entry.getCompressedData());
  return isDeflated(entry) ? unpackStart(packed, 'raw') : packed;
}

export function unpackMember(entry: Member, allowance: Allowance): Buffer {
  const { size, compressedSize } = entry.header;
  // Stored members may overlap, so they count as well.
  const bytes = isDeflated(entry) ? size : compressedSize;
  allowance.unpack(bytes);
  requireMemory(`unpacking ${bytes} bytes`, 2 * bytes);
  return unzipping(() => entry.getData());
}

function isDeflated({ header }: Member): boolean {
  if (header.encrypted || ![STORED, DEFLATED].includes(header.method)) {
    throw new GinvError(
      'ERR_UNSUPPORTED',
      'it is encrypted, or packed by a method other than deflate',
    );
  }
  return header.method === DEFLATED;
}

function unzipping<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof GinvError) throw cause;
    const isLong = (cause as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    const reason = (cause as Error).message.replace('ADM-ZIP: ', '');
    throw damaged(isLong ? 'a member is longer than declared' : reason);
  }
}
