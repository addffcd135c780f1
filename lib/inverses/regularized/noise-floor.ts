// Noise of size s per entry gives an m×n matrix singular values that follow the law of Marchenko and
// Pastur, between s(√m − √n) and s(√m + √n). Where the lower part of a spectrum has that shape, its
// height gives s. With k signal values above it, the rest is like noise of shape (m − k)×(n − k).
// The law holds for complex noise too, with s² the mean of |entry|², and its values stray less.

/** Fewer values say nothing about their law. */
const LEAST_BULK = 6;
const GAP = 3;
const NODES = 1024;

/** The expected singular values, falling, of an m×n matrix with m ≥ n and unit noise per entry. */
function expectedValues(m: number, n: number): Float64Array {
  // With σ² = m + n + 2√(mn)·cos θ, the density in θ is proportional to sin²θ/σ².
  const squareAt = (theta: number): number => m + n + 2 * Math.sqrt(m * n) * Math.cos(theta);
  const width = Math.PI / NODES;
  const masses = Float64Array.from(
    { length: NODES },
    (_, k) => Math.sin((k + 0.5) * width) ** 2 / squareAt((k + 0.5) * width),
  );
  const total = masses.reduce((sum, mass) => sum + mass);
  let [node, passed] = [0, 0];
  return Float64Array.from({ length: n }, (_, k) => {
    const wanted = (total * (k + 0.5)) / n;
    while (passed + masses[node] < wanted) passed += masses[node++];
    return Math.sqrt(Math.max(0, squareAt((node + (wanted - passed) / masses[node]) * width)));
  });
}

export interface NoiseFloor {
  /** The Frobenius norm of the noise. */
  readonly noise: number;
  /** The singular values that stand above it. */
  readonly signal: number;
}

/** Nothing if the lower part of the spectrum of this m×n matrix does not look like noise. */
export function noiseFloor(rho: Float64Array, rows: number, cols: number): NoiseFloor | undefined {
  const [m, n] = [Math.max(rows, cols), rho.length];
  for (let signal = 0; n - signal >= Math.max(LEAST_BULK, n / 4);) {
    const bulk = rho.subarray(signal);
    const expected = expectedValues(m - signal, n - signal);
    const middle = bulk.length >> 1;
    const perEntry = bulk[middle] / expected[middle];
    // The largest value of a small bulk strays further past the edge.
    const edge =
      perEntry * (Math.sqrt(m - signal) + Math.sqrt(n - signal)) * (1 + 1 / Math.sqrt(bulk.length));
    const above = bulk.findLastIndex((value) => value > edge) + 1;
    if (above > 0) {
      signal += above;
      continue;
    }
    const misfit = bulk.reduce(
      (sum, value, k) => sum + Math.abs(value - perEntry * expected[k]),
      0,
    );
    const isNoise = misfit <= (0.1 + 1 / bulk.length) * bulk.reduce((sum, value) => sum + value);
    // The end of any smooth spectrum fits the law, so a short bulk must be set off by a gap.
    const isDistinct = 3 * signal <= n || rho[signal - 1] > GAP * rho[signal];
    return isNoise && isDistinct ? { noise: perEntry * Math.sqrt(m * n), signal } : undefined;
  }
  return undefined;
}
