// Least squares in exact integer arithmetic, on the very doubles that a solver is given.

/** Every double of a test is a whole number of these units, 2⁻²⁰⁰. */
const SHIFT = 200;
const toInteger = (x) => BigInt(Math.round(x * 2 ** SHIFT));

function toDouble(numerator, denominator) {
  const bits = (n) => n.toString(2).length;
  const shift = 80 - bits(numerator) + bits(denominator);
  return Number((numerator << BigInt(shift)) / denominator) * 2 ** -shift;
}

/**
 * The x that minimises Σ wᵢrᵢ² + damp²‖x‖² for the rows A, with its weighted residual. Without `damp`
 * it is 2⁻²⁰⁰, which gives the shortest least-squares solution to far more than 16 digits.
 */
export function exactLstsq(A, b, { damp = 0, weights = b.map(() => 1) } = {}) {
  const n = A[0].length;
  const rows = A.map((row, i) => [...row, b[i]].map(toInteger));
  const w = weights.map(toInteger);
  const penalty = ((toInteger(damp) || 1n) ** 2n) << BigInt(SHIFT);
  const M = Array.from({ length: n }, (_, j) =>
    Array.from({ length: n + 1 }, (_, k) =>
      rows.reduce((sum, row, i) => sum + w[i] * row[j] * row[k], j === k ? penalty : 0n),
    ),
  );
  // Bareiss's fraction-free Gauss–Jordan elimination. M is positive definite, so it needs no pivoting.
  let pivot = 1n;
  for (let k = 0; k < n; k++) {
    const [previous, top] = [pivot, M[k]];
    pivot = top[k];
    for (let i = 0; i < n; i++) {
      if (i !== k) M[i] = M[i].map((value, j) => (value * pivot - M[i][k] * top[j]) / previous);
    }
  }
  const residuals = rows.map((row) =>
    toDouble(
      M.reduce((rest, solved, j) => rest - row[j] * solved[n], row[n] * pivot),
      pivot << BigInt(SHIFT),
    ),
  );
  return {
    x: M.map((row) => toDouble(row[n], pivot)),
    residualNorm: Math.hypot(...residuals.map((r, i) => r * Math.sqrt(weights[i]))),
  };
}
