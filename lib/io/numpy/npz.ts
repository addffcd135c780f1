// A .npz file is a zip archive with a .npy file for each variable.

import AdmZip from 'adm-zip';
import { GinvError } from '../../core/errors';
import { requireMemory } from '../../core/memory';
import type { Allowance } from '../bytes/allowance';
import { unpackStart } from '../bytes/compression';
import { within } from '../contents';
import { damaged, insistingOnA, type Variable } from '../variable';
import { kindOf, type NumpyArray, parseNpy, textOf, toMatrix } from './npy';
import { type Members, NAME_MEMBER, readSparse, sparseMembers } from './sparse';

const [STORED, DEFLATED] = [0, 8];
/** What the library keeps for one member, in variables. */
const COST_OF_MEMBER = 16;

/** The library makes an entry for every folder in a name, and a name may have 30,000. */
const withoutFolders: AdmZip.ZipTextDecoder = {
  encode: (name) => Buffer.from(name),
  decode: (bytes) => Buffer.from(bytes).toString().replaceAll('/', '\0'),
};

export function listNpz(bytes: Buffer, allowance: Allowance): Variable[] {
  const entries = unzipping(() => {
    const zip = new AdmZip(bytes, { noSort: true, decoder: withoutFolders });
    allowance.describe(COST_OF_MEMBER * Math.min(zip.getEntryCount(), bytes.length));
    return new Map(zip.getEntries().map((entry) => [nameOf(entry), entry]));
  });
  const members: Members = {
    has: (name) => entries.has(name),
    get(name) {
      const entry = entries.get(name);
      if (!entry) throw damaged(`the sparse matrix lacks its ${name}`);
      return within(`${name}.npy`, () => readMember(entry, allowance));
    },
  };

  const sparse = sparseMembers(members);
  const variables = [...entries]
    .filter(([name, entry]) => !sparse.includes(name) && !entry.isDirectory)
    .map(([name, entry]) => within(name, () => describeMember(name, entry, allowance)));
  if (sparse.length === 0) return insistingOnA(variables);
  const name = members.has(NAME_MEMBER) ? textOf(members.get(NAME_MEMBER)) : 'A';
  const read: Variable['read'] = (onNote) => readSparse(members, onNote);
  return [{ name, kind: 'a matrix', read, isMain: true }, ...variables];
}

function nameOf(entry: AdmZip.IZipEntry): string {
  return entry.rawEntryName.toString().replace(/\.npy$/, '');
}

function describeMember(name: string, entry: AdmZip.IZipEntry, allowance: Allowance): Variable {
  if (!entry.entryName.endsWith('.npy')) return { name, kind: "a file that is not NumPy's" };
  const packed = unzipping(() => entry.getCompressedData());
  const kind = kindOf(isDeflated(entry) ? unpackStart(packed, 'raw') : packed);
  const array = (): NumpyArray => readMember(entry, allowance);
  if (kind === 'a matrix') return { name, kind, read: (onNote) => toMatrix(array(), onNote) };
  return kind === 'text' ? { name, kind, text: () => [textOf(array())] } : { name, kind };
}

function readMember(entry: AdmZip.IZipEntry, allowance: Allowance): NumpyArray {
  const { size, compressedSize } = entry.header;
  // Stored members may overlap, so they count as well.
  const bytes = isDeflated(entry) ? size : compressedSize;
  allowance.unpack(bytes);
  requireMemory(`unpacking ${bytes} bytes`, 2 * bytes);
  return parseNpy(unzipping(() => entry.getData()));
}

function isDeflated({ header }: AdmZip.IZipEntry): boolean {
  if (header.encrypted || ![STORED, DEFLATED].includes(header.method)) {
    throw new GinvError('ERR_UNSUPPORTED', 'it is encrypted, or packed as NumPy never does');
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
