// Work of any size n. `time` and `memory` are the growth that the method needs at 10n, if not 10.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const ginv = require('ginv');
const matlab = require('ginv/matlab');
const { Random } = require('../../dist/core/random');

const COLS = 100;

const gaussian = (rows, cols) => new Random(1).normalMatrix(rows, cols);
const ones = (n) => new Float64Array(n).fill(1);
const sumsOfRows = (A) => matlab.mtimes(A, ones(A.cols)).data;
const isOnes = (x) => x.every((value) => Math.abs(value - 1) < 1e-6);
const band = (n) => matlab.spdiags(matlab.repmat([[-1, 4, -1]], n, 1), [-1, 0, 1], n, n);

/** `solve` gives x for A and b. Each A has the shortest solution x = 1. */
const solving = (size, make, solve, needs) => ({
  size,
  ...needs,
  prepare(n) {
    const A = make(n);
    const b = sumsOfRows(A);
    return { run: () => solve(A, b), isRight: isOnes };
  },
});

const tall = (n) => gaussian(Math.max(n, 2 * COLS), COLS);
const square = (n) => gaussian(n, n);
const twice = (make) => (n) => matlab.repmat(make(n), 1, 2);
const lstsq = (options) => (A, b) => ginv.lstsq(A, b, options).x;
const CUBIC = { time: 1000, memory: 100 };

/** The least Σxᵢ with Ax ≥ A·1, where A⁻¹ is not negative. */
function cheapest(A, b) {
  const [c, rowUpper] = [ones(A.cols), b.map(() => Infinity)];
  return ginv.solveLp({ c, A, rowLower: b, rowUpper }, { tol: 1e-10 }).x;
}

const turned = (M) => matlab.times(M, { re: 1, im: 2 });
const isComplexOnes = (x) => x.every((part, k) => Math.abs(part - Number(k % 2 === 0)) < 1e-6);

const solvingComplex = (size, make) => ({
  size,
  prepare(n) {
    const A = turned(make(n));
    const b = ginv.multiply(A, new ginv.Matrix(A.cols, 1, ones(A.cols)));
    return { run: () => ginv.lstsq(A, b).x.data, isRight: isComplexOnes };
  },
});

/** Members of 8×4, each with its first column as b. */
const complexStack = {
  size: 20_000,
  prepare(count) {
    const { data } = gaussian(64, count);
    const b = data.filter((_, k) => k % 64 < 16);
    return {
      run: () => ginv.lstsqStack({ count, rows: 8, cols: 4, data, complex: true }, b).x,
      isRight: (x) => x.every((part, k) => Math.abs(part - Number(k % 8 === 0)) < 1e-6),
    };
  },
};

const CALLS = {
  'lstsq square': solving(300, square, lstsq(), CUBIC),
  'lstsq tall': solving(20_000, tall, lstsq()),
  'lstsq tall singular': solving(10_000, twice(tall), lstsq()),
  'lstsq sparse': solving(50_000, band, lstsq()),
  'lstsq sparse singular': solving(20_000, twice(band), lstsq()),
  'lstsq sparse aasen': solving(50_000, band, lstsq({ method: 'aasen' })),
  'lstsq iterative': solving(50_000, band, lstsq({ method: 'iterative', tol: 1e-12 })),
  'lstsq complex tall': solvingComplex(10_000, tall),
  'lstsq complex sparse': solvingComplex(20_000, band),
  'lstsqStack complex': complexStack,
  'pinv tall': solving(10_000, tall, (A, b) => matlab.mtimes(ginv.pinv(A), b).data),
  'sparseInverse tall': solving(5000, tall, (A, b) => ginv.sparseInverse(A).apply(b)),
  'regularizedPinv tall': solving(10_000, tall, (A, b) =>
    ginv.regularizedPinv(A, { noise: 0 }).apply(b),
  ),
  accumulator: solving(20_000, tall, (A, b) => ginv.lstsqAccumulator().add(A, b).solve().x),
  'solveLp banded': solving(10_000, band, cheapest),
  'mldivide sparse': solving(50_000, band, (A, b) => matlab.mldivide(A, b).data),
  'qr sparse': solving(10_000, band, (A, b) => {
    const [C, R] = matlab.qr(A, b);
    return matlab.mldivide(R, C).data;
  }),
};

const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** n entries of 1/3 in a file. */
const reading = (size, name, write, read = ginv.readMatrix) => ({
  size,
  write(folder, n) {
    write(join(folder, name), n);
    return join(folder, name);
  },
  prepare: (n, path) => ({
    run: () => read(path),
    isRight: ({ data, values }) => Math.abs((3 * total(data ?? values)) / n - 1) < 1e-6,
  }),
});

const thirds = (rows, cols) => matlab.rdivide(matlab.ones(rows, cols), 3);
const table = (path, n) => ginv.writeMatrix(path, thirds(n / 20, 20));
const oneRow = (path, n) => ginv.writeMatrix(path, thirds(1, n));
const diagonal = (path, n) => ginv.writeMatrix(path, matlab.rdivide(matlab.speye(n), 3));
/** The parts of each entry add up to 1/3. */
const halved = (M) => matlab.times(M, { re: 0.5, im: 0.5 });
const complexTable = (path, n) => ginv.writeMatrix(path, halved(thirds(n / 20, 20)));
const complexDiagonal = (path, n) =>
  ginv.writeMatrix(path, halved(matlab.rdivide(matlab.speye(n), 3)));
const lines = (n, line) => Array.from({ length: n }, (_, k) => `${line(k)}\n`).join('');
const labelled = (path, n) =>
  writeFileSync(
    path,
    lines(n, (k) => `"row ${k}";0,333333333`),
  );

function boeing(path, n) {
  const counting = (count) => lines(count, (k) => `${k + 1}`.padStart(8));
  const head = `t\n1 1 1 1\nrua ${n} ${n} ${n} 0\n(1I8) (1I8) (1E20.9)\n`;
  writeFileSync(path, head + counting(n + 1) + counting(n) + lines(n, () => ' 3.333333333E-01'));
}

function mps(path, n) {
  const [rows, columns] = [lines(n, (k) => ` L r${k}`), lines(n, (k) => ` c${k} r${k} ${1 / 3}`)];
  writeFileSync(path, `ROWS\n${rows}COLUMNS\n${columns}ENDATA\n`);
}

const READERS = {
  'read CSV': reading(1e6, 'A.csv', table),
  'read CSV gzipped': reading(1e6, 'A.csv.gz', table),
  'read CSV of one row': reading(2e5, 'A.csv', oneRow),
  'read CSV with labels': reading(1e5, 'A.csv', labelled),
  'read CSV complex': reading(1e5, 'A.csv', complexTable),
  'read JSON': reading(5e5, 'A.json', table),
  'read .npy': reading(4e6, 'A.npy', table),
  'read .npz': reading(5e5, 'A.npz', diagonal),
  'read MAT': reading(5e5, 'A.mat', diagonal),
  'read Matrix Market': reading(5e5, 'A.mtx', diagonal),
  'read Matrix Market complex': reading(2e5, 'A.mtx', complexDiagonal),
  'read Harwell-Boeing': reading(5e4, 'A.rua', boeing),
  'read MPS': reading(5e4, 'A.mps', mps, (path) => ginv.readMps(path).A),
};

module.exports = { CALLS, READERS };
