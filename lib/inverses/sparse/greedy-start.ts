// Greedy and Greedy Light, Algorithms 1 and 2 of Fampa, Lee, Ponte and Xu. Adding a line multiplies
// the product of the singular values by the line's distance from the span of those chosen, so
// Gram–Schmidt gives every candidate's product at once and no SVD is needed.
import { asColumn, view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { indexOfLargest } from '../../core/indices';
import { Matrix } from '../../core/matrix';
import { rejectFrom } from '../../direct/decomposition/subspace';
import { frobenius } from '../../kernels/blas';
import { columnNormsAfter, type LineReader, linesOf } from './lines';
import type { Form, Skeleton } from './skeleton';

/** Picks a column from the distances of all. `farthest` is the index of the largest. */
type Rule = (distances: Float64Array, farthest: number) => number;

/** The least index that keeps the product above τ, which falls tenfold when none does. */
function lightRule(): Rule {
  let unit = 0;
  // τ over the product so far. Lengths are in units of the longest line, so scale does not matter.
  let bar = 1;
  return (distances, farthest) => {
    unit ||= distances[farthest];
    while (bar * unit >= distances[farthest]) bar /= 10;
    const chosen = distances.findIndex((distance) => distance > bar * unit);
    bar /= distances[chosen] / unit;
    return chosen;
  };
}

export function greedyStart(
  A: LineReader,
  rank: number,
  name: 'greedy' | 'greedy-light',
  form: Form,
): Skeleton {
  const rule = (): Rule =>
    name === 'greedy-light' ? lightRule() : (_, farthest): number => farthest;
  const S = chooseColumns(A.adjoint, rank, rule());
  return { S, T: form === 'symmetric' ? S : chooseColumns(linesOf(A.rowsAt(S)), rank, rule()) };
}

function chooseColumns(A: LineReader, count: number, rule: Rule): Int32Array {
  const Q = new Matrix(A.rows, count);
  const chosen = new Int32Array(count);
  let distances: Float64Array = new Float64Array(A.cols);
  let trusted = Infinity;
  for (let k = 0; k < count; k++) {
    const basis = view(Q, 0, 0, A.rows, k);
    const remainder = (X: Matrix): Matrix => asReal(rejectFrom(basis, rejectFrom(basis, X)));
    // Pythagoras loses the digits of a distance that has shrunk much since it was measured.
    if (!(distances[indexOfLargest(distances)] > trusted)) {
      distances = columnNormsAfter(A, remainder);
      for (const j of chosen.subarray(0, k)) distances[j] = -1;
      trusted = 1e-4 * distances[indexOfLargest(distances)];
    }
    const farthest = indexOfLargest(distances);
    chosen[k] = distances[farthest] > 0 ? rule(distances, farthest) : farthest;
    distances[chosen[k]] = -1;

    const q = remainder(A.columnsAt(chosen.subarray(k, k + 1)));
    const length = frobenius(q) || 1;
    Q.column(k).set(q.data.map((value) => value / length));
    const along = A.adjoint.times(asColumn(Q.column(k))).data;
    for (let j = 0; j < A.cols; j++) {
      if (distances[j] > 0)
        distances[j] = Math.sqrt(Math.max(0, distances[j] ** 2 - along[j] ** 2));
    }
  }
  return chosen;
}
