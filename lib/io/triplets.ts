import type { Scalar } from '../core/complex/scalar';
import { GinvError, misuse } from '../core/errors';
import { getLimits } from '../core/limits';
import { MAX_INDEX, requireMemory } from '../core/memory';
import type { CompressedColumns } from '../core/sparse-matrix';
import { compressTriplets } from '../kernels/sparse/triplets';
import { zeroIndices, zeros } from '../kernels/zeros';
import { checkEntries } from './finite';

/** How a stored entry (i, j) gives (j, i): times ±1, or conjugated. 0 where all are stored. */
export type Mirror = 0 | 1 | -1 | 'conjugate';

/** Entry q ← the mirror image of entry p. */
export function reflect(
  mirror: Mirror,
  width: number,
  entries: Float64Array,
  p: number,
  q: number,
): void {
  entries[width * q] = mirror === -1 ? -entries[width * p] : entries[width * p];
  if (width === 2) entries[2 * q + 1] = mirror === 1 ? entries[2 * p + 1] : 0 - entries[2 * p + 1];
}

/** Refuses a declared shape that cannot be held, or cannot be symmetric as claimed. */
export function checkShape(rows: number, cols: number, entries: number, mirror: Mirror = 0): void {
  // Empty rows and columns cost memory though they take no room in the file.
  const longest = Math.max(rows, cols);
  if (longest >= Math.min(MAX_INDEX, getLimits().emptyLines + 2 * entries)) {
    const shape = `a ${rows}×${cols} matrix with ${entries} entries`;
    const limit = longest >= MAX_INDEX ? '32-bit indices' : "the limit 'emptyLines'";
    throw new GinvError('ERR_TOO_LARGE', `${shape} has too many rows or columns for ${limit}`);
  }
  if (mirror !== 0 && rows !== cols) {
    throw misuse('ERR_PARSE', 'symmetric storage', 'a square matrix', `${rows}×${cols}`);
  }
}

/** Collects the entries of a sparse file, and fills in the other triangle of a symmetric one. */
export class Triplets {
  private readonly i: Int32Array;
  private readonly j: Int32Array;
  private readonly values: Float64Array;
  private count = 0;
  /** The sign of i − j in the stored triangle, once it is known. */
  private side = 0;

  /** The room for `entries` is only reserved: it takes memory as they come. */
  constructor(
    private readonly rows: number,
    private readonly cols: number,
    entries: number,
    private readonly mirror: Mirror,
    private readonly scalar: Scalar,
  ) {
    const capacity = mirror === 0 ? entries : 2 * entries;
    requireMemory(`reading ${entries} entries`, (24 + 16 * scalar.width) * capacity + 8 * cols);
    this.values = zeros(capacity, 1, scalar).data;
    this.i = zeroIndices(capacity);
    this.j = zeroIndices(capacity);
  }

  /** Adds entries as a file has them: counted from 1, and not yet checked. */
  addFromOne(
    count: number,
    i: Float64Array,
    j: Float64Array,
    values: Float64Array,
    placeOf: (k: number) => string,
  ): void {
    const { rows, cols, mirror } = this;
    const { width } = this.scalar;
    const [ownI, ownJ, start] = [this.i, this.j, this.count];
    for (let k = 0; k < count; k++) {
      const row = i[k] | 0;
      const col = j[k] | 0;
      if (row !== i[k] || row < 1 || row > rows) throw badIndex(placeOf(k), 'a row', i[k], rows);
      if (col !== j[k] || col < 1 || col > cols) throw badIndex(placeOf(k), 'a column', j[k], cols);
      ownI[start + k] = row - 1;
      ownJ[start + k] = col - 1;
    }
    this.values.set(values.subarray(0, width * count), width * start);
    this.count += count;
    for (let k = 0; mirror !== 0 && k < count; k++) {
      if (this.addMirrored(start + k)) continue;
      throw inOtherTriangle(placeOf(k), i[k] - 1, j[k] - 1);
    }
  }

  toMatrix(): CompressedColumns {
    const { rows, cols, count, i, j, values, scalar } = this;
    return checkEntries(compressTriplets(rows, cols, count, i, j, values, scalar));
  }

  /** False for an entry in the other triangle: mirroring a whole matrix would double it. */
  private addMirrored(p: number): boolean {
    const { i, j } = this;
    if (i[p] === j[p]) return true;
    this.side ||= Math.sign(i[p] - j[p]);
    const q = this.count++;
    i[q] = j[p];
    j[q] = i[p];
    reflect(this.mirror, this.scalar.width, this.values, p, q);
    return this.side === Math.sign(i[p] - j[p]);
  }
}

function inOtherTriangle(place: string, i: number, j: number): GinvError {
  const expected = 'entries in one triangle only, as the matrix is declared symmetric';
  return misuse('ERR_PARSE', place, expected, `(${i + 1}, ${j + 1}) in the other`);
}

function badIndex(place: string, what: string, index: number, size: number): GinvError {
  const hint = index === 0 ? '; if the file counts from 0, add 1 to all its indices' : '';
  return misuse('ERR_PARSE', place, `${what} from 1 to ${size}`, `"${index}"${hint}`);
}
