// Consistent systems whose solution is all ones. Making them does not load the addon.
const { Matrix } = require('../../../../dist/core/matrix');
const { SparseMatrix } = require('../../../../dist/core/sparse-matrix');

/** Symmetric and diagonally dominant, so positive definite. */
function dense(n) {
  const [A, b] = [new Matrix(n, n), new Float64Array(n)];
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) b[i] += A.data[i + j * n] = i === j ? n + i : Math.sin(i * j);
  }
  return { A, b };
}

/** The Laplacian of a square grid, plus the identity. */
function grid(side) {
  const n = side * side;
  const entries = Array.from({ length: n }, (_, k) => [k, k, 1]);
  const link = (p, q) => entries.push([p, p, 1], [q, q, 1], [p, q, -1], [q, p, -1]);
  for (let k = 0; k < n; k++) {
    if ((k + 1) % side !== 0) link(k, k + 1);
    if (k + side < n) link(k, k + side);
  }
  const [i, j, values] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
  return { A: SparseMatrix.fromTriplets(n, n, i, j, values), b: new Float64Array(n).fill(1) };
}

const isOnes = (x) => x.length > 0 && x.every((value) => Math.abs(value - 1) < 1e-10);

module.exports = { dense, grid, isOnes };
