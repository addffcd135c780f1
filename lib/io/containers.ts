/* eslint-disable @typescript-eslint/no-require-imports -- import() would make reading async */

// The formats that can hold several named variables. Each reader takes the whole file.

import { GinvError } from '../core/errors';
import type { Allowance } from './bytes/allowance';
import type { Contents, ReadOptions } from './contents';
import type { Variable } from './variable';

export interface Container {
  readonly format: string;
  list(bytes: Buffer, allowance: Allowance): Variable[];
}

/** A file needs only one reader, so each is loaded on first use. */
const load = {
  allowance: () => require('./bytes/allowance') as typeof import('./bytes/allowance'),
  choose: () => require('./choose') as typeof import('./choose'),
  json: () => require('./json/read') as typeof import('./json/read'),
  level4: () => require('./mat/level4') as typeof import('./mat/level4'),
  level5: () => require('./mat/level5') as typeof import('./mat/level5'),
  octave: () => require('./mat/octave') as typeof import('./mat/octave'),
  npy: () => require('./numpy/npy') as typeof import('./numpy/npy'),
  npz: () => require('./numpy/npz') as typeof import('./numpy/npz'),
  version73: () => require('./mat/version73') as typeof import('./mat/version73'),
};

const refuse = (what: string) => (): never => {
  throw new GinvError('ERR_UNSUPPORTED', `cannot read ${what}`);
};

/* eslint-disable no-control-regex -- these match binary headers */
const BINARY: readonly (Container & { readonly signature: RegExp })[] = [
  {
    format: 'MAT-file (level 5)',
    signature: /^MATLAB 5\.0 MAT-file|^[^]{124}(\0\x01IM|\x01\0MI)/,
    list: (...file) => load.level5().listLevel5(...file),
  },
  {
    format: 'MAT-file (version 7.3)',
    signature: /^MATLAB 7\.\d MAT-file|^[^]{124}(\0\x02IM|\x02\0MI)[^]{384}\x89HDF/,
    list: (...file) => load.version73().listVersion73(...file),
  },
  {
    format: 'MAT-file (level 4)',
    // A small type code, two sizes, a flag and the length of a name, in either byte order.
    signature: /^[^]{2}\0\0[^]{8}[\0\x01]\0{3}[^\0]\0{3}|^\0\0[^]{10}\0{3}[\0\x01]\0{3}[^\0]/,
    list: (...file) => load.level4().listLevel4(...file),
  },
  {
    format: 'NumPy array',
    signature: /^\x93NUMPY/,
    list: (bytes) => load.npy().listNpy(bytes),
  },
  {
    format: 'NumPy archive',
    // A zip archive whose first member is a .npy file.
    signature: /^PK\x03\x04[^]{26}[^\0]*\.npy/,
    list: (...file) => load.npz().listNpz(...file),
  },
  {
    format: 'HDF5',
    // Nothing in it says whether a dataset goes by rows or by columns.
    signature: /^\x89HDF/,
    list: refuse("an HDF5 file that is no MAT-file; save it with '-v7' or numpy.save"),
  },
];
/* eslint-enable no-control-regex */

const JSON_FILE: Container = { format: 'JSON', list: (...file) => load.json().listJson(...file) };
const OCTAVE_FILE: Container = {
  format: 'Octave text',
  list: (...file) => load.octave().listOctave(...file),
};
const OCTAVE_START = /^[#%] name: .*\r?\n[#%] type: /m;
/** A comment or a Markdown fence is no JSON, but the JSON reader is the one to say so. */
const JSON_START = /^\s*(?:(?:\/[/*]|```).*\r?\n\s*)*[[{]/;
const JSON_OBJECT = /^\s*\{\s*"(?:[^"\\]|\\.)*"\s*:/;
/** Rows with commas. MATLAB's `[1 2; 3 4]` and NumPy's printed `[[1 2]` are tables. */
const JSON_ROWS = /^\s*\[\s*\[(?:[^\][;]*\]\s*,|[^\][;,]*,[^\][;]*(?:\]\s*\]|$))/;
/** An object on one line is only a title, if a table follows it. */
const JSON_TITLE = /^\s*\{.*\}[ \t\r]*\n\s*[^\s,{}\]]/;

/** The binary format of a file that begins with `head`, one character for each byte. */
export function binaryContainer(head: string): Container | undefined {
  return BINARY.find(({ signature }) => signature.test(head));
}

/** The same for a file's text, which its reader takes as UTF-8 without a byte-order mark. */
export function textContainer(name: string, head: string): Container | undefined {
  if (OCTAVE_START.test(head)) return OCTAVE_FILE;
  const isNamedJson = /\.json(\.gz)?$/i.test(name) && JSON_START.test(head);
  const looksLikeJson = JSON_ROWS.test(head) || (JSON_OBJECT.test(head) && !JSON_TITLE.test(head));
  return isNamedJson || looksLikeJson ? JSON_FILE : undefined;
}

/** `storedBytes` is the size of the file before it was gunzipped. */
export function listVariables(
  container: Container,
  bytes: Buffer,
  storedBytes: number,
): Variable[] {
  return container.list(bytes, new (load.allowance().Allowance)(storedBytes));
}

export function readContainer(
  container: Container,
  bytes: Buffer,
  options: ReadOptions,
  storedBytes = bytes.length,
): Contents {
  const variables = listVariables(container, bytes, storedBytes);
  return load.choose().chooseVariables(container.format, variables, options);
}
