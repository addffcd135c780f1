import AdmZip from 'adm-zip';
import { asColumn } from '../../core/block';
import { scalarOf } from '../../core/complex/scalar';
import { describe, GinvError, misuse } from '../../core/errors';
import { requireMemory } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { encodeNumbers, totalLength } from '../bytes/binary';
import { asVector, type Variables } from '../write/writable';
import { NAME_MEMBER } from './sparse';
import { arrayChunks, denseChunks } from './write-npy';

/** What one Buffer holds, less room for the archive's own records. */
const MAX_BYTES = 2 ** 31 - 2 ** 24;
const STORED = 0;
/** 1 January 1980, so that the same matrix gives the same file. */
const DOS_EPOCH = 0x00210000;

type Member = [name: string, chunks: Buffer[]];

/** As `numpy.savez` writes, with a sparse matrix in the members of `scipy.sparse.save_npz`. */
export function npzBytes(variables: Variables): Buffer {
  const members = [...variables].flatMap(([name, M]): Member[] => {
    if (!/^[\p{L}\p{N}_][\p{L}\p{N}_. -]{0,199}$/u.test(name)) {
      throw misuse('ERR_OPTION', 'variable', 'a name of letters and digits', describe(name));
    }
    return 'colPtr' in M ? sparseMembers(name, M) : [[name, denseChunks(M)]];
  });
  if (new Map(members).size < members.length) {
    const rule = 'a .npz file holds one sparse matrix, and keeps for it the names';
    throw new GinvError(
      'ERR_UNSUPPORTED',
      `${rule} data, indices, indptr, shape, format; use .mat`,
    );
  }
  const bytes = totalLength(members.flatMap(([, chunks]) => chunks));
  if (bytes > MAX_BYTES) throw new GinvError('ERR_TOO_LARGE', 'a .npz file may hold 2 GiB');
  requireMemory('writing a .npz file', 3 * bytes);

  const zip = new AdmZip({ noSort: true });
  for (const [name, chunks] of members) {
    const { header } = zip.addFile(`${name}.npy`, Buffer.concat(chunks));
    header.method = STORED;
    header.timeval = DOS_EPOCH;
  }
  return zip.toBuffer();
}

function sparseMembers(name: string, A: CompressedColumns): Member[] {
  const integers = (list: Int32Array): Buffer[] =>
    arrayChunks('<i4', [list.length], encodeNumbers(list));
  const text = (value: string): Buffer[] =>
    arrayChunks(`|S${Buffer.byteLength(value)}`, [], [Buffer.from(value)]);
  const members: Member[] = [
    ['indices', integers(A.rowIndex)],
    ['indptr', integers(A.colPtr)],
    ['format', text('csc')],
    ['shape', integers(Int32Array.of(A.rows, A.cols))],
    ['data', denseChunks(asVector(asColumn(A.values, scalarOf(A))))],
  ];
  return name === 'A' ? members : [...members, [NAME_MEMBER, text(name)]];
}
