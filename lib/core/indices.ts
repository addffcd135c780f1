/** 0, 1, …, size − 1. */
export function indexRange(size: number): Int32Array {
  const indices = new Int32Array(size);
  for (let k = 0; k < size; k++) indices[k] = k;
  return indices;
}

/** The first place of the largest value in a list that is not empty. */
export function indexOfLargest(values: Float64Array): number {
  let best = 0;
  for (let k = 1; k < values.length; k++) if (values[k] > values[best]) best = k;
  return best;
}

/** The places in `list` whose value passes the test, in rising order. */
export function indicesWhere(
  list: ArrayLike<number>,
  test: (value: number) => boolean,
): Int32Array {
  const indices = new Int32Array(list.length);
  let count = 0;
  for (let k = 0; k < list.length; k++) if (test(list[k])) indices[count++] = k;
  return indices.subarray(0, count);
}
