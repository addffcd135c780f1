// Complex test matrices, and the real embedding that judges them.
import { ComplexMatrix, Matrix } from '../../lib';
import { Random } from '../../lib/core/random';

/** Independent normal parts. */
export function randomComplex(rows, cols, seed = 1) {
  const random = new Random(seed);
  const data = Float64Array.from({ length: 2 * rows * cols }, () => random.normal());
  return new ComplexMatrix(rows, cols, data);
}

/**
 * diag(u)·A·diag(v) for random u and v of modulus 1, which keeps the singular values of the real A.
 * With `hermitian`, v is the conjugate of u, and with `symmetric` it is u.
 */
export function withPhases(source, { seed = 1, hermitian = false, symmetric = false } = {}) {
  const A = Matrix.from(source);
  const random = new Random(seed);
  const angles = (length) => Array.from({ length }, () => 2 * Math.PI * random.uniform());
  const u = angles(A.rows);
  const v = hermitian ? u.map((angle) => -angle) : symmetric ? u : angles(A.cols);
  const Z = new ComplexMatrix(A.rows, A.cols);
  A.data.forEach((a, k) => {
    const angle = u[k % A.rows] + v[Math.floor(k / A.rows)];
    Z.data[2 * k] = a * Math.cos(angle);
    Z.data[2 * k + 1] = a * Math.sin(angle);
  });
  return Z;
}

/** [Re −Im; Im Re], which keeps sums, products, adjoints and pseudoinverses. */
export function embed(source) {
  const { rows: m, cols: n, data } = ComplexMatrix.from(source);
  const E = new Matrix(2 * m, 2 * n);
  for (let j = 0, k = 0; j < n; j++) {
    for (let i = 0; i < m; i++, k += 2) {
      const [left, right] = [i + 2 * m * j, i + 2 * m * (n + j)];
      E.data[left] = E.data[right + m] = data[k];
      E.data[left + m] = data[k + 1];
      E.data[right] = -data[k + 1];
    }
  }
  return E;
}

/** The complex matrix that an embedding stands for. */
export function unembed(E) {
  const Z = new ComplexMatrix(E.rows / 2, E.cols / 2);
  for (let j = 0, k = 0; j < Z.cols; j++) {
    for (let i = 0; i < Z.rows; i++, k += 2) {
      Z.data[k] = E.data[i + E.rows * j];
      Z.data[k + 1] = E.data[i + Z.rows + E.rows * j];
    }
  }
  return Z;
}

/** ‖X − Y‖_F/‖Y‖_F, or ‖X‖_F if Y is zero. Infinite if the shapes differ. */
export function relativeDistance(given, expected) {
  const [X, Y] = [ComplexMatrix.from(given), ComplexMatrix.from(expected)];
  if (X.rows !== Y.rows || X.cols !== Y.cols) return Infinity;
  const norm = (data) => data.reduce((sum, x) => Math.hypot(sum, x), 0);
  return norm(X.data.map((x, k) => x - Y.data[k])) / (norm(Y.data) || 1);
}
