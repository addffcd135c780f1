// A symmetric matrix is block diagonal in the components of its graph, and so is its null basis.
// Taking them one at a time keeps thousands of null vectors from costing n entries each.
import { scalarOf } from '../../core/complex/scalar';
import { indexRange } from '../../core/indices';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { gatherColumns } from '../../core/sparse-structure';
import { blockDiagonal } from '../decomposition/block-diagonal';
import { type Decomposition, embedded, zero } from '../decomposition/decomposition';
import { coordinateBasis } from '../decomposition/subspace';

/** Smaller components are taken together, up to about this order, to share the cost of a call. */
const BATCH = 96;

/** Nothing if `decompose` gives nothing for some part. */
export function byComponents(
  A: CompressedColumns,
  decompose: (part: CompressedColumns) => Decomposition | undefined,
): Decomposition | undefined {
  const parts = batches(A);
  if (parts.length === 1) return decompose(A);
  const order = new Int32Array(A.cols);
  const place = new Int32Array(A.cols);
  const blocks: Decomposition[] = [];
  let first = 0;
  for (const nodes of parts) {
    order.set(nodes, first);
    first += nodes.length;
    const part = restricted(A, nodes, place);
    const D = part.values.length > 0 ? decompose(part) : zero(part.rows, part.cols, scalarOf(A));
    if (!D) return undefined;
    blocks.push(D);
  }
  const P = coordinateBasis(A.cols, order, scalarOf(A));
  return embedded(P, blockDiagonal(blocks), P);
}

/** Rising lists of nodes, each a union of components. */
function batches({ cols: n, colPtr, rowIndex }: CompressedColumns): number[][] {
  const parent = indexRange(n);
  const find = (node: number): number => {
    let root = node;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  for (let j = 0; j < n; j++) {
    for (let p = colPtr[j]; p < colPtr[j + 1]; p++) parent[find(rowIndex[p])] = find(j);
  }
  const size = new Int32Array(n);
  for (let j = 0; j < n; j++) size[find(j)]++;

  const lists: number[][] = [];
  const listOf = new Int32Array(n);
  for (let root = 0, open = -1, filled = BATCH; root < n; root++) {
    if (size[root] === 0) continue;
    if (size[root] >= BATCH) {
      listOf[root] = lists.push([]) - 1;
      continue;
    }
    if (filled >= BATCH) [open, filled] = [lists.push([]) - 1, 0];
    listOf[root] = open;
    filled += size[root];
  }
  for (let j = 0; j < n; j++) lists[listOf[find(j)]].push(j);
  return lists;
}

/** A[nodes, nodes], in time of its own size. `place` is scratch. */
function restricted(A: CompressedColumns, nodes: number[], place: Int32Array): CompressedColumns {
  nodes.forEach((j, k) => (place[j] = k));
  const part = gatherColumns(A, nodes);
  return { ...part, rows: nodes.length, rowIndex: part.rowIndex.map((i) => place[i]) };
}
