// Dense problems built as A = UΣVᵀ, so that the right answers are known without a factorization.
const { Matrix } = require('ginv');
const { Random } = require('../../dist/core/random');
const { exceeds, minus, norm, randomVector, times } = require('./vectors');

const EPS = Number.EPSILON;

/** A random orthogonal matrix, as enough plane rotations (2n log₂n) to mix every pair of axes. */
class Rotations {
  constructor(size, random) {
    const count = 2 * size * Math.ceil(Math.log2(size));
    this.p = Int32Array.from({ length: count }, (_, k) => k % size);
    this.q = this.p.map((p) => (p + 1 + random.index(size - 1)) % size);
    const angles = Float64Array.from(this.p, () => 2 * Math.PI * random.uniform());
    this.cos = angles.map(Math.cos);
    this.sin = angles.map(Math.sin);
  }

  /** Qx in place, where each entry of x is a run of `width` numbers. */
  apply(x, width = 1) {
    for (let k = 0; k < this.p.length; k++) {
      const c = this.cos[k];
      const s = this.sin[k];
      for (let i = 0, p = this.p[k] * width, q = this.q[k] * width; i < width; i++, p++, q++) {
        const first = x[p];
        x[p] = c * first - s * x[q];
        x[q] = s * first + c * x[q];
      }
    }
    return x;
  }
}

/** `rank` singular values that fall evenly in the logarithm from 1 to 1/condition, and then zeros. */
function withGap(rank, condition) {
  return { rank, sigma: (k) => (k < rank ? condition ** (-k / Math.max(1, rank - 1)) : 0) };
}

/** Singular values that fall evenly in the logarithm, to about 1e-18, with the tolerance between two. */
function throughTolerance(rows, cols) {
  const tolerance = Math.max(rows, cols) * EPS;
  const rank = Math.ceil(((Math.min(rows, cols) - 1) * Math.log10(tolerance)) / -18);
  // With ‖A‖ just over 1, the tolerances max(m, n)·eps(‖A‖) and max(m, n)·eps·‖A‖ agree.
  return { rank, sigma: (k) => 1.001 * tolerance ** (k / (rank - 0.5)) };
}

/** @param {{ rows: number, cols: number, rank?: number | 'graded', condition?: number }} shape */
function knownSvd({ rows, cols, rank: wanted = Math.min(rows, cols), condition = 1e3 }) {
  const { rank, sigma } =
    wanted === 'graded' ? throughTolerance(rows, cols) : withGap(wanted, condition);
  const random = new Random(1);
  const [U, V] = [new Rotations(rows, random), new Rotations(cols, random)];
  const A = new Matrix(rows, cols);
  for (let k = 0; k < Math.min(rows, cols); k++) {
    A.set(k, k, sigma(k));
    U.apply(A.column(k));
  }
  V.apply(A.data, rows);

  // b has an equal part along every singular vector, so that a rank that is off by one shows.
  const c = randomVector(rows, 2).map(Math.sign);
  const b = U.apply(c.slice());
  const x = V.apply(
    Float64Array.from({ length: cols }, (_, k) => (k < rank ? c[k] / sigma(k) : 0)),
  );
  const kappa = sigma(0) / sigma(rank - 1);
  const sensitivity = kappa * (1 + (kappa * norm(c.subarray(rank))) / (sigma(0) * norm(x)));
  // The cap keeps the check from becoming empty when κ is near 1/eps.
  const limit = Math.min(100 * EPS * sensitivity, 0.02);
  const checkSolution = (y) => exceeds('relative error', norm(minus(x, y)) / norm(x), limit);

  return { A, b, checkSolution, checkInverse: (H) => checkSolution(times(H, b)) };
}

module.exports = { knownSvd };
