import { Matrix } from '../../lib';
import {
  build,
  fromFactors,
  gaussian,
  geometric,
  orthonormal,
  product,
  transposed,
  withSingularValues,
} from './plain';

const lowRank = (rows, cols, rank) => product(gaussian(rows, rank, 2), gaussian(rank, cols, 3));

/** Pivoting leaves its order alone, and no diagonal entry shows how near to singular it is. */
function kahan(n, theta = 1.2) {
  const [s, c] = [Math.sin(theta), Math.cos(theta)];
  return build(n, n, (i, j) => s ** i * (i === j ? 1 + 1e-13 * (n - i) : i < j ? -c : 0));
}

function graded(rows, cols, rowDecades, colDecades) {
  const G = gaussian(rows, cols, 4);
  return build(
    rows,
    cols,
    (i, j) => G.get(i, j) * 10 ** -((rowDecades * i) / rows + (colDecades * j) / cols),
  );
}

function repeatedColumns(rows, cols, distinct) {
  const G = gaussian(rows, distinct, 5);
  return build(rows, cols, (i, j) => G.get(i, j % distinct));
}

const hilbert = (rows, cols) => build(rows, cols, (i, j) => 1 / (i + j + 1));

/** The Laplacian of the graph that joins each node to those `steps` ahead of it. */
export function laplacian(n, weight, steps = [1]) {
  const L = new Matrix(n, n);
  const add = (i, j, value) => L.set(i, j, L.get(i, j) + value);
  for (const step of steps) {
    for (let k = 0; k + step < n; k++) {
      const w = weight(k * step);
      for (const [i, j] of [
        [k, k + step],
        [k + step, k],
      ]) {
        add(i, i, w);
        add(i, j, -w);
      }
    }
  }
  return L;
}

const overDecades = (decades) => (k) => 10 ** (-decades * Math.abs(Math.sin(k * k)));

function semidefinite(n, eigenvalues) {
  const U = orthonormal(n, eigenvalues.length, 6);
  const A = fromFactors(U, eigenvalues, U);
  return build(n, n, (i, j) => A.get(Math.min(i, j), Math.max(i, j)));
}

/** Hard matrices by name. Each is made on demand. */
export const catalogue = {
  '0×0': () => new Matrix(0, 0),
  '0×4': () => new Matrix(0, 4),
  '4×0': () => new Matrix(4, 0),
  '1×1': () => Matrix.from([[-3]]),
  '1×1 zero': () => new Matrix(1, 1),
  'all zero': () => new Matrix(7, 5),
  'one row': () => gaussian(1, 9),
  'one column': () => gaussian(9, 1),
  'all ones': () => build(40, 33, () => 1),
  'small tall': () => gaussian(10, 4),
  'small wide': () => gaussian(4, 10),
  'small singular': () => lowRank(9, 7, 3),
  square: () => gaussian(210, 210),
  tall: () => gaussian(420, 130),
  wide: () => gaussian(130, 215),
  'low rank': () => lowRank(230, 210, 20),
  'low rank, wide': () => lowRank(140, 330, 32),
  'rank at a block edge': () => lowRank(200, 200, 64),
  'nearly full rank': () => lowRank(205, 205, 198),
  'tall and singular': () => lowRank(300, 70, 55),
  'ill-conditioned with a gap': () => withSingularValues(90, 80, geometric(60, 3, 3e-10)),
  'no gap': () => withSingularValues(140, 140, geometric(140, 3, 3e-20)),
  'no gap, falling fast': () => withSingularValues(150, 131, geometric(40, 3, 3e-20)),
  'one value just above the tolerance': () =>
    withSingularValues(60, 60, [...geometric(59, 3, 1), 4e-14]),
  'one value just below the tolerance': () =>
    withSingularValues(60, 60, [...geometric(59, 3, 1), 1.7e-14]),
  'graded columns': () => graded(80, 50, 0, 11),
  'graded rows': () => graded(50, 50, 10, 0),
  'graded past the tolerance': () => graded(60, 45, 12, 14),
  'graded diagonal': () => build(30, 30, (i, j) => (i === j ? 3 * 7 ** -i : 0)),
  'Kahan 60': () => kahan(60),
  'Kahan 120': () => kahan(120),
  'Kahan 120, transposed': () => transposed(kahan(120)),
  'Hilbert 8': () => hilbert(8, 8),
  'Hilbert 14': () => hilbert(14, 14),
  'Hilbert 210×203': () => hilbert(210, 203),
  'path with weak links': () => laplacian(20, (k) => (k % 5 === 2 ? 1e-8 * (1 + k) : 1 + k / 7)),
  'path weighted over six decades': () => laplacian(40, overDecades(6)),
  'grid weighted over twelve decades': () => laplacian(36, overDecades(12), [1, 6]),
  'ill-conditioned and definite': () => semidefinite(30, geometric(30, 3, 3e-9)),
  'ill-conditioned and semidefinite': () => semidefinite(36, geometric(31, 3, 3e-9)),
  'Gaussian kernel': () => build(30, 30, (i, j) => Math.exp(-((i - j) ** 2) / 10)),
  'just fit for the seminormal equations': () => withSingularValues(50, 25, geometric(25, 3, 3e-5)),
  Vandermonde: () => build(60, 28, (i, j) => (i / 59) ** j),
  'repeated columns': () => repeatedColumns(120, 90, 30),
  'repeated rows': () => transposed(repeatedColumns(50, 160, 40)),
  'bidiagonal with a value of 2⁻²⁰⁰': () =>
    build(200, 200, (i, j) => (i === j ? 1 : j === i + 1 ? -2 : 0)),
  'Jordan block': () => build(40, 40, (i, j) => Number(j === i + 1)),
  'empty rows and columns': () =>
    build(50, 40, (i, j) => (i % 3 && j % 4 ? Math.sin(i * j * j) : 0)),
  "Wilkinson's growth": () => build(70, 70, (i, j) => (i === j || j === 69 ? 1 : i > j ? -1 : 0)),
};
