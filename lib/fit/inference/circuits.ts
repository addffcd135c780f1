// Which terms depend on each other. In a basis of the null space that is in echelon form, each
// vector names a least set of dependent terms, and sets that overlap belong to one group.
import { view } from '../../core/block';
import { Matrix } from '../../core/matrix';
import { columnNorms, multiply } from '../../kernels/blas';
import { invertUpper } from '../../kernels/dense/lu';
import { greedyQr } from '../../kernels/dense/qr';
import { adjoint } from '../../kernels/rearrange';
import type { Entries } from '../design/sparse';

export interface CollinearGroup {
  /** Rising. One column alone is a column of zeros. */
  readonly columns: number[];
  /** How many of them could go with no loss to the fit. */
  readonly redundant: number;
}

/** In entries. Only a table with thousands more columns than rows has a larger null space. */
export const LARGEST_NULL_SPACE = 2 ** 24;

/** The largest entry of a unit vector of this length is above it, and so never passes for noise. */
export const ceilingFor = (length: number): number => 0.1 / Math.sqrt(length + 1);

/** The rows of `drift` span the null space, and its column j means nothing below `allowance[j]`. */
export function circuitsOf(drift: Matrix, allowance: Float64Array): Entries[] {
  const lengths = columnNorms(drift);
  const moved = [...lengths.keys()].filter((j) => lengths[j] > allowance[j]);
  const units = moved.map((j) => Math.max(allowance[j], LEAST_SHARE * lengths[j]));
  const A = new Matrix(drift.rows, moved.length);
  moved.forEach((j, k) => A.column(k).set(drift.column(j).map((value) => value / units[k])));

  const { order } = greedyQr(A);
  let count = 0;
  while (count < Math.min(A.rows, A.cols) && A.get(count, count) !== 0) count++;
  const inverse = invertUpper(view(A, 0, 0, count, count));
  const echelon = multiply(inverse, view(A, 0, count, count));
  // Errors of 1 in the columns of A reach entry (i, k) through row i of the inverse.
  const [reach, sizes] = [columnNorms(adjoint(inverse)), columnNorms(echelon)];
  const entry = (k: number, value: number): Entries[number] => [
    moved[order[k]],
    value * units[order[k]],
  ];
  return Array.from(reach, (gain, i) => {
    const entries = [entry(i, 1)];
    for (let k = 0; k < echelon.cols; k++) {
      const value = echelon.data[i + k * count];
      const error = Math.min(gain * (1 + sizes[k]), (sizes[k] / Math.sqrt(count)) * 0.5);
      if (Math.abs(value) > error) entries.push(entry(count + k, value));
    }
    return entries;
  });
}

/** No column is known better than this share of its length. */
const LEAST_SHARE = 2 ** -48;

/** Entries that agree to this share cancel. */
const CANCELLATION = 1e-7;

/** The terms of each vector after Gauss–Jordan elimination. One with a term to itself costs no work. */
function inEchelonForm(basis: readonly Entries[]): number[][] {
  const vectors = basis.map((entries) => new Map(entries));
  const holders: Set<Map<number, number>>[] = [];
  for (const vector of vectors)
    for (const j of vector.keys()) (holders[j] ??= new Set()).add(vector);
  for (const vector of vectors) {
    if (vector.size === 0) continue;
    const [pivot, size] = [...vector].reduce((a, b) =>
      holders[b[0]].size < holders[a[0]].size ? b : a,
    );
    for (const other of [...holders[pivot]].filter((holder) => holder !== vector)) {
      const factor = (other.get(pivot) as number) / size;
      for (const [j, value] of vector) {
        const left = (other.get(j) ?? 0) - factor * value;
        if (Math.abs(left) > CANCELLATION * Math.abs(factor * value))
          holders[j].add(other.set(j, left));
        else if (other.delete(j)) holders[j].delete(other);
      }
    }
  }
  return vectors.map((vector) => [...vector.keys()]).filter(({ length }) => length > 0);
}

export function groupsOf(nullVectors: readonly Entries[]): CollinearGroup[] {
  const groupOf = new Map<number, { columns: number[]; redundant: number }>();
  for (const circuit of inEchelonForm(nullVectors)) {
    const touched = new Set(circuit.map((j) => groupOf.get(j) ?? { columns: [j], redundant: 0 }));
    const [largest, ...others] = [...touched].sort((a, b) => b.columns.length - a.columns.length);
    largest.redundant++;
    groupOf.set(largest.columns[0], largest);
    for (const { columns, redundant } of others) {
      largest.redundant += redundant;
      for (const j of columns) {
        largest.columns.push(j);
        groupOf.set(j, largest);
      }
    }
  }
  const groups = [...new Set(groupOf.values())];
  for (const { columns } of groups) columns.sort((a, b) => a - b);
  return groups.sort((a, b) => a.columns[0] - b.columns[0]);
}
