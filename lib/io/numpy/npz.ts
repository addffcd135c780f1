// A .npz file is a zip archive with a .npy file for each variable.

import type { Allowance } from '../bytes/allowance';
import { listMembers, type Member, startOfMember, unpackMember } from '../bytes/zip';
import { within } from '../contents';
import { damaged, insistingOnA, type Variable } from '../variable';
import { kindOf, type NumpyArray, parseNpy, textOf, toMatrix } from './npy';
import { type Members, NAME_MEMBER, readSparse, sparseMembers } from './sparse';

export function listNpz(bytes: Buffer, allowance: Allowance): Variable[] {
  const entries = new Map(
    [...listMembers(bytes, allowance)].map(([name, entry]) => [name.replace(/\.npy$/, ''), entry]),
  );
  const members: Members = {
    has: (name) => entries.has(name),
    get(name) {
      const entry = entries.get(name);
      if (!entry) throw damaged(`the sparse matrix lacks its ${name}`);
      return within(`${name}.npy`, () => parseNpy(unpackMember(entry, allowance)));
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

function describeMember(name: string, entry: Member, allowance: Allowance): Variable {
  if (!entry.entryName.endsWith('.npy')) return { name, kind: "a file that is not NumPy's" };
  const kind = kindOf(startOfMember(entry));
  const array = (): NumpyArray => parseNpy(unpackMember(entry, allowance));
  if (kind === 'a matrix') return { name, kind, read: (onNote) => toMatrix(array(), onNote) };
  return kind === 'text' ? { name, kind, text: () => [textOf(array())] } : { name, kind };
}
