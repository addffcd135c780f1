import { lstsq } from '../../../lib';
import { Random } from '../../../lib/core/random';
import { sparse } from '../../support/plain';

export function solveWithStages(A, b, options = {}) {
  const stages = new Set();
  return { ...lstsq(A, b, { ...options, onProgress: ({ stage }) => stages.add(stage) }), stages };
}

/** Two factors whose levels meet only within a group; then an intercept and a numeric column. */
export function design({ rows, groups, levels, intercept = 0, numeric = 0, decades = 0 }) {
  const random = new Random(3);
  const width = groups * levels;
  return sparse(rows, 2 * width + 2, (put) => {
    for (let i = 0; i < rows; i++) {
      const [first, w] = [(i % groups) * levels, 10 ** (decades * random.uniform())];
      put(i, first + random.index(levels), w);
      put(i, width + first + random.index(levels), w);
      put(i, 2 * width, intercept * w);
      put(i, 2 * width + 1, numeric * w * random.uniform());
    }
  });
}

/** Calls `put` with the height differences along the edges of a side×side grid. */
export function grid(side, put, firstRow = 0, firstColumn = 0) {
  let row = firstRow;
  for (let k = 0; k < side * side; k++) {
    for (const next of [(k + 1) % side ? k + 1 : -1, k + side < side * side ? k + side : -1]) {
      if (next < 0) continue;
      put(row, firstColumn + k, -1);
      put(row++, firstColumn + next, 1);
    }
  }
}
export const edgesOf = (side) => 2 * side * (side - 1);
