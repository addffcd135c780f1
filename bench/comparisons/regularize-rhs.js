// Rules for choosing Tikhonov's damp, on ill-posed problems with noise of unknown size in b.
const { Matrix, regularizedPinv } = require('ginv');
const gallery = require('ginv/gallery');
const { minus, norm, randomVector, times } = require('../problems/vectors');

const SIZES = [16, 32, 64, 100, 200];
const LEVELS = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6];
const CRITERIA = ['auto', 'gcv', 'l-curve'];
const DAMPS = Array.from({ length: 113 }, (_, k) => 10 ** (-k / 8));

/** The midpoint rule for ∫K(s, t)·f(t)dt on [0, 1], at `shape` times as many points s as t. */
function integral(kernel, f, shape = 1) {
  return (n) => {
    const A = new Matrix(Math.round(shape * n), n);
    const x = Float64Array.from({ length: n }, (_, j) => f((j + 0.5) / n));
    for (let j = 0; j < n; j++)
      for (let i = 0; i < A.rows; i++) A.set(i, j, kernel((i + 0.5) / A.rows, (j + 0.5) / n) / n);
    return { A, x, b: times(A, x) };
  };
}

const blur = (s, t) => Math.exp(-(((s - t) / 0.08) ** 2));
const gravity = (s, t) => (1 / 16 + (s - t) ** 2) ** -1.5;
const waves = (t) => Math.sin(Math.PI * t) + Math.sin(2 * Math.PI * t) / 2;
const box = (t) => Number(t > 0.3 && t < 0.6);

const FAMILIES = {
  gallery: ['foxgood', 'deriv2', 'phillips', 'baart', 'shaw', 'heat'].map((name) => gallery[name]),
  others: [
    integral(gravity, waves),
    integral(gravity, waves, 0.5),
    integral(blur, box),
    integral(blur, waves, 2),
    integral((s, t) => Math.exp(-10 * s * t), waves),
    integral((s, t) => Number(t <= s), waves),
    integral((s, t) => Math.max(0, s - t + 0.02), box),
  ],
};

/** Five draws of white noise, and one that only looks like it. */
const noises = (m) => [
  ...[1, 2, 3, 4, 5].map((seed) => randomVector(m, seed)),
  Float64Array.from({ length: m }, (_, i) => Math.sin(i * i + 1)),
];

/** For each noisy b: the relative error in x by each criterion, and the least that a damp gives. */
function runsOf({ A, b, x }) {
  const inverse = regularizedPinv(A);
  return LEVELS.flatMap((level) =>
    noises(b.length).map((noise) => {
      const size = (level * norm(b)) / norm(noise);
      const noisy = b.map((value, i) => value + size * noise[i]);
      const errorWith = (options) => norm(minus(inverse.solve(noisy, options).x, x)) / norm(x);
      const damped = DAMPS.map((damp) =>
        errorWith({ parameter: damp * inverse.singularValues[0] }),
      );
      const errors = CRITERIA.map((criterion) => errorWith({ criterion }));
      return { errors, best: Math.min(...damped) };
    }),
  );
}

module.exports = (bench) => {
  if (!bench.wants('regularize noisy b')) return;
  for (const [family, problems] of Object.entries(FAMILIES)) {
    const sizes = bench.quick ? SIZES.slice(1, 2) : SIZES;
    const runs = problems.flatMap((problem) => sizes.flatMap((n) => runsOf(problem(n))));
    const summaries = CRITERIA.map((criterion, k) => {
      const ratios = runs.map(({ errors, best }) => errors[k] / best).sort((p, q) => p - q);
      const errors = runs.map((run) => run.errors[k]);
      const [median, worst] = [ratios[ratios.length >> 1], Math.max(...errors)];
      const lost = errors.filter((error) => !(error <= 1)).length;
      bench.report.note(
        `  regularize noisy b, ${family}, ${criterion}: median ${median.toFixed(2)}× the best error; ` +
          `${lost} of ${runs.length} above 100%, the worst ${worst.toPrecision(2)}`,
      );
      return { median, worst };
    });
    const { median, worst } = summaries[CRITERIA.indexOf('auto')];
    const verdict = (name, detail, ratio, target) =>
      bench.report.ratio(
        `regularize noisy b, ${family}, ${name}`,
        detail,
        ratio,
        bench.quick ? undefined : target,
      );
    verdict('best damp over auto', 'median', 1 / median, 0.77);
    verdict('x = 0 over auto', `least of ${runs.length} runs`, 1 / worst, 1);
  }
};
