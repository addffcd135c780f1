// Problems whose rank is an accident of their units or precision, for every way into the solvers.
const range = (n) => Array.from({ length: n }, (_, k) => k);

/** The ridge solution at damp 0.1 is [0, 8 / 4.01]. */
export const shortColumn = {
  A: [
    [1e16, 1],
    [2e16, -1],
    [3e16, -1],
    [4e16, 1],
  ],
  b: [2, -2, -2, 2],
};

/** Rank 3, and a least residual of √(5/48). */
export const timestamps = {
  A: range(6).map((k) => [1, k % 2, 1 - (k % 2), 1.7e12 + 6e4 * k]),
  b: [1, 4, 3, 6, 5, 8.5],
};

/** x = [2, 0] */
export const longRow = {
  A: [
    [1e16, 1e16],
    [1, -1],
  ],
  b: [2e16, 2],
};

/** Rank 2, but for the rounding to float32. */
export const rounded = {
  A: range(8).map((k) => [Math.sin(k), Math.cos(k), Math.sin(k + 1)].map(Math.fround)),
  b: range(8),
};

/** The weighted line is (17 + 4t)/11, with Σ wᵢrᵢ² = 18/11 of a weighted variation of 2. */
export const weighted = {
  A: range(4).map((t) => [1, t]),
  b: [1, 3, 2, 100],
  weights: [1, 1, 2, 0],
};
